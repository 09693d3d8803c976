"""Playing one of the measured trips in the linked views."""

from dataclasses import replace

from figure8.motion.crash import first_crash
from figure8.motion.path import Path
from figure8.motion.states import state_of
from figure8.stability.readings import Outcome, plan_alone, plan_with_a_number

from ..model.parts import Watched
from ..model.scene import Scene
from .measuring import SHARED, key_of, records_of, trip_count


def watch(scene: Scene, number: int) -> Scene:
    """Return the scene with a trip's true query, and what its robots do in the chosen series.

    The trips are numbered from 0. One that has not been measured yet leaves the scene as it is.
    """
    (series, error), (_, _, planner, clearance, track) = key_of(scene), scene.query
    trips = records_of(scene).trips[error]
    if not 0 <= number < len(trips):
        return scene
    query, readings = trips[number]
    if series == SHARED:
        attempt = plan_with_a_number(readings, error, track, clearance)
    else:
        attempt = plan_alone(readings, planner, track, clearance)
    start, goal = map(tuple, query.tolist())
    path = _until_collision(attempt.motion or Path(track.network, start, start, []))
    watched = Watched(number, attempt.outcome, path, series == SHARED)
    return scene.between(start, goal).with_lab(experiment="noise", noise=0.0, watched=watched)


def watch_next(scene: Scene, outcome: str) -> Scene:
    """Watch the chosen series' next trip with an outcome, or just its next trip if it has none."""
    found = records_of(scene).results[key_of(scene)][: trip_count(scene)]
    if not found:
        return replace(scene, notice="no trip has been measured for this planner")
    numbers = [k for k, result in enumerate(found) if result.outcome == outcome]
    numbers, last = numbers or [*range(len(found))], scene.watched.number if scene.watched else -1
    return watch(scene, next((number for number in numbers if number > last), numbers[0]))


def has_crashed(scene: Scene) -> bool:
    found = records_of(scene).results[key_of(scene)][: trip_count(scene)]
    return any(result.outcome is Outcome.CRASHED for result in found)


def _until_collision(path: Path) -> Path:
    """Return the path until just before any collision, since the pictures have no place for one."""
    if not (crash := first_crash(path)):
        return path
    end = state_of(path.network, crash.before[-1].edge_points[1]) if crash.before else path.start
    return Path(path.network, path.start, end, crash.before)
