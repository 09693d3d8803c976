"""The quarters of Γ×Γ in space, with their seams and the collisions."""

import numpy as np

from ...charts.eight.tori import SolidChart
from ..palette import region
from ..picture import Picture
from ..solids import draw_on, draw_solids

_FRACTIONS = np.linspace(0, 1, 73)


def draw(chart: SolidChart, grid: int) -> Picture:
    """Draw the chart's quarters, with their seams and the dashed line of collisions.

    A seam is where the sides of a quarter meet once it is rolled up. One robot is at the centre
    there, and the seam has that robot's colour.
    """
    solids, sides = chart.solids, np.array([[0.0], [1.0]])
    picture = draw_solids(solids, [f"{region(loops)}-pale" for loops in chart.quarters], grid)
    for (first, second), piece in zip(chart.quarters, solids.pieces, strict=True):
        along, around = (sides[: 1 + (rolled < 1)] for rolled in piece.sheet)
        draw_on(picture, solids, piece.at(_FRACTIONS, along), "square", 3, behind=0.22)
        draw_on(picture, solids, piece.at(around, _FRACTIONS), "triangle", 3, behind=0.22)
        if first == second:
            diagonal = piece.at(_FRACTIONS, _FRACTIONS)[None]
            draw_on(picture, solids, diagonal, "hazard", 2, "dashed", behind=0.2)
    return picture
