"""The three main views and their controls."""

import pytest

from app.model.profiles.eight import EXAMPLES, OPENING
from figure8.charts.eight import loops
from figure8.charts.eight.flat import Flat
from figure8.charts.eight.ring import Ring

from .checks import chart_data, end_is, is_moving, is_still, marker, markers_at, views_agree

# For each view: a point, the goal that a click there sets, and the start that a drag there sets.
GESTURES = {
    "track": (loops.place(0.7), (1.3, 0.7), (0.7, 1.15)),
    "flat": ((3.2, 1.9), (1.2, 1.9), (1.2, 1.9)),
    "chain": (Ring().at(4, 0.2), (0.2, 0.7), (0.2, 0.7)),
}


@pytest.mark.parametrize("plot", GESTURES)
def test_a_click_and_a_drag_in_one_view_change_the_others(visitor, plot):
    point, goal, start = GESTURES[plot]
    visitor.press("Pause").click(plot, point)
    end_is(visitor, "goal", goal)
    end_is(visitor, "start", OPENING.start, 0)
    views_agree(visitor)
    assert is_moving(visitor)

    held = marker(visitor, plot, "start", "triangle")
    visitor.type("goal", "B0.3,A0.4").drag(plot, held, point, release=False)
    end_is(visitor, "start", start)  # the route follows before the button is let go
    views_agree(visitor)
    visitor.page.mouse.up()


@pytest.mark.still
def test_the_switch_chooses_the_end_and_quick_or_slow_clicks_all_count(visitor):
    visitor.choose("start").click("flat", (1.3, 0.2), delay=450)
    end_is(visitor, "start", (1.3, 0.2))
    first, second = visitor.pixel("flat", (1.7, 0.2)), visitor.pixel("flat", (1.7, 0.3))
    visitor.page.mouse.click(*first)
    visitor.page.mouse.click(*second, click_count=2)
    end_is(visitor.settle(), "start", (1.7, 0.3))
    end_is(visitor, "goal", OPENING.goal, 0)


def test_hovering_shows_a_ghost_in_the_other_views(visitor):
    visitor.press("Pause").seek(0).hover("flat", (1.8, 0.3))
    markers_at(visitor, "chain", Ring().place((1.8, 0.3)), "ghost")
    visitor.hover("chain", Ring().at(4, 0.2))
    markers_at(visitor, "flat", (2.2, 0.7), "ghost")
    markers_at(visitor, "track", loops.place([0.2, 0.7]), "ghost")
    visitor.page.mouse.move(5, 5)
    assert visitor.settle().painted("flat", "ghost") == []


@pytest.mark.still
def test_snapping_reaches_instructions_2_and_3_and_can_be_switched_off(visitor):
    assert visitor.click("flat", (1.52, 0.48)).data("instruction") == "2"
    assert visitor.choose("start").click("chain", Ring().at(0, 0.49)).data("instruction") == "3"
    visitor.reach(visitor.control("snap")).uncheck()
    visitor.click("flat", (2.52, 1.47)).choose("goal").click("flat", (1.52, 0.47))
    assert visitor.data("instruction") == "1"


@pytest.mark.still
def test_a_click_on_a_collision_or_outside_keeps_the_route(visitor):
    for point, why in (((0.6, 0.6), "collide"), ((0.6, 1.8), "outside")):
        assert why in visitor.click("flat", point).text("notice")
        end_is(visitor, "goal", OPENING.goal, 0)


def test_playback_moves_all_views_in_step(visitor):
    assert is_moving(visitor)
    assert is_still(visitor.press("Pause"))
    for t in (0.25, 0.62):
        state = OPENING.route.at(t)
        visitor.seek(t)
        markers_at(visitor, "flat", Flat().place(state))
        markers_at(visitor, "chain", Ring().place(state))
        markers_at(visitor, "track", loops.place(state))

    lit = visitor.drawer("steps").page.locator("#steps [aria-current]")
    visitor.seek(0)
    for step in OPENING.route.steps:
        assert lit.text_content().endswith(step)
        visitor.press("Next leg")
    assert visitor.t == 1
    assert visitor.press("Previous leg").t == pytest.approx(
        1 - 0.2 / OPENING.route.duration, abs=1e-5
    )


@pytest.mark.still
@pytest.mark.usefixtures("without_panel")
def test_speed_scales_the_clock(arrive):
    visitor = arrive().open().drawer("steps")
    visitor.page.clock.install()
    visitor.page.clock.pause_at(visitor.page.evaluate("Date.now() / 1000") + 60)
    covered = []
    for speed in ("1", "4"):
        visitor.page.locator("#scrub").fill("0")
        visitor.page.select_option("#speed", speed)
        visitor.page.evaluate("play.click()")
        visitor.page.clock.run_for(800)
        covered.append(visitor.t)
    assert covered[1] == pytest.approx(4 * covered[0], rel=0.1)
    assert covered[0] > 0


@pytest.mark.parametrize("panel", [False, True], ids=["before Panel", "with Panel"])
@pytest.mark.still
def test_every_control_works(arrive, visit, without_panel, panel):
    visitor = visit() if panel else arrive().open()
    for name, example in EXAMPLES.items():
        visitor.example(name)
        assert f"By instruction {example.route.instruction}" in visitor.settle().text("verdict")
    end_is(visitor.type("start", " (a 90°; pole b) "), "start", (0.25, 1.5), 0)
    end_is(visitor.press("Swap"), "goal", (0.25, 1.5), 0)
    assert visitor.press("Random").route.goal != (0.25, 1.5)

    assert visitor.press("Show me instruction 3").data("instruction") == "3"
    lines = len(visitor.shapes("flat", "lines"))
    assert lines < len(visitor.press("Compare planners").shapes("flat", "lines"))
    if panel:
        band = visitor.card("compare").shapes("flat", "areas")
        visitor.choose("taut").slide("clearance", 1)
        assert (visitor.link["planner"], visitor.link["clearance"]) == ("taut", "0.5")
        assert visitor.shapes("flat", "areas") != band
        numbers = chart_data(visitor.page, "compare", "bars", 2)["text"]
        assert f"{visitor.route.duration:.2f}" in numbers
    assert ("Loading Panel" in visitor.page.inner_text("#planners-card")) != panel
    views_agree(visitor.drawer("steps"))

    visitor.press("Stability lab").slide("noise", 0.5).press("Show me a jump")
    visitor.page.wait_for_selector("[data-plot=zoom]")
    visitor.control("goal_map").uncheck()
    assert visitor.settle().shapes("flat", "images") == []
    assert "They crash" in visitor.press("Why three?").text("caption")
    assert visitor.section("three").link["view"] == "three"
    in_panel = "pyodide.runPython('import app.worker; app.worker.dashboard is not None')"
    assert visitor.page.workers[0].evaluate(in_panel) == panel


@pytest.mark.still
def test_bad_text_keeps_the_route_and_the_text_and_is_not_markup(visitor):
    visitor.type("goal", "<img src=x>")
    assert "<img src=x>" in visitor.text("notice")
    assert visitor.page.locator("img").count() == 0
    assert visitor.control("goal").input_value() == "<img src=x>"
    assert visitor.route.goal == OPENING.goal
    assert "limit is 200" in visitor.type("goal", "A" * 3000).text("notice")


@pytest.mark.still
def test_a_term_defines_itself_and_lights_up_by_pointer_and_by_focus(visitor):
    def glows():
        return [any(m["fill"] == "#ffd23f" for m in visitor.shapes(p, "marks")) for p in GESTURES]

    page, tip = visitor.drawer("instructions").page, visitor.page.locator("#definition")
    page.locator("#instructions dfn", has_text="dot").first.hover()
    assert "two circles of the spine touch" in visitor.settle().page.inner_text("#definition")
    assert glows() == [True] * 3
    page.mouse.move(300, 20)
    assert visitor.settle() and tip.is_hidden() and glows() == [False] * 3
    visitor.drawer("steps").page.locator("#verdict dfn").first.focus()
    assert "0.3 of a lap round loop A" in visitor.settle().page.inner_text("#definition")
    assert glows() == [True, False, False]


@pytest.mark.still
@pytest.mark.usefixtures("without_panel")
def test_the_marker_stays_under_the_pointer_while_python_has_not_answered(arrive):
    visitor = arrive().open()
    visitor.click("flat", (1.2, 0.3))
    page = visitor.seek(1).page
    page.evaluate("boot.worker.postMessage = () => {}")
    painted = """([x, y]) => {
      const canvas = document.querySelector("[data-plot=flat] .cast");
      const { left, top } = canvas.getBoundingClientRect();
      const around = canvas.getContext("2d").getImageData(x - left - 12, y - top - 12, 24, 24);
      return around.data.some(Boolean);
    }"""
    page.mouse.move(*visitor.pixel("flat", (1.2, 0.3)))
    page.mouse.down()
    for point in [(1.7, 0.8), (2.2, 1.3), (2.7, 1.8)]:
        pixel = list(visitor.pixel("flat", point))
        assert not page.evaluate(painted, pixel)
        page.mouse.move(*pixel)
        assert page.evaluate(painted, pixel)
