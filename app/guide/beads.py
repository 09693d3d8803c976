"""Drawing a line-up as beads on a string, and an instruction's number as a badge."""

import numpy as np

from figure8.charts.base import Point
from figure8.drawing.palette import instruction_color
from figure8.drawing.picture import Picture
from figure8.drawing.robots import NOW, robot_style

from .lineups import LineUp
from .phrases import named

_SLOT, _SPACING, _UNDER = 30, 20, 26  # in pixels


def draw_string(lineup: LineUp, middle: Point, width: float, pixel: float) -> Picture:
    """Draw the edges in a row as pieces of string, with a slot for the junction between two.

    That is how the figure eight and the dumbbell lie, from left to right.
    """
    (x, y), junctions = middle, len(lineup.vertices)
    length = (width - junctions * _SLOT * pixel) / (junctions + 1)
    places = x + (np.arange(2 * junctions + 1) - junctions) * (length + _SLOT * pixel) / 2
    string, slots, rest = Picture(), Picture(), Picture()
    for index, place in enumerate(places.tolist()):
        number, is_junction = divmod(index, 2)
        robots = (lineup.vertices if is_junction else lineup.edges)[number]
        if is_junction:
            slots.marks((place, y), "circle", _SLOT - 4, "clear", "muted")
            words = "centre" if junctions == 1 else "junction"
        else:
            string.lines([(place - length / 2, y), (place + length / 2, y)], "muted", 1.5)
            string.arrow((place + length / 2, y), (1, 0), 4 * pixel, "muted", 1.5)
            words = "ABC"[number]
        rest.label((place, y - _UNDER * pixel), words, size=12)
        for rank, robot in enumerate(robots):
            along = (rank - (len(robots) - 1) / 2) * _SPACING * pixel
            rest.styled_marks((place + along, y), robot_style(NOW, robot, 0.72))
    return named("strings", string).add(named("slots", slots), rest)


def draw_badge(number: int, point: Point, is_on: bool = True) -> Picture:
    """Draw an instruction's number in its colour, or faintly if it is not the one in use."""
    picture = Picture()
    fill, edge = (instruction_color(number), "ink") if is_on else ("paper", "rail")
    picture.marks(point, "square", 32, fill, edge)
    picture.label(
        point, str(number), "muted" if not is_on else "paper" if number > 1 else "ink", 19
    )
    return named("badges", picture)
