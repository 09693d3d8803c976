"""The view of three robots' spine, in which one point stands for all three."""

import math

import numpy as np

from figure8.charts.base import Chart
from figure8.charts.cube_spine import CubeSpineChart, cube_spine_chart
from figure8.drawing.any_track import frame_around
from figure8.drawing.labels import Placer
from figure8.drawing.picture import Frame, Picture
from figure8.drawing.robots import (
    TWINS,
    Pair,
    color_of,
    draw_point,
    presence,
)
from figure8.motion.path import Path
from figure8.motion.states import State, rounded
from figure8.tracks.arrays import Floats
from figure8.tracks.graph import half_edge_point

from ...lab.drive import driven
from ...model.parts import Grip
from ...model.query import ENDS, memoised
from ...model.scene import Scene
from ..base import LOOKS, Layers, Touch
from ..charted import ChartedView, point_scale


class CubeSpineView(ChartedView):
    title = "The spine"
    tolerances = 3
    shows_swarm = False

    def frame(self, scene: Scene) -> Frame:
        return scene.display.fitted("chain", _frame(_chart(scene)))

    def charts(self, scene: Scene) -> tuple[Chart, ...]:
        return (_chart(scene),)

    def scenery(self, scene: Scene) -> Layers:
        chart = _chart(scene)
        return Layers(
            backdrop=_backdrop(chart, scene.highlighted), others=_twins(chart, scene.twins)
        )

    def layers(self, scene: Scene) -> Layers:
        """Draw the route as one thick line. Arrows and dashes would be lost among the sides."""
        chart, path = _chart(scene), driven(scene) or scene.route
        route, ends = _route(chart, path, "ink"), _ends(chart, self.frame(scene), *scene.query[:2])
        return self.scenery(scene)._replace(route=route, ends=ends)

    def shown_robots(self, scene: Scene) -> tuple[int, ...]:
        return tuple(range(scene.robots))

    def keys(self, pair: Pair) -> str:
        return "Arrow keys move it along the spine"

    def keyframes(self, chart: Chart, path: Path, pair: Pair) -> tuple[Floats, Floats]:
        return _course(chart, path)

    def snapped(self, scene: Scene, touch: Touch, grip: Grip, chart: Chart, state: State) -> State:
        assert isinstance(chart, CubeSpineChart)
        side, fraction = chart.nearest(touch.point, math.inf)
        corner = side, round(fraction)
        is_near = math.dist(chart.at(*corner), touch.point) < touch.tolerance * touch.pixel / 2
        return rounded(
            scene.network, chart.state_at(corner) if is_near and scene.form.snap else state, 3
        )

    def nudge(self, scene: Scene, grip: Grip, heading: tuple[int, int], fine: bool) -> Scene:
        """Move the end to the neighbouring corner that best matches the arrow's direction."""
        chart = _chart(scene)
        graph, (side, fraction) = chart.spine.graph, chart.landing(scene.state(grip.end))
        is_between = 0.02 < fraction < 0.98
        half_edges = (
            [2 * side, 2 * side + 1]
            if is_between
            else graph.half_edges[graph.ends[side][round(fraction)]]
        )
        aims = np.array(
            [chart.at(*half_edge_point(half_edge ^ 1)) for half_edge in half_edges]
        ) - chart.at(side, fraction)
        best = half_edges[int((aims @ heading / np.hypot(*aims.T)).argmax())]
        return scene.placing(
            grip.end, rounded(scene.network, chart.state_at(half_edge_point(best ^ 1)), 3)
        )


def _chart(scene: Scene) -> CubeSpineChart:
    chart = cube_spine_chart(scene.network, scene.robots)
    assert chart
    return chart


@memoised
def _frame(chart: CubeSpineChart) -> Frame:
    return frame_around(chart.lines, 480, 440, 16)


@memoised
def _backdrop(chart: CubeSpineChart, highlighted: int | None) -> Picture:
    picture, movers = Picture(), np.array(chart.spine.movers)
    for robot in set(chart.spine.movers):
        lines = chart.lines[movers == robot, ::2]
        picture.lines(lines, color_of(robot), 2, alpha=0.6 * presence(robot, highlighted))
    picture.marks(chart.corners, "circle", 4, "muted", "muted")
    return picture


@memoised
def _course(chart: CubeSpineChart, path: Path) -> tuple[Floats, Floats]:
    times, edge_points = chart.follow(path)
    return times, chart.at(*np.transpose(edge_points))


@memoised
def _route(chart: CubeSpineChart, path: Path, color: str) -> Picture:
    picture = Picture()
    picture.lines(_course(chart, path)[1], color, 3.5)
    return picture


@memoised
def _twins(chart: CubeSpineChart, twins: tuple[Path, ...]) -> Picture:
    drawn = (_route(chart, twin, look.fill) for twin, look in zip(twins, TWINS, strict=False))
    return Picture().add(*drawn)


@memoised
def _ends(chart: CubeSpineChart, frame: Frame, start: State, goal: State) -> Picture:
    picture, points = Picture(), chart.place([start, goal]).tolist()
    for end, point in zip(ENDS, points, strict=True):
        draw_point(picture, point, LOOKS[end], point_scale(frame))
    placer = Placer(frame, picture, optional=True)
    for end, point in zip(ENDS, points, strict=True):
        placer.name(point, end, "ink", 11, point)
    return picture
