"""The stage in which more robots have ever more holes, and yet three rules still serve."""

import math
from itertools import product

import numpy as np

from figure8.drawing.palette import instruction_tones
from figure8.drawing.picture import Frame, Picture, mark_style
from figure8.errors import PositionError
from figure8.robots import in_words
from figure8.route import Route

from ..model.examples import example_of, example_on
from ..model.parts import Grip
from ..model.query import THE_EIGHT, memoised
from ..model.scene import Scene
from ..views.base import Handle, Layers, Touch, View, handle
from .companions import ROOMY, Watched
from .stage import Stage

GUESSES = (3, 6, 11, 1000)
RULES = (1, 2, 3)
COLUMNS = {2: 44, 3: 132, 4: 224, 5: 378}
"""The x of each column's middle in pixels, by its number of robots."""

FRAME = Frame(0, 480, 0, 400, 480)

_WHEN = (
    "nobody starts or ends near the centre",
    "somebody starts or ends there",
    "somebody starts there, and somebody ends there",
)
# The spacing of the rings, the y of their lowest row, and the most rings in a row.
_PITCH, _FLOOR, _MOST_ACROSS = 7, 124, 28


class MoreRobots(Stage):
    title = "And with five robots?"
    parts = ("beside",)
    choices = ("?", *(f"{guess:,}" for guess in GUESSES))

    def frame(self, scene: Scene) -> Frame:
        return FRAME

    def companions(self) -> dict[str, View]:
        return {"track": Watched(self.motion, ROOMY)}

    def motion(self, scene: Scene) -> Route:
        return (
            _route(*scene.lesson.crowd) if scene.lesson.choice else example_on(THE_EIGHT, 5).route
        )

    def layers(self, scene: Scene) -> Layers:
        halo = Picture()
        if scene.lesson.choice:
            halo.marks(place(*scene.lesson.crowd), "square", 29, "clear", "ink")
        return Layers(hint=halo, backdrop=_columns(bool(scene.lesson.choice)))

    def handles(self, scene: Scene) -> list[Handle]:
        label = "The rule on show. Arrow keys choose another"
        return [handle(place(*scene.lesson.crowd), label)] * bool(scene.lesson.choice)

    def put(self, scene: Scene, touch: Touch, grip: Grip) -> Scene:
        if not scene.lesson.choice:
            raise PositionError("make a guess first")
        nearest = min(product(COLUMNS, RULES), key=lambda one: math.dist(place(*one), touch.point))
        return scene.with_lesson(crowd=nearest)

    def nudge(self, scene: Scene, grip: Grip, heading: tuple[int, int], fine: bool) -> Scene:
        every = list(product(COLUMNS, RULES))
        index = every.index(scene.lesson.crowd) + sum(heading)
        return scene.with_lesson(crowd=every[index % len(every)])

    def caption(self, scene: Scene) -> str:
        if not scene.lesson.choice:
            return "Your guess: how many instructions for five robots?"
        needed = THE_EIGHT.space(5).topological_complexity or 0
        verdict = "Right:" if GUESSES[scene.lesson.choice - 1] == needed else "No, still"
        robots, rule = scene.lesson.crowd
        return (
            f"{verdict} <b>{in_words(needed)}</b>, since only one robot fits on the centre. These "
            f"{in_words(robots)} take rule {rule}: {_WHEN[rule - 1]}."
        )


def place(robots: int, rule: int) -> tuple[float, float]:
    return COLUMNS[robots] + 27 * (rule - 2), 42


def holes(robots: int) -> int:
    betti = THE_EIGHT.space(robots).betti
    return betti[1] if betti else 0


@memoised
def _route(robots: int, rule: int) -> Route:
    return example_of(rule, example_on(THE_EIGHT, robots)._replace(planner="steady")).route


@memoised
def _columns(has_guessed: bool) -> Picture:
    """Draw a column for each number of robots, with one ring for each hole, all at one scale."""
    picture = Picture()
    for robots, x in COLUMNS.items():
        picture.label((x, _FLOOR - 24), f"{robots} robots", "ink", 14)
        if robots > 2 and not has_guessed:
            picture.label((x, _FLOOR + 20), "?", "muted", 30)
            continue
        count = holes(robots)
        side = min(math.ceil(math.sqrt(count)), _MOST_ACROSS)
        rows, across = np.divmod(np.arange(count), side)
        points = np.column_stack([x + _PITCH * (across - (side - 1) / 2), _FLOOR + _PITCH * rows])
        picture.styled_marks(points, mark_style("circle", 5, "clear", "ink", width=0.8))
        picture.label((x, _FLOOR - 46), f"{count:,} holes", "ink", 14)
        picture.label(
            (x, 14), f"{THE_EIGHT.space(robots).topological_complexity} rules", "muted", 12
        )
        for rule in RULES:
            picture.marks(place(robots, rule), "square", 21, *instruction_tones(rule))
            picture.label(place(robots, rule), str(rule), "ink", 13)
    return picture
