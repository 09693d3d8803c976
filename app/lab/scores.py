"""Each planner's stretch, crashes and arrivals on the track, measured while the lab is open.

In a *trip*, each robot plans once from its own noisy reading, and they may crash. In a *drive*, the
robots slip and plan again at every step, and they may fail to arrive.
"""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice, product
from random import Random
from typing import NamedTuple

from figure8.errors import WorkLimitError
from figure8.planners import planners_serving
from figure8.planning import plan
from figure8.stability import readings, uniform_queries
from figure8.stability.readings import Outcome
from figure8.stability.sampling import usual_room
from figure8.track import Track

from ..model.profiles import profile_of
from ..model.scene import Scene
from ..scheduler import Job, Partial
from .drive import error_on, slipping

NUMBERED = "steady with a number"

_STEPS_PER_TRIP = 16  # steps of driving after each trip, so that both figures come in together
_TRIPS_AT_ONCE = 100
# With more robots than this, thousands of searches by `shortest` would take too long.
_MOST_FOR_SHORTEST = 3


class Crashes(NamedTuple):
    """The results of the trips so far.

    ``alone`` counts each planner's crashes when the robots share nothing, and ``numbered`` those of
    `steady` when they share its instruction's number. ``waited`` counts the trips on which the
    robots of `steady` knew to wait. Those are left out of ``trips`` and of every planner's figures.
    ``stretch`` is empty where `shortest` is too slow to be measured. Its key `NUMBERED` is for
    `steady` with a shared number.
    """

    trips: int
    waited: int
    stretch: dict[str, float]
    alone: dict[str, int]
    numbered: int


class Arrivals(NamedTuple):
    drives: int
    arrived: dict[tuple[str, bool], int]  # counts by planner, and by whether they had memory


class Scores(NamedTuple):
    crashes: Crashes | None = None
    arrivals: Arrivals | None = None
    final: bool = False


def scores_of(scene: Scene) -> Scores:
    return scene.work.ask(_measure, scene.query.track, scene.robots) or Scores()


def sizes_for(track: Track, robots: int) -> tuple[int, int]:
    """Return how many trips and how many drives to measure.

    Many robots get fewer. Their plans take longer, but they also crash more often.
    """
    if track.space(robots).needs_search:
        return 500, 10
    return (3000, 40) if profile_of(track).is_quick else (1000, 20)


def _measure(track: Track, robots: int) -> Job[Scores]:
    """Measure every planner that serves the space, but leave out `shortest` if it is too slow."""
    names = list(planners_serving(track.space(robots)))
    if robots <= _MOST_FOR_SHORTEST:
        with suppress(WorkLimitError):
            return (yield from _measure_these(names, track, robots))
    names.remove("shortest")
    return (yield from _measure_these(names, track, robots))


def _measure_these(names: list[str], track: Track, robots: int) -> Job[Scores]:
    (trips, drives), scores = sizes_for(track, robots), Scores()
    crashing, driving = (
        _crashes(names, track, robots, trips),
        _arrivals(names, track, robots, drives),
    )
    steps = _STEPS_PER_TRIP // (4 if track.space(robots).needs_search else 1)
    yield Partial(0, scores)
    for count, crashes in enumerate(crashing, 1):
        *_, arrivals = scores.arrivals, *islice(driving, steps)
        scores = Scores(crashes, arrivals)
        yield Partial(0.9 * count / trips, scores)
    for arrivals in driving:
        scores = scores._replace(arrivals=arrivals)
        yield Partial(0.9, scores)
    return scores._replace(final=True)


def _crashes(names: list[str], track: Track, robots: int, trips: int) -> Iterator[Crashes | None]:
    """Yield after each trip.

    The figures are None at first, and are renewed every `_TRIPS_AT_ONCE`.
    """
    error, shown = error_on(track, robots), None
    durations, alone = dict.fromkeys([*names, NUMBERED], 0.0), dict.fromkeys(names, 0)
    outcomes = Counter[Outcome]()
    sample = islice(readings.random_trips(track, error, robots=robots), trips)
    for count, (_, each) in enumerate(sample, 1):
        (first, *_), motion, outcome = readings.plan_with_a_number(each, error, track)
        outcomes[outcome] += 1
        durations[NUMBERED] += first.duration if motion else 0.0
        for name in names if outcome is not Outcome.WAITED else ():
            attempt = readings.plan_alone(each, name, track)
            durations[name] += attempt.plans[0].duration
            alone[name] += attempt.outcome is Outcome.CRASHED
        if count % _TRIPS_AT_ONCE == 0:
            least = durations.get("shortest")
            stretch = {name: total / least for name, total in durations.items() if least}
            waited, numbered = outcomes[Outcome.WAITED], outcomes[Outcome.CRASHED]
            shown = Crashes(count - waited, waited, stretch, dict(alone), numbered)
        yield shown


def _arrivals(
    names: list[str], track: Track, robots: int, drives: int
) -> Iterator[Arrivals | None]:
    """Yield after each step of driving. The figures count the queries done by every planner."""
    network, rng, shown = track.network, Random(0), None
    arrived = dict.fromkeys(product(names, (False, True)), 0)
    queries = islice(uniform_queries(network, 0, robots, usual_room(network, robots)), drives)
    for count, (start, goal) in enumerate(queries, 1):
        for name, memory in arrived:
            route, state = plan(start, goal, name, track=track), None
            for state in slipping(route, memory, rng):  # noqa: B007 (the last one is wanted)
                yield shown
            arrived[name, memory] += state == route.goal
        yield (shown := Arrivals(count, dict(arrived)))
