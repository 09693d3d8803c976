"""The stage with the bricks: a board with n windings needs n + 1 colours.

Each row of the picture has a board with a barrier that stops colour 1, and then that barrier alone,
which is a board with one winding fewer. Brick (i, j, k) is the i-th of row j in layer k, and is a
unit cube. Rows and layers are shifted, so that as few bricks as possible meet at any point.
"""

from collections.abc import Callable
from itertools import pairwise, product

import numpy as np

from figure8.charts.base import Point, on_circle
from figure8.drawing.palette import instruction_color
from figure8.drawing.picture import Frame, Picture, box
from figure8.tracks.arrays import Floats, Values

from ..model.query import memoised
from ..model.scene import Scene
from ..views.base import Layers
from .phrases import named
from .stage import Stage

Brick = tuple[int, int, int]
Paint = Callable[[Brick], int]
"""Gives each brick's colour, or 0 for an unpainted brick."""

FRAME = Frame(-5.2, 5.2, -4.5, 4.5, 520)

_ROWS = {1: 3.0, 2: 1.2, 3: -1.0, 4: -3.35}  # the y of each row, by its number of windings
_WINDINGS, _BOARD, _BARRIER, _SUM = -4.5, -2.0, 1.6, 4.25  # the x of each column
_SHIFTS = np.array([(1, 0, 0), (0.5, 1, 0), (0.25, 0.5, 1)])
_SLANT = np.array([(0.72, 0), (0.22, 0.25)])
_MORTAR = 0.04
_FLOOR = (3, 2)  # the bricks in a row of the stack, and the rows in a floor


class Bricks(Stage):
    title = "Boards with one to four windings, each with a barrier that needs one colour fewer"
    choices = ("Whole barriers", "Leave a gap")

    def frame(self, scene: Scene) -> Frame:
        return FRAME

    def layers(self, scene: Scene) -> Layers:
        return Layers(backdrop=_draw(bool(scene.lesson.choice)))

    def caption(self, scene: Scene) -> str:
        if scene.lesson.choice:
            return "One brick of colour 1 in a barrier can let that colour <b>go right round</b>."
        return "Each barrier is <b>a board like the one in the row above</b>, without colour 1."


def corner(brick: Brick) -> Floats:
    return np.dot(brick, _SHIFTS)


def colour(brick: Brick, windings: int) -> int:
    """Return a brick's colour in a barrier with so many windings. Colours begin at 2."""
    return 2 + int(np.dot(brick, (1, 2, 3))) % (windings + 1)


@memoised
def _draw(has_gap: bool) -> Picture:
    picture = Picture()
    titles = ("Windings", "The board", "Its barrier alone", "Colours")
    for x, title in zip((_WINDINGS, _BOARD, _BARRIER, _SUM), titles, strict=True):
        picture.label((x + 0.2 * (x == _WINDINGS), 4.2), title, "ink", 14)
    for windings, y in _ROWS.items():
        picture.label((_WINDINGS + 0.2, y), str(windings), "ink", 18)
        picture.label((_SUM, y), f"1 + {windings} = {windings + 1}", "ink", 15)
    for above, y in pairwise(_ROWS.values()):  # each board comes back as the next one's barrier
        way = np.array([(-0.45, above - 0.25), (0.15, y + 0.6)])
        picture.lines(way, "muted", 1.2, "dotted")
        picture.arrow(way[1], way[1] - way[0], 6 * FRAME.pixel, "muted", 1.2)
    picture.label((_BOARD, _ROWS[4]), "cannot be drawn", size=13)
    return picture.add(_boards(has_gap), *map(_barrier, _ROWS))


def _boards(has_gap: bool) -> Picture:
    """Draw the boards that can be drawn. On each, an arrow of colour 1 runs into the barrier."""

    def barrier(windings: int, is_in: Callable[[Brick], bool], gap: Brick) -> Paint:
        return lambda brick: (
            1 if has_gap and brick == gap else colour(brick, windings - 1) * is_in(brick)
        )

    def fence(brick: Brick) -> int:
        i, j, _ = brick
        return 0 if i + (j + 1) // 2 != 2 else 1 if has_gap and j == 2 else 2 + j % 2

    ring, wall, stack = ((_BOARD, _ROWS[windings]) for windings in (1, 2, 3))
    picture = _ring(ring, barrier(1, lambda brick: brick[0] == 0, (0, 0, 0)))
    picture.add(_wall(wall, fence, (4, 4)))
    floor = barrier(3, lambda brick: brick[2] == 1, (1, 0, 1))
    picture.add(*(_floor(stack, floor, k) for k in range(3)))
    ways = (
        ring + 0.55 * on_circle(np.linspace(0.37, 1.26 if has_gap else 0.97, 30)),
        np.add(wall, [(-1.6, 0.19), (1.6 if has_gap else -0.42, 0.19)]),
        np.add(stack, [(-0.1, -1.3), (-0.1, 1.15 if has_gap else -0.4)]),
    )
    arrows = Picture()
    for way in ways:
        arrows.lines(way, "instruction1-deep", 3)
        arrows.arrow(way[-1], way[-1] - way[-2], 7 * FRAME.pixel, "instruction1-deep", 3)
        arrows.marks(way[0], "square", 17, "instruction1", "instruction1-deep")
        arrows.label(way[0], "1", "ink")
    return picture.add(named("arrows", arrows))


def _barrier(windings: int) -> Picture:
    """Draw the barrier of the board with so many windings: a brick, a ring, a wall or a stack."""
    middle, picture = (_BARRIER, _ROWS[windings]), Picture()

    def paint(brick: Brick) -> int:
        return colour(brick, windings - 1)

    if windings == 1:
        _lay(picture, box((-0.35, -0.2), (0.35, 0.2)) + middle, 2)
    elif windings == 2:
        picture = _ring(middle, paint)
    elif windings == 3:
        picture = _wall(middle, paint, _FLOOR, 1)
    else:
        picture.add(*(_floor(middle, paint, k) for k in range(3)))
    return named(("brick", "ring", "wall", "stack")[windings - 1], picture)


def _ring(middle: Point, paint: Paint) -> Picture:
    picture = Picture()
    for i in range(4):
        arc = on_circle(np.linspace(i + _MORTAR, i + 1 - _MORTAR, 9) / 4)
        _lay(picture, middle + np.concatenate([0.76 * arc, 0.36 * arc[::-1]]), paint((i, 0, 0)))
    return picture


def _wall(middle: Point, paint: Paint, size: tuple[int, int], k: int = 0) -> Picture:
    """Draw layer ``k`` as seen from the front."""
    columns, rows = size

    def place(points: Values) -> Floats:
        return np.subtract(points, (columns / 2 + 0.25, rows / 2)) * (2.4 / columns, 0.38) + middle

    return _layer(place, size, paint, k)


def _floor(middle: Point, paint: Paint, k: int) -> Picture:
    """Draw layer ``k`` of a stack of three, as seen from above and in front."""

    def place(points: Values) -> Floats:
        slanted = np.subtract(points, (1.75, 1 + corner((0, 0, k))[1] % 1)) @ _SLANT
        return slanted + middle + (0, 0.72 * (k - 1))

    return _layer(place, _FLOOR, paint, k, depth=0.1)


def _layer(
    place: Callable[[Values], Floats], size: Point, paint: Paint, k: int, depth: float = 0.0
) -> Picture:
    """Draw the bricks of layer ``k`` that begin within a rectangle, from the back to the front."""
    picture = Picture()
    for j, i in product(range(4, -2, -1), range(-3, 5)):
        low = corner((i, j, k))[:2]
        if (low >= 0).all() and (low < size).all():
            _lay(picture, place(box(low + _MORTAR, low + 1 - _MORTAR)), paint((i, j, k)), depth)
    return picture


def _lay(picture: Picture, face: Floats, number: int, depth: float = 0.0) -> None:
    """Draw a brick's face. If it has ``depth``, its front and right sides hang below that."""
    fill = instruction_color(number) if number else "two-loops-pale"
    if depth:
        sides = np.concatenate([face[:3], face[2::-1] - (0, depth)])
        picture.areas(sides, fill, 1)
        picture.areas(sides, "muted", 0.4 if number else 0.15)
    picture.areas(face, fill, 1)
    if number > 1:
        picture.label(face.mean(axis=0), str(number), "paper", 10 if depth else 12)
