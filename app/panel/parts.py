"""The site's HTML, CSS and scripts, as text that a Panel component can carry to the browser."""

import json
import re
from functools import cache
from pathlib import Path
from typing import Any

from figure8.builder.source import STYLES, palette_css
from figure8.drawing.palette import DARK, LIGHT

from .articles import articles_html

_STATIC = Path(__file__).parents[2] / "static"
# Only the site has prerendered pictures to fill these slots, and a tab for the code editor.
_FOR_THE_SITE = re.compile(r'\{\{[\w-]+\}\}|<button data-show="code".*')
_IMPORT = re.compile(r'from "(\.[\w./]+)"')


@cache
def static_parts() -> dict[str, Any]:
    """The page's sources, and an id by which dashboards with the same scripts share them."""
    scripts = _scripts(_STATIC / "board/board.js")
    sheets = (_read(_STATIC / f"css/{name}.css") for name in (*STYLES, "board"))
    return {
        "id": f"figure8 {hash(json.dumps(scripts))}",
        "scripts": scripts,
        "html": _FOR_THE_SITE.sub("", _read(_STATIC / "app.html")),
        "guide": articles_html(),
        "css": _for_a_shadow_root(palette_css(LIGHT, DARK) + "".join(sheets)),
    }


def _read(file: Path) -> str:
    return file.read_text(encoding="utf-8")


def _scripts(first: Path) -> dict[str, str]:
    """The text of a script and of every script that it imports, by file name."""
    scripts: dict[str, str] = {}
    wanted = [first]
    while wanted:
        file = wanted.pop()
        if file.name not in scripts:
            scripts[file.name] = _read(file)
            wanted += [file.parent / path for path in _IMPORT.findall(scripts[file.name])]
    return scripts


def _for_a_shadow_root(css: str) -> str:
    """Rewrite the site's CSS to follow the dashboard's own width, font size and theme.

    On the site it follows those of the browser. Rules that begin with `html` are for the site
    alone, and match nothing inside a shadow root.
    """
    css = re.sub(r"@media screen and (\(m..-width)", r"@container board \1", css)
    css = re.sub(
        r"@media screen and \(prefers-color-scheme: ?dark\)", "@container dark (min-width: 0)", css
    )
    css = re.sub(r"([\d.]+)rem\b", lambda size: f"{14 * float(size[1]):g}px", css)
    css = re.sub(r"(?<=\d)vw\b", "cqw", css)
    return css.replace(":root", ".root").replace("100vh", "900px")
