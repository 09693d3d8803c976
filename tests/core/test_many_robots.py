"""Any number of robots: exact routes, and the paths that follow an itinerary."""

import random
import tracemalloc
from unittest.mock import Mock

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import figure8
from figure8.motion import sorting
from figure8.motion.legs import Leg
from figure8.motion.path import Path
from figure8.motion.search import quickest
from figure8.motion.spreading import spread
from figure8.motion.states import edge_points_of, kept_clearance, least_apart, separation, state_of
from figure8.motion.timetable import least_duration, tight_legs
from figure8.pair.string import taut_string
from figure8.planners import shortest, taut
from figure8.time_slices import finish
from figure8.tracks.gallery import NAMES
from tests.grids import grid_with_a_dead_end, least_moves, track_graph

from .support import TRACKS, crowds, driven, random_track, validate

every_track = pytest.mark.parametrize("track", TRACKS.values(), ids=TRACKS)


@pytest.mark.parametrize(
    "track, start, goal, duration",
    [
        ("eight", "A0.2", "B0.9", 0.3),
        ("eight", "A0.2,A0.5,A0.8", "A0.8,A0.5,A0.2", 0.6),
        ("y", "A0.2,A0.5,A0.8", "A0.8,A0.5,A0.2", 1.7),
        ("dumbbell", "A0.5,B0.5,C0.5", "C0.5,B0.5,A0.5", 3.1),
        ("eight", "A0.2,A0.4,A0.6,A0.8", "A0.4,A0.8,A0.2,A0.6", 0.9),
        ("eight", "A0.2,A0.5,A0.8,B0.3,B0.7", "B0.7,A0.8,B0.3,A0.5,A0.2", 0.9),
    ],
)
def test_worked_durations(track, start, goal, duration):
    route = figure8.plan(start, goal, "shortest", track=track)
    assert route.duration == pytest.approx(duration)
    assert route.sample(200).shape == (200, start.count(",") + 1)
    validate(route, route.start, route.goal, 0.1)


def on_a_grid(name, robots, steps, gap):
    track = TRACKS[name] if isinstance(name, str) else random_track(name, lengths=(1, 1, 4 / 3))
    return pytest.param(track, robots, steps, gap, id=f"{robots} on {name}, {gap}/{steps}")


@pytest.mark.slow
@pytest.mark.parametrize(
    "track, robots, steps, gap",
    [
        *(on_a_grid(name, 3, 3, 1) for name in [*NAMES, *range(1, 6)]),
        *(on_a_grid(name, 3, 7, gap) for name in ("eight", "y", "theta") for gap in (1, 2)),
        *(on_a_grid(name, 4, 4, 1) for name in ("circle", "eight", "y", "lollipop", "dumbbell")),
        on_a_grid("eight", 1, 8, 1),
    ],
)
@pytest.mark.representative(
    "3 on segment, 1/3",
    "3 on circle, 1/3",
    "3 on k4, 1/3",
    "3 on 3, 1/3",
    "3 on eight, 2/7",
    "3 on y, 1/7",
    "4 on lollipop, 1/4",
    "1 on eight, 1/8",
)
def test_shortest_equals_exhaustive_search_on_a_grid(track, robots, steps, gap):
    graph, rng = track_graph(steps, track.edges), random.Random(0)
    for _ in range(2 if len(graph) < 18 and robots < 4 else 1):
        while separation(track.network, start := rng.sample(list(graph), robots)) < (
            (gap - 0.5) / steps
        ):
            pass
        moves = least_moves(graph, gap, tuple(start))
        for goal in rng.choices(list(moves), k=25):
            route = figure8.plan(start, goal, "shortest", gap / steps, track)
            assert route.duration * steps == pytest.approx(moves[goal], abs=1e-9)
            validate(route, start, goal, gap / steps)


@every_track
def test_shortest_routes_are_sound_and_as_quick_backwards(track):
    network = track.network

    @settings(max_examples=settings().max_examples // 12)
    @given(st.sampled_from([1, 3]).flatmap(lambda n: crowds(track, n)), st.floats(0.05, 1))
    def check(query, fraction):
        clearance = fraction * network.clearance_limit(len(query[0]))
        route = figure8.plan(*query, "shortest", clearance, track)
        validate(route, *query, min(*separation(network, query), clearance))
        back = figure8.plan_many(query[1:], query[:1], "shortest", clearance, track)
        assert back.duration[0] == pytest.approx(route.duration, abs=network.tolerance)

    check()


@every_track
@pytest.mark.slow
def test_the_timetable_takes_as_long_as_the_taut_string(track):
    graph, rng = track.network.branches.coarse, np.random.default_rng(0)
    for _ in range(20 if graph.junctions else 0):
        start, goal = (
            edge_points_of(graph, end) for end in graph.spread(rng.random((2, 2))).tolist()
        )
        gap = kept_clearance(graph, start, goal, track.max_clearance)
        query = graph, start, goal, quickest(graph, start, goal, gap), gap
        for pace in (tight_legs, taut_string):
            path = Path(graph, state_of(graph, start), state_of(graph, goal), pace(*query))
            assert path.duration == pytest.approx(least_duration(*query))
            validate(path, path.start, path.goal, gap)


def test_a_robot_is_pushed_only_as_far_as_the_others_need():
    # The first two swap by the only free half-edges, so the square goes 0.1 into B and the disc
    # 0.2.
    route = figure8.plan("A0.3,A0.4,B0.12,C0.9", "A0.4,A0.3,B0.12,C0.9", "shortest", track="y")
    assert driven(route)[2:] == pytest.approx([2 * (0.2 - 0.12), 0])


@pytest.mark.parametrize("name", ["eight", "theta", "k4", "dumbbell"])
def test_robots_that_meet_nobody_drive_no_further_than_they_must(name):
    network, rng, seen = TRACKS[name].network, np.random.default_rng(1), 0
    for start, goal in network.spread(rng.random((60, 2, 3))):
        alone = [
            figure8.plan([u], [v], "shortest", track=name) for u, v in zip(start, goal, strict=True)
        ]
        times = np.linspace(0, 4, 801)
        states = np.hstack([r.at(np.minimum(times / r.duration, 1)) for r in alone])
        if separation(network, states).min() > 0.11:
            seen += 1
            route = figure8.plan(start, goal, "shortest", track=name)
            assert driven(route) == pytest.approx([r.duration for r in alone])
    assert seen >= 3


def test_shortest_stops_at_its_limit_and_points_to_steady(monkeypatch):
    monkeypatch.setattr(shortest, "MAX_WORK", 24_000)
    start = np.arange(12) / 6 + 0.05
    with pytest.raises(figure8.WorkLimitError, match=r"12 robots .* 2,000 passes.* steady"):
        figure8.plan(start, start[np.arange(12) * 5 % 12], "shortest")


@pytest.mark.parametrize("junction", [(0, 0), (5, 5)])
def test_a_robot_with_time_to_spare_does_not_make_the_search_wander(monkeypatch, junction):
    monkeypatch.setattr(shortest, "MAX_WORK", 20_000)
    query = "A0.2,A0.6", "A0.6,A0.2", "shortest"
    assert figure8.plan(*query, track=grid_with_a_dead_end(junction)).duration == pytest.approx(
        72.1
    )


def test_two_robots_have_a_work_limit_too(monkeypatch):
    track, query = figure8.Track(grid_with_a_dead_end((3, 4))), ((0.2, 0.6), (0.6, 0.2))
    monkeypatch.setattr(shortest, "MAX_WORK", 100)
    with pytest.raises(figure8.WorkLimitError, match=r"2 robots .* 50 passes"):
        figure8.plan(*query, "shortest", track=track)

    # Past its limit, taut sorts the robots instead, and so does direct.
    monkeypatch.setattr(taut, "_WORK_LIMIT", 50)
    monkeypatch.setattr(sorting, "sorted_out", sort := Mock(wraps=sorting.sorted_out))
    for count, planner in enumerate(("taut", "direct"), 1):
        validate(figure8.plan(*query, planner, track=track), *query, 0.1)
        assert sort.call_count == count


@every_track
def test_spreading_gives_the_gap_and_brings_nobody_closer_on_the_way(track):
    graph = track.network.branches.coarse

    @settings(max_examples=settings().max_examples // 10)
    @given(st.integers(2, 8), st.integers(0, 10**6), st.floats(0.1, 1))
    def check(robots, seed, fraction):
        rng, gap = np.random.default_rng(seed), fraction * min(graph.lengths) / robots
        crowd = graph.move(0, rng.uniform(-1, 1, robots) * min(graph.lengths), rng.random(robots))
        edge_points = edge_points_of(graph, crowd.tolist())
        if (before := least_apart(graph, edge_points)) > graph.tolerance:
            moved = spread(graph, edge_points, gap)
            assert least_apart(graph, moved) >= gap - graph.tolerance
            assert (
                Leg.joining(edge_points, moved).min_separation(graph)
                >= min(before, gap) - graph.tolerance
            )
            assert (
                Leg.joining(edge_points, moved).duration(graph)
                <= (robots - 1) * max(gap - before, 0) + graph.tolerance
            )

    check()


def test_spreading_does_not_ask_which_half_edge_a_robot_on_the_vertex_is_on():
    graph = TRACKS["y"].network
    found = [
        spread(graph, ((half_edge, 0.0), (0, 0.03), (0, 0.04), (1, 0.05)), 0.1)
        for half_edge in range(3)
    ]
    assert {state_of(graph, edge_points) for edge_points in found} == {(0, 0.1, 0.2, 1.1)}


def test_a_search_in_time_slices_finds_the_same_route_and_is_not_bound_by_patience():
    query = "A0.2,A0.5,A0.8,B0.3,B0.7", "B0.7,A0.8,B0.3,A0.5,A0.2", "shortest"
    route = figure8.plan(*query)
    planner = shortest.Shortest(route.track.space(len(route.start)))
    with shortest.work_limit(100):
        with pytest.raises(figure8.WorkLimitError, match="20 passes"):
            figure8.plan(*query)
        assert list(planner.plan_in_slices(route.start, route.goal, 0.1))
        planned = finish(planner.plan_in_slices(route.start, route.goal, 0.1))
    assert tuple(planned.legs) == route.legs == figure8.plan(*query).legs


def test_sampling_many_robots_needs_little_more_memory_than_its_result():
    start = np.arange(1, 21) / 21
    route = figure8.plan(start, start + 1)
    tracemalloc.start()
    samples = route.sample(100_001)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 2 * samples.nbytes
    assert samples[::10_000] == pytest.approx(route.sample(11))
