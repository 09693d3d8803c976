"""Three worked queries, which step through the paper's algorithm in X, on C and on Γ together."""

import numpy as np

from figure8.charts.base import Chart
from figure8.charts.eight.ring import Ring
from figure8.drawing import paths
from figure8.drawing.eight import flat, ring
from figure8.drawing.labels import Placer
from figure8.drawing.picture import Frame, Picture
from figure8.drawing.robots import GOAL, NOW, draw_point, point_style
from figure8.eight import chain, geometry
from figure8.eight.instructions import antipodal
from figure8.eight.track import EIGHT
from figure8.motion.legs import Phase
from figure8.motion.path import Path
from figure8.motion.states import State
from figure8.route import Route
from figure8.tracks.notation import write_state

from ..model.query import Query, memoised
from ..model.scene import Scene
from ..views.actors import Actor, actor, stroke_times
from ..views.base import BLANK, Layers, View
from ..views.charted import drawn_path, point_scale
from ..views.eight.flat import CHART, regions
from .companions import MotionOnTrack
from .phrases import named
from .stage import Stage
from .vertex_marks import kind_of, with_vertices

_PHASES = (Phase.ONTO, Phase.ALONG, Phase.OFF)
_NAMES = ("I", "Iₛ", "Fₛ", "F")
_LABELS = (("start I", "Iₛ"), ("goal F", "Fₛ"))  # a lone I looks like a stray line
_RING = Ring()
_ON_THE_CHAIN = 1.2  # the scale of a point's mark there, which is wider than a vertex's

_flat_backdrop = memoised(flat.backdrop)


class _Worked(Stage):
    """The first choice plays the whole route, and each of the others one of its three parts."""

    title = "A worked query in the configuration space X"
    choices = ("Whole route", "Onto Z", "Along Z", "Off Z")
    query: Query

    def frame(self, scene: Scene) -> Frame:
        return scene.display.fitted("guide", flat.BARE._replace(width=620))

    def companions(self) -> dict[str, View]:
        return {"track": _OnTheTrack(self), "chain": _OnTheChain(self)}

    def motion(self, scene: Scene) -> Path:
        return part_of(self.query.route, scene.lesson.choice)

    def route(self, scene: Scene) -> Route:
        return self.query.route

    def layers(self, scene: Scene) -> Layers:
        frame = self.frame(scene)
        return self.drawn(scene, CHART, frame, _flat_backdrop(frame, False))._replace(
            ground=regions(CHART)
        )

    def drawn(self, scene: Scene, chart: Chart, frame: Frame, backdrop: Picture) -> Layers:
        """Return the route in a chart, with the part that is playing drawn in bold."""
        route = self.query.route
        return Layers(
            backdrop=backdrop,
            others=with_vertices(BLANK, chart),  # over the route's lines, so that they can be read
            route=_draw_route(chart, frame, route, scene.lesson.choice),
            ends=_draw_stops(chart, frame, route, backdrop),
        )

    def cast(self, scene: Scene) -> dict[str, list[Actor]]:
        return {"lead": self.actors(scene, CHART, self.frame(scene))}

    def actors(self, scene: Scene, chart: Chart, frame: Frame) -> list[Actor]:
        return _actors(chart, self.query.route, scene.lesson.choice, frame)

    def caption(self, scene: Scene) -> str:
        route, step = self.query.route, scene.lesson.choice
        number, states = route.instruction, stops_of(route)
        stops = [f"{n} = {write_state(EIGHT, s, 3)}" for n, s in zip(_NAMES, states, strict=True)]
        if not step:
            return (
                f"{_landings_in_words(states[1], states[2])}. "
                f'Instruction <i class="badge i{number}">{number}</i> applies.'
            )
        duration = self.motion(scene).duration
        return (
            f"From <b>{stops[step - 1]}</b> to <b>{stops[step]}</b>, "
            f"in the time of {duration:.3g} laps."
        )


class ByInstruction1(_Worked):
    query = Query((0.1, 1.25), (1.25, 0.1))


class ByInstruction2(_Worked):
    query = Query((0.125, 0.875), (0.875, 0.125))


class ByInstruction3(_Worked):
    query = Query((0.3, 1.7), (1.25, 0.0))


class _OnTheChain(View):
    title = ring.TITLE

    def __init__(self, stage: _Worked) -> None:
        self._stage = stage

    def frame(self, scene: Scene) -> Frame:
        return scene.display.fitted("chain", ring.FRAME)

    def layers(self, scene: Scene) -> Layers:
        frame = self.frame(scene)
        return self._stage.drawn(scene, _RING, frame, ring.backdrop(_RING, frame))

    def cast(self, scene: Scene) -> dict[str, list[Actor]]:
        return {"lead": self._stage.actors(scene, _RING, self.frame(scene))}


class _OnTheTrack(MotionOnTrack):
    """The track with the whole query's ends, and the trails of the part that is playing."""

    def __init__(self, stage: _Worked) -> None:
        super().__init__(stage.motion)
        self._stage = stage

    def layers(self, scene: Scene) -> Layers:
        picture = self.track_picture(scene)
        return self.bare(scene)._replace(
            route=picture.draw_trails(self._stage.motion(scene)),
            ends=picture.draw_ends(self._stage.query.route, named=False),
        )


def stops_of(route: Route) -> list[State]:
    """Return the start, its landing on the spine, the goal's landing, and the goal."""
    landings = chain.from_chain(*chain.to_chain([route.start, route.goal]))
    return [route.start, *map(geometry.as_state, landings), route.goal]


@memoised
def part_of(route: Route, step: int) -> Path:
    """Return part 1, 2 or 3 of a route of the paper's, or the whole route for 0."""
    if not step:
        return route
    start, goal = stops_of(route)[step - 1 : step + 1]
    return Path(EIGHT, start, goal, (leg for leg in route.legs if leg.phase is _PHASES[step - 1]))


def _drawn_part(chart: Chart, route: Route, step: int) -> paths.DrawnPath:
    """Return a part as it is drawn within the whole. Alone, it might lie on another glued side."""
    whole = drawn_path(chart, route)
    is_in = [not step or leg.phase is _PHASES[step - 1] for leg in route.legs]
    return paths.DrawnPath(part_of(route, step), whole.strokes[is_in], whole.gaps[:0], [])


def _landings_in_words(initial: State, final: State) -> str:
    if antipodal(chain.to_chain(initial), chain.to_chain(final)):
        return f"Iₛ and Fₛ are antipodal {_whereabouts(initial)}"
    return f"Iₛ is {_whereabouts(initial)}, and Fₛ is {_whereabouts(final)}"


def _whereabouts(state: State) -> str:
    circle, turn = chain.to_chain(state)
    if turn:
        return f"on circle {chain.NAMES[int(circle)]}"
    kind = kind_of(int(circle))
    return f"{'an' if kind[0] == 'H' else 'a'} {kind}"


@memoised
def _draw_route(chart: Chart, frame: Frame, route: Route, playing: int) -> Picture:
    picture = Picture()
    for step, name in enumerate(("onto", "along", "off"), 1):
        look = ("ink", 3.0) if playing in (0, step) else ("muted", 1.3)
        picture.add(named(name, paths.draw_route(_drawn_part(chart, route, step), frame, *look)))
    return picture


@memoised
def _draw_stops(chart: Chart, frame: Frame, route: Route, backdrop: Picture) -> Picture:
    """Name the four stops of a route. The chain shows only the two that are on the spine."""
    whole = drawn_path(chart, route)
    if chart is _RING:  # hollow and wide, so that a vertex under an end shows
        picture = draw_point(Picture(), whole.ends, GOAL, _ON_THE_CHAIN)
    else:
        picture = paths.draw_marks(whole, point_scale(frame))
    placer = Placer(frame, picture, backdrop, with_vertices(BLANK, chart))
    placer.keep_off(whole.strokes, 6, whole.ends)
    landings = _drawn_part(chart, route, 2).ends
    for end, landing, (name, landed) in zip(whole.ends, landings, _LABELS, strict=True):
        # The two names go on opposite sides of the trace between them.
        across, up = np.where(landing < end, -1, 1).tolist()
        placer.name(landing.tolist(), landed, "ink", 11, (across, up), 19 if chart is _RING else 14)
        if chart is not _RING:
            placer.name(end.tolist(), name, "ink", 11, (-across, -up), 14)
    return picture


@memoised
def _actors(chart: Chart, route: Route, step: int, frame: Frame) -> list[Actor]:
    path, strokes, _, _ = _drawn_part(chart, route, step)
    scale = _ON_THE_CHAIN if chart is _RING else point_scale(frame)
    return [actor(stroke_times(path, strokes), strokes, [point_style(NOW, scale)])]
