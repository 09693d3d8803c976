"""Queries worth watching."""

from collections.abc import Iterator
from itertools import combinations_with_replacement
from random import Random

from figure8.errors import InputError
from figure8.motion.order import reachable
from figure8.motion.states import State, state_of
from figure8.pair.complexity import spine_of
from figure8.pair.travel import state_on_track
from figure8.planners import PLANNERS
from figure8.track import Track
from figure8.tracks.arrays import Ints

from .query import Query
from .snapping import neatened
from .terrain import terrain_of

_TRIES = 200


def example_name(query: Query) -> str | None:
    """The name of the example with the same start and goal, if any."""
    examples = terrain_of(query.track).examples
    return next((name for name, example in examples.items() if example[:2] == query[:2]), None)


def example_on(track: Track) -> Query:
    return terrain_of(track).example


def example_of(instruction: int, like: Query) -> Query:
    """A query that takes an instruction, with the same planner if that one has instructions."""
    like = like if PLANNERS[like.planner].has_instructions else like._replace(planner="paper")
    for candidate in _candidates(like):
        if candidate.route.instruction == instruction and candidate.route.duration:
            return candidate
    raise InputError(f"no query was found that takes instruction {instruction} with {like.planner}")


def _round_the_junctions(like: Query) -> Iterator[Query]:
    """Each position is either close to an end of a run, or near its middle."""
    network, chance = like.network, Random(0)
    runs = network.runs

    def somewhere() -> State:
        spots = [
            runs.to_fine((chance.randrange(len(runs.coarse.ends)), share))
            for share in chance.sample((0.01, 0.02, 0.03, 0.98, 0.99, 0.42, 0.58), 2)
        ]
        return neatened(network, state_of(network, tuple(spots)))

    for _ in range(10 * _TRIES):
        start, goal = somewhere(), somewhere()
        if reachable(network, start, goal):
            yield like._replace(start=start, goal=goal)


def _candidates(like: Query) -> Iterator[Query]:
    """The track's examples, and then pairs of points in the spine's cells of each dimension."""
    network = like.network
    for example in terrain_of(like.track).worth_watching:
        yield like._replace(start=example.start, goal=example.goal)
    if like.planner == "steady":
        yield from _round_the_junctions(like)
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
