"""The ruler, which is an enlarged picture of the top of loop A.

It has three marks: where the triangle starts, and where each robot reads it to be. Counterclockwise
is to the left, as it is at the top of the loop itself.
"""

from collections.abc import Sequence
from typing import NamedTuple

from figure8.drawing.picture import Picture, box, closed, mark_style
from figure8.drawing.robots import NOW, robot_style

from ..model.parts import Readings
from ..model.query import memoised
from ..views.base import Handle, handle
from .attempts import ERROR
from .phrases import named

MIDDLE, SPAN = 0.25, 0.04
"""The position at the ruler's middle, and how far the ruler goes on either side, in laps."""

BOTTOM = 0.35

_HALF_WIDTH, _RAIL, _BAR = 4.7, 2.3, 0.38
_HEIGHTS = (_RAIL, _RAIL + 0.42, _RAIL - 0.42)  # the y of the true place and of the two readings
_MARKS = (
    robot_style(NOW, 0),
    mark_style("circle", 17, "triangle", "paper"),
    mark_style("circle", 17, "square", "paper"),
)
_NAMES = ("The triangle’s true place", "The triangle’s reading", "The square’s reading")


class Bar(NamedTuple):
    """A part of the ruler that one rule serves, drawn as a bar under it."""

    low: float
    high: float
    words: str
    fill: str
    row: int = 0
    is_called: bool = False


def place(u: float) -> float:
    return (MIDDLE - u) / SPAN * _HALF_WIDTH


def locate(x: float) -> float:
    return MIDDLE - x / _HALF_WIDTH * SPAN


def moved(readings: Readings, item: int, u: float) -> Readings:
    """Return the readings with one mark moved to ``u``. Item 0 is the true place.

    The other marks are pulled along, so that no reading is further than `ERROR` from the truth.
    """
    u = _within(u, MIDDLE, SPAN - ERROR * (not item))
    if not item:
        return Readings(*(round(old + u - readings.truth, 4) for old in readings))
    truth = _within(_within(readings.truth, u, ERROR), MIDDLE, SPAN - ERROR)
    others = [_within(u if k == item else old, truth, ERROR) for k, old in enumerate(readings)]
    return Readings(truth, *others[1:])


def holds(readings: Readings) -> bool:
    """Whether a drag could have put the three marks there."""
    return moved(readings, 0, readings.truth) == readings == moved(readings, 1, readings.triangles)


def handles(readings: Readings) -> list[Handle]:
    return [
        handle((place(u), _HEIGHTS[k]), f"{_NAMES[k]}. Arrow keys move it", item=k, marks=[mark])
        for k, (u, mark) in enumerate(zip(readings, _MARKS, strict=True))
    ]


@memoised
def draw_scale(bars: Sequence[Bar], jump: float | None) -> Picture:
    picture = Picture()
    picture.label((0, 3.55), "Where does the triangle start? (Enlarged.)", "ink", 14)
    picture.lines([(-_HALF_WIDTH, _RAIL), (_HALF_WIDTH, _RAIL)], "rail", 9)
    for low, high, words, fill, row, is_called in bars:
        left, right, middle = place(high), place(low), 1.02 - (_BAR + 0.07) * row
        corners = box((left, middle - _BAR / 2), (right, middle + _BAR / 2))
        bar = Picture()
        bar.areas(corners, fill, 1)
        picture.add(named("bars", bar))
        if is_called:
            picture.lines(closed(corners), "ink", 2)
        picture.label(((left + right) / 2, middle), words, "ink", 12)
    if jump is not None:
        picture.lines([(place(jump), 0.75), (place(jump), _RAIL + 0.5)], "twin", 2.5)
        picture.label((place(jump), 0.55), "jump", "twin", 14)
    return picture


@memoised
def draw_band(truth: float) -> Picture:
    """Draw the band around the true place in which a reading can lie."""
    picture, (left, right) = Picture(), (place(truth + ERROR), place(truth - ERROR))
    picture.areas(box((left, _RAIL - 0.6), (right, _RAIL + 0.6)), "muted", 0.15)
    return named("band", picture)


@memoised
def draw_marks(readings: Readings) -> Picture:
    picture = Picture()
    for item, (robot, beyond) in enumerate((("triangle", 0.36), ("square", -0.38)), 1):
        x, y = place(readings[item]), _HEIGHTS[item]
        picture.lines([(x, y), (x, _RAIL)], robot, 2.5)
        words = f"the {robot}’s reading"
        picture.label((min(max(x, -3.4), 3.4), y + beyond), words, robot, 13, halo=True)
    for item, (u, y, mark) in enumerate(zip(readings, _HEIGHTS, _MARKS, strict=True)):
        picture.styled_marks((place(u), y), mark | {"name": "readings" if item else "truth"})
    return picture


def _within(u: float, middle: float, reach: float) -> float:
    return round(min(max(u, middle - reach), middle + reach), 4)
