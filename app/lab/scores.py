"""Each planner's stretch, crashes and arrivals on the track, measured while the lab is open."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice, product
from random import Random
from typing import NamedTuple

from figure8.planners import PLANNERS
from figure8.planning import plan
from figure8.stability import readings, uniform_queries
from figure8.stability.readings import Outcome
from figure8.track import Track

from ..model.scene import Scene
from ..model.terrain import terrain_of
from ..model.work import Steps
from .drive import error_on, slipping

_STEPS_PER_TRIP = 16  # of driving, so that both kinds of figure come in together
_TRIPS_AT_ONCE = 100


class Crashes(NamedTuple):
    """Trips on which `steady`'s robots know to wait are ``waited``, and count for no planner."""

    trips: int
    waited: int
    stretch: dict[str, float]
    alone: dict[str, int]
    numbered: int


class Arrivals(NamedTuple):
    drives: int
    arrived: dict[tuple[str, bool], int]  # by planner, and whether with memory


class Scores(NamedTuple):
    crashes: Crashes | None = None
    arrivals: Arrivals | None = None
    final: bool = False


def scores_of(scene: Scene) -> Scores:
    return scene.work.ask(_measure, scene.query.track)


def sizes_for(track: Track) -> tuple[int, int]:
    """How many trips, and how many drives."""
    return (3000, 40) if terrain_of(track).is_quick else (1000, 20)


def _measure(track: Track) -> Steps[Scores]:
    (trips, drives), scores = sizes_for(track), Scores()
    crashing, driving = _crashes(track, trips), _arrivals(track, drives)
    yield 0, scores
    for count, crashes in enumerate(crashing, 1):
        *_, arrivals = scores.arrivals, *islice(driving, _STEPS_PER_TRIP)
        scores = Scores(crashes, arrivals)
        yield 0.9 * count / trips, scores
    for arrivals in driving:
        scores = scores._replace(arrivals=arrivals)
        yield 0.9, scores
    yield 1, scores._replace(final=True)


def _crashes(track: Track, trips: int) -> Iterator[Crashes | None]:
    """After each trip, the figures at the last round number of them."""
    error, shown = error_on(track), None
    durations, alone = dict.fromkeys(PLANNERS, 0.0), dict.fromkeys(PLANNERS, 0)
    outcomes = Counter[Outcome]()
    for count, both in enumerate(islice(readings.random_readings(track, error), trips), 1):
        outcome = readings.plan_with_a_number(both, error, track).outcome
        outcomes[outcome] += 1
        for name in PLANNERS if outcome is not Outcome.WAITED else ():
            attempt = readings.plan_alone(both, name, track)
            durations[name] += attempt.plans[0].duration
            alone[name] += attempt.outcome is Outcome.CRASHED
        if count % _TRIPS_AT_ONCE == 0 and durations["shortest"]:
            stretch = {name: total / durations["shortest"] for name, total in durations.items()}
            waited, numbered = outcomes[Outcome.WAITED], outcomes[Outcome.CRASHED]
            shown = Crashes(count - waited, waited, stretch, dict(alone), numbered)
        yield shown


def _arrivals(track: Track, drives: int) -> Iterator[Arrivals | None]:
    """After each step of driving, the figures for the queries that every planner has finished."""
    network, chance, shown = track.network, Random(0), None
    arrived = dict.fromkeys(product(PLANNERS, (False, True)), 0)
    queries = islice(uniform_queries(network, room=network.default_clearance), drives)
    for count, (start, goal) in enumerate(queries, 1):
        for name, memory in arrived:
            route, state = plan(start, goal, name, track=track), None
            for state in slipping(route, memory, chance):  # noqa: B007 (the last one is wanted)
                yield shown
            arrived[name, memory] += state == route.goal
        yield (shown := Arrivals(count, dict(arrived)))
