import csv
import io
import json
import subprocess
import sys
from xml.dom import minidom

import numpy as np
import pytest

import figure8
from figure8.cli import main
from figure8.inputs import read_state

from .support import assert_same

QUERY = ["plan", "A0.1,B0.25", "B0.8,B0.2"]


@pytest.fixture
def run(capsys):
    def run(*arguments):
        assert main(arguments) == 0
        return capsys.readouterr().out

    return run


def test_plan_prints_the_figures_and_steps(run):
    text = run(*QUERY)
    assert "Duration          1.35\n" in text
    assert "1. The triangle moves counterclockwise round A to A0.2 " in text


def test_states_that_the_shell_has_split_are_put_together(run):
    assert run("plan", "A0.1,", "B0.25", "B0.8", "B0.2") == run(*QUERY)


def test_version_1_json_is_as_documented(run):
    assert json.loads(run("plan", "A0.1,A0.6", "A0.3,A0.8", "--json")) == {
        "format": "figure8-route",
        "version": 1,
        "start": "A0.1,A0.6",
        "goal": "A0.3,A0.8",
        "planner": "paper",
        "clearance": None,
        "instruction": 1,
        "duration": 0.2,
        "min_separation": 0.5,
        "steps": [
            "Both robots move counterclockwise round A, staying opposite, until the triangle "
            "reaches A0.3."
        ],
        "legs": [{"phase": "along", "t": [0, 1], "from": [0.1, 0.6], "to": [0.3, 0.8]}],
    }


def test_json_holds_enough_to_plan_the_same_route_again(run):
    saved = json.loads(
        run("plan", "A1/3 B1/7", "B0.8,B0.2", "--planner=TAUT", "--clearance=1/5", "--json")
    )
    route = figure8.plan(saved["start"], saved["goal"], saved["planner"], saved["clearance"])
    assert (route.start, route.clearance) == ((1 / 3, 1 + 1 / 7), 0.2)
    assert saved["duration"] == pytest.approx(route.duration)


def test_csv_holds_the_samples(run):
    rows = list(csv.DictReader(io.StringIO(run(*QUERY, "--csv", "--samples", "11"))))
    samples = figure8.plan(*QUERY[1:]).sample(11)
    assert_same(np.array([[row["u1"], row["u2"]] for row in rows], dtype=float), samples)
    assert_same([read_state((row["triangle"], row["square"]), "") for row in rows], samples)
    assert list(rows[5].values()) == ["0.5", "0.675", "0.625", "1.5", "A0.625", "B0.5"]


def test_topology(run):
    found = json.loads(run("topology", "--json"))
    assert (found["betti"], found["topological_complexity"]) == ([1, 7], 3)
    assert "b1 = 7" in run("topology")


@pytest.mark.parametrize(
    "arguments, cause",
    [
        (["plan", "A0.3,A0.3", "B0.1,B0.2"], "collide"),
        ([*QUERY, "--planner", "best"], "unknown planner"),
        ([*QUERY, "--clearance", "2"], "clearance"),
        ([*QUERY, "--csv", "--samples", "0"], "sample count"),
        ([*QUERY, "--samples", "5"], "--csv"),
        (QUERY[:2], "goal"),
    ],
)
def test_bad_input_exits_2_with_the_cause(arguments, cause):
    done = subprocess.run(
        [sys.executable, "-m", "figure8", *arguments], capture_output=True, text=True
    )
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr
    assert "Traceback" not in done.stderr


def test_a_route_shows_itself_in_a_notebook():
    route = figure8.plan(*QUERY[1:])
    page = minidom.parseString(f"<div>{route._repr_html_()}</div>")
    assert len(page.getElementsByTagName("svg")) == 2
    assert tuple(item.firstChild.data for item in page.getElementsByTagName("li")) == route.steps


def test_the_public_names():
    assert all(hasattr(figure8, name) for name in figure8.__all__)
    assert issubclass(figure8.InputError, ValueError)
