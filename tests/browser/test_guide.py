"""Each stage of the guide: work its control, and go back to the planner."""

import re
from html import unescape

import pytest
from PIL import Image, ImageChops

from app.guide import STAGES, circle, count, counting, hexes, ruler, two_tracks
from app.model.parts import Readings
from app.model.profiles.eight import OPENING
from figure8.charts.eight import loops
from figure8.charts.eight.flat import Flat
from figure8.charts.eight.ring import Ring
from figure8.charts.eight.tori import Rolled, Tori
from figure8.drawing.palette import LIGHT
from figure8.eight.retraction import homotopy
from figure8.eight.track import EIGHT

from .checks import end_is, is_moving, marker, markers_at, near, views_agree
from .test_devices import swipe
from .visitor import PHONE

pytestmark = pytest.mark.still


@pytest.fixture
def stage(visit):
    visitors = []

    def stage(name):
        visitors.append(visit(f"view={name}"))
        assert visitors[0].laid_out().data("view") == name
        return visitors[0]

    yield stage
    visitor = visitors[0].press("Planner").click("flat", (3.2, 1.9))
    end_is(visitor, "goal", (1.2, 1.9))
    views_agree(visitor)


def robot(visitor, plot):
    """Where a figure draws the square standing still, or the point that stands for both robots."""
    fills = [LIGHT["square"]] if plot == "track" else [LIGHT["ink"], LIGHT["muted"]]
    mark = [m for m in visitor.shapes(plot, "marks") if m["fill"] in fills][-1]
    return mark["x"], mark["y"]


def test_readings_across_a_jump_crash_until_a_number_is_called(stage):
    visitor = stage("crash")
    assert "They crash" in visitor.text("caption")
    assert "crash" in [label["text"] for label in visitor.shapes("guide", "labels")]
    square = ruler.handles(Readings())[2]
    there, across = (square["x"], square["y"]), (ruler.place(0.256), square["y"])
    assert "They arrive" in visitor.drag("guide", there, across).text("caption")
    assert "They crash" in visitor.drag("guide", across, there).text("caption")
    assert "calls 2" in visitor.press("Next").text("caption")


def test_dragging_robots_onto_the_centre_raises_the_count(stage):
    visitor = stage("centre")
    start, goal = two_tracks.tracks_of(EIGHT)
    assert visitor.data("instruction") == "2"
    assert "1 + 1" in visitor.drag("guide", goal.place(1.3), goal.place(1.02)).text("caption")
    assert "0 + 1" in visitor.drag("guide", start.place(0), start.place(1.4)).text("caption")
    visitor.page.locator("[data-plot=guide] .handle").nth(2).press("ArrowRight")
    assert visitor.settle().data("instruction") == "1"


def test_the_zones_edge_is_dragged_along_its_ruler(stage):
    visitor = stage("ruler")
    assert "calls 2" in visitor.text("caption")
    assert "Not safe" in visitor.drag("guide", (-1.36, -2.55), (0.4, -2.55)).text("caption")
    assert "calls 3" in visitor.drag("guide", (0.4, -2.55), (2.2, -2.55)).text("caption")


def test_a_question_shows_its_answer_only_after_a_prediction(stage):
    questions = stage("questions").page.locator(".current .question")
    verdict = "(answer) => getComputedStyle(answer, '::before').content"
    assert questions.locator(".answer:visible").count() == 0
    for choice, words in (("Four", "Not quite"), ("Three", "Right")):
        questions.get_by_label(choice, exact=True).check()
        assert words in questions.locator(".answer:visible").evaluate(verdict)


def test_hundreds_of_trips_are_counted_and_one_is_watched(stage):
    visitor = stage("count").finish_work()
    assert re.search(r"crashes from [1-9]\d* to 0", visitor.text("caption"))
    visitor.choose("A random trip")
    assert "crash" in [label["text"] for label in visitor.shapes("track", "labels")]
    visitor.click("guide", count.place(count.TRIPS + 1))
    assert "crash" not in [label["text"] for label in visitor.shapes("track", "labels")]


@pytest.mark.playing
def test_the_card_of_a_track_that_needs_five_leads_to_the_count_and_the_windings(visit):
    visitor = visit("track=k5").finish_work().drawer("instructions").press("See why").laid_out()
    visitor.click("guide", counting.badge_at(STAGES["five"].opening, 5))
    assert visitor.data("instruction") == "5"
    assert "square’s goal goes round A" in visitor.press("Next").choose("■ goal").text("caption")
    assert is_moving(visitor)
    assert visitor.press("Planner").link["track"] == "k5"


def test_the_route_on_a_circle_flips_and_another_rule_only_moves_the_flip(stage):
    visitor = stage("jump")
    assert "0.42 of a lap counterclockwise" in visitor.text("caption")
    visitor.drag("guide", circle.place(0.42), circle.place(0.55))
    assert "0.45 of a lap clockwise" in visitor.text("caption")
    markers_at(visitor.seek(0.5), "guide", circle.place(-0.225), of_robots=True)
    assert "0.55 of a lap counterclockwise" in visitor.choose("Always counterclockwise").text(
        "caption"
    )
    assert "has only moved" in visitor.text("caption")
    visitor.drag("guide", 1.2 * circle.place(0), 1.2 * circle.place(0.3))
    assert "from 0.30 one way to 0.70" in visitor.text("caption")


def test_a_state_is_a_point(stage):
    visitor = stage("state").drag("track", loops.place(1.3), loops.place(1.7))
    near(robot(visitor, "guide"), (1.7, 0.9), 0.02)
    visitor.drag("guide", (1.7, 0.9), (0.3, 1.8))
    near(robot(visitor, "track"), loops.place(1.8), 0.05)


def test_the_tori_turn_and_take_clicks(stage):
    visitor = stage("tori")
    assert "round the back" not in visitor.text("caption")
    before = robot(visitor, "guide")
    assert robot(visitor.drag("guide", (-2, 1.6), (0, 1.6)), "guide") != before
    end_is(visitor, "goal", STAGES["tori"].opening.goal, 0)
    visitor.slide("dial", 0.5).click("guide", Tori(0, 0.08).place((0.7, 1.42)))
    end_is(visitor, "goal", (0.7, 1.42), 0.03)


def test_a_sheet_rolls_into_a_torus_with_the_robots_on_it(stage):
    visitor = stage("roll")
    for share, shape in ((0, "sheet"), (0.6, "tube"), (1, "torus")):
        assert f"This {shape}" in visitor.slide("dial", share).text("caption")
        chart = Rolled((1, 0), float(visitor.control("dial").input_value()))
        near(robot(visitor, "guide"), chart.place(OPENING.goal), 1e-3)


def test_the_cut_slides_and_glued_edges_light(stage):
    visitor = stage("cut")
    near(marker(visitor, "guide", "start"), (0.3, 1.15), 1e-3)
    near(marker(visitor.drag("guide", (0.2, 1.8), (1.2, 1.8)), "guide", "start"), (1.3, 1.15), 0.02)
    near(marker(visitor.slide("dial", 1), "guide", "start"), (2.3, 1.15), 1e-3)
    lines = visitor.hover("guide", (0.7, 0.02)).shapes("guide", "lines")
    lit = [(line["xs"][0], line["ys"][0]) for line in lines if line["color"] == LIGHT["glow"]]
    assert sorted(lit) == [(0, 0), (2, 1), (2, 2)]
    end_is(visitor.click("guide", (2.7, 1.2)), "goal", (0.7, 1.2))


def test_the_retraction_flows(stage):
    visitor = stage("retraction").click("guide", (1.2, 0.1))
    end_is(visitor, "goal", (1.2, 0.1))
    state = visitor.route.goal  # the flow magnifies the click's rounding to a pixel
    cloud = visitor.shapes("guide", "marks")
    for t in (0.5, 1):
        near(robot(visitor.slide("dial", t), "guide"), Flat().place(homotopy(state, t)), 0.02)
    assert visitor.shapes("guide", "marks")[50:99] != cloud[50:99]
    near(robot(visitor, "track"), loops.place(homotopy(state, 1)[1]), 0.01)


def test_pointing_at_a_segment_runs_its_circle(stage):
    visitor = stage("chain").hover("guide", (0.7, 0.2))
    assert "Circle T" in visitor.text("caption")
    markers_at(visitor.seek(0.2), "track", loops.place([0.2, 0.7]))
    visitor.control("dial").press("ArrowRight")
    assert "Circle U" in visitor.settle().text("caption")


def test_the_chain_contracts_to_seven_circles(stage):
    visitor = stage("wedge")
    assert "12 arcs − 6 vertices" in visitor.text("caption")
    assert "7 arcs − 1 vertex + 1 = 7" in visitor.slide("dial", 1).text("caption")


@pytest.mark.playing
def test_the_game_is_lost_with_two_instructions_and_won_with_three(stage):
    visitor = stage("two")
    assert "Instruction 1 goes right round" in visitor.text("caption")
    assert is_moving(visitor)
    visitor.drag("guide", hexes.middle((0, 2)), hexes.middle((8, 2)))
    for row in (0, 1, 3, 4, 5):
        visitor.click("guide", hexes.middle((4, row)))
    assert "Instruction 2 goes right round" in visitor.text("caption")
    assert visitor.painted("track", "any")

    visitor.page.locator("[data-plot=guide] .handle").focus()
    for key in ("ArrowDown", "ArrowDown", "ArrowDown", "3", "ArrowRight", "Enter"):
        visitor.page.keyboard.press(key)
    assert "You win" in visitor.settle().text("caption")
    assert "Instruction 1 goes right round" in visitor.press("Start again").text("caption")


@pytest.mark.usefixtures("without_panel")
def test_an_iframe_of_the_game_has_its_paint(visit, arrive):
    visitor = visit("view=two").laid_out().press("Show a win").press("Copy iframe")
    visitor.page.wait_for_selector("#copy-embed:not([aria-busy])")
    html = visitor.page.evaluate("navigator.clipboard.readText()")
    embedded = arrive().open(unescape(re.search(r'\?(.*?)"', html)[1]))
    assert (embedded.data("embed"), embedded.heading) == ("", "Two are not enough")
    assert "You win" in embedded.text("caption")


def test_a_finger_paints_up_the_torus_without_scrolling(visit):
    visitor = visit("view=two", **PHONE)
    top = visitor.laid_out().page.evaluate("[scrollY, story.scrollTop]")
    swipe(visitor, visitor.pixel("guide", (4.8, 0.4)), visitor.pixel("guide", (4.8, 4.8)))
    assert [label["text"] for label in visitor.shapes("guide", "labels")].count("2") == 6
    assert visitor.page.evaluate("[scrollY, story.scrollTop]") == top


def test_the_three_domains_take_clicks_and_show_their_route_on_the_chain(stage):
    visitor = stage("three")
    for instruction, point in enumerate([(0.1, 0.4), (0.25, 0.5), (0.75, 0.25)], 1):
        assert visitor.click("guide", point).data("instruction") == str(instruction)
        near(marker(visitor, "chain", "goal"), Ring().place(visitor.route.goal), 1e-3)


def test_the_wedge_is_saved_as_a_clip_in_which_the_chain_gathers(visit):
    visitor = visit("view=wedge")
    with visitor.page.expect_download() as download:
        visitor.press("Animation as GIF")
    clip = Image.open(download.value.path())
    first = clip.convert("L")
    clip.seek(clip.n_frames - 1)
    assert (download.value.suggested_filename, clip.n_frames) == ("figure8-wedge.gif", 61)
    _, top, _, bottom = ImageChops.difference(first, clip.convert("L")).getbbox()
    assert top < 150 and bottom > 680  # both the picture and its caption have changed
