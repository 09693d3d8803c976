"""The tight path of an itinerary, for any number of robots.

An itinerary says in which order the robots pass the vertices. This module finds a motion of least
duration that follows it and keeps the clearance c. It has three steps:

1. Going forwards, give each pass its earliest time. A robot passes a vertex as soon as it can drive
   there at speed 1, but at least c after the previous pass of that vertex.
2. Going backwards from the goal, give every robot an *aim* for the period before each pass. The
   passing robot aims at the vertex, and the k-th other robot along a half-edge of that vertex must
   be at least k·c away from it. Each robot keeps the aim that it has after the pass, moved only as
   far as these demands require.
3. Between passes, let each robot drive to its aim at full speed and wait there. So no robot moves
   without need.

The aims are themselves a state that keeps the clearance, and so is every state on the way to them.
docs/planners.md gives the argument. With n robots, each pass adds O(n) legs of n robots each, so
the legs of p passes take O(pn²) steps to build.

Step 1 is earliest-start scheduling under precedence constraints. The nearest published method is
MAPF-POST [1], which turns a discrete plan for many robots into a schedule that respects speed
limits and a safety distance. The aims are our own.

Two robots, 0.3 and 0.35 from the junction of a Y, both cross to its third edge. The second one
could be at the junction at time 0.35, but has to let the first get 0.1 ahead:

>>> y = Graph([(0, 1), (0, 2), (0, 3)], [1, 1, 1])
>>> pass_times(y, ((0, 0.3), (1, 0.35)), [Pass(0, 0, 4), Pass(1, 2, 4)], 0.1)
[0.3, 0.4]

[1] W. Hönig and others, "Multi-Agent Path Finding with Kinematic Constraints", ICAPS 2016,
    abstract.
"""

from collections.abc import Mapping, Sequence
from math import inf

from ..tracks.graph import Graph
from .itinerary import Pass
from .legs import Leg, Phase
from .queues import Queues, after, along, queues_of
from .states import EdgePoints


def pass_times(
    graph: Graph,
    start: EdgePoints,
    passes: Sequence[Pass],
    clearance: float,
    not_before: Mapping[int, float] | None = None,
    waits: Sequence[float] = (),
) -> list[float]:
    """Return the earliest time of each pass.

    That is when its robot can be at the vertex, or ``clearance`` after the previous pass of that
    vertex, whichever is later. ``not_before`` may also delay the first pass of each vertex, and
    ``waits`` may say how long each robot stands at its start.
    """
    lengths, vertex_of = graph.lengths, graph.vertex_of
    # Each robot's last known (time, fraction).
    last = [(waits[r] if waits else 0.0, fraction) for r, (_, fraction) in enumerate(start)]
    free = dict(not_before or {})
    times = []
    for robot, half_edge_in, half_edge_out in passes:
        since, fraction = last[robot]
        time = since + abs(fraction - (half_edge_in & 1)) * lengths[half_edge_in >> 1]
        time = max(time, free.get(vertex_of[half_edge_in], 0.0))
        last[robot], free[vertex_of[half_edge_in]] = (time, half_edge_out & 1), time + clearance
        times.append(time)
    return times


def most_waits_in_a_row(graph: Graph, passes: Sequence[Pass]) -> int:
    """Return the number of waits in the longest chain of passes that depend on each other.

    A pass may have to wait one clearance after the previous pass of its vertex, which may itself
    have waited. So this is the most clearances that can add up in the time of any pass.
    """
    robots: dict[int, int] = {}
    vertices: dict[int, int] = {}
    for robot, half_edge, _ in passes:
        vertex = graph.vertex_of[half_edge]
        robots[robot] = vertices[vertex] = max(robots.get(robot, 0), vertices.get(vertex, -1) + 1)
    return max(robots.values(), default=0)


def least_duration(
    graph: Graph, start: EdgePoints, goal: EdgePoints, passes: Sequence[Pass], clearance: float
) -> float:
    """Return the duration of the legs that `tight_legs` would give, without building them."""
    last = [(0.0, fraction) for _, fraction in start]
    for time, step in zip(pass_times(graph, start, passes, clearance), passes, strict=True):
        last[step.robot] = time, step.half_edge_out & 1
    return max(
        since + abs(fraction - home) * graph.lengths[edge]
        for (since, fraction), (edge, home) in zip(last, goal, strict=True)
    )


def tight_legs(
    graph: Graph, start: EdgePoints, goal: EdgePoints, passes: Sequence[Pass], clearance: float
) -> list[Leg]:
    """Return the legs of the tight path of a reduced itinerary.

    The robots must be at least ``clearance`` apart at both ``start`` and ``goal``.
    """
    times = pass_times(graph, start, passes, clearance)
    return legs_on_time(graph, start, goal, passes, times, clearance)


def legs_on_time(
    graph: Graph,
    start: EdgePoints,
    goal: EdgePoints,
    passes: Sequence[Pass],
    times: list[float],
    clearance: float,
    waits: Sequence[float] = (),
) -> list[Leg]:
    """Return the legs in which the robots drive from aim to aim, and pass at the given times.

    ``waits`` may say how long each robot stands at its start.
    """
    order = sorted(range(len(passes)), key=times.__getitem__)
    aims = aims_of(graph, goal, [passes[index] for index in order], clearance)
    edges, fractions = map(list, zip(*start, strict=True))
    departures = sorted({wait for wait in waits if wait}, reverse=True)
    legs: list[Leg] = []
    now = 0.0
    for index, aim in zip([*order, None], aims, strict=True):
        end = inf if index is None else times[index]
        while departures and now < end:
            stop = min(departures[-1], end)
            held = [
                u if wait > now else a for u, a, wait in zip(fractions, aim, waits, strict=True)
            ]
            fractions, now = _advance(graph, legs, edges, fractions, held, stop - now), stop
            if stop == departures[-1]:
                departures.pop()
        fractions = _advance(
            graph, legs, edges, fractions, aim, None if index is None else end - now
        )
        if index is not None:
            robot, _, half_edge_out = passes[index]
            edges[robot], fractions[robot], now = half_edge_out >> 1, float(half_edge_out & 1), end
    return legs


def aims_of(
    graph: Graph, goal: EdgePoints, passes: Sequence[Pass], clearance: float
) -> list[list[float]]:
    """Return the robots' aims before each pass, followed by the goal, as fractions of edges."""
    aims, queues = [[fraction for _, fraction in goal]], queues_of(goal)
    for robot, half_edge_in, half_edge_out in reversed(passes):
        aim = aims[-1].copy()
        queues = after(queues, Pass(robot, half_edge_out, half_edge_in))
        for half_edge in graph.half_edges[graph.vertex_of[half_edge_in]]:
            if half_edge >> 1 in queues:
                _make_room(queues, half_edge, clearance / graph.lengths[half_edge >> 1], robot, aim)
        aim[robot] = float(half_edge_in & 1)
        aims.append(aim)
    return aims[::-1]


def _make_room(queues: Queues, half_edge: int, room: float, passing: int, aim: list[float]) -> None:
    """Move the aims along a half-edge away from its vertex, to make room for a passing robot.

    The k-th other robot must be k times ``room`` away, where ``room`` is the clearance as a
    fraction of this edge. ``aim`` is changed in place.
    """
    least = 0.0
    for robot in along(queues, half_edge):
        if robot != passing:
            least += room
            aim[robot] = min(aim[robot], 1 - least) if half_edge & 1 else max(aim[robot], least)


def _advance(
    graph: Graph,
    legs: list[Leg],
    edges: list[int],
    fractions: list[float],
    aim: list[float],
    span: float | None,
) -> list[float]:
    """Append the legs in which the robots drive to their aims, and return their new fractions.

    They drive for the time ``span``, or until all have arrived if that is None. A new leg begins
    whenever a robot arrives and stops.
    """
    lengths, rounding = graph.lengths, graph.rounding
    ways = [(b - a) * lengths[edge] for edge, a, b in zip(edges, fractions, aim, strict=True)]
    arrivals = sorted(map(abs, ways))
    stops = arrivals if span is None else [*(time for time in arrivals if time < span), span]
    here, gone = fractions, 0.0
    for stop in stops:
        if stop > gone + rounding:
            there = [
                b if abs(way) <= stop + rounding else a + (b - a) * stop / abs(way)
                for a, b, way in zip(fractions, aim, ways, strict=True)
            ]
            legs.append(Leg(tuple(edges), tuple(here), tuple(there), Phase.FREE))
            here, gone = there, stop
    return here
