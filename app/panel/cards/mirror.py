"""A card's Bokeh document, and the patches that keep a page's copy of it in step."""

from typing import Any

from bokeh import models
from bokeh.document import Document
from bokeh.document.events import DocumentChangedEvent, DocumentPatchedEvent
from bokeh.models.widgets.widget import Widget

from ..bokeh_adapter import document_json, patch_json
from ..panel_adapter import release
from .card import Card
from .styles import STYLES


class Mirror:
    def __init__(self, card: Card) -> None:
        self.card, self._document, self._is_sent = card, Document(), False
        self._events: list[DocumentPatchedEvent] = []
        self._layout = card.__panel__()
        self._root = self._layout.get_root(self._document)
        sheet = models.InlineStyleSheet(css=STYLES)
        for model in self._root.references():
            # Only what a user does to a widget comes back. Sizes and hovers stay in the page.
            model.syncable = isinstance(model, Widget)
            # Panel's own style sheets are on another host, and ours replaces them.
            if isinstance(model, models.LayoutDOM) and not isinstance(model, models.Plot):
                model.stylesheets = [sheet]
        self._document.add_root(self._root)
        self._document.on_change(self._note)

    def receive(self, patch: Any) -> bool:
        """Apply any patch from the page, so that Panel runs the widgets' callbacks.

        The result is False if the patch does not fit. A user may pick an option just as Python is
        removing it. The page's copy is then out of step, and must be replaced.
        """
        try:
            if patch:
                self._document.apply_json_patch(patch, setter=self)  # type: ignore[arg-type]
        except (LookupError, ValueError):
            return False
        return True

    def take_changes(self) -> dict[str, Any]:
        """Return the whole "document" the first time, and later a "patch" if anything changed."""
        events, self._events = self._events, []
        if not self._is_sent:
            self._is_sent = True
            return {"document": document_json(self._document)}
        return {"patch": patch_json(self._document, events)} if events else {}

    def close(self) -> None:
        release(self._layout, self._root)

    def _note(self, event: DocumentChangedEvent) -> None:
        """Keep a change for the page, unless it came from there."""
        if isinstance(event, DocumentPatchedEvent) and event.setter is not self:  # type: ignore[comparison-overlap]
            self._events.append(event)
