"""The stage with three almost equal queries, which shows where the count lets a route jump."""

from figure8.drawing.palette import instruction_color
from figure8.drawing.picture import Frame, Picture, box
from figure8.stability import route_distance

from ..model.query import Query, memoised
from ..model.scene import Scene
from ..views.actors import Actor, Playing
from ..views.base import Layers
from . import lineups
from .attempts import Inset
from .beads import draw_badge, draw_string
from .phrases import named
from .stage import Stage

FRAME = Frame(-4.7, 4.7, -3.7, 3.9, 500)

NUDGE = 0.04
_CASES = {
    "Within loop A": ((0.8 - NUDGE, 0.8, 0.8 + NUDGE), (0.3, 1.3)),
    "Across the centre": ((1 - NUDGE, 0.0, 1 + NUDGE), (0.3, 1.3)),
    "With a goal there": ((1 - NUDGE, 0.0, 1 + NUDGE), (0.3, 0.0)),
}
"""For each choice, the triangle's three starts and the goal. The square starts at B's pole."""

_ROWS = (2.2, -0.15, -2.5)
_ROUTES, _STRINGS, _BADGES = -2.55, 1.45, 3.8  # the x of the three columns
_TRACKS = [Inset((_ROUTES, y), 0.98, FRAME.pixel) for y in _ROWS]


class SmallNudges(Stage):
    title = "Three almost equal queries, each with its route, its line-up and its instruction"
    choices = tuple(_CASES)
    first_choice = 1

    def frame(self, scene: Scene) -> Frame:
        return FRAME

    def layers(self, scene: Scene) -> Layers:
        return Layers(backdrop=_draw(scene.lesson.choice))

    def cast(self, scene: Scene) -> dict[str, list[Actor]]:
        return {"lead": _actors(scene.lesson.choice)}

    def playing(self, scene: Scene) -> Playing:
        return Playing(f"nudge {scene.lesson.choice}", 2.5)

    def caption(self, scene: Scene) -> str:
        top, middle, bottom = map(lineups.route_of, queries(scene.lesson.choice))
        jumps = route_distance(top, bottom) > 3 * NUDGE
        routes = "The route <b>jumps</b>" if jumps else "The route <b>barely changes</b>"
        if middle.instruction == top.instruction:
            return f"{routes}. The line-up and the instruction stay the same all the way."
        return (
            f"{routes}, but only where the query passes through another instruction, "
            f"number {middle.instruction}."
        )


def queries(choice: int) -> list[Query]:
    starts, goal = list(_CASES.values())[choice]
    return [Query((u, 1.5), goal) for u in starts]


@memoised
def _draw(choice: int) -> Picture:
    picture = Picture()
    for x, words in (
        (_ROUTES, "The route"),
        (_STRINGS, "Start’s line-up"),
        (_BADGES, "Instruction"),
    ):
        picture.label((x, 3.55), words, "ink", 14)
    rows = zip(("top", "middle", "bottom"), queries(choice), _TRACKS, _ROWS, strict=True)
    for name, query, track, y in rows:
        route, lineup = lineups.route_of(query), lineups.lineups_of(query)[0]
        picture.add(named(name, track.draw_rails()), track.draw_letters())
        picture.add(track.draw(route, route.goal))
        picture.add(draw_string(lineup, (_STRINGS, y), 3.1, FRAME.pixel))
        picture.add(draw_badge(route.instruction or 1, (_BADGES, y)))
    # The queries in between make a strip. If the middle one has its own number, it cuts the strip.
    outer, middle = (lineups.route_of(query).instruction for query in queries(choice)[:2])
    for end, side in ((3.1, 1), (-3.4, -1)):
        inner = _ROWS[1] + side * 0.55 * (middle != outer)
        strip = box((_BADGES - 0.16, inner), (_BADGES + 0.16, end))
        picture.areas(strip, instruction_color(outer), 1)
    return picture


@memoised
def _actors(choice: int) -> list[Actor]:
    routes = [lineups.route_of(query) for query in queries(choice)]
    longest = max(route.duration for route in routes)
    pairs = zip(_TRACKS, routes, strict=True)
    return [actor for track, route in pairs for actor in track.actors(route, longest)]
