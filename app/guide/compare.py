"""The stage that counts one query in two ways: as the first chapter does, and as the paper does."""

import numpy as np

from figure8.charts.eight.ring import Ring
from figure8.drawing.eight import ring
from figure8.drawing.picture import Frame, Picture
from figure8.drawing.robots import GOAL, draw_point
from figure8.eight import chain
from figure8.eight.track import EIGHT
from figure8.tracks.arrays import Floats

from ..model.query import ENDS, Query, memoised
from ..model.scene import Scene
from ..views.base import Layers
from . import lineups, two_tracks
from .beads import draw_badge
from .phrases import named
from .stage import Stage
from .two_tracks import FRAME
from .vertex_marks import with_vertices

_GOAL = (1.3, 0.15)
CASES = {
    "Ordinary": (Query((0.2, 1.4), _GOAL), "Nothing special happens at either end."),
    "On the centre": (Query((0.0, 1.3), _GOAL), "A robot on the centre lands on a vertex."),
    "Cross centre": (
        Query((0.3, 1.3), _GOAL),
        "The robots start equally far from the centre, so they land on a cross centre.",
    ),
    "Antipodal": (
        Query((1.125, 1.875), (1.875, 1.125)),
        "No end lands on a vertex, but the landings are antipodal.",
    ),
}
"""For each choice, a query and the reason for its two numbers."""

_RING = Ring(origin=(2.45, -1.2), size=1.2)


class TwoCounts(Stage):
    title = "One query, with its instruction by the first chapter’s count and by the paper’s"
    choices = tuple(CASES)
    first_choice = 1

    def frame(self, scene: Scene) -> Frame:
        return FRAME

    def layers(self, scene: Scene) -> Layers:
        query, _ = CASES[self.choices[scene.lesson.choice]]
        return Layers(
            shading=two_tracks.draw_lamps(query, numbers_of(query)[0]),
            backdrop=_backdrop(),
            others=_draw_counts(query),
            ends=two_tracks.draw_robots_of(query),
        )

    def caption(self, scene: Scene) -> str:
        query, reason = CASES[self.choices[scene.lesson.choice]]
        ours, papers = numbers_of(query)
        return f"{reason} The two numbers <b>{'agree' if ours == papers else 'differ'}</b>."


def numbers_of(query: Query) -> tuple[int, int]:
    """Return a query's instruction in the first chapter, and in the paper."""
    return 1 + sum(lineups.counts_of(query)), query.route.instruction or 1


@memoised
def _backdrop() -> Picture:
    chain_picture = with_vertices(ring.backdrop(_RING, FRAME), _RING)
    return Picture().add(two_tracks.draw_tracks(EIGHT), chain_picture)


@memoised
def _draw_counts(query: Query) -> Picture:
    picture, (ours, papers) = Picture(), numbers_of(query)
    on_vertices = (chain.to_chain(query[:2]).turn == 0).astype(int).tolist()
    rows = (
        ("ours", "First chapter: on the centre", lineups.counts_of(query), ours),
        ("papers", "The paper: on a vertex", on_vertices, papers),
    )
    for y, (name, words, (start, goal), number) in zip((-0.4, -2.3), rows, strict=True):
        picture.label((-2.3, y + 0.7), words, "ink", 14)
        extra = ", a tie" * (number > 1 + start + goal)
        picture.label((-2.8, y), f"{start} + {goal}{extra}  →", "ink", 20)
        picture.add(named(name, draw_badge(number, (-1.0, y))))
    for end, point in zip(ENDS, _RING.place(query[:2]), strict=True):
        draw_point(picture, point, GOAL, 1.35)  # hollow, so that a vertex under it shows
        picture.label(_beside(point), end, "ink", 13, halo=True)
    return picture


def _beside(point: Floats) -> Floats:
    """Return where a landing's name goes: outside the chain, or in its middle hole if nearer."""
    outwards = point - _RING.origin
    distance = np.hypot(*outwards)
    corner = np.hypot(*(_RING.place(chain.VERTICES[0]) - _RING.origin))
    return point + outwards / distance * (0.6 if distance > 0.9 * corner else -0.6)
