"""Robots that each plan from their own reading."""

from collections import Counter
from itertools import islice

import numpy as np
import pytest

import figure8
from figure8.motion.states import displacement, separation
from figure8.stability.readings import (
    Outcome,
    carry_out,
    plan_alone,
    plan_with_a_number,
    random_trips,
)

EIGHT = figure8.Track("eight")
ACROSS_A_JUMP = np.array([[(0.245, 0.75), (0.75, 0.25)], [(0.255, 0.75), (0.75, 0.25)]])


def test_readings_on_either_side_of_a_jump_end_head_on():
    attempt = plan_alone(ACROSS_A_JUMP, "shortest", EIGHT)
    assert attempt.outcome is Outcome.CRASHED
    # The triangle goes clockwise and the square counterclockwise, so they meet at the centre.
    assert EIGHT.network.distance(attempt.motion.goal, 0).max() < 0.01
    assert separation(EIGHT.network, attempt.motion.goal) < 1e-9


def test_the_same_readings_arrive_once_a_number_is_called():
    attempt = plan_with_a_number(ACROSS_A_JUMP, 0.01, EIGHT)
    assert attempt.outcome is Outcome.ARRIVED
    assert attempt.motion.goal == pytest.approx((0.75, 0.25))
    assert [route.instruction for route in attempt.plans] == [1, 1]


def test_robots_wait_when_the_error_is_too_large():
    outcomes = [plan_with_a_number(ACROSS_A_JUMP, e, EIGHT).outcome for e in (0.024, 0.025)]
    assert outcomes == [Outcome.ARRIVED, Outcome.WAITED]


def test_robots_that_are_at_their_goals_stay_there():
    route = figure8.plan("A0.2,B0.3", "A0.2,B0.3", "shortest")
    attempt = carry_out([route, route])
    assert (attempt.outcome, attempt.motion.duration) == (Outcome.ARRIVED, 0)


@pytest.mark.parametrize("name", ["eight", "dumbbell"])
def test_each_robot_is_where_its_own_plan_has_it_and_a_crash_is_found_exactly(name):
    track, crashes = figure8.Track(name), 0
    for _, readings in islice(random_trips(track, 0.05), 80):
        attempt = plan_alone(readings, "paper", track)
        longest = max(route.duration for route in attempt.plans)

        def places(times, plans=attempt.plans):
            own = (p.at(np.minimum(times / p.duration, 1))[:, r] for r, p in enumerate(plans))
            return np.column_stack(list(own))

        driven = places(np.linspace(0, attempt.motion.duration, 30))
        if attempt.motion.duration == pytest.approx(longest):  # no time when both stood still
            assert displacement(track.network, attempt.motion.sample(30), driven).max() < 1e-9
        nearest = separation(track.network, places(np.linspace(0, longest, 4001))).min()
        if attempt.outcome is Outcome.CRASHED:
            crashes += 1
            assert nearest <= longest / 4000
        else:
            assert nearest >= attempt.motion.min_separation - 1e-9 > 0
    assert crashes


@pytest.mark.slow
def test_with_a_number_nobody_crashes_where_alone_some_do():
    alone = []
    for _, readings in islice(random_trips(EIGHT, 0.01), 1500):
        outcome = plan_with_a_number(readings, 0.01, EIGHT).outcome
        assert outcome is not Outcome.CRASHED
        if outcome is Outcome.ARRIVED:
            alone.append(plan_alone(readings, "steady", EIGHT).outcome)
    assert len(alone) > 1400
    assert alone.count(Outcome.CRASHED) >= 8


def test_three_robots_crash_only_alone_and_stop_where_they_first_meet():
    crashed = 0
    for _, each in islice(random_trips(EIGHT, 0.01, robots=3), 150):
        assert plan_with_a_number(each, 0.01, EIGHT).outcome is not Outcome.CRASHED
        attempt = plan_alone(each, "steady", EIGHT)
        if attempt.outcome is Outcome.CRASHED:
            crashed += 1
            apart = separation(EIGHT.network, attempt.motion.sample(200))
            assert apart[-1] < 1e-9 < apart[:-1].min()
    assert crashed


@pytest.mark.slow
def test_six_robots_with_a_number_seldom_wait_and_never_crash():
    trips = islice(random_trips(EIGHT, 0.01, robots=6), 200)
    outcomes = Counter(plan_with_a_number(each, 0.01, EIGHT).outcome for _, each in trips)
    assert outcomes[Outcome.CRASHED] == 0 and outcomes[Outcome.WAITED] < 30
