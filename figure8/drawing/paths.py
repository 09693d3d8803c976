"""A route and its two ends, in any picture where one point stands for a state."""

from collections.abc import Mapping
from itertools import product
from typing import NamedTuple

import numpy as np

from ..charts.base import Chart
from ..motion.legs import Phase
from ..motion.path import Path
from ..tracks.arrays import Floats
from .labels import Placer
from .picture import DASHES, Frame, Picture
from .robots import GOAL, START, draw_point

_DASH = {Phase.ONTO: "dotted", Phase.ALONG: "solid", Phase.OFF: "dashed", Phase.FREE: "solid"}
_GAP_NAMES = "αβγδεζηθκλμ"


class DrawnPath(NamedTuple):
    """A path as a chart shows it.

    ``strokes`` has a line of points for each leg. Where the chart is cut open, one stroke may end
    far from where the next begins, though the path is unbroken. ``gaps`` has those pairs of points.
    """

    path: Path
    strokes: Floats
    gaps: Floats

    @classmethod
    def of(cls, chart: Chart, path: Path) -> "DrawnPath":
        strokes = chart.strokes(path.legs)
        return cls(path, strokes, gaps(strokes, chart.seam))

    @property
    def ends(self) -> Floats:
        """The points of the start and the goal."""
        return self.strokes[[0, -1], [0, -1]]


def draw_route(drawn: DrawnPath, frame: Frame, color: str = "ink", width: float = 2.2) -> Picture:
    """Draw a route, with an arrowhead on each long leg and a diamond at each end of a gap.

    A leg onto the spine is dotted, a leg off it is dashed, and any other is solid.
    """
    picture, strokes = Picture(), drawn.strokes
    lengths = (np.hypot(*np.diff(strokes, axis=1).T).sum(axis=0) / frame.pixel).tolist()
    middle = (strokes.shape[1] - 2) // 2
    arrows = strokes[:, middle : middle + 2].tolist()
    picture.lines(strokes, color, width)
    lines = picture.shapes["lines"]
    picture.shapes["lines"] = []
    for leg, line, length, ((x0, y0), (x1, y1)) in zip(
        drawn.path.legs, lines, lengths, arrows, strict=True
    ):
        if length > 1:
            picture.shapes["lines"].append(line | {"dash": DASHES[_DASH[leg.phase]]})
        if length > 36 and (x0, y0) != (x1, y1):
            picture.arrow(
                ((x0 + x1) / 2, (y0 + y1) / 2), (x1 - x0, y1 - y0), 7 * frame.pixel, color, width
            )
    picture.marks(drawn.gaps, "diamond", 11, color, "paper")
    return picture


def draw_alternatives(routes: Mapping[str, DrawnPath], frame: Frame, *under: Picture) -> Picture:
    """Draw other routes in grey, each named beside its longest leg that has room for the name.

    The names keep clear of the marks and labels in the pictures ``under`` this one.
    """
    picture = Picture()
    placer = Placer(frame, picture, *under, optional=True)
    for name, drawn in routes.items():
        picture.lines(drawn.strokes, "muted", 5, alpha=0.35)
        begins, ends = drawn.strokes[:, 0], drawn.strokes[:, -1]
        longest_first = np.argsort(-np.hypot(*(ends - begins).T))
        for leg, fraction in product(longest_first, (0.5, 0.2, 0.8)):
            point = begins[leg] + fraction * (ends[leg] - begins[leg])
            if placer.name(point.tolist(), name, "muted", 4, (1, -1), 11):
                break
    return picture


def gaps(strokes: Floats, seam: float = 1e-3) -> Floats:
    """Return the pairs of points where one stroke ends and the next begins over ``seam`` away.

    The two points of a pair are copies of the same state.
    """
    joins = np.stack([strokes[:-1, -1], strokes[1:, 0]], axis=1)
    return joins[np.hypot(*(joins[:, 0] - joins[:, 1]).T) > seam]


def draw_ends(drawn: DrawnPath, frame: Frame, *under: Picture, scale: float = 1.0) -> Picture:
    """Draw the start and the goal with their names, and one letter at both ends of each gap."""
    start, goal = drawn.ends.tolist()
    picture = draw_point(Picture(), goal, GOAL, scale)
    draw_point(picture, start, START, scale)
    placer, above = Placer(frame, picture, *under), 1 if start[1] >= goal[1] else -1
    placer.name(goal, "goal", "ink", 12 * scale, (0, -above))
    placer.name(start, "start", "ink", 9 * scale, (0, above))
    for name, gap in zip(_GAP_NAMES, drawn.gaps.tolist(), strict=False):
        for point in gap:
            placer.name(point, name, "ink", 5, (-1, 1), 11)
    return picture
