"""The configuration space X as the parallelogram."""

import numpy as np

from figure8.charts.base import Chart
from figure8.charts.flat import Flat
from figure8.drawing import flat, paths
from figure8.drawing.picture import Picture
from figure8.planners import PLANNERS
from figure8.planners.itinerary import kept_clearance
from figure8.route import legs_of

from .. import goal_map, lab
from ..scene import Query, Scene, remember
from .base import BLANK, Layers
from .charted import ChartedView

CHART = Flat()

regions, traces = remember(flat.draw_regions), remember(flat.draw_traces)


class FlatView(ChartedView):
    frame, title = flat.FRAME, flat.TITLE

    def charts(self, scene: Scene) -> tuple[Chart, ...]:
        return (CHART,)

    def scenery(self, scene: Scene) -> Layers:
        query, mapped = scene.query, goal_map.is_shown(scene)
        kept = kept_clearance(np.array(query.start), np.array(query.goal), query.clearance)
        return Layers(
            ground=goal_map.draw(scene) if mapped else regions(CHART),
            shading=_forbidden(query.clearance, float(kept)),
            hint=traces(CHART) if scene.traces else BLANK,
            backdrop=_backdrop(mapped),
            others=_others(query, scene.compare, lab.rival(scene), lab.noise(scene)),
        )


@remember
def _backdrop(mapped: bool) -> Picture:
    """The goal map has colours and lines of its own, so the spine gives way to it."""
    base = flat.draw_outline(CHART, flat.FRAME) if mapped else flat.backdrop()
    return base.add(flat.draw_captions())


@remember
def _forbidden(asked: float, kept: float) -> Picture:
    """The band that the clearance forbids; paler where an end's own separation overrules it."""
    picture = Picture()
    for polygon in CHART.too_close(asked) + CHART.too_close(kept):
        picture.areas(polygon, "ink", 0.1)
    return picture


@remember
def _others(query: Query, compare: bool, rival: Query | None, noise: float) -> Picture:
    """Every route on show but the main one."""
    picture = Picture()
    for member in lab.members(query, noise):
        picture.lines(CHART.strokes(legs_of(member)), "alert", 1, alpha=0.35)
    if rival:
        picture.add(paths.draw_route(CHART, flat.FRAME, rival.route, "alert"))
    for name in PLANNERS if compare else ():
        if name != query.planner:
            route = query._replace(planner=name).route
            picture.add(paths.draw_route(CHART, flat.FRAME, route, f"by-{name}"))
    return picture
