"""The planner's gestures and words, without a browser."""

import math
import re
import subprocess
import sys
from itertools import combinations, product
from xml.dom import minidom

import pytest

from app.guide import views_of
from app.model.profiles.eight import EXAMPLES, OPENING
from figure8.charts.eight import loops
from figure8.charts.eight.ring import Ring
from figure8.drawing.labels import boxes_of, overlap
from figure8.drawing.picture import Picture
from figure8.eight import geometry
from figure8.planners import PLANNERS
from tests.core.support import uniform


def test_the_first_stage_imports_neither_panel_nor_bokeh():
    code = "import sys, app.session; print({'panel', 'bokeh', 'param'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


def test_the_examples_cover_each_instruction_and_each_kind_of_retraction():
    assert {query.route.instruction for query in EXAMPLES.values()} == {1, 2, 3}
    starts = [query.start for query in EXAMPLES.values()]
    assert {"centre" if 0 in s else int(s[0]) == int(s[1]) for s in starts} == {
        "centre",
        True,
        False,
    }


@pytest.mark.parametrize(
    "plot, point, goal",
    [
        ("flat", (1.3, 0.2), (1.3, 0.2)),
        ("flat", (1.3, 0.52), (1.3, 0.5)),  # a pole, and so the spine
        ("flat", (1.98, 0.2), (0, 0.2)),  # the centre
        ("flat", (0.72, 0.2), (0.71, 0.21)),  # opposite robots
        ("flat", (1.48, 0.52), (1.5, 0.5)),  # a vertex
        ("flat", (2.51, 1.77), (0.5, 1.75)),  # the start's antipode
        ("track", loops.place(1.49), (1.5, 0.9)),
        ("chain", Ring().at(1, 0.49), (1.5, 0)),
        ("chain", Ring().at(4, 0.2), (0.2, 0.7)),
    ],
)
def test_clicks_snap(page, plot, point, goal):
    page.point("click", plot, point)
    assert page.scene.query == OPENING._replace(goal=goal)


def test_a_robot_snaps_opposite_the_other_without_moving_it(page):
    page.set("goal", "A1/3,A0.75")
    page.point("click", "track", loops.place(0.825))
    assert page.scene.query.goal == (1 / 3, pytest.approx(5 / 6, abs=1e-11))


def test_snapping_can_be_switched_off(page):
    page.set("snap", False)
    page.point("click", "flat", (1.48, 0.52))
    assert page.scene.query.goal == (1.48, 0.52)


@pytest.mark.parametrize(
    "plot, point, why",
    [
        ("flat", (0.6, 0.6), "collide"),
        ("flat", (2.01, 0.99), "collide"),
        ("flat", (0.3, 1.5), "outside"),
        ("track", (1, 0), "not on the track"),
        ("chain", (0, 0), "not on a circle"),
    ],
)
def test_a_refused_click_keeps_the_route_and_says_why(page, plot, point, why):
    reply = page.point("click", plot, point)
    assert list(reply) == ["text"]
    assert why in reply["text"]["notice"]
    assert page.point("click", "flat", (1.3, 0.2))["text"]["notice"] == ""


def test_refused_text_stays_in_its_field_and_is_never_markup(page):
    reply = page.set("start", "<b>x")
    assert "controls" not in reply
    assert "<" not in reply["text"]["notice"]
    reply = page.set("goal", "a.1 b.3")
    assert "start" not in reply["controls"]
    assert "start is still A0.3,B0.15" in reply["text"]["notice"]
    assert page.set("swap")["controls"] == {"start": "A0.1,B0.3", "goal": "A0.3,B0.15"}


def test_a_value_that_the_user_set_is_not_sent_back(page):
    assert "controls" not in page.set("noise", 0.03)
    assert page.scene.lab.noise == 0.03


def test_a_hover_sends_only_ghosts(page):
    reply = page.point("hover", "flat", (1.3, 0.2))
    assert {name: list(plot["cast"]) for name, plot in reply.pop("plots").items()} == {
        name: ["ghost"] for name in ("track", "flat", "chain")
    }
    assert reply == {}


def test_each_press_of_a_button_acts_once(page):
    page.set("swap")
    assert page.scene.query[:2] == OPENING[1::-1]
    page.set("swap")
    assert page.scene.query == OPENING


def test_arrow_keys_walk_a_robot_round_both_loops(page):
    page.set("goal", "A0.02,A0.87")
    seen = []
    for _ in range(36):
        page.send(
            "nudge", marker={"end": "goal", "robot": 0}, plot="track", heading=[1, 0], fine=False
        )
        seen.append(page.scene.query.goal[0])
    assert seen == pytest.approx([k / 20 % 1 and k / 20 for k in range(1, 41) if not 15 < k < 20])


def test_arrow_keys_hop_over_the_other_robot(page):
    page.set("goal", "A0.9,A0")
    page.send("nudge", marker={"end": "goal", "robot": 0}, plot="track", heading=[1, 0], fine=False)
    assert page.scene.query.goal == (1.1, 0)


@pytest.mark.parametrize("fine", [False, True])
@pytest.mark.parametrize("link", ["goal=A0.1,A0.351,B0.003", "track=a-a:0.5+a-b:4&goal=B0.1,A0.3"])
def test_arrow_keys_keep_the_robots_a_clearance_apart(page, link, fine):
    page.send("open", link=link)
    marker, network = {"end": "goal", "robot": 0}, page.scene.network
    for _ in range(45):
        page.send("nudge", marker=marker, plot="track", heading=[1, 0], fine=fine)
        moved, *others = page.scene.query.goal
        assert network.distance(moved, others).min() >= page.scene.query.clearance - 1e-9


def test_each_finger_moves_only_what_it_took_hold_of(page):
    page.point("grab", "flat", (2.3, 1.15), pointer=1, marker={"end": "start", "robot": None})
    page.point("grab", "chain", (0, 0), pointer=2, marker={"end": "goal", "robot": None})
    page.point("drag", "flat", (1.7, 0.2), pointer=1)
    assert page.scene.query[:2] == ((1.7, 0.2), OPENING.goal)
    page.point("drag", "chain", Ring().at(4, 0.2), pointer=2)
    assert "dragging" not in page.send("release", plot="chain", pointer=2)
    assert "outside" in page.point("click", "flat", (0.3, 1.5), pointer=3)["text"]["notice"]
    page.point("drag", "flat", (1.3, 0.2), pointer=1)
    assert page.scene.query[:2] == ((1.3, 0.2), (0.2, 0.7))
    assert page.send("release", plot="flat", pointer=1)["dragging"] is False


@pytest.mark.parametrize("plot", ["track", "flat", "chain"])
def test_exported_pictures_keep_to_svg_1_1(page, plot):
    page.send("show", view="lab")
    elements = minidom.parseString(page.download(plot)).getElementsByTagName("*")
    known = """xmlns xmlns:xlink version width height viewBox font-family font-size text-anchor x y
        dy cx cy r d points fill opacity stroke stroke-width stroke-linecap stroke-linejoin
        stroke-dasharray preserveAspectRatio xlink:href"""
    assert {name for e in elements for name, _ in e.attributes.items()} <= set(known.split())
    # The last copy of a word is the one on top, and no outline may hide it.
    words = {e.firstChild.data: e for e in elements if e.tagName == "text"}
    assert words and not any(e.hasAttribute("stroke") for e in words.values())


@pytest.mark.parametrize("planner", PLANNERS)
@pytest.mark.parametrize("number", [1, 2, 3])
def test_each_instruction_can_be_shown_and_is_then_lit(page, planner, number):
    page.set("planner", planner)
    page.set("instruction", str(number))
    assert page.scene.route.instruction == number
    assert page.scene.query.planner == planner.replace("shortest", "paper")
    assert (
        re.findall(r'aria-current="(\w+)"', page.text["instructions"]).index("true") == number - 1
    )


@pytest.mark.parametrize(
    "term, plots",
    [
        ("spine", {"flat", "chain"}),
        ("vertex", {"track", "flat", "chain"}),
        ("pole", {"track", "flat"}),
        ("retract", {"flat", "chain"}),
        ("glued", {"flat"}),
        ("A0.3", {"track", "flat"}),
    ],
)
def test_a_term_is_defined_and_lit(page, term, plots):
    assert re.search(f'data-term="{term}" data-says="[^"]+" tabindex', "".join(page.text.values()))
    reply = page.send("term", term=term)["plots"]
    assert {name for name, plot in reply.items() if any(plot["layers"]["hint"].values())} == plots


@pytest.mark.parametrize("widths", [(450, 760, 320), (210, 350, 120), (170, 280, 100)], ids=str)
def test_no_label_covers_another_or_a_marker_or_strays_from_its_point(page, widths):
    page.send("fit", widths=dict(zip(("track", "flat", "chain"), widths, strict=True)))
    page.set("compare", "yes")
    spread = [geometry.rounded(state, 2) for state in uniform(40, 5).reshape(-1, 2)]
    for start, goal in [
        *(query[:2] for query in EXAMPLES.values()),
        *zip(spread, spread[40:], strict=False),
    ]:
        scene = page.scene.between(start, goal)
        for view in views_of(scene).values():
            layers, pixel = view.layers(scene), view.frame(scene).pixel
            labels = Picture().add(*layers).shapes["labels"]
            # As the text really is. The placer leaves a margin beyond this.
            boxes = [
                (s["x"] / pixel, s["y"] / pixel, 0.28 * s["size"] * len(s["text"]), 0.4 * s["size"])
                for s in labels
            ]
            assert not [pair for pair in combinations(boxes, 2) if overlap(*pair)], (start, goal)
            markers = boxes_of(layers.ends, pixel)[: len(layers.ends.shapes["marks"])]
            assert not [pair for pair in product(boxes, markers) if overlap(*pair)], (start, goal)
            marks = [(mark["x"], mark["y"]) for mark in layers.ends.shapes["marks"]]
            for label in (label for label in labels if label["text"] in ("start", "goal")):
                assert min(math.dist(mark, (label["x"], label["y"])) for mark in marks) < 52 * pixel


def test_a_hurried_drag_draws_its_own_view_every_step_and_the_rest_in_turn_or_at_rest(page):
    page.set("snap", False)
    page.point("grab", "flat", (1.3, 0.2), marker=None)
    replies = [page.point("drag", "flat", (1.3 + k / 30, 0.3), hurried=True) for k in range(12)]
    assert [set(reply["plots"]) - {"flat"} for reply in replies[:2]] == [{"track"}, {"chain"}]
    assert all("flat" in reply["plots"] and "link" in reply for reply in replies)
    assert ["text" in reply for reply in replies] == [False] * 11 + [True]
    assert page.point("drag", "flat", (2.7, 1.2), hurried=True)["partial"]
    page.send("refresh")
    assert float(page.data["duration"]) == pytest.approx(page.scene.route.duration)
    assert page.send("refresh") == {}
