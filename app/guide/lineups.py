"""Line-ups, and the count that turns them into instructions.

A state's *line-up* says which robots are on each edge, in what order, and which robot is on each
junction. The *count* of a query is the number of robots that are on a junction at its start, plus
the number at its goal. The queries with the count k make up instruction k + 1.

The routes are those of `steady`, told to obey that instruction. It then takes exactly those robots
as standing on their junctions, so its itinerary depends only on the two line-ups.
"""

from typing import NamedTuple

from figure8.motion.states import State
from figure8.planning import plan
from figure8.route import Route
from figure8.tracks.network import Network

from ..model.query import Query, memoised


class LineUp(NamedTuple):
    """The robots on each edge in the order of their fractions, and those on each vertex."""

    edges: tuple[tuple[int, ...], ...]
    vertices: tuple[tuple[int, ...], ...]

    @classmethod
    def of(cls, network: Network, state: State) -> "LineUp":
        edges: list[list[int]] = [[] for _ in network.ends]
        vertices: list[list[int]] = [[] for _ in network.half_edges]
        for robot in sorted(range(len(state)), key=state.__getitem__):
            edge, fraction = network.edge_point(state[robot])
            if min(network.ways_to_ends((edge, fraction))) <= network.tolerance:
                vertices[network.ends[edge][fraction > 0.5]].append(robot)
            else:
                edges[edge].append(robot)
        return cls(tuple(map(tuple, edges)), tuple(map(tuple, vertices)))

    @property
    def on_junctions(self) -> int:
        return sum(map(len, self.vertices))


def lineups_of(query: Query) -> tuple[LineUp, LineUp]:
    return LineUp.of(query.network, query.start), LineUp.of(query.network, query.goal)


def counts_of(query: Query) -> tuple[int, int]:
    """Return how many robots are on a junction at the start, and how many at the goal."""
    start, goal = lineups_of(query)
    return start.on_junctions, goal.on_junctions


def instructions_for(query: Query) -> range:
    """Return the numbers of all the instructions for the query's track and robots."""
    return range(1, 2 * min(query.robots, query.network.junctions) + 2)


@memoised
def route_of(query: Query, counted: Query | None = None) -> Route:
    """Return a query's route under the instruction of its count, or of that of ``counted``."""
    number = 1 + sum(counts_of(counted or query))
    return plan(query.start, query.goal, "steady", track=query.track, instruction=number)


def with_count(query: Query, count: int) -> Query:
    """Return a query of count 0 with robots moved onto junctions, until it has this count."""
    network, ends = query.network, [list(query.start), list(query.goal)]
    for step in range(count):
        vertex, end = divmod(step, 2)
        nearest = int(network.distance(ends[end], -vertex).argmin())
        ends[end][nearest] = 0.0 - vertex
    return query._replace(start=tuple(ends[0]), goal=tuple(ends[1]))
