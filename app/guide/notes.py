"""Captions that say what one rule of `steady` sees of a query, and what it plans from that."""

from figure8.eight import geometry, track
from figure8.eight.track import CENTRE, LOOPS
from figure8.motion.states import ROBOTS, State
from figure8.tracks.graph import TOLERANCE

from ..model.query import Query, memoised
from .attempts import by_rule

_SIGNS = tuple(f'<b class="{robot}">{sign}</b>' for robot, sign in zip(ROBOTS, "▲■", strict=True))


@memoised
def note(query: Query, number: int) -> str:
    """Return the caption for rule ``number``, which must cover the query.

    The caption stays the same as the query moves, for as long as the rule has no jump.
    """
    start, goal = as_seen(query, number)
    moves = [
        f"{_SIGNS[robot]} into {LOOPS[leg.edges[robot]]} {'↺' if ends > begins else '↻'}"
        for leg in by_rule(start, goal, number).legs
        for robot, (begins, ends) in enumerate(zip(leg.start, leg.end, strict=True))
        if min(begins, 1 - begins) <= TOLERANCE < abs(ends - begins)
    ]
    passes = ", then ".join(moves) or "nobody passes"
    return (
        f"<b>Start:</b> {_arrangement(start)}. <br><b>Goal:</b> {_arrangement(goal)}. <br>"
        f"<b>Through the centre:</b> {passes}."
    )


def as_seen(query: Query, number: int) -> tuple[State, State]:
    """Return the query's ends as a rule sees them.

    Rule n treats the n − 1 positions that are nearest to the centre as being on it.
    """
    places = [*query.start, *query.goal]
    for nearest in track.distance(places, CENTRE).argsort(kind="stable")[: number - 1]:
        places[nearest] = CENTRE
    return geometry.as_state(places[:2]), geometry.as_state(places[2:])


def _arrangement(state: State) -> str:
    """Return who is on which loop. Two on one loop are listed counterclockwise from the centre."""
    places = ["as if on the centre" if u == CENTRE else f"on {LOOPS[int(u)]}" for u in state]
    if places[0] == places[1]:
        first = int(state[1] < state[0])
        return f"{_SIGNS[first]} then {_SIGNS[1 - first]} {places[0]}"
    return ", ".join(f"{sign} {place}" for sign, place in zip(_SIGNS, places, strict=True))
