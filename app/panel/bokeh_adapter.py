"""The adapter for Bokeh's Python side. static/js/bokeh.js is the one for BokehJS.

tests/app/test_panel_adapter.py names what it relies on.
"""

from collections.abc import Sequence
from typing import Any

from bokeh.core.serialization import Serializer
from bokeh.document import Document
from bokeh.document.events import DocumentPatchedEvent


def document_json(document: Document) -> dict[str, Any]:
    """A document as JSON data, without the definitions of custom models.

    Bokeh puts a definition of every data model that has been imported under the key "defs". Those
    are Panel's. Our documents use none of them, and the first screen lacks Panel's JavaScript.
    """
    exported = dict(document.to_json(deferred=False))
    exported.pop("defs", None)
    return exported


def patch_json(document: Document, events: Sequence[DocumentPatchedEvent]) -> dict[str, Any]:
    """A document's changes as JSON data, for `apply_json_patch` in a page.

    Bokeh's own function for this puts arrays into separate buffers, which our messages lack.
    """
    serializer = Serializer(references=document.models.synced_references, deferred=False)
    patch = {"events": serializer.encode(list(events))}
    document.models.flush_synced(lambda model: not serializer.has_ref(model))
    return patch
