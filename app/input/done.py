"""The link parameter `done`, which holds what the reader has done in a section of the guide.

It lists the fields of `Lesson` that differ from the section's first state, as in
``done=dial:0.5;tilt:0.04``.
"""

import re
from collections.abc import Callable
from functools import partial
from typing import Any

from figure8.errors import OptionError, quoted
from figure8.tracks.numbers import read_number

from ..guide import count, hexes, ruler
from ..guide.stage import Stage
from ..model.parts import Lesson, Readings


def first_state(stage: Stage) -> Lesson:
    return Lesson(dial=stage.first_dial, choice=stage.first_choice)


def write_done(stage: Stage, lesson: Lesson) -> str:
    first, parts = first_state(stage), []
    for name in stage.fields:
        if (value := getattr(lesson, name)) != getattr(first, name):
            numbers = value if isinstance(value, tuple) else (value,)
            parts.append(f"{name}:{('' if name == 'paint' else ',').join(map(str, numbers))}")
    return ";".join(parts)


def read_done(stage: Stage, text: str) -> Lesson:
    """Return the lesson that the text describes. Fields that the stage lacks are ignored."""
    readers = _READERS | {"choice": partial(_numbers, int, 1, 0, len(stage.choices) - 1)}
    lesson = first_state(stage)
    for part in text.lower().split(";"):
        name, _, given = (words.strip() for words in part.partition(":"))
        if name in stage.fields:
            if (value := readers[name](given)) is None:
                raise OptionError(f"the section’s {name} cannot be {quoted(given)}")
            lesson = lesson._replace(**{name: value})
    return lesson


def _numbers(kind: type, how_many: int, low: float, high: float, text: str) -> Any:
    """Return the one number or the tuple of numbers in a text, or None if they are not as asked."""
    found = [read_number(part, units=False) for part in text.split(",")]
    good = [kind(n) for n in found if n is not None and low <= n <= high and kind(n) == n]
    if not len(good) == len(found) == how_many:
        return None
    return tuple(good) if how_many > 1 else good[0]


def _readings(text: str) -> Readings | None:
    found = _numbers(float, 3, 0, 1, text)
    return Readings(*found) if found and ruler.holds(Readings(*found)) else None


def _paint(text: str) -> tuple[int, ...] | None:
    return tuple(map(int, text)) if re.fullmatch(f"[123]{{{len(hexes.ALL)}}}", text) else None


_FRACTION = partial(_numbers, float, 1, 0, 1)
_READERS: dict[str, Callable[[str], Any]] = {
    "dial": _FRACTION,
    "goal": _FRACTION,
    "flip": _FRACTION,
    "zone": _FRACTION,
    "tilt": partial(_numbers, float, 1, 0.03, 0.09),
    "readings": _readings,
    "board_point": partial(_numbers, float, 2, 0, 1),
    "paint": _paint,
    "brush": partial(_numbers, int, 1, 1, 3),
    "torus": partial(_numbers, int, 2, 0, 5),
    "seed": partial(_numbers, int, 1, 0, 10**6),
    "trip": partial(_numbers, int, 1, 0, 2 * count.TRIPS - 1),
}
