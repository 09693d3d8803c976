"""The stability lab, without a browser."""

import re

import numpy as np
import pytest

import figure8
from app.lab import goal_map, walls
from app.model.terrain.eight import OPENING
from figure8.charts.eight.flat import Flat
from figure8.eight import space, spine
from figure8.planners import PLANNERS


def show_jump(page, planner):
    page.send("open", link=f"view=lab&planner={planner}")
    page.set("jump")
    page.work(until=lambda: page.scene.lab.rival)


@pytest.mark.parametrize("planner", PLANNERS)
def test_the_goal_map_colours_each_goal_by_its_duration(page, planner):
    page.send("open", link=f"view=lab&planner={planner}")
    page.work(until=lambda: goal_map.draw(page.scene).shapes["images"])
    [image] = goal_map.draw(page.scene).shapes["images"]
    steps = image["rows"] // 2
    pixels = np.frombuffer(image["rgba"], np.uint8).reshape(2 * steps, 4 * steps, 4)
    for row, column in np.array([(3, 9), (5, 33), (20, 25), (27, 55)]) * steps // 16:
        goal = Flat().locate(((column + 0.75) / steps, (row + 0.5) / steps), 0)
        share = figure8.plan(OPENING.start, goal, planner).duration / goal_map.longest(
            page.scene.query
        )
        green = np.interp(share, np.linspace(0, 1, 4), np.transpose(goal_map.RAMP)[1])
        assert pixels[row, column, 1] == pytest.approx(green, abs=1)


@pytest.mark.parametrize("start", [(0.25 / 16 + 0.5 / 16, 0.5 / 16), (0, 1.5), (0.3, 1.15)])
@pytest.mark.parametrize("planner", walls.SPINE_STATES)
def test_the_goal_maps_lines_are_where_the_next_instruction_applies(planner, start):
    states, on_lines = walls.SPINE_STATES[planner](start), walls.instruction_on(start, planner)
    goals = spine.from_chain(*np.mgrid[:6, 0:1:0.0125].reshape(2, -1))
    found = figure8.plan_many([start] * len(goals), goals, planner).instruction
    on_a_wall = space.distance(goals[:, None], states).min(axis=1) < 1e-9
    assert found.tolist() == np.where(on_a_wall, on_lines, on_lines - 1).tolist()


@pytest.mark.parametrize("point", [(1.25, 0.26), (2.3, 1.71), (2.25, 1.88)])
def test_a_goal_snaps_to_the_goal_maps_lines(page, point):
    page.point("click", "flat", point)
    assert page.scene.route.instruction == 1
    page.send("show", view="lab")
    page.point("click", "flat", point)
    assert page.scene.route.instruction == 2
    assert space.distance(page.scene.query.goal, Flat().locate(point, 0)) < 0.02


def test_a_saved_goal_map_carries_its_key(page):
    page.send("show", view="lab")
    svg = page.download("flat")
    assert svg.count("<image") == 2
    assert "duration from this start; lines: instruction 2" in svg


@pytest.mark.parametrize("planner", PLANNERS)
@pytest.mark.parametrize("noise", [0.01, 0.03])
@pytest.mark.slow
def test_the_swarm_is_said_to_split_at_a_jump(page, planner, noise):
    show_jump(page, planner)
    assert "splits" in page.set("noise", noise)["text"]["spread"]


@pytest.mark.parametrize("planner", ["paper", "taut", "direct"])
def test_a_jump_shows_the_thin_line_of_the_next_instruction(page, planner):
    show_jump(page, planner)
    assert (page.scene.route.instruction, page.scene.lab.rival.route.instruction) == (1, 1)
    number = re.search(r"a thin line of instruction (\d) runs between them", page.text["jump"])[1]
    assert f"instruction {number}" in page.download("zoom")


def test_shortest_jumps_at_a_tie(page):
    show_jump(page, "shortest")
    assert "Two ways tie" in page.text["jump"]


@pytest.mark.slow
def test_the_scores_are_measured_and_taut_jumps_more_than_shortest(page):
    page.send("show", view="lab")
    assert "Measuring" in page.text["comparison"]
    page.work()
    figures = np.reshape(re.findall(r"<b>([\d.]+)", page.text["comparison"]), (5, 2)).astype(float)
    np.testing.assert_allclose(figures[:, 0], [3.52, 1.25, 1.05, 1.43, 1], rtol=0.03)
    assert figures[1, 1] > 1.3 * figures[4, 1]


@pytest.mark.parametrize("track", ["eight", "y"])
@pytest.mark.slow
def test_a_picture_is_finished_before_it_is_exported(page, track, monkeypatch):
    monkeypatch.setattr("app.model.work._STINT_SECONDS", 0.02)  # the eight's map then needs two
    page.send("open", link=f"track={track}&view=lab&planner=taut&noise=0.02")
    assert page.send("download", what="flat")["file"] is None
    early = page.download("flat")
    assert "Measuring" in page.text["comparison"]  # the table is not in the picture
    assert "progress" in page.send("refresh")
    page.work(until=lambda: "Still measuring" in page.text["comparison"])
    assert early == page.download("flat")
    assert early.count("<image") == 2  # the map and its key


def test_slow_work_is_dropped_when_nothing_shows_it(page):
    assert "progress" in page.send("show", view="lab")
    assert "progress" not in page.send("show", view="plan")
