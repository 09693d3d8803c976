"""The figure eight's track profile, which has the paper's pictures, words and landmarks.

The examples are our own: the paper's scenarios are not among them.
"""

from figure8.eight.track import CENTRE, POLES
from figure8.inputs import read_state

from ..query import THE_EIGHT, Query
from .base import TrackProfile


def _on_the_eight(start: str, goal: str) -> Query:
    network = THE_EIGHT.network
    return Query(read_state(network, start, "start"), read_state(network, goal, "goal"))


EXAMPLES = {
    name: _on_the_eight(start, goal)
    for name, start, goal in (
        ("Trade loops", "A0.3,B0.15", "B0.3,A0.9"),
        ("Meet on one loop", "A0.1,B0.25", "B0.8,B0.2"),
        ("Stay on one loop", "A0.05,A0.8", "A0.85,A0.1"),
        ("Tiny move, long way", "A0.51,B0.5", "A0.5,B0.49"),
        ("Swap places", "A0.1,A0.6", "A0.6,A0.1"),
        ("Leave the centre", "A0,B0.2", "B0.4,A0.9"),
        ("Dot to dot", "A0.3,B0.7", "B0.3,A0.7"),
    )
}

OPENING = EXAMPLES["Trade loops"]

# More queries for `worth_watching`. They reach the later instructions of the planners whose thin
# sets lie elsewhere than the paper's.
_SPARES = [
    _on_the_eight(*ends)
    for ends in (
        ("A0.31,B0.17", "B0.33,A0.9"),
        ("A0.25,A0.75", "A0.7,A0.2"),
        ("A0.25,A0.75", "A0.75,A0.25"),
    )
]

_LANDMARKS = {"pole": POLES, "vertex": (CENTRE, *POLES)}


class EightProfile(TrackProfile):
    name = "a figure eight"
    size = 450, 250
    can_be_redrawn = False
    is_quick = True
    landmarks = _LANDMARKS
    stage_for_many = "crowd"
    example = OPENING
    width = 1.0

    @property
    def worth_watching(self) -> list[Query]:
        return [*EXAMPLES.values(), *_SPARES]

    def meaning(self, edge: str, fraction: str) -> str:
        return f"{fraction} of a lap round loop {edge}, counterclockwise from the centre."
