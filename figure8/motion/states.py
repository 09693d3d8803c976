"""A state is where the robots are: a track coordinate for each, in the robots' order.

Arrays of states have the robots along their last axis. The configuration space X is the states in
which all robots are apart.
"""

import math
from collections.abc import Iterable
from functools import reduce
from itertools import combinations, starmap
from typing import TypeAlias

import numpy as np

from ..robots import SHAPES
from ..tracks.arrays import Floats, Values
from ..tracks.graph import Graph, Spot

State: TypeAlias = tuple[float, ...]
Spots: TypeAlias = tuple[Spot, ...]

ROBOTS = SHAPES[:2]
"""The two that the paper has."""


def as_state(graph: Graph, positions: Values) -> State:
    """One state as plain numbers, with each vertex written as its own number."""
    return tuple(graph.canonical(positions).tolist())


def rounded(graph: Graph, positions: Values, digits: int) -> State:
    """One state with its shares rounded, so that it is short as text."""
    spots = spots_of(graph, as_state(graph, positions))
    return tuple(graph.coordinate(edge, round(share, digits)) for edge, share in spots)


def spots_of(graph: Graph, state: Iterable[float]) -> Spots:
    return tuple(map(graph.spot, state))


def state_of(graph: Graph, spots: Spots) -> State:
    return tuple(starmap(graph.coordinate, spots))


def separation(graph: Graph, states: Values) -> Floats:
    """The distance along the track between the two nearest robots. Infinite for one robot."""
    states = np.asarray(states, dtype=float)
    if states.shape[-1] == 1:
        return np.full(states.shape[:-1], np.inf)
    return reduce(np.minimum, starmap(graph.distance, combinations(np.moveaxis(states, -1, 0), 2)))


def least_apart(graph: Graph, spots: Spots) -> float:
    """`separation` for one state."""
    return min(starmap(graph.between, combinations(spots, 2)), default=math.inf)


def displacement(graph: Graph, states: Values, others: Values) -> Floats:
    """How far two states differ: the largest of the robots' distances."""
    return reduce(np.maximum, np.moveaxis(graph.distance(states, others), -1, 0))


def kept_clearance(graph: Graph, start: Spots, goal: Spots, clearance: float) -> float:
    """The clearance that a route can keep: no more than its ends have."""
    return min(clearance, least_apart(graph, start), least_apart(graph, goal))
