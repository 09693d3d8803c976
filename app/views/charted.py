"""A view in which one point stands for a state. A subclass gives a chart and a backdrop."""

import math
from abc import abstractmethod

import numpy as np

from figure8.charts.base import Chart
from figure8.drawing import paths
from figure8.drawing.picture import Frame, Picture
from figure8.drawing.robots import EXTRA, GHOST, GOAL, Look, draw_pair, pair_styles
from figure8.errors import PositionError
from figure8.motion.path import Path
from figure8.motion.states import State
from figure8.planners import PLANNERS

from ..lab.drive import driven
from ..lab.jump import rival
from ..lab.swarm import Swarm, swarm_of
from ..model.parts import Grip
from ..model.query import ENDS, Query, remember
from ..model.scene import Scene
from .actors import STILL, Actor, actor, stroke_times, with_jumps
from .base import BLANK, LOOKS, Handle, Layers, RobotView, Touch, handle
from .settling import settle

KEYS = "Left and right arrows move the triangle; up and down move the square"

course_of = remember(paths.Course.of)


class ChartedView(RobotView):
    slack = 0.0
    """How far from the chart a click may be, in its units, beyond the pointer's own reach."""

    marker_scale = 1.0

    @abstractmethod
    def charts(self, scene: Scene) -> tuple[Chart, ...]:
        """The charts in the picture. Most views have one."""

    @abstractmethod
    def scenery(self, scene: Scene) -> Layers:
        """All layers but the route and its ends."""

    def layers(self, scene: Scene) -> Layers:
        chart, frame, scenery = self.charts(scene)[0], self.frame(scene), self.scenery(scene)
        path, drive = self.motion(scene) or scene.route, driven(scene)
        under = scenery.backdrop, scenery.others
        return scenery._replace(
            route=_tracks(chart, drive) if drive else _route(chart, frame, path),
            ends=_ends(chart, frame, path, self.marker_scale, not drive, *under),
        )

    def handles(self, scene: Scene) -> list[Handle]:
        return _handles(self.charts(scene)[0], self.motion(scene) or scene.route, self.marker_scale)

    def actors(self, scene: Scene, path: Path, look: Look) -> list[Actor]:
        return _actors(self.charts(scene), path, look, self.marker_scale)

    def crowd(self, scene: Scene, swarm: Swarm) -> list[Actor]:
        return _crowd(self.charts(scene)[0], swarm)

    def ghost(self, scene: Scene, state: State) -> list[Actor]:
        return [
            actor(STILL, np.array(point), pair_styles(GHOST, self.marker_scale))
            for chart in self.charts(scene)
            for point in chart.copies(state)
        ]

    def pick(self, scene: Scene, touch: Touch, grip: Grip) -> State:
        charts = self.charts(scene)
        free_drag = scene.hand.grip and len(charts) == 1
        slack = math.inf if free_drag else self.slack + touch.pixel * touch.reach / 2
        for chart in charts:
            try:
                state = chart.locate(touch.point, slack)
                break
            except PositionError:
                if chart is charts[-1]:
                    raise
        return settle(scene, grip.end, dict(enumerate(state)), touch.snap_reach(scene, chart.scale))


def other_routes(chart: Chart, frame: Frame, scene: Scene, backdrop: Picture) -> Picture:
    """The routes of the swarm, of the twin and of the other planners, where those are on show."""
    if scene.form.compare and scene.view == "plan":
        return _alternatives(chart, frame, scene.query, backdrop)
    return _with_swarm(chart, twin_route(chart, frame, rival(scene)), swarm_of(scene))


@remember
def twin_route(chart: Chart, frame: Frame, twin: Query | None) -> Picture:
    return paths.draw_route(course_of(chart, twin.route), frame, "twin") if twin else BLANK


@remember
def _with_swarm(chart: Chart, twin: Picture, swarm: Swarm | None) -> Picture:
    picture = Picture()
    for route in swarm.routes if swarm else ():
        picture.lines(chart.strokes(route.legs), "ink", 1, alpha=0.25)
    return picture.add(twin)


@remember
def _alternatives(chart: Chart, frame: Frame, query: Query, backdrop: Picture) -> Picture:
    """Those that take another time than the chosen planner's."""
    routes = {name: query._replace(planner=name).route for name in PLANNERS}
    others = {
        n: course_of(chart, r)
        for n, r in routes.items()
        if not math.isclose(r.duration, query.route.duration)
    }
    ends = draw_pair(Picture(), course_of(chart, query.route).ends, GOAL, 1.3)
    return paths.draw_alternatives(others, frame, backdrop, ends)


@remember
def _route(chart: Chart, frame: Frame, path: Path) -> Picture:
    return paths.draw_route(course_of(chart, path), frame)


@remember
def _tracks(chart: Chart, drive: Path) -> Picture:
    """Thin and pale, so that it darkens where the robots keep coming back."""
    picture = Picture()
    picture.lines(course_of(chart, drive).strokes, "ink", 1.8, alpha=0.55)
    return picture


@remember
def _ends(
    chart: Chart, frame: Frame, path: Path, scale: float, with_gaps: bool, *under: Picture
) -> Picture:
    course = course_of(chart, path)
    course = course if with_gaps else course._replace(gaps=course.gaps[:0])
    return paths.draw_ends(course, frame, *under, scale=scale)


@remember
def _handles(chart: Chart, path: Path, scale: float) -> list[Handle]:
    return [
        handle(point, f"The {end}. {KEYS}", end, marks=pair_styles(LOOKS[end], scale))
        for end, point in zip(ENDS, course_of(chart, path).ends.tolist(), strict=True)
    ]


@remember
def _actors(charts: tuple[Chart, ...], path: Path, look: Look, scale: float) -> list[Actor]:
    return [
        actor(stroke_times(path, strokes), strokes, pair_styles(look, scale))
        for strokes in (course_of(chart, path).strokes for chart in charts)
    ]


@remember
def _crowd(chart: Chart, swarm: Swarm) -> list[Actor]:
    return [
        actor(*with_jumps(points), pair_styles(EXTRA, 1.4)) for points in chart.place(swarm.states)
    ]
