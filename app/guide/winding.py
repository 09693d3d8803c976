"""The game's queries on the track, and how a route with no jump winds up on a tour of the board.

The triangle starts anywhere on A and ends anywhere on B, and the square goes from pole B to pole A.
So the starts make up the chain's circle P, and the goals its circle S.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from figure8.charts.base import Point
from figure8.charts.eight import loops
from figure8.drawing.picture import Frame, Picture
from figure8.drawing.robots import GOAL, START
from figure8.eight import chain, geometry
from figure8.motion.states import State
from figure8.tracks.arrays import Floats, Values

from ..model.query import memoised
from ..model.scene import Scene
from ..views.actors import STILL, Actor, string
from ..views.base import BLANK, Layers, View
from ..views.track import robots
from .coil import coil, laps_from_the_junction
from .companions import PLAIN, WITH_A_FOOT, fitted

CIRCLES = (0, 3)
"""The numbers of the chain's circles that the start and the goal go round."""

CUT = 0.75
"""The turn of a circle at which the board's side begins, so that no vertex is on its border."""

_AT_FIRST, _NOW = ("triangle", 8, 0.3), ("ink", 2, 1.0)  # the two routes' colour, width and opacity

Tour = tuple[Point, ...]
"""A line across the board, in fractions of its sides, which count on past the border."""


def states_at(board_points: Values, circles: tuple[int, int] = CIRCLES) -> Floats:
    """Return the start and the goal at points of the board, with shape (…, end, robot)."""
    return chain.from_chain(circles, np.add(board_points, CUT) % 1)


def query_at(board_point: Point, circles: tuple[int, int] = CIRCLES) -> tuple[State, State]:
    start, goal = (geometry.rounded(state, 3) for state in states_at(board_point, circles))
    return start, goal


class Winding(NamedTuple):
    """A tour sampled at times ``t``: the query, and the triangle's laps of A and of B at each."""

    t: Floats
    states: Floats
    laps: Floats

    @classmethod
    def of(cls, tour: Tour) -> "Winding":
        corners = np.linspace(0, 1, len(tour))
        t = np.linspace(0, 1, (len(tour) - 1) * max(5, 48 // len(tour)) + 1)
        board_points = np.column_stack(
            [np.interp(t, corners, fractions) for fractions in np.transpose(tour)]
        )
        # The triangle's own turn is half a lap on from that of its circle.
        laps = [laps_from_the_junction(fractions + CUT + 0.5) for fractions in board_points.T]
        return cls(t, states_at(board_points), np.column_stack(laps))

    @property
    def lines(self) -> Floats:
        """The triangle's route at each t, as a line of points."""
        out = coil(loops.place, self.laps[:, 0])
        back = coil(lambda turns: loops.place(1 + turns), self.laps[:, 1])
        return np.concatenate([out[:, ::-1], back], axis=1)


class WindingOnTrack(View):
    title = PLAIN.title

    def __init__(self, tour_of: Callable[[Scene], Tour]) -> None:
        self._tour_of = tour_of

    def frame(self, scene: Scene) -> Frame:
        return fitted(WITH_A_FOOT, scene).frame

    def layers(self, scene: Scene) -> Layers:
        track, tour = fitted(WITH_A_FOOT, scene), self._tour_of(scene)
        return Layers(backdrop=track.backdrop, others=_key() if len(set(tour)) > 1 else BLANK)

    def cast(self, scene: Scene) -> dict[str, list[Actor]]:
        tour = self._tour_of(scene)
        return {"lead": _actors(tour) if tour else []}


@memoised
def _key() -> Picture:
    picture = Picture()
    for x, words, (color, width, alpha) in ((-2.1, "at first", _AT_FIRST), (0.3, "now", _NOW)):
        picture.lines([(x, -1.45), (x + 0.4, -1.45)], color, width, alpha=alpha)
        picture.label((x + 1.15, -1.45), words, "ink", 13)
    return picture


@memoised
def _actors(tour: Tour) -> list[Actor]:
    wound = Winding.of(tour)
    lines = wound.lines
    return [
        string(STILL, lines[:1], *_AT_FIRST),
        string(wound.t, lines, *_NOW),
        *robots(PLAIN, wound.t, wound.states[:, 0], START),
        *robots(PLAIN, wound.t, wound.states[:, 1], GOAL),
    ]
