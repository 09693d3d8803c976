"""What lights up in the figure eight's charts while the user points at a term or a line."""

from itertools import pairwise

from figure8.charts.base import Chart
from figure8.charts.eight.flat import CELLS, Flat
from figure8.charts.eight.ring import Ring
from figure8.drawing.eight import flat
from figure8.drawing.labels import Placer
from figure8.drawing.picture import Frame, Picture
from figure8.drawing.robots import GOAL, draw_point
from figure8.eight import chain, geometry, straight, table
from figure8.eight.track import EIGHT, POLES
from figure8.motion.states import State
from figure8.tracks.notation import read_positions

from ...glossary import POSITION
from ...model.query import Query, memoised
from ...model.scene import Scene
from ..base import BLANK

_NEAR = 0.04  # a state this near to a circle or a glued side counts as on it
_CUTS = {"taut": table.TAUT, "direct": straight.TABLE}


def in_chain(chart: Chart, scene: Scene) -> Picture:
    return _on_the_spine(chart, scene.pointers.term, scene.query) if scene.pointers.term else BLANK


def in_flat(chart: Flat, scene: Scene) -> Picture:
    return _in_flat(chart, scene.pointers.term, scene.query) if scene.pointers.term else BLANK


def pointed_in_chain(chart: Ring, state: State, others: Picture) -> tuple[Picture, Picture]:
    """Return a glow on the circle that a state is on, and ``others`` with that circle's letter."""
    circle = _circle_at(state)
    if circle is None:
        return BLANK, others
    named = Picture().add(others)
    named.label(chart.middle(circle), chain.NAMES[circle], "ink", 14)
    return _lit_circle(chart, circle), named


def pointed_in_flat(
    chart: Flat, frame: Frame, scene: Scene, backdrop: Picture, others: Picture
) -> tuple[Picture, Picture]:
    """Return a glow on the side or the circle under the pointer, and ``others`` with its letter."""
    assert scene.pointers.ghost
    if letter := flat.glued_letter(scene.pointers.ghost, _NEAR):
        glow, pieces = _lit_side(chart, letter), chart.glued_edges(*flat.GLUED[letter])
    elif (circle := _circle_at(scene.pointers.ghost)) is not None:
        glow, letter = _lit_circle(chart, circle), chain.NAMES[circle]
        pieces = chart.strokes(chain.arc_legs(circle, 0, 1))
    else:
        return BLANK, others
    named = Picture().add(others)
    ends = [point for state in scene.query[:2] for point in chart.copies(state)]
    placer = Placer(frame, named, backdrop, draw_point(Picture(), ends, GOAL), optional=True)
    for point in (0.7 * pieces[:, 0] + 0.3 * pieces[:, 1]).tolist():
        placer.name(point, letter, "ink", 9, (1, -1), 14)
    return glow, named


def _circle_at(state: State) -> int | None:
    """Return the circle of the spine that a state is on, or None if it is off the spine."""
    circle, turn = chain.to_chain(state)
    return int(circle) if geometry.distance(chain.from_chain(circle, turn), state) < _NEAR else None


@memoised
def _lit_circle(chart: Chart, circle: int) -> Picture:
    picture = Picture()
    picture.lines(chart.strokes(chain.arc_legs(circle, 0, 1)), "glow", 17)
    return picture


@memoised
def _lit_side(chart: Flat, letter: str) -> Picture:
    picture = Picture()
    picture.lines(chart.glued_edges(*flat.GLUED[letter]), "glow", 10)
    return picture


@memoised
def _on_the_spine(chart: Chart, term: str, query: Query) -> Picture:
    picture, states = Picture(), list[State]()
    if term == "spine":
        picture.add(*(_lit_circle(chart, circle) for circle in range(chain.COUNT)))
    elif term == "vertex":
        states = chain.VERTICES
    elif term == "retract":
        states = chain.from_chain(*chain.to_chain(query[:2])).tolist()
    elif term == "cut" and query.planner in _CUTS:
        states = _CUTS[query.planner].boundaries(query.start).tolist()
    for state in states:
        picture.marks(chart.copies(state), "circle", 13 if term == "cut" else 26, "glow", "glow")
    return picture


@memoised
def _in_flat(chart: Flat, term: str, query: Query) -> Picture:
    picture = Picture().add(_on_the_spine(chart, term, query))
    if term == "retract":
        picture.add(flat.draw_traces(chart))
        picture.lines(
            flat.trace_lines(chart, chain.from_chain(*chain.to_chain(query[:2]))), "glow", 7
        )
    elif term == "clearance":
        for polygon in chart.too_close(query.clearance):
            picture.areas(polygon, "glow", 0.9)
    elif term == "configuration space":
        for _, corners in CELLS:
            picture.areas(chart.piece(corners), "glow", 0.4)
    elif term == "glued":
        picture.add(_lit_side(chart, "d"))
    # For a position or the poles, light every state that has either robot there.
    for u in (
        POLES if term == "pole" else read_positions(EIGHT, term) if POSITION.fullmatch(term) else ()
    ):
        for low, high in pairwise(sorted({0, 1, 2, u})):
            picture.lines(chart.piece([[(u, low), (u, high)], [(low, u), (high, u)]]), "glow", 11)
    return picture
