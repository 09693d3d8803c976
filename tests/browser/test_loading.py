"""The stages of loading."""

import pytest

from .checks import end_is, is_moving, is_still, marker, views_agree


def test_the_example_plays_before_bokeh_and_is_plotted_before_python(arrive, host):
    release_bokeh, release_python = host.hold("bokeh.min.js"), host.hold("core.bin")
    visitor = arrive().open(until=None)
    visitor.page.wait_for_selector("#now .current")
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


@pytest.mark.still
def test_a_shared_link_never_shows_the_example(arrive, host):
    release = host.hold("core.bin")
    visitor = arrive().open("start=A0.1,A0.6&goal=A0.6,A0.1", until="first-plot")
    assert visitor.control("start").input_value() == ""
    assert (visitor.data("instruction"), visitor.painted("flat")) == (None, [])
    assert visitor.shapes("flat", "labels") == []
    assert visitor.page.locator(".plot > svg:visible").count() == 0
    assert visitor.text("verdict") == ""
    release()
    assert visitor.wait("ready").data("instruction") == "2"


@pytest.mark.parametrize(
    "stage", ["python loads", "panel downloads", "panel imports", "panel runs"]
)
@pytest.mark.representative("python loads", "panel imports")
@pytest.mark.still
def test_nothing_done_while_loading_is_lost_undone_or_done_twice(arrive, host, stage):
    release = host.hold("core.bin" if stage == "python loads" else "panel.bin")
    visitor = arrive().open(until="first-plot" if stage == "python loads" else "ready")
    page, mouse = visitor.page, visitor.page.mouse
    page.wait_for_selector("#drawers")
    if stage in ("panel imports", "panel runs"):
        release()
    if stage == "panel runs":
        visitor.wait("panel")

    mouse.click(*visitor.pixel("flat", (1.3, 0.2)))
    mouse.move(*visitor.pixel("flat", (2.3, 1.15)))
    mouse.down()
    mouse.move(*visitor.pixel("flat", (3.2, 1.9)), steps=10)
    mouse.up()
    page.get_by_role("button", name="Compare planners").click()
    page.get_by_role("button", name="Settings").click()
    visitor.control("swap").click()
    visitor.control("snap").uncheck()
    release()

    visitor.wait("ready").wait("panel").settle()
    end_is(visitor, "start", (1.3, 0.2))
    end_is(visitor, "goal", (1.2, 1.9))
    assert not visitor.control("snap").is_checked()
    views_agree(visitor.drawer("compare").choose("taut"))
    assert visitor.link["planner"] == "taut"


@pytest.mark.usefixtures("without_panel")
def test_a_drag_builds_no_backlog_and_playback_calls_no_python(newcomer):
    visitor = newcomer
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


@pytest.mark.still
@pytest.mark.usefixtures("without_panel")
def test_a_gesture_that_needs_a_later_view_waits_for_it_and_counts_once(arrive, host):
    release = host.hold("more.bin")
    visitor = arrive().open()
    swapped = visitor.press("Swap").link
    visitor.page.click("[data-tab=tracks]")
    visitor.page.click("#gallery [value=y]")
    visitor.control("swap").click()
    assert (visitor.data("busy"), visitor.link["start"]) == ("", swapped["start"])
    release()
    assert (visitor.settle().link["track"], visitor.link["start"]) == ("y", "A0.8,A0.35")
