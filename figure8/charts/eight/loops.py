"""The figure eight's track chart: two loops that meet at the origin, with A on the left.

Each loop leaves the centre in a straight line, goes three quarters of the way round a circle, and
comes straight back. The four straight parts stand at right angles, so robots on different loops
look as far apart as they can near the centre. Equal distances along the track look equal.

The chart places one position at a time, so a state shows as one point for each robot.
"""

import math

import numpy as np

from ...eight import track
from ...errors import PositionError
from ...tracks.arrays import Floats, Values
from ..base import Point

RADIUS = 2 / (1 + math.sqrt(2))
"""The radius of a loop's round part, and the length of a straight part. The poles are at ±2."""

MIDDLE = 2 - RADIUS
"""The distance from the centre to the middle of a loop's round part."""

SCALE = RADIUS * (2 + 1.5 * math.pi)
"""The length of a loop in the picture."""

_SWEEP = 1.5 * math.pi  # the angle of the round part
_FIRST = math.pi / 4  # the angle at which that part begins, on loop A


def place(u: Values, inset: "Floats | float" = 0.0) -> Floats:
    """The point for each position, moved ``inset`` towards the inside of its loop."""
    loop, turn = track.split(u)
    along = turn * (SCALE / RADIUS) - 1  # in radii, from where the round part begins
    angle = np.clip(along, 0, _SWEEP)
    # A straight part lies along the circle's tangent, which is the imaginary direction here.
    on_a = np.exp(1j * (_FIRST + angle)) * (RADIUS - inset + 1j * RADIUS * (along - angle)) - MIDDLE
    points = on_a * (1 - 2 * loop)
    return np.stack([points.real, points.imag], axis=-1)


def locate(point: Point, tolerance: float) -> float:
    """The position nearest to a point. Raises PositionError if it is beyond ``tolerance``."""
    loop = int(point[0] > 0)
    seen = complex(*point) * (1 - 2 * loop) + MIDDLE  # as if on loop A, from its circle's middle
    angle = min(max(math.atan2(seen.imag, seen.real) % math.tau - _FIRST, 0), _SWEEP)
    # In these axes, the real part goes outwards and the imaginary part along the tangent.
    local = seen / np.exp(1j * (_FIRST + angle))
    straight = min(max(local.imag, -RADIUS), RADIUS)
    if abs(local - complex(RADIUS, straight)) > tolerance:
        raise PositionError("that point is not on the track")
    return float(track.canonical(loop + (RADIUS * (1 + angle) + straight) / SCALE))
