"""The chart of crash rate against sensor error."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from bokeh import models
from bokeh.models.annotations.geometry import Span

from ...input.card_controls import series_name
from ...lab.measuring import SHARED, Key, Tally, errors_of, interval, key_of, tallies
from ...model.scene import Scene
from .chart import Chart, Theme, fill, unit_of

# These are shares of the lines' width, or of the chart's height.
_LABEL_ROOM, _LEADER, _LABEL_HEIGHT = 0.46, 0.07, 0.08

# Waits can reach 100%, which would flatten every other line. So their line may leave the chart
# once it is this many times as high as the highest band of crashes.
_MOST_FOR_WAITS = 1.15

_KEY = {"hazard": "Crashes, planning alone", "ink": "With a shared number"}


class Line(NamedTuple):
    """How often the trips of a series had an outcome, at each error that has been measured."""

    series: str
    outcome: str
    errors: list[float]
    counts: list[int]
    trips: list[int]

    @classmethod
    def of(cls, found: dict[Key, Tally], series: str, outcome: str) -> "Line":
        own = {error: tally for (name, error), tally in found.items() if name == series}
        counts = [getattr(tally, outcome) for tally in own.values()]
        return cls(series, outcome, list(own), counts, [tally.trips for tally in own.values()])

    @property
    def rates(self) -> list[float]:
        return [count / trips for count, trips in zip(self.counts, self.trips, strict=True)]

    @property
    def band(self) -> tuple[list[float], list[float]]:
        lows, highs = zip(*map(interval, self.counts, self.trips), strict=True)
        return list(lows), list(highs)

    @property
    def role(self) -> str:
        return "ink" if self.series == SHARED else "hazard"

    def words(self, k: int) -> str:
        counted = f"{self.counts[k]:,} of {self.trips[k]:,} trips ({self.rates[k]:.1%})"
        return f"{series_name(self.series)}: {self.outcome} on {counted}"

    def label(self, top: float) -> tuple[float, float, str]:
        """Return where the line ends or leaves the chart, and the words to put there."""
        error, rate = self.errors[-1], self.rates[-1]
        name = {"crashed": "crashes", "waited": "waits"}[self.outcome]
        if self.series != SHARED:
            return error, rate, self.series
        if rate <= top:
            return error, rate, name if any(self.counts) else f"no {name}"
        if self.rates[0] < top:
            error = float(np.interp(top, np.maximum.accumulate(self.rates), self.errors))
        return error, top, f"{name} ↑ {rate:.0%}"


class CrashChart(Chart):
    def __init__(self, watch: Callable[[str, float, str], None]) -> None:
        super().__init__("crashes")
        self._watch, self._lines = watch, list[Line]()
        self._ticks = models.FixedTicker()
        plain = models.PrintfTickFormatter(format="%g")
        self._axis = self.axis("below", ticker=self._ticks, formatter=plain)
        percent = models.NumeralTickFormatter(format="0.[0]%")
        self.axis("left", axis_label="Share of trips", formatter=percent)
        self._chosen = Span(location=0, dimension="height", line_width=2, level="underlay")
        self.paint(self._chosen, line_color="rail")
        self.plot.add_layout(self._chosen)
        band = models.Patches(fill_color="color", fill_alpha="alpha", line_color=None)
        line = models.MultiLine(line_color="color", line_width="width", line_dash={"field": "dash"})
        self._bands = self.add(band, "xs ys color alpha")
        self._strokes = self.add(line, "xs ys color width dash")
        dot = models.Scatter(size=6, fill_color="color", line_color=None, hit_dilation=2.5)
        self._dots = self.add(dot, "x y color words")
        self._labels, self._key = self.add_words(x_offset=2), self.add_words(x_offset=6)
        self.paint(self._key.glyph, background_fill_color="paper")
        self.hover("@words", self._dots)

    def show(self, scene: Scene, theme: Theme) -> None:
        found, (chosen, error) = tallies(scene), key_of(scene)
        errors = errors_of(scene)
        if not self.is_new(theme, found, chosen, error, errors, unit_of(scene)):
            return
        self._axis.axis_label = f"Sensor error ({unit_of(scene)})"
        self._ticks.ticks, self._chosen.location = list(errors), error
        width = errors[-1] - errors[0]
        self.across.start, self.across.end = 0.8 * errors[0], errors[-1] + _LABEL_ROOM * width

        # Later lines are drawn on top. The chosen one is last, and the shared number before it.
        names = sorted({name for name, _ in found}, key=lambda n: (n == chosen, n == SHARED, n))
        crashes = [Line.of(found, name, "crashed") for name in names]
        waits = [Line.of(found, SHARED, "waited")] if SHARED in names else []
        self._lines = [*waits, *crashes]
        top = min(_highest(self._lines), _MOST_FOR_WAITS * _highest(crashes))
        self.up.start, self.up.end = -0.04 * top, 1.06 * top
        self._draw(chosen, top, _LEADER * width)
        said = (
            line.words(line.errors.index(error)) for line in self._lines if error in line.errors
        )
        self.describe(f"Crash rate against sensor error. At {error:g}, {'; '.join(said)}")

    def tap(self, x: float, y: float) -> None:
        """Play a trip of the nearest point. Of points in one place, the one on top wins."""
        points = [
            (line, *point)
            for line in reversed(self._lines)
            for point in zip(line.errors, line.rates, strict=True)
        ]
        index = self.nearest([p[1] for p in points], [p[2] for p in points], x, y, 0.12)
        if index is not None:
            line, error, _ = points[index]
            self._watch(line.series, error, line.outcome)

    def _draw(self, chosen: str, top: float, leader: float) -> None:
        bands, strokes, dots, labels = (list[dict[str, Any]]() for _ in range(4))
        for line in self._lines:
            xs, (lows, highs), is_chosen = line.errors, line.band, line.series == chosen
            ink = {"color": self.colours[line.role]}
            alpha, width = (0.14, 3) if is_chosen else (0.035, 1.25)
            dash = "dashed" if line.outcome == "waited" else "solid"
            bands.append(ink | {"xs": xs + xs[::-1], "ys": lows + highs[::-1], "alpha": alpha})
            strokes.append(ink | {"xs": xs, "ys": line.rates, "width": width, "dash": dash})
            for k, rate in enumerate(line.rates):
                dots.append(ink | {"x": xs[k], "y": rate, "words": line.words(k)})

        # Labels that would overlap are moved apart, and a thin leader joins each to its line.
        rising = sorted(self._lines, key=lambda line: (line.label(top)[1], line.series != SHARED))
        heights = spread_out([line.label(top)[1] for line in rising], _LABEL_HEIGHT * top, top)
        for line, height in zip(rising, heights, strict=True):
            (x, y, text), ink = line.label(top), {"color": self.colours[line.role]}
            labels.append(ink | {"x": x + leader, "y": height, "text": text})
            strokes.append(
                ink | {"xs": [x, x + leader], "ys": [y, height], "width": 0.5, "dash": "solid"}
            )
        roles = sorted({line.role for line in self._lines})
        key = [
            {"x": self.across.start, "y": top * (1 - 1.2 * _LABEL_HEIGHT * k)}
            | {"text": _KEY[role], "color": self.colours[role]}
            for k, role in enumerate(roles)
        ]
        fill(self._bands, bands)
        fill(self._strokes, strokes)
        fill(self._dots, dots)
        fill(self._labels, labels)
        fill(self._key, key)


def _highest(lines: Sequence[Line]) -> float:
    return max((max(line.band[1]) for line in lines), default=0.05)


def spread_out(heights: Sequence[float], room: float, top: float) -> list[float]:
    """Move rising heights of labels a little, until they are ``room`` apart from 0 to ``top``."""
    stack = room * np.arange(len(heights))
    bases = np.subtract(heights, stack)  # the labels are far enough apart if these never fall
    raised, lowered = np.maximum.accumulate(bases), np.minimum.accumulate(bases[::-1])[::-1]
    return (np.clip((raised + lowered) / 2, 0, top - stack.max(initial=0)) + stack).tolist()
