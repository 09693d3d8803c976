"""Renders what the page shows before Python has loaded. The build runs this under Pyodide."""

import re
from typing import Any

from figure8.drawing import palette
from figure8.drawing.picture import Picture
from figure8.drawing.svg import to_svg

from .glossary import marked
from .guide import STAGES, views_of
from .output.render import render
from .output.stills import still
from .panel.articles import articles_html
from .panel.setup import page_setup
from .session import Session, encode

_THEMED = {role: f"var(--{role})" for role in palette.LIGHT}


def prerender() -> str:
    """JSON with the page's set-up, the opening example, an SVG of each view, and the guide."""
    example = render(Session().scene)
    posters = {name: _poster(plot) for name, plot in example["plots"].items()}
    guide = articles_html(figure_of)
    return encode(page_setup() | {"example": example, "posters": posters, "guide": guide})


def figure_of(section: str) -> str:
    """A still of each picture of a section of the guide, with their caption, as HTML."""
    session, stage = Session(), STAGES[section]
    reply = session.reply({"kind": "show", "view": section})
    while "progress" in reply:
        reply = session.reply({"kind": "work"})
    scene = stage.at(session.scene, stage.still_at)
    stills = (still(scene, plot, stage.still_at, _THEMED)[0] for plot in views_of(scene))
    caption = re.sub("</?dfn[^>]*>", "", marked(stage.caption(scene)))
    return f"<figure>{''.join(map(_as_image, stills))}<figcaption>{caption}</figcaption></figure>"


def _poster(plot: dict[str, Any]) -> str:
    """A view as SVG in the page's theme colours. It is shown until Bokeh has drawn the view."""
    picture = Picture().add(*plot["layers"].values())
    return _as_image(to_svg(picture, plot["frame"], plot["title"], _THEMED))


def _as_image(svg: str) -> str:
    return svg.replace("<svg ", '<svg role="img" ', 1)
