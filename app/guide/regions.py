"""Three numbers that work: `steady`'s overlapping regions, and why none has a jump in it."""

from contextlib import suppress
from functools import cache

import numpy as np

from figure8.drawing.palette import instruction_tones
from figure8.drawing.picture import Frame, Picture
from figure8.errors import OptionError, PositionError
from figure8.planning import plan
from figure8.route import Route

from ..model.parts import Grip
from ..model.query import Query, remember
from ..model.scene import Scene
from ..views.base import Handle, Layers, Touch, View, handle
from .attempts import ERROR
from .board import DOT
from .companions import ROOMY, RouteOnTrack
from .nearness import FAR, Nearness, brought_to
from .stage import Stage

FRAME = Frame(-0.125, 0.525, -0.085, 0.52, 450)
NUMBERS = (1, 2, 3)


class _OnTheSquare(Stage):
    parts = ("beside",)

    def frame(self, scene: Scene) -> Frame:
        return FRAME

    def companions(self) -> dict[str, View]:
        return {"track": _NearestOnTrack(self.motion, ROOMY)}

    def handles(self, scene: Scene) -> list[Handle]:
        label = "The dot. Left and right arrows move a start; up and down move a goal"
        return [handle(Nearness.of(scene.query).point, label, marks=[DOT])]

    def put(self, scene: Scene, touch: Touch, grip: Grip) -> Scene:
        if not scene.hand.grip and abs(np.subtract(touch.point, FAR / 2)).max() > FAR / 2 + 0.02:
            raise PositionError("that point is outside the square")
        return scene.between(*map(brought_to, scene.query[:2], touch.point))

    def nudge(self, scene: Scene, grip: Grip, heading: tuple[int, int], fine: bool) -> Scene:
        point = Nearness.of(scene.query).point + np.multiply(heading, 0.005 if fine else 0.02)
        return scene.between(*map(brought_to, scene.query[:2], point.tolist()))


class ThreeRegions(_OnTheSquare):
    title = "Three numbers that work"
    story = (
        "Two fail, but three work for every start and goal. The only doubt that matters is at the "
        "centre, where a small error can put a robot on the wrong loop.",
        "So measure how near anyone is to the centre, as marked in yellow on the track. Across "
        "is that distance at the start, and up is the same at the goal.",
        'The colour under the dot is the number to call: <i class="badge i1">1</i> if nobody '
        'is near, <i class="badge i2">2</i> if somebody is at one end only, and '
        '<i class="badge i3">3</i> if somebody is at both.',
        "Like the bars, the rules overlap. The one that is called stays safe out to its thick "
        "outline, well into the other colours. So the square can obey from a slightly different "
        "reading.",
    )
    task = "Drag the robots on the track, or the dot."

    def motion(self, scene: Scene) -> Route:
        return _steady(scene.query)

    def layers(self, scene: Scene) -> Layers:
        near, route = Nearness.of(scene.query), self.motion(scene)
        return Layers(
            _map(near.limit, min(near.apart, near.limit)),
            backdrop=_axes(),
            others=_outline(near, route.instruction or 1),
            ends=_dot(near, route.reach),
        )

    def caption(self, scene: Scene) -> str:
        route = self.motion(scene)
        number, reach = route.instruction, route.reach or 0
        call = (
            f'Call <i class="badge i{number}">{number}</i>. It bears an error of <b>{reach:.3f}</b>'
        )
        if reach > 2 * ERROR:
            return (
                f"{call} of a lap, the dashed box. Our two readings differ by {2 * ERROR} at most."
            )
        return (
            f"{call}, but two readings can differ by {2 * ERROR}. The robots know to <b>wait</b>."
        )


class NoJumpInside(_OnTheSquare):
    title = "Why no rule has a jump"
    story = (
        "Each rule notes only who is on which loop, and in what order. For each such note it has "
        "one fixed way round. So it can [jump] only where the note changes, on the pink lines.",
        '<i class="badge i1">1</i> notes the robots where they are. That changes when one crosses '
        "the centre.",
        '<i class="badge i2">2</i> counts the very nearest robot as standing on the centre, so it '
        "can cross freely. That changes when there is a tie for nearest.",
        '<i class="badge i3">3</i> does so at both the start and the goal. That changes when the '
        "other robot comes as near.",
        "Wherever the dot is, at least one rule is clear of pink. So there is always a number to "
        "call.",
    )
    task = "Choose a rule, and drag. Its route changes smoothly until the dot meets pink."
    choices = tuple(f"Rule {number}" for number in NUMBERS)

    def motion(self, scene: Scene) -> Route:
        return _steady(scene.query, scene.lesson.choice + 1)

    def layers(self, scene: Scene) -> Layers:
        near, number, route = Nearness.of(scene.query), scene.lesson.choice + 1, self.motion(scene)
        return Layers(
            _one_region(near._replace(point=(0, 0)), number),
            backdrop=_axes(),
            others=_jumps(near._replace(point=(0, 0)), number),
            ends=_dot(near, route.reach if route.instruction == number else None),
        )

    def caption(self, scene: Scene) -> str:
        number, route = scene.lesson.choice + 1, self.motion(scene)
        if route.instruction != number:
            return f"Rule {number} is no use here, so the triangle calls {route.instruction}."
        return (
            f"Here rule {number} bears an error of <b>{route.reach:.3f}</b> before the note "
            "can change."
        )


class _NearestOnTrack(RouteOnTrack):
    def layers(self, scene: Scene) -> Layers:
        return super().layers(scene)._replace(others=_ways_to_the_centre(scene.query))


@remember
def _steady(query: Query, number: int | None = None) -> Route:
    """By the given rule where that applies, and else by the planner's own choice."""
    with suppress(OptionError):
        return plan(query.start, query.goal, "steady", query.clearance, instruction=number)
    return _steady(query)


@cache
def _axes() -> Picture:
    picture = Picture()
    picture.lines([(0, 0), (FAR, 0), (FAR, FAR), (0, FAR), (0, 0)], "muted", 1)
    for along, words in ((0.03, "on it"), (FAR - 0.025, "far")):
        picture.label((along, -0.02), words)
        picture.label((-0.04, along - 0.01), words)
    picture.label((FAR / 2, -0.058), "nearest to the centre at the start", "ink", 13)
    for row, words in enumerate(("nearest", "at the", "goal")):
        picture.label((-0.066, FAR / 2 + 0.028 * (1 - row)), words, "ink", 13)
    return picture


@remember
def _map(limit: float, apart: float) -> Picture:
    picture, near = Picture(), Nearness((0, 0), limit, apart)
    for number in NUMBERS:
        for polygon in near.called(number):
            picture.areas(polygon, instruction_tones(number)[0], 1)
    places = [(0.43, 0.43), (limit / 4, 0.43), (0.43, limit / 4), (limit / 4.5, limit / 4.5)]
    for place, numeral in zip(places, "1223", strict=True):
        picture.label(place, numeral, "ink", 22 if limit > 0.15 else 12)
    return picture


def _outline(near: Nearness, number: int) -> Picture:
    picture = Picture()
    for polygon in near.region(number, 2 * ERROR):
        picture.lines([*polygon, polygon[0]], instruction_tones(number)[1], 3)
    return picture


@remember
def _one_region(near: Nearness, number: int) -> Picture:
    picture = Picture()
    for polygon in near.region(number, 2 * ERROR):
        picture.areas(polygon, instruction_tones(number)[0], 1)
    return picture.add(_outline(near, number))


@remember
def _jumps(near: Nearness, number: int) -> Picture:
    picture = Picture()
    picture.lines(near.jumps(number), "twin", 4)
    place, words = {
        1: ((FAR / 2, 0.019), "a robot is on the centre"),
        2: ((0.8 * near.limit, 0.8 * near.limit), "a tie"),
        3: (
            (max(near.limit / 2, 0.13), min(near.limit + 0.02, 0.48)),
            "the other robot is as near",
        ),
    }[number]
    picture.label(place, words, "twin", 13, halo=True)
    return picture


def _dot(near: Nearness, reach: float | None) -> Picture:
    picture = Picture()
    if reach:
        corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]) * reach + near.point
        picture.lines(corners.clip(0, FAR), "ink", 1.3, "dashed")
    picture.styled_marks(near.point, DOT)
    return picture


@remember
def _ways_to_the_centre(query: Query) -> Picture:
    picture = Picture()
    for state in query[:2]:
        u = min(state, key=lambda u: abs(u - round(u)))
        picture.lines(ROOMY.place(np.linspace(round(u), u, 25)[1:]), "glow", 11)
    return picture
