"""`figure8 mark FOLDER`: a row of CSV for each planner that a class has handed in."""

import os
from contextlib import suppress
from difflib import get_close_matches
from pathlib import Path
from typing import NamedTuple, NoReturn

from ...errors import InputError, OptionError, TrackError, quoted
from ...export import csv_line
from ...progress import ProgressBar
from ...track import Track
from ...tracks.arrays import as_number
from ...tracks.gallery import NAMES
from ..source import ScriptError
from .process import check_apart, read_source

_ENDINGS = ".py", ".ipynb", ".zip"
_MOST_SECONDS = 86_400


class Mark(NamedTuple):
    """One row of the CSV, after its first column, ``file``. docs/teaching.md lists the results."""

    result: str
    instructions: int | None = None
    needed: int | None = None
    stretch: float | None = None
    reason: str = ""


def mark_folder(name: str, track: Track, robots: str, seconds: str | float) -> None:
    """Check every planner in a folder, and print each row of CSV as soon as it is known.

    Raises InputError for a bad argument, before any file is run.
    """
    _refuse_a_mistyped_name(track)
    count, limit = track.space(robots).robots, as_number(seconds)
    if limit is None or not 0 < limit <= _MOST_SECONDS:
        raise OptionError(
            f"--seconds {quoted(seconds)} must be above 0 and at most {_MOST_SECONDS:,}"
        )
    folder, bar = Path(name).expanduser(), ProgressBar()
    files = _hand_ins(folder)
    print(csv_line(["file", *Mark._fields]), flush=True)
    for number, file in enumerate(files, 1):
        bar.label = f"File {number} of {len(files)}"
        try:
            mark = _mark(folder / file, track, count, limit, bar)
        finally:
            bar.clear()
        print(csv_line([file, *mark]), flush=True)


def _mark(file: Path, track: Track, robots: int, seconds: float, bar: ProgressBar) -> Mark:
    bar.show(0)
    try:
        source, warning = read_source(file)
        report, _ = check_apart(source, file, track, robots, on_progress=bar.show, seconds=seconds)
    except ScriptError as error:
        return Mark("does not run", reason=_one_line(str(error)))
    except TimeoutError:
        return Mark("too slow", reason=f"The check was stopped after {seconds:g} seconds.")
    result, reason = "passed", report["remark"]
    if fault := report["fault"]:
        result, reason = fault["kind"], fault["sentence"]
    # Where only bounds are proved, any number up to the upper one may be the least.
    elif (bounds := track.space(robots).complexity_bounds) and report["instructions"] > bounds[1]:
        result = "too many instructions"
    reason += f" The file’s encoding was guessed: {warning}." * bool(warning)
    stretch = report["stretch"] and round(report["stretch"], 4)
    return Mark(result, report["instructions"], report["needed"], stretch, _one_line(reason))


def _hand_ins(folder: Path) -> list[str]:
    """Return the files to mark, as sorted paths relative to the folder."""

    def refuse(error: OSError) -> NoReturn:
        raise InputError(f"cannot read the folder {error.filename}: {error.strerror}")

    found, seen = [], set()
    for place, folders, names in os.walk(folder, onerror=refuse, followlinks=True):
        if Path(place).resolve() in seen:  # a link has led back to it
            folders.clear()
            continue
        seen.add(Path(place).resolve())
        folders[:] = [name for name in sorted(folders) if not _is_clutter(Path(place, name))]
        found += [
            Path(place, name).relative_to(folder).as_posix()
            for name in names
            if _is_a_hand_in(Path(place, name))
        ]
    if not found:
        raise InputError(f"the folder {folder} has no .py file, and none of its subfolders has")
    return sorted(found)


def _is_a_hand_in(file: Path) -> bool:
    """Return whether a file should be marked.

    Notepad adds .txt unasked, and an ending can get lost. So a file that ends in .txt, or has no
    ending, is marked if its text defines `plan`.
    """
    if file.suffix.lower() in (".txt", "") and file.is_file():
        with suppress(ScriptError):
            return "def plan(" in read_source(file).text
    return file.suffix.lower() in _ENDINGS and not file.name.startswith("._")


def _is_clutter(folder: Path) -> bool:
    """Whether it is hidden, or a virtual environment."""
    return folder.name.startswith(".") or (folder / "pyvenv.cfg").exists()


def _refuse_a_mistyped_name(track: Track) -> None:
    """Raise TrackError if the track is one edge whose text is close to a gallery name.

    A slip such as three-loop would otherwise be accepted, as an edge from "three" to "loop".
    """
    names = [*NAMES, "figure-eight"]
    if not track.name and len(track.edges) == 1:
        for meant in get_close_matches(str(track).lower(), names, 1):
            raise TrackError(f"the track {quoted(str(track))} is one edge; did you mean {meant}?")


def _one_line(text: str) -> str:
    return " ".join(text.split())
