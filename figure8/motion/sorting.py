"""An itinerary for any number of robots, found by bringing them to their goals one at a time.

The method works on any track with a junction, and cannot fail, but its itinerary need not be the
quickest. The planners `steady` and `taut` use it when the search in search.py reaches its work
limit.

On each edge, the longest unbroken piece of the goal's queue that is already there is the edge's
*row*. The robots in a row are *settled*. In each *round*, one more robot takes a shortest way to
the end of a row. Any robot in its way steps aside into a third half-edge of the junction, and steps
back afterwards if it was settled. There is always room for that, because a queue is never full. So
each round settles at least one more robot, and n robots need at most n rounds.

The order of the rounds is chosen by beam search: for each number of settled robots, only the four
most promising candidates are continued. A candidate has at most 4n next rounds, so O(n²) rounds are
tried in all. On a track with V vertices, a round makes O(nV) passes.

The method is our own. The nearest standard problem is *pebble motion on graphs*, in which each
vertex holds at most one pebble, and a move shifts a pebble to an empty neighbour [1]. The nearest
standard algorithm is Push and Swap [2], which also moves one robot at a time, pushes others out of
its way, and puts back those that a swap disturbed. Our problem is easier, because each edge can
hold all the robots.

Three robots reverse their order on one edge of a Y:

>>> from functools import reduce
>>> y = Graph([(0, 1), (0, 2), (0, 3)], [1, 1, 1])
>>> start = (0, 0.25), (0, 0.5), (0, 0.75)
>>> reduce(after, sorted_out(y, start, start[::-1], 0.1), queues_of(start))
{0: (2, 1, 0)}

[1] T. Nakamigawa and T. Sakuma, "On the order of the shortest solution sequences for the pebble
    motion problems", arXiv:2503.20550, abstract.
[2] R. Luna and K. E. Bekris, "Push and Swap: Fast Cooperative Path-Finding with Completeness
    Guarantees", IJCAI 2011. Summarised at https://ryanluna.com/software.html.
"""

from collections.abc import Iterator
from copy import copy
from itertools import takewhile
from math import inf

from ..tracks.graph import Graph
from .bounds import Bounds
from .itinerary import Itinerary, Pass, reduced
from .queues import Queue, Queues, after, along, queues_of
from .search import quickest
from .states import EdgePoints

_WIDTH = 4
"""The width of the beam. A beam four times as wide shortens a route by about 3%."""


def quickest_or_sorted(
    graph: Graph, start: EdgePoints, goal: EdgePoints, clearance: float, limit: int
) -> Itinerary:
    """Return the quickest itinerary if ``limit`` passes of search find it, or else `sorted_out`."""
    # Sorting needs a junction. A track without one gets a search with no limit, which is safe
    # because there is little to search.
    found = quickest(graph, start, goal, clearance, limit if graph.junctions else inf)
    return sorted_out(graph, start, goal, clearance) if found is None else found


def sorted_out(graph: Graph, start: EdgePoints, goal: EdgePoints, clearance: float) -> Itinerary:
    """Return a reduced itinerary from ``start`` to ``goal``. The graph must have a junction."""
    bounds = Bounds(graph, start, goal, clearance)
    by_settled: list[list[_Candidate]] = [[] for _ in range(len(start) + 1)]
    first = _Candidate(bounds, queues_of(start))
    by_settled[first.count_settled()].append(first)
    for candidates in by_settled[:-1]:
        for candidate in sorted(candidates, key=_Candidate.cost)[:_WIDTH]:
            for following in candidate.rounds():
                by_settled[following.count_settled()].append(following)
    return reduced(graph, min(by_settled[-1], key=_Candidate.cost).passes)


class _Candidate:
    """A partial itinerary, with the queues and times that result if each pass is made early."""

    def __init__(self, bounds: Bounds, queues: Queues) -> None:
        self.bounds, self.graph, self.queues = bounds, bounds.graph, queues
        self.places = [robot.start for robot in bounds.robots]
        self.times = [0.0] * len(self.places)
        self.free = [0.0] * len(self.graph.half_edges)  # when each vertex can next be passed
        self.passes: list[Pass] = []

    def cost(self) -> float:
        """Return the score by which the beam ranks candidates. Lower is better.

        It adds the latest and the mean of the robots' earliest arrivals, and one clearance for each
        pass made so far.
        """
        arrivals = [time + place.left for time, place in zip(self.times, self.places, strict=True)]
        return (
            max(arrivals) + sum(arrivals) / len(arrivals) + len(self.passes) * self.bounds.clearance
        )

    def count_settled(self) -> int:
        return sum(len(self.row(edge)) for edge in self.bounds.goal)

    def row(self, edge: int) -> Queue:
        """Return an edge's settled robots: the longest piece of the goal's queue that it holds.

        If the edge has a dead end, the piece must begin there, since no robot can enter behind it.
        """
        half_edge = 2 * edge + self.graph.is_dead_end(2 * edge + 1)
        queue, wanted = along(self.queues, half_edge), along(self.bounds.goal, half_edge)
        if self.graph.is_dead_end(half_edge):
            return _shared(queue, wanted)
        pieces = (
            _shared(queue[index:], wanted[wanted.index(robot) :])
            for index, robot in enumerate(queue)
            if robot in wanted
        )
        return max(pieces, key=len, default=())

    def rounds(self) -> Iterator["_Candidate"]:
        """Yield a new candidate for each way of settling one more robot."""
        rows = {edge: self.row(edge) for edge in self.bounds.goal}
        settled = [robot for row in rows.values() for robot in row]
        for edge, wanted in self.bounds.goal.items():
            for entry in (2 * edge, 2 * edge + 1):
                if self.graph.is_dead_end(entry):
                    continue
                inwards = along(self.bounds.goal, entry)
                # Bring the robot that belongs next to the row on this side. If there is no row yet,
                # bring the one that belongs furthest from this end.
                place = min(map(inwards.index, rows[edge]), default=len(wanted))
                if place:
                    robot = inwards[place - 1]
                    for way in self._ways(robot, entry):
                        candidate = copy(self)
                        candidate.places, candidate.times = self.places.copy(), self.times.copy()
                        candidate.free, candidate.passes = self.free.copy(), self.passes.copy()
                        candidate._bring(robot, way, settled)
                        yield candidate

    def _ways(self, robot: int, entry: int) -> Iterator[list[tuple[int, int]]]:
        """Yield the turns of a shortest way into ``entry``, from each end of a robot's edge.

        Of equally short ways out of a vertex, it takes the one with the fewest robots on its edge.
        """
        graph, edge = self.graph, self.places[robot].edge
        last = graph.vertex_of[entry]
        distances = graph.distances_from(last)
        for half_edge_in in (2 * edge, 2 * edge + 1):
            turns = []
            while (vertex := graph.vertex_of[half_edge_in]) != last:
                half_edge = min(
                    graph.half_edges[vertex],
                    key=lambda a: (
                        graph.lengths[a >> 1] + distances[graph.vertex_of[a ^ 1]],
                        len(self.queues.get(a >> 1, ())) - (a >> 1 == edge) / 2,
                    ),
                )
                turns.append((half_edge_in, half_edge))
                half_edge_in = half_edge ^ 1
            # A way that begins by turning back is the same as the way from the other end.
            if not turns or turns[0][0] != turns[0][1]:
                yield [*turns, (half_edge_in, entry)]

    def _bring(self, robot: int, turns: list[tuple[int, int]], settled: list[int]) -> None:
        """Take a robot through its turns, of which the last leads onto its goal's edge.

        Before that last turn, the robots between the vertex and the row leave the edge. If this
        robot is one of them, it first steps out into a spare half-edge.
        """
        *before, (half_edge_in, entry) = turns
        for turn in before:
            self._through(robot, *turn, settled)
        if half_edge_in == entry or robot in self._in_the_way(entry, settled):
            half_edge_in = self._spare(robot, entry, entry)
            self._through(robot, entry, half_edge_in, settled)
        for other in self._in_the_way(entry, settled):
            self._make(other, entry, self._spare(other, entry, half_edge_in))
        self._through(robot, half_edge_in, entry, settled)

    def _in_the_way(self, entry: int, settled: list[int]) -> Queue:
        """Return the robots that must leave an edge before another is settled through ``entry``.

        They are those between that end and the row. If there is no row, they are all of the edge's
        robots if its other end is a dead end, and otherwise none.
        """
        queue = along(self.queues, entry)
        loose = tuple(takewhile(lambda robot: robot not in settled, queue))
        return loose if loose != queue or self.graph.is_dead_end(entry ^ 1) else ()

    def _through(
        self, robot: int, half_edge_in: int, half_edge_out: int, settled: list[int]
    ) -> None:
        """Make one pass, after moving the robots ahead of this one into spare half-edges.

        The first settled robot among those, and all that follow it, go back afterwards.
        """
        aside: list[int] = []
        spare = -1
        while (ahead := along(self.queues, half_edge_in)[0]) != robot:
            if not aside:
                spare = self._spare(ahead, half_edge_in, half_edge_out)
            if aside or ahead in settled:
                aside.append(ahead)
            self._make(ahead, half_edge_in, spare)
        self._make(robot, half_edge_in, half_edge_out)
        for ahead in reversed(aside):
            self._make(ahead, spare, half_edge_in)

    def _spare(self, robot: int, half_edge_in: int, taken: int) -> int:
        """Return the half-edge into which a robot steps aside, other than the two that are given.

        It is the one that leaves the robot with the shortest way to its own goal.
        """
        onward = self.bounds.robots[robot].onward(self.graph.vertex_of[half_edge_in])
        return next(half_edge for _, half_edge in onward if half_edge not in (half_edge_in, taken))

    def _make(self, robot: int, half_edge_in: int, half_edge_out: int) -> None:
        """Record one pass, at the earliest time at which the robot and the vertex are ready."""
        vertex, step = self.graph.vertex_of[half_edge_in], Pass(robot, half_edge_in, half_edge_out)
        time = max(self.times[robot] + self.places[robot].ways[half_edge_in & 1], self.free[vertex])
        self.times[robot], self.free[vertex] = time, time + self.bounds.clearance
        self.places[robot] = self.bounds.robots[robot].place(half_edge_out)
        self.queues = after(self.queues, step)
        self.passes.append(step)


def _shared(queue: Queue, other: Queue) -> Queue:
    """Return the longest common prefix of two queues."""
    pairs = takewhile(lambda pair: pair[0] == pair[1], zip(queue, other, strict=False))
    return tuple(robot for robot, _ in pairs)
