"""How robots that have come too close regain their clearance without holding up a slow one.

Pushing both robots of a close pair apart, as spreading.py does, can stall a drive that replans at
every step. The slow robot is pushed back, the fast one closes the gap again, and the next plan
begins in the same way. So here every robot heads for its aim in the timetable from the first
moment, with one exception. A robot that follows another too closely waits until that one is a whole
clearance ahead. No robot moves backwards, and the one in front never waits for the one behind.

The waits are longest paths in a graph of who follows whom, found by the Bellman–Ford algorithm in
O(n²) steps for n robots.

The first robot is 0.04 behind the second. So it waits for 0.06:

>>> segment = Graph([(0, 1)], [1])
>>> legs = giving_way(segment, ((0, 0.1), (0, 0.14)), ((0, 0.7), (0, 0.9)), (), 0.1)
>>> [round(move, 6) for move in legs[0].moves(segment)]
[0.0, 0.06]
"""

from collections.abc import Iterator, Sequence

from ..tracks.graph import Graph
from .itinerary import Pass, first_passes
from .legs import Leg
from .queues import along, queues_of
from .states import EdgePoints, least_apart
from .timetable import aims_of, legs_on_time, pass_times

_NEARLY_THERE = 0.25
"""A robot this many clearances from its pass does not wait for robots that only make room for it.

If it were the slow one, they would back off and come forward again within every step of a drive,
and it would wait for ever.
"""


def giving_way(
    graph: Graph, start: EdgePoints, goal: EdgePoints, passes: Sequence[Pass], clearance: float
) -> list[Leg]:
    """Return the first legs of a path whose robots start closer than ``clearance``.

    The goal must keep the clearance. No two robots come closer than the start's separation. The
    legs end soon after the last wait, and by then the robots usually have the clearance again.
    """
    follows = list(_who_follows_whom(graph, start, goal, passes, clearance))
    waits = [0.0] * len(start)
    for _ in start:
        for follower, leader, delay in follows:
            waits[follower] = max(waits[follower], waits[leader] + delay)
    times = pass_times(graph, start, passes, clearance, waits=waits)
    legs = legs_on_time(graph, start, goal, passes, times, clearance, waits)
    return _until(graph, legs, max(waits) + clearance - least_apart(graph, start))


def _who_follows_whom(
    graph: Graph, start: EdgePoints, goal: EdgePoints, passes: Sequence[Pass], clearance: float
) -> Iterator[tuple[int, int, float]]:
    """Yield (follower, leader, delay) where one robot must set off that long after another.

    The delay is the clearance less the distance between the two, so it is often negative.
    """
    queues, first = queues_of(start), first_passes(graph, passes)
    headings = _headings(graph, start, aims_of(graph, goal, passes, clearance)[0])

    def way(robot: int, half_edge: int) -> float:
        return graph.ways_to_ends(start[robot])[half_edge & 1]

    for robot, heading in headings.items():
        queue, vertex, ahead = along(queues, heading), graph.vertex_of[heading], way(robot, heading)
        if place := queue.index(robot):
            if headings.get(leader := queue[place - 1]) == heading:
                yield robot, leader, clearance - (ahead - way(leader, heading))
            continue
        # Nobody is between this robot and the vertex. So it follows those that drive away from it.
        step = first.get(vertex)
        for half_edge in graph.half_edges[vertex]:
            for leader in along(queues, half_edge)[:1]:
                if leader == robot or headings.get(leader) != half_edge ^ 1:
                    continue
                delay = clearance - (ahead + way(leader, half_edge))
                only_makes_room = step and step.robot == robot and step.half_edge_out != half_edge
                goes_on = only_makes_room and ahead < _NEARLY_THERE * clearance
                yield robot, leader, min(delay, 0.0) if goes_on else delay


def _headings(graph: Graph, start: EdgePoints, aims: list[float]) -> dict[int, int]:
    """Return the half-edge towards which each robot drives. A robot that stays put has none."""
    headings = {}
    for robot, ((edge, fraction), aim) in enumerate(zip(start, aims, strict=True)):
        if aim in (0, 1):  # it may be on that vertex already, and about to pass
            headings[robot] = 2 * edge + int(aim)
        elif abs(aim - fraction) * graph.lengths[edge] > graph.rounding:
            headings[robot] = 2 * edge + (aim > fraction)
    return headings


def _until(graph: Graph, legs: list[Leg], time: float) -> list[Leg]:
    """Return the legs that are driven by the given time, with the last one cut short."""
    for index, leg in enumerate(legs):
        if (duration := leg.duration(graph)) > time:
            return [*legs[:index], leg._replace(end=leg.fractions_at(time / duration))]
        time -= duration
    return legs
