"""The two stages in which two robots must swap places, and each has its own reading.

In the first they crash. In the second the triangle calls out an instruction's number, which saves
them.
"""

from abc import abstractmethod
from functools import cache

import numpy as np

from figure8.drawing.palette import instruction_tones
from figure8.drawing.picture import Frame, Picture
from figure8.errors import PositionError
from figure8.motion.states import ROBOTS
from figure8.stability.readings import Attempt, Outcome

from ..model.parts import Grip, Readings
from ..model.query import memoised
from ..model.scene import Scene
from ..views.actors import Actor, Playing
from ..views.base import Handle, Layers, Touch
from . import ruler, swap
from .attempts import ERROR, Inset, draw_crash
from .phrases import named
from .ruler import MIDDLE, SPAN, Bar
from .stage import Stage

FRAME = Frame(-5, 5, -4.15, 3.8, 600)

BELIEFS = Inset((-3.25, -1.1), 0.7, FRAME.pixel), Inset((-3.25, -3.3), 0.7, FRAME.pixel)
TRUTH = Inset((1.9, -2.15), 1.42, FRAME.pixel)

_ENDS = {Outcome.ARRIVED: "arrive", Outcome.CRASHED: "crash", Outcome.WAITED: "wait"}
_SECONDS = 3.0


class _Swap(Stage):
    """A stage with the ruler on top, and below it each robot's plan and what really happens."""

    kept = ("readings",)
    still_at = 0.2

    @abstractmethod
    def attempt(self, readings: Readings) -> Attempt:
        """Return what the robots plan from these readings, and what comes of it."""

    @abstractmethod
    def draw_ruler(self, readings: Readings) -> Picture:
        """Draw the ruler, with a bar under it for each rule."""

    def frame(self, scene: Scene) -> Frame:
        return FRAME

    def layers(self, scene: Scene) -> Layers:
        readings = scene.lesson.readings
        return Layers(
            ground=_tracks(),
            shading=ruler.draw_band(readings.truth),
            backdrop=self.draw_ruler(readings),
            route=_routes(self.attempt(readings)),
            ends=ruler.draw_marks(readings),
        )

    def cast(self, scene: Scene) -> dict[str, list[Actor]]:
        return {"lead": _actors(self.attempt(scene.lesson.readings))}

    def playing(self, scene: Scene) -> Playing:
        return Playing(f"{self.title}{scene.lesson.readings}", _SECONDS)

    def handles(self, scene: Scene) -> list[Handle]:
        return ruler.handles(scene.lesson.readings)

    def grab(self, scene: Scene, touch: Touch) -> Grip:
        """Take hold of the mark on the ruler whose row is nearest to the pointer."""
        rows = [abs(mark["y"] - touch.point[1]) for mark in self.handles(scene)]
        if touch.point[1] < ruler.BOTTOM:
            raise PositionError("the marks to drag are on the enlarged track at the top")
        return Grip("start", item=rows.index(min(rows)))

    def put(self, scene: Scene, touch: Touch, grip: Grip) -> Scene:
        return _moving(scene, grip, ruler.locate(touch.point[0]))

    def nudge(self, scene: Scene, grip: Grip, heading: tuple[int, int], fine: bool) -> Scene:
        now = scene.lesson.readings[grip.item or 0]
        return _moving(scene, grip, now - sum(heading) * (0.0005 if fine else 0.003))


class TheCrash(_Swap):
    title = "Two readings of one start, the plan that each robot makes, and what really happens"

    def attempt(self, readings: Readings) -> Attempt:
        return swap.alone(readings)

    def draw_ruler(self, readings: Readings) -> Picture:
        edges = (MIDDLE - SPAN, swap.jump()), (swap.jump(), MIDDLE + SPAN)
        bars = (
            Bar(*edge, f"both go {way}", "two-loops-pale")
            for edge, way in zip(edges, swap.WAYS, strict=True)
        )
        return ruler.draw_scale(tuple(bars), swap.jump())

    def caption(self, scene: Scene) -> str:
        attempt = self.attempt(scene.lesson.readings)
        first, second = map(swap.way_of, attempt.plans)
        if attempt.outcome is Outcome.CRASHED:
            return (
                f'<b class="hazard">They crash.</b> The triangle goes {first}, and the square '
                f"goes {second}."
            )
        return f"<b>They arrive.</b> Their readings differ, but both plan to go {first}."


class CallANumber(_Swap):
    title = "Two readings of one start, under two instructions that overlap"

    def attempt(self, readings: Readings) -> Attempt:
        return swap.by_the_bars(readings)

    def draw_ruler(self, readings: Readings) -> Picture:
        edges = (MIDDLE - SPAN, swap.jump() + 2 * ERROR), (swap.jump() - 2 * ERROR, MIDDLE + SPAN)
        bars = (
            Bar(
                *edge,
                f"{k}: both go {way}",
                instruction_tones(k)[0],
                k - 1,
                k == swap.bar_called(readings),
            )
            for k, (edge, way) in enumerate(zip(edges, swap.WAYS, strict=True), 1)
        )
        return ruler.draw_scale(tuple(bars), None)

    def caption(self, scene: Scene) -> str:
        return _called(swap.bar_called(scene.lesson.readings), self.attempt(scene.lesson.readings))


def _called(number: int, attempt: Attempt) -> str:
    return (
        f'The triangle calls <i class="badge i{number}">{number}</i>. Both plan to go '
        f"{swap.way_of(attempt.plans[1])}, and <b>they {_ENDS[attempt.outcome]}</b>."
    )


def _moving(scene: Scene, grip: Grip, u: float) -> Scene:
    return scene.with_lesson(readings=ruler.moved(scene.lesson.readings, grip.item or 0, u))


@cache
def _tracks() -> Picture:
    picture = Picture()
    picture.lines(
        TRUTH.place(np.linspace(MIDDLE - SPAN, MIDDLE + SPAN, 9)), "muted", 24, alpha=0.25
    )
    picture.add(*(named("plans", inset.draw_rails()) for inset in BELIEFS), TRUTH.draw_rails())
    for (x, y), robot in zip((inset.origin for inset in BELIEFS), ROBOTS, strict=True):
        picture.label((x, y + 1.08), f"The {robot}’s plan", robot, 14)
    picture.label((TRUTH.origin[0], BELIEFS[0].origin[1] + 1.08), "What really happens", "ink", 14)
    picture.lines([(-1.35, 0.1), (-1.35, -4)], "rail", 1)
    return picture


@memoised
def _routes(attempt: Attempt) -> Picture:
    paths = zip((*BELIEFS, TRUTH), (*attempt.plans, attempt.motion), strict=False)
    picture = Picture().add(*(inset.draw(path, swap.GOAL) for inset, path in paths if path))
    return picture.add(TRUTH.put(draw_crash(attempt, TRUTH.track_picture)))


@memoised
def _actors(attempt: Attempt) -> list[Actor]:
    duration = max(route.duration for route in attempt.plans)
    cast = TRUTH.actors(attempt.motion, duration) if attempt.motion else []
    for robot, (inset, route) in enumerate(zip(BELIEFS, attempt.plans, strict=False)):
        cast += inset.actors(route, duration, robot)
    return cast
