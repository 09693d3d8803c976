"""The quickest itinerary between two states, by A* search.

A* is a best-first search. It always extends the partial solution whose lower bound on the final
cost is least. If that bound never overestimates, the first complete solution that it takes up is a
best one [1]. Here the cost is the duration, or makespan, and the bound comes from bounds.py.

A partial solution is a list of passes, and is held in a *label*: the queues, where each robot
entered its edge, and the time of each robot's last pass. A label is extended by one more pass. A
robot makes that pass as soon as it can drive to the vertex, but at least the clearance after the
previous pass of that vertex. Three things keep the search small:

- Dominance. A new label is dropped if an earlier one has the robots in the same situation, and none
  of that one's times is later.
- Order. Passes are added in the order of their times. So the search does not meet one itinerary
  again for every order of its passes that commute.
- Laziness. A new pass enters the heap with a cheap bound. Its label and its full bound are computed
  only if it reaches the top.

The number of arrangements of n robots is at least n!, and the search may have to visit a large part
of them. So callers can set a work limit. It counts passes and not seconds, so that the search gives
up on the same queries on every machine.

Two robots swap places on one edge of a Y. Each goes into an edge of its own, and the one that left
first comes back first:

>>> y = Graph([(0, 1), (0, 2), (0, 3)], [1, 1, 1])
>>> start, goal = ((0, 0.3), (0, 0.6)), ((0, 0.6), (0, 0.3))
>>> [tuple(step) for step in quickest(y, start, goal, 0.1)]
[(0, 0, 2), (1, 0, 4), (0, 2, 0), (1, 4, 0)]

[1] NetworkX reference, `astar_path`.
"""

from heapq import heappop, heappush, heappushpop
from math import inf
from operator import le
from typing import NamedTuple

from ..time_slices import Sliced, finish
from ..tracks.graph import Graph
from .bounds import Bounds, Estimate
from .itinerary import Itinerary, Pass, reduced
from .places import Place
from .queues import Queues, after, queues_of
from .states import EdgePoints

_FINISHED = -inf
_LONG = 600  # passes after which a search uses its sharpest bounds
_PER_SLICE = 100  # passes considered in one time slice


class _Label(NamedTuple):
    """A node of the search: a list of passes, and the situation to which it leads."""

    queues: Queues
    places: list[Place]
    times: list[float]
    latest: dict[int, int]  # the last robot to pass each vertex, until that robot's next pass
    driven: float  # the distance that all the robots have driven up to their last passes
    estimate: Estimate
    passes: Itinerary


# The three fields of a `Pass`, its time, and the distance that all have driven up to it.
_Step = tuple[int, int, int, float, float]

_Entry = tuple[float, float, float, float, int, _Label, _Step | None]
"""An entry of the heap.

Entries are ranked by lower bounds on the duration, then on the sum of the arrivals, then on the
distance driven. The fourth number puts the entry that has got furthest first, and is `_FINISHED`
for a complete itinerary. The fifth is a serial number, which breaks any remaining tie. Last come a
label and either None or a pass that has yet to be applied to that label.
"""


def quickest(
    graph: Graph, start: EdgePoints, goal: EdgePoints, clearance: float, limit: float = inf
) -> Itinerary | None:
    """Return a reduced itinerary of least duration. The query must have a route.

    Ties go to the least sum of the robots' arrival times, and then to the least driving. The result
    is None if more than ``limit`` passes are considered before one is found.
    """
    return finish(quickest_in_slices(graph, start, goal, clearance, limit))


def quickest_in_slices(
    graph: Graph, start: EdgePoints, goal: EdgePoints, clearance: float, limit: float
) -> Sliced[Itinerary | None]:
    """Do `quickest` in time slices, yielding the fraction of ``limit`` that has been used."""
    return _Search(Bounds(graph, start, goal, clearance)).run(queues_of(start), limit)


class _Search:
    """One run of A*. ``waiting`` is the heap, and ``settled`` has the times of earlier labels."""

    def __init__(self, bounds: Bounds) -> None:
        self.bounds, self.considered = bounds, 0
        self.waiting: list[_Entry] = []
        self.settled: dict[object, list[list[float]]] = {}

    def run(self, queues: Queues, limit: float) -> Sliced[Itinerary | None]:
        places = [robot.start for robot in self.bounds.robots]
        times = [0.0] * len(places)
        estimate = self.bounds.estimate(queues, places, times, {})
        self.expand(_Label(queues, places, times, {}, 0.0, estimate, ()))
        entry, rested = heappop(self.waiting), 0
        while self.considered <= limit:
            if self.considered > rested + _PER_SLICE:
                self.bounds.is_long = self.considered > _LONG
                yield (rested := self.considered) / (limit + 1)
            _, _, driving, progress, serial, label, step = entry
            if progress == _FINISHED:
                return reduced(self.bounds.graph, label.passes)
            if step is None:
                self.expand(label)
            # Most passes never reach the top of the heap, so their labels are built only here. The
            # new label goes back into the heap, ranked by its full bound.
            elif following := self.following(label, step):
                duration, total, _, _ = following.estimate
                ranked = duration, total, driving, progress, serial, following, None
                entry = heappushpop(self.waiting, ranked)
                continue
            entry = heappop(self.waiting)
        return None

    def expand(self, label: _Label) -> None:
        """Push each pass that can come next, ranked by a bound that needs no new label.

        If the label already has the goal's arrangement, also push it as a finished itinerary.
        """
        queues, places, times, _, driven, (duration, total, arrivals, exits), _ = label
        bounds, waiting, serial = self.bounds, self.waiting, self.considered
        if queues == bounds.goal:
            homes = [time + place.home for time, place in zip(times, places, strict=True)]
            driving = driven + sum([place.home for place in places])
            serial += 1
            heappush(waiting, (max(homes), sum(homes), driving, _FINISHED, serial, label, None))
        all_arrivals, all_left, spent = sum(arrivals), sum([p.left for p in places]), sum(times)
        for robot, half_edge_in, time in sorted(exits):
            place = places[robot]
            # A robot that turns back has driven one clearance into its edge and one out again.
            so_far = driven + (
                place.ways[half_edge_in & 1] or 2 * bounds.clearance * (place.half_edge >= 0)
            )
            others, driving = all_arrivals - arrivals[robot] + time, so_far + all_left - place.left
            progress = times[robot] - spent - time
            for way, half_edge in bounds.robots[robot].onward(bounds.graph.vertex_of[half_edge_in]):
                if half_edge != half_edge_in:
                    serial += 1
                    step = robot, half_edge_in, half_edge, time, so_far
                    rank = max(duration, time + way), max(total, others + way), driving + way
                    heappush(waiting, (*rank, progress, serial, label, step))
        self.considered = serial

    def following(self, label: _Label, step: _Step) -> _Label | None:
        """Return the label after a pass, or None if an earlier label dominates it."""
        robot, half_edge_in, half_edge_out, time, driven = step
        made = Pass(robot, half_edge_in, half_edge_out)
        queues, places, times = after(label.queues, made), label.places.copy(), label.times.copy()
        places[robot], times[robot] = self.bounds.robots[robot].place(half_edge_out), time
        latest = {vertex: last for vertex, last in label.latest.items() if last != robot}
        latest[self.bounds.graph.vertex_of[half_edge_in]] = robot
        key = *[(p.half_edge, queues[p.edge]) for p in places], *sorted(latest.values())
        rivals = self.settled.setdefault(key, [])
        for rival in rivals:
            if all(map(le, rival, times)):
                return None
        rivals.append(times)
        estimate = self.bounds.estimate(queues, places, times, latest)
        return _Label(queues, places, times, latest, driven, estimate, (*label.passes, made))
