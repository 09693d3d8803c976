"""Drawing two robots that each follow their own plan, on a small track within a larger picture."""

from typing import NamedTuple

import numpy as np

from figure8.charts.base import Point
from figure8.drawing.eight.track import FRAME
from figure8.drawing.picture import Picture, mark_style
from figure8.drawing.robots import GOAL, NOW, START, draw_robots, robot_style
from figure8.drawing.track_picture import EightTrackPicture, TrackPicture
from figure8.eight.track import EIGHT
from figure8.motion.path import Path
from figure8.motion.states import State
from figure8.planning import plan
from figure8.route import Route
from figure8.stability.readings import Attempt, Outcome
from figure8.tracks.arrays import Floats, Values

from ..model.query import memoised
from ..views.actors import Actor, actor, stroke_times

ERROR = 0.01
"""The largest error of any sensor in the guide, in laps."""

_IMAGINED = NOW._replace(alpha=0.3)


def by_rule(start: State, goal: State, number: int | None) -> Route:
    """Return the route that `steady` gives for the guide's sensors.

    Raises OptionError if the rule does not apply. Without a number, it raises GuaranteeError if the
    robots must wait.
    """
    return plan(start, goal, "steady", instruction=number, error=ERROR)


class Inset(NamedTuple):
    """A small figure eight at ``origin`` in a larger picture, whose loops have radius ``scale``.

    ``pixel`` is the size of a pixel in the larger picture's units.
    """

    origin: Point
    scale: float
    pixel: float

    @property
    def track_picture(self) -> TrackPicture:
        return _track_picture(round((FRAME.right - FRAME.left) * self.scale / self.pixel))

    @property
    def marker_scale(self) -> float:
        return min(0.35 + self.track_picture.frame.width / 800, 0.9)

    def place(self, u: Values) -> Floats:
        return self.track_picture.place(u) * self.scale + self.origin

    def draw_rails(self) -> Picture:
        picture = Picture()
        picture.lines(self.place(np.linspace(0, 2, 145)), "rail", 11 * self.scale)
        return picture

    def put(self, *pictures: Picture) -> Picture:
        """Return pictures of the full-size track, scaled and moved into the inset."""
        return Picture().add(*pictures).moved(self.scale, self.origin)

    def draw(self, path: Path, goal: State) -> Picture:
        """Draw where the robots start, their ways, and the goal that they mean to reach."""
        track_picture, scale = self.track_picture, self.marker_scale
        ends = draw_robots(Picture(), track_picture.place(goal), GOAL, scale)
        draw_robots(ends, track_picture.place(path.start), START, scale)
        return self.put(track_picture.draw_trails(path), ends)

    def actors(self, path: Path, duration: float, believer: int | None = None) -> list[Actor]:
        """Return the two robots' moving markers, on a clock that runs for ``duration``.

        If the path is the plan of one robot, the ``believer``, then the other robot is only
        imagined, and is drawn pale.
        """
        cast = []
        for robot in (0, 1):
            look = NOW if believer in (None, robot) else _IMAGINED
            points = self.track_picture.strokes(path, robot)
            times = stroke_times(path, points) * path.duration / (duration or 1)
            marks = [robot_style(look, robot, self.marker_scale)]
            cast.append(actor(times, points * self.scale + self.origin, marks))
        return cast


def draw_crash(attempt: Attempt, track_picture: TrackPicture) -> Picture:
    """Draw a ring where the robots crash, if they do."""
    picture = Picture()
    if attempt.motion and attempt.outcome is Outcome.CRASHED:
        place = attempt.motion.goal[0]
        picture.styled_marks(
            track_picture.place(place), mark_style("circle", 34, "clear", "hazard", width=3)
        )
        picture.label(
            track_picture.place(place, 42 * track_picture.frame.pixel),
            "crash",
            "hazard",
            14,
            halo=True,
        )
    return picture


@memoised
def _track_picture(width: int) -> TrackPicture:
    return EightTrackPicture(EIGHT, FRAME._replace(width=width))
