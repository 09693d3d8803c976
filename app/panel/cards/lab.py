"""The lab's card: one of three charts, above the settings of the measured trips."""

from typing import Any

import panel as pn
import param

from ...lab import measuring
from ...lab.watching import has_crashed
from ...model.scene import Scene
from ...output.chart_readout import crashes_caption, durations_caption
from .comparison import ComparisonCard, styled
from .crashes import CrashChart
from .durations import DurationChart


class LabCard(ComparisonCard):
    chart: Any = param.Selector()
    series: Any = param.Selector(label="Planner")
    plotted: Any = param.ListSelector(label="Planners to measure")
    error: Any = param.Selector(label="Sensor error")
    trips: Any = param.Selector()
    progress = param.Integer(0, doc="The percentage of the trips that have been measured.")
    has_crashed = param.Boolean(doc="Whether any trip of the chosen series has crashed.")

    def __init__(self, scene: Scene) -> None:
        super().__init__(scene)
        self._crashes = CrashChart(self._watch_one_of)
        self._durations = DurationChart(lambda number: self.use("watch", number))

    def __panel__(self) -> pn.Column:
        widgets, parameters = pn.widgets, self.param

        def with_chart(name: str) -> Any:
            return pn.bind(lambda chart: chart == name, parameters.chart)

        selects = (
            widgets.Select.from_param(parameters[name], **styled("select"))
            for name in ("series", "error", "trips")
        )
        return pn.Column(
            widgets.RadioBoxGroup.from_param(parameters.chart, inline=True, **styled("switch")),
            pn.Row(self._crashes.pane(), **styled("chart", visible=with_chart("crashes"))),
            pn.Row(self._durations.pane(), **styled("chart", visible=with_chart("durations"))),
            self._planners(visible=with_chart("query")),
            widgets.CheckBoxGroup.from_param(
                parameters.plotted, inline=True, visible=with_chart("crashes"), **styled("ticks")
            ),
            self._caption(),
            pn.indicators.Progress(value=parameters.progress, **styled("progress")),
            pn.Row(*selects, **styled("row", "settings")),
            pn.Row(self._clearance(), self._buttons(), **styled("row", "settings")),
            **styled("whole", "lab"),
        )

    @property
    def follows_drags(self) -> bool:
        return self.chart == "query"

    def is_visible(self, scene: Scene) -> bool:
        return scene.view == "lab"

    def draw(self, scene: Scene) -> None:
        if self.chart == "query":
            super().draw(scene)
        elif self.chart == "durations":
            rows = measuring.rows_of(scene)
            self._durations.show(scene, rows, self.theme)
            self.caption = durations_caption(scene, rows)
        else:
            self._crashes.show(scene, self.theme)
            self.caption = crashes_caption(scene)
        self.progress, self.has_crashed = int(100 * measuring.measure(scene)), has_crashed(scene)

    def _buttons(self) -> pn.Row:
        label = pn.bind(
            lambda has: "Play a crash" if has else "Play a trip", self.param.has_crashed
        )
        play = pn.widgets.Button(
            label=label, on_click=lambda _: self.use("watch_next", "crashed"), **styled("button")
        )
        # The page saves files, as it does for Share. static/js/share.js knows this button's class.
        save = pn.widgets.Button(label="Save CSV", **styled("button", "save-trips"))
        return pn.Row(play, save, **styled("row", "buttons"))

    def _watch_one_of(self, series: str, error: float, outcome: str) -> None:
        for gesture in (("error", error), ("series", series), ("watch_next", outcome)):
            self.use(*gesture)
