"""The stages that show the three rules of `steady` one by one, and then how they overlap."""

from contextlib import suppress

import numpy as np

from figure8.drawing.picture import Frame, Picture
from figure8.errors import GuaranteeError, OptionError, PositionError
from figure8.planning import plan
from figure8.route import Route

from ..model.parts import Grip
from ..model.query import Query, memoised
from ..model.scene import Scene
from ..views.base import Handle, Layers, Touch, View, handle
from . import square
from .attempts import ERROR, by_rule
from .board import DOT
from .companions import ROOMY, RouteOnTrack
from .nearness import FAR, Nearness, brought_to
from .notes import note
from .stage import Stage


class _OnTheSquare(Stage):
    """A stage that shows the query as a dot in the square of `nearness.py`."""

    parts = ("beside",)
    is_movable = True

    def frame(self, scene: Scene) -> Frame:
        return square.FRAME

    def companions(self) -> dict[str, View]:
        return {"track": _NearestOnTrack(self.motion, ROOMY)}

    def handles(self, scene: Scene) -> list[Handle]:
        label = "The dot. Left and right arrows move a start; up and down move a goal"
        return [handle(Nearness.of(scene.query).point, label, marks=[DOT])]

    def put(self, scene: Scene, touch: Touch, grip: Grip) -> Scene:
        if (
            not scene.pointers.grip
            and abs(np.subtract(touch.point, FAR / 2)).max() > FAR / 2 + 0.02
        ):
            raise PositionError("that point is outside the square")
        return scene.between(*map(brought_to, scene.query[:2], touch.point))

    def nudge(self, scene: Scene, grip: Grip, heading: tuple[int, int], fine: bool) -> Scene:
        point = Nearness.of(scene.query).point + np.multiply(heading, 0.005 if fine else 0.02)
        return scene.between(*map(brought_to, scene.query[:2], point.tolist()))


class _OneRule(_OnTheSquare):
    """A stage for one rule, which adds its region to those of the rules before it."""

    number: int

    def motion(self, scene: Scene) -> Route:
        return _steady(scene.query, self.number)

    def layers(self, scene: Scene) -> Layers:
        near = Nearness.of(scene.query)
        shape = near._replace(point=(0, 0))
        return Layers(
            square.draw_covered(shape, self.number),
            backdrop=square.draw_axes(near.limit if self.number > 1 else None),
            others=square.draw_jumps(shape, self.number),
            ends=square.draw_dot(near, None),
        )

    def caption(self, scene: Scene) -> str:
        if (called := self.motion(scene).instruction) != self.number:
            return f"Rule {self.number} cannot be used here. The route on show is rule {called}’s."
        return note(scene.query, self.number)


class RuleOne(_OneRule):
    number = 1
    title = "Rule 1 ignores distances"


class RuleTwo(_OneRule):
    number = 2
    title = "Rule 2 covers the strips"


class RuleThree(_OneRule):
    number = 3
    title = "Rule 3 covers the corner"


class ThreeRegions(_OnTheSquare):
    title = "Three numbers that work"

    def motion(self, scene: Scene) -> Route:
        return _steady(scene.query)

    def layers(self, scene: Scene) -> Layers:
        near, route = Nearness.of(scene.query), self.motion(scene)
        return Layers(
            square.draw_calls(near.limit, min(near.apart, near.limit)),
            backdrop=square.draw_axes(near.limit),
            others=square.draw_outline(near, route.instruction or 1),
            ends=square.draw_dot(near, route.reach),
        )

    def caption(self, scene: Scene) -> str:
        route = self.motion(scene)
        number, reach = route.instruction, route.reach or 0
        call = (
            f'Call <i class="badge i{number}">{number}</i>. It has '
            f"<b>{reach:.3f}</b> of a lap to spare, the dashed box."
        )
        try:
            by_rule(scene.query.start, scene.query.goal, None)
        except GuaranteeError:
            return f"{call} The robots are too crowded for errors of {ERROR}, so they <b>wait</b>."
        return f"{call} The two readings differ by {2 * ERROR} at most."


class _NearestOnTrack(RouteOnTrack):
    def layers(self, scene: Scene) -> Layers:
        return super().layers(scene)._replace(others=_ways_to_the_centre(scene.query))


@memoised
def _steady(query: Query, number: int | None = None) -> Route:
    """Return the route by the given rule if that applies, or else by the one with most room."""
    with suppress(OptionError):
        if number:
            return by_rule(query.start, query.goal, number)
    return _steady(query, plan(query.start, query.goal, "steady").instruction)


@memoised
def _ways_to_the_centre(query: Query) -> Picture:
    picture = Picture()
    for state in query[:2]:
        u = min(state, key=lambda u: abs(u - round(u)))
        picture.lines(ROOMY.place(np.linspace(round(u), u, 25)[1:]), "ink", 5)
    return picture
