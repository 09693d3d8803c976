"""The stability lab, without a browser."""

import re
from itertools import combinations

import numpy as np
import pytest

import figure8
from app.input.links import read_link
from app.lab import boundaries, goal_map
from app.lab.drive import driven
from app.lab.jump import divide
from app.model.profiles.eight import OPENING
from figure8.charts.eight import loops
from figure8.charts.eight.flat import Flat
from figure8.eight import chain, geometry
from figure8.planners import PLANNERS
from figure8.stability import route_distance

from .test_robot_count import SEARCHING, step_to


def show_jump(page, planner):
    page.send("open", link=f"view=lab&planner={planner}")
    page.set("jump")
    page.work(until=lambda: page.scene.lab.twin)


@pytest.mark.parametrize("planner", PLANNERS)
def test_the_goal_map_colours_each_goal_by_its_duration(page, planner):
    page.send("open", link=f"view=lab&planner={planner}")
    page.work(until=lambda: goal_map.draw(page.scene).shapes["images"])
    [image] = goal_map.draw(page.scene).shapes["images"]
    steps = image["rows"] // 2
    pixels = np.frombuffer(image["rgba"], np.uint8).reshape(2 * steps, 4 * steps, 4)
    for row, column in np.array([(3, 9), (5, 33), (20, 25), (27, 55)]) * steps // 16:
        goal = Flat().locate(((column + 0.75) / steps, (row + 0.5) / steps), 0)
        fraction = figure8.plan(OPENING.start, goal, planner).duration / goal_map.longest(
            page.scene.query
        )
        green = np.interp(fraction, np.linspace(0, 1, 4), np.transpose(goal_map.RAMP)[1])
        assert pixels[row, column, 1] == pytest.approx(green, abs=1)


@pytest.mark.parametrize("start", [(0.25 / 16 + 0.5 / 16, 0.5 / 16), (0, 1.5), (0.3, 1.15)])
@pytest.mark.parametrize("planner", boundaries.SPINE_STATES)
def test_the_goal_maps_lines_are_where_the_next_instruction_applies(planner, start):
    states, on_lines = (
        boundaries.SPINE_STATES[planner](start),
        boundaries.instruction_on(start, planner),
    )
    goals = chain.from_chain(*np.mgrid[:6, 0:1:0.0125].reshape(2, -1))
    found = figure8.plan_many([start] * len(goals), goals, planner).instruction
    on_a_boundary = geometry.distance(goals[:, None], states).min(axis=1) < 1e-9
    assert found.tolist() == np.where(on_a_boundary, on_lines, on_lines - 1).tolist()


@pytest.mark.parametrize("point", [(1.25, 0.26), (2.3, 1.71), (2.25, 1.88)])
def test_a_goal_snaps_to_the_goal_maps_lines(page, point):
    page.point("click", "flat", point)
    assert page.scene.route.instruction == 1
    page.send("show", view="lab")
    page.point("click", "flat", point)
    assert page.scene.route.instruction == 2
    assert geometry.distance(page.scene.query.goal, Flat().locate(point, 0)) < 0.02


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
@pytest.mark.slow
def test_a_jump_shows_the_thin_line_of_the_next_instruction(page, planner):
    show_jump(page, planner)
    assert (page.scene.route.instruction, page.scene.lab.twin.route.instruction) == (1, 1)
    number = re.search(r"a thin line of instruction (\d) runs between them", page.text["jump"])[1]
    assert f"instruction {number}" in page.download("zoom")


def test_shortest_jumps_at_a_tie(page):
    show_jump(page, "shortest")
    assert "Two ways tie" in page.text["jump"]


def test_steady_jumps_where_its_number_changes_and_either_number_covers_both_sides(page):
    show_jump(page, "steady")
    near, far = page.scene.route, page.scene.lab.twin.route
    assert "a shared number removes the jump" in page.text["jump"]
    assert 0.4 < divide(page.scene.query, page.scene.lab.twin).fraction < 0.6
    assert (
        route_distance(
            near, figure8.plan(far.start, far.goal, "steady", instruction=near.instruction)
        )
        < 0.02
    )


@pytest.mark.slow
@pytest.mark.parametrize("planner, forgetful", [("paper", range(10)), ("shortest", [20])])
def test_random_drives_show_that_memory_gets_the_robots_there(page, planner, forgetful):
    page.send("open", link=f"view=lab&planner={planner}&experiment=drive")
    page.work()
    without, remembering = map(int, re.findall(r"<b>(\d+)</b>", page.text["drive"]))
    assert without in forgetful and remembering == 20


@pytest.mark.parametrize("planner", ["paper", "taut"])
def test_a_drive_arrives_only_with_memory_and_the_one_chosen_plays(page, planner):
    page.send("open", link=f"view=lab&planner={planner}&experiment=drive")
    page.work(until=lambda: "driving" not in page.text["drive"])
    assert re.search(
        "Without memory: they have <b>not arrived.*With memory: they <b>arrive", page.text["drive"]
    )
    assert driven(page.scene).goal != OPENING.goal
    [triangle, _] = page.set("memory", True)["plots"]["track"]["cast"]["lead"]
    assert (triangle["x"][-1], triangle["y"][-1]) == pytest.approx(loops.place(1.3), abs=1e-3)
    assert read_link(page.link).lab == page.scene.lab


def test_robots_that_slip_through_each_other_are_said_to_collide_and_stop_there(page):
    page.send(
        "open", link="view=lab&experiment=drive&start=A0.3,A0.31&goal=A0.6,A0.61&planner=direct"
    )
    for _ in range(8):
        page.work(until=lambda: "driving" not in page.text["drive"])
        assert driven(page.scene).min_separation > 0
        if re.search("Without memory: they <b[^>]*>collide", page.text["drive"]):
            break
        page.set("redrive")
    first, second = driven(page.scene).goal
    assert 0 < second - first < 1e-6
    [ring] = page.plot("track")["layers"]["others"]["marks"][:1]
    assert (ring["x"], ring["y"]) == pytest.approx(loops.place(first), abs=1e-3)


@pytest.mark.parametrize("track", ["segment", "circle", "dumbbell"])
def test_a_drive_with_memory_arrives_on_other_tracks(page, track):
    page.send("open", link=f"track={track}&view=lab&experiment=drive&memory=1")
    page.set("goal_map", False)
    page.work(until=lambda: driven(page.scene))
    assert driven(page.scene).goal == page.scene.query.goal


def carry_round(page, end, robot, turns):
    u = page.scene.state(end)[robot]
    page.point("grab", "track", loops.place(u), marker={"end": end, "robot": robot})
    for fraction in np.linspace(0, turns, 31)[1:]:
        page.point("drag", "track", loops.place(u // 1 + (u + fraction) % 1))
    page.send("release", plot="track")


@pytest.mark.parametrize("end, turns", [("goal", 1), ("start", -1)])
@pytest.mark.parametrize("experiment, gained", [("band", 1), ("noise", 0)])
def test_a_rubber_band_comes_back_a_lap_longer(page, end, turns, experiment, gained):
    ends = "start=A0.62,B0.5&goal=A0.82,B0.5"
    page.send("open", link=f"{ends}&planner=shortest&view=lab&experiment={experiment}")
    page.set("goal_map", False)
    query = page.scene.query
    carry_round(page, end, 0, turns)
    assert page.scene.query == query
    assert float(page.data["duration"]) == pytest.approx(0.2 + gained)
    page.send("show", view="plan")
    assert float(page.data["duration"]) == pytest.approx(0.2)


@pytest.mark.parametrize("planner", PLANNERS)
def test_a_rubber_band_starts_tight_so_that_its_first_touch_is_no_jump(page, planner):
    page.send("open", link=f"view=lab&experiment=band&planner={planner}")
    before = float(page.data["duration"])
    marker = page.plot("track")["handles"][-1]
    page.send("nudge", plot="track", marker=marker, heading=[1, 0], fine=True)
    assert page.scene.query.goal != OPENING.goal and "gained" not in page.text["band"]
    assert float(page.data["duration"]) == pytest.approx(before, abs=0.011)


@pytest.mark.parametrize("turns", [1, -1])
@pytest.mark.parametrize("robot, words", [(0, "triangle .*B"), (1, "square .*A")])
def test_a_rubber_band_names_the_lap_that_it_has_gained(page, robot, words, turns):
    page.send("open", link="view=lab&experiment=band")
    page.set("goal_map", False)
    carry_round(page, "goal", robot, turns)
    assert re.search(f"the {words}</b>", page.text["band"]) and "one lap" in page.text["band"]


def test_a_rubber_band_that_is_dragged_through_the_other_robot_lets_go(page):
    page.send("open", link="start=A0.1,A0.6&goal=A0.3,A0.61&view=lab&experiment=band")
    page.set("goal_map", False)
    page.point("grab", "track", loops.place(0.3), marker={"end": "goal", "robot": 0})
    page.point("drag", "track", loops.place(0.7))
    assert "let go" in page.text["band"]
    assert page.scene.route.min_separation > 0.05


@pytest.mark.parametrize("track", ["eight", "y"])
@pytest.mark.slow
def test_a_picture_is_finished_before_it_is_exported(page, track, monkeypatch):
    monkeypatch.setattr("app.scheduler._SLICE_SECONDS", 0.02)  # the eight's map then needs two
    page.send("open", link=f"track={track}&view=lab&planner=taut&noise=0.02")
    assert page.send("download", what="flat")["file"] is None
    early = page.download("flat")
    page.work()
    assert early == page.download("flat")
    assert early.count("<image") == 2  # the map and its key


def test_slow_work_is_dropped_when_nothing_shows_it(page):
    assert "progress" in page.send("show", view="lab")
    assert "progress" not in page.send("show", view="plan")


def lab_of(page, robots, more=""):
    page.send("open", link=f"view=lab{more}")
    return step_to(page, robots)


@pytest.mark.parametrize("robots", [1, pytest.param(4, marks=pytest.mark.slow)])
def test_each_experiment_works_for_other_numbers(page, robots):
    lab_of(page, robots).set("goal_map", False)
    page.set("noise", 0.01)
    page.work(until=lambda: "swarm" in page.text["spread"])
    assert len(page.send("refresh", page="new")["plots"]["track"]["cast"]["swarm"]) == 24 * robots
    page.set("jump")
    page.work(until=lambda: not page.scene.lab.seeking)
    assert route_distance(page.scene.route, page.scene.lab.twin.route) > 0.05
    page.set("experiment", "drive")
    page.work(until=lambda: "driving" not in page.text["drive"])
    assert "<b>arrive" in page.text["drive"].split("With memory")[1]
    page.set("experiment", "band")
    marker = page.send("refresh", page="newer")["plots"]["track"]["handles"][-1]
    page.send("nudge", plot="track", marker=marker, heading=[1, 0], fine=True)
    assert not page.scene.route.fresh


def test_the_goal_map_of_a_pair_leaves_the_other_goals_where_they_are(page):
    query = step_to(page, 3).scene.query
    found = goal_map.durations(query, (2, 0), np.array([(1.6, 0.2), (0.9, 0.2)]))
    assert found[0] == pytest.approx(figure8.plan(query.start, (0.2, 0.9, 1.6)).duration)
    assert np.isnan(found[1])


@pytest.mark.slow
def test_an_experiment_for_which_shortest_is_too_slow_says_so(page):
    page.send("open", link=f"{SEARCHING}&view=lab&experiment=drive")
    page.set("goal_map", False)
    page.work(until=lambda: page.text["notice"])
    assert "shortest is too slow here" in page.text["notice"]


@pytest.mark.parametrize("planner", ["paper", "shortest"])
@pytest.mark.slow
def test_three_routes_meet_and_the_query_can_leave_and_come_back(page, planner):
    page.send("open", link=f"view=lab&experiment=meet&planner={planner}")
    assert "Looking" in page.text["meeting"]
    page.work(until=lambda: page.scene.twins)
    met, routes = page.scene.query, [page.scene.route, *page.scene.twins]
    for first, second in combinations(routes, 2):
        assert np.allclose([first.start, first.goal], [second.start, second.goal], atol=1e-9)
        assert route_distance(first, second) > 0.1
    assert {route.planner for route in routes} == {planner}
    assert "zoom" in page.data["parts"] and "experiment=meet" in page.link
    assert ("three instructions" in page.text["meeting"]) == (planner == "paper")
    assert ("thin lines" in page.text["meeting"]) == (planner == "paper")
    assert ("inside a thin line" in page.download("zoom")) == (planner == "paper")
    assert ("a third" if planner == "shortest" else "instruction 3") in page.download("zoom")

    page.set("swap")
    assert (page.scene.twins, "zoom" in page.data["parts"]) == ((), False)
    page.set("revisit")
    assert (page.scene.query, len(page.scene.twins)) == (met, 2)


def test_no_three_routes_meet_on_the_y(page):
    page.send("open", link="view=lab&experiment=meet&track=y")
    assert ("need never meet" in page.text["meeting"], page.scene.twins) == (True, ())
