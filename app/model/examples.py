"""Queries worth watching. They are ours: the paper's own scenarios are not among them."""

from collections.abc import Iterator
from itertools import combinations_with_replacement
from random import Random

import numpy as np

from figure8.errors import InputError
from figure8.inputs import read_state
from figure8.motion.order import reachable
from figure8.motion.states import State, rounded
from figure8.pair.complexity import spine_of
from figure8.pair.travel import state_on_track
from figure8.track import Track
from figure8.tracks.arrays import Ints

from .planners import PLANNERS
from .query import THE_EIGHT, Query, remember
from .snapping import neatened


def _on_the_eight(start: str, goal: str) -> Query:
    network = THE_EIGHT.network
    return Query(read_state(network, start, "start"), read_state(network, goal, "goal"))


EXAMPLES = {
    name: _on_the_eight(start, goal)
    for name, start, goal in (
        ("Trade loops", "A0.3,B0.15", "B0.3,A0.9"),
        ("Meet on one loop", "A0.1,B0.25", "B0.8,B0.2"),
        ("Stay on one loop", "A0.05,A0.8", "A0.85,A0.1"),
        ("Tiny move, long way", "A0.51,B0.5", "A0.5,B0.49"),
        ("Swap places", "A0.1,A0.6", "A0.6,A0.1"),
        ("Leave the centre", "A0,B0.2", "B0.4,A0.9"),
        ("Vertex to vertex", "A0.3,B0.7", "B0.3,A0.7"),
    )
}

OPENING = EXAMPLES["Trade loops"]

# For the planners whose thin sets lie elsewhere than the paper's.
_SPARES = [
    _on_the_eight(*ends)
    for ends in (
        ("A0.31,B0.17", "B0.33,A0.9"),
        ("A0.25,A0.75", "A0.7,A0.2"),
        ("A0.25,A0.75", "A0.75,A0.25"),
    )
]

_IN_THE_GALLERY = {
    "segment": ("A0.15,A0.4", "A0.6,A0.85"),
    "circle": ("A0.1,A0.3", "A0.35,A0.15"),
    "y": ("A0.45,A0.9", "A0.8,A0.35"),
    "lollipop": ("B0.3,B0.8", "B0.9,B0.45"),
    "theta": ("B0.2,B0.8", "B0.7,B0.35"),
    "three-loops": ("A0.3,B0.6", "B0.4,C0.7"),
    "h": ("A0.7,E0.6", "D0.7,B0.6"),
    "dumbbell": ("A0.4,C0.6", "C0.45,A0.55"),
    "k4": ("D0.3,F0.6", "F0.8,A0.6"),
    "k33": ("A0.3,E0.6", "E0.8,A0.6"),
    "k5": ("A0.3,H0.6", "J0.7,E0.4"),
}
_TRIES = 200


def example_name(query: Query) -> str | None:
    """The name of the example with the same start and goal, if any."""
    same = (name for name, example in EXAMPLES.items() if example[:2] == query[:2])
    return next(same, None) if query.track == THE_EIGHT else None


def example_of(instruction: int, like: Query) -> Query:
    """A query that takes an instruction, with the same planner if that one has instructions."""
    like = like if PLANNERS[like.planner].has_instructions else like._replace(planner="paper")
    for candidate in _candidates(like):
        if candidate.route.instruction == instruction and candidate.route.duration:
            return candidate
    raise InputError(f"no query was found that takes instruction {instruction} with {like.planner}")


@remember
def example_on(track: Track) -> Query:
    """On a track that is not in the gallery, the robots change places from far apart."""
    network = track.network
    if network.has_landmarks:
        return OPENING
    if track.name:
        start, goal = (read_state(network, text, "") for text in _IN_THE_GALLERY[track.name])
    else:
        middles = network.canonical(np.arange(len(network.ends))[:, None] + (0.2, 0.7)).ravel()
        first = middles[network.distance(middles, middles[0]).argmax()]
        second = middles[network.distance(middles, first).argmax()]
        start = goal = rounded(network, (first, second), 2)
        if reachable(network, start, start[::-1]):
            goal = start[::-1]
        else:
            goal = rounded(network, np.floor(start) + (np.array(start) % 1 > 0.5) / 5 + 0.4, 2)
    return Query(start, goal, clearance=network.default_clearance, track=track)


def _candidates(like: Query) -> Iterator[Query]:
    """Off the figure eight, pairs of points in the spine's cells of each dimension."""
    network = like.network
    for example in (
        (*EXAMPLES.values(), *_SPARES) if network.has_landmarks else [example_on(like.track)]
    ):
        yield like._replace(start=example.start, goal=example.goal)
    spine, chance = spine_of(network.runs.coarse), Random(0)
    groups = [cells for cells in (spine.vertices, spine.sides, spine.squares) if len(cells)]

    def inside(cells: Ints) -> State:
        first, second = spine.complex.middle(int(chance.choice(cells)))
        share = chance.choice([0.3, 0.4, 0.6, 0.7])
        moved = [(edge, share if old == 0.5 else old) for edge, old in (first, second)]
        return neatened(network, state_on_track(network, (moved[0], moved[1])))

    for _ in range(_TRIES):
        for starts, goals in combinations_with_replacement(groups, 2):
            start, goal = inside(starts), inside(goals)
            if reachable(network, start, goal):
                yield like._replace(start=start, goal=goal)
