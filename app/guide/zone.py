"""The stages that widen "exactly on the centre" into a zone, for sensors that have an error.

The *ruler* measures distance from the centre. It ends at the second-nearest robot, of the start or
of the goal, whichever is nearer. Its *marks* are the start's nearest robot and the goal's, if they
are nearer than that. They leave up to three gaps, which are the intervals of `steady`.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from figure8.drawing.palette import instruction_tones
from figure8.drawing.picture import Picture, box, mark_style
from figure8.drawing.robots import NOW, robot_style
from figure8.eight.track import CENTRE, EIGHT
from figure8.errors import GuaranteeError
from figure8.planners.guarantee import REACH
from figure8.planning import plan

from ..model.parts import Grip
from ..model.query import ENDS, Query, memoised
from ..model.scene import Scene
from ..views.base import Handle, Layers, Touch, handle
from . import two_tracks
from .attempts import ERROR
from .counting import TheCount
from .phrases import named
from .two_tracks import OnTwoTracks

MARGIN = REACH * ERROR
"""The most by which two robots' readings can differ."""

_LEFT, _LENGTH, _RULER, _HALF = -4.1, 8.0, -1.75, 0.3
_ZONE = 0.12
_EDGE = 0  # the item of the zone's edge
_KNOB, _KNOB_HEIGHT = mark_style("circle", 19, "ink", "paper"), _RULER - 0.8
_MEANINGS = (
    "take all four positions as they are",
    "treat the nearest position as being on the centre",
    "treat the nearest two positions as being on the centre",
)


class Mark(NamedTuple):
    distance: float
    end: int
    robot: int

    @property
    def label(self) -> str:
        return f"{ENDS[self.end]}: {self.distance:.2f}"


class Ruler(NamedTuple):
    """A query's ruler, with the zone's ``edge`` on it. ``last`` is the robot at which it ends."""

    marks: tuple[Mark, ...]
    last: Mark
    edge: float

    @classmethod
    def of(cls, query: Query, zone: float) -> "Ruler":
        start, goal = (
            sorted(Mark(way, end, robot) for robot, way in enumerate(ways))
            for end, ways in enumerate(EIGHT.distance(query[:2], CENTRE).tolist())
        )
        last = min(start[1], goal[1])
        marks = sorted(mark for mark in (start[0], goal[0]) if mark.distance < last.distance)
        return cls(tuple(marks), last, min(zone, last.distance))

    @property
    def stops(self) -> list[float]:
        """The ends of the gaps."""
        return [0.0, *(mark.distance for mark in self.marks), self.last.distance]

    @property
    def inside(self) -> list[Mark]:
        return [mark for mark in self.marks if mark.distance < self.edge - EIGHT.tolerance]

    @property
    def number(self) -> int:
        return 1 + len(self.inside)

    @property
    def is_safe(self) -> bool:
        return min(abs(stop - self.edge) for stop in self.stops) > MARGIN + EIGHT.tolerance

    def place(self, distance: float) -> float:
        return _LEFT + _LENGTH * min(max(distance / self.last.distance, 0), 1)


class TheZone(TheCount):
    """The count with a zone of one size, which shrinks only if it would hold both robots."""

    title = "A start and a goal, with the count of robots in a zone round the centre"
    opening = Query((0.05, 1.4), (1.8, 0.65), "steady")
    place = "in the zone"
    snap = 0.0

    def counted(self, scene: Scene) -> Query:
        return _as_counted(scene.query, Ruler.of(scene.query, _ZONE))

    def layers(self, scene: Scene) -> Layers:
        return super().layers(scene)._replace(shading=_draw_zone(Ruler.of(scene.query, _ZONE)))


class TheRuler(OnTwoTracks):
    title = "A zone round the centre at the start and at the goal, and its edge on a ruler"
    opening = TheZone.opening
    kept = ("zone",)
    snap = 0.0

    def layers(self, scene: Scene) -> Layers:
        ruler = ruler_of(scene)
        return Layers(
            ground=_draw_gaps(ruler._replace(edge=0)),
            shading=_draw_zone_and_band(ruler),
            backdrop=two_tracks.draw_tracks(EIGHT),
            others=two_tracks.draw_lineups(_as_counted(scene.query, ruler)),
            route=_draw_marks(ruler),
            ends=two_tracks.draw_robots_of(scene.query),
        )

    def handles(self, scene: Scene) -> list[Handle]:
        ruler, label = ruler_of(scene), "The zone’s edge. Arrow keys move it"
        knob = handle((ruler.place(ruler.edge), _KNOB_HEIGHT), label, item=_EDGE, marks=[_KNOB])
        return [knob, *super().handles(scene)]

    def grab(self, scene: Scene, touch: Touch) -> Grip:
        return Grip("goal", item=_EDGE) if touch.point[1] < 0 else super().grab(scene, touch)

    def put(self, scene: Scene, touch: Touch, grip: Grip) -> Scene:
        if grip.item is None:
            return super().put(scene, touch, grip)
        return _widened(scene, (touch.point[0] - _LEFT) / _LENGTH * ruler_of(scene).last.distance)

    def nudge(self, scene: Scene, grip: Grip, heading: tuple[int, int], fine: bool) -> Scene:
        if grip.item is None:
            return super().nudge(scene, grip, heading, fine)
        return _widened(scene, ruler_of(scene).edge + sum(heading) * (0.002 if fine else 0.01))

    def caption(self, scene: Scene) -> str:
        if _must_wait(scene.query):
            return "The robots are too crowded for these sensors, so they <b>wait</b>."
        ruler = ruler_of(scene)
        if not ruler.is_safe:
            return (
                '<b class="hazard">Not safe.</b> The grey band touches a mark or an end of the '
                "ruler, so the square might not find the same positions nearest."
            )
        return (
            f'<b>Safe.</b> The triangle calls <i class="badge i{ruler.number}">{ruler.number}</i>, '
            f"which means: {_MEANINGS[ruler.number - 1]}."
        )


def ruler_of(scene: Scene) -> Ruler:
    return Ruler.of(scene.query, scene.lesson.zone)


def _widened(scene: Scene, edge: float) -> Scene:
    return scene.with_lesson(zone=round(min(max(edge, 0), ruler_of(scene).last.distance), 3))


@memoised
def _must_wait(query: Query) -> bool:
    try:
        plan(query.start, query.goal, "steady", error=ERROR)
    except GuaranteeError:
        return True
    return False


def _as_counted(query: Query, ruler: Ruler) -> Query:
    """Return the query with the robots that are inside the zone moved onto the centre."""
    ends = [list(query.start), list(query.goal)]
    for _, end, robot in ruler.inside:
        ends[end][robot] = CENTRE
    return query._replace(start=tuple(ends[0]), goal=tuple(ends[1]))


@memoised
def _draw_zone(ruler: Ruler) -> Picture:
    zone = Picture()
    along = np.linspace(1e-9, max(ruler.edge, 1e-6), 16)
    for track in two_tracks.tracks_of(EIGHT):
        branches = track.place([along, 1 - along, 1 + along, 2 - along])
        zone.lines(branches, instruction_tones(ruler.number)[0], 26)
    return named("zone", zone)


@memoised
def _draw_zone_and_band(ruler: Ruler) -> Picture:
    """Draw the zone on both tracks, and the band of error round its edge on the ruler."""
    band = Picture()
    left, right = ruler.place(ruler.edge - MARGIN), ruler.place(ruler.edge + MARGIN)
    band.areas(box((left, _RULER - _HALF - 0.15), (right, _RULER + _HALF + 0.15)), "ink", 0.22)
    return named("band", band).add(_draw_zone(ruler))


@memoised
def _draw_gaps(ruler: Ruler) -> Picture:
    gaps, numbers = Picture(), Picture()
    for number, stops in enumerate(pairwise(ruler.stops), 1):
        left, right = map(ruler.place, stops)
        corners = box((left, _RULER - _HALF), (right, _RULER + _HALF))
        gaps.areas(corners, instruction_tones(number)[0], 1)
        if right - left > 0.4:
            numbers.label((left + min(0.4, (right - left) / 2), _RULER), str(number), "ink", 16)
    return named("gaps", gaps).add(numbers)


@memoised
def _draw_marks(ruler: Ruler) -> Picture:
    """Draw the robots on the ruler, and the zone's edge."""
    marks, last, edge, words = Picture(), Picture(), Picture(), Picture()
    before = -np.inf
    for mark in ruler.marks:
        x = ruler.place(mark.distance)
        marks.lines([(x, _RULER - _HALF), (x, _RULER + 0.6)], "ink", 1.5)
        marks.styled_marks((x, _RULER + 0.7), robot_style(NOW, mark.robot, 0.8))
        height, before = 1.45 if x - before < 1.5 else 1.12, x
        place = min(max(x, -3.9), 3.6), _RULER + height
        words.label(place, mark.label, "ink", 12)
    end = _LEFT + _LENGTH
    last.lines([(end, _RULER - _HALF), (end, _RULER + _HALF)], "ink", 4)
    last.styled_marks((end + 0.35, _RULER), robot_style(NOW, ruler.last.robot, 0.8))
    x = ruler.place(ruler.edge)
    edge.lines([(x, _RULER + _HALF + 0.15), (x, _KNOB_HEIGHT)], "ink", 2.5)
    edge.styled_marks((x, _KNOB_HEIGHT), _KNOB)
    words.label((min(max(x, -3.5), 3.5), _KNOB_HEIGHT - 0.45), "the zone’s edge", "ink", 13)
    for x, text in ((_LEFT, "centre"), (end - 0.1, ruler.last.label)):
        words.label((x, _RULER - 0.58), text, size=12)
    return words.add(named("marks", marks), named("last", last), named("edge", edge))
