"""The data that a page needs before its first message, on the site and in a dashboard alike."""

from typing import Any

from figure8.drawing import palette

from ..guide import REPLACED, STAGES
from .plots import plot_document


def page_setup() -> dict[str, Any]:
    """The empty figures, the light and dark colours, and the names of the guide's sections."""
    return {
        "figures": plot_document(),
        "palette": {"light": palette.LIGHT, "dark": palette.DARK},
        "sections": list(STAGES),
        "replaced": REPLACED,
    }
