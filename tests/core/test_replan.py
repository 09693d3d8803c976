"""`Route.replan`: a route that remembers its way round."""

import random
from itertools import islice

import numpy as np
import pytest

import figure8
from figure8.motion.states import separation
from figure8.planners import shortest
from figure8.stability import misread, route_distance, uniform_queries
from figure8.stability.driving import arrives, drive, lagging

from .support import PLANNERS, TRACKS, validate

CASES = [*((name, 2) for name in PLANNERS), *(("steady", n) for n in (1, 2, 3, 5)), ("shortest", 3)]
every_case = pytest.mark.parametrize("planner, robots", CASES)
SOME = ["eight", "circle", "segment", "y", "dumbbell", "k4", "random 3", "in millimetres"]


def routes(name, planner, robots, count):
    """With room between the robots for errors of a hundredth of the shortest run."""
    track = TRACKS[name]
    roomy = (
        query
        for query in uniform_queries(track.network, 0, robots)
        if separation(track.network, query).min() > 0.1 * track.max_clearance
    )
    return [figure8.plan(*query, planner, track=track) for query in islice(roomy, count)]


@every_case
@pytest.mark.parametrize("name", SOME)
@pytest.mark.slow
def test_a_small_error_moves_the_route_a_little(name, planner, robots):
    rng, error = random.Random(0), TRACKS[name].max_clearance / 50
    for route in routes(name, planner, robots, 4):
        tight = route.replan()
        assert planner == "paper" or route_distance(route, tight) < 1e-7 * error
        ends = misread(route.network, [route.start, route.goal], error, rng)
        moved = route.replan(*ends)
        assert (moved.fresh, moved.instruction, moved.reach) == (False, None, None)
        assert route_distance(tight, moved) <= 10 * error
        validate(moved, *ends, min(*separation(route.network, ends), moved.clearance))


@pytest.mark.parametrize("planner, robots", [case for case in CASES if case[0] != "paper"])
@pytest.mark.parametrize("name", SOME)
def test_robots_that_have_driven_part_of_the_route_have_the_rest_left(name, planner, robots):
    for route in routes(name, planner, robots, 3):
        if separation(route.network, [route.start, route.goal]).min() >= route.clearance:
            for t in (0.3, 0.8, 1):
                rest = route.replan(start=route.at(t))
                assert not rest.fresh
                assert rest.duration == pytest.approx((1 - t) * route.duration, abs=1e-9)


def test_it_keeps_the_way_round_where_a_fresh_plan_jumps():
    route = figure8.plan("A0.49,B0.5", "B0.2,B0.6", "shortest")
    assert route_distance(route, figure8.plan("A0.51,B0.5", route.goal, "shortest")) > 0.4
    assert route_distance(route, route.replan(start="A0.51,B0.5")) < 0.03


def lap_longer(slack=None):
    route, fresh = figure8.plan("A0.1,B0.5", "A0.2,B0.5", "shortest"), []
    for turn in np.linspace(0.2, 1.2, 21)[1:]:
        route = route.replan(goal=(turn % 1, 1.5), slack=slack)
        fresh.append(route.fresh)
    return route, fresh


def test_a_goal_carried_round_a_loop_leaves_the_route_a_lap_longer():
    route, fresh = lap_longer()
    assert (route.duration, any(fresh)) == (pytest.approx(1.1), False)
    # The route comes by A0.12 twice, and the robot is taken to be on its first lap.
    assert route.replan(start="A0.12,B0.5").duration == pytest.approx(1.08)


@pytest.mark.parametrize("slack", [0, 0.25, "1/4"])
def test_with_slack_a_fresh_plan_takes_over_once(slack):
    route, fresh = lap_longer(slack)
    assert (route.duration, sum(fresh)) == (pytest.approx(0.1), 1)
    assert fresh.index(True) == (10 if slack else 8)  # at A0.75, which saves 0.3, or A0.65


@pytest.mark.parametrize("planner", ["paper", "steady", "shortest"])
@pytest.mark.parametrize(
    "ends",
    [{"start": "A0.4,A0.3"}, {"goal": "A0.7,A0.6"}, {"goal": "B0.5,A0.7"}],
    ids=["swapped", "swapped goals", "far"],
)
def test_what_cannot_be_joined_safely_is_planned_afresh(planner, ends):
    query = {"start": "A0.3,A0.4", "goal": "A0.6,A0.7", "planner": planner}
    route, fresh = figure8.plan(**query).replan(**ends), figure8.plan(**query | ends)
    assert route.fresh
    assert (route.instruction, route.clearance) == (fresh.instruction, fresh.clearance)
    assert route_distance(route, fresh) < 1e-12


def test_a_fresh_plan_falls_back_on_steady_at_the_limit_of_work(monkeypatch):
    route = figure8.plan("A0.2,A0.5,A0.8", "A0.3,A0.6,A0.9", "shortest")
    monkeypatch.setattr(shortest, "MAX_WORK", 3)
    assert route.replan(goal="A0.8,A0.5,A0.2").planner == "steady"


@pytest.mark.parametrize("third", ["", ",B0.5"])
@pytest.mark.parametrize("order", [slice(None), slice(None, None, -1)], ids=["kept", "swapped"])
def test_a_robot_that_slips_too_close_waits_for_the_one_in_front(third, order):
    route = figure8.plan("A0.1,A0.2" + third, "A0.55,A0.65" + third, "shortest")
    for _ in range(8):
        state = route.at(0.02)
        state[:2] = (state[:2] + (0.02, -0.02))[order]
        route = route.replan(start=state)
        assert route.min_separation >= 0.06 - 1e-9
        later = route.at(0.04 / route.duration)
        assert separation(route.network, later) >= 0.1 - 1e-9
        assert route.fresh or min(later[:2]) == pytest.approx(min(state[:2]))
        route = route.replan(start=later)


def test_a_robot_at_half_speed_does_not_stall_the_drive():
    route = figure8.plan("B0.1,B0.9", "A0.8,A0.3", "steady")
    *_, last = states = list(lagging(route, [0.5, 1]))
    assert last == route.goal and len(states) * 0.01 <= route.duration + 0.02


@pytest.mark.slow
@pytest.mark.parametrize("speed", [0.5, 0.15])
@pytest.mark.parametrize(
    "name, planner, robots",
    [("eight", "paper", 2), ("eight", "steady", 3), ("y", "steady", 4), ("circle", "steady", 4)],
)
def test_drives_arrive_whichever_robot_lags(name, planner, robots, speed):
    for slow, route in enumerate(routes(name, planner, robots, 3)):
        speeds = np.where(np.arange(robots) == slow % robots, speed, 1)
        states = list(lagging(route, speeds))
        assert states[-1] == route.goal
        assert separation(route.network, states).min() > min(route.min_separation, 0.1) / 2


def test_a_robot_that_has_stopped_is_not_run_into():
    route = figure8.plan("A0.1,B0.1", "C0.5,C0.3", "shortest", track="y")
    route = route.replan(start="C0.001,B0.101")  # the first has just passed the junction
    for _ in range(20):
        route = route.replan(start=[route.start[0], route.at(0.02 / route.duration)[1]])
        assert separation(route.network, route.start) >= 0.08 - 1e-9


@pytest.mark.slow
@pytest.mark.parametrize("name", SOME)
def test_regaining_the_clearance_never_brings_a_packed_crowd_closer(name):
    track, rng = TRACKS[name], random.Random(0)
    network, clearance = track.network, track.network.clearance_limit(5)
    for query in islice(uniform_queries(network, 0, 5), 6):
        route = figure8.plan(*query, clearance=clearance, track=track)
        for t in np.linspace(0.05, 0.95, 10):
            state = misread(network, route.at(t), 0.4 * route.min_separation, rng)
            least = min(*separation(network, [state, route.goal]), clearance)
            validate(route.replan(start=state), state, route.goal, least)


@pytest.mark.slow
@every_case
@pytest.mark.parametrize("name", ["eight", "y", "dumbbell"])
def test_every_drive_arrives(name, planner, robots):
    rng = random.Random(0)
    assert all(arrives(route, 0.01, rng) for route in routes(name, planner, robots, 2))


def test_the_same_drives_fail_without_memory():
    rng, planned = random.Random(0), routes("eight", "paper", 2, 3)
    assert not all(arrives(route, 0.01, rng, memory=False) for route in planned)


@pytest.mark.parametrize("memory", [False, True])
@pytest.mark.parametrize("name", ["eight", "segment"])
def test_robots_on_a_drive_never_pass_through_each_other(name, memory):
    route = figure8.plan("A0.3,A0.31", "A0.6,A0.61", "direct", track=name)
    drives = [list(drive(route, 0.01, random.Random(seed), memory)) for seed in range(8)]
    assert all(first < second for states in drives for first, second in states)
    assert any(states[-1] != route.goal for states in drives)


def test_a_crowd_arrives_at_a_goal_that_is_closer_than_the_clearance_it_kept():
    start = np.arange(1, 8) / 8
    route = figure8.plan(start, [0.9, 0.5, 0.3, 0.89, 0.1, 0.7, 0.88], track="y")
    assert arrives(route, 0, random.Random(0))


@pytest.mark.parametrize(
    "options, error, cause",
    [
        ({"start": "A0.1,A0.2"}, figure8.PositionError, "^start .* 2 positions for 3 robots"),
        ({"goal": "A0.1,A0.2,A0.2"}, figure8.CollisionError, "^goal .* the square and the disc"),
        ({"goal": "A0.1,A0.3,A0.2"}, figure8.UnreachableError, "cannot pass"),
        *(({"slack": s}, figure8.OptionError, "slack") for s in (-1, np.nan, "some", True)),
    ],
)
def test_bad_input_is_refused(options, error, cause):
    with pytest.raises(error, match=cause):
        figure8.plan("A0.1,A0.2,A0.3", "A0.5,A0.6,A0.7", track="circle").replan(**options)
