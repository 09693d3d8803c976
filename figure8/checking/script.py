"""A planner as a Python file, which the command line and the page read alike."""

import io
import sys
from collections.abc import Callable
from types import ModuleType
from typing import NamedTuple

from ..errors import InputError, TrackError, quoted
from ..track import Track, TrackLike, as_track
from ..tracks.files.decoding import decode
from .answers import Planner
from .faults import raised

MAX_BYTES = 100_000
MAX_PRINTED = 4000  # characters

_MODULE = "own_planner"


class ScriptError(InputError):
    """The file does not run, or has no planner."""

    def __init__(self, message: str, line: int | None = None) -> None:
        super().__init__(message)
        self.line = line


class Script(NamedTuple):
    plan: Planner
    track: Track
    robots: int


def source_of(data: bytes) -> str:
    """A file's text, in any usual encoding. Raises ScriptError."""
    if len(data) > MAX_BYTES:
        raise ScriptError(f"a planner's file has at most {MAX_BYTES:,} bytes")
    try:
        return decode(data)[0]
    except TrackError:  # whose advice is about tables
        raise ScriptError("it is not text; save the planner as plain text in UTF-8") from None


def run_script(source: str, file: str, track: TrackLike = "eight", robots: int = 2) -> Script:
    """Runs it. Its own TRACK and ROBOTS come before those given. Raises ScriptError."""
    module = sys.modules[_MODULE] = ModuleType(_MODULE)  # dataclasses look for it there
    module.__file__ = file
    try:
        exec(compile(source, file, "exec"), vars(module))
    except (Exception, SystemExit) as error:
        raise ScriptError(*raised(error, file)) from None
    if not hasattr(module, "plan"):
        raise ScriptError("There is no function named plan. Begin one with: def plan(start, goal):")
    if not callable(module.plan):
        raise ScriptError(f"plan must be a function, but it is {quoted(module.plan)}.")
    try:
        chosen = as_track(getattr(module, "TRACK", track))
        return Script(module.plan, chosen, chosen.space(getattr(module, "ROBOTS", robots)).robots)
    except InputError as error:
        raise ScriptError(f"TRACK or ROBOTS cannot be used: {error}.") from None


class Printed(io.TextIOBase):
    """Hands on what a planner prints, up to a limit, since a check calls it thousands of times."""

    def __init__(self, write: Callable[[str], object]) -> None:
        self._write, self._room = write, MAX_PRINTED

    def write(self, text: str) -> int:
        if self._room >= 0:
            rest = f"\n… and more. Only {MAX_PRINTED:,} characters are shown.\n"
            self._write(text[: self._room] + rest * (len(text) > self._room))
            self._room -= len(text)
        return len(text)
