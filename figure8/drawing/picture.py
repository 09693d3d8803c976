"""A picture as lists of shapes. Places are in chart units; sizes and widths are in pixels."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ..tracks.arrays import Bools, Floats, Values

Shape = dict[str, Any]
Pair = Any  # two numbers

DIGITS = 4
DASHES = {"solid": [], "dotted": [2, 4], "dashed": [8, 5]}


class Frame(NamedTuple):
    """The part of the plane on show, and its width in pixels at which sizes are as given."""

    left: float
    right: float
    bottom: float
    top: float
    width: int

    @property
    def pixel(self) -> float:
        """The size of a pixel in chart units."""
        return (self.right - self.left) / self.width

    @property
    def height(self) -> int:
        return round((self.top - self.bottom) / self.pixel)

    def holds(self, points: Floats) -> Bools:
        """Which points are inside it."""
        return ((points >= (self.left, self.bottom)) & (points <= (self.right, self.top))).all(-1)


class Picture:
    """Shapes by kind. The kinds are painted in the order of `KINDS`."""

    KINDS = ("images", "areas", "lines", "marks", "labels")

    def __init__(self) -> None:
        self.shapes: dict[str, list[Shape]] = {kind: [] for kind in self.KINDS}

    def add(self, *others: "Picture") -> "Picture":
        """Put the shapes of other pictures on top."""
        for other in others:
            for kind, shapes in other.shapes.items():
                self.shapes[kind] += shapes
        return self

    def moved(self, scale: float, origin: Pair) -> "Picture":
        """A copy with its places scaled and then shifted, to be an inset. It has no images."""
        copy = Picture()
        for kind in self.KINDS[1:]:
            for shape in self.shapes[kind]:
                keys = ("xs", "ys") if "xs" in shape else ("x", "y")
                places = np.transpose([shape[key] for key in keys]) * scale + origin
                copy.shapes[kind].append(
                    shape | dict(zip(keys, places.T.round(DIGITS).tolist(), strict=True))
                )
        return copy

    def image(
        self,
        rgba: "np.typing.NDArray[np.uint8]",
        width: float,
        height: float,
        corner: Pair = (0, 0),
    ) -> None:
        """Pixels, bottom row first, stretched over a box with a given bottom left corner."""
        rows, columns, _ = rgba.shape
        self.shapes["images"].append(
            {"rgba": rgba.tobytes(), "rows": rows, "columns": columns}
            | {"x": corner[0], "y": corner[1], "dw": width, "dh": height}
        )

    def areas(self, polygons: Values, color: str, alpha: "Floats | float") -> None:
        """Filled polygons, shape (count, corners, 2), with one opacity or one each."""
        outlines = _coordinates(polygons)
        alphas = (np.zeros(len(outlines)) + alpha).round(3).tolist()
        self.shapes["areas"] += [
            {"xs": xs, "ys": ys, "color": color, "alpha": opacity}
            for (xs, ys), opacity in zip(outlines, alphas, strict=True)
        ]

    def lines(
        self, lines: Values, color: str, width: float, dash: str = "solid", alpha: float = 1.0
    ) -> None:
        """One line (points, 2), or several (count, points, 2)."""
        style = {"color": color, "width": width, "dash": DASHES[dash], "alpha": alpha}
        self.shapes["lines"] += [{"xs": xs, "ys": ys, **style} for xs, ys in _coordinates(lines)]

    def arrow(self, tip: Pair, heading: Pair, length: float, color: str, width: float) -> None:
        """An open arrowhead, ``length`` in chart units."""
        size = length / (math.hypot(*heading) or 1)
        (u, v), x, y = map(float, tip), float(heading[0] * size), float(heading[1] * size)
        xs, ys = [u - x - 0.7 * y, u, u - x + 0.7 * y], [v - y + 0.7 * x, v, v - y - 0.7 * x]
        style = {"color": color, "width": width, "dash": DASHES["solid"], "alpha": 1.0}
        self.shapes["lines"].append(
            {"xs": [round(n, DIGITS) for n in xs], "ys": [round(n, DIGITS) for n in ys], **style}
        )

    def marks(
        self, points: Values, shape: str, size: float, fill: str, edge: str, alpha: float = 1.0
    ) -> None:
        """A mark at each point. ``shape`` is Bokeh's name for it; `svg.py` has those in use."""
        self.styled_marks(points, mark_style(shape, size, fill, edge, alpha))

    def styled_marks(self, points: Values, style: Shape) -> None:
        places = np.asarray(points, dtype=float).reshape(-1, 2).round(DIGITS).tolist()
        self.shapes["marks"] += [{"x": x, "y": y, **style} for x, y in places]

    def label(
        self, point: Pair, text: str, color: str = "muted", size: float = 12, halo: bool = False
    ) -> None:
        """Text centred on a point. A halo keeps it legible over lines."""
        x, y = round(float(point[0]), DIGITS), round(float(point[1]), DIGITS)
        self.shapes["labels"].append(
            {"x": x, "y": y, "text": text, "color": color, "size": size, "halo": 0.85 * halo}
        )

    def label_column(
        self, middle: Pair, rows: Sequence[str], spacing: float, color: str, size: float
    ) -> None:
        """Words one under another, for an upright axis. ``spacing`` is in chart units."""
        for row, words in enumerate(rows):
            up = spacing * ((len(rows) - 1) / 2 - row)
            self.label((middle[0], middle[1] + up), words, color, size)


def box(low: Values, high: Values) -> Floats:
    """The corners of an upright rectangle, from two opposite ones. One number serves as x and y."""
    return np.where([(0, 0), (1, 0), (1, 1), (0, 1)], high, low).astype(float)


def closed(polygon: Floats) -> Floats:
    """A polygon's outline, as a line."""
    return np.concatenate([polygon, polygon[:1]])


def mark_style(
    shape: str, size: float, fill: str, edge: str, alpha: float = 1.0, width: float = 1.5
) -> Shape:
    return {
        "shape": shape,
        "size": round(size, 1),
        "fill": fill,
        "edge": edge,
        "alpha": alpha,
        "width": width,
    }


def _coordinates(lines: Values) -> list[list[list[float]]]:
    points = np.asarray(lines, dtype=float)
    if not points.size:
        return []
    return points.reshape(-1, *points.shape[-2:]).swapaxes(1, 2).round(DIGITS).tolist()
