"""The site's sources, as both the builder and the Panel dashboard find them."""

from collections.abc import Mapping
from pathlib import Path

_PACKAGE = Path(__file__).parent.parent
SOURCE = _PACKAGE / "website" if (_PACKAGE / "website").is_dir() else _PACKAGE.parent
"""It holds app/ and static/: inside the package once installed, or beside it in a checkout."""

STYLES = (
    "base",
    "parts",
    "layout",
    "tracks",
    "timetable",
    "phone",
    "embed",
    "enlarge",
    "contrast",
    "print",
)
"""The sheets in static/css that every page has, in order."""


def palette_css(light: Mapping[str, str], dark: Mapping[str, str]) -> str:
    """The pictures' colours as variables. Print always has the light ones."""
    first, second = (
        "".join(f"--{role}:{color};" for role, color in p.items()) for p in (light, dark)
    )
    return f":root{{{first}}}@media screen and (prefers-color-scheme:dark){{:root{{{second}}}}}\n"
