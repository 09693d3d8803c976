"""`Route.passes`: whose turn it is at each junction."""

import json
from itertools import islice

import numpy as np
import pytest

import figure8
from figure8.motion.itinerary import passes_along
from figure8.motion.legs import coarsened, on_branches
from figure8.stability import uniform_queries

from .support import TRACKS


def turns(route):
    return [(row["robot"], row["vertex"], row["after"]) for row in route.passes()]


def test_two_robots_that_swap_on_one_arm_take_turns():
    route = figure8.plan("A0.3,A0.6", "A0.6,A0.3", "shortest", track="y")
    assert turns(route) == [(1, "a", None), (2, "a", 1), (1, "a", 2), (2, "a", 1)]
    assert [row["time"] for row in route.passes()[1:3]] == pytest.approx([0.6, 0.7])
    assert json.loads(json.dumps(route.passes())) == route.passes()


@pytest.mark.parametrize(
    "track, start, goal, expected",
    [
        ("a-b b-c c-d c-e", "@a", "@e", [(1, "c", None)]),  # b is no junction, nor is a dead end
        ("segment", "@a", "@b", []),
        ("circle", "A0.9", "A0.1", [(1, "a", None)]),
        ("y", "@a,B0.5", "A0.5,@a", [(1, "a", None), (2, "a", 1)]),
        ("y", "@a,B0.5", "@a,B0.7", []),
    ],
)
def test_which_vertices_and_robots_get_rows(track, start, goal, expected):
    assert turns(figure8.plan(start, goal, "shortest", track=track)) == expected


def test_a_lap_in_one_leg_is_another_pass():
    route = figure8.plan("B0.1", "A0.1", "shortest")
    for turn in (0.4, 0.7, 0.95, 1.1):
        route = route.replan(goal=turn % 1)
    assert turns(route) == [(1, "centre", None), (1, "centre", 1)]


def test_every_reading_of_a_guaranteed_route_has_the_same_turns():
    mine, yours = (
        figure8.plan(f"{near},B0.3", "A0.4,A0.7", "steady", instruction=2, error=0.01)
        for near in ("A0.005", "B0.005")
    )
    assert turns(mine) == turns(yours) == [(1, "centre", None), (2, "centre", 1)]


@pytest.mark.parametrize("planner, robots", [("paper", 2), ("direct", 2), ("steady", 4)])
@pytest.mark.parametrize("name", ["eight", "dumbbell", "random 3", "in millimetres"])
def test_the_rows_are_true_of_the_motion_and_hold_its_itinerary(name, planner, robots):
    track = TRACKS[name]
    network = track.network
    for query in islice(uniform_queries(network, 0, robots), 10):
        route, latest = figure8.plan(*query, planner, track=track), {}
        rows = route.passes()
        assert (np.diff([row["time"] for row in rows]) >= 0).all()
        for row in rows:
            place = route.at(row["time"] / route.duration)[row["robot"] - 1]
            assert network.distance(place, -network.numbers[row["vertex"]]) <= network.tolerance
            assert row["after"] == latest.get(row["vertex"])
            latest[row["vertex"]] = row["robot"]
        if planner != "paper":  # which also rests on junctions, and turns back there
            start, goal = (on_branches(network, end) for end in query)
            itinerary = passes_along(start, coarsened(network.branches, route.legs), goal)
            assert sorted(row["robot"] - 1 for row in rows) == sorted(p.robot for p in itinerary)
