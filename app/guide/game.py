"""The game that shows why two instructions fail.

The student paints a torus of queries. With only two colours, one of them always wraps round it.
"""

import math
from itertools import pairwise

import numpy as np

from figure8.charts.base import on_circle
from figure8.drawing.picture import Picture
from figure8.errors import PositionError
from figure8.tracks.arrays import Floats

from ..model.parts import Grip
from ..model.query import memoised
from ..model.scene import Scene
from ..views.actors import Actor, Playing, actor
from ..views.base import BLANK, Handle, Layers, Touch, View, handle
from . import hexes
from .board import DOT, SIZE, OnTheBoard, draw_axes
from .phrases import named
from .winding import Tour, WindingOnTrack

_CORNERS = on_circle(np.arange(6) / 6 + 1 / 12) * 0.55
_UNPAINTED = (1,) * len(hexes.ALL)
_CURSOR = "The brush. Arrow keys move it, Enter paints, and 1, 2 or 3 paints with that instruction"

_find_loop = memoised(hexes.wrapping_loop)


class WhyNotTwo(OnTheBoard):
    title = "The board, in hexagons that can be painted with instructions"
    parts = ("equal", "brush")
    kept = ("paint", "brush")
    still_at = 0.9
    takes_every_drag = True

    def companions(self) -> dict[str, View]:
        return {"track": WindingOnTrack(lambda scene: tour_along(loop_of(scene)))}

    def layers(self, scene: Scene) -> Layers:
        loop = loop_of(scene)
        return Layers(
            _hexagons(_paint(scene)), backdrop=draw_axes(), route=_line(loop) if loop else BLANK
        )

    def cast(self, scene: Scene) -> dict[str, list[Actor]]:
        if not (loop := loop_of(scene)):
            return {"lead": []}
        halves = _halves(loop)
        t = np.repeat(np.linspace(0, 1, len(halves) + 1), 2)[1:-1]
        return {"lead": [actor(t, halves, [DOT])]}

    def playing(self, scene: Scene) -> Playing:
        loop = loop_of(scene)
        return Playing(str(loop), 2 + 0.35 * len(loop.hexagons)) if loop else Playing()

    def handles(self, scene: Scene) -> list[Handle]:
        point = hexes.middle(hexes.ALL[scene.lesson.cursor])
        return [handle(point, _CURSOR, keys=["Enter", " ", "1", "2", "3"])]

    def put(self, scene: Scene, touch: Touch, grip: Grip) -> Scene:
        if math.dist(hexes.middle(hexes.nearest(touch.point)), touch.point) > 0.7:
            raise PositionError("that point is not on a hexagon")
        return _painting(scene, [touch.point])

    def drag(self, scene: Scene, touch: Touch, grip: Grip) -> Scene:
        """Paint all the way from the pointer's last point, so that a fast drag skips nothing."""
        count = 2 + int(4 * math.dist(grip.origin, touch.point))
        scene = _painting(scene, np.linspace(grip.origin, touch.point, count).tolist())
        return scene.with_pointers(grip=grip._replace(origin=touch.point))

    def nudge(self, scene: Scene, grip: Grip, heading: tuple[int, int], fine: bool) -> Scene:
        column, row = hexes.ALL[scene.lesson.cursor]
        return scene.with_lesson(cursor=hexes.number((column + heading[0], row + heading[1])))

    def press(self, scene: Scene, grip: Grip, key: str) -> Scene:
        scene = scene.with_lesson(brush=int(key)) if key.isdigit() else scene
        return _painting(scene, [hexes.middle(hexes.ALL[scene.lesson.cursor])])

    def caption(self, scene: Scene) -> str:
        if not (loop := loop_of(scene)):
            return "<b>You win, with three instructions.</b> None has a path right round."
        laps = sum(map(abs, loop.laps))
        return (
            f"<b>Instruction {loop.instruction} goes right round.</b> Its route comes back "
            f"{'a lap' if laps == 1 else f'{laps} laps'} longer, so it must jump somewhere."
        )


def loop_of(scene: Scene) -> hexes.Loop | None:
    return _find_loop(_paint(scene))


def tour_along(loop: hexes.Loop | None) -> Tour:
    board_points = (hexes.middle(hexagon) / SIZE for hexagon in (loop.hexagons if loop else ()))
    return tuple((x, y) for x, y in board_points)


def _paint(scene: Scene) -> tuple[int, ...]:
    return scene.lesson.paint or _UNPAINTED


def _painting(scene: Scene, points: list[tuple[float, float]]) -> Scene:
    paint, cursor = list(_paint(scene)), scene.lesson.cursor
    for point in points:
        if math.dist(hexes.middle(hexagon := hexes.nearest(point)), point) < 0.6:
            cursor = hexes.number(hexagon)
            paint[cursor] = scene.lesson.brush
    return scene.with_lesson(paint=tuple(paint), cursor=cursor)


def _halves(loop: hexes.Loop) -> Floats:
    """Return each step of a loop as two half steps, each drawn at the hexagon that it belongs to.

    A step across the board's border then leaves by one side, and comes back by the other.
    """
    halves = []
    for here, there in pairwise(loop.hexagons):
        half = np.subtract(hexes.middle(there), hexes.middle(here)) / 2
        first, second = (np.array(hexes.middle(hexes.ALL[hexes.number(h)])) for h in (here, there))
        halves += [(first, first + half), (second - half, second)]
    return np.array(halves)


@memoised
def _line(loop: hexes.Loop) -> Picture:
    picture = Picture()
    picture.lines(_halves(loop), "paper", 7)
    picture.lines(_halves(loop), "ink", 4)
    return named("line", picture)


@memoised
def _hexagons(paint: tuple[int, ...]) -> Picture:
    picture = Picture()
    for hexagon, colour in zip(hexes.ALL, paint, strict=True):
        x, y = hexes.middle(hexagon)
        picture.areas(_CORNERS + (x, y), f"instruction{colour}", 1)
        picture.label((x, y), str(colour), "ink" if colour == 1 else "paper")
    return picture
