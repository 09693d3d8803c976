import csv
import io
import json
import re
import subprocess
import sys
from xml.dom import minidom

import numpy as np
import pytest

import figure8
from figure8.cli import main
from figure8.drawing.track_picture import track_picture_for
from figure8.eight.track import EIGHT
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
    assert run("plan", "A0.1,B0.25,", "B0.8,B0.2") == run(*QUERY)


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
    assert_same([read_state(EIGHT, (row["triangle"], row["square"]), "") for row in rows], samples)
    assert list(rows[5].values()) == ["0.5", "0.675", "0.625", "1.5", "A0.625", "B0.5"]


THREE = ["plan", "A0.2,A0.5,A0.8", "A0.8,A0.5,A0.2"]


@pytest.mark.parametrize(
    "clean, split",
    [
        (THREE[1:], "A0.2, A0.5, A0.8 A0.8 pole A A0.2"),
        (THREE[1:], "disc A0.8 A0.2 A0.5 disc A0.2 A0.8 A0.5"),
        (["A0.2", "B0.5"], "A 0.2 B 0.5"),
    ],
)
def test_any_number_of_robots_may_be_split_by_the_shell(run, clean, split):
    assert run("plan", *split.split()) == run("plan", *clean)


def test_an_instruction_can_be_called_out(run):
    query = ["plan", "A0.4,B0.5", "B0.5,A0.45", "--planner=steady"]
    assert "Instruction       1\nReach             0.2\n" in run(*query)
    assert "Instruction       2\nReach             0.025\n" in run(*query, "--instruction=2")


def test_the_sensors_error_can_be_stated(run):
    query = ["plan", "A0.4,B0.5", "B0.5,A0.45", "--planner=steady", "--error", "0.01"]
    assert "Instruction       2\nSensor error      0.01\n" in run(*query, "--instruction=2")
    assert json.loads(run(*query, "--json"))["error"] == 0.01


@pytest.mark.parametrize("robots", [1, 3, 8])
@pytest.mark.parametrize("track", ["eight", "dumbbell"])
def test_files_hold_every_robot(run, robots, track):
    ends = [",".join(f"{loop}{k + 1}/9" for k in range(robots)) for loop in "AB"]
    route, query = figure8.plan(*ends, track=track), ["plan", *ends, "--track", track]
    saved = json.loads(run(*query, "--json"), parse_constant=pytest.fail)
    names = ["triangle", "square", "disc", "diamond", "star", "cross", "robot 7", "robot 8"]
    assert (saved["robots"], saved["reach"]) == (names[:robots], route.reach)
    assert (saved["min_separation"] is None) == (robots == 1)
    assert {len(leg[end]) for leg in saved["legs"] for end in ("from", "to")} == {robots}
    again = figure8.plan(*(saved[key] for key in ("start", "goal", "planner", "clearance")), track)
    assert again.duration == route.duration

    rows = list(csv.DictReader(io.StringIO(run(*query, "--csv", "--samples=9"))))
    for columns in (names[:robots], [f"u{k + 1}" for k in range(robots)]):
        states = [read_state(route.network, [row[c] for c in columns], "", robots) for row in rows]
        assert route.network.distance(states, route.sample(9)).max() < 1e-9


def test_a_crowds_steps_take_one_robot_at_a_time():
    assert figure8.plan("A0.3,A0.4,B0.12", "A0.4,A0.3,B0.12", "shortest", track="y").steps == (
        "The triangle goes along A and B to B0.1 to make way.",
        "The square goes along A and C to C0.1 to make way.",
        "The disc goes along B to B0.2 to make way.",
        "At time 0.4, the triangle goes along B and A to A0.4.",
        "At time 0.4, the disc goes along B to B0.12.",
        "At time 0.5, the square goes along C and A to A0.3.",
    )
    assert figure8.plan("A0.2", "B0.9", "shortest").steps == (
        "The triangle goes clockwise round A and B to B0.9.",
    )


def test_topology(run):
    found = json.loads(run("topology", "--json"))
    assert (found["betti"], found["topological_complexity"]) == ([1, 7], 3)
    assert "b1 = 7" in run("topology")


@pytest.mark.parametrize(
    "track, robots, words",
    [
        ("eight", "5", "b1 = 1081 Topological complexity 3 At least 3 are needed."),
        ("theta", "3", "steady uses up to 5 here, which is more than are needed"),
        ("k5", "9", "too large to work out Topological complexity from 9 to 11"),
        ("circle", "3", "b0 = 2, b1 = 2 Topological complexity none"),
    ],
)
def test_topology_for_more_robots(run, track, robots, words):
    arguments = "topology", "--track", track, "--robots", robots
    assert words in " ".join(run(*arguments).split())
    found, space = json.loads(run(*arguments, "--json")), figure8.Track(track).space(robots)
    assert (found["robots"], found["why"]) == (space.robots, list(space.why))
    assert found["topological_complexity"] == space.topological_complexity


@pytest.mark.parametrize(
    "arguments, cause",
    [
        (["plan", "A0.3,A0.3", "B0.1,B0.2"], "collide"),
        ([*QUERY, "--planner", "best"], "unknown planner"),
        ([*QUERY, "--clearance", "2"], "clearance"),
        ([*QUERY, "--csv", "--samples", "0"], "sample count"),
        ([*QUERY, "--samples", "5"], "--csv"),
        (QUERY[:2], "goal"),
        (["topology", "--robots", "0"], "from 1 to 20"),
        ([*THREE, "--planner=taut"], "serves two robots"),
        ([*THREE, "--error=0.03"], "an error of 0.024 would work"),
        ([*THREE, "--instruction=9"], "does not cover"),
        ([*THREE[:2], "B0.1,", "B0.2"], "5 positions"),
        (["plan", "A0.1,", "B0.25"], "2 positions do not part"),
        (["plan", "A0.1,", "A0.3,", "A0.5,", "A0.7", "B0.1,", "B0.3"], "6 positions do not part"),
        (["plan", "A0.1,A0.2,A0.3,A0.4", "B0.1,", "B0.2"], "6 positions do not part"),
        (["topology", "--track", "my-track.csv"], "cannot read my-track.csv"),
        (["plan", "A0.1,A0.2", "A0.2,A0.1", "--track", "segment"], "cannot pass"),
    ],
)
@pytest.mark.slow
def test_bad_input_exits_2_with_the_cause(arguments, cause):
    done = subprocess.run(
        [sys.executable, "-m", "figure8", *arguments], capture_output=True, text=True
    )
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr
    assert "Traceback" not in done.stderr


@pytest.mark.parametrize(
    "track, words",
    [
        ("segment", "two pieces"),
        ("y", "Two are enough"),
        ("a-a a-b", "graph with 3 independent cycles"),
        ("a-x-a a-b b-b", "The cycles A B and D do not meet"),
        ("K3,3", "four zero-divisors"),
    ],
)
def test_topology_says_why_on_any_track(run, track, words):
    assert words in " ".join(run("topology", "--track", track).split())
    found = json.loads(run("topology", "--track", track, "--json"))
    cells = [len(found[kind]) for kind in ("vertices", "edges", "squares")]
    assert np.dot(cells, [1, -1, 1]) == np.dot([*found["betti"], 0][:3], [1, -1, 1])
    sides = set(map(frozenset, found["edges"]))
    assert all({s[k - 1], s[k]} in sides for s in found["squares"] for k in range(4))


def test_a_track_file_is_planned_on_and_its_warnings_are_printed(tmp_path, capsys):
    (tmp_path / "yard.csv").write_text("Yard\nfrom,to\ngate,dock 1\ngate,=B2\ngate,wash\n")
    ends = ["@dock", "1,", "@wash", "@wash,@=B2"]  # as a shell splits them
    assert main(["plan", *ends, "--track", str(tmp_path / "yard.csv"), "--planner=direct"]) == 0
    printed, warned = capsys.readouterr()
    assert '@"dock 1",@wash to @wash,@"=B2"' in printed
    assert warned == "figure8: warning: yard.csv: skipped as a heading: line 1 'Yard'\n"


def test_files_on_any_track_hold_the_route_and_no_formulas(run):
    track = '"=1+1"-b:2 b-"<i>" b-b'
    query = ["plan", '@"=1+1",B0.9999999999999', "@<i>,@b", "--track", track, "--planner=taut"]
    saved = json.loads(run(*query, "--json"))
    route = figure8.plan(*(saved[k] for k in ("start", "goal", "planner", "clearance", "track")))
    assert (saved["duration"], saved["legs"][0]["edges"]) == (pytest.approx(route.duration), [0, 1])

    _, *rows = csv.reader(io.StringIO(run(*query, "--csv")))
    assert all(re.fullmatch(r"[A-C]?-?[\d.e-]+", cell) for row in rows for cell in row)
    for columns in (slice(2, 4), slice(4, 6)):
        states = [read_state(route.network, row[columns], "") for row in rows]
        assert route.network.distance(states, route.sample(201)).max() < 1e-9

    page = minidom.parseString(f"<div>{route._repr_html_()}{route.track._repr_html_()}</div>")
    assert page.getElementsByTagName("i") == []
    assert "<i>" in [text.firstChild.data for text in page.getElementsByTagName("text")]


def test_steps_say_who_makes_way():
    steps = figure8.plan("A0.5,A0.9", "A0.9,A0.5", "shortest", track="y").steps
    assert steps[1] == (
        "The triangle goes along B to @a while the square steps into C to let the triangle by."
    )


def test_a_route_shows_itself_in_a_notebook():
    route = figure8.plan(*QUERY[1:])
    page = minidom.parseString(f"<div>{route._repr_html_()}</div>")
    assert len(page.getElementsByTagName("svg")) == 2
    assert tuple(item.firstChild.data for item in page.getElementsByTagName("li")) == route.steps


@pytest.mark.parametrize("robots", [1, 3, 12])
@pytest.mark.parametrize("track", ["eight", "theta"])
def test_the_picture_tells_any_number_of_robots_apart_without_colour(track, robots):
    start = np.arange(robots) / 7 + 0.05
    route = figure8.plan(start, 2 - start, track=track)
    page = minidom.parseString(f"<div>{route._repr_html_()}</div>")
    assert tuple(item.firstChild.data for item in page.getElementsByTagName("li")) == route.steps

    ends = track_picture_for(route.network, 480, 320).draw_ends(route).shapes
    numbers = {(label["x"], label["y"]): label["text"] for label in ends["labels"]}
    for marks in (ends["marks"][:robots], ends["marks"][robots:]):
        assert len({(m["shape"], numbers.get((m["x"], m["y"]))) for m in marks}) == robots


def test_the_public_names():
    assert all(hasattr(figure8, name) for name in figure8.__all__)
    assert issubclass(figure8.InputError, ValueError)
