"""The stage with the bricks: a board with n directions needs n + 1 colours.

Brick (i, j, k) is the i-th of row j in layer k, and is a unit cube. Each row is shifted against the
last, and so is each layer, so that as few bricks as possible meet at any point.
"""

from collections.abc import Callable
from itertools import combinations, product

import numpy as np

from figure8.charts.base import Point, on_circle
from figure8.drawing.palette import instruction_color
from figure8.drawing.picture import Frame, Picture, box, mark_style
from figure8.tracks.arrays import Floats, Values

from ..model.query import memoised
from ..model.scene import Scene
from ..views.base import Layers
from .phrases import named
from .stage import Stage

Brick = tuple[int, int, int]

FRAME = Frame(-4.7, 4.7, -4.05, 3.9, 500)

_PANELS = {1: (-2.35, 1.6), 2: (2.35, 1.6), 3: (-2.35, -2.4), 4: (2.35, -2.4)}
_SHIFTS = np.array([(1, 0, 0), (0.5, 1, 0), (0.25, 0.5, 1)])
_MORTAR = 0.035
_MEETING = mark_style("circle", 13, "paper", "ink", width=2.5) | {"name": "meetings"}


class Bricks(Stage):
    title = "A ring in two colours, a brick wall in three, and a stack of bricks in four"
    choices = ("Enough colours", "One colour fewer")

    def frame(self, scene: Scene) -> Frame:
        return FRAME

    def layers(self, scene: Scene) -> Layers:
        return Layers(backdrop=_draw(scene.lesson.choice))

    def caption(self, scene: Scene) -> str:
        if scene.lesson.choice:
            return "Bricks of one colour now touch, and <b>join up into a path right round</b>."
        return "No two bricks of one colour touch, so <b>no colour has a path right round</b>."


def corner(brick: Brick) -> Floats:
    return np.dot(brick, _SHIFTS)


def touch(brick: Brick, other: Brick) -> bool:
    return bool(abs(corner(brick) - corner(other)).max() <= 1)


def colour(brick: Brick, directions: int, fewer: int = 0) -> int:
    """Return a brick's colour, from 1. With one colour ``fewer``, the last becomes the first."""
    return int(np.dot(brick, (1, 2, 3))) % (directions + 1) % (directions + 1 - fewer) + 1


@memoised
def _draw(fewer: int) -> Picture:
    picture = Picture().add(_ring(fewer), _wall(fewer), _stack(fewer))
    for directions, (x, y) in _PANELS.items():
        colours = directions + 1 - fewer
        words = (
            f"{directions} winding{'s' * (directions > 1)}, {colours} colour{'s' * (colours > 1)}"
        )
        picture.label((x, y + 1.9), words, "ink", 15)
    picture.label_column(_PANELS[4], ("Four directions", "cannot be drawn."), 0.42, "muted", 14)
    return picture


def _ring(fewer: int) -> Picture:
    picture, middle = Picture(), np.array(_PANELS[1])
    for i in range(6):
        arc = on_circle(np.linspace(i + _MORTAR, i + 1 - _MORTAR, 9) / 6)
        outline = middle + np.concatenate([1.4 * arc, 0.85 * arc[::-1]])
        _lay(picture, outline, colour((i, 0, 0), 1, fewer), is_numbered=not fewer)
    if fewer:
        picture.lines(middle + 1.12 * on_circle(np.linspace(0, 1, 49)), "ink", 3)
    else:
        picture.styled_marks(middle + (1.12, 0), _MEETING)
    return picture


def _wall(fewer: int) -> Picture:
    def place(points: Values) -> Floats:
        return np.subtract(points, (1.5, 2)) * (1.3, 0.68) + _PANELS[2]

    picture = _layer(place, (3, 4), 0, 2, fewer)
    if not fewer:
        fence = Picture()
        fence.lines(place([(1.25, -0.15), (1.25, 4.15)]), "paper", 7)
        fence.lines(place([(1.25, -0.15), (1.25, 4.15)]), "ink", 3)
        picture.add(named("fence", fence)).styled_marks(place((2.5, 2)), _MEETING)
    return picture


def _stack(fewer: int) -> Picture:
    """Draw a corner of one layer, and a brick of the next, lifted off the point that it covers."""

    def place(points: Values, lift: float = 0.0) -> Floats:
        slanted = np.subtract(points, (1.25, 1)) @ [(1.35, 0), (0.4, 0.62)]
        return slanted + _PANELS[3] + (0, lift - 0.55)

    picture = _layer(place, (2.5, 2), 0, 3, fewer)
    above, meetings = (1, 0, 1), [place((1.5, 1)), place((1.5, 1), 1.55)]
    top = place(box(0, 1) + corner(above)[:2], 1.55)
    _lay(picture, top, colour(above, 3, fewer), depth=0.3)
    picture.lines(meetings, "ink", 1.5, "dotted")
    picture.styled_marks(meetings[0], _MEETING)
    return picture


def _layer(
    place: Callable[[Values], Floats], size: Point, k: int, directions: int, fewer: int
) -> Picture:
    """Draw the part of a layer within a rectangle. Lines join touching bricks of one colour."""
    picture, middles = Picture(), {}
    for j, i in product(range(4, -2, -1), range(-3, 4)):  # from the back to the front
        brick, number = (i, j, k), colour((i, j, k), directions, fewer)
        low, high = (np.clip(corner(brick)[:2] + side, 0, size) for side in (0, 1))
        if min(high - low) <= 0:
            continue
        top, middles[brick] = place(box(low + _MORTAR, high - _MORTAR)), place((low + high) / 2)
        _lay(picture, top, number, 0.3 * (directions == 3), not fewer and min(high - low) > 0.4)
    for one, other in combinations(middles, 2):
        if touch(one, other) and colour(one, directions, fewer) == colour(other, directions, fewer):
            picture.lines([middles[one], middles[other]], "ink", 3)
    return picture


def _lay(
    picture: Picture, face: Floats, number: int, depth: float = 0.0, is_numbered: bool = True
) -> None:
    """Draw a brick's face. If it has ``depth``, its front and right sides hang below that."""
    if depth:
        sides = np.concatenate([face[:3], face[2::-1] - (0, depth)])
        picture.areas(sides, instruction_color(number), 1)
        picture.areas(sides, "muted", 0.45)
    picture.areas(face, instruction_color(number), 1)
    if is_numbered:
        picture.label(face.mean(axis=0), str(number), "ink" if number == 1 else "paper", 13)
