"""The stage that cuts the sheet along its diagonal, and reglues it as a parallelogram."""

from figure8.charts.base import Chart
from figure8.charts.eight.flat import Flat
from figure8.drawing.eight import flat
from figure8.drawing.picture import Frame, Picture
from figure8.eight import track
from figure8.eight.track import EIGHT
from figure8.motion.states import ROBOTS
from figure8.route import Route

from ..model.parts import Grip
from ..model.query import memoised
from ..model.scene import Scene
from ..views.base import BLANK, Layers, Touch, View
from ..views.charted import ChartedView
from ..views.eight.flat import regions
from .companions import RouteOnTrack
from .stage import Stage

_NEAR_EDGE = 0.06

FRAME = flat.BARE


class CutAndReglue(Stage, ChartedView):
    title = "The sheet, cut along its diagonal and glued into a parallelogram"
    is_movable = True
    dial_label = "Slide"
    is_clip = True
    still_at = 1.0

    def frame(self, scene: Scene) -> Frame:
        return FRAME

    def charts(self, scene: Scene) -> tuple[Chart, ...]:
        return (Flat(scene.lesson.dial),)

    def companions(self) -> dict[str, View]:
        return {"track": RouteOnTrack(self.motion)}

    def motion(self, scene: Scene) -> Route:
        """Return the shortest route. The paper's follows the spine, which has not come up yet."""
        return scene.query._replace(planner="shortest").route

    def scenery(self, scene: Scene) -> Layers:
        chart, edge = Flat(scene.lesson.dial), _edge(scene)
        lit = _lit(chart, edge) if edge else BLANK
        return Layers(regions(chart), hint=lit, backdrop=_lines(chart))

    def drag(self, scene: Scene, touch: Touch, grip: Grip) -> Scene:
        """Slide the upper piece of the sheet, unless the drag holds a marker."""
        if grip.on_marker:
            return super().drag(scene, touch, grip)
        dial = min(max(scene.lesson.dial + (touch.point[0] - grip.origin[0]) / 2, 0), 1)
        return scene.with_lesson(dial=round(dial, 4)).with_pointers(
            grip=grip._replace(origin=touch.point)
        )

    def caption(self, scene: Scene) -> str:
        if edge := _edge(scene):
            robot, loop = edge
            return (
                f"The lit sides are one side: the {ROBOTS[robot]} is at the centre and the "
                f"{ROBOTS[1 - robot]} is on {track.LOOPS[loop]}."
            )
        return "The route rides along, and is the same route however the sheet is cut."


def _edge(scene: Scene) -> tuple[int, int] | None:
    """Return the glued side under the pointer, or else the one that the chosen end is on.

    A side is given as the robot that is at the centre, and the loop that the other robot is on.
    """
    if scene.pointers.term == "glued":
        return flat.GLUED["d"]
    state = scene.pointers.ghost or scene.state(scene.form.end)
    from_centre = track.distance(state, track.CENTRE)
    robot = int(from_centre.argmin())
    near = from_centre[robot] <= (_NEAR_EDGE if scene.pointers.ghost else EIGHT.tolerance)
    return (robot, int(state[1 - robot])) if near else None


@memoised
def _lines(chart: Flat) -> Picture:
    return flat.draw_outline(chart, FRAME)


@memoised
def _lit(chart: Flat, edge: tuple[int, int]) -> Picture:
    picture = Picture()
    picture.lines(chart.glued_edges(*edge), "glow", 11)
    return picture
