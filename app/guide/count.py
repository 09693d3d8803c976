"""The stage that counts crashes on random trips with noisy sensors.

Each trip is made twice: with each robot planning alone, and with an instruction's number shared.
The stage first runs the guide's opening swap again, with such a number.
"""

from itertools import islice
from typing import NamedTuple

import numpy as np

from figure8.drawing.picture import Frame, Picture, mark_style
from figure8.drawing.track_picture import TrackPicture
from figure8.errors import PositionError
from figure8.motion.path import Path
from figure8.stability import readings
from figure8.stability.readings import Attempt, Outcome
from figure8.tracks.arrays import Floats, Values

from ..model.parts import Grip, Readings
from ..model.query import THE_EIGHT, memoised
from ..model.scene import Scene
from ..scheduler import Job, Partial
from ..views.base import Handle, Layers, Touch, View, handle
from . import swap
from .attempts import ERROR, draw_crash
from .companions import WITH_A_FOOT, Watched
from .stage import Stage

COLUMNS, ROWS = 50, 16
TRIPS = COLUMNS * ROWS

FRAME = Frame(-1.5, COLUMNS + 0.5, -2 * ROWS - 7, 5.4, 470)

_PANEL = ROWS + 7  # from the top of one grid to that of the next
_TITLES = ("Shortest routes, with no number", "Steady routes, with a number")
_MARKS = {
    Outcome.ARRIVED: mark_style("circle", 3.5, "rail", "rail"),
    Outcome.WAITED: mark_style("circle", 7, "clear", "ink", width=1.2) | {"name": "waited"},
    Outcome.CRASHED: mark_style("x", 9, "clear", "hazard", width=3),
}


class Trip(NamedTuple):
    """The readings and results of one trip.

    Its routes are planned again when it is watched, since keeping them all would take megabytes.
    """

    readings: tuple[float, ...]
    outcomes: tuple[Outcome, ...]  # when planning alone, and with a shared number
    duration: float  # when planning alone


class HundredsMore(Stage):
    title = f"{TRIPS} trips, made once with each robot planning alone and once with a number"
    parts = ("beside", "again")
    choices = ("The swap again", "A random trip")
    still_at = 0.4
    kept = ("seed", "trip")

    def frame(self, scene: Scene) -> Frame:
        return FRAME

    def companions(self) -> dict[str, View]:
        return {"track": _AttemptOnTrack(self.motion, WITH_A_FOOT)}

    def motion(self, scene: Scene) -> Path | None:
        attempt = _attempt(scene)
        return attempt and (attempt.motion or _standing(attempt))

    def layers(self, scene: Scene) -> Layers:
        halo = Picture()
        if scene.lesson.choice and _attempt(scene):
            halo.marks(place(_chosen(scene)), "circle", 22, "clear", "ink")
        return Layers(hint=halo, backdrop=_grids(trips_of(scene)))

    def handles(self, scene: Scene) -> list[Handle]:
        return [
            handle(place(_chosen(scene)).tolist(), "The trip on show. Arrow keys choose another")
        ]

    def put(self, scene: Scene, touch: Touch, grip: Grip) -> Scene:
        """Choose the trip at the pointer. Crosses are small and rare, so any nearby cross wins."""
        misses = np.hypot(*(place(np.arange(2 * TRIPS)) - touch.point).T)
        near = [
            k for k in _crashes(trips_of(scene)) if misses[k] < 0.8 * touch.tolerance * touch.pixel
        ]
        if misses.min() > 1.5:
            raise PositionError("that point is not on a trip")
        return scene.with_lesson(
            trip=min(near, key=misses.item, default=int(misses.argmin())), choice=1
        )

    def nudge(self, scene: Scene, grip: Grip, heading: tuple[int, int], fine: bool) -> Scene:
        step = heading[0] - COLUMNS * heading[1]
        return scene.with_lesson(trip=(_chosen(scene) + step) % (2 * TRIPS), choice=1)

    def caption(self, scene: Scene) -> str:
        trips = trips_of(scene)
        if len(trips) < TRIPS:
            return "Driving…"
        alone, numbered = (
            sum(trip.outcomes[side] is Outcome.CRASHED for trip in trips) for side in (0, 1)
        )
        crashes = (
            f"Steady and its number take the crashes from <b>{alone}</b> to <b>{numbered}</b>."
        )
        if not alone:
            return f"{crashes} These {TRIPS} trips were lucky; run some others."
        return (
            f"{crashes} At a trip a minute, {alone} in {TRIPS} is a crash every "
            f"<b>{TRIPS / alone / 60:.1f} hours</b>."
        )


class _AttemptOnTrack(Watched):
    def layers(self, scene: Scene) -> Layers:
        if not (attempt := _attempt(scene)):
            return self.bare(scene)
        return super().layers(scene)._replace(ends=_ends(attempt, self.track_picture(scene)))


def trips_of(scene: Scene) -> tuple[Trip, ...]:
    """Return the trips that the job has driven so far."""
    return scene.work.ask(_drive, scene.lesson.seed) or ()


def place(marks: Values) -> Floats:
    """Return the points of marks, which are numbered through the first grid, then the second."""
    grid, trip = np.divmod(marks, TRIPS)
    return np.stack([trip % COLUMNS, -(trip // COLUMNS) - _PANEL * grid], axis=-1) * 1.0


def _drive(seed: int) -> Job[tuple[Trip, ...]]:
    trips: list[Trip] = []
    shown: tuple[Trip, ...] = ()
    for _, both in islice(readings.random_trips(THE_EIGHT, ERROR, seed), TRIPS):
        numbers = tuple(both.ravel().tolist())
        alone, numbered = _attempts(numbers)
        duration = alone.motion.duration if alone.motion else 0.0
        trips.append(Trip(numbers, (alone.outcome, numbered.outcome), duration))
        shown = shown if len(trips) % COLUMNS else tuple(trips)
        yield Partial(len(trips) / TRIPS, shown)
    return shown


@memoised
def _attempts(numbers: tuple[float, ...]) -> tuple[Attempt, Attempt]:
    both = np.reshape(numbers, (2, 2, 2))
    alone = readings.plan_alone(both, "shortest", THE_EIGHT)
    return alone, readings.plan_with_a_number(both, ERROR, THE_EIGHT)


def _crashes(trips: tuple[Trip, ...]) -> list[int]:
    return [
        side * TRIPS + number
        for side in (0, 1)
        for number, trip in enumerate(trips)
        if trip.outcomes[side] is Outcome.CRASHED
    ]


def _chosen(scene: Scene) -> int:
    """Return the mark whose trip is on show.

    Until the student chooses one, it is the longest trip to a crash that a shared number prevents.
    """
    if scene.lesson.trip is not None:
        return scene.lesson.trip
    cured = Outcome.CRASHED, Outcome.ARRIVED
    times = {k: trip.duration for k, trip in enumerate(trips_of(scene)) if trip.outcomes == cured}
    return max(times, key=times.__getitem__, default=0)


def _attempt(scene: Scene) -> Attempt | None:
    """Return the attempt on show: the guide's opening swap with a number, or the chosen trip."""
    if not scene.lesson.choice:
        return swap.by_steady(Readings())
    trips, (side, number) = trips_of(scene), divmod(_chosen(scene), TRIPS)
    return _attempts(trips[number].readings)[side] if number < len(trips) else None


@memoised
def _standing(attempt: Attempt) -> Path:
    route = attempt.plans[0]
    return Path(route.network, route.start, route.start, [])


@memoised
def _ends(attempt: Attempt, track: TrackPicture) -> Picture:
    first = attempt.plans[0]
    picture = track.draw_ends(first, named=False).add(draw_crash(attempt, track))
    words = f"The triangle calls {first.instruction}." if first.reach else "No number is called."
    if attempt.outcome is Outcome.WAITED:
        words = "They wait."
    picture.label((0, -1.45), words, "ink", 13)
    return picture


@memoised
def _grids(trips: tuple[Trip, ...]) -> Picture:
    picture = Picture()
    for side, title in enumerate(_TITLES):
        outcomes, top = [trip.outcomes[side] for trip in trips], -side * _PANEL
        picture.label((COLUMNS / 2, top + 4.2), title, "ink", 14)
        for column, (outcome, style) in enumerate(_MARKS.items()):
            marks = [side * TRIPS + k for k, found in enumerate(outcomes) if found is outcome]
            x = (column + 0.5) * COLUMNS / 3
            picture.styled_marks(
                np.array([*place(np.array(marks, dtype=int)), (x - 6.2, top + 1.9)]), style
            )
            color = "hazard" if outcome is Outcome.CRASHED else "ink"
            picture.label((x, top + 1.9), f"{len(marks)} {outcome}", color, 13)
    return picture
