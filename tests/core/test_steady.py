"""`steady`: instructions that overlap, for any number of robots."""

import random
from itertools import islice

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import figure8
from figure8.motion.queues import after, along, queues_of
from figure8.motion.sorting import sorted_out
from figure8.motion.states import edge_points_of, separation
from figure8.planners.cover import most_instructions
from figure8.stability import misread, route_distance, uniform_queries

from .support import TRACKS, crowds, driven, random_track, validate

every_track = pytest.mark.parametrize("track", TRACKS.values(), ids=TRACKS)


def some_queries(track, robots, count, seed=0):
    return np.array(list(islice(uniform_queries(track.network, seed, robots), count)))


@pytest.mark.parametrize(
    "start, goal, instruction, reach",
    [
        ("A0.4,B0.5", "B0.5,A0.45", 1, 0.2),  # nobody is near the centre
        ("A0.05,B0.5", "B0.5,A0.45", 2, 0.2),  # somebody is, at one end
        ("A0.05,B0.5", "B0.5,A0.9", 3, 0.2),  # somebody is, at both
        ("A0.4,A0.42,B0.1", "B0.5,A0.45,B0.3", 3, 0.01),  # more could swap two robots
    ],
)
def test_worked_instructions(start, goal, instruction, reach):
    route = figure8.plan(start, goal, "steady")
    assert (route.instruction, route.reach) == (instruction, pytest.approx(reach))


def test_it_is_the_default_but_for_two_robots_and_alone_has_a_reach():
    states = ["A0.2", "A0.2,A0.5", "A0.2,A0.5,A0.8"]
    assert [figure8.plan(s, s).planner for s in states] == ["steady", "paper", "steady"]
    assert figure8.plan(states[1], states[1], "shortest").reach is None


@every_track
def test_routes_are_sound_and_use_few_instructions(track):
    network = track.network

    @settings(max_examples=settings().max_examples // 10)
    @given(st.sampled_from([1, 2, 3, 5]).flatmap(lambda n: crowds(track, n)), st.floats(0.05, 1))
    def check(query, fraction):
        robots = len(query[0])
        clearance = fraction * network.clearance_limit(robots)
        route = figure8.plan(*query, "steady", clearance, track)
        validate(route, *query, min(*separation(network, query), clearance))
        junctions = network.junctions or len(network.branches.coarse.half_edges) == 1
        assert 1 <= route.instruction <= 2 * min(robots, junctions) + 1
        assert route.instruction <= most_instructions(network.branches.coarse, robots)
        assert route.reach > 0
        batch = figure8.plan_many(query[:1], query[1:], "steady", clearance, track)
        assert batch.instruction[0] == route.instruction
        assert batch.duration[0] == pytest.approx(route.duration, abs=network.tolerance)
        assert figure8.plan(query[0], query[0], "steady", track=track).duration == 0

    check()


@pytest.mark.slow
@pytest.mark.parametrize("robots", [8, 12, 20])
@every_track
@pytest.mark.representative(
    "eight-20", "segment-20", "circle-12", "y-20", "dumbbell-12", "k5-8", "random 2-12", "tiny-8"
)
def test_a_crowd_always_gets_a_sound_route(track, robots):
    for query in some_queries(track, robots, 2):
        route = figure8.plan(*query, track=track)
        validate(route, *query, min(*separation(track.network, query), route.clearance))


@pytest.mark.parametrize("name", ["eight", "y", "circle", "theta"])
def test_twelve_robots_that_fill_one_run_keep_the_whole_clearance(name):
    start = np.arange(12) / 12 + 1 / 24
    goal = np.roll(start, 5) if name == "circle" else start[::-1]
    validate(figure8.plan(start, goal, track=name), start, goal, 1 / 12)


@pytest.mark.parametrize("seed", range(30))
def test_sorting_out_makes_only_possible_passes_and_ends_at_the_goal(seed):
    graph, rng = random_track(seed).network.branches.coarse, np.random.default_rng(seed)
    for robots in (1, 2, 4, 7, 10) if graph.junctions else ():
        ends = graph.spread(rng.random((2, robots)) * rng.choice([0.3, 1]))
        start, goal = (edge_points_of(graph, end) for end in ends.tolist())
        queues = queues_of(start)
        for step in sorted_out(graph, start, goal, 0.01):
            assert along(queues, step.half_edge_in)[0] == step.robot
            assert graph.vertex_of[step.half_edge_in] == graph.vertex_of[step.half_edge_out]
            queues = after(queues, step)
        assert queues == queues_of(goal)


@pytest.mark.slow
@pytest.mark.parametrize("robots", [1, 2, 3, 6])
@every_track
def test_a_reading_within_reach_moves_the_route_by_at_most_ten_times_its_error(track, robots):
    network, rng = track.network, random.Random(0)
    for query in some_queries(track, robots, 25 if robots < 6 else 8):
        mine = figure8.plan(*query, "steady", track=track)
        for error in (0.999 * mine.reach, 0.05 * mine.reach):
            ends = misread(network, query, error, rng)
            yours = figure8.plan(*ends, "steady", track=track, instruction=mine.instruction)
            assert yours.instruction == mine.instruction
            assert route_distance(mine, yours) <= 10 * error, (mine, yours)


@pytest.mark.parametrize("robots", [1, 2, 4])
@pytest.mark.parametrize("name", ["eight", "circle", "lollipop", "theta", "h", "random 3"])
def test_the_route_holds_as_an_end_crosses_a_junction_onto_any_half_edge(name, robots):
    track = TRACKS[name]
    network, queries = track.network, uniform_queries(track.network, 1, robots)
    for vertex, half_edges in enumerate(network.half_edges):
        for ends in (slice(0, 1), slice(1, 2), slice(0, 2)):
            query = next(queries)
            query[ends, 0] = -vertex
            if name == "circle":  # in one order at both ends
                query.sort()
            route = figure8.plan(*query, "steady", track=track)
            for half_edge in half_edges:
                query[ends, 0] = half_edge // 2 + abs(half_edge % 2 - 1e-7)
                nudged = figure8.plan(*query, "steady", track=track, instruction=route.instruction)
                assert route_distance(route, nudged) < 1e-5


def test_one_close_pair_does_not_make_a_whole_crowd_sensitive():
    """Were the clearance that pair's distance, every wait in a long sort would change with it."""
    start = np.array([0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.92])
    goal = start[[3, 7, 0, 9, 5, 1, 8, 2, 6, 4]]
    mine = figure8.plan(start, goal, track="y")
    start[-2:] += 0.005, -0.005
    assert (
        route_distance(mine, figure8.plan(start, goal, track="y", instruction=mine.instruction))
        <= 0.05
    )


def test_without_the_number_two_readings_can_get_different_routes():
    mine, yours = (figure8.plan(f"A{u},B0.5", "B0.5,A0.45", "steady") for u in (0.774, 0.776))
    assert (mine.instruction, yours.instruction) == (1, 2)
    assert route_distance(mine, yours) > 0.1
    assert (
        route_distance(mine, figure8.plan(yours.start, yours.goal, "steady", instruction=1)) < 0.01
    )


@pytest.mark.parametrize("value", [2, 2.0, " 2 ", np.int8(2)])
def test_an_instruction_is_any_kind_of_whole_number(value):
    assert figure8.plan("A0.4,B0.5", "B0.5,A0.45", "steady", instruction=value).instruction == 2


@pytest.mark.parametrize(
    "planner, value, cause",
    [
        ("steady", 1, "instruction 1 does not cover this query; choose from 2, 3"),
        ("steady", 4, "does not cover"),
        *(("steady", value, "whole number") for value in (0, -1, 1.5, "two", True, np.nan, np.inf)),
        ("paper", 2, "only the planner steady"),
        ("shortest", 2, "only the planner steady"),
    ],
)
def test_a_bad_instruction_is_refused(planner, value, cause):
    with pytest.raises(figure8.OptionError, match=cause):
        figure8.plan("A0,B0.5", "B0.5,A0.45", planner, instruction=value)


def test_a_gap_of_rounding_error_is_no_gap():
    with pytest.raises(figure8.OptionError, match="choose from 1, 3"):
        figure8.plan("A0.1,B0.5", "B0.9,A0.5", "steady", instruction=2)


def test_robots_that_are_in_nobodys_way_stay_still():
    parked = "C0.3,C0.5,C0.7,E0.2,F0.6"
    route = figure8.plan(f"A0.3,A0.6,{parked}", f"A0.6,A0.3,{parked}", track="k4")
    assert driven(route)[2:] == [0] * 5


@pytest.mark.slow
@pytest.mark.parametrize("robots, most", [(2, 1.5), (3, 1.45)])
def test_its_stretch_on_the_figure_eight(robots, most):
    ends = some_queries(TRACKS["eight"], robots, 5000).swapaxes(0, 1)
    steady, best = (figure8.plan_many(*ends, p).duration.sum() for p in ("steady", "shortest"))
    assert best <= steady <= most * best
