"""A path along which errors in its ends do not add up, even if the robots start or end close.

It is the timetable of timetable.py with one more rule: the first pass of each vertex waits until
the robots around it have made room. If every start and goal moves by at most ε, and the passes stay
the same, then at any given time each robot's position moves by at most ε. docs/guarantee.md proves
that.

One robot is on the junction of a Y, and another only 0.04 from it. The first waits there until the
second has backed off to the clearance of 0.1:

>>> y = Graph([(0, 1), (0, 2), (0, 3)], [1, 1, 1])
>>> start, goal = ((0, 0.0), (1, 0.04)), ((2, 0.5), (1, 0.04))
>>> legs = legs_making_room(y, start, goal, [Pass(0, 0, 4)], 0.1)
>>> [round(move, 6) for move in legs[0].moves(y)]
[0.0, 0.06]
"""

from collections.abc import Sequence

from ..tracks.graph import Graph
from .itinerary import Pass, first_passes
from .legs import Leg
from .queues import along, queues_of
from .states import EdgePoints
from .timetable import legs_on_time, pass_times


def legs_making_room(
    graph: Graph, start: EdgePoints, goal: EdgePoints, passes: Sequence[Pass], clearance: float
) -> list[Leg]:
    """Return the legs that follow the passes, which may include touches of a vertex.

    No two robots come closer than the clearance, or than the separation of the start or the goal if
    that is less.
    """
    not_before = _room_times(graph, start, passes, clearance)
    times = pass_times(graph, start, passes, clearance, not_before)
    return legs_on_time(graph, start, goal, passes, times, clearance)


def _room_times(
    graph: Graph, start: EdgePoints, passes: Sequence[Pass], clearance: float
) -> dict[int, float]:
    """Return the time at which each vertex can have room for its first pass.

    The k-th other robot along each of its half-edges must have backed off to k clearances.
    """
    queues, first = queues_of(start), first_passes(graph, passes)
    times = dict.fromkeys(first, 0.0)
    for vertex, step in first.items():
        for half_edge in graph.half_edges[vertex]:
            others = [robot for robot in along(queues, half_edge) if robot != step.robot]
            for rank, robot in enumerate(others, 1):
                way = rank * clearance - graph.ways_to_ends(start[robot])[half_edge & 1]
                times[vertex] = max(times[vertex], way)
    return times
