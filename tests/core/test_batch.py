import tracemalloc

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import figure8
from figure8.planners import planner_for

from .support import PLANNERS, clearances, states, uniform


@pytest.mark.parametrize("planner", PLANNERS)
@settings(max_examples=settings().max_examples // 2)
@given(st.lists(st.tuples(states, states), min_size=1, max_size=12), clearances)
@pytest.mark.slow
def test_a_batch_agrees_with_single_plans(planner, queries, clearance):
    batch = figure8.plan_many(*zip(*queries, strict=True), planner, clearance)
    routes = [figure8.plan(*query, planner, clearance) for query in queries]
    assert batch.instruction.tolist() == [route.instruction for route in routes]
    np.testing.assert_allclose(batch.duration, [route.duration for route in routes], atol=1e-11)


@pytest.mark.parametrize("name", PLANNERS)
@pytest.mark.parametrize("first", [(0.2, 1.3), (0.0, 1.3), (1e-10, 0.5)])
def test_planning_each_row_gives_the_legs_of_single_plans(name, first):
    planner, (starts, goals) = planner_for(figure8.Track().space(2), name), uniform(100)
    starts[0] = first
    queries = zip(map(tuple, starts.tolist()), map(tuple, goals.tolist()), strict=True)
    single = [planner.plan(start, goal, 0.15) for start, goal in queries]
    assert list(planner.plan_each(starts, goals, 0.15)) == single


@pytest.mark.parametrize("planner", PLANNERS)
@pytest.mark.slow
@pytest.mark.representative("paper", "shortest")
def test_a_large_batch_needs_little_more_memory_than_its_input(planner):
    starts, goals = uniform(200_000 if planner == "direct" else 1_000_000)  # tracing slows it
    tracemalloc.start()
    batch = figure8.plan_many(starts, goals, planner)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 3 * (starts.nbytes + goals.nbytes)
    assert batch.duration[-1] == pytest.approx(
        figure8.plan(starts[-1], goals[-1], planner).duration
    )


@pytest.mark.parametrize(
    "row, error, cause",
    [
        ((0.3, 0.3), figure8.CollisionError, "collide"),
        ((1, 2), figure8.CollisionError, "centre"),
        ((np.nan, 1), figure8.PositionError, "not a number"),
        ((0.5, np.inf), figure8.PositionError, "out of range"),
        ((-0.1, 1), figure8.PositionError, "out of range"),
    ],
)
def test_a_bad_row_is_named_by_its_index(row, error, cause):
    starts, goals = uniform(10_000)
    goals[7321] = goals[9000] = row
    with pytest.raises(error, match=rf"goals\[7321\].*{cause}"):
        figure8.plan_many(starts, goals)


@pytest.mark.parametrize(
    "starts, cause",
    [
        ([0.1, 0.2], "shape"),
        ([[0.1, 0.2, 0.3]], "shape"),
        (None, "shape"),
        ([np.zeros((2, 2)), np.zeros((2, 3))], r"starts\[0\]"),
        (np.ma.array([[0.1, 0.2]], mask=[[0, 1]]), "masked"),
        ([[0.1, 0.2], [0.3]], r"starts\[1\].*missing"),
        ([[0.1, None]], r"starts\[0\].*not a number"),
        ([[0.1, 0.2]] * 2, "2 starts but 1 goals"),
        (np.broadcast_to([0.1, 0.2], (10_000_001, 2)), "limit"),
    ],
)
def test_arrays_of_the_wrong_form_are_refused(starts, cause):
    with pytest.raises(figure8.InputError, match=cause):
        figure8.plan_many(starts, [[0.1, 0.2]])


def test_rows_may_be_text_and_a_batch_may_be_empty():
    assert figure8.plan_many(["A0.1,A0.6"], [("A0.6", "A0.1")]).duration.tolist() == [
        pytest.approx(0.5)
    ]
    assert figure8.plan_many([], []).duration.shape == (0,)
