"""Three numbers that work: `steady`'s rules one by one, and then their overlapping regions."""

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
from .notes import note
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


class _OneRule(_OnTheSquare):
    """It adds its region to those of the rules before it."""

    number: int

    def motion(self, scene: Scene) -> Route:
        return _steady(scene.query, self.number)

    def layers(self, scene: Scene) -> Layers:
        near = Nearness.of(scene.query)
        shape = near._replace(point=(0, 0), apart=min(near.apart, FAR))
        return Layers(
            _covered(shape, self.number),
            backdrop=_axes(),
            others=_jumps(shape, self.number),
            ends=_dot(near, None),
        )

    def caption(self, scene: Scene) -> str:
        if (called := self.motion(scene).instruction) != self.number:
            return f"Rule {self.number} cannot be used here. The route on show is rule {called}’s."
        return note(scene.query, self.number)


class RuleOne(_OneRule):
    number = 1
    title = "Rule 1 ignores distances"
    story = (
        "Now we build three rules that work. The first looks only at who is on which loop, and in "
        "what order. For that it has one fixed list, shown under the picture, of who passes the "
        "centre when. They pass one at a time and never overtake, so they cannot meet.",
        "A small error does not change who is on which loop, so this rule has no [jump], unless a "
        "robot is right by the centre.",
        "So here is a new picture. It shows how near anyone is to the centre, which is yellow on "
        "the track: across for the start, and up for the goal. Rule 1 is safe in the blue region, "
        "but not in the two grey strips.",
    )
    task = "Drag a robot: the list stays the same. Then drag it across the centre."


class RuleTwo(_OneRule):
    number = 2
    title = "Rule 2 covers the strips"
    story = (
        "In a strip, one robot is so near the centre that a sensor cannot tell which loop it is "
        "on. So rule 2 does not ask. Of the two starts and two goals it finds the one nearest to "
        "the centre, and counts that as being <i>on</i> the centre. Then it has a fixed "
        "list, as before.",
        "That robot can now cross the centre, and the route does not [jump]. Rule 2 is in doubt "
        "only when another start or goal is just as near, on the pink lines.",
        "Its green region covers both strips, all but the grey corner.",
    )
    task = "Drag the dot into a strip. Then drag the nearest robot across the centre."


class RuleThree(_OneRule):
    number = 3
    title = "Rule 3 covers the corner"
    story = (
        "In the corner somebody is near the centre at the start, and somebody at the goal. So rule "
        "3 counts both as being on it, and need not know which is nearer.",
        "It is in doubt only when the other robot comes just as near. But two robots cannot both "
        "be on the centre, so those pink lines never reach the corner.",
        "No grey is left. That is why three are enough, and it is just how you won the game: a "
        "region, its fences, and the place where they cross.",
    )
    task = "Drag the dot into the corner, and move the nearest robots about."


class ThreeRegions(_OnTheSquare):
    title = "Three numbers that work"
    story = (
        "The three regions overlap, like the two bars. So the triangle has a choice, and it calls "
        "the number that leaves the most room for error. That is the colour under the dot.",
        "The called rule is safe out to its thick outline, well into the other colours. The "
        "square’s reading is a little different, but it is inside too, so the two plans agree.",
        "Only if the robots crowd each other, or both crowd the centre, can the room be less than "
        "their sensors need. They can tell that before they move, and wait.",
        "This planner is called <b>steady</b>. The paper has three other instructions, which are "
        "the ones on the first screen.",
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
            f'Call <i class="badge i{number}">{number}</i>. It tolerates errors of '
            f"<b>{reach:.3f}</b> of a lap, the dashed box."
        )
        if reach > 2 * ERROR:
            return f"{call} The two readings differ by {2 * ERROR} at most."
        return f"{call} Readings can differ by {2 * ERROR}, so the robots <b>wait</b>."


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
def _covered(near: Nearness, last: int) -> Picture:
    picture = Picture()
    picture.areas([(0, 0), (FAR, 0), (FAR, FAR), (0, FAR)], "muted", 0.75)
    for number in NUMBERS[:last]:
        for polygon in near.region(number, 2 * ERROR):
            picture.areas(polygon, instruction_tones(number)[0], 1)
    return picture.add(_outline(near, last))


@remember
def _jumps(near: Nearness, number: int) -> Picture:
    picture, limit = Picture(), near.limit
    picture.lines(near.jumps(number), "twin", 4)
    beyond = min(max(limit, 0.13), 0.37), min(limit + 0.022, 0.48)
    labels = {
        1: [((FAR / 2, -0.02), "it can jump here")],
        2: [((max(0.6 * limit, 0.12), 0.6 * limit), "start and goal tie")],
        3: [((beyond[0] / 2 + 0.06, beyond[1]), "the other robot ties")],
    }[number]
    if number == 2 and limit < 0.4:
        labels.append((((limit + FAR) / 2, beyond[1]), "other robot ties"))
    for place, words in labels:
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
