"""Compare planners: the choice of planner and clearance, with each planner's duration."""

from operator import itemgetter
from typing import Any

import panel as pn
import param

from ...glossary import marked
from ...model.scene import Scene
from ...output.chart_readout import query_caption
from .bars import Bars
from .card import Card


def styled(*classes: str, **options: Any) -> dict[str, Any]:
    """Return the arguments for a Panel object that `styles.py` sizes and spaces by its classes."""
    sizing = "stretch_both" if classes[0] in ("whole", "chart", "bars") else "stretch_width"
    return {"css_classes": list(classes), "margin": 0, "sizing_mode": sizing} | options


class ComparisonCard(Card):
    planner: Any = param.Selector()
    clearance = param.Number(0.1)
    clearance_span: Any = param.Tuple((0, 1, 0.1))
    caption = param.String(doc="The words under the chart, as HTML.")

    def __init__(self, scene: Scene) -> None:
        super().__init__(scene)
        self._bars = Bars(lambda planner: self.use("planner", planner))

    def __panel__(self) -> pn.Column:
        return pn.Column(self._planners(), self._clearance(), self._caption(), **styled("whole"))

    def is_visible(self, scene: Scene) -> bool:
        return scene.form.compare and scene.view == "plan"

    def draw(self, scene: Scene) -> None:
        self._bars.show(scene, self.theme)
        self.caption = query_caption(scene)

    def _planners(self, **options: Any) -> pn.Row:
        """Return the planners' radio buttons, each level with its bar."""
        radio = pn.widgets.RadioBoxGroup.from_param(self.param.planner, **styled("planners"))
        return pn.Row(radio, self._bars.pane(), **styled("bars", **options))

    def _clearance(self) -> pn.Row:
        words = pn.bind(
            lambda value: marked(f"[Clearance] <b>{value:.3g}</b>"), self.param.clearance
        )
        start, end, step = (pn.bind(itemgetter(k), self.param.clearance_span) for k in range(3))
        slider = pn.widgets.FloatSlider.from_param(
            self.param.clearance,
            start=start,
            end=end,
            step=step,
            tooltips=False,
            **styled("slider"),
        )
        return pn.Row(pn.pane.HTML(words, **styled("slider-label")), slider, **styled("row"))

    def _caption(self) -> pn.pane.HTML:
        return pn.pane.HTML(self.param.caption, **styled("caption"))
