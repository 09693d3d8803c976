"""The durations and instructions of the planner `direct`, for arrays of figure-eight queries.

`pair/straight.py` explains the method, with its *lead*, *trust* and *stops*. The figure eight has
only one vertex, so a robot's shortest way has at most one pass. That lets every step be written as
arithmetic on whole arrays.
"""

from functools import cache
from itertools import starmap
from typing import NamedTuple

import numpy as np

from ..motion.itinerary import Itinerary, Pass, reduced
from ..pair.straight import WIDENING, lead_and_trust, progress, time_of
from ..tracks.arrays import Bools, Floats, Ints
from ..tracks.graph import TOLERANCE
from . import geometry, table, track
from .itineraries import kept_clearance
from .track import EIGHT

_MOST_PASSES = 10


class _Ways(NamedTuple):
    """Each robot's own shortest way. Every array is (queries, robots)."""

    loops: tuple[Floats, Floats]  # at the start, and at the goal
    turns: tuple[Floats, Floats]
    sides: tuple[Ints, Ints]  # the loops' sides by which it comes to the centre and leaves it
    passes: Bools  # whether the way goes through the centre
    length: Floats
    margin: Floats  # how much longer the next best way is

    @classmethod
    def of(cls, starts: Floats, goals: Floats) -> "_Ways":
        (here, x), (there, y) = track.split(starts), track.split(goals)
        options = [np.where(here == there, abs(x - y), np.inf)] + [
            np.where((here == there) & (i == j), np.inf, abs(x - i) + abs(y - j))
            for i, j in ((0, 0), (0, 1), (1, 0), (1, 1))
        ]
        best, (length, second) = np.argmin(options, axis=0), np.sort(options, axis=0)[:2]
        return cls((here, there), (x, y), np.divmod(best - 1, 2), best > 0, length, second - length)

    def pass_times(self, lead: Floats) -> Floats:
        """Return the t at which each robot passes the centre, or infinity if it does not."""
        fractions = abs(self.turns[0] - self.sides[0]) / np.maximum(self.length, 1e-300)
        return np.where(self.passes, time_of(np.minimum(fractions, 1), lead), np.inf)

    def at(self, fractions: Floats, passed: Bools) -> tuple[Floats, Floats]:
        """Return the robots' loops and turns when they have gone given fractions of their ways.

        ``passed`` says for each robot whether it has already gone through the centre.
        """
        (x, y), gone = self.turns, fractions * self.length
        heading = np.where(self.passes, 2 * self.sides[0] - 1, np.sign(y - x))
        left = (self.length - gone) * (2 * self.sides[1] - 1)
        turns = np.clip(np.where(passed, y + left, x + heading * gone), 0, 1)
        return np.where(passed, self.loops[1], self.loops[0]), turns

    def least_separation(self, lead: Floats) -> Floats:
        """Return the least separation during each query's straight motion.

        The two passes and the change of speed at t = ½ cut the motion into four legs. Each leg is
        measured as in `Leg.min_separation`.
        """
        times = self.pass_times(lead)
        knots = np.sort(np.c_[np.minimum(times, 1), np.zeros((len(lead), 3)) + (0, 0.5, 1)]).T
        loops, begins = self.at(progress(knots[:-1], lead), passed := times <= knots[:-1, :, None])
        _, ends = self.at(progress(knots[1:], lead), passed)
        swap = (loops[..., 0] == loops[..., 1]) & (np.diff(begins) * np.diff(ends) < 0)[..., 0]
        apart = np.minimum(geometry.separation(loops + begins), geometry.separation(loops + ends))
        return (apart * ~swap).min(axis=0)


def _lead_and_trust(
    ways: _Ways, starts: Floats, goals: Floats, margin: Floats
) -> tuple[Floats, Floats]:
    own = kept_clearance(starts, goals, 1)
    return lead_and_trust(lambda lead: ways.least_separation(lead) / own, margin)


def _collides(starts: Floats, goals: Floats) -> Floats:
    """Return weights for sample queries: 1 where the straight motion collides or nearly does."""
    _, trust = _lead_and_trust(_Ways.of(starts, goals), starts, goals, np.ones(len(starts)))
    return np.where(trust < 1, 1.0, 1e-3)


TABLE = table.Table(parts=2, tolerance=WIDENING * TOLERANCE, weigh=_collides)
"""The table that joins the two stops of `direct`.

`direct` needs a table mostly when the straight motion collides, so this one is weighted towards
such queries. It has half as many cuts as `taut`'s table, which makes for fewer jumps.
"""


def survey(starts: Floats, goals: Floats, clearance: float) -> tuple[Ints, Floats, Ints]:
    """Return each query's instruction, duration and case, as in `planners.base.Survey`."""
    ways = _Ways.of(starts, goals)
    instruction, keys = _choose(ways, starts, goals)
    # Most queries share their key with others, so each distinct key is reduced only once.
    numbers: dict[tuple[int, ...], int] = {}
    index = [numbers.setdefault(key, len(numbers)) for key in map(tuple, keys.tolist())]
    steps = np.array([_padded(*key) for key in numbers])[index]
    start_and_goal_loops = np.hstack(ways.loops).astype(np.intp) @ [1, 2, 4, 8]
    case = np.array([hash(_padded(*key)) & 0xFFFFFF for key in numbers])[index]
    duration = _least_duration(ways, steps, kept_clearance(starts, goals, clearance))
    return instruction, duration, (case * 16 + start_and_goal_loops) * 4 + instruction


def choices(starts: Floats, goals: Floats) -> list[tuple[int, Itinerary]]:
    """Return each query's instruction and reduced itinerary."""
    instructions, keys = _choose(_Ways.of(starts, goals), starts, goals)
    return list(zip(instructions.tolist(), starmap(_passes, keys.tolist()), strict=True))


def _choose(ways: _Ways, starts: Floats, goals: Floats) -> tuple[Ints, Ints]:
    """Return each query's instruction, and for each query a *key* of arguments for `_passes`."""
    lead, trust = _lead_and_trust(ways, starts, goals, ways.margin.min(axis=1))
    times, half = ways.pass_times(lead), np.minimum(trust, 1) / 2
    stops = np.array([half, 1 - half])
    passed, doubtful = times <= stops[..., None], trust <= 1
    loops, turns = ways.at(progress(stops, lead), passed)
    instruction, between = np.ones(len(starts), dtype=np.intp), np.zeros((len(starts), 5))
    instruction[doubtful], between[doubtful] = TABLE.choose(loops[:, doubtful], turns[:, doubtful])

    half_edges = [2 * loop + side for loop, side in zip(ways.loops, ways.sides, strict=True)]
    stage = np.where(passed[0], 0, np.where(passed[1] | ~ways.passes, 1, 2))
    keys = np.column_stack([times[:, 1] < times[:, 0], stage, *half_edges, between]).astype(np.intp)
    return instruction, keys


@cache
def _padded(*key: int) -> tuple[tuple[int, int, int], ...]:
    """Return `_passes`, padded to `_MOST_PASSES` with passes by robot 2, which does not exist."""
    passes = _passes(*key)
    return (*passes, *[(2, 0, 0)] * (_MOST_PASSES - len(passes)))


@cache
def _passes(square_first: int, *key: int) -> Itinerary:
    """Return the reduced passes for a key from `_choose`.

    ``square_first`` is 1 if the second robot, drawn as a square, passes first. Each robot's *stage*
    is 0 if its own pass comes before the first stop, 2 if after the second, and otherwise 1.
    """
    stages, ins, outs = key[:2], key[2:4], key[4:6]
    before, _, after = (
        [Pass(r, ins[r], outs[r]) for r in (square_first, 1 - square_first) if stages[r] == stage]
        for stage in range(3)
    )
    return reduced(EIGHT, [*before, *table.passes(*key[6:]), *after])


def _least_duration(ways: _Ways, steps: Ints, clearance: Floats) -> Floats:
    """Return the least duration of each query's itinerary, whose passes are in ``steps``.

    A robot passes the centre as soon as it can drive there, but at least one clearance after the
    other robot's latest pass.
    """
    (x, y), time = ways.turns, np.full(ways.length.shape, -np.inf)
    side = x  # where on its loop each robot was last
    for robot, half_edge_in, half_edge_out in steps.transpose(1, 2, 0)[
        : (steps[..., 0] < 2).sum(axis=1).max()
    ]:
        mine = robot[:, None] == (0, 1)
        own = np.maximum(time, 0) + abs(side - half_edge_in[:, None] % 2)
        time = np.where(mine, np.maximum(own, time[:, ::-1] + clearance[:, None]), time)
        side = np.where(mine, half_edge_out[:, None] % 2, side)
    return (np.maximum(time, 0) + abs(y - side)).max(axis=1)
