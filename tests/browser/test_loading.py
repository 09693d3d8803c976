"""The stages of loading, and repeat visits."""

import shutil

import pytest

from app.examples import OPENING
from figure8.builder.site import SOURCE, build_site

from .checks import end_is, is_moving, is_still, marker, views_agree

INSTALLED = "navigator.serviceWorker.ready.then(() => true)"


def test_the_example_plays_before_bokeh_and_is_plotted_before_python(arrive, host):
    release_bokeh, release_python = host.hold("bokeh.min.js"), host.hold("core.pack")
    visitor = arrive().open(until=None)
    visitor.page.wait_for_selector("#steps li")
    assert visitor.page.locator(".plot > svg:visible").count() == 3
    assert is_moving(visitor)
    layout = visitor.page.locator("[data-plot=flat]").bounding_box()
    release_bokeh()
    assert marker(visitor.wait("first-plot"), "flat", "start") == (2.3, 1.15)
    visitor.page.wait_for_function("document.querySelector('progress').value > 0.3")
    assert visitor.data("state") == "loading"

    visitor.page.get_by_role("button", name="Pause").click()
    release_python()
    assert is_still(visitor.wait("ready"))
    assert visitor.page.locator("[data-plot=flat]").bounding_box() == layout  # nothing has moved


def test_a_shared_link_never_shows_the_example(arrive, host):
    release = host.hold("core.pack")
    visitor = arrive().open("start=A0.1,A0.6&goal=A0.6,A0.1", until="first-plot")
    assert visitor.control("start").input_value() == ""
    assert (visitor.data("instruction"), visitor.painted("flat")) == (None, [])
    assert "start" not in [label["text"] for label in visitor.shapes("flat", "labels")]
    assert visitor.text("verdict") == ""
    release()
    assert visitor.wait("ready").data("instruction") == "2"


@pytest.mark.parametrize(
    "stage", ["python loads", "panel downloads", "panel imports", "panel runs"]
)
def test_nothing_done_while_loading_is_lost_undone_or_done_twice(arrive, host, stage):
    release = host.hold("core.pack" if stage == "python loads" else "panel.pack")
    visitor = arrive().open(until="first-plot" if stage == "python loads" else "ready")
    page, mouse = visitor.page, visitor.page.mouse
    visitor.control("swap", "button").wait_for()
    if stage in ("panel imports", "panel runs"):
        release()
    if stage == "panel runs":
        visitor.wait("panel")

    mouse.click(*visitor.pixel("flat", (1.3, 0.2)))
    mouse.move(*visitor.pixel("flat", (2.3, 1.15)))
    mouse.down()
    mouse.move(*visitor.pixel("flat", (3.2, 1.9)), steps=10)
    mouse.up()
    page.get_by_role("radio", name="taut").click()
    visitor.control("swap", "button").click()
    visitor.control("snap").uncheck()
    release()

    visitor.wait("ready").wait("panel").settle()
    end_is(visitor, "start", (1.3, 0.2))
    end_is(visitor, "goal", (1.2, 1.9))
    assert visitor.link["planner"] == "taut"
    assert not visitor.control("snap").is_checked()
    views_agree(visitor.choose("paper"))
    assert visitor.link["planner"] == "paper"


def test_a_drag_builds_no_backlog_and_playback_calls_no_python(visitor):
    visitor.page.evaluate("""() => {
      window.held = [];
      window.post = boot.worker.postMessage.bind(boot.worker);
      boot.worker.postMessage = (text) => held.push(text);
    }""")
    assert is_moving(visitor)
    assert visitor.page.evaluate("held") == []
    mouse = visitor.page.mouse
    mouse.move(*visitor.pixel("flat", (1.3, 0.9)))
    mouse.down()
    mouse.move(*visitor.pixel("flat", (3.2, 1.9)), steps=60)
    mouse.up()
    visitor.page.evaluate("""() => {
      boot.worker.postMessage = (text) => (held.push(text), post(text));
      post(held[0]);
    }""")
    end_is(visitor.settle(), "goal", (1.2, 1.9))
    assert len(visitor.page.evaluate("held")) <= 5


def test_a_second_visit_downloads_nothing_and_works_with_the_server_off(arrive, host):
    visitor = arrive().open(until="panel")
    visitor.page.evaluate(INSTALLED)
    visitor.page.context.new_cdp_session(visitor.page).send("Network.clearBrowserCache")
    host.sent.clear()
    visitor.open(until="panel")
    assert [path for path, size in host.sent if size and path != "sw.js"] == []

    host.close()
    visitor.open("start=A0.1,A0.6&goal=A0.6,A0.1").wait("panel")
    assert visitor.data("instruction") == "2"
    end_is(visitor.click("flat", (1.3, 0.2)), "goal", (1.3, 0.2))


def test_the_stored_site_gives_way_when_its_address_serves_something_else(arrive, host):
    visitor = arrive().open(until="panel")
    visitor.page.evaluate(INSTALLED)
    host.files = {"index.html": b"<title>another project</title>"}
    visitor.page.goto(host.url)
    assert visitor.page.title() == "another project"
    host.files = {}
    assert visitor.page.goto(host.url).status == 404
    visitor.problems.clear()


def test_a_returning_visitor_gets_a_new_deploy_whole(arrive, host, site, tmp_path):
    for folder in ("app", "static"):
        shutil.copytree(SOURCE / folder, tmp_path / folder)
    for path, old, new in (
        ("app/readout.py", "Duration</dt>", "New Python</dt>"),
        ("static/js/transport.js", '"Pause"', '"New script"'),
        ("static/index.html", "Stability lab", "New page"),
    ):
        (tmp_path / path).write_text((tmp_path / path).read_text().replace(old, new))
    deploy = build_site(source=tmp_path)

    def is_new():
        visitor.open("goal=A0.6,A0.1").wait("panel")  # a link, so that Python writes the text
        return [
            "New Python" in visitor.text("verdict"),
            visitor.page.get_attribute("#play", "aria-label") == "New script",
            "New page" in visitor.page.text_content("#tabs"),
        ]

    visitor = arrive()
    assert is_new() == [False] * 3
    visitor.page.evaluate(INSTALLED)
    host.files = deploy
    host.sent.clear()
    assert is_new() == [True] * 3
    fetched = {path for path, size in host.sent if size}
    assert not fetched & {path for path in site if path.startswith("assets/")}

    old_script = next(path for path in site if path.endswith("main.js"))
    for _ in range(300):  # until the new service worker has taken over and cleared the old build
        if not visitor.page.evaluate("(path) => caches.match(path).then(Boolean)", old_script):
            break
        visitor.page.wait_for_timeout(100)
    host.close()
    assert is_new() == [True] * 3
    assert visitor.route.start == OPENING.start
