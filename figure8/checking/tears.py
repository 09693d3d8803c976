"""Closing in on a jump along a line of queries.

A *tear* is two queries as near as floats allow, with one instruction and routes far apart.
"""

from collections.abc import Iterator
from math import inf, sin
from typing import TypeAlias

from ..motion.courses import shortest_course
from ..tracks.network import Network
from .answers import Answer
from .examiner import Examiner
from .faults import Query, joined, parted

Tear: TypeAlias = tuple[Answer, Answer]

_WALL, _HAIR = 1e-11, 1e-16  # in shares of an edge: how near to come to a wall, and to a tear
_BRACKET, _SHIFT = 3e-9, 1e-10  # likewise, for a second look
_STEEP = 40  # longest edges that a route moves for each share that its query does
_MOST_STEPS = 250  # on one line, which may cross any number of instructions


class Line:
    """The queries between two, with each position on its shortest way."""

    def __init__(self, network: Network, first: Query, last: Query) -> None:
        self._network, self._ends = network, list(zip(joined(first), joined(last), strict=True))
        self._courses = [shortest_course(network, *map(network.spot, ends)) for ends in self._ends]

    def at(self, share: float) -> Query:
        places = []
        for (u, v), (walk, _, length) in zip(self._ends, self._courses, strict=True):
            spot = walk.spot(share * length, walk.piece_at(share * length))
            places.append(u if u == v else self._network.coordinate(*spot))
        return parted(places)

    def pace(self, share: float) -> float:
        """How fast the fastest position moves there, in shares of the edge that it is on."""
        return max(
            length / self._network.lengths[walk.pieces[walk.piece_at(share * length)][0]]
            for walk, _, length in self._courses
        )


def least_jump(network: Network) -> float:
    """Anything smaller may be a planner's own tolerance, which grows with the longest edge."""
    return max(1e-3 * network.typical_run, 1000 * network.tolerance)


def is_torn(first: Answer, second: Answer) -> bool:
    least = least_jump(first.route.network)
    return first.instruction == second.instruction and first.gap(second) > least


def tear_between(examiner: Examiner, first: Answer, last: Answer) -> Tear | None:
    """Raises WrongAnswer.

    Two strips of one instruction may touch at a corner that belongs to another, and a line through
    that corner seems to tear. So a tear counts only if a line just beside it has one too.
    """
    if first.instruction == last.instruction and not is_torn(first, last):
        return None
    network = examiner.network
    line = Line(network, first.query, last.query)
    for share, tear in _tears_on(examiner, line, first, last):
        margin = _BRACKET / (line.pace(share) or 1)
        ends = (
            first.query if share <= margin else line.at(share - margin),
            last.query if share >= 1 - margin else line.at(share + margin),
        )
        for way in (1, -1):
            early, late = (examiner.ask(_shifted(query, way)) for query in ends)
            if any(_tears_on(examiner, Line(network, early.query, late.query), early, late)):
                return tear
    return None


def _tears_on(
    examiner: Examiner, line: Line, first: Answer, last: Answer
) -> Iterator[tuple[float, Tear]]:
    """Within an instruction, keep the half whose routes differ more. Follow every wall too,
    since a thin set may lie along it.
    """
    least, steep = least_jump(examiner.network), _STEEP * max(examiner.network.lengths)
    parts = [(0.0, first, 1.0, last)]
    for _ in range(_MOST_STEPS):
        if not parts:
            return
        low, early, high, late = parts.pop()
        share = (low + high) / 2
        width = (high - low) * line.pace(share)
        query, is_wall = line.at(share), early.instruction != late.instruction
        if width < (_WALL if is_wall else _HAIR) or query in (early.query, late.query):
            if is_torn(early, late):
                yield share, (early, late)
        elif examiner.is_roomy(query):
            middle = examiner.ask(query)
            halves = [(low, early, share, middle), (share, middle, high, late)]
            gaps = [a.gap(b) if a.instruction == b.instruction else inf for _, a, _, b in halves]
            for index, gap in enumerate(gaps):
                if gap > least and (index == gaps.index(max(gaps)) or gap > steep * width):
                    parts.append(halves[index])


def _shifted(query: Query, way: int) -> Query:
    """Round numbers stay, and equal ones stay equal, since a planner may treat those specially."""

    def shift(u: float) -> float:
        is_inside = 2 * _SHIFT < u % 1 < 1 - 2 * _SHIFT
        return way * _SHIFT * (1 + sin(1000 * u) / 2) * (is_inside and round(u, 8) != u)

    return parted([u + shift(u) for u in joined(query)])
