"""The rubber band: a route that keeps its way round while its ends are dragged."""

from typing import NamedTuple

import numpy as np

from figure8.motion.path import Path
from figure8.tracks.arrays import Floats

from ..model.scene import Scene

_SLACK = 8
"""How much longer than a fresh route the band may get, in track widths.

Beyond that it lets go, since a route that is wound up so far would slow the drag.
"""


class Laps(NamedTuple):
    """How many more times a robot goes along an edge, in one direction, than on another route."""

    robot: int
    edge: int
    laps: int


def laps_between(path: Path, other: Path) -> Laps | None:
    """Return the greatest difference in winding between two paths with the same ends, if any.

    Driving back along an edge undoes driving forward, so the difference is a whole number.
    """
    differences = abs(_net_crossings(path) - _net_crossings(other)).round()
    robot, edge = map(int, np.unravel_index(differences.argmax(), differences.shape))
    return Laps(robot, edge, int(differences[robot, edge])) if differences.any() else None


def _net_crossings(path: Path) -> Floats:
    crossings = np.zeros((len(path.start), len(path.network.ends)))
    for edges, start, end, _ in path.legs:
        crossings[range(len(edges)), edges] += np.subtract(end, start)
    return crossings


def stretched(before: Scene, after: Scene) -> Scene:
    """Return the scene ``after`` a gesture, with the route of ``before`` stretched to its ends.

    Outside the rubber band experiment, ``after`` is returned as it is.
    """
    if after.experiment != "band" or after.query == before.query:
        return after
    slack = _SLACK * after.profile.width
    return after.with_lab(kept=before.route.replan(after.query.start, after.query.goal, slack))
