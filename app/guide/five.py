"""Why the dumbbell needs five instructions, and why five are enough."""

from functools import partial
from itertools import product

import numpy as np

from figure8.drawing.ground import Ground, ground_for
from figure8.drawing.palette import instruction_color
from figure8.drawing.picture import Frame, Picture
from figure8.drawing.robots import GOAL, START, robot_style
from figure8.errors import PositionError
from figure8.motion.states import ROBOTS
from figure8.route import Route
from figure8.track import Track
from figure8.tracks.arrays import Floats

from ..model.parts import Grip
from ..model.query import ENDS, Query, remember
from ..model.scene import Scene
from ..views import view_named
from ..views.actors import Actor, Playing, actor, string
from ..views.base import Handle, Layers, Touch, View, handle
from .coil import coil
from .companions import Borrowed, RouteOnTrack
from .stage import Stage

DUMBBELL = Track("dumbbell")
LEFT, LANE, RIGHT = range(3)  # its edges

WINDINGS = ((0, 0, LEFT), (1, 0, RIGHT), (0, 1, RIGHT), (1, 1, LEFT))
"""Each robot and end, with the loop that it goes round."""

KINDS = ("patch", "line", "corner")

_TIMES = np.linspace(0, 1, 4 * 24 + 1)
_FIRST_LAPS = (0.3, -0.3)  # each robot's, so that the two keep to their own halves of a loop
_SHARES = ((0.5, 0.15), (0.5, 1 / 3), (2 / 3, 1 / 3))
"""For each kind, the robots' shares of their loops, which the spine cuts in thirds."""


class FourWindings(Stage):
    title = "A dumbbell needs five"
    story = (
        "On this track each robot can have a loop to itself. Let them change loops. The two "
        "lines are their routes.",
        "Carry the triangle’s start once round, and a route with no [jump] gains a lap. So it does "
        "for the square’s start, and for each goal. No two of these windings are by the same "
        "robot on the same loop, so none can undo another.",
        "One winding, on the circle, needed a second [instruction]. Two made the game’s board: "
        "fences stop 1, and their crossings need a third. Three windings make a cube, where walls "
        "stop 1, meet in lines, and those meet in points: four in all. So four windings need five.",
    )
    task = "Watch the four windings in turn, or choose one."
    choices = ("All four", *(f"{'▲■'[robot]} {ENDS[end]}" for robot, end, _ in WINDINGS))

    def frame(self, scene: Scene) -> Frame:
        return _ground(640).frame

    def layers(self, scene: Scene) -> Layers:
        return Layers(backdrop=_ground(640).backdrop)

    def cast(self, scene: Scene) -> dict[str, list[Actor]]:
        return {"lead": _winding(scene.lesson.choice)}

    def playing(self, scene: Scene) -> Playing:
        if scene.lesson.choice:
            return Playing(f"winding {scene.lesson.choice}", 3.5)
        return Playing("windings", 12, (0, 0.25, 0.5, 0.75))

    def caption(self, scene: Scene) -> str:
        if not scene.lesson.choice:
            return "The marks come back to where they began, but the routes gain <b>four laps</b>."
        robot, end, loop = WINDINGS[scene.lesson.choice - 1]
        return (
            f"The {ROBOTS[robot]}’s {ENDS[end]} goes round {'ABC'[loop]}, and its route gains "
            "<b>a lap</b> there."
        )


class FiveDiagonals(Stage):
    title = "Five are enough"
    story = (
        "Every way to place the robots slides onto the shape called the [spine]: two doughnuts "
        "and some lines. It is built of patches, the lines between them, and the corners where "
        "lines end. A start lands on one of those three kinds, and so does a goal. That makes the "
        "nine boxes.",
        "For each pair of pieces we fix one way round, so a route can [jump] only when an end "
        "leaves its piece. The tiniest move can take it from a corner onto a line, or from a line "
        "into a patch, but never back.",
        "So no tiny move leads from a box to another on the same diagonal, where one end would "
        "have to go back. Each diagonal can share one [instruction], and there are five.",
    )
    task = "Slide to stand the diagonals upright. Click a box to see such a query."
    dial_label = "Slide"
    chain_title = "The spine"

    def frame(self, scene: Scene) -> Frame:
        return Frame(-0.1, 5.1, -0.55, 3.45, 470)

    def companions(self) -> dict[str, View]:
        track = RouteOnTrack(lambda scene: scene.route, _ground(340))
        return {"track": Borrowed(track, _query), "chain": Borrowed(view_named("spine"), _query)}

    def motion(self, scene: Scene) -> Route:
        return _query(scene).route

    def layers(self, scene: Scene) -> Layers:
        outline, ring = _box(scene.lesson.kinds, scene.lesson.dial, 0.5), Picture()
        ring.lines([*outline, outline[0]], "ink", 3)
        return Layers(backdrop=_boxes(scene.lesson.dial), ends=ring)

    def handles(self, scene: Scene) -> list[Handle]:
        point = middle(scene.lesson.kinds, scene.lesson.dial).tolist()
        return [handle(point, "The kind of query. Arrow keys choose another")]

    def put(self, scene: Scene, touch: Touch, grip: Grip) -> Scene:
        for kinds in product(range(3), repeat=2):
            if abs(middle(kinds, scene.lesson.dial) - touch.point).max() <= 0.5:
                return scene.with_lesson(kinds=kinds)
        raise PositionError("that point is not in a box")

    def nudge(self, scene: Scene, grip: Grip, heading: tuple[int, int], fine: bool) -> Scene:
        return scene.with_lesson(kinds=tuple((np.add(scene.lesson.kinds, heading) % 3).tolist()))

    def caption(self, scene: Scene) -> str:
        start, goal = (KINDS[kind] for kind in scene.lesson.kinds)
        number = self.motion(scene).instruction
        return f'From a {start} to a {goal} is instruction <i class="badge i{number}">{number}</i>.'


def laps_of(choice: int) -> Floats:
    """For each winding and t, how far round its loop the route reaches from the junction."""
    turns = np.arange(4)[:, None]
    gone = (turns == choice - 1) * _TIMES if choice else (4 * _TIMES - turns).clip(0, 1)
    first = np.array([[_FIRST_LAPS[robot]] for robot, _, _ in WINDINGS])
    return first + np.sign(first) * gone


def middle(kinds: tuple[int, ...], slide: float) -> Floats:
    """Of a box. The grid leans over until each diagonal is a column."""
    return np.array([kinds[0] + 1.5 + slide * (kinds[1] - 1), kinds[1] + 0.5])


def _query(scene: Scene) -> Query:
    (a, b), (c, d) = (_SHARES[kind] for kind in scene.lesson.kinds)
    return Query((LEFT + a, RIGHT + b), (RIGHT + c, LEFT + d), track=DUMBBELL)


def _ground(width: int) -> Ground:
    return ground_for(DUMBBELL.network, width, round(0.47 * width))


@remember
def _winding(choice: int) -> list[Actor]:
    ground, lines, marks = _ground(640), [], []
    for (robot, end, loop), laps in zip(WINDINGS, laps_of(choice), strict=True):
        rim = partial(_rim, ground, loop)
        lines.append(coil(rim, laps, 0.12 + 0.1 * robot))
        marks.append(actor(_TIMES, lines[-1][:, -1], [robot_style((START, GOAL)[end], robot, 1.2)]))
    routes = []
    for robot, name in enumerate(ROBOTS):
        out, back = lines[robot][:, ::-1].copy(), lines[robot + 2].copy()
        # Off the middle of the lane, so that both routes show there.
        out[:, -1, 1] += (4 - 8 * robot) * ground.frame.pixel
        back[:, 0, 1] = out[:, -1, 1]
        routes.append(string(_TIMES, np.concatenate([out, back], axis=1), name, 2.5))
    return routes + marks


def _rim(ground: Ground, loop: int, turns: Floats) -> Floats:
    return ground.place(loop + turns.clip(1e-9, 1 - 1e-9))


def _box(kinds: tuple[int, ...], slide: float, half: float) -> Floats:
    return middle(kinds, slide) + half * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])


@remember
def _boxes(slide: float) -> Picture:
    picture = Picture()
    for kinds in product(range(3), repeat=2):
        number, (x, y) = sum(kinds) + 1, middle(kinds, slide)
        picture.areas(_box(kinds, slide, 0.46), instruction_color(number), 1)
        ink = "ink" if number == 1 else "paper"
        picture.label((x, y + 0.22), str(number), ink, 22)
        picture.label((x, y - 0.08), KINDS[kinds[0]], ink, 13)
        picture.label((x, y - 0.28), f"to {KINDS[kinds[1]]}", ink, 13)
    picture.label((2.5, -0.32), "3 × 3 kinds of query, in five diagonals", "ink", 14)
    return picture
