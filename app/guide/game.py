"""Why two instructions fail: paint a torus of queries, and one colour always wraps round."""

import math
from itertools import pairwise

import numpy as np

from figure8.charts.base import on_circle
from figure8.drawing.picture import Frame, Picture, mark_style
from figure8.eight.spine import NAMES
from figure8.errors import PositionError
from figure8.tracks.arrays import Floats

from ..model.parts import Grip
from ..model.query import remember
from ..model.scene import Scene
from ..views.actors import Actor, Playing, actor
from ..views.base import BLANK, Handle, Layers, Touch, View, handle
from . import hexes
from .hexes import COLUMNS, ROWS
from .stage import Stage
from .winding import GOAL_CIRCLE, START_CIRCLE, WindingOnChain, WindingOnTrack

FRAME = Frame(-1.6, 9.75, -1.0, 5.95, 540)

_SIZE = np.array([COLUMNS, ROWS * hexes.ROW_HEIGHT])
_CORNERS = on_circle(np.arange(6) / 6 + 1 / 12) * 0.55
_UNPAINTED = (1,) * len(hexes.ALL)
_CURSOR = "The brush. Arrow keys move it, Enter paints, and 1, 2 or 3 paints with that instruction"

_find_loop = remember(hexes.wrapping_loop)


class WhyNotTwo(Stage):
    title = "Why two are not enough"
    story = (
        f"Take two circles of the chain that do not touch, say {NAMES[START_CIRCLE]} "
        f"and {NAMES[GOAL_CIRCLE]}. "
        "The start goes round one and the goal round the other. Each hexagon is a bunch of such "
        "[queries|query], and needs an [instruction]. Leave the board on one side and you come "
        "back on the other.",
        "You lose if one instruction has a loop that wraps round the board. Along that loop its "
        "route may not jump, so it is dragged out a whole lap. But the query is back where it "
        "began, and must get its first route again.",
        "To stop 1 from wrapping, you must fence it in with 2. But the fence has to run right "
        "round the board, so then 2 wraps.",
        "That settles instructions made of hexagons. That no other shapes do better is Michael "
        "Farber’s theorem, in "
        '<a href="https://arxiv.org/abs/cs/0205015">Instabilities of robot motion</a> (2004).',
    )
    task = "Drag to paint. Cut every wrapping loop with 2 alone. When you give up, add 3."
    controls = ("brush",)
    takes_every_drag = True

    def frame(self, scene: Scene) -> Frame:
        return FRAME

    def companions(self) -> dict[str, View]:
        return {"track": WindingOnTrack(loop_of), "chain": WindingOnChain(loop_of)}

    def layers(self, scene: Scene) -> Layers:
        loop = loop_of(scene)
        return Layers(
            _hexagons(_paint(scene)), backdrop=_axes(), route=_line(loop) if loop else BLANK
        )

    def cast(self, scene: Scene) -> dict[str, list[Actor]]:
        if not (loop := loop_of(scene)):
            return {"lead": []}
        halves = _halves(loop)
        t = np.repeat(np.linspace(0, 1, len(halves) + 1), 2)[1:-1]
        return {"lead": [actor(t, halves, [mark_style("circle", 17, "ink", "paper")])]}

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
        """All the way from where the pointer last was, however fast it moves."""
        count = 2 + int(4 * math.dist(grip.origin, touch.point))
        scene = _painting(scene, np.linspace(grip.origin, touch.point, count).tolist())
        return scene.with_hand(grip=grip._replace(origin=touch.point))

    def nudge(self, scene: Scene, grip: Grip, heading: tuple[int, int], fine: bool) -> Scene:
        column, row = hexes.ALL[scene.lesson.cursor]
        return scene.with_lesson(cursor=hexes.number((column + heading[0], row + heading[1])))

    def press(self, scene: Scene, grip: Grip, key: str) -> Scene:
        scene = scene.with_lesson(brush=int(key)) if key.isdigit() else scene
        return _painting(scene, [hexes.middle(hexes.ALL[scene.lesson.cursor])])

    def caption(self, scene: Scene) -> str:
        if not (loop := loop_of(scene)):
            return "<b>You win, with three instructions.</b> None has a loop that wraps round."
        laps = sum(map(abs, loop.laps))
        return (
            f"<b>Instruction {loop.instruction} wraps round.</b> Watch the chain: the same query "
            f"comes back with a route {'a lap' if laps == 1 else f'{laps} laps'} longer than its "
            "first, which stays there in pink. So it must have jumped."
        )


def loop_of(scene: Scene) -> hexes.Loop | None:
    return _find_loop(_paint(scene))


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
    """Each step of a loop as two half steps, each beside the hexagon that it belongs to."""
    halves = []
    for here, there in pairwise(loop.hexagons):
        half = np.subtract(hexes.middle(there), hexes.middle(here)) / 2
        first, second = (np.array(hexes.middle(hexes.ALL[hexes.number(h)])) for h in (here, there))
        halves += [(first, first + half), (second - half, second)]
    return np.array(halves)


@remember
def _line(loop: hexes.Loop) -> Picture:
    picture = Picture()
    picture.lines(_halves(loop), "paper", 7)
    picture.lines(_halves(loop), "ink", 4)
    return picture


@remember
def _hexagons(paint: tuple[int, ...]) -> Picture:
    picture = Picture()
    for hexagon, colour in zip(hexes.ALL, paint, strict=True):
        x, y = hexes.middle(hexagon)
        picture.areas(_CORNERS + (x, y), f"instruction{colour}", 1)
        picture.label((x, y), str(colour), "muted" if colour == 1 else "paper")
    return picture


@remember
def _axes() -> Picture:
    picture, (width, height) = Picture(), _SIZE
    for line, circle in (
        ([(0, -0.4), (width + 0.3, -0.4)], START_CIRCLE),
        ([(-0.3, 0), (-0.3, height)], GOAL_CIRCLE),
    ):
        picture.lines(line, f"circle{circle}", 5)
        picture.arrow(line[1], np.subtract(line[1], line[0]), 8 * FRAME.pixel, f"circle{circle}", 4)
    picture.label(
        (width / 2, -0.76), f"the start, once round circle {NAMES[START_CIRCLE]}", "ink", 13
    )
    picture.label(
        (width / 2, height + 0.45), "the top is glued to the bottom, and left to right", size=12
    )
    for row, words in enumerate(("goal,", "round", f"circle {NAMES[GOAL_CIRCLE]}")):
        picture.label((-1.02, height / 2 + 0.34 * (1 - row)), words, "ink", 12)
    return picture
