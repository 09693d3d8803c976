"""Lighting the marks that a phrase of the text names, while the reader points at that phrase.

The text writes a phrase as ``[the pink line|#twin]``. After the # come one or more names, with
commas between them. A shape answers to its colour's role, to its text if it is a label, and to any
name that `named` has given it.
"""

from figure8.drawing.picture import Picture, Shape

from ..views.base import Layers

_KEYS = ("name", "text", "color", "fill", "edge")
_MARGIN = 12  # how much wider a glow is than its shape, in pixels
_ALPHA = 0.7


def named(name: str, picture: Picture) -> Picture:
    """Return a copy of a picture whose shapes all answer to ``name``."""
    copy = Picture()
    for kind, shapes in picture.shapes.items():
        copy.shapes[kind] = [shape | {"name": name} for shape in shapes]
    return copy


def with_glow(layers: Layers, term: str) -> Layers:
    """Return the layers with a glow on the shapes that ``term`` names, if it is a phrase."""
    if not term.startswith("#"):
        return layers
    names, glow = set(term[1:].split(",")), Picture()
    for layer in layers:
        for kind, shapes in layer.shapes.items():
            for shape in shapes:
                if names.intersection(map(shape.get, _KEYS)):
                    _add_glow(glow, kind, shape, layer is layers.ground)
    return layers._replace(hint=Picture().add(layers.hint, glow))


def _add_glow(glow: Picture, kind: str, shape: Shape, is_ground: bool) -> None:
    if kind in ("marks", "labels"):
        size = shape["size"] + _MARGIN
        glow.marks((shape["x"], shape["y"]), "circle", size, "glow", "clear", _ALPHA)
        return
    points = list(zip(shape["xs"], shape["ys"], strict=True))
    if kind == "lines":
        glow.lines(points, "glow", shape["width"] + _MARGIN, alpha=_ALPHA)
    elif is_ground:
        glow.areas(points, "glow", _ALPHA)
    else:  # a higher area would cover the glow, so it gets an outline
        glow.lines([*points, points[0]], "glow", _MARGIN / 2)
