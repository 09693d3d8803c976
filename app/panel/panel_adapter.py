"""The adapter for Panel. Every use of its private or undocumented names is in this file.

tests/app/test_panel_adapter.py names each one, and docs/building.md says how to upgrade.
"""

from typing import Any

from bokeh.document import Document
from bokeh.model import Model
from panel.custom import JSComponent
from panel.io import resources, state
from panel.viewable import Viewable

# In a cell's output, Panel draws into an empty element that has this attribute.
_ROOT_ATTRIBUTE = "data-root-id"


class Component(JSComponent):
    """A Panel component whose subclasses need not override or call any private method."""

    def send(self, data: Any) -> None:
        """Send data to every page that shows the component."""
        self._send_msg(data)

    def receive(self, data: Any) -> None:
        """Handle data that a page has sent."""

    def prepare_output(self, is_served: bool) -> None:
        """Get ready to be shown in a server's page, or else in a cell's output or a saved file."""

    def last_output_closed(self) -> None:
        """Let go of whatever only a page needs, since none shows the component now."""

    def fallback(self) -> tuple[str, str]:
        """The HTML that a cell shows until Panel has drawn, and a CSS selector that matches it."""
        raise NotImplementedError

    def _handle_msg(self, data: Any) -> None:
        self.receive(data)

    def _get_model(self, doc: Document, *args: Any, **kwargs: Any) -> Any:
        """Panel calls this once for each new output, and has no public hook for that moment."""
        self.prepare_output(is_served=bool(doc.session_context))
        return super()._get_model(doc, *args, **kwargs)

    def _cleanup(self, root: Model | None = None) -> None:
        super()._cleanup(root)
        if not self._models:
            self.last_output_closed()

    def _repr_mimebundle_(self, include: Any = None, exclude: Any = None) -> Any:
        """Add the fallback to a cell's output, which is blank where Panel's scripts do not run."""
        bundle = super()._repr_mimebundle_(include, exclude)  # type: ignore[no-untyped-call]
        if bundle and _ROOT_ATTRIBUTE in bundle[0].get("text/html", ""):
            html, selector = self.fallback()
            hide = f"div:has(> [{_ROOT_ATTRIBUTE}] > *) ~ {selector} {{ display: none; }}"
            bundle[0]["text/html"] += f"<style>{hide}</style>{html}"
        return bundle


def release(layout: Viewable, root: Model) -> None:
    """Undo `layout.get_root`. Panel would otherwise keep the layout and its document for ever."""
    layout._cleanup(root)
    state._views.pop(root.ref["id"], None)


def jupyter_endpoint_available() -> bool:
    """Whether the Jupyter server can supply Panel's scripts to the browser.

    Panel's function for this is undocumented. If a version lacks it, the answer is no, and the
    scripts are then inlined, which works everywhere.
    """
    return getattr(resources, "jupyter_endpoint_available", lambda: False)()
