"""The guide's stages and its game, without a browser."""

import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.guide import STAGES, bricks, circle, dumbbell, hexes, views_of
from app.guide.game import tour_along
from app.guide.three import place
from app.guide.winding import CIRCLES, Winding
from app.input.links import write_link
from app.model.profiles.eight import EXAMPLES
from app.model.scene import Scene
from figure8.charts.eight import loops
from figure8.drawing.picture import Picture
from figure8.eight import chain, geometry

SIZE = len(hexes.ALL)


@pytest.mark.parametrize("stage", STAGES)
@pytest.mark.slow
def test_every_stage_draws_and_saves_every_example_at_both_ends_of_its_slider(page, stage):
    for query in EXAMPLES.values():
        page.send("open", link=f"{write_link(Scene(query))}&view={stage}")
        for dial in (0, 0.5, 1):
            page.set("dial", dial)
        assert page.scene.own_query == query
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
    expected = {"circle0": "retraction", "pole": "retraction", "d": "cut", "H": "vertices"}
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
    assert geometry.distance(wound.states[0], wound.states[-1]).max() < 1e-9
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
    "point, instruction", [((0.1, 0.6), 1), ((0.26, 0.6), 2), ((0.4, 0.74), 2), ((0.74, 0.26), 3)]
)
@pytest.mark.parametrize("view", ["torus", "three"])
def test_a_torus_of_queries_reaches_each_domain_and_maps_back(page, view, point, instruction):
    page.send("open", link=f"view={view}&start=A0.3,B0.5&goal=B0.3,A0.5")
    page.point("click", "guide", point)
    assert page.data["instruction"] == str(instruction)
    assert place(page.scene.query, CIRCLES) == pytest.approx(point, abs=0.011)


def test_the_games_torus_has_four_dots(page):
    marks = page.send("show", view="torus")["plots"]["guide"]["layers"]["backdrop"]["marks"]
    assert [mark["fill"] for mark in marks].count("instruction3") == 4


def test_the_map_reaches_every_torus_and_only_its_diagonal_has_slanting_fences(page):
    page.send("show", view="three")
    for torus in np.ndindex(6, 6):
        page.point("click", "guide", (1.14, 0.3) + np.add(torus, 0.5) * 0.075)
        page.point("click", "guide", (0.1, 0.61))
        assert chain.to_chain(page.scene.query[:2]).circle.tolist() == list(torus)
        assert page.scene.route.instruction == 1 + (torus[0] == torus[1])


def test_a_finger_on_a_small_picture_of_queries_mostly_lands_on_a_tile(page):
    found = []
    page.send("show", view="three")
    for x, y in np.random.default_rng(0).uniform(0, 1, (100, 2)).tolist():
        page.send("click", plot="guide", x=x, y=y, pixel=0.005, tolerance=16)
        found.append(page.scene.route.instruction)
    assert found.count(1) > found.count(2) > found.count(3) > 0


def test_a_point_behind_the_tori_is_said_to_be_so(page):
    page.send("open", link="view=tori&goal=B0.3,A0.85")
    assert "round the back" in page.text["caption"]


def test_a_robot_dragged_along_its_axis_leaves_the_other_alone(page):
    marker = page.send("show", view="state")["plots"]["guide"]["handles"][-2]
    page.point("grab", "guide", (1.3, -0.1), marker=marker)
    page.point("drag", "guide", (0.7, -0.13))
    assert page.scene.query.goal == (0.7, 0.9)


def test_the_page_describes_the_papers_route_while_the_last_stage_plays_it(page):
    reply = page.send("open", link="start=A0.51,B0.5&goal=A0.5,B0.49&planner=shortest&view=three")
    assert reply["page"]["duration"] == "2.98"


@pytest.mark.parametrize("choice", range(5))
def test_a_winding_brings_every_end_back_and_adds_its_own_lap(page, choice):
    page.send("show", view="windings")
    page.set("choice", str(choice))
    for end in STAGES["windings"].cast(page.scene)["lead"][2:]:
        assert (end["x"][0], end["y"][0]) == pytest.approx((end["x"][-1], end["y"][-1]), abs=1e-3)
    first, last = abs(dumbbell.laps_of(choice)[:, [0, -1]]).T
    assert (last - first).tolist() == pytest.approx([int(choice in (0, k)) for k in (1, 2, 3, 4)])


@pytest.mark.parametrize("name", [name for name, stage in STAGES.items() if stage.choices])
def test_every_choice_keeps_its_labels_inside_the_picture(page, name):
    page.send("show", view=name)
    for choice in range(len(STAGES[name].choices)):
        page.set("choice", str(choice))
        frame = STAGES[name].frame(page.scene)
        left, right = frame[:2]
        for label in Picture().add(*STAGES[name].layers(page.scene)).shapes["labels"]:
            half = 0.25 * label["size"] * len(label["text"]) * frame.pixel  # for narrow letters
            assert left <= label["x"] - half and label["x"] + half <= right, (choice, label)


@pytest.mark.parametrize("is_crooked", [False, True])
def test_each_fence_goes_right_round_the_wall_and_the_two_cross_at_one_brick(is_crooked):
    fences = bricks.FENCES[is_crooked]
    for fence, lap in zip(fences, np.eye(2) * bricks.SIDE, strict=True):
        corners = [*map(bricks.corner, fence), bricks.corner(fence[0]) + lap]
        assert abs(np.diff(corners, axis=0)).max() <= 1
    assert len(set(fences[0]) & set(fences[1])) == 1
