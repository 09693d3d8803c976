"""Locates the site's source files, for both the builder and the Panel dashboard."""

from collections.abc import Mapping
from pathlib import Path

_PACKAGE = Path(__file__).parent.parent
SOURCE = _PACKAGE / "website" if (_PACKAGE / "website").is_dir() else _PACKAGE.parent
"""The folder with app/ and static/. It is inside an installed package, or a checkout's root."""

STYLES = (
    "base",
    "layout",
    "header",
    "pictures",
    "sidebar",
    "tracks",
    "bar",
    "article",
    "guide",
    "embed",
    "enlarge",
    "contrast",
    "print",
)
"""The style sheets in static/css that every page includes, in order."""


def palette_css(light: Mapping[str, str], dark: Mapping[str, str]) -> str:
    """The pictures' colours as CSS variables. A printed page always gets the light colours."""
    first, second = (
        "".join(f"--{role}:{color};" for role, color in p.items()) for p in (light, dark)
    )
    return f":root{{{first}}}@media screen and (prefers-color-scheme:dark){{:root{{{second}}}}}\n"
