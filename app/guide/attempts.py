"""Drawing robots on a small track within a larger picture, and drawing their crash."""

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
from figure8.stability.readings import Attempt, Outcome
from figure8.tracks.arrays import Floats, Values
from figure8.tracks.network import Network

from ..model.query import memoised
from ..views.actors import Actor, actor, stroke_times

ERROR = 0.01
"""The largest error of any sensor in the guide, in laps."""

_IMAGINED = NOW._replace(alpha=0.3)


class Inset(NamedTuple):
    """A small track at ``origin`` in a larger picture, at ``scale`` times its usual size.

    ``pixel`` is the size of a pixel in the larger picture's units.
    """

    origin: Point
    scale: float
    pixel: float
    network: Network = EIGHT

    @property
    def track_picture(self) -> TrackPicture:
        return _track_picture(
            self.network, round((FRAME.right - FRAME.left) * self.scale / self.pixel)
        )

    @property
    def marker_scale(self) -> float:
        return min(0.35 + self.track_picture.frame.width / 800, 0.9)

    def place(self, u: Values) -> Floats:
        return self.track_picture.place(u) * self.scale + self.origin

    def locate(self, point: Point, reach: float) -> float:
        """Return the position at a point. Raises PositionError if none is within ``reach``."""
        x, y = np.subtract(point, self.origin) / self.scale
        return self.track_picture.locate((x, y), reach / self.scale)

    def draw_rails(self) -> Picture:
        picture, edges = Picture(), range(len(self.network.ends))
        along = np.add.outer(edges, np.linspace(1e-9, 1 - 1e-9, 49))
        picture.lines(self.place(along), "rail", 11 * min(self.scale, 1.2))
        return picture

    def draw_letters(self) -> Picture:
        """Draw each edge's letter: inside a loop, or above a lane."""
        picture = Picture()
        for edge, (tail, head) in enumerate(self.network.ends):
            x, y = self.place(edge + np.array([0.25, 0.5, 0.75])).mean(axis=0)
            picture.label((x, y + (tail != head) * 22 * self.pixel), "ABC"[edge], size=14)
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
        """Return the robots' moving markers, on a clock that runs for ``duration``.

        If the path is the plan of one robot, the ``believer``, then the other robot is only
        imagined, and is drawn pale.
        """
        cast = []
        for robot in range(len(path.start)):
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
def _track_picture(network: Network, width: int) -> TrackPicture:
    kind = EightTrackPicture if network == EIGHT else TrackPicture
    return kind(network, FRAME._replace(width=width))
