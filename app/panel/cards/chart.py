"""What the three Bokeh charts have in common: axes, the page's colours, hover and tap."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
import panel as pn
from bokeh import models
from bokeh.events import Event, Tap
from bokeh.models.glyph import Glyph
from bokeh.models.renderers.glyph_renderer import GlyphRenderer

from figure8.drawing.palette import DARK, LIGHT
from figure8.tracks.arrays import Values

from ...model.query import THE_EIGHT
from ...model.scene import Scene
from .styles import CHART_STYLES

FONT = {"value": "system-ui, sans-serif"}

Renderer: TypeAlias = "GlyphRenderer[Any]"


class Theme(NamedTuple):
    """How the page looks. A chart is painted on a canvas, which the page's styles do not reach."""

    dark: bool = False
    text_size: float = 12  # in pixels; it grows with the window


def unit_of(scene: Scene) -> str:
    return "laps" if scene.query.track == THE_EIGHT else "track units"


class Chart:
    """A plot whose subclass adds glyphs, fills their data, and says what a tap means."""

    def __init__(self, name: str) -> None:
        self.across, self.up = models.Range1d(), models.Range1d()
        self.plot = models.Plot(
            name=name,
            x_range=self.across,
            y_range=self.up,
            sizing_mode="stretch_both",
            toolbar_location=None,
            background_fill_color=None,
            border_fill_color=None,
            outline_line_color=None,
            min_border=4,
            stylesheets=[CHART_STYLES],
        )
        self.plot.on_event(Tap, self._tapped)
        self.colours: Mapping[str, str] = {}
        self._painted: list[tuple[Any, dict[str, str]]] = []
        self._theme: Theme | None = None
        self._drawn: object = None

    def pane(self) -> pn.pane.Bokeh:
        return pn.pane.Bokeh(self.plot, margin=0)

    def describe(self, words: str) -> None:
        """Say what the chart shows, for screen readers."""
        self.plot.html_attributes = {"role": "img", "aria-label": words}

    def tap(self, x: float, y: float) -> None:
        raise NotImplementedError

    def paint(self, model: Any, **roles: str) -> None:
        """Have a model follow the theme. Each keyword gives a property a colour role, or "size"."""
        self._painted.append((model, roles))

    def axis(self, side: Literal["below", "left"], **options: Any) -> models.LinearAxis:
        axis = models.LinearAxis(
            ticker=models.BasicTicker(desired_num_ticks=4, num_minor_ticks=0),
            major_tick_in=0,
            major_tick_out=4,
            axis_label_standoff=2,
            axis_label_text_font_style="normal",
        )
        for text in ("axis_label", "major_label"):
            axis.update(**{f"{text}_text_font": FONT["value"]})
            self.paint(axis, **{f"{text}_text_color": "muted", f"{text}_text_font_size": "size"})
        axis.update(**options)
        self.paint(axis, axis_line_color="rail", major_tick_line_color="rail")
        self.plot.add_layout(axis, side)
        return axis

    def add(self, glyph: Glyph, columns: str) -> Renderer:
        """Add a glyph with a data source of its own, which has these empty columns."""
        source = models.ColumnDataSource({column: [] for column in columns.split()})
        return self.plot.add_glyph(source, glyph)

    def add_words(self, **options: Any) -> Renderer:
        text = models.Text(text_color="color", text_baseline="middle", **options)
        text.update(text_font=FONT)
        self.paint(text, text_font_size="size")
        return self.add(text, "x y text color")

    def hover(self, tooltip: str, *renderers: Renderer) -> None:
        self.plot.add_tools(models.HoverTool(tooltips=tooltip, renderers=list(renderers), limit=1))

    def is_new(self, theme: Theme, *content: object) -> bool:
        """Take the page's theme, and return whether it or the content differs from last time."""
        if theme != self._theme:
            self._theme, self.colours = theme, DARK if theme.dark else LIGHT
            values = {**self.colours, "size": f"{theme.text_size:g}px"}
            for model, roles in self._painted:
                model.update(**{name: values[role] for name, role in roles.items()})
        before, self._drawn = self._drawn, (theme, *content)
        return before != self._drawn

    def nearest(self, xs: Values, ys: Values, x: float, y: float, within: float) -> int | None:
        """Return the index of the point nearest to (x, y), if it is ``within`` that many heights.

        Python does not know the chart's size, and takes it to be twice as wide as it is high.
        """
        width, height = (float(r.end) - float(r.start) for r in (self.across, self.up))  # type: ignore[arg-type]
        misses = np.hypot(2 * np.subtract(xs, x) / width, np.subtract(ys, y) / height)
        return int(misses.argmin()) if (misses < within).any() else None

    def _tapped(self, event: Event) -> None:
        if isinstance(event, Tap) and event.x is not None and event.y is not None:
            self.tap(event.x, event.y)


def fill(renderer: Renderer, rows: Sequence[Mapping[str, Any]]) -> None:
    """Replace a glyph's data, given as a dict for each row."""
    source = source_of(renderer)
    source.data = {column: [row[column] for row in rows] for column in source.data}


def source_of(renderer: Renderer) -> models.ColumnDataSource:
    assert isinstance(renderer.data_source, models.ColumnDataSource)
    return renderer.data_source
