"""Lower bounds on the time at which the robots can be at their goals.

This is the heuristic of the A* search in search.py. A* is sure to find a best solution only if its
heuristic is *admissible*, which means that it never overestimates [1]. The bounds here are our own.
Each is admissible because it counts only delays that no continuation of the search can avoid:

1. A robot must drive to an end of its edge and on to its goal, unless it can stay on that edge.
   places.py has these distances.
2. Two passes of one vertex are at least the clearance apart in time, so the robots of a queue leave
   it one after another.
3. Robots on one edge cannot overtake each other, which limits who can leave by which end.
4. In a reduced itinerary, a robot returns to the vertex that it has just passed only after another
   robot has passed it too.
5. Two robots that must change their order on a bridge have to do so beyond one of its ends.
   bridges.py has this bound.

The largest of several lower bounds is again a lower bound, and that is the estimate. For n robots,
bounds 1 to 4 take O(n²) steps, and bound 5 looks at every pair of robots. All lengths and times are
in the whole units of places.py.

[1] NetworkX reference, `astar_path`, on its parameter ``heuristic``.
"""

from functools import cached_property
from math import inf
from typing import NamedTuple

from ..tracks.graph import Graph
from .bridges import Swaps
from .places import Place, RobotDistances, in_units
from .queues import Queue, Queues, queues_of
from .states import EdgePoints

Times = list[float]
"""A time for each robot."""


class Estimate(NamedTuple):
    """Lower bounds that hold for every way of finishing a partial itinerary.

    Attributes:
        duration: a bound on the time at which the last robot arrives.
        total: a bound on the sum of the robots' times of arrival.
        arrivals: a bound on each robot's own time of arrival.
        exits: the passes that can come next. Each is a robot, the half-edge by which it reaches
            the vertex, and the time of the pass.
    """

    duration: float
    total: float
    arrivals: list[float]
    exits: list[tuple[int, int, float]]


class Bounds:
    """The heuristic for one query. Its ``graph`` and ``clearance`` are in whole units."""

    def __init__(self, graph: Graph, start: EdgePoints, goal: EdgePoints, clearance: float) -> None:
        self.graph, unit = in_units(graph)
        self.clearance = float(round(clearance / unit))
        self.robots = [
            RobotDistances(self.graph, *ends, self.clearance)
            for ends in zip(start, goal, strict=True)
        ]
        self.goal = queues_of(goal)
        self.is_long = False
        """Whether the search has grown long. Two robots then get bound 5, and bound 4 gets sharper.

        Short searches do without. That is quicker for them, and a sharper bound would change which
        of the searches of `steady` end within their limit, and so change its routes.
        """
        # For each robot, the one before it in its queue at the goal, or −1 if it is the first.
        self._behind = [-1] * len(goal)
        for queue in self.goal.values():
            for index in range(1, len(queue)):
                self._behind[queue[index]] = queue[index - 1]

    @cached_property
    def _swaps(self) -> Swaps:
        return Swaps(self.graph, self.robots, self.goal, self.clearance)

    def estimate(
        self, queues: Queues, places: list[Place], times: list[float], latest: dict[int, int]
    ) -> Estimate:
        """Return the bounds for the robots as some passes have left them.

        ``times`` has the time of each robot's last pass. ``latest`` maps a vertex to the robot that
        passed it last, for as long as that robot has made no further pass.
        """
        clearance, ends, now = self.clearance, self.graph.ends, max(times)
        # leaving[end][robot] is the robot's earliest arrival if it leaves its edge by that end.
        leaving = backwards, onwards = [0.0] * len(times), [0.0] * len(times)
        exits, aside = [], []
        for edge, queue in queues.items():
            for end in (0, 1):
                last, first = latest.get(ends[edge][end], -1), queue[-end]
                time = times[last] + clearance if last >= 0 else 0.0
                for robot in reversed(queue) if end else queue:
                    _, _, ways, beyond, _, _ = places[robot]
                    if time < (there := times[robot] + ways[end]):
                        time = there
                    if robot == last and not ways[end]:
                        # Turning back is of use only after another robot has passed this vertex.
                        time += clearance
                        aside.append((robot, end, time))
                    elif time < now:
                        # Passes are made in order of time, so it is too late to offer this one.
                        # Another label of the search has it at its proper time.
                        time = now
                    elif robot == first and beyond[end] < inf:
                        exits.append((robot, 2 * edge + end, time))
                    leaving[end][robot] = time + beyond[end]
                    time += clearance

        staying = [time + place.home for time, place in zip(times, places, strict=True)]
        arrivals = list(map(min, backwards, staying, onwards))
        duration, total = max(arrivals), sum(arrivals)
        for edge, queue in queues.items():
            if len(queue) > 1 or staying[queue[0]] < inf:
                together, summed = self._in_order(edge, queue, backwards, staying, onwards)
                duration = max(duration, together)
                total += summed - sum([arrivals[robot] for robot in queue])
        for robot, end, time in aside:
            if arrivals[robot] == leaving[end][robot]:
                place = places[robot]
                onward = times[robot] + place.ways[1 - end] + place.beyond[1 - end]
                otherwise = min(staying[robot], leaving[1 - end][robot] if self.is_long else onward)
                arrivals[robot], both = self._after_waiting(
                    robot, end, time, places, times, otherwise
                )
                duration, total = max(duration, both), max(total, sum(arrivals))
        if self.is_long or len(times) > 2:
            duration = max(duration, self._swaps.least_duration(queues, places, times))
        return Estimate(duration, total, arrivals, exits)

    def _in_order(
        self, edge: int, queue: Queue, backwards: Times, staying: Times, onwards: Times
    ) -> tuple[float, float]:
        """Return bounds on the last arrival of a queue's robots, and on the sum of their arrivals.

        The three lists give each robot's earliest arrival if it leaves by the edge's first end,
        stays on the edge, or leaves by the second end. Robots cannot overtake, so the first few
        leave backwards, the next few stay, and the rest leave onwards. Those that stay must already
        be in the order that they have at the goal.

        The best such split is found by dynamic programming along the queue. ``back``, ``stay`` and
        ``on`` are the best results so far in which the latest robot does each of the three things.
        """
        back = back_sum = 0.0
        stay = stay_sum = on = on_sum = inf
        before = -1
        for robot in queue:
            on = max(min(back, stay, on), onwards[robot])
            on_sum = min(back_sum, stay_sum, on_sum) + onwards[robot]
            home = staying[robot]
            if self._behind[robot] != before:
                stay = stay_sum = inf
                if backwards[robot] == inf:  # a dead end, so no robot can come in behind it
                    home = inf
            stay, stay_sum = max(min(back, stay), home), min(back_sum, stay_sum) + home
            back, back_sum, before = max(back, backwards[robot]), back_sum + backwards[robot], robot
        if onwards[before] == inf and stay < inf and before != self.goal[edge][-1]:
            stay = stay_sum = inf
        return min(back, stay, on), min(back_sum, stay_sum, on_sum)

    def _after_waiting(
        self,
        robot: int,
        end: int,
        time: float,
        places: list[Place],
        times: list[float],
        otherwise: float,
    ) -> tuple[float, float]:
        """Return better bounds for a robot whose best way is back through the vertex just passed.

        It may turn back only after another robot has passed that vertex. So it either waits for one
        to get there, or does not turn back, and then arrives no sooner than ``otherwise``. The
        first result bounds its own arrival. The second bounds the later of its own arrival and that
        of the robot for which it waits.
        """
        place = places[robot]
        arrival = both = otherwise
        vertex = self.graph.vertex_of[place.half_edge]
        for other, theirs in enumerate(places):
            if other != robot:
                comes = times[other] + theirs.way_to(self.graph, vertex)
                mine = max(time, comes + self.clearance) + place.beyond[end]
                arrival = min(arrival, mine)
                both = min(both, max(mine, comes + self.robots[other].to_goal(vertex)))
        return arrival, both
