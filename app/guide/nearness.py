"""The instructions of `steady` on the figure eight, as regions of one square.

A query is a point of the square. Its x is the distance from the centre to the nearer robot at the
start, and its y is the same at the goal. The regions also depend on the ``limit``, which is the
least distance from the centre to the other robot, at either end.
"""

from typing import NamedTuple

import numpy as np

from figure8.drawing.picture import box
from figure8.eight import geometry, track
from figure8.eight.track import CENTRE, EIGHT
from figure8.motion.states import State, separation
from figure8.planners.guarantee import REACH, SEPARATION
from figure8.tracks.arrays import Floats, Values

from ..model.query import Query

FAR = 0.5
"""The furthest that a robot can be from the centre, which is the side of the square."""

_BEHIND = 0.1  # how much further out `brought_to` keeps the other robot than the nearest


class Nearness(NamedTuple):
    """A query's point in the square, with the two numbers that shape the regions for it."""

    point: tuple[float, float]
    limit: float
    apart: float  # the robots' least distance from each other, at either end

    @classmethod
    def of(cls, query: Query) -> "Nearness":
        (x, second), (y, other) = np.sort(track.distance(query[:2], CENTRE)).tolist()
        return cls((x, y), min(second, other), float(separation(EIGHT, query[:2]).min()))

    def region(self, number: int, error: float) -> list[Floats]:
        """Return the polygons in which an instruction is safe for sensors with this error."""
        has_room = self.apart > SEPARATION * error
        return self._with_interval(number, 2 * REACH * error) if has_room else []

    def called(self, number: int) -> list[Floats]:
        """Return the polygons in which the triangle calls this number.

        They may overlap those of a later number, which then wins.
        """
        third, half = self.limit / 3, self.limit / 2
        upper = {
            1: [(0, 0), (0, FAR), (FAR, FAR)],
            2: [(0, half), (0, FAR), (half, FAR), (half, self.limit), (third, 2 * third)],
            3: [(0, 0), (0, half), (third, 2 * third), (half, half)],
        }[number]
        half_of_it = np.array(upper, dtype=float)
        if number == 2:
            shapes = [half_of_it, half_of_it[:, ::-1]]
        else:
            shapes = [np.concatenate([half_of_it, half_of_it[-2:0:-1, ::-1]])]
        # No reach is more than half the robots' separation. So all intervals that are at least as
        # wide as the separation tie, and the tie goes to the later number.
        return shapes + self._with_interval(number, self.apart)

    def jumps(self, number: int) -> Floats:
        """Return the lines on which an instruction does not apply."""
        limit = self.limit
        lines: Values = {
            1: [[(0.0, 0.0), (0, FAR)]],
            2: [[(0, 0), (limit, limit)], [(limit, limit), (limit, FAR)]],
            3: [[(0, limit), (limit, limit)]],
        }[number]
        return np.concatenate([lines, np.flip(lines, axis=-1)])

    def _with_interval(self, number: int, width: float) -> list[Floats]:
        """Return the polygons in which an instruction's interval is wider than ``width``.

        Sort the four positions by their distance from the centre. Instruction 1 has the interval
        from 0 to the nearest, 2 that from the nearest to the second, and 3 the one after that.
        """
        inner = self.limit - width
        if number == 1:
            return [box(width, FAR)] * (width < FAR)
        wing = np.array([(0, width), (0, FAR), (inner, FAR), (inner, self.limit)])
        return ([wing, wing[:, ::-1]] if number == 2 else [box(0, inner)]) * (inner > 0)


def brought_to(state: State, distance: float) -> State:
    """Return the state with its nearest robot at ``distance`` from the centre.

    The other robot is pushed outwards if it would be too near.
    """
    distances = track.distance(state, CENTRE)
    nearest, (loops, turns) = distances.argmin(), track.split(state)
    distance = min(max(distance, 0.001), FAR - _BEHIND / 2)
    wanted = np.maximum(distances, min(distance + _BEHIND, FAR))
    wanted[nearest] = distance
    if wanted[1 - nearest] > distances[1 - nearest]:  # on one loop the two would crowd each other
        loops[1 - nearest] = 1 - loops[nearest]
    return geometry.rounded(loops + np.where(turns > 0.5, 1 - wanted, wanted), 3)
