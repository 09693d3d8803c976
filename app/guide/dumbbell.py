"""Why the dumbbell needs five instructions: a route there can wind up in four ways."""

from functools import partial

import numpy as np

from figure8.drawing.picture import Frame
from figure8.drawing.robots import GOAL, START, robot_style
from figure8.drawing.track_picture import TrackPicture, track_picture_for
from figure8.motion.states import ROBOTS
from figure8.track import Track
from figure8.tracks.arrays import Floats

from ..model.query import ENDS, memoised
from ..model.scene import Scene
from ..views.actors import Actor, Playing, actor, string
from ..views.base import Layers
from .coil import coil
from .stage import Stage

DUMBBELL = Track("dumbbell")
LEFT, RIGHT = 0, 2  # the edges that are its loops

WINDINGS = ((0, 0, LEFT), (1, 0, RIGHT), (0, 1, RIGHT), (1, 1, LEFT))
"""The four windings, each as a robot, an end of the query, and the loop that this end goes round.
"""


_TIMES = np.linspace(0, 1, 4 * 24 + 1)
# Where each robot's windings begin, so that the two keep to their own halves of a loop.
_FIRST_LAPS = (0.3, -0.3)


class FourWindings(Stage):
    title = "Two routes on the dumbbell, which wind up as their ends go round"
    still_at = 0.95
    choices = ("All four", *(f"{'▲■'[robot]} {ENDS[end]}" for robot, end, _ in WINDINGS))

    def frame(self, scene: Scene) -> Frame:
        return track_picture_of(640).frame

    def layers(self, scene: Scene) -> Layers:
        return Layers(backdrop=track_picture_of(640).backdrop)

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


def laps_of(choice: int) -> Floats:
    """Return, for each winding and each t, the laps that the route makes from the junction.

    ``choice`` is the one winding to play, from 1 to 4, or 0 for all of them in turn.
    """
    turns = np.arange(4)[:, None]
    gone = (turns == choice - 1) * _TIMES if choice else (4 * _TIMES - turns).clip(0, 1)
    first = np.array([[_FIRST_LAPS[robot]] for robot, _, _ in WINDINGS])
    return first + np.sign(first) * gone


def track_picture_of(width: int) -> TrackPicture:
    return track_picture_for(DUMBBELL.network, width, round(0.47 * width))


@memoised
def _winding(choice: int) -> list[Actor]:
    track_picture, lines, marks = track_picture_of(640), [], []
    for (robot, end, loop), laps in zip(WINDINGS, laps_of(choice), strict=True):
        rim = partial(_rim, track_picture, loop)
        lines.append(coil(rim, laps, 0.12 + 0.1 * robot))
        marks.append(actor(_TIMES, lines[-1][:, -1], [robot_style((START, GOAL)[end], robot, 1.2)]))
    routes = []
    for robot, name in enumerate(ROBOTS):
        out, back = lines[robot][:, ::-1].copy(), lines[robot + 2].copy()
        # Move each route off the middle of the lane between the loops, so that both show there.
        out[:, -1, 1] += (4 - 8 * robot) * track_picture.frame.pixel
        back[:, 0, 1] = out[:, -1, 1]
        routes.append(string(_TIMES, np.concatenate([out, back], axis=1), name, 2.5))
    return routes + marks


def _rim(track_picture: TrackPicture, loop: int, turns: Floats) -> Floats:
    return track_picture.place(loop + turns.clip(1e-9, 1 - 1e-9))
