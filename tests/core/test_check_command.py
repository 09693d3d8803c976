import json
import re
import subprocess
import sys

import pytest

from figure8.builder.source import SOURCE
from figure8.cli import main

pytestmark = pytest.mark.slow  # each check starts a process

SOUND = """\
TRACK, ROBOTS = "circle", 1


def plan(start, goal):  # naïve
    [here], [there] = start, goal
    if abs((there - here) % 1 - 0.5) < 1e-9:
        return 2, [here, (here + 0.25) % 1, there]
    return 1, [here, there]
"""
STRAIGHT = "def plan(start, goal):\n    print('hello', start)\n    return 1, [start, goal]\n"


@pytest.fixture
def run(tmp_path, capsys):
    def run(source, *flags):
        file = tmp_path / "my planner.py"
        file.write_bytes(source if isinstance(source, bytes) else source.encode())
        return main(["check", str(file), *flags]), *capsys.readouterr()

    return run


def test_a_file_names_its_track_and_a_pass_exits_0(run):
    status, out, err = run(SOUND + "if __name__ == '__main__':\n    1 / 0\n", "--json")
    record = json.loads(out)
    assert (status, err, record.pop("stretch")) == (0, "", pytest.approx(1))
    assert record == {
        "track": "circle",
        "robots": 1,
        "passed": True,
        "fault": None,
        "instructions": 2,
        "needed": 2,
        "meeting": [],
        "remark": "The check saw two instructions, and one robot on this track needs two.",
    }


def test_flags_overrule_the_file_and_a_fault_exits_1(run):
    status, out, _ = run(SOUND, "--track", "eight", "--robots", "2")
    assert (status, out.split(":")[:2]) == (1, ["Failed. An error", " ValueError at line 5"])


def test_what_a_planner_prints_is_cut_short_and_stays_out_of_the_json(run):
    status, out, err = run(STRAIGHT, "--json", "--track", "circle", "--robots", "1")
    fault = json.loads(out)["fault"]
    assert (status, fault["kind"], fault["queries"][0]) == (1, "jump", [[0.7], [0.2]])
    assert err.startswith("hello (") and err.endswith("are shown.\n") and len(err) < 4100


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_from_windows_reads_the_same(run, encoding):
    source = "# naïve\n" + STRAIGHT
    assert run(source.replace("\n", "\r\n").encode(encoding))[:2] == run(source)[:2]


def test_a_file_may_import_its_neighbours_and_use_dataclasses(run, tmp_path):
    (tmp_path / "beside_it.py").write_text(STRAIGHT)
    source = "from dataclasses import dataclass\nfrom beside_it import plan\n"
    assert "collide" in run(source + "@dataclass\nclass A:\n    x: 'int'\n")[1]


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("x = 1\ndef plan(start, goal)\n", "SyntaxError at line 2: expected ':'"),
        ("\n\nimport no_such_thing", "ModuleNotFoundError at line 3"),
        ("import sys\nsys.exit(0)", "SystemExit at line 2: the code calls exit(0)"),
        ("", "no function named plan"),
        ("plan = 3", "must be a function"),
        (STRAIGHT + "TRACK = 'nowhere'", "unknown track 'nowhere'"),
        (STRAIGHT + "ROBOTS = 0", "number of robots"),
        (b"PK\x03\x04", "not text"),
        (STRAIGHT + "input('Press Enter')", "line 4: a planner cannot ask for input"),
        ("import sys\nsys.stdin.buffer.read()", "line 2: a planner cannot ask for input"),
        ("import os\nos._exit(0)", "ended with status 0 before the check was done"),
    ],
    ids=lambda value: repr(value)[:24],
)
def test_a_file_that_gives_no_planner_exits_2_and_names_the_cause(run, source, words):
    status, out, err = run(source)
    assert (status, out, "my planner.py: " in err, words in err) == (2, "", True, True), err


def test_the_flags_win_over_a_track_and_a_number_that_cannot_be_used(run):
    source = STRAIGHT + "TRACK, ROBOTS = 'my_ring.csv', 0"
    assert "collide" in run(source, "--track", "y", "--robots", "2")[1]


def test_whatever_a_file_does_to_its_output_the_json_stays_whole(tmp_path):
    (tmp_path / "noisy.py").write_text(
        "import atexit, io, os, sys\n"
        "atexit.register(print, 'at exit')\n"
        "os.system('echo from a shell')\n"
        "sys.stdout.reconfigure(encoding='utf-8')\n"
        "sys.stdout = sys.__stdout__\n"
        "sys.stdout = io.TextIOWrapper(sys.stdout.buffer, encoding='utf-8')\n"
        "def plan(start, goal):\n    return 1, [start, goal]\n"
    )
    command = [sys.executable, "-m", "figure8", "check", tmp_path / "noisy.py", "--json"]
    done = subprocess.run(command, cwd=SOURCE, capture_output=True, text=True, check=False)
    assert json.loads(done.stdout)["fault"]["kind"] == "collision"
    assert done.stderr.splitlines() == ["from a shell", "at exit"]


def test_a_guessed_encoding_gets_a_warning(run):
    assert "warning: " in run(("# naïve\n" + STRAIGHT).encode("cp1252"))[2]


def test_endless_recursion_through_a_cache_is_named_even_if_python_crashes(run):
    source = "import functools, sys\n@functools.cache\ndef f(n):\n    return f(n + 1)\n"
    source += "def plan(start, goal):\n    return f(0)\n"
    for limit in ("", "sys.setrecursionlimit(10**8)"):
        status, out, err = run(source + limit)
        assert status and "recursed too deeply" in out + err


def test_a_missing_file(capsys):
    assert main(["check", "no such.py"]) == 2
    assert "no such.py: cannot read it" in capsys.readouterr().err


def blocks_of(page, language):
    return re.findall(f"```{language}\\n(.*?)```", (SOURCE / page).read_text("utf-8"), re.S)


def test_the_manuals_example(run):
    [source], [shown] = (blocks_of("docs/checking.md", kind) for kind in ("python", "console"))
    assert run(source)[1].startswith(shown.partition("\n")[2])
