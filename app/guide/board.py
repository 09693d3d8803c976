"""The stage that introduces the game's board.

Each point of the board is a query, and no instruction may cover a line that goes right round it.
"""

from functools import cache

import numpy as np

from figure8.charts.base import Point
from figure8.drawing.picture import Frame, Picture, box, mark_style
from figure8.errors import PositionError
from figure8.tracks.arrays import Floats
from figure8.tracks.notation import write_position

from ..model.parts import Grip
from ..model.query import memoised
from ..model.scene import Scene
from ..views.actors import Actor, Playing, actor
from ..views.base import Handle, Layers, Touch, View, handle
from . import hexes
from .phrases import named
from .stage import Stage
from .winding import Tour, WindingOnTrack, query_at

FRAME = Frame(-1.75, 9.75, -1.15, 6.05, 470)
SIZE = np.array([hexes.COLUMNS, hexes.ROWS * hexes.ROW_HEIGHT])
DOT = mark_style("circle", 17, "ink", "paper")

_LAPS = {"Across": (1, 0), "Up": (0, 1), "Both at once": (1, 1)}


class OnTheBoard(Stage):
    parts: tuple[str, ...] = ("equal",)

    def frame(self, scene: Scene) -> Frame:
        return FRAME


class TheBoard(OnTheBoard):
    """The first choice shows the query at the dot. Each other one takes the dot right round."""

    title = "A board on which each point is a query"
    choices = ("One query", *_LAPS)
    first_choice = 1
    kept = ("board_point",)
    still_at = 0.9

    def companions(self) -> dict[str, View]:
        return {"track": WindingOnTrack(_tour)}

    def layers(self, scene: Scene) -> Layers:
        marks = _line(_tour(scene)) if scene.lesson.choice else _dot(scene.lesson.board_point)
        return Layers(_sheet(), backdrop=draw_axes(), route=marks)

    def cast(self, scene: Scene) -> dict[str, list[Actor]]:
        if not scene.lesson.choice:
            return {"lead": []}
        return {"lead": [actor(np.array([0, 0.5, 0.5, 1]), _halves(_tour(scene)), [DOT])]}

    def playing(self, scene: Scene) -> Playing:
        return Playing(f"round {scene.lesson.choice}", 5) if scene.lesson.choice else Playing()

    def handles(self, scene: Scene) -> list[Handle]:
        label = "The query. Left and right arrows move the start; up and down move the goal"
        return [handle(np.multiply(_tour(scene)[0], SIZE), label, marks=[DOT])]

    def put(self, scene: Scene, touch: Touch, grip: Grip) -> Scene:
        board_point = touch.point / SIZE
        if not scene.pointers.grip and abs(board_point - 0.5).max() > 0.55:
            raise PositionError("that point is not on the board")
        return _asking(scene, board_point.clip(0, 1))

    def nudge(self, scene: Scene, grip: Grip, heading: tuple[int, int], fine: bool) -> Scene:
        return _asking(scene, (_tour(scene)[0] + np.multiply(heading, 0.01 if fine else 0.05)) % 1)

    def caption(self, scene: Scene) -> str:
        if not scene.lesson.choice:
            ends = query_at(scene.lesson.board_point)
            start, goal = (write_position(scene.network, u, 2) for u, _ in ends)
            return f"The triangle must go from <b>{start}</b> to <b>{goal}</b>."
        laps = _LAPS[self.choices[scene.lesson.choice]]
        gained = " and ".join(f"a lap of {loop}" for loop, n in zip("AB", laps, strict=True) if n)
        return f"The route gains <b>{gained}</b>. So one instruction cannot cover this whole line."


@cache
def draw_axes() -> Picture:
    picture, (width, height) = Picture(), SIZE
    axes = {"across": [(0, -0.4), (width + 0.3, -0.4)], "up": [(-0.3, 0), (-0.3, height)]}
    for name, line in axes.items():
        axis = Picture()
        axis.lines(line, "triangle", 3)
        axis.arrow(line[1], np.subtract(line[1], line[0]), 8 * FRAME.pixel, "triangle", 3)
        picture.add(named(name, axis))
    picture.label((width / 2, -0.82), "the start, once round A", "triangle", 13)
    picture.label((width / 2, height + 0.5), "leave by one side, come back by the other", size=12)
    words = "the", "goal,", "once", "round", "B"
    picture.label_column((-1.08, height / 2), words, 0.42, "triangle", 13)
    return picture


def _asking(scene: Scene, board_point: Floats) -> Scene:
    return scene.with_lesson(board_point=tuple(board_point.round(3).tolist()), choice=0)


def _tour(scene: Scene) -> Tour:
    """Return the line that the dot follows, which has no length while it shows one query."""
    if not scene.lesson.choice:
        return (scene.lesson.board_point,) * 2
    across, up = list(_LAPS.values())[scene.lesson.choice - 1]
    return (0.5, 0.5), (0.5 + across, 0.5 + up)


def _halves(tour: Tour) -> Floats:
    """Return a tour as two lines: from the middle to a border, and back from the opposite one."""
    half = np.subtract(tour[1], tour[0]) / 2
    return (0.5 + np.array([[0 * half, half], [-half, 0 * half]])) * SIZE


@cache
def _sheet() -> Picture:
    picture = Picture()
    picture.areas(box(0, SIZE), "two-loops-pale", 1)
    return picture


@memoised
def _line(tour: Tour) -> Picture:
    picture = Picture()
    picture.lines(_halves(tour), "ink", 4)
    return named("line", picture)


@memoised
def _dot(board_point: Point) -> Picture:
    (x, y), picture = board_point * SIZE, Picture()
    picture.lines([(x, -0.4), (x, y), (-0.3, y)], "ink", 1.2, "dotted")
    picture.styled_marks((x, y), DOT)
    return named("line", picture)
