"""Three instructions are enough: their domains among all queries on the chain."""

from itertools import product

import numpy as np

from figure8.charts.eight.ring import Ring
from figure8.drawing.picture import Frame, Picture
from figure8.drawing.robots import GOAL, START, draw_pair
from figure8.eight import space, spine
from figure8.eight.spine import COUNT
from figure8.errors import PositionError
from figure8.motion.states import State
from figure8.route import Route
from figure8.tracks.arrays import Floats, Values

from ..model.instructions import why
from ..model.parts import Grip
from ..model.query import Query, remember
from ..model.scene import Scene
from ..views.base import Handle, Layers, Touch, View, handle
from ..views.eight.chain import ChainView
from .companions import RouteOnTrack
from .stage import Stage

FRAME = Frame(-1.05, 6.2, -1.0, 6.1, 470)
VERTEX_NAMES = "uvwxyz"

_GAP = 0.07  # on each side of a circle's stretch of an axis
_REACH = 0.04  # Tiles are 0.4 wide, and must stay easier to hit than lines on any screen.


class ThreeAreEnough(Stage):
    """Here a point is a whole query: the start's place in the chain across, the goal's up."""

    title = "Three are enough"
    story = (
        "Here is every [query] on the chain. Each circle is cut open at a [vertex] and laid along "
        "both axes, so each block is a torus like the game’s. Places with the same letter are "
        f"glued: the {(3 * COUNT) ** 2} dots are only {COUNT**2} queries, each drawn nine times.",
        "Jardon, Sheppard and Zaveri’s paper wins with thin fences. <b>Tiles</b> are instruction "
        "1. <b>Lines</b>, where one end is on a vertex, are 2, and so are the <b>diagonals</b>, "
        "where start and goal are opposite on one circle. <b>Dots</b>, where the fences cross, "
        "are 3.",
        "No piece wraps round, so none has to jump. Two fail and three work: the <b>topological "
        "complexity</b> is 3. A controller needs just three cases, each safe against small errors "
        "inside it. That does not make routes short, or jumps between the cases rare.",
    )
    task = "Click a tile, a line and a dot, and watch the route on the chain."

    def frame(self, scene: Scene) -> Frame:
        return FRAME

    def companions(self) -> dict[str, View]:
        return {"track": RouteOnTrack(self.motion), "chain": _PAPERS_CHAIN}

    def motion(self, scene: Scene) -> Route:
        return _papers_route(scene)

    def layers(self, scene: Scene) -> Layers:
        return Layers(backdrop=_domains(), ends=_marker(scene.query))

    def handles(self, scene: Scene) -> list[Handle]:
        label = "The query. Left and right arrows move the start; up and down move the goal"
        return [handle(place(scene.query).tolist(), label)]

    def put(self, scene: Scene, touch: Touch, grip: Grip) -> Scene:
        point = np.array(touch.point)
        if not scene.hand.grip and abs(point - COUNT / 2).max() > COUNT / 2 + 0.1:
            raise PositionError("that point is outside the picture of queries")
        return scene.between(
            *locate(point, min(touch.pixel * touch.reach, _REACH) if scene.form.snap else 0.0)
        )

    def nudge(self, scene: Scene, grip: Grip, heading: tuple[int, int], fine: bool) -> Scene:
        circles, turns = spine.to_chain(scene.query[:2])
        along = (np.rint((circles + turns) * 20) + heading) / 20 % COUNT
        return scene.between(*_states(*np.divmod(along, 1)))

    def caption(self, scene: Scene) -> str:
        route = self.motion(scene)
        copies = len(_copies(scene.query))
        glued = f" It is drawn in {copies} places, all lit." if copies > 1 else ""
        return f"<b>Instruction {route.instruction}.</b> {why(route)}{glued}"


class _PapersChain(ChainView):
    def motion(self, scene: Scene) -> Route:
        return _papers_route(scene)

    def scenery(self, scene: Scene) -> Layers:
        scenery = super().scenery(scene)
        return scenery._replace(backdrop=_lettered(scenery.backdrop))


_PAPERS_CHAIN = _PapersChain()


def place(query: Query) -> Floats:
    return _on_axis(*spine.to_chain(query[:2]))


def locate(point: Floats, reach: float) -> tuple[State, State]:
    """The start and goal at a point, drawn onto a line or dot that is within ``reach``."""
    circles, along = np.divmod(np.clip(point, 0, COUNT - 0.001), 1)
    turns = np.clip((along - _GAP) / (1 - 2 * _GAP), 0, 1).round(3)
    vertices = np.rint(2 * turns) / 2
    near = abs(turns - vertices) < reach
    if near.any():
        turns = np.where(near, vertices, turns)
    elif circles[0] == circles[1] and abs(abs(turns[1] - turns[0]) - 0.5) < 1.4 * reach:
        turns[1] = turns[0] + 0.5
    return _states(circles, turns)


def _papers_route(scene: Scene) -> Route:
    """The domains are the paper's, so the robots follow its planner."""
    return scene.query._replace(planner="paper").route


def _states(circles: Floats, turns: Floats) -> tuple[State, State]:
    start, goal = (space.rounded(state, 3) for state in spine.from_chain(circles, turns))
    return start, goal


def _on_axis(circles: Values, turns: Values) -> Floats:
    return np.add(circles, _GAP) + np.multiply(turns, 1 - 2 * _GAP)


def _copies(query: Query) -> list[tuple[float, float]]:
    """A vertex is at both ends of the circle that it begins, and halfway along the one before."""
    across, up = (
        _on_axis([circle, circle, (circle - 1) % COUNT], [0, 1, spine.EXIT])
        if turn == 0
        else _on_axis([circle], turn)
        for circle, turn in zip(*spine.to_chain(query[:2]), strict=True)
    )
    return list(product(across.tolist(), up.tolist()))


@remember
def _domains() -> Picture:
    picture, spans = Picture(), _on_axis(np.arange(COUNT)[:, None], [0, 1])
    ticks = _on_axis(np.arange(COUNT)[:, None], [0, 0.5, 1]).ravel()
    for (left, right), (bottom, top) in product(spans, spans):
        picture.areas(
            [(left, bottom), (right, bottom), (right, top), (left, top)], "instruction1", 0.6
        )
    lines = np.array([[(tick, low), (tick, high)] for tick, (low, high) in product(ticks, spans)])
    picture.lines([*lines, *lines[..., ::-1]], "instruction2", 1.2)
    picture.marks(list(product(ticks, ticks)), "circle", 3.5, "instruction3", "instruction3")
    for k in range(COUNT):
        antipodes = _on_axis(k, [(0, 0.5), (0.5, 1)])
        picture.lines([antipodes, antipodes[:, ::-1]], "instruction2", 1.6)
        axis = np.array([(spans[k, 0], -0.12), (spans[k, 1], -0.12)])
        picture.lines([axis, axis[:, ::-1]], f"circle{k}", 6)
        for tick, vertex in zip(
            _on_axis(k, [0.07, 0.5, 0.93]), (k, (k + 1) % COUNT, k), strict=True
        ):
            picture.label((tick, -0.38), VERTEX_NAMES[vertex], size=9)
            picture.label((-0.38, tick), VERTEX_NAMES[vertex], size=9)
    picture.label((COUNT / 2, -0.75), "the start’s place in the chain", "ink", 13)
    picture.label((-0.77, COUNT / 2), "goal", "ink", 13)
    return picture


@remember
def _marker(query: Query) -> Picture:
    (x, y), picture = place(query), Picture()
    picture.lines([(x, -0.12), (x, y), (-0.12, y)], "ink", 1.5, "dotted")
    draw_pair(draw_pair(picture, (x, -0.12), START), (-0.12, y), GOAL, 0.7)
    picture.marks(_copies(query), "circle", 13, "glow", "ink")
    picture.marks((x, y), "circle", 15, "ink", "paper")
    return picture


@remember
def _lettered(backdrop: Picture) -> Picture:
    picture = Picture().add(backdrop)
    for vertex, name in enumerate(VERTEX_NAMES):
        picture.label(1.12 * Ring().at(vertex, 0), name, "ink", 11)
    return picture
