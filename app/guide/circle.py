"""The stage with one robot on a circle: whatever the rule, some goal makes its route flip."""

import math

import numpy as np

from figure8.charts.base import on_circle
from figure8.drawing.labels import Placer
from figure8.drawing.picture import Frame, Picture
from figure8.drawing.robots import GOAL, NOW, START, robot_style
from figure8.tracks.arrays import Floats, Values

from ..model.parts import Grip
from ..model.query import memoised
from ..model.scene import Scene
from ..views.actors import Actor, Playing, actor
from ..views.base import Handle, Layers, Touch, handle
from .phrases import named
from .stage import Stage

RULES = {"shorter": 0.5, "counterclockwise": 1.0, "clockwise": 0.0, "own": 0.75}
"""The rules on offer, each given by the goal at which it flips, in turns from the start."""

FRAME = Frame(-1.75, 4.35, -1.5, 1.5, 800)

_GOAL, _FLIP = 0, 1  # the items that can be held
_GRAPH_LEFT, _GRAPH_WIDTH = 2.25, 1.9
_TIMES = np.linspace(0, 1, 41)


class TheJump(Stage):
    title = "One robot on a circle, and a graph of its route against its goal"
    parts = ("rule",)
    kept = ("goal", "flip")

    def frame(self, scene: Scene) -> Frame:
        return FRAME

    def layers(self, scene: Scene) -> Layers:
        goal, flip = scene.lesson.goal, scene.lesson.flip
        return Layers(backdrop=_backdrop(flip), route=_route(goal, flip))

    def cast(self, scene: Scene) -> dict[str, list[Actor]]:
        points = place(turns(scene.lesson.goal, scene.lesson.flip) * _TIMES)
        return {"lead": [actor(_TIMES, points, [robot_style(NOW, 0)])]}

    def playing(self, scene: Scene) -> Playing:
        laps = turns(scene.lesson.goal, scene.lesson.flip)
        return Playing(f"circle {laps}", max(3 * abs(laps), 0.8))

    def handles(self, scene: Scene) -> list[Handle]:
        goal, flip = place(scene.lesson.goal).tolist(), (1.2 * place(scene.lesson.flip)).tolist()
        return [
            handle(flip, "The jump. Arrow keys move it round", item=_FLIP),
            handle(
                goal, "The goal. Arrow keys move it round", item=_GOAL, marks=[robot_style(GOAL, 0)]
            ),
        ]

    def put(self, scene: Scene, touch: Touch, grip: Grip) -> Scene:
        x, y = touch.point
        on_graph = x > _GRAPH_LEFT - 0.3 and not grip.on_marker
        turn = (
            min(max((x - _GRAPH_LEFT) / _GRAPH_WIDTH, 0), 0.995)
            if on_graph
            else math.atan2(x, -y) / math.tau
        )
        return _moving(scene, grip, turn)

    def nudge(self, scene: Scene, grip: Grip, heading: tuple[int, int], fine: bool) -> Scene:
        now = scene.lesson.flip if grip.item == _FLIP else scene.lesson.goal
        return _moving(scene, grip, now + sum(heading) * (0.01 if fine else 0.04))

    def caption(self, scene: Scene) -> str:
        goal, flip = scene.lesson.goal, scene.lesson.flip
        way = "counterclockwise" if goal < flip else "clockwise"
        route = f"The route goes <b>{abs(turns(goal, flip)):.2f} of a lap {way}</b>."
        if flip % 1:
            return (
                f"{route} At the mark it jumps from {flip:.2f} one way to {1 - flip:.2f} the other."
            )
        return (
            f"{route} The jump has only moved: at the start, the route goes from no lap to a "
            "whole one."
        )


def place(turn: Values) -> Floats:
    """Return the point of the circle that is ``turn`` from the start, which is at the bottom."""
    return on_circle(np.subtract(turn, 0.25))


def turns(goal: float, flip: float) -> float:
    """Return the length of the route in turns, which is negative if it goes clockwise."""
    return goal if goal < flip else goal - 1


def _moving(scene: Scene, grip: Grip, turn: float) -> Scene:
    turn = round(turn % 1, 3) % 1
    return scene.with_lesson(flip=turn) if grip.item == _FLIP else scene.with_lesson(goal=turn)


def _on_graph(goal: float, laps: float) -> tuple[float, float]:
    return _GRAPH_LEFT + _GRAPH_WIDTH * goal, laps


@memoised
def _backdrop(flip: float) -> Picture:
    """Draw the circle, and beside it a graph of the route against the goal, with its jump."""
    picture, graph = Picture(), Picture()
    picture.lines(place(np.linspace(0, 1, 73)), "rail", 9)
    picture.lines(place(flip) * [[0.88], [1.24]], "twin", 4)
    picture.label(place(flip) * (1.5, 1.38), "jump", "twin", 15)
    picture.styled_marks(place(0), robot_style(START, 0, 1.2))

    picture.lines(
        [[_on_graph(0, -1), _on_graph(0, 1)], [_on_graph(0, 0), _on_graph(1, 0)]], "rail", 1.5
    )
    for low, high, lap in ((0, flip, 0), (flip, 1, 1)):
        graph.lines([_on_graph(low, low - lap), _on_graph(high, high - lap)], "triangle", 3)
    picture.add(named("graph", graph))
    # If the flip is at the start, the jump lies between the graph's two ends.
    picture.lines([_on_graph(flip, flip), _on_graph(flip, flip - 1)], "twin", 2, "dashed")
    picture.label(
        _on_graph(flip + (0.14 if flip < 0.8 else -0.14), flip - 0.68),
        "jump",
        "twin",
        15,
        halo=True,
    )
    picture.label(_on_graph(0.5, 1.36), "the route to each goal", "ink", 14)
    picture.label(_on_graph(0.3, 1.1), "a lap counterclockwise", size=13)
    picture.label(_on_graph(0.2, -1.12), "a lap clockwise", size=13)
    picture.label(_on_graph(0.5, -1.38), "the goal’s position →", "ink", 13)
    return picture


@memoised
def _route(goal: float, flip: float) -> Picture:
    picture, laps = Picture(), turns(goal, flip)
    points = place(laps * _TIMES) * 0.84
    picture.lines(points, "triangle", 3)
    if laps:
        picture.arrow(points[-1], points[-1] - points[-2], 9 * FRAME.pixel, "triangle", 3)
    picture.styled_marks(
        np.array([place(goal), _on_graph(goal, laps)]), robot_style(GOAL, 0) | {"name": "goal"}
    )
    placer = Placer(FRAME, picture, _backdrop(flip))
    placer.name(place(0).tolist(), "start", "triangle", 12, (0, -1), 15)
    placer.name(place(goal).tolist(), "goal", "triangle", 17, place(goal).tolist(), 15)
    return picture
