"""Putting a label beside its point, where it covers no other label or mark.

This is point-feature label placement, and we use the greedy method. Labels are placed one at a time
and never moved, so callers place the most important first. Each label has a list of candidate
positions in order of preference. It takes the first that is inside the frame and overlaps nothing,
or else the one that overlaps least. Labels and marks count as rectangles, and a label's width is
estimated from its number of characters. A line is avoided only if the caller gives its points.

With c candidates and b labels and marks already there, one label costs O(c·b).

In this example the place above the point is taken, so the second label goes to the upper right.

>>> picture = Picture()
>>> placer = Placer(Frame(0, 100, 0, 100, width=100), picture)
>>> [placer.name((50, 50), text, "ink", clear=20) for text in "ab"]
[True, True]
>>> [(round(label["x"]), round(label["y"])) for label in picture.shapes["labels"]]
[(50, 77), (69, 72)]

References:
    Wikipedia, "Automatic label placement", which describes the greedy method and slower ones that
        give better results.
"""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from ..tracks.arrays import Floats, Values
from .picture import Frame, Picture

Box = tuple[float, float, float, float]
"""A rectangle in pixels: the x and y of its middle, half its width and half its height."""

# Half a character's width and half a line's height, as fractions of the font size. They are
# generous, since text shrinks less than its picture does on a small screen.
_HALF_LETTER, _HALF_LINE = 0.34, 0.6
_FURTHEST = 85  # no part of a short label is more pixels than this from its point
_ANY_OVERLAP = 1e-9  # an optional label must cover fewer square pixels than this
_HEADINGS = ((0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (-1, 1), (1, -1), (-1, -1))


class Placer:
    """Adds labels to a picture, clear of the marks and labels in it and in those ``under`` it.

    A label that finds no room goes where it covers least. With ``optional``, it is left out.
    """

    def __init__(
        self, frame: Frame, picture: Picture, *under: Picture, optional: bool = False
    ) -> None:
        self.frame, self.picture, self.optional = frame, picture, optional
        self.boxes = [box for other in under for box in _kept_boxes(other, frame.pixel)]
        self.boxes += boxes_of(picture, frame.pixel)

    def keep_off(self, points: Floats, radius: float, anchors: Floats) -> None:
        """Keep labels ``radius`` pixels from the points, such as those that a marker will pass.

        To save time, this considers only points near the ``anchors``, beside which labels will go.
        """
        seen, anchors = (array.reshape(-1, 2) / self.frame.pixel for array in (points, anchors))
        is_near = (abs(seen[:, None] - anchors).max(axis=2) < _FURTHEST).any(axis=1)
        self.boxes += [(x, y, radius, radius) for x, y in seen[is_near].tolist()]

    def name(
        self,
        point: Sequence[float],
        text: str,
        color: str,
        clear: float,
        towards: Sequence[float] = (0, 1),
        size: float = 12,
        leeway: Sequence[float] = (0, 6, 13),
    ) -> bool:
        """Write a label beside a point, and return whether it was written.

        We try eight directions, beginning with the nearest to ``towards``. The label stands
        ``clear`` pixels from the point, plus each of the distances in ``leeway`` in turn.
        """
        pixel = self.frame.pixel
        x, y, (across, up) = point[0] / pixel, point[1] / pixel, half_size(text, size)
        headings = sorted(
            _HEADINGS,
            key=lambda h: -(h[0] * towards[0] + h[1] * towards[1]) / (1.41 if all(h) else 1),
        )
        middles = [
            (x + dx * (step + across), y + dy * (step + up))
            for more in leeway
            for dx, dy in headings
            for step in [(clear + more) * (0.75 if dx and dy else 1)]
        ]
        return self._write(middles, text, color, size, halo=True)

    def at_one_of(self, points: Values, text: str, color: str, size: float = 12) -> bool:
        """Write a label centred on the first of the points with room, and return if it did."""
        return self._write(
            np.divide(points, self.frame.pixel).tolist(), text, color, size, halo=False
        )

    def _write(
        self, middles: Sequence[Sequence[float]], text: str, color: str, size: float, halo: bool
    ) -> bool:
        """Write a label at the best of the ``middles``, in pixels.

        Return whether it was written.
        """
        pixel, (across, up) = self.frame.pixel, half_size(text, size)
        left, right, bottom, top = (side / pixel for side in self.frame[:4])
        xs, ys = zip(*middles, strict=True)
        x0, x1, y0, y1 = min(xs) - across, max(xs) + across, min(ys) - up, max(ys) + up
        near = [
            box
            for box in self.boxes
            if x0 - box[2] < box[0] < x1 + box[2] and y0 - box[3] < box[1] < y1 + box[3]
        ]
        best, least = None, _ANY_OVERLAP if self.optional else float("inf")
        for x, y in middles:
            box = x, y, across, up
            inside = left + across <= x <= right - across and bottom + up <= y <= top - up
            covered = 1e4 * (not inside)
            for other in near:
                if covered >= least:
                    break
                covered += overlap(box, other)
            if covered < least:
                best, least = box, covered
            if not least:
                break
        if best is None:
            return False
        self.boxes.append(best)
        self.picture.label((best[0] * pixel, best[1] * pixel), text, color, size, halo)
        return True


def half_size(text: str, size: float) -> tuple[float, float]:
    return _HALF_LETTER * size * len(text), _HALF_LINE * size


def overlap(first: Box, second: Box) -> float:
    """Return 0 if two boxes are apart, and otherwise a number that grows with their overlap."""
    across = first[2] + second[2] - abs(first[0] - second[0])
    up = first[3] + second[3] - abs(first[1] - second[1])
    return across * up if across > 0 and up > 0 else 0.0


def boxes_of(picture: Picture, pixel: float) -> list[Box]:
    """Return a box for each mark and label of a picture, given a pixel's size in chart units."""
    marks, labels = picture.shapes["marks"], picture.shapes["labels"]
    return [(m["x"] / pixel, m["y"] / pixel, 0.35 * m["size"], 0.35 * m["size"]) for m in marks] + [
        (s["x"] / pixel, s["y"] / pixel, *half_size(s["text"], s["size"])) for s in labels
    ]


_kept_boxes = lru_cache(maxsize=16)(boxes_of)
