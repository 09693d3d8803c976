"""Drawing the figure eight's flat picture: its regions, axes, collisions and glued edges.

`charts/eight/flat.py` explains the picture. A *glued edge* is a line on which one robot is at the
centre. It appears in several places, which all get the same letter.
"""

from collections.abc import Sequence
from itertools import product

import numpy as np

from ...charts.base import leg_ends
from ...charts.eight.flat import CELLS, Flat
from ...eight import chain
from ...eight.retraction import traces
from ...eight.track import LOOPS
from ...tracks.arrays import Floats
from ..axes import Axes
from ..labels import Placer
from ..palette import region
from ..picture import Frame, Picture
from ..robots import FIRST_TWO, Pair
from .circles import draw_spine, draw_vertices

FRAME = Frame(-0.52, 4.1, -0.66, 2.32, 720)
BARE = Frame(-0.2, 4.2, -0.3, 2.3, 820)  # without room for the axes
AXES = Axes(LOOPS * 2, LOOPS, 0.16)
TITLE = "The configuration space as a parallelogram"

GLUED = dict(zip("abcd", product((0, 1), (0, 1)), strict=True))
"""For each glued edge's letter: which robot is at the centre, and which loop the other is on."""

# The turns at which a circle's letter is written, by which robots move along that circle. Where
# both move, the circle is drawn in two pieces, and each gets the letter.
_NAME_TURNS = {(1, 0): (0.66,), (1, 1): (0.18, 0.68), (0, 1): (0.16,)}


def draw_regions(chart: Flat) -> Picture:
    picture = Picture()
    for loops, corners in CELLS:
        picture.areas(chart.piece(corners), region(loops), 0.17)
    return picture


def draw_outline(chart: Flat, frame: Frame, lettered: bool = True) -> Picture:
    """Draw the glued edges with their letters, and the collisions on the diagonal and corners."""
    picture = Picture()
    for letter, edge in GLUED.items():
        copies = chart.glued_edges(*edge)
        picture.lines(copies, "muted", 1)
        for begin, end in copies if lettered else ():
            tip = begin + 0.76 * (end - begin)
            picture.arrow(tip, end - begin, 5 * frame.pixel, "muted", 1.3)
            beside = (end - begin)[::-1] * (1, 1 if tip[1] else -1) * 11 * frame.pixel
            picture.label(tip + beside, letter, size=11)
    for shift in {0, 2 * chart.slide}:
        picture.lines([(shift, 0), (shift + 2, 2)], "hazard", 1.4, "dashed")
    corners = {(x, y) for _, cell in CELLS for x, y in chart.piece(cell).tolist()}
    picture.marks(sorted(corners), "x", 8, "hazard", "hazard")
    return picture


def draw_names(chart: Flat) -> Picture:
    """Draw each circle's letter on the line that shows that circle."""
    picture = Picture()
    for circle in range(chain.COUNT):
        for turn in _NAME_TURNS[chain.CIRCLES[circle].moving]:
            point = chart.place(chain.from_chain(circle, turn))
            picture.marks(point, "circle", 14, f"circle{circle}", f"circle{circle}")
            picture.label(point, chain.NAMES[circle], "ink", 10)
    return picture


def draw_captions(frame: Frame, pair: Pair = FIRST_TWO, with_spine: bool = True) -> Picture:
    """Draw the axes, and the words that name the collisions and perhaps the spine."""
    picture, pixel = AXES.draw(frame, pair), frame.pixel
    placer = Placer(frame, picture, optional=True)
    # The words are to the left of the dashed side, and clear of the robot on the axis.
    if 88 * pixel < 1.2 and placer.at_one_of([(1.2 - 52 * pixel, 1.27)], "collisions", "hazard"):
        picture.lines([(1.2 - 18 * pixel, 1.27), (1.24, 1.27)], "hazard", 1)
    top = min(2 + 26 * pixel, frame.top - 8 * pixel)
    for words in ("the coloured lines are the spine Z", "the spine Z") * with_spine:
        if top > 2 + 14 * pixel and placer.at_one_of([(3, top)], words, "ink"):
            leaders = [[(3 + k * 0.4, top - 9 * pixel), (3 + k * 0.47, 2.04)] for k in (-1, 1)]
            picture.lines(leaders, "muted", 1)
            break
    return picture


def glued_letter(point: Sequence[float], tolerance: float = 1e-6) -> str:
    """Return the letter of the glued edge within ``tolerance`` of a point or a state, if any."""
    misses = [abs(u - round(u)) for u in point]
    robot = int(misses[1] < misses[0])
    edge = robot, int(point[1 - robot] % 2)
    return next(k for k in GLUED if GLUED[k] == edge) if misses[robot] <= tolerance else ""


def trace_lines(chart: Flat, spine_states: Floats) -> Floats:
    """The traces that end at the given spine states, in all their copies."""
    ends = leg_ends([leg for state in spine_states for leg in traces(state)])
    return np.concatenate([chart.shape_copies(line) for line in ends])


def draw_traces(chart: Flat) -> Picture:
    picture = Picture()
    circles, turns = np.mgrid[: chain.COUNT, 0:1:0.0625].reshape(2, -1)
    picture.lines(trace_lines(chart, chain.from_chain(circles, turns)), "ink", 0.8, alpha=0.3)
    return picture


def backdrop(frame: Frame, lettered: bool = True) -> Picture:
    """Draw the parallelogram's outline and the spine, perhaps with their letters."""
    chart = Flat()
    picture = draw_outline(chart, frame, lettered)
    picture.add(draw_spine(chart, min(frame.width / 80, 8)), draw_vertices(chart))
    return picture.add(draw_names(chart)) if lettered else picture
