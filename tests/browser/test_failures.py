"""Each way that loading can fail ends in a plain message, never in an endless wait.

The rules of the guard and of the downloads are tested without a browser, in tests/js.
"""

import pytest

from figure8.builder.publish import publish

pytestmark = pytest.mark.still

BAD_FILES = [
    ("pyodide.asm.wasm", "missing", "pyodide.asm.wasm is missing"),
    ("pyodide.asm.wasm", "truncated", "pyodide.asm.wasm arrived incomplete"),
    ("pyodide.asm.wasm", "type", "as text/plain, not as application/wasm"),
    ("pyodide.asm.js", "type", "pyodide.asm.js is missing, damaged or of the wrong type"),
    ("pyodide.js", "truncated", "pyodide.js is missing, damaged"),
    ("core.bin", "truncated", "core.bin arrived incomplete"),
    ("app.bin", "missing", "app.bin is missing"),
    ("more.bin", "missing", "more.bin is missing"),
    ("panel.bin", "truncated", "panel.bin arrived incomplete"),
    ("worker.js", "missing", "worker could not load"),
    ("main.js", "type", "main.js"),
    ("clock.js", "truncated", "clock.js"),
    ("bokeh.min.js", "truncated", "bokeh.min.js"),
    ("bokeh.min.js", "missing", "bokeh.min.js"),
]
every_bad_file = pytest.mark.parametrize(
    "name, fault, words", BAD_FILES, ids=[f"{name} {fault}" for name, fault, _ in BAD_FILES]
)


def failure(visitor):
    """The message, and whether a retry is offered. The console is expected to complain."""
    page = visitor.page
    page.wait_for_selector("html[data-state=failed] #failure span:not(:empty)")
    assert page.locator("#loading").is_hidden()
    visitor.excuse()
    return page.inner_text("#failure span"), page.locator("#failure button").is_visible()


@every_bad_file
@pytest.mark.representative(
    "pyodide.asm.wasm type",
    "pyodide.js truncated",
    "more.bin missing",
    "panel.bin truncated",
    "worker.js missing",
    "main.js type",
    "bokeh.min.js truncated",
)
def test_a_bad_file_is_named(arrive, host, name, fault, words):
    host.faults[name] = fault
    message, retry = failure(arrive().open(until=None))
    assert words in message
    assert retry


@every_bad_file
@pytest.mark.representative("clock.js truncated")
def test_a_retry_recovers_from_a_bad_file(arrive, host, name, fault, words):
    host.faults[name] = fault
    visitor = arrive().open("start=A0.1,A0.6&goal=A0.6,A0.1", until=None)
    assert words in failure(visitor)[0]

    host.faults.clear()
    with visitor.page.expect_event("domcontentloaded"):
        visitor.page.get_by_role("button", name="Try again").click()
    visitor.problems.clear()
    assert visitor.wait("ready").data("instruction") == "2"
    assert visitor.problems == []


def test_a_browser_too_old_to_start_python_is_told_what_it_lacks(arrive):
    visitor = arrive()
    visitor.page.add_init_script("delete window.DecompressionStream")
    message, retry = failure(visitor.open(until=None))
    assert ("lacks DecompressionStream" in message, "Safari 16.5" in message, retry) == (
        True,
        True,
        False,
    )


@pytest.mark.exhaustive
def test_a_browser_that_lacks_only_styles_is_warned_and_still_plans(arrive):
    visitor = arrive()
    visitor.page.add_init_script("CSS.supports = (test) => !test.includes(':has')")
    assert "lacks the CSS selector :has()" in visitor.open().page.inner_text("#failure")
    assert visitor.press("Close").page.is_hidden("#failure")
    assert visitor.type("start", "A0.1,B0.25").type("goal", "B0.8,B0.2").data("duration") == "1.35"


def test_no_webassembly(arrive):
    visitor = arrive()
    visitor.page.add_init_script("delete window.WebAssembly")
    message, retry = failure(visitor.open(until=None))
    assert "needs WebAssembly" in message
    assert not retry


def test_opening_from_a_file(arrive, site, tmp_path):
    publish(site, tmp_path)
    visitor = arrive()
    visitor.page.goto((tmp_path / "index.html").as_uri())
    message, retry = failure(visitor)
    assert "build.py --serve" in message
    assert not retry


@pytest.mark.exhaustive
def test_a_worker_that_crashes(newcomer):
    visitor = newcomer
    visitor.page.workers[0].evaluate("setTimeout(() => { throw new Error('out of memory'); })")
    assert failure(visitor) == ("The Python worker crashed (Uncaught Error: out of memory).", True)


@pytest.mark.usefixtures("without_panel")
def test_a_worker_that_dies_without_a_word(newcomer):
    visitor = newcomer
    visitor.page.clock.install()
    visitor.page.evaluate("boot.worker.terminate()")
    visitor.page.mouse.click(*visitor.pixel("flat", (1.3, 0.2)))
    visitor.page.clock.fast_forward(31_000)
    assert failure(visitor) == ("Python has stopped answering.", True)


@pytest.mark.exhaustive
def test_a_download_that_stalls(arrive, host):
    host.hold("worker.js")
    visitor = arrive()
    visitor.page.clock.install()
    visitor.open(until=None).page.wait_for_selector("#now .current")
    visitor.page.clock.fast_forward(31_000)
    assert failure(visitor) == ("Loading has stalled. Check your connection.", True)


@pytest.mark.usefixtures("without_panel")
def test_a_script_that_stalls_after_python_is_in(arrive, host):
    release = host.hold("bokeh.min.js")
    visitor = arrive()
    visitor.page.clock.install()
    visitor.open("goal=A0.1,A0.6", until=None).page.wait_for_selector("html[data-instruction]")
    visitor.page.clock.fast_forward(31_000)
    assert failure(visitor) == ("Loading has stalled. Check your connection.", True)

    release()  # and if it does come after all, the page carries on
    visitor.page.wait_for_selector("html[data-state=ready]")
    assert visitor.page.locator("#failure").is_hidden()
