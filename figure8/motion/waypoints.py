"""A motion as rows for a vehicle's controller: where to be when, and whose turn it is."""

from collections.abc import Iterator
from itertools import pairwise
from typing import TypedDict

from ..tracks.floor import floor_points
from ..tracks.graph import EdgePoint, nearer_half_edge
from ..tracks.network import Network
from ..tracks.notation import write_edge_point
from .order import is_circle
from .path import Path

_DIGITS = 12
_SAME_SPEED = 1e-6


class Waypoint(TypedDict):
    """One row of an exported route. docs/formats.md describes the columns."""

    robot: int
    time: float
    position: str
    vertex: str | None
    x: float | None
    y: float | None


class PassRow(TypedDict):
    """One robot's turn at a junction. docs/formats.md describes the keys."""

    time: float
    robot: int
    vertex: str
    after: int | None


def waypoints(path: Path, with_places: bool) -> list[Waypoint]:
    """Return the rows of the first robot in order of time, then those of the second, and so on.

    ``x`` and ``y`` are None unless ``with_places`` is true.
    """
    network = path.network
    rows = []
    for robot in range(len(path.start)):
        for time, edge_point in _corners(path, robot):
            vertex = _vertex_at(network, edge_point)
            edge, fraction = (
                edge_point[0],
                edge_point[1] if vertex is None else round(edge_point[1]),
            )
            point = complex(floor_points(network, edge, fraction)) if with_places else None
            row = Waypoint(
                robot=robot + 1,
                time=time,
                position=write_edge_point((edge, fraction), _DIGITS),
                vertex=None if vertex is None else network.names[vertex],
                x=None if point is None else point.real,
                y=None if point is None else point.imag,
            )
            rows.append(row)
    return rows


def pass_rows(path: Path) -> list[PassRow]:
    """Return a row for each time that a robot comes to a junction, in order of time.

    A robot also gets a row if it starts, ends or turns back on a junction, since the others must
    keep their turns with it all the same. On a circle, the first vertex counts as a junction.
    """
    network = path.network
    junctions = {v for v, half_edges in enumerate(network.half_edges) if len(half_edges) > 2}
    if is_circle(network):
        junctions = {0}
    visits = sorted(
        (time, robot + 1, vertex)
        for robot in range(len(path.start))
        for time, vertex in _vertices_visited(path, robot)
        if vertex in junctions
    )
    rows, latest = [], dict[int, int]()
    for time, robot, vertex in visits:
        name = network.names[vertex]
        rows.append(PassRow(time=time, robot=robot, vertex=name, after=latest.get(vertex)))
        latest[vertex] = robot
    return rows


def _vertices_visited(path: Path, robot: int) -> Iterator[tuple[float, int]]:
    """Yield (time, vertex) whenever a robot comes to a vertex, unless it never moves at all."""
    network, times = path.network, (path.knots[1:] * path.duration).tolist()
    moves = [abs(leg.moves(network)[robot]) for leg in path.legs]
    before = _vertex_at(network, path.legs[0].edge_points[0][robot])
    if before is not None and sum(moves) > 2 * network.tolerance:
        yield 0.0, before
    for time, leg, move in zip(times, path.legs, moves, strict=True):
        vertex = _vertex_at(network, leg.edge_points[1][robot])
        # A single leg can take a robot round a loop, and so back to the same vertex.
        if vertex is not None and (vertex != before or move > 2 * network.tolerance):
            yield time, vertex
        before = vertex


def _corners(path: Path, robot: int) -> Iterator[tuple[float, EdgePoint]]:
    """Yield (time, edge point) for a robot's start, each vertex, each change of speed and its end.

    A vertex is given as an end of the edge by which the robot came. That tells parallel edges
    apart.
    """
    network, times = path.network, (path.knots[1:] * path.duration).tolist()
    legs = [  # A leg within the tolerance comes from rounding error, so its speed means nothing.
        (time, leg.edge_points[1][robot], leg.moves(network)[robot] / duration)
        for time, leg in zip(times, path.legs, strict=True)
        if (duration := leg.duration(network)) > network.tolerance
    ]
    yield 0.0, path.legs[0].edge_points[0][robot]
    for (time, edge_point, speed), (_, _, next_speed) in pairwise(legs):
        arrives = abs(speed) > _SAME_SPEED and _vertex_at(network, edge_point) is not None
        if arrives or abs(next_speed - speed) > _SAME_SPEED:
            yield time, edge_point
    if path.duration:
        yield path.duration, path.legs[-1].edge_points[1][robot]


def _vertex_at(network: Network, edge_point: EdgePoint) -> int | None:
    is_there = min(network.ways_to_ends(edge_point)) <= network.tolerance
    return network.vertex_of[nearer_half_edge(edge_point)] if is_there else None
