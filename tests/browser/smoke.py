"""The page's main parts in Firefox and WebKit. docs/testing.md says what to install.

.venv/bin/python -m tests.browser.smoke [firefox] [webkit]
"""

import json
import shutil
import sys
import time
from contextlib import contextmanager
from itertools import cycle
from pathlib import Path

import figure8
from figure8.builder.site import build_site
from figure8.export import to_table

from .checks import CHART_DATA, CHART_PIXEL
from .host import Host
from .visitor import PIXEL_OF


@contextmanager
def firefox():
    from marionette_driver.marionette import Marionette

    binary = shutil.which("firefox-esr") or shutil.which("firefox") or sys.exit("no Firefox found")
    driver = Marionette(bin=binary, headless=True, gecko_log="/dev/null", port=0)
    try:
        driver.start_session()
        driver.set_window_rect(width=1280, height=860)

        def click(x, y):
            mouse = driver.actions.sequence("pointer", "mouse", {"pointerType": "mouse"})
            mouse.pointer_move(x, y).click().perform()

        version = driver.session_capabilities["browserVersion"]
        yield version, driver.navigate, lambda js: driver.execute_script(js, sandbox=None), click
    finally:
        driver.cleanup()


@contextmanager
def webkit():
    from selenium import webdriver
    from selenium.webdriver.common.actions.action_builder import ActionBuilder

    options = webdriver.WebKitGTKOptions()
    browsers = Path("/usr/lib").glob("*/webkit2gtk-*/MiniBrowser")
    options.binary_location = str(next(browsers, None) or sys.exit("no WebKitGTK found"))
    options.add_argument("--automation")
    with webdriver.WebKitGTK(
        options, webdriver.WebKitGTKService(shutil.which("WebKitWebDriver"))
    ) as driver:
        driver.set_window_size(1280, 860)

        def click(x, y):
            actions = ActionBuilder(driver)
            actions.pointer_action.move_to_location(x, y).click()
            actions.perform()

        yield driver.capabilities["browserVersion"], driver.get, driver.execute_script, click


# Notes how long Python takes over each message.
ANSWER_TIMES = """() => {
  window.waits = [];
  let asked = 0;
  const [post, hear] = [boot.worker.postMessage.bind(boot.worker), boot.worker.onmessage];
  boot.worker.postMessage = (text) => ((asked = performance.now()), post(text));
  boot.worker.onmessage = (event) => {
    if (event.data.reply) waits.push(performance.now() - asked);
    hear(event);
  };
}"""


# The first visible element with this text, which may be inside one of Panel's shadow roots.
FIND = """(text) => {
  const all = (scope) => [...scope.querySelectorAll("*")]
    .flatMap((element) => [element, ...(element.shadowRoot ? all(element.shadowRoot) : [])]);
  const fits = (e) => e.matches("button, label") && e.offsetWidth && e.textContent.trim() === text;
  return all(document).find(fits);
}"""
# Keeps the text of a file in place of saving it, which would need each browser's own dialog.
KEEP_FILES = """() => {
  const link = URL.createObjectURL.bind(URL);
  URL.createObjectURL = (blob) => (blob.text().then((text) => (window.saved = text)), link(blob));
  HTMLAnchorElement.prototype.click = () => {};
}"""
STATE = "document.documentElement.dataset"


class Driver:
    def __init__(self, run, click):
        self.run, self.click = run, click

    def until(self, condition):
        deadline = time.monotonic() + 120
        while not self.run(f"return Boolean({condition})"):
            failure = self.run("return document.querySelector('#failure span').textContent")
            assert not failure and time.monotonic() < deadline, (condition, failure)
            time.sleep(0.1)

    def click_at(self, script, *arguments):
        self.click(*map(round, self.run(f"return ({script})({json.dumps(arguments)})")))

    def press(self, text):
        found = f"({FIND})({json.dumps(text)})"
        self.until(f"{found} && !document.querySelector('[data-busy]')")
        self.click_at(f"""() => {{
          const element = {found};
          element.scrollIntoView({{ block: "nearest" }});
          const {{ x, y, width, height }} = element.getBoundingClientRect();
          return [x + width / 2, y + height / 2];
        }}""")


def clicks_and_playback(driver):
    run, until = driver.run, driver.until
    until(f"{STATE}.state === 'ready'")
    run(f"({ANSWER_TIMES})()")
    clicks = cycle([((2, 0.5), 1.7), ((1.5, 0.5), 1.2)])  # the first is the vertex A0,A0.5
    for point, duration in clicks:
        driver.click_at(PIXEL_OF, "flat", *point)
        until(f"{STATE}.duration === '{duration}'")
        time.sleep(0.3)  # long enough for Panel's import to go on
        if duration == 1.7 and run("return performance.getEntriesByName('panel').length"):
            break
    driver.click_at(PIXEL_OF, "flat", 1.5, 0.5)
    until(f"{STATE}.duration === '1.2'")
    before = run("return document.querySelector('[data-plot=track] .cast').toDataURL()")
    until(f"document.querySelector('[data-plot=track] .cast').toDataURL() !== '{before}'")
    waits = run("return waits")
    ready = run("return performance.getEntriesByName('ready')[0].startTime")
    print(f"  longest of {len(waits)} waits: {max(waits):.0f} ms, {max(waits) / ready:.2f}× ready")


def panels_cards(driver):
    driver.press("Compare")
    driver.press("taut")
    driver.until("location.search.includes('planner=taut')")
    driver.press("Stability lab")
    driver.press("Durations")
    crashes = f"({CHART_DATA})(['lab', 'durations', 1])"
    driver.until("[...document.querySelectorAll('[data-card]')].every((card) => !card.ariaBusy)")
    driver.until(f"{crashes}.x.length && !document.querySelector('[data-working]')")
    x, y = driver.run(f"return [{crashes}.x[0], {crashes}.y[0]]")
    driver.click_at(CHART_PIXEL, "lab", "durations", x, y)
    driver.until("document.querySelector('#verdict').textContent.includes('crash')")


def an_export(driver):
    driver.run(f"({KEEP_FILES})()")
    driver.press("Save CSV")
    driver.until("window.saved")
    assert driver.run("return window.saved") == to_table(figure8.simulate("taut"))


def the_code_editor(driver):
    driver.press("Write your own")
    driver.press("Check")
    driver.until("document.querySelector('#result .fault')")


def smoke(browser, url):
    with browser() as (version, go, run, click):
        print(f"{browser.__name__} {version}")
        go(url + "?start=A0.2,B0.5&goal=B0.8,B0.2")
        for part in (clicks_and_playback, panels_cards, an_export, the_code_editor):
            part(Driver(run, click))
            print(f"  passed: {part.__name__.replace('_', ' ')}")


if __name__ == "__main__":
    browsers = {"firefox": firefox, "webkit": webkit}
    with Host(build_site()) as host:
        for name in sys.argv[1:] or browsers:
            smoke(browsers[name], host.url)
