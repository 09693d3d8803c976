"""The track profile that serves any track."""

from collections.abc import Mapping
from functools import cached_property
from types import MappingProxyType

import numpy as np

from figure8.inputs import read_state
from figure8.motion.order import reachable
from figure8.motion.states import rounded
from figure8.track import Track

from ..query import Query

_IN_THE_GALLERY = {
    "segment": ("A0.15,A0.4", "A0.6,A0.85"),
    "circle": ("A0.1,A0.3", "A0.35,A0.15"),
    "y": ("A0.45,A0.9", "A0.8,A0.35"),
    "lollipop": ("B0.3,B0.8", "B0.9,B0.45"),
    "theta": ("B0.2,B0.8", "B0.7,B0.35"),
    "three-loops": ("A0.3,B0.6", "B0.4,C0.7"),
    "h": ("A0.7,E0.6", "D0.7,B0.6"),
    "dumbbell": ("A0.4,C0.6", "C0.45,A0.55"),
    "k4": ("D0.3,F0.6", "F0.8,A0.6"),
    "k33": ("A0.3,E0.6", "E0.8,A0.6"),
    "k5": ("A0.3,H0.6", "J0.7,E0.4"),
}


class TrackProfile:
    """A track's example, landmarks and words. A subclass overrides them for a special track."""

    name = "this track"

    size = 500, 310
    """The width and height of the track's picture, in pixels."""

    can_be_redrawn = True
    """Whether a link may say where the track's vertices are drawn."""

    is_quick = False
    """Whether the track's planners have closed forms, so that the lab can afford more plans."""

    landmarks: Mapping[str, tuple[float, ...]] = MappingProxyType({})
    """For a term of the glossary, the positions that light up when it is pointed at."""

    stage_for_many = ""
    """The section of the guide that explains the complexity for more than two robots, if any."""

    def __init__(self, track: Track) -> None:
        self.track, self.network = track, track.network

    @cached_property
    def example(self) -> Query:
        """The query of two robots that the track opens with.

        A track of the gallery has a fixed one. On any other, the robots start far apart and change
        places, or just move along their edges if they cannot pass.
        """
        network, name = self.network, self.track.name
        if name:
            start, goal = (read_state(network, text, "") for text in _IN_THE_GALLERY[name])
        else:
            edges = np.arange(len(network.ends))[:, None]
            middles = network.canonical(edges + (0.2, 0.7)).ravel()
            first = middles[network.distance(middles, middles[0]).argmax()]
            second = middles[network.distance(middles, first).argmax()]
            start = goal = rounded(network, (first, second), 2)
            if reachable(network, start, start[::-1]):
                goal = start[::-1]
            else:
                goal = rounded(network, np.floor(start) + (np.array(start) % 1 > 0.5) / 5 + 0.4, 2)
        return Query(start, goal, clearance=network.default_clearance, track=self.track)

    @property
    def worth_watching(self) -> list[Query]:
        """The queries to try first when looking for one that takes a given instruction."""
        return [self.example]

    @property
    def width(self) -> float:
        """Roughly the longest distance that one robot can have to drive."""
        return self.network.vertex_distances.max() + max(self.network.lengths) / 2

    def meaning(self, edge: str, fraction: str) -> str:
        """Return the sentence that explains a position when it is pointed at."""
        return f"{fraction} of the way along edge {edge}."
