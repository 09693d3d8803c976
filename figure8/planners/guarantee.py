"""The conditions under which robots that share an instruction's number cannot meet.

Let every reading of every position be within ε of the truth. The guarantee needs three things:

- The instruction's reach is over 2ε. Two readings differ by at most 2ε, so the instruction then
  covers every robot's reading, and the truth as well.
- The clearance is over 4ε.
- In the caller's reading the robots start and end over 6ε apart, and so in truth over 4ε apart.

The route for the true query then keeps the robots over 4ε apart. motion/making_room.py puts each
robot within ε of that route at every moment, whichever reading it plans from. A real robot may be
another ε from its own plan, since it steers by the same sensors. That uses up 2ε for each of two
robots, which is less than the room between them. docs/guarantee.md has the whole argument.
"""

import math
from collections.abc import Callable

from ..errors import GuaranteeError
from ..motion.states import EdgePoints, least_apart
from ..spaces import Space
from .cover import Cover

# Each condition must hold by this factor, so that rounding error cannot use up what is left.
_MARGIN = 1 + 1e-6

REACH, CLEARANCE, SEPARATION = 2 * _MARGIN, 4 * _MARGIN, 6 * _MARGIN
"""How many times the error each of the three quantities must exceed."""


def safe_instructions(
    space: Space, start: EdgePoints, goal: EdgePoints, cover: Cover, clearance: float, error: float
) -> list[int]:
    """Return the instructions that the caller may call out, those of largest reach first.

    Raises GuaranteeError if there are none.
    """
    apart, end = min(
        (least_apart(space.graph, start), "start"), (least_apart(space.graph, goal), "end")
    )
    reach = max(cover.reaches)
    # Another reading may have the robots 4ε closer, which must not count as a collision.
    spare = max(apart - space.network.tolerance, space.network.rounding)
    apart_limit = min(apart / SEPARATION, spare / (4 * _MARGIN))
    query_limit = min(apart_limit, reach / REACH)
    if error >= query_limit:
        cause = (
            f"two robots {end} only {apart:.3g} apart, and they need over six times the error"
            if error >= apart_limit
            else f"its best instruction has a reach of only {reach:.3g}, and needs over twice the "
            "error; the reach is small where robots crowd a junction or a branch is short"
        )
        limit = _clearance_limit(space, clearance)
        raise GuaranteeError(
            f"this query is not safe with an error of {error:g}: {cause}"
            + f"; the clearance {clearance:g} is too small as well" * (error >= limit)
            + f"; an error of {_just_under(min(query_limit, limit))} would work"
        )
    check_clearance(space, clearance, error)
    ranked = sorted(enumerate(cover.reaches, 1), key=lambda pair: pair[::-1], reverse=True)
    return [number for number, reach in ranked if error < reach / REACH]


def check_clearance(space: Space, clearance: float, error: float) -> None:
    """Raise GuaranteeError if the clearance is too small for the error."""
    limit = _clearance_limit(space, clearance)
    if error < limit:
        return
    if error < _clearance_limit(space, space.max_clearance):
        enough = min(float(_just_over(error * CLEARANCE)), space.max_clearance)
        other_way = f"and so would a clearance of {enough:.10g}"
    else:
        other_way = "but the track has no room for a clearance that would"
    raise GuaranteeError(
        f"the clearance {clearance:g} is not safe with an error of {error:g}: it must be over four "
        f"times the error; an error of {_just_under(limit)} would work, {other_way}"
    )


def _clearance_limit(space: Space, clearance: float) -> float:
    """Return the error at which the clearance becomes too small. One robot needs no clearance."""
    return clearance / CLEARANCE if space.robots > 1 else math.inf


def _just_under(limit: float) -> str:
    """Return a number with two digits that is below the limit, for a user to type back."""
    return _two_digits(limit / _MARGIN, math.floor)


def _just_over(limit: float) -> str:
    return _two_digits(limit * _MARGIN, math.ceil)


def _two_digits(value: float, rounding: Callable[[float], int]) -> str:
    unit = 10.0 ** (math.floor(math.log10(value)) - 1)
    return f"{rounding(value / unit) * unit:g}"
