"""The chart of each planner's duration for the query on show."""

from collections.abc import Callable
from typing import Any, NamedTuple

from bokeh import models

from ...model.scene import Scene
from ...model.search import is_searching, route_of
from .chart import Chart, Theme, fill, unit_of


class _Bar(NamedTuple):
    planner: str
    trade_off: str
    duration: float
    words: str


class Bars(Chart):
    def __init__(self, choose: Callable[[str], None]) -> None:
        super().__init__("bars")
        self._choose, self._planners = choose, list[str]()
        self.plot.update(min_border_top=0, min_border_left=6)
        self._axis = self.axis("below")
        bar = models.HBar(y="y", right="duration", height=0.26, fill_color="color", line_color=None)
        self._bars = self.add(bar, "y duration color planner description")
        self._trade_offs, self._numbers = self.add_words(), self.add_words(x_offset=5)
        self.hover("@planner takes @duration{0.000}. @description.", self._bars)

    def show(self, scene: Scene, theme: Theme) -> None:
        bars, chosen = [_bar(scene, name) for name in scene.query.planners], scene.query.planner
        if not self.is_new(theme, bars, chosen, unit_of(scene)):
            return
        self._planners = [bar.planner for bar in bars]
        self._axis.axis_label = f"Duration of this route ({unit_of(scene)} at speed 1)"
        said = (f"{bar.planner} {bar.words}" for bar in bars)
        self.describe(f"Each planner’s duration: {', '.join(said)}")
        self.across.end = 1.2 * max(bar.duration for bar in bars) or 1
        self.up.start, self.up.end = len(bars), 0
        ink, muted = self.colours["ink"], self.colours["muted"]
        rows: list[dict[str, Any]] = [
            bar._asdict()
            | {"x": bar.duration, "y": k + 0.68, "text": bar.words}
            | {"description": scene.query.planners[bar.planner].description}
            | {"color": ink if bar.planner == chosen else muted}
            for k, bar in enumerate(bars)
        ]
        fill(self._bars, rows)
        fill(self._numbers, rows)
        fill(
            self._trade_offs,
            [r | {"x": 0, "y": r["y"] - 0.4, "text": r["trade_off"]} for r in rows],
        )

    def tap(self, x: float, y: float) -> None:
        if 0 <= y < len(self._planners):
            self._choose(self._planners[int(y)])


def _bar(scene: Scene, planner: str) -> _Bar:
    query, trade_off = (
        scene.query._replace(planner=planner),
        scene.query.planners[planner].trade_off,
    )
    route = route_of(scene.work, query)
    if route.planner == planner:
        return _Bar(planner, trade_off, route.duration, f"{route.duration:.2f}")
    return _Bar(
        planner, trade_off, 0, "searching…" if is_searching(scene.work, query) else "gave up"
    )
