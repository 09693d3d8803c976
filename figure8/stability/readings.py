"""Robots that each plan from their own reading of where everybody is."""

from collections.abc import Iterator, Sequence
from enum import StrEnum
from itertools import combinations, count, pairwise
from random import Random
from typing import NamedTuple

from ..errors import GuaranteeError
from ..motion.legs import Leg
from ..motion.path import Path
from ..motion.states import EdgePoints, state_of
from ..planning import plan
from ..route import Route
from ..track import Track
from ..tracks.arrays import Floats
from .sampling import TOUCHING, is_sound, misread, uniform_queries, usual_room


class Outcome(StrEnum):
    ARRIVED = "arrived"
    CRASHED = "crashed"
    WAITED = "waited"  # safety could not be guaranteed, so nobody moved


class Attempt(NamedTuple):
    """Each robot's plan, and what happens when each robot drives its own part of its own plan.

    If the robots crash, ``motion`` stops at the crash. If they wait, it is None, and ``plans``
    has only the route that the first robot would have taken with exact sensors.
    """

    plans: tuple[Route, ...]
    motion: Path | None
    outcome: Outcome


def random_readings(track: Track, error: float, seed: int = 0, robots: int = 2) -> Iterator[Floats]:
    """Yield, without end, every robot's reading of a uniformly random query.

    Each array has the shape (reader, start or goal, robot), and each position in it is off by up to
    ``error``. In the true query the robots are more than `usual_room` apart at both ends. If any
    reading has a collision or no route, the readings are drawn again.
    """
    network, rng = track.network, Random(seed + 1)
    room = TOUCHING * network.typical_branch
    for query in uniform_queries(network, seed, robots, usual_room(network, robots)):
        tries = (misread(network, [query] * robots, error, rng) for _ in count())
        yield next(each for each in tries if is_sound(network, each, room).all())


def plan_alone(readings: Floats, planner: str, track: Track) -> Attempt:
    """Return what happens when each robot plans from its own reading, with no communication."""
    return carry_out([plan(start, goal, planner, track=track) for start, goal in readings])


def plan_with_a_number(readings: Floats, error: float, track: Track) -> Attempt:
    """Return what happens when the first robot calls out an instruction of `steady`.

    It chooses the instruction from its own reading. If no instruction is safe, nobody moves.
    """
    (start, goal), *others = readings
    try:
        first = plan(start, goal, "steady", track=track, error=error)
    except GuaranteeError:
        return Attempt((plan(start, goal, "steady", track=track),), None, Outcome.WAITED)
    number = first.instruction
    rest = (plan(s, g, "steady", track=track, instruction=number, error=error) for s, g in others)
    return carry_out([first, *rest])


def carry_out(plans: Sequence[Route]) -> Attempt:
    """Return what happens when robot r follows ``plans[r]``, for every r.

    All set off at once, and each is always exactly where its own plan puts it. Robots are points.
    """
    network, legs, outcome = plans[0].network, [], Outcome.ARRIVED
    for leg in _own_parts(plans):
        if leg.min_separation(network) <= network.tolerance:
            legs.append(_until_they_meet(leg))
            outcome = Outcome.CRASHED
            break
        legs.append(leg)
    start = tuple(route.start[robot] for robot, route in enumerate(plans))
    end = state_of(network, legs[-1].edge_points[1])
    return Attempt(tuple(plans), Path(network, start, end, legs), outcome)


def _own_parts(plans: Sequence[Route]) -> Iterator[Leg]:
    """Yield the legs in which each robot follows its own plan.

    A new leg begins whenever one does in any of the plans. A robot whose plan has ended stays put.
    """
    clocks = [(route.knots * route.duration).tolist() for route in plans]
    times = sorted({time for clock in clocks for time in clock})
    for early, late in pairwise(times * (1 if len(times) > 1 else 2)):
        parts = (_part(route, clocks[r], r, early, late) for r, route in enumerate(plans))
        start, end = zip(*parts, strict=True)
        yield Leg.joining(start, end)


def _part(route: Route, clock: list[float], robot: int, early: float, late: float) -> EdgePoints:
    """Return a robot's edge points at two times, which lie in one leg or after the last leg."""
    index = min(sum(time <= early for time in clock), len(route.legs)) - 1
    (edges, start, end, _), begins, ends = route.legs[index], clock[index], clock[index + 1]
    fractions = (
        1.0 if time >= ends else (time - begins) / (ends - begins) for time in (early, late)
    )
    return tuple((edges[robot], start[robot] + s * (end[robot] - start[robot])) for s in fractions)


def _until_they_meet(leg: Leg) -> Leg:
    """Return a leg that has a collision, cut off where two robots first cross on an edge.

    Robots on different edges can meet only at a vertex, and so only at an end of the leg. Such a
    leg is returned whole.
    """
    edges, start, end, _ = leg
    meetings = [
        (before / (before - after), a, b)
        for a, b in combinations(range(len(edges)), 2)
        for before, after in [(start[a] - start[b], end[a] - end[b])]
        if edges[a] == edges[b] and before * after < 0
    ]
    if not meetings:
        return leg
    fraction, a, b = min(meetings)
    there = [x + fraction * (y - x) for x, y in zip(start, end, strict=True)]
    there[b] = there[a]
    return leg._replace(end=tuple(there))
