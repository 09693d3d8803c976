"""The site's page as a Panel component, with the same HTML, CSS and scripts in a shadow root."""

from collections.abc import Callable
from string import digits
from typing import Any

import param
from panel.viewable import Layoutable

from figure8.route import Route

from ..model.query import Query
from ..session import encode
from .line import Answer, Line, Packet
from .panel_adapter import Component
from .parts import static_parts
from .setup import page_setup
from .still import still_html

_LAYOUT = [name for name in Layoutable.param if name != "name"]
_FILLS_HEIGHT = ("stretch_height", "stretch_both", "scale_height", "scale_both")
_LEAST_HEIGHT = 320  # In pixels. It is needed because a notebook's cell has no height to fill.


class Frontend(Component):
    """The visible part of a dashboard. static/board/board.js is its counterpart in the browser."""

    parts = param.String(doc="What static/board/board.js needs to make the page, as JSON.")
    still = param.String(doc="The HTML to show until Python answers, which may be never.")

    # The other scripts arrive as text in `parts`, so that the host does not have to serve them.
    _esm = """
    const IMPORT = /from "\\.[\\w./]*\\/([\\w.]+)"/g;
    const lives = new WeakMap();
    export async function render({ model, el }) {
      // Panel may render a view again without removing it, or remove it before it has a page.
      const life = new AbortController();
      lives.get(model)?.abort();
      lives.set(model, life);
      model.on("remove", () => life.abort());

      el.innerHTML = model.still;
      const parts = JSON.parse(model.parts);
      const urls = (globalThis[Symbol.for(parts.id)] ??= {});
      const link = (name) => (urls[name] ??= URL.createObjectURL(new Blob(
        [parts.scripts[name].replace(IMPORT, (_, other) => `from "${link(other)}"`)],
        { type: "text/javascript" },
      )));
      const { mount } = await import(link("board.js"));
      if (!life.signal.aborted) mount(el, model, parts, life.signal);
    }
    """

    def __init__(
        self,
        dashboard: Layoutable,
        answer: Answer,
        shown: Callable[[], tuple[Query, Route]],
        on_hidden: Callable[[], None],
    ) -> None:
        parts = encode(static_parts() | {"setup": page_setup()})
        self._given = _layout_of(dashboard)
        given = {name: value for name, value in self._given.items() if value is not None}
        super().__init__(parts=parts, **given)  # type: ignore[no-untyped-call]
        self._line, self._shown = Line(answer, self.send), shown
        self._on_hidden = on_hidden
        dashboard.param.watch(lambda *_: self._follow(dashboard), _LAYOUT)

    def announce_change(self) -> None:
        """Tell every page that Python has changed the scene, so that each asks for an update."""
        self.send({})

    def receive(self, data: Packet) -> None:
        """Answer a page. The other pages see the reply too, and then ask for their own updates."""
        self._line.receive(data)

    def prepare_output(self, is_served: bool) -> None:
        """Draw the static preview for each new output or file. At every change it would be slow."""
        with param.discard_events(self):
            self.still = "" if is_served else still_html(*self._shown())

    def last_output_closed(self) -> None:
        self._on_hidden()

    def fallback(self) -> tuple[str, str]:
        return self.still, ".figure8-still"

    def _follow(self, dashboard: Layoutable) -> None:
        """Copy only the layout parameters that changed, since a template may have set the rest."""
        before, self._given = self._given, _layout_of(dashboard)
        self.param.update({name: new for name, new in self._given.items() if new != before[name]})


def _layout_of(dashboard: Layoutable) -> dict[str, Any]:
    """The layout parameters for a dashboard's component.

    A dashboard has no natural width, so it fills the available width unless it is given one.
    """
    layout = {name: getattr(dashboard, name) for name in _LAYOUT}
    if not (dashboard.sizing_mode or dashboard.width) and dashboard.width_policy == "auto":
        layout["sizing_mode"] = (
            "stretch_both" if dashboard.height_policy == "max" else "stretch_width"
        )
    if (
        str(dashboard.name).rstrip(digits) != type(dashboard).__name__
    ):  # Param did not generate this name.
        layout["name"] = dashboard.name
    if layout["sizing_mode"] in _FILLS_HEIGHT and not (
        dashboard.min_height or dashboard.max_height
    ):
        layout["min_height"] = _LEAST_HEIGHT
    return layout
