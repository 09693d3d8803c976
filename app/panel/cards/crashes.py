"""The chart of crash rate against sensor error."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from bokeh import models
from bokeh.models.annotations.geometry import Span

from ...input.card_controls import series_name
from ...lab.measuring import SHARED, Key, Tally, errors_on, interval, key_of, tallies
from ...model.scene import Scene
from .chart import Chart, fill, unit_of

_LABEL_ROOM = 0.36  # to the right of the lines, as a share of their width
_LABEL_HEIGHT = 0.085  # as a share of the chart's height
# Refusals can reach 100%, which would flatten every other line. So their line may leave the chart
# once it is this many times as high as the highest band.
_MOST_FOR_WAITS = 1.15

# For robots that plan alone, and for those that share a number.
_ROLES = "hazard", "ink"
_KEY = "Each plans alone", "They share a number"
_SHARED_LABELS = {"crashed": "crashes", "waited": "waits"}

Line = list[dict[str, Any]]
"""The points of one line, in order of error."""


class CrashChart(Chart):
    def __init__(self, watch: Callable[[str, float], None]) -> None:
        super().__init__("crashes", "Crash rate against sensor error")
        self._watch, self._points = watch, Line()
        self._ticks = models.FixedTicker()
        self._axis = self.axis("below", ticker=self._ticks)
        percent = models.NumeralTickFormatter(format="0.[0]%")
        self.axis("left", axis_label="Trips that crash", formatter=percent)
        self._chosen = Span(location=0, dimension="height", line_width=2, level="underlay")
        self.paint(self._chosen, line_color="rail")
        self.plot.add_layout(self._chosen)
        band = models.Patches(fill_color="color", fill_alpha="alpha", line_color=None)
        line = models.MultiLine(line_color="color", line_width="width", line_dash={"field": "dash"})
        self._bands = self.add(band, "xs ys color alpha")
        self._lines = self.add(line, "xs ys color width dash")
        dot = models.Scatter(size=6, fill_color="color", line_color=None, hit_dilation=2.5)
        self._dots = self.add(dot, "x y color words")
        self._labels = self.add_words(x_offset=8)
        self.hover("@words", self._dots)

    def show(self, scene: Scene, dark: bool) -> None:
        found, (chosen, error) = tallies(scene), key_of(scene)
        errors = errors_on(scene.query.track, scene.robots)
        if not self.is_new(dark, found, chosen, error, errors, unit_of(scene)):
            return
        self._axis.axis_label = f"Sensor error ({unit_of(scene)})"
        self._ticks.ticks, self._chosen.location = list(errors), error
        self.across.start, self.across.end = (
            0.8 * errors[0],
            errors[-1] + _LABEL_ROOM * (errors[-1] - errors[0]),
        )

        names = dict.fromkeys(series for series, _ in found)
        crashes = [self._line(found, series, "crashed") for series in names]
        waits = [self._line(found, SHARED, "waited")] if SHARED in names else []
        top = max((point["high"] for line in crashes for point in line), default=0.05)
        top = min(
            max([top, *(point["high"] for line in waits for point in line)]), _MOST_FOR_WAITS * top
        )
        self.up.start, self.up.end = -0.04 * top, 1.06 * top
        self._draw([*crashes, *waits], chosen, top)

    def tap(self, x: float, y: float) -> None:
        xs, ys = ([point[axis] for point in self._points] for axis in "xy")
        if (index := self.nearest(xs, ys, x, y, 0.12)) is not None:
            self._watch(self._points[index]["series"], self._points[index]["x"])

    def _line(self, found: dict[Key, Tally], series: str, outcome: str) -> Line:
        """Return the rates of an outcome, which is "crashed" or "waited"."""
        points, is_shared = [], series == SHARED
        for (each, error), tally in found.items():
            if each == series:
                count = getattr(tally, outcome)
                (low, high), rate = interval(count, tally.trips), count / tally.trips
                counted = f"{outcome} on {count:,} of {tally.trips:,} trips ({rate:.1%})"
                points.append(
                    {"series": series, "x": error, "y": rate, "low": low, "high": high}
                    | {
                        "color": self.colours[_ROLES[is_shared]],
                        "words": f"{series_name(series)}: {counted}",
                    }
                    | {"text": _SHARED_LABELS[outcome] if is_shared else series}
                    | {"dash": "dashed" if outcome == "waited" else "solid"}
                )
        return points

    def _draw(self, lines: Sequence[Line], chosen: str, top: float) -> None:
        bands, strokes = [], []
        for line in lines:
            xs, ys, lows, highs = ([point[k] for point in line] for k in ("x", "y", "low", "high"))
            is_chosen = line[0]["series"] == chosen
            outline = {"xs": xs + xs[::-1], "ys": lows + highs[::-1]}
            bands.append(line[0] | outline | {"alpha": 0.2 if is_chosen else 0.06})
            strokes.append(line[0] | {"xs": xs, "ys": ys, "width": 3 if is_chosen else 1.25})
        fill(self._bands, bands)
        fill(self._lines, strokes)
        self._points = [point for line in lines for point in line]
        fill(self._dots, self._points)
        ends = sorted((_end(line, top) for line in lines), key=lambda point: point["y"])
        heights = spread_out([point["y"] for point in ends], _LABEL_HEIGHT * top, top)
        labels = [point | {"y": y} for point, y in zip(ends, heights, strict=True)]
        for is_shared in {line[0]["series"] == SHARED for line in lines}:
            place = {"x": self.across.start, "y": top * (1 - _LABEL_HEIGHT * is_shared)}
            labels.append(
                place | {"text": _KEY[is_shared], "color": self.colours[_ROLES[is_shared]]}
            )
        fill(self._labels, labels)


def _end(line: Line, top: float) -> dict[str, Any]:
    """Return the point for a line's label: its last, or the one at which it leaves the chart."""
    last = line[-1]
    if last["series"] == SHARED and not any(point["y"] for point in line):
        return last | {"text": f"no {last['text']}"}
    if last["y"] <= top:
        return last
    xs, ys = ([point[axis] for point in line] for axis in "xy")
    x = float(np.interp(top, np.maximum.accumulate(ys), xs)) if ys[0] < top else last["x"]
    return last | {"x": x, "y": top, "text": f"{last['text']} ↑ {last['y']:.0%}"}


def spread_out(heights: Sequence[float], room: float, top: float) -> list[float]:
    """Move rising heights of labels a little, until they are ``room`` apart from 0 to ``top``."""
    stack = room * np.arange(len(heights))
    bases = np.subtract(heights, stack)  # the labels are far enough apart if these never fall
    raised, lowered = np.maximum.accumulate(bases), np.minimum.accumulate(bases[::-1])[::-1]
    return (np.clip((raised + lowered) / 2, 0, top - stack.max(initial=0)) + stack).tolist()
