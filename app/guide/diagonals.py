"""Why five instructions are enough on the dumbbell: nine kinds of query, in five diagonals."""

from itertools import product

import numpy as np

from figure8.drawing.palette import instruction_color
from figure8.drawing.picture import Frame, Picture, box, closed
from figure8.errors import PositionError
from figure8.route import Route
from figure8.tracks.arrays import Floats

from ..model.parts import Grip
from ..model.query import Query, memoised
from ..model.scene import Scene
from ..views import view_named
from ..views.base import Handle, Layers, Touch, View, handle
from .companions import Borrowed, RouteOnTrack
from .dumbbell import DUMBBELL, LEFT, RIGHT, track_picture_of
from .stage import Stage

KINDS = ("patch", "line", "corner")
_FRACTIONS = ((0.5, 0.15), (0.5, 1 / 3), (2 / 3, 1 / 3))
"""For each kind of cell, the two robots' fractions of their loops in a state that lands there.

The spine cuts each loop in thirds.
"""


class FiveDiagonals(Stage):
    title = "Five are enough"
    dial_label = "Slide"

    def frame(self, scene: Scene) -> Frame:
        return Frame(-0.1, 5.1, -0.55, 3.45, 470)

    def companions(self) -> dict[str, View]:
        track = RouteOnTrack(lambda scene: scene.route, track_picture_of(340))
        return {"track": Borrowed(track, _query), "chain": Borrowed(view_named("spine"), _query)}

    def motion(self, scene: Scene) -> Route:
        return _query(scene).route

    def layers(self, scene: Scene) -> Layers:
        outline, ring = _box(scene.lesson.kinds, scene.lesson.dial, 0.5), Picture()
        ring.lines(closed(outline), "ink", 3)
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


def middle(kinds: tuple[int, ...], slide: float) -> Floats:
    """Return the middle of a box. As ``slide`` goes to 1, each diagonal leans into a column."""
    return np.array([kinds[0] + 1.5 + slide * (kinds[1] - 1), kinds[1] + 0.5])


def _query(scene: Scene) -> Query:
    (a, b), (c, d) = (_FRACTIONS[kind] for kind in scene.lesson.kinds)
    return Query((LEFT + a, RIGHT + b), (RIGHT + c, LEFT + d), track=DUMBBELL)


def _box(kinds: tuple[int, ...], slide: float, half: float) -> Floats:
    return middle(kinds, slide) + box(-half, half)


@memoised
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
