"""The chain of six circles, with its vertices and positive direction."""

from functools import lru_cache

from ...charts.eight.ring import Ring
from ...eight import chain
from ..picture import Frame, Picture
from .circles import draw_spine, draw_vertices

FRAME = Frame(-1.85, 1.85, -1.6, 1.6, 300)
TITLE = "The spine as a chain of six circles"


@lru_cache(maxsize=8)
def backdrop(chart: Ring, frame: Frame = FRAME, lettered: bool = True) -> Picture:
    """Draw the chain, perhaps with each circle's letter and an arrow for its direction."""
    picture = draw_spine(chart, 8 if frame.width > 200 else 5).add(draw_vertices(chart))
    for number, name in enumerate(chain.NAMES if lettered else ()):
        before, tip = chart.at(number, [0.76, 0.77])
        picture.arrow(tip, tip - before, 4 * frame.pixel, "muted", 1.3)
        picture.label(chart.middle(number), name, "muted", 12)
    return picture
