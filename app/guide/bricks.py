"""The stage with the bricks: a board with n windings needs n + 1 colours.

A barrier across the k-th direction stops colour k, and so has no brick of that colour. The n
barriers all meet somewhere, and the brick there can have none of the n colours.
"""

from itertools import product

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

Brick = tuple[int, int]
"""A brick of the wall, as its column and its row."""

FRAME = Frame(-5.2, 5.2, -4.5, 4.5, 520)

SIDE = 6
"""The wall has this many rows, and this many bricks in each."""

FENCES: dict[bool, tuple[list[Brick], list[Brick]]] = {
    False: ([(i, 3) for i in range(SIDE)], [(2, j) for j in range(SIDE)]),
    True: (
        [(0, 4), (0, 3), (1, 3), (2, 3), (3, 3), (4, 3), (5, 4)],
        [(3, 0), (3, 1), (3, 2), (2, 3), (2, 4), (2, 5)],
    ),
}
"""The wall's barriers to colours 1 and 2, straight or crooked."""

_MIDDLES = {1: (-2.7, 2.05), 2: (2.6, 2.05), 3: (-2.7, -2.45), 4: (2.6, -2.45)}
_NAMES = {1: "A ring", 2: "A wall", 3: "A stack", 4: "Four windings"}
_SHADES = (0.3, 0.55, 0.42)  # the opacity of each barrier's grey
_MORTAR = 0.04
_OBLIQUE = np.array([(2.7, 0), (-1.15, -0.95), (0, 2.3)])  # the stack's right, front and up


class Bricks(Stage):
    title = "Boards with one to four windings, whose barriers meet at a brick of a new colour"
    choices = ("Straight barriers", "Crooked barriers")
    first_choice = 1

    def frame(self, scene: Scene) -> Frame:
        return FRAME

    def layers(self, scene: Scene) -> Layers:
        return Layers(backdrop=_draw(bool(scene.lesson.choice)))

    def caption(self, scene: Scene) -> str:
        return "Each grey barrier keeps out one colour. <b>Where all meet, a new one is needed.</b>"


def corner(brick: Brick) -> Floats:
    """Return a brick's bottom left corner. Every other row is shifted by half a brick."""
    return np.add(brick, (brick[1] % 2 / 2, 0))


@memoised
def _draw(is_crooked: bool) -> Picture:
    picture = Picture()
    for windings, (x, y) in _MIDDLES.items():
        picture.label((x, y + 2.1), f"{_NAMES[windings]}: {windings + 1} colours", "ink", 15)
    return picture.add(
        named("ring", _ring(_MIDDLES[1])),
        named("wall", _wall(_MIDDLES[2], is_crooked)),
        named("stack", _stack(_MIDDLES[3], is_crooked)),
        named("four", _four(_MIDDLES[4])),
    )


def _ring(middle: Point) -> Picture:
    picture = Picture()
    for i in range(8):
        arc = on_circle(np.linspace(i - 0.5 + _MORTAR, i + 0.5 - _MORTAR, 9) / 8)
        face = middle + np.concatenate([1.45 * arc, 0.8 * arc[::-1]])
        picture.areas(face, "two-loops-pale" if i else instruction_color(2), 1)
    picture.label(np.add(middle, (1.12, 0)), "2", "paper", 15)
    picture.label(np.add(middle, (1.9, 0)), "no 1", "ink", 13)
    return picture.add(_stopped(1, middle + 1.12 * on_circle(np.linspace(0.25, 0.92, 30))))


def _wall(middle: Point, is_crooked: bool) -> Picture:
    def place(points: Values) -> Floats:
        return np.subtract(points, (SIDE / 2 + 0.25, SIDE / 2)) * (0.7, 0.52) + middle

    picture = Picture()
    for brick in product(range(SIDE), range(SIDE)):
        face = place(box(corner(brick) + _MORTAR, corner(brick) + 1 - _MORTAR))
        match [k for k, fence in enumerate(FENCES[is_crooked]) if brick in fence]:
            case []:
                picture.areas(face, "two-loops-pale", 1)
            case [k]:
                picture.areas(face, "muted", _SHADES[k])
                picture.label(face.mean(axis=0), f"no {k + 1}", "ink", 11)
            case _:
                picture.areas(face, instruction_color(3), 1)
                picture.label(face.mean(axis=0), "3", "paper", 15)
    return picture.add(
        _stopped(1, place([(5, 0.5), (5, 2.9)])), _stopped(2, place([(0.5, 5.5), (2.4, 5.5)]))
    )


def _stack(middle: Point, is_crooked: bool) -> Picture:
    """Draw the three barriers in a stack as a room's floor, side and back, seen from inside."""

    def place(points: Values) -> Floats:
        at = np.asarray(points, float)
        bent = at + is_crooked * 0.035 * np.sin(2 * np.pi * np.roll(at, 1, axis=-1))
        return (bent - 0.5) @ _OBLIQUE + middle

    picture, steps = Picture(), np.linspace(0, 1, 7)
    planes = (((1, 0, 0), (0, 1, 0)), ((0, 1, 0), (0, 0, 1)), ((1, 0, 0), (0, 0, 1)))
    for k, plane in enumerate(planes):
        for i, j in product(range(-1, 3), range(4)):
            low, high = (np.clip((corner((i, j)) + side) / (3, 4), 0, 1) for side in (0, 1))
            if min(high - low) > 0:
                face = box(low + 0.01, high - 0.01)
                outline = face[:, None] + steps[:, None] * (np.roll(face, -1, 0) - face)[:, None]
                picture.areas(place(outline.reshape(-1, 2) @ plane), "muted", _SHADES[k])
    for k, at in enumerate([(0.5, 0.68, 0), (0, 0.48, 0.8), (0.66, 0, 0.86)], 1):
        picture.label(place(at), f"no {k}", "ink", 13)
    brick = np.array([(0.26, 0, 0), (0, 0.3, 0), (0, 0, 0.24)])
    for axis in range(3):  # the three sides of the corner brick that face us
        face = place(brick[axis] + box(0, 1) @ np.delete(brick, axis, 0))
        picture.areas(face, instruction_color(4), 1)
        picture.lines(np.concatenate([face, face[:1]]), "paper", 1)
    picture.label(place((0.5, 1, 0.5) @ brick), "4", "paper", 15)
    return picture.add(
        _stopped(1, place([(0.85, 0.45, 0.4), (0.85, 0.45, 0)])),
        _stopped(2, place([(0.33, 0.55, 0.6), (0, 0.55, 0.6)])),
        _stopped(3, place([(0.6, 0.45, 0.62), (0.6, 0, 0.62)])),
    )


def _four(middle: Point) -> Picture:
    """List the four barriers of the board that cannot be drawn."""
    picture, meeting = Picture(), np.add(middle, (1.2, 0.2))
    for k in range(4):
        at = np.add(middle, (-1.2, 1.25 - 0.7 * k))
        picture.areas(at + box((-0.5, -0.25), (0.5, 0.25)), "muted", _SHADES[2])
        picture.label(at, f"no {k + 1}", "ink", 13)
        picture.lines([at + (0.55, 0), meeting - (0.45, 0)], "muted", 1.2, "dotted")
    picture.areas(meeting + box((-0.4, -0.28), (0.4, 0.28)), instruction_color(5), 1)
    picture.label(meeting, "5", "paper", 15)
    picture.label(np.add(middle, (0, -1.55)), "This board cannot be drawn.", size=13)
    return picture


def _stopped(colour: int, way: Floats) -> Picture:
    """Draw a colour's number, and an arrow that runs from it up to its barrier."""
    picture, fill = Picture(), instruction_color(colour)
    ink = f"{fill}-deep" if colour == 1 else fill
    picture.lines(way, ink, 3)
    picture.arrow(way[-1], way[-1] - way[-2], 7 * FRAME.pixel, ink, 3)
    picture.marks(way[0], "square", 18, fill, ink)
    picture.label(way[0], str(colour), "ink" if colour == 1 else "paper")
    return picture
