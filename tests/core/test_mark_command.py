"""`figure8 mark`, on folders as a class hands them in."""

import csv
import io
import os
import subprocess
import sys

import pytest

from figure8.builder.source import SOURCE
from figure8.checking.commands.mark import _hand_ins
from figure8.cli import main

from .test_check_command import SOUND, STRAIGHT

ON_A_CIRCLE = "--track", "circle", "--robots", "1"
LEAVES_A_TRACE = "open(__file__ + '.ran', 'w')\n"


def hand_in(folder, files):
    for name, source in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(source, "utf-8")


def rows_of(text):
    return {row.pop("file"): row for row in csv.DictReader(io.StringIO(text))}


@pytest.mark.slow
def test_each_hand_in_gets_its_own_result_also_from_inside_the_folder(tmp_path):
    files = {
        "Łucja/planner.PY": SOUND.replace('"circle", 1', '"lost.csv", 9'),
        "=sum, a.py": STRAIGHT,
        "asks.py": SOUND + "input()",
        "book.ipynb": '{"cells": []}',
        "random.py": "import random\nraise ValueError('two\\nlines')",
        "three.py": SOUND.replace("return 1,", "return 1 + 2 * (here < 0.5),"),
        "notes.txt": "",
        "__MACOSX/._asks.py": "",
        ".ipynb_checkpoints/three-checkpoint.py": "",
    }
    hand_in(tmp_path, files)
    settings = os.environ | {"PYTHONPATH": str(SOURCE), "PYTHONIOENCODING": "ascii"}
    command = [sys.executable, "-m", "figure8", "mark", ".", *ON_A_CIRCLE]
    done = subprocess.run(command, cwd=tmp_path, env=settings, capture_output=True, check=True)
    text = done.stdout.decode("utf-8")
    rows = rows_of(text)
    assert (text.splitlines()[0], done.stderr) == (
        "file,result,instructions,needed,stretch,reason",
        b"",
    )
    assert {name: tuple(row.values())[:3] for name, row in rows.items()} == {
        "'=sum, a.py": ("jump", "1", "2"),
        "asks.py": ("does not run", "", ""),
        "book.ipynb": ("does not run", "", ""),
        "random.py": ("does not run", "", ""),
        "three.py": ("too many instructions", "3", "2"),
        "Łucja/planner.PY": ("passed", "2", "2"),
    }
    assert rows["Łucja/planner.PY"]["stretch"] == "1.0"
    assert rows["random.py"]["reason"] == "ValueError at line 2: two lines."
    assert "cannot ask for input" in rows["asks.py"]["reason"]
    assert "notebook" in rows["book.ipynb"]["reason"]
    assert not list(tmp_path.rglob("__pycache__"))


@pytest.mark.slow
def test_an_endless_file_is_too_slow_and_progress_shows_on_a_terminal(
    tmp_path, capsys, monkeypatch
):
    hand_in(tmp_path, {"a.py": "while True:\n    pass", "b.ipynb": '{"cells": []}'})
    terminal = io.StringIO()
    terminal.isatty = lambda: True
    monkeypatch.setattr(sys, "stderr", terminal)
    assert main(["mark", str(tmp_path), *ON_A_CIRCLE, "--seconds", "0.5"]) == 0
    rows = rows_of(capsys.readouterr().out)
    assert [row["result"] for row in rows.values()] == ["too slow", "does not run"]
    assert "File 2 of 2 [" in terminal.getvalue()


def test_a_hand_in_is_found_under_any_likely_name_and_behind_a_link(tmp_path):
    files = {"a.txt": STRAIGHT, "b/planner": STRAIGHT, "c.zip": "", "LICENSE": "", "../d/p.py": ""}
    hand_in(tmp_path / "class", files)
    (tmp_path / "class/d").symlink_to(tmp_path / "d")
    (tmp_path / "d/back").symlink_to(tmp_path / "class")
    assert _hand_ins(tmp_path / "class") == ["a.txt", "b/planner", "c.zip", "d/p.py"]


@pytest.mark.parametrize(
    ("folder", "flags", "words"),
    [
        ("", ("--track", "lolipop"), "unknown track 'lolipop'"),
        ("", ("--track", "three-loop"), "did you mean three-loops?"),
        ("", ("--robots", "two"), "number of robots"),
        ("", ("--seconds", "0"), "--seconds '0' must be above 0"),
        ("missing", (), "cannot read the folder"),
        ("a.py", (), "cannot read the folder"),
        ("empty", (), "has no .py file"),
    ],
)
def test_the_teachers_own_slip_stops_it_before_any_file_runs(
    tmp_path, capsys, folder, flags, words
):
    hand_in(tmp_path, {"a.py": LEAVES_A_TRACE, "empty/notes.txt": ""})
    assert main(["mark", str(tmp_path / folder), *ON_A_CIRCLE, *flags]) == 2
    out, err = capsys.readouterr()
    assert (out, words in err, list(tmp_path.glob("*.ran"))) == ("", True, [])
