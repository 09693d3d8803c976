"""Which instructions of `steady` cover a query, and the reach of each.

These are steps 1 to 3 of the method that steady.py describes.
"""

from itertools import pairwise
from math import inf
from typing import NamedTuple

from ..errors import OptionError, quoted
from ..motion.states import EdgePoints, kept_clearance
from ..tracks.graph import Graph


class Near(NamedTuple):
    """A robot near a junction, at the start (end 0) or at the goal (end 1)."""

    distance: float
    end: int
    robot: int
    half_edge: int


class Cover(NamedTuple):
    """Which instructions cover one query, and how well.

    ``near`` lists the robots that can count as standing on a junction, nearest first.
    ``reaches[k]`` is the reach of instruction k + 1, or 0 if that instruction does not cover the
    query.
    """

    near: list[Near]
    reaches: list[float]

    @property
    def best_instruction(self) -> int:
        """The instruction with the largest reach.

        Ties go to the higher number, which uses more of the robots' positions.
        """
        return len(self.reaches) - self.reaches[::-1].index(max(self.reaches))

    def standing(self, instruction: int) -> list[Near]:
        """Return the robots that an instruction counts as standing on a junction.

        Raises OptionError if the instruction does not cover the query.
        """
        covering = [number for number, reach in enumerate(self.reaches, 1) if reach]
        if instruction not in covering:
            raise OptionError(
                f"instruction {quoted(instruction)} does not cover this query; "
                f"choose from {', '.join(map(str, covering))}"
            )
        return self.near[: instruction - 1]


def most_instructions(graph: Graph, robots: int) -> int:
    """Return 2·min(robots, junctions) + 1. A circle's one vertex counts as a junction here."""
    return 2 * min(robots, sum(len(half_edges) > 1 for half_edges in graph.half_edges)) + 1


def cover_of(graph: Graph, start: EdgePoints, goal: EdgePoints) -> Cover:
    """Return the sorted list of distances from junctions, and each instruction's reach."""
    everyone = sorted(
        Near(way, end, robot, half_edge)
        for end, edge_points in enumerate((start, goal))
        for robot, edge_point in enumerate(edge_points)
        for half_edge, way in enumerate(graph.ways_to_ends(edge_point), 2 * edge_point[0])
        if not graph.is_dead_end(half_edge)
    )
    # The list stops before two robots would stand on one junction at the same end of the query. It
    # also stops at half the shortest edge, beyond which a robot could be near two junctions.
    limit, near = min(graph.lengths) / 2, {}
    for item in everyone:
        place = item.end, graph.vertex_of[item.half_edge]
        if item.distance >= limit or place in near:
            limit = min(limit, item.distance)
            break
        near[place] = item
    marks = [0.0, *(item.distance for item in near.values()), limit]
    apart = kept_clearance(graph, start, goal, inf)  # an error must not swap two robots either
    reaches = [min(b - a, apart) / 2 * (b - a > graph.rounding) for a, b in pairwise(marks)]
    return Cover(list(near.values()), reaches)
