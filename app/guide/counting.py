"""The stages of the proof by counting: line-ups, and then the count on three kinds of query."""

import math

from figure8.charts.base import Point
from figure8.drawing.picture import Picture
from figure8.drawing.robots import sign_of
from figure8.eight.track import LOOPS
from figure8.motion.states import ROBOTS
from figure8.route import Route
from figure8.tracks.graph import TOLERANCE

from ..model.parts import Grip
from ..model.query import Query, memoised
from ..model.scene import Scene
from ..views.actors import Actor
from ..views.base import Layers, Touch
from . import lineups, two_tracks
from .attempts import Inset
from .beads import draw_badge
from .dumbbell import DUMBBELL
from .phrases import named
from .two_tracks import COLUMNS, OnTwoTracks

_SUM, _ROUTE, _BADGES = -0.4, -2.4, -2.05  # the y of three rows of the picture


class LineUps(OnTwoTracks):
    title = "A start and a goal, their line-ups as beads on strings, and the route"
    opening = Query((0.25, 0.6), (0.75, 0.35), "steady")
    route_column = 0.0

    def counted(self, scene: Scene) -> Query:
        """Return the query whose line-ups choose the plan."""
        return scene.query

    def motion(self, scene: Scene) -> Route:
        return lineups.route_of(scene.query, self.counted(scene))

    def layers(self, scene: Scene) -> Layers:
        query = scene.query
        return Layers(
            ground=_draw_rails(self._track(scene)),
            backdrop=two_tracks.draw_tracks(query.network),
            others=two_tracks.draw_lineups(query),
            route=_draw_route(self._track(scene), self.motion(scene)),
            ends=two_tracks.draw_robots_of(query),
        )

    def cast(self, scene: Scene) -> dict[str, list[Actor]]:
        return {"lead": _actors(self._track(scene), self.motion(scene))}

    def caption(self, scene: Scene) -> str:
        return f"<b>The plan:</b> {plan_in_words(self.motion(scene))}."

    def _track(self, scene: Scene) -> Inset:
        """Return the track on which the route plays."""
        if self.route_column:
            return two_tracks.inset_at(scene.network, self.route_column, _ROUTE)
        return two_tracks.inset_at(scene.network, 0, _ROUTE + 0.3, 1.25)


class TheCount(LineUps):
    title = "A start and a goal, with the count of robots on the centre"
    route_column = COLUMNS[1]
    place = "on the centre"

    clear = Query((0.25, 0.65), (1.3, 0.3), "steady")
    """A query of count 0, from which the examples for the other counts are made."""

    opening = lineups.with_count(clear, 1)

    def layers(self, scene: Scene) -> Layers:
        layers, query = super().layers(scene), self.counted(scene)
        return layers._replace(
            shading=two_tracks.draw_lamps(query, 1 + sum(lineups.counts_of(query))),
            others=_draw_count(query, self.place),
        )

    def put(self, scene: Scene, touch: Touch, grip: Grip) -> Scene:
        """A click on an instruction's number shows an example of it."""
        for number in () if grip.on_marker else lineups.instructions_for(scene.query):
            if math.dist(badge_at(scene.query, number), touch.point) < 0.55:
                return scene.between(*lineups.with_count(self.clear, number - 1)[:2])
        return super().put(scene, touch, grip)

    def caption(self, scene: Scene) -> str:
        start, goal = lineups.counts_of(self.counted(scene))
        number = self.motion(scene).instruction
        return (
            f"The count is <b>{start} + {goal} = {start + goal}</b>, so this query belongs to "
            f'instruction <i class="badge i{number}">{number}</i>.'
        )


class FiveRobots(TheCount):
    title = "A start and a goal for five robots, with the count of robots on the centre"
    clear = Query((0.2, 1.2, 1.7, 0.75, 0.45), (1.3, 0.85, 0.3, 1.6, 0.55), "steady")
    opening = lineups.with_count(clear, 2)


class OnTheDumbbell(TheCount):
    title = "A start and a goal on the dumbbell, with the count of robots on a junction"
    place = "on a junction"
    clear = Query((0.35, 2.6), (2.35, 0.6), "steady", track=DUMBBELL)
    opening = lineups.with_count(clear, 3)


class EightToTry(TheCount):
    """The picture beside a chapter's questions, which starts from a query that none asks about."""

    opening = TheCount.clear


class DumbbellToTry(OnTheDumbbell):
    opening = OnTheDumbbell.clear


def badge_at(query: Query, number: int) -> Point:
    middle = (1 + len(lineups.instructions_for(query))) / 2
    return COLUMNS[0] + (number - middle) * 0.88, _BADGES


def plan_in_words(route: Route) -> str:
    """Return who drives from the centre into which loop, for two robots on the figure eight."""
    signs = [f'<b class="{name}">{sign_of(robot)}</b>' for robot, name in enumerate(ROBOTS)]
    moves = [
        (robot, LOOPS[leg.edges[robot]], "counterclockwise" if ends > begins else "clockwise")
        for leg in route.legs
        for robot, (begins, ends) in enumerate(zip(leg.start, leg.end, strict=True))
        if min(begins, 1 - begins) <= TOLERANCE < abs(ends - begins)
    ]
    if not moves:
        return "nobody crosses the centre"
    words = "; then ".join(
        f"{signs[r]} passes the centre into {loop}, {way}" for r, loop, way in moves
    )
    idle = {0, 1} - {robot for robot, _, _ in moves}
    return words + "".join(f"; {signs[robot]} only follows its loop" for robot in idle)


@memoised
def _draw_count(query: Query, place: str) -> Picture:
    """Draw the line-ups, the sum, and a badge for each count that is possible."""
    counts, total = lineups.counts_of(query), Picture()
    for x, count in zip(COLUMNS, counts, strict=True):
        total.label((x - 1.3, _SUM), str(count), "ink", 26)
    total.label((0, _SUM), "+", "ink", 26)
    picture = named("sum", total).add(two_tracks.draw_lineups(query))
    for x in COLUMNS:
        picture.label((x + 0.25, _SUM), place, "ink", 14)
    picture.label((COLUMNS[0], _BADGES + 0.85), "The instruction", "ink", 14)
    for number in lineups.instructions_for(query):
        x, y = badge_at(query, number)
        picture.add(draw_badge(number, (x, y), number == 1 + sum(counts)))
        picture.label((x, y - 0.6), "count", size=11)
        picture.label((x, y - 0.9), str(number - 1), size=13)
    return picture


@memoised
def _draw_rails(track: Inset) -> Picture:
    picture = track.draw_rails()
    x, y = track.origin
    picture.label((x, _BADGES + 0.85 if x else y + 1.5), "The route", "ink", 14 if x else 16)
    return picture


@memoised
def _draw_route(track: Inset, route: Route) -> Picture:
    return named("route", track.draw(route, route.goal))


@memoised
def _actors(track: Inset, route: Route) -> list[Actor]:
    return track.actors(route, route.duration)
