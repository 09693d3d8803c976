"""The chart of each trip's duration against the shortest."""

import math
from collections.abc import Callable, Sequence

import numpy as np
from bokeh import models
from bokeh.models.annotations.geometry import Slope

from figure8.stability.readings import Outcome
from figure8.stability.trips import Row
from figure8.tracks.arrays import Floats

from ...lab.measuring import key_of, records_of
from ...model.scene import Scene
from .chart import Chart, Theme, fill, source_of, unit_of

_COLUMNS = "number", "x", "y"
# The key's words, at shares of the chart's width and height. No trip is below the diagonal there.
_KEY = (
    (1, 0.13, "• arrived", "muted"),
    (1, 0.05, "✕ crashed", "hazard"),
    (0.72, 0.05, "- - equal", "muted"),
)


class DurationChart(Chart):
    def __init__(self, watch: Callable[[int], None]) -> None:
        super().__init__("durations")
        self.describe("Each trip’s duration against the shortest")
        self._watch = watch
        self._axes = self.axis("below"), self.axis("left")
        diagonal = Slope(gradient=1, y_intercept=0, line_dash="dashed")
        self.paint(diagonal, line_color="muted")
        self.plot.add_layout(diagonal)
        dot = models.Scatter(size=4, fill_alpha=0.45, line_color=None, hit_dilation=2)
        cross = models.Scatter(marker="x", size=9, line_width=2.5, hit_dilation=1.5)
        ring = models.Scatter(size=17, fill_color=None, line_width=2)
        self.paint(dot, fill_color="muted")
        self.paint(cross, line_color="hazard")
        self.paint(ring, line_color="ink")
        self._marks = {  # the crosses come last, so that they are on top
            Outcome.ARRIVED: self.add(dot, " ".join(_COLUMNS)),
            Outcome.CRASHED: self.add(cross, " ".join(_COLUMNS)),
        }
        self._ring, self._key = self.add(ring, "x y"), self.add_words(text_align="right")
        self._trips = {outcome: _points([], outcome) for outcome in self._marks}
        self.hover("Trip @number takes @y{0.00}; the shortest is @x{0.00}", *self._marks.values())

    def show(self, scene: Scene, rows: Sequence[Row], theme: Theme) -> None:
        watched = scene.watched.number if scene.watched else None
        if not self.is_new(theme, records_of(scene), key_of(scene), len(rows), watched):
            return
        self._axes[0].axis_label = f"Shortest duration ({unit_of(scene)} at speed 1)"
        self._axes[1].axis_label = "This planner’s duration"
        self._trips = {outcome: _points(rows, outcome) for outcome in self._marks}
        for outcome, marks in self._marks.items():
            # Lists, since Bokeh needs numpy.ma to send an array, and the site fetches that late.
            columns = self._trips[outcome].T.round(4).tolist()
            source_of(marks).data = dict(zip(_COLUMNS, columns, strict=True))
        every = np.concatenate(list(self._trips.values()))
        right, top = (_rounded_up(every[:, axis].max(initial=0)) for axis in (1, 2))
        self.across.end, self.up.end = right, (top := max(top, right))
        fill(self._ring, [{"x": x, "y": y} for k, x, y in every.tolist() if k - 1 == watched])
        fill(
            self._key,
            [
                {"x": right * x, "y": top * y, "text": text, "color": self.colours[role]}
                for x, y, text, role in _KEY
            ],
        )

    def tap(self, x: float, y: float) -> None:
        """Play the nearest trip. Crashes are rare, so a crash that is near wins."""
        for outcome, within in ((Outcome.CRASHED, 0.05), (Outcome.ARRIVED, 0.1)):
            points = self._trips[outcome]
            if (index := self.nearest(points[:, 1], points[:, 2], x, y, within)) is not None:
                return self._watch(int(points[index, 0]) - 1)


def _points(rows: Sequence[Row], outcome: Outcome) -> Floats:
    """Return the trips with an outcome, as rows of their number from 1, shortest and duration."""
    known = [
        (number, row["shortest"], row["duration"])
        for number, row in enumerate(rows, 1)
        if row["outcome"] == outcome and row["shortest"] is not None
    ]
    return np.array(known, dtype=float).reshape(-1, 3)


def _rounded_up(value: float) -> float:
    """Return a round number above a value, so that an axis seldom moves as trips come in."""
    step = 10 ** math.floor(math.log10(value or 1)) / 4
    return step * math.ceil(1.03 * (value or 1) / step)
