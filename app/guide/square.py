"""Drawing the square that `nearness.py` defines, with the regions of `steady` on it."""

from figure8.drawing.palette import instruction_tones
from figure8.drawing.picture import Frame, Picture, box, closed

from ..model.query import memoised
from .attempts import ERROR
from .board import DOT
from .nearness import FAR, Nearness

FRAME = Frame(-0.125, 0.525, -0.085, 0.52, 450)
NUMBERS = (1, 2, 3)


@memoised
def draw_axes(limit: float | None) -> Picture:
    """Draw the axes, with a tick at ``limit``, the other robot's distance from the centre."""
    picture = Picture()
    picture.lines(closed(box(0, FAR)), "muted", 1)
    picture.label((-0.018, -0.02), "0")
    if limit is not None:
        picture.lines([[(limit, 0), (limit, -0.012)], [(0, limit), (-0.012, limit)]], "ink", 2)
        picture.label((min(max(limit, 0.08), 0.45), -0.026), "the other robot")
    picture.label((FAR / 2, -0.064), "the nearest start’s distance from the centre", "ink", 13)
    picture.label_column(
        (-0.068, FAR / 2), ("the", "nearest", "goal’s", "distance"), 0.028, "ink", 13
    )
    return picture


@memoised
def draw_calls(limit: float, apart: float) -> Picture:
    """Draw each point of the square in the colour of the number that is called there."""
    picture, near = Picture(), Nearness((0, 0), limit, apart)
    for number in NUMBERS:
        for polygon in near.called(number):
            picture.areas(polygon, instruction_tones(number)[0], 1)
    places = [(0.43, 0.43), (limit / 4, 0.43), (0.43, limit / 4), (limit / 4.5, limit / 4.5)]
    for place, numeral in zip(places, "1223", strict=True):
        picture.label(place, numeral, "ink", 22 if limit > 0.15 else 12)
    return picture


def draw_outline(near: Nearness, number: int) -> Picture:
    """Outline the region in which it is safe to call a rule."""
    picture = Picture()
    for polygon in near.region(number, ERROR):
        picture.lines(closed(polygon), instruction_tones(number)[1], 3)
    return picture


@memoised
def draw_covered(near: Nearness, last: int) -> Picture:
    """Draw the regions of rules 1 to ``last``. What they do not cover stays grey."""
    picture = Picture()
    picture.areas(box(0, FAR), "muted", 0.75)
    for number in NUMBERS[:last]:
        for polygon in near.region(number, ERROR):
            picture.areas(polygon, instruction_tones(number)[0], 1)
    for polygon in near.region(1, ERROR):  # redraw the strips' inner edges over later regions
        picture.lines(closed(polygon), "instruction1-deep", 1.2)
    return picture.add(draw_outline(near, last))


@memoised
def draw_jumps(near: Nearness, number: int) -> Picture:
    picture, limit = Picture(), near.limit
    picture.lines(near.jumps(number), "twin", 4)
    beyond = min(max(limit, 0.13), 0.37), min(limit + 0.022, 0.48)
    labels = {
        1: [((FAR / 2, 0.02), "it can jump on the edge")],
        2: [((max(0.6 * limit, 0.12), 0.6 * limit), "start and goal tie")],
        3: [((beyond[0] / 2 + 0.06, beyond[1]), "the other robot ties")],
    }[number]
    if number == 2 and limit < 0.4:
        labels.append((((limit + FAR) / 2, beyond[1]), "other robot ties"))
    for place, words in labels:
        picture.label(place, words, "twin", 13, halo=True)
    return picture


def draw_dot(near: Nearness, reach: float | None) -> Picture:
    picture = Picture()
    if reach:
        corners = closed(box(-reach, reach) + near.point)
        picture.lines(corners.clip(0, FAR), "ink", 1.3, "dashed")
    picture.styled_marks(near.point, DOT)
    return picture
