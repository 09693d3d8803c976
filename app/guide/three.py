"""The paper's three instructions on a torus of queries: the game's, and then any of the 36.

A torus is a pair of circles of the chain. Its x is the start's turn on the first circle, and its y
is the goal's on the second. It is cut open between vertices, so that each query is drawn once.
"""

from itertools import product

import numpy as np

from figure8.drawing.picture import Frame, Picture, box
from figure8.eight import chain
from figure8.eight.chain import COUNT, EXIT, NAMES
from figure8.errors import PositionError
from figure8.route import Route
from figure8.tracks.arrays import Floats

from ..model.parts import Grip
from ..model.query import Query, memoised
from ..model.scene import Scene
from ..views.base import Handle, Layers, Touch, View, handle
from .companions import PLAIN, Borrowed, RouteOnTrack
from .phrases import named
from .stage import Stage
from .vertex_marks import PapersChain, draw_vertex
from .winding import CIRCLES, CUT, query_at

Torus = tuple[int, int]

_VERTICES = (np.array([0, EXIT]) - CUT) % 1  # where a circle's two vertices lie along a side
# The most that a click snaps by, so that tiles stay easier to hit than lines on any screen.
_MOST_TOLERANCE = 0.035
_MAP, _CELL = np.array([1.14, 0.3]), 0.075  # the corner of the map of all tori, and a cell's side
_KEYS = "The query. Left and right arrows move the start; up and down move the goal"


class OnTheGamesTorus(Stage):
    title = "The queries from circle P to circle S, coloured by the paper’s instructions"
    opening = Query(*query_at((0.5, 0.45)))
    parts = ("beside",)
    is_movable = True

    def frame(self, scene: Scene) -> Frame:
        return Frame(-0.24, 1.06, -0.17, 1.05, 400)

    def torus(self, scene: Scene) -> Torus:
        return CIRCLES

    def query(self, scene: Scene) -> Query:
        """Return the query to show, with the paper's planner, whose instructions these are.

        If the scene's query is not on this torus, the section's own takes its place.
        """
        query = scene.query._replace(planner="paper")
        return self.opening if place(query, self.torus(scene)) is None else query

    def companions(self) -> dict[str, View]:
        track = RouteOnTrack(lambda scene: scene.route, PLAIN)
        return {
            "track": Borrowed(track, self.query),
            "chain": Borrowed(PapersChain(), self.query),
        }

    def motion(self, scene: Scene) -> Route:
        return self.query(scene).route

    def layers(self, scene: Scene) -> Layers:
        ring = Picture()
        ring.marks(self._point(scene), "circle", 22, "clear", "ink")
        ring.marks(self._point(scene), "circle", 7, "ink", "paper")
        return Layers(backdrop=_domains(self.torus(scene)), ends=ring)

    def handles(self, scene: Scene) -> list[Handle]:
        return [handle(self._point(scene).tolist(), _KEYS)]

    def put(self, scene: Scene, touch: Touch, grip: Grip) -> Scene:
        point, torus = np.array(touch.point), self.torus(scene)
        if not scene.pointers.grip and abs(point - 0.5).max() > 0.55:
            raise PositionError("that point is outside the picture of queries")
        tolerance = min(touch.pixel * touch.tolerance, _MOST_TOLERANCE) if scene.form.snap else 0.0
        return _asking(scene, torus, snapped(point.clip(0, 0.999), torus, tolerance))

    def nudge(self, scene: Scene, grip: Grip, heading: tuple[int, int], fine: bool) -> Scene:
        return _asking(scene, self.torus(scene), (np.rint(self._point(scene) * 20) + heading) / 20)

    def caption(self, scene: Scene) -> str:
        route = self.motion(scene)
        return f"<b>Instruction {route.instruction}.</b> {_why(route)}"

    def _point(self, scene: Scene) -> Floats:
        point = place(self.query(scene), self.torus(scene))
        assert point is not None
        return point


class OnAnyTorus(OnTheGamesTorus):
    title = "The queries between any two circles, coloured by the paper’s instructions"
    opening = Query(*query_at((0.12, 0.62), (4, 4)))
    kept = ("torus",)

    def frame(self, scene: Scene) -> Frame:
        return Frame(-0.24, 1.63, -0.17, 1.05, 480)

    def torus(self, scene: Scene) -> Torus:
        """Return a torus that holds the query.

        A vertex is on two circles, so several may do. The last one stays for as long as it can.
        """
        if place(scene.query, scene.lesson.torus) is not None:
            return scene.lesson.torus
        first, second = chain.to_chain(scene.query[:2]).circle.tolist()
        return first, second

    def layers(self, scene: Scene) -> Layers:
        return super().layers(scene)._replace(ground=_map(self.torus(scene)))

    def handles(self, scene: Scene) -> list[Handle]:
        point = _MAP + np.add(self.torus(scene), 0.5) * _CELL
        return [
            *super().handles(scene),
            handle(point, "The board. Arrow keys choose another", item=0),
        ]

    def grab(self, scene: Scene, touch: Touch) -> Grip:
        return Grip("goal", item=0 if touch.point[0] > _MAP[0] - _CELL else None)

    def put(self, scene: Scene, touch: Touch, grip: Grip) -> Scene:
        if grip.item is None:
            return super().put(scene, touch, grip)
        return self._choosing(scene, ((touch.point - _MAP) // _CELL).clip(0, COUNT - 1))

    def nudge(self, scene: Scene, grip: Grip, heading: tuple[int, int], fine: bool) -> Scene:
        if grip.item is None:
            return super().nudge(scene, grip, heading, fine)
        return self._choosing(scene, np.add(self.torus(scene), heading) % COUNT)

    def _choosing(self, scene: Scene, circles: Floats) -> Scene:
        return _asking(scene, (int(circles[0]), int(circles[1])), self._point(scene))


def place(query: Query, torus: Torus) -> "Floats | None":
    """Return the query's point on a torus, or None unless both ends land on its circles."""
    circles, turns = chain.to_chain(query[:2])
    at_exit = (circles == np.add(torus, 1) % COUNT) & (turns == 0)
    return (turns + EXIT * at_exit - CUT) % 1 if (at_exit | (circles == torus)).all() else None


def snapped(point: Floats, torus: Torus, tolerance: float) -> Floats:
    """Return the point, pulled onto a line or a dot if one is within ``tolerance``."""
    point = point.round(3)
    nearest = _VERTICES[abs(point[:, None] - _VERTICES).argmin(axis=1)]
    if (near := abs(point - nearest) < tolerance).any():
        return np.where(near, nearest, point)
    if torus[0] == torus[1] and abs(abs(point[1] - point[0]) - 0.5) < 1.4 * tolerance:
        return point[0] + np.array([0, 0.5])
    return point


def _why(route: Route) -> str:
    """Return why a query on the figure eight falls under its instruction of the paper."""
    (first, second), turns = chain.to_chain([route.start, route.goal])
    if route.instruction == 3:
        return "I and F are both vertices, so the pair is in V′."
    if route.instruction == 1:
        return (
            f"Neither I nor F is a vertex{', and they are not antipodal' * int(first == second)}."
        )
    if turns.all():
        return "I and F are antipodal on one circle, so the pair is in A."
    return f"Only {'F' if turns[0] else 'I'} is a vertex, so the pair is in V but not in V′."


def _asking(scene: Scene, torus: Torus, point: Floats) -> Scene:
    return scene.between(*query_at((point[0], point[1]), torus)).with_lesson(torus=torus)


@memoised
def _domains(torus: Torus) -> Picture:
    picture, (first, second) = Picture(), torus
    picture.areas(box(0, 1), "instruction1", 0.7)
    low, high = _VERTICES.min(), _VERTICES.max()
    sets = {"V": ([[(v, 0.0), (v, 1.0)] for v in _VERTICES], (high + 0.11, 0.88))}
    sets |= {"A": ([[(0, 0.5), (0.5, 1)]], (0.57, 0.88))} if first == second else {}
    for name, (lines, beside) in sets.items():
        fences = Picture()
        fences.lines([*lines, *np.flip(lines, axis=-1)], "instruction2", 3.5)
        fences.label(beside, f"set {name}", "instruction2", 15)
        picture.add(named(f"set {name}", fences))
    picture.label((low + 0.13, low + 0.06), "set V′", "instruction3", 15)
    picture.marks(list(product(_VERTICES, _VERTICES)), "circle", 15, "instruction3", "paper")
    axis = np.array([(0, -0.05), (1, -0.05)])
    for line, circle in ((axis, first), (axis[:, ::-1], second)):
        picture.lines(line, f"circle{circle}", 6)
        for k, point in enumerate(line[0] + np.outer(_VERTICES, line[1] - line[0])):
            picture.add(draw_vertex(circle + k, point))
    picture.label((0.5, -0.125), f"I, once round circle {NAMES[first]}", "ink", 13)
    words = "F,", "once", "round", NAMES[second]
    picture.label_column((-0.155, 0.5), words, 0.075, "ink", 13)
    return picture


@memoised
def _map(chosen: Torus) -> Picture:
    picture = Picture()
    for torus in product(range(COUNT), repeat=2):
        cell = _MAP + box(torus, np.add(torus, 0.9)) * _CELL
        picture.areas(cell, "ink" if torus == chosen else "rail", 1)
    for circle, name in enumerate(NAMES):
        along = (circle + 0.45) * _CELL
        picture.label(_MAP + (along, -0.04), name, size=11)
        picture.label(_MAP + (-0.04, along), name, size=11)
    picture.label(_MAP + (3 * _CELL, 6.7 * _CELL), f"all {COUNT**2} boards", "ink", 13)
    return named("map", picture)
