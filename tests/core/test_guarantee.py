"""`steady` with `error`: robots that share a number never meet. docs/guarantee.md has the proof."""

import json
import re
from itertools import islice, product

import numpy as np
import pytest

import figure8
from figure8 import export
from figure8.motion.order import in_order_of
from figure8.motion.states import displacement, separation
from figure8.stability import uniform_queries
from figure8.stability.readings import carry_out

from .support import TRACKS, validate

LONG_Y = "a-b:10 a-c:10 a-d:10"


def suggested(refusal, what):
    return re.search(rf"(?:; an|would a) {what} of ([-+.e\d]+)", str(refusal))[1]


def at_time(route, times):
    return route.at(np.minimum(times / (route.duration or 1), 1))


def furthest_apart(route, other):
    """How far apart two routes get at equal times. That is at the end of a leg."""
    times = np.concatenate([each.knots * each.duration for each in (route, other)])
    return displacement(route.network, at_time(route, times), at_time(other, times)).max()


def crowded_query(network, robots, clearance, rng):
    """Most robots are on or near a vertex, and often closer together than the clearance."""
    while True:
        shape = 2, robots
        vertices = -rng.integers(len(network.half_edges), size=(2, rng.choice([1, robots])))
        ways = rng.uniform(-1, 1, shape) * (rng.random(shape) < 0.9) * rng.choice([0.1, 0.5, 1])
        near = network.move(vertices, ways * clearance * robots, rng.random(shape))
        query = np.where(rng.random(shape) < 0.7, near, network.spread(rng.random(shape)))
        if separation(network, query).min() > clearance / 1000:
            return np.array([query[0], in_order_of(network, *query)])


def at_the_limit(query, clearance, track):
    """The caller's route, with the largest error that is accepted, to within a millionth."""
    reach = figure8.plan(*query, "steady", clearance, track).reach
    error = min(reach / 2, separation(track.network, query).min() / 6, clearance / 4) * (1 - 2e-6)
    return figure8.plan(*query, "steady", clearance, track, error=error)


@pytest.mark.parametrize("robots", [1, 2, 3, 5, 8])
@pytest.mark.parametrize("track", TRACKS.values(), ids=TRACKS)
@pytest.mark.slow
def test_each_plan_stays_within_the_error_of_the_true_one_so_nobody_meets(track, robots):
    network, rng = track.network, np.random.default_rng(robots)

    def off_by(error, query):  # at a corner of the range
        return network.move(
            query, error * rng.choice([-1, 1], query.shape), rng.random(query.shape)
        )

    for _ in range(12 if robots < 5 else 3):
        clearance = network.clearance_limit(robots) * rng.choice([1, 0.3])
        reading = crowded_query(network, robots, clearance, rng)
        mine = at_the_limit(reading, clearance, track)
        error, truth = mine.error, off_by(mine.error, reading)
        true, *others = (
            figure8.plan(*query, "steady", clearance, track, mine.instruction, error)
            for query in (truth, *(off_by(error, truth) for _ in range(robots - 1)))
        )
        validate(true, *truth, min(*separation(network, truth), clearance))
        for route in (mine, *others):
            assert furthest_apart(route, true) <= error + network.tolerance, (route, true)
        assert carry_out([mine, *others]).motion.min_separation > 2 * error


@pytest.mark.parametrize(
    "track, start, goal",
    [
        ("eight", "A0.005,B0.07", "B0.995,A0.07"),  # close, across the centre at both ends
        ("eight", "A0.2,A0.262", "A0.262,A0.2"),  # close, on one edge
        ("y", "A0.001,A0.07", "B0.07,C0.001"),
        ("circle", "A0.995,A0.07", "A0.93,A0.004"),
    ],
)
def test_two_robots_at_every_corner_of_their_errors(track, start, goal):
    mine = figure8.plan(start, goal, "steady", track=track, error=0.01)
    network, reading = mine.network, np.array([mine.start, mine.goal])
    for signs, turning in product(product([-1, 1], repeat=4), (0, 0.4, 0.8)):
        other = network.move(reading, 0.02 * np.reshape(signs, (2, 2)), turning)
        yours = figure8.plan(*other, "steady", 0.1, track, mine.instruction, 0.01)
        for plans in ([mine, yours], [yours, mine]):
            assert carry_out(plans).motion.min_separation > 0.02


@pytest.mark.parametrize(
    "start, goal",
    [
        ([0.001, 0.002, 1.74, 2.68, 2.37], [2.7, 0.13, 1.64, 2.43, 0.81]),
        ([0.001, 1.002, 0.2, 0.3, 0.4, 0.5], [0.4, 0.8, 0.1, 0.9, 0.6, 0.2]),
    ],
    ids=["on one edge", "across the junction"],
)
def test_two_close_robots_at_a_junction_do_not_make_the_route_steep(start, goal):
    mine = figure8.plan(start, goal, track="y", error=1e-4)
    for shifts in product([-2e-4, 2e-4], repeat=2):
        reading = [*np.add(start[:2], shifts), *start[2:]]
        yours = figure8.plan(reading, goal, track="y", error=1e-4, instruction=mine.instruction)
        assert furthest_apart(mine, yours) == pytest.approx(2e-4)


def test_a_large_reach_does_not_make_up_for_a_small_clearance():
    query = {"goal": "C0.3,A0.4", "planner": "steady", "track": LONG_Y}
    mine = figure8.plan("A0.3,C0.7", **query)
    yours = figure8.plan("A0.3,C0.72", instruction=mine.instruction, **query)
    assert (mine.reach, carry_out([mine, yours]).outcome) == (pytest.approx(1.5), "crashed")

    with pytest.raises(figure8.GuaranteeError, match=r"^the clearance 0.1 ") as refusal:
        figure8.plan("A0.3,C0.7", error=0.1, **query)
    query |= {"error": 0.1, "clearance": suggested(refusal.value, "clearance")}
    mine = figure8.plan("A0.3,C0.7", **query)
    yours = figure8.plan("A0.3,C0.72", instruction=mine.instruction, **query)
    assert carry_out([mine, yours]).outcome == "arrived"


@pytest.mark.parametrize(
    "start, goal, error, cause, works",
    [
        ("A0.2,B0.5", "B0.3,A0.6", 0.025, "^the clearance .* a clearance of 0.11$", "0.024"),
        ("A0.3,A0.36", "B0.3,A0.6", 0.01, "^this query .* start only 0.06 apart", "0.0099"),
        ("B0.3,A0.6", "A0.3,A0.33", 0.01, "^this query .* end only 0.03 apart", "0.0049"),
        ("A0.035,B0.07", "B0.3,A0.6", 0.01, "^this query .* reach of only 0.0175", "0.0087"),
        ("A0.2,B0.5", "B0.3,A0.6", 1e308, "^this query .* clearance 0.1 is too small", "0.024"),
    ],
)
def test_a_refusal_names_the_obstacle_and_an_error_that_works(start, goal, error, cause, works):
    with pytest.raises(figure8.GuaranteeError, match=cause) as refusal:
        figure8.plan(start, goal, "steady", error=error)
    assert suggested(refusal.value, "error") == works
    assert figure8.plan(start, goal, "steady", error=works).error == float(works)


def test_no_clearance_is_suggested_that_the_track_has_no_room_for():
    query = "A0.3,B0.5,C0.5", "B0.3,A0.6,C0.7", "steady", 0.1, "a-b:0.625 a-c:9 a-d:9"
    for error, ending in ((0.052, "a clearance of 0.2083333333"), (0.053, "that would")):
        with pytest.raises(figure8.GuaranteeError, match=f"{ending}$"):
            figure8.plan(*query, instruction=1, error=error)


def test_one_robot_needs_no_clearance():
    assert figure8.plan("A0.4", "B0.5", clearance=0.01, error=0.05).duration == pytest.approx(0.9)


def test_the_caller_takes_the_quickest_safe_instruction_and_reports_its_reach():
    query, clearance = ("A0.15,B0.45", "B0.4,A0.3", "steady"), 0.1
    routes = [figure8.plan(*query, clearance, instruction=k, error=0.01) for k in (1, 2, 3)]
    mine = figure8.plan(*query, error=0.01)
    assert mine.duration == min(route.duration for route in routes) < routes[1].duration
    assert mine.reach == figure8.plan(*query, instruction=mine.instruction).reach


@pytest.mark.parametrize("value", [0.01, "0.01", " 0,01 ", "1/100", "1%", np.float64(0.01)])
def test_an_error_is_typed_like_any_number_and_is_saved_with_the_route(value):
    route = figure8.plan("A0.2,B0.5", "B0.3,A0.6", "steady", error=value)
    assert route.error == json.loads(export.to_json(route))["error"] == 0.01
    assert route.replan().error is None


def test_the_caller_is_refused_if_another_reading_could_count_as_a_collision():
    with pytest.raises(figure8.GuaranteeError):
        figure8.plan("A0.3,A0.3000000015", "B0.3,A0.6", "steady", error=2.4e-10)


def test_exact_sensors_are_never_refused():
    assert figure8.plan("A0.2,A0.200001", "A0,B0.000001", "steady", error=0).error == 0


@pytest.mark.parametrize(
    "options, cause",
    [
        *(({"error": e}, "from 0 up") for e in (-0.01, np.nan, np.inf, "some", "", True, [0.01])),
        ({"planner": "paper"}, "only the planner steady takes an error"),
        ({"planner": "shortest"}, "only the planner steady takes an error"),
        ({"instruction": 4}, "does not cover"),
    ],
)
def test_bad_options_are_refused(options, cause):
    with pytest.raises(figure8.OptionError, match=cause):
        figure8.plan("A0.2,B0.5", "B0.3,A0.6", **{"planner": "steady", "error": 0.01} | options)


@pytest.mark.slow
def test_its_stretch_and_refusals_on_the_figure_eight():
    durations, served = [], []
    for query in islice(uniform_queries(TRACKS["eight"].network, 0, 2, 0.1), 3000):
        try:
            durations.append(figure8.plan(*query, "steady", error=0.01).duration)
        except figure8.GuaranteeError:
            continue
        served.append(query)
    best = figure8.plan_many(*np.swapaxes(served, 0, 1), "shortest").duration
    assert len(served) >= 2970 and best.sum() <= sum(durations) <= 1.25 * best.sum()
