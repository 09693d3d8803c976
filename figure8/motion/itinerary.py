"""Itineraries, which describe a route's homotopy class by a list of passes.

Two paths with the same ends are *homotopic* if one can be deformed into the other without a
collision. Robots on one edge cannot overtake each other, so all that matters about a path is what
happens at the vertices. A *pass* is one robot going through a vertex from one half-edge to another,
and an *itinerary* is a path's passes in order.

Two rules change the list without changing the class. Neighbouring passes commute if they are by
different robots at different vertices. And two neighbouring passes merge if a robot leaves a vertex
and comes straight back to it. `reduced` merges until no merge is left, in O(p²) steps at most for p
passes.

The notation is our own. The nearest standard method is the reduction of words in a partially
commutative group, or right-angled Artin group. The loops of robots on a graph form a *graph braid
group*, which is a subgroup of such a group [1].

[1] J. Crisp, E. Godelle and B. Wiest, "The conjugacy problem in subgroups of right-angled Artin
    groups", introduction.
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..tracks.graph import Graph, nearer_half_edge
from .legs import Leg
from .states import EdgePoints


class Pass(NamedTuple):
    """A robot reaches a vertex by ``half_edge_in``, and leaves it by ``half_edge_out``."""

    robot: int
    half_edge_in: int
    half_edge_out: int


Itinerary = tuple[Pass, ...]


def passes_along(start: EdgePoints, legs: Iterable[Leg], goal: EdgePoints) -> list[Pass]:
    """Return the passes of a motion, without reducing them.

    Within a leg every robot stays on its edge. So there is a pass wherever one leg ends with a
    robot on one half-edge and the next begins with it on another. ``start`` and ``goal`` say on
    which half-edges the robots are before the first leg and after the last.
    """
    joints = [start, *(edge_points for leg in legs for edge_points in leg.edge_points), goal]
    return [
        Pass(robot, nearer_half_edge(before), nearer_half_edge(after))
        for arriving, leaving in list(pairwise(joints))[::2]
        for robot, (before, after) in enumerate(zip(arriving, leaving, strict=True))
        if before[0] != after[0] or abs(before[1] - after[1]) > 0.5
    ]


def first_passes(graph: Graph, passes: Sequence[Pass]) -> dict[int, Pass]:
    """Return the first pass of each vertex that has any."""
    return {graph.vertex_of[step.half_edge_in]: step for step in reversed(passes)}


def backwards(passes: Sequence[Pass]) -> list[Pass]:
    """Return the passes of the same motion driven in reverse."""
    return [
        Pass(robot, half_edge_out, half_edge_in)
        for robot, half_edge_in, half_edge_out in reversed(passes)
    ]


def reduced(graph: Graph, passes: Iterable[Pass], keep_touches: bool = False) -> Itinerary:
    """Return the shortest list of passes in the same homotopy class.

    A robot that comes straight back to a vertex need not have left it, unless another robot passed
    there meanwhile. So its two passes merge into one. If that one leaves by the half-edge by which
    it came, it only *touches* the vertex. It is then dropped too, unless ``keep_touches`` is set.

    >>> star = Graph([(0, 1), (0, 2), (0, 3)], [1, 1, 1])
    >>> reduced(star, [Pass(0, 0, 2), Pass(0, 2, 4)])
    (Pass(robot=0, half_edge_in=0, half_edge_out=4),)
    """
    kept: list[Pass] = []
    for robot, half_edge_in, half_edge_out in passes:
        vertex = graph.vertex_of[half_edge_in]
        for index in reversed(range(len(kept))):
            earlier = kept[index]
            if earlier.robot == robot and earlier.half_edge_out == half_edge_in:
                half_edge_in = kept.pop(index).half_edge_in
            if earlier.robot == robot or graph.vertex_of[earlier.half_edge_in] == vertex:
                break
        if keep_touches or half_edge_in != half_edge_out:
            kept.append(Pass(robot, half_edge_in, half_edge_out))
    return tuple(kept)
