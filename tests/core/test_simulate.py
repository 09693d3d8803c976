"""`figure8.simulate`, and the command of the same name."""

import csv
import io
import sys
from collections import Counter
from itertools import islice

import pandas as pd
import pytest

import figure8
from figure8.cli import main
from figure8.stability.readings import plan_alone, plan_with_a_number, random_trips

from .support import PLANNERS

KEYS = ["start", "goal", "outcome", "duration", "shortest"]


@pytest.mark.parametrize(
    ("planner", "name", "robots"),
    [(planner, "eight", 2) for planner in PLANNERS]
    + [("paper", "theta", 2), ("shortest", "y", 3), ("steady", "dumbbell", 3)],
)
def test_each_row_is_what_single_plans_and_the_whole_motion_give(planner, name, robots):
    track, count = figure8.Track(name), 60 if name == "eight" else 20
    rows = figure8.simulate(planner, track, robots, 0.08, count, seed=3, clearance=0.15)
    trips = islice(random_trips(track, 0.08, 3, robots), count)
    for row, (query, readings) in zip(rows, trips, strict=True):
        route, least = (
            figure8.plan(row["start"], row["goal"], each, 0.15, track)
            for each in (planner, "shortest")
        )
        assert [list(route.start), list(route.goal)] == query.tolist()
        assert row["outcome"] == plan_alone(readings, planner, track, 0.15).outcome
        assert (row["duration"], row["shortest"]) == pytest.approx((route.duration, least.duration))
    assert {row["outcome"] for row in rows} == {"arrived", "crashed"}


def test_with_a_shared_number_robots_arrive_or_wait_and_waiting_has_no_duration():
    track = figure8.Track()
    rows = figure8.simulate(error=0.02, trips=60, shared=True)
    for row, (_, readings) in zip(rows, random_trips(track, 0.02), strict=False):
        attempt = plan_with_a_number(readings, 0.02, track)
        assert row["outcome"] == attempt.outcome
        if attempt.motion:
            number = attempt.plans[0].instruction
            route = figure8.plan(
                row["start"], row["goal"], "steady", instruction=number, error=0.02
            )
        assert row["duration"] == (attempt.motion and pytest.approx(route.duration))
    assert {row["outcome"] for row in rows} == {"arrived", "waited"}


def test_nobody_sets_off_if_the_clearance_is_too_small_for_the_error():
    rows = figure8.simulate(error=0.01, clearance=0.04, trips=5, shared=True)
    assert {row["outcome"] for row in rows} == {"waited"}


@pytest.mark.parametrize(("track", "robots", "error"), [("eight", 2, 0), ("eight", 1, 0.1)])
def test_nobody_crashes_with_exact_sensors_or_alone(track, robots, error):
    rows = figure8.simulate(track=track, robots=robots, error=error, trips=100)
    assert Counter(row["outcome"] for row in rows) == {"arrived": 100}


def test_a_seed_gives_the_same_trips_however_many_and_whatever_plans_them():
    few, many = (figure8.simulate("taut", trips=count, seed=7) for count in (3, 70))
    other = figure8.simulate("steady", error=0.02, clearance=0.2, trips=3, seed=7)
    assert few == many[:3] != figure8.simulate("taut", trips=3, seed=8)
    assert [row["start"] for row in few] == [row["start"] for row in other]


def test_the_rows_make_a_data_frame_of_text_and_numbers():
    frame = pd.DataFrame(figure8.simulate("steady", robots=6, trips=12, shared=True))
    assert list(frame) == KEYS
    assert (frame.duration.dtype, frame.shortest.dtype) == (float, float)
    assert (frame.dropna().duration >= frame.dropna().shortest - 1e-9).all()


def test_the_least_duration_is_none_where_its_search_gives_up(monkeypatch):
    monkeypatch.setattr("figure8.stability.trips.SHORTEST_WORK", 5)
    [row] = figure8.simulate(robots=5, trips=1)
    assert row["shortest"] is None and row["duration"] > 0


def test_values_may_be_typed_as_text():
    typed = figure8.simulate(" Taut", "eight", "2", "0,02", "5", " 1 ", "0.2")
    assert typed == figure8.simulate("taut", error=0.02, trips=5, seed=1, clearance=0.2)


@pytest.mark.parametrize("text", ["1,000", "1 000", "1_000", "1e3"])
def test_a_thousand_may_be_typed_in_groups(text):
    assert figure8.simulate(trips=1, seed=text) == figure8.simulate(trips=1, seed=1000)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"planner": "best"}, "unknown planner"),
        ({"planner": "taut", "robots": 3}, "serves two robots"),
        ({"planner": "taut", "shared": True}, "only the planner steady has a number"),
        ({"shared": "no"}, "True or False"),
        ({"robots": 21}, "from 1 to 20"),
        ({"error": -1}, "from 0 up"),
        ({"error": 2}, "at most 1"),
        ({"error": 1, "robots": 12, "track": "circle"}, "cannot pass each other"),
        ({"clearance": 2}, "clearance"),
        ({"trips": 0}, "trips 0 must be a whole number from 1 to 1,000,000"),
        ({"trips": 10**9}, "trips"),
        ({"trips": 2.5}, "trips"),
        ({"trips": "1.000"}, "ambiguous"),
        ({"seed": -1}, "seed"),
        ({"seed": None}, "seed"),
    ],
)
def test_bad_input_is_refused_by_name(options, cause, monkeypatch):
    monkeypatch.setattr("figure8.stability.readings._MOST_DRAWS", 20)
    with pytest.raises(figure8.OptionError, match=cause):
        figure8.simulate(**options)


@pytest.mark.parametrize("planner", [["steady"], ["--planner", "steady"], []])
def test_the_command_prints_the_same_rows_as_csv(capsys, planner):
    options = "--track y --robots 3 --error 0.02 --trips 20 --seed 4 --clearance 0.2 --shared"
    assert main(["simulate", *planner, *options.split()]) == 0
    printed = capsys.readouterr()
    table = list(csv.DictReader(io.StringIO(printed.out)))
    rows = figure8.simulate("steady", "y", 3, 0.02, 20, 4, 0.2, shared=True)
    assert (list(table[0]), printed.err) == (KEYS, "")
    for line, row in zip(table, rows, strict=True):
        numbers = {key: pytest.approx(float(line[key])) if line[key] else None for key in KEYS[3:]}
        assert row == line | numbers


def test_the_command_refuses_two_planners(capsys):
    assert main(["simulate", "taut", "--planner", "steady"]) == 2
    assert "given twice" in capsys.readouterr().err


def test_a_terminal_sees_the_progress(monkeypatch):
    terminal = io.StringIO()
    terminal.isatty = lambda: True
    monkeypatch.setattr(sys, "stderr", terminal)
    assert main(["simulate", "--trips", "150"]) == 0
    bars = [bar.count("#") for bar in terminal.getvalue().split("\r") if "Simulating" in bar]
    assert bars == [10, 20, 30]
