"""The guide's stages and its game, without a browser."""

import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.guide import STAGES, circle, hexes, views_of
from app.guide.game import tour_along
from app.guide.three import locate, place
from app.guide.winding import Winding
from app.model.query import Query
from app.model.terrain.eight import EXAMPLES
from figure8.charts.eight import loops
from figure8.drawing.picture import Picture
from figure8.eight import space

SIZE = len(hexes.ALL)


@pytest.mark.parametrize("stage", STAGES)
def test_every_stage_draws_and_saves_every_example_at_both_ends_of_its_slider(page, stage):
    for example, query in EXAMPLES.items():
        page.set("example", example)
        page.send("show", view=stage)
        for dial in (0, 0.5, 1):
            page.set("dial", dial)
        assert page.scene.query == query
    for plot in views_of(page.scene):
        assert re.search("<(polyline|circle)", page.download(plot))


def test_a_stage_shows_no_mark_before_its_time(page):
    first = {}
    for stage in STAGES:
        page.send("show", view=stage)
        for view in views_of(page.scene).values():
            shapes = Picture().add(*view.layers(page.scene)).shapes
            for name in [s["color"] for s in shapes["lines"]] + [
                s["text"] for s in shapes["labels"]
            ]:
                first.setdefault(name, stage)
    expected = {"circle0": "retraction", "pole": "retraction", "α": "cut"}
    assert {name: first[name] for name in expected} == expected


@pytest.mark.parametrize("rule", circle.RULES)
def test_every_rule_on_the_circle_flips_once_by_a_whole_lap(page, rule):
    page.send("show", view="jump")
    page.set("rule", rule)
    laps = []
    for turn in np.arange(101) / 100 + 0.003:
        page.point("click", "guide", circle.place(turn))
        laps.append(circle.turns(page.scene.lesson.goal, page.scene.lesson.flip))
    assert np.sort(np.diff(laps)).tolist() == pytest.approx([-0.99] + [0.01] * 99)


@given(st.lists(st.sampled_from([1, 2]), min_size=SIZE, max_size=SIZE))
def test_with_two_colours_a_loop_wraps_and_its_route_comes_back_longer(paint):
    loop = hexes.wrapping_loop(paint)
    assert {paint[hexes.number(hexagon)] for hexagon in loop.hexagons} == {loop.instruction}
    steps = np.diff(list(map(hexes.middle, loop.hexagons)), axis=0)
    np.testing.assert_allclose(np.hypot(*steps.T), 1)
    np.testing.assert_allclose(
        steps.sum(axis=0), np.multiply(loop.laps, (9, 6 * hexes.ROW_HEIGHT)), atol=1e-9
    )
    assert any(loop.laps)

    wound = Winding.of(tour_along(loop))
    assert space.distance(wound.states[0], wound.states[-1]).max() < 1e-9
    # The drawn route runs from the triangle's start to its goal, and never jumps on the way.
    np.testing.assert_allclose(
        wound.lines[:, [0, -1]], loops.place(wound.states[..., 0]), atol=1e-9
    )
    assert abs(np.diff(wound.lines, axis=0)).max() < 0.3
    gained = abs(wound.laps[-1]) - abs(wound.laps[0])
    assert gained.tolist() == pytest.approx(np.abs(loop.laps).tolist())


def test_three_colours_can_win_and_a_ring_that_shrinks_is_no_loop():
    assert hexes.wrapping_loop(hexes.A_WIN) is None
    ringed = list(hexes.A_WIN)
    for hexagon in hexes.neighbours((0, 5)):
        ringed[hexes.number(hexagon)] = 3
    assert hexes.wrapping_loop(ringed) is None
    assert hexes.wrapping_loop([min(colour, 2) for colour in hexes.A_WIN]).instruction == 2


def test_a_quick_stroke_paints_every_hexagon_on_its_way(page):
    page.send("show", view="two")
    page.point("grab", "guide", hexes.middle((0, 3)), marker=None)
    page.point("drag", "guide", hexes.middle((8, 3)))
    assert [k for k, colour in enumerate(page.scene.lesson.paint) if colour == 2] == list(
        range(27, 36)
    )


@pytest.mark.parametrize(
    "point, instruction", [((0.2, 3.8), 1), ((0.52, 3.8), 2), ((2.2, 2.62), 2), ((0.98, 3.51), 3)]
)
def test_the_picture_of_queries_reaches_each_domain_and_maps_back(point, instruction):
    query = Query(*locate(np.array(point), 0.05))
    assert query.route.instruction == instruction
    assert locate(place(query), 0) == query[:2]


def test_a_dot_is_lit_wherever_it_is_glued(page):
    page.send("show", view="three")
    marks = page.point("click", "guide", (1.07, 3.5))["plots"]["guide"]["layers"]["ends"]["marks"]
    copies = [np.array([mark["x"], mark["y"]]) for mark in marks if mark["fill"] == "glow"]
    assert len(copies) == 9
    assert {locate(point, 0.01) for point in copies} == {page.scene.query[:2]}


def test_a_finger_on_a_small_picture_of_queries_mostly_lands_on_a_tile(page):
    found = []
    page.send("show", view="three")
    for x, y in np.random.default_rng(0).uniform(0, 6, (200, 2)).tolist():
        page.send("click", plot="guide", x=x, y=y, pixel=0.021, reach=16)
        found.append(page.scene.route.instruction)
    assert found.count(1) > found.count(2) > found.count(3) > 0


def test_a_robot_dragged_along_its_axis_leaves_the_other_alone(page):
    marker = page.send("show", view="state")["plots"]["guide"]["handles"][-2]
    page.point("grab", "guide", (1.3, -0.1), marker=marker)
    page.point("drag", "guide", (0.7, -0.13))
    assert page.scene.query.goal == (0.7, 0.9)


def test_the_page_describes_the_papers_route_while_the_last_stage_plays_it(page):
    reply = page.send("open", link="start=A0.51,B0.5&goal=A0.5,B0.49&planner=shortest&view=three")
    assert reply["page"]["duration"] == "2.98"
