"""The configuration space X of two robots on the figure eight, drawn as a parallelogram."""

from figure8.charts.base import Chart
from figure8.charts.eight.flat import Flat
from figure8.drawing.axes import Axes
from figure8.drawing.eight import flat
from figure8.drawing.picture import Frame, Picture
from figure8.motion.states import State, edge_points_of, kept_clearance
from figure8.planners import PLANNERS

from ...lab import boundaries, goal_map
from ...model.parts import Grip
from ...model.query import memoised
from ...model.scene import Scene
from ..base import BLANK, Layers, Touch
from ..charted import other_routes
from ..space import SpaceView
from .lights import in_flat, pointed_in_flat

CHART = Flat()

regions, traces = memoised(flat.draw_regions), memoised(flat.draw_traces)


class FlatView(SpaceView):
    title = flat.TITLE

    def frame(self, scene: Scene) -> Frame:
        return scene.display.fitted("flat", flat.FRAME)

    def charts(self, scene: Scene) -> tuple[Chart, ...]:
        return (CHART,)

    def axes(self, scene: Scene) -> Axes:
        return flat.AXES

    def pick(self, scene: Scene, touch: Touch, grip: Grip) -> State:
        """Return the state under the pointer. A goal also snaps to the goal map's boundaries."""
        state = super().pick(scene, touch, grip)
        query = scene.query._replace(goal=state)
        if not goal_map.is_shown(scene) or grip.end != "goal":
            return state
        if query.route.instruction == boundaries.instruction_on(query.start, query.planner):
            return state
        return boundaries.goal_on(query, touch.point, touch.snap_tolerance(scene, 1) / 2) or state

    def scenery(self, scene: Scene) -> Layers:
        query, mapped = scene.query, goal_map.is_shown(scene)
        start, goal = (edge_points_of(scene.network, state) for state in query[:2])
        kept = kept_clearance(scene.network, start, goal, query.clearance)
        keeps = PLANNERS[query.planner].takes_clearance
        frame = self.frame(scene)
        backdrop = _backdrop(frame, not mapped)
        hint, others = in_flat(CHART, scene), other_routes(CHART, frame, scene, backdrop)
        if scene.pointers.ghost and not mapped:
            hint, others = pointed_in_flat(CHART, frame, scene, backdrop, others)
        return Layers(
            ground=goal_map.draw(scene) if mapped else _sheet(),
            shading=_forbidden(query.clearance, kept) if keeps else BLANK,
            hint=hint,
            backdrop=backdrop,
            others=others,
        )


@memoised
def _sheet() -> Picture:
    """Draw the parallelogram in one tone. The axes say which loops the robots are on."""
    picture = Picture()
    picture.areas([(0, 0), (2, 0), (4, 2), (2, 2)], "two-loops", 0.2)
    return picture


@memoised
def _backdrop(frame: Frame, with_spine: bool) -> Picture:
    """Draw the outline, the captions and perhaps the spine, which would hide the goal map."""
    base = flat.backdrop(frame, False) if with_spine else flat.draw_outline(CHART, frame, False)
    return base.add(flat.draw_captions(frame, with_spine=with_spine))


@memoised
def _forbidden(asked: float, kept: float) -> Picture:
    """Draw the band that the clearance forbids.

    If an end is closer than the ``asked`` clearance, the route keeps only the smaller one. The part
    of the band that it may then enter is paler.
    """
    picture = Picture()
    for polygon in CHART.too_close(asked) + CHART.too_close(kept):
        picture.areas(polygon, "ink", 0.1)
    return picture
