"""More robots, or one: the stepper, the timetable, the projection and the spine."""

import io

import numpy as np
import pytest
from PIL import Image

import figure8
from figure8 import export
from figure8.charts.cube_spine import cube_spine_chart
from figure8.charts.eight import loops
from figure8.charts.eight.flat import Flat
from figure8.drawing import timetable
from figure8.drawing.palette import LIGHT
from figure8.eight.track import EIGHT
from figure8.robots import SHAPES
from tests.app.test_robot_count import SIX

from .checks import is_still, near, robots_agree, views_agree
from .test_devices import AXE
from .visitor import PHONE

pytestmark = pytest.mark.still

THREE = "start=A0.3,B0.15,B0.7&goal=B0.3,A0.9,A0.5"
SLOW = (
    "track=dumbbell&start=A0.2,A0.7,B0.3,B0.6,C0.4,C0.8&goal=C0.8,C0.4,B0.6,B0.3,A0.7,A0.2"
    "&planner=shortest"
)


def in_front(visitor, plot="track"):
    """The robots whose starts and goals are at full strength."""
    marks = [mark for mark in visitor.shapes(plot, "marks") if mark["alpha"] == 1]
    return [name for name in SHAPES if any(mark["edge"] == LIGHT[name] for mark in marks)]


def test_the_stepper_goes_from_one_to_six_and_back_steps_through_them(visitor):
    two = visitor.route
    robots_agree(visitor.press("Remove a robot"), 1)
    assert visitor.control("fewer").is_disabled()
    assert "Switched to the planner steady" in visitor.text("notice")
    views_agree(visitor.press("Add a robot"))
    assert (visitor.route.legs, visitor.route.planner) == (two.legs, "paper")
    for robots in range(3, 7):
        robots_agree(visitor.press("Add a robot"), robots)
        assert visitor.route.start[:2] == two.start
        assert visitor.finish_work().text("answer") == "On a figure eight, three."
    assert visitor.control("more").is_disabled()
    assert visitor.drawer("compare").page.locator("[data-card=compare] [type=radio]").count() == 2
    visitor.page.go_back()
    robots_agree(visitor.settle(), 5)


@pytest.mark.usefixtures("without_panel")
def test_a_link_with_six_robots_opens_in_a_new_browser_and_each_can_be_moved(arrive):
    visitor = arrive().open(SIX)
    robots_agree(visitor, 6)
    goal = list(visitor.route.goal)

    visitor.hover("track", loops.place(goal[5]))
    assert in_front(visitor) == in_front(visitor, "times") == ["cross"]
    visitor.drag("track", loops.place(goal[5]), loops.place(0.12))
    visitor.page.get_by_label("The star’s goal").press("ArrowRight")
    assert in_front(visitor.settle()) == ["star"]
    assert visitor.route.goal == pytest.approx([*goal[:4], 0.65, 0.12], abs=0.005)
    robots_agree(visitor.type("start", "A0.1 A0.3 A0.5 A0.7 A0.9 pole B"), 6)

    # Every robot's own colour is where the library has that robot.
    for t in (0.3, 0.8):
        visitor.page.mouse.move(0, 0)
        visitor.page.locator("#scrub").focus()
        for name, u in zip(SHAPES, visitor.seek(t).route.at(t), strict=True):
            near(np.mean(visitor.painted("track", LIGHT[name]), axis=0), loops.place(u), 0.04)


@pytest.mark.playing
def test_a_click_or_a_drag_on_the_timetable_moves_the_clock(visit):
    visitor = visit(THREE)
    route, (left, right) = visitor.route, timetable.time_axis(timetable.frame_for(560, 215))
    visitor.click("times", (left + 0.25 * (right - left), 150))
    assert visitor.t == pytest.approx(0.25, abs=0.01) and is_still(visitor)
    visitor.drag("times", (left + 20, 100), (left + 0.7 * (right - left), 200))
    assert visitor.t == pytest.approx(0.7, abs=0.01)
    visitor.page.mouse.move(0, 0)
    disc = np.mean(visitor.settle().painted("track", LIGHT["disc"]), axis=0)
    near(disc, loops.place(route.at(visitor.t)[2]), 0.04)
    assert visitor.route.legs == route.legs


def test_two_robots_can_have_the_timetable_too(visitor):
    plot = visitor.page.locator("[data-plot=times]")
    assert plot.is_hidden()
    visitor.drawer("settings").page.get_by_role("checkbox", name="Timetable").check()
    assert visitor.settle().link["timetable"] == "1" and plot.is_visible()
    assert in_front(visitor, "times") == ["triangle", "square"]
    visitor.page.go_back()
    views_agree(visitor.settle())
    assert plot.is_hidden()


def test_the_spine_places_all_three_and_the_projection_moves_the_chosen_pair(visit):
    visitor, chart = visit(THREE), cube_spine_chart(EIGHT, 3)
    assert "31 holes" in visitor.text("chain-title")
    robots_agree(visitor.click("chain", chart.at(40, 0.5)), 3)
    route = visitor.route
    assert chart.spine.graph.between(chart.landing(route.goal), (40, 0.5)) < 0.11
    marker = np.mean(visitor.seek(1).painted("chain", LIGHT["ink"]), axis=0)
    near(marker, chart.at(*chart.landing(route.goal)), 0.02)

    visitor.page.get_by_role("radio", name="Spine").press("ArrowLeft")
    assert visitor.settle().page.locator("#flat-card [value=flat]:checked:focus").is_visible()
    visitor.page.get_by_label("The robot across").select_option("2")
    robots_agree(visitor.settle().click("flat", Flat().place((1.87, 0.13))), 3)
    assert visitor.route.goal == pytest.approx((route.goal[0], 0.13, 1.87), abs=0.02)
    assert (visitor.link["pair"], visitor.link["beside"]) == ("3,2", "flat")


def test_a_click_during_playback_chooses_the_robot_that_the_hover_lit(visit):
    visitor = visit(THREE).seek(0.45)
    page, route = visitor.page, visitor.route
    assert in_front(visitor.hover("track", loops.place(route.at(0.45)[1]))) == ["square"]
    page.locator("#play").press("Enter")
    page.wait_for_function("Math.abs(scrub.valueAsNumber - 0.45) > 0.1")
    page.mouse.down()
    page.mouse.up()
    assert "square" in visitor.settle().text("hint") and visitor.route.legs == route.legs
    goal = visitor.click("track", loops.place(1.45)).route.goal
    assert goal == pytest.approx((route.goal[0], 1.45, route.goal[2]), abs=0.06)


def test_a_tap_chooses_a_robot_which_is_lit_only_until_the_next_tap_has_moved_it(visit):
    visitor = visit(SIX, **PHONE).seek(0)
    route = visitor.route
    visitor.page.touchscreen.tap(*visitor.pixel("track", loops.place(route.start[2])))
    assert in_front(visitor.settle()) == ["disc"] and visitor.route.legs == route.legs
    visitor.page.touchscreen.tap(*visitor.pixel("track", loops.place(1.12)))
    assert visitor.settle().route.goal[2] == pytest.approx(1.12, abs=0.01)
    assert in_front(visitor) == list(SHAPES)
    width = visitor.page.evaluate("Bokeh.documents[0].get_model_by_name('times').x_range.end")
    middle = np.mean(timetable.time_axis(timetable.frame_for(width, 0)))
    visitor.page.touchscreen.tap(*visitor.pixel("times", (middle, 80)))
    assert in_front(visitor.settle()) == list(SHAPES)
    assert visitor.settle().t == pytest.approx(0.5, abs=0.02)


@pytest.mark.usefixtures("without_panel")
def test_a_long_search_shows_its_progress_answers_gestures_and_is_dropped(newcomer):
    visitor, page = newcomer, newcomer.page
    # The search is held to one time slice, however fast the machine is.
    page.evaluate("""() => {
      const post = boot.worker.postMessage.bind(boot.worker);
      let stints = 0;
      boot.worker.postMessage = (text) =>
        post(text.includes('"work"') && stints++ ? '{"kind": "refresh"}' : text);
    }""")
    visitor.start_over(SLOW, page.viewport_size)
    page.wait_for_selector("#working[value]")
    assert "Searching" in visitor.text("verdict")
    visitor.type("goal", "A0.3,A0.6,B0.4,B0.7,C0.5,C0.7").finish_work()
    assert "Searching" not in visitor.text("verdict")
    assert float(visitor.data("duration")) == pytest.approx(visitor.route.duration)


def test_a_puzzle_is_exported_as_the_library_would_and_as_a_film(visitor):
    visitor.example("Reverse four on the Y")
    route = figure8.plan("A0.3,A0.5,A0.7,A0.9", "A0.9,A0.7,A0.5,A0.3", track="y")
    assert visitor.settle().route.legs == route.legs
    assert visitor.page.get_by_label("Example").input_value() == "Reverse four on the Y"
    visitor.page.get_by_text("Share", exact=True).click()

    def saved(name):
        with visitor.page.expect_download() as download:
            visitor.page.click(f'[data-save="{name}"]')
        return download.value.path().read_bytes()

    assert saved("route.csv").decode() == export.to_csv(route)
    assert LIGHT["diamond"].encode() in saved("times.svg")
    film = Image.open(io.BytesIO(saved("route.gif")))
    assert film.n_frames == pytest.approx(route.duration * 2.5 * 20, abs=2)
    first = np.array(film.convert("RGB"))
    film.seek(film.n_frames // 2)
    moved = (np.array(film.convert("RGB")) != first).any(axis=2)
    assert moved[:360, :640].any() and moved[:620, 660:].any() and moved[370:620, :640].any()


def test_the_card_for_more_robots_leads_to_their_count_in_the_guide(visit):
    visitor = visit(THREE).finish_work().drawer("instructions").press("See why")
    assert (visitor.data("robots"), visitor.data("instruction")) == ("5", "3")
    robots_agree(visitor.press("Planner"), 3)


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_serious_with_six_robots(visit, scheme):
    visitor = visit(f"{SIX}&planner=paper")
    visitor.page.emulate_media(color_scheme=scheme)
    visitor.page.evaluate(AXE.read_text() + ";0")
    found = visitor.page.evaluate("axe.run().then((result) => result.violations)")
    serious = [v for v in found if v["impact"] in ("serious", "critical")]
    assert [(v["id"], v["nodes"][0]["target"]) for v in serious] == []
