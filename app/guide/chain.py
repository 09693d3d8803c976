"""The stage in which the spine's segments close up into a chain of circles."""

from figure8.charts.base import Chart
from figure8.charts.eight.ring import Ring
from figure8.drawing.eight import flat, ring
from figure8.drawing.eight.circles import draw_circle
from figure8.drawing.picture import Frame, Picture
from figure8.eight import chain
from figure8.eight.track import EIGHT, LOOPS
from figure8.motion.path import Path
from figure8.motion.states import ROBOTS, State

from ..model.parts import Grip
from ..model.query import memoised
from ..model.scene import Scene
from ..views.base import Handle, Layers, Touch, View
from ..views.charted import ChartedView
from ..views.eight.flat import CHART, regions
from ..views.eight.lights import in_chain, in_flat
from .companions import WITH_POLES, MotionOnTrack
from .stage import Stage

_RING = Ring(origin=(4.75, -0.05), size=0.85)

FRAME = Frame(-0.15, 6.15, -1.45, 2.25, 800)


class SpineToChain(Stage, ChartedView):
    title = "The spine is a chain"
    dial_label = "Circle"
    dial_step = 1 / (chain.COUNT - 1)
    slack = 0.06

    def frame(self, scene: Scene) -> Frame:
        return FRAME

    def charts(self, scene: Scene) -> tuple[Chart, ...]:
        return CHART, _RING

    def motion(self, scene: Scene) -> Path:
        return _lap(_circle(scene))

    def companions(self) -> dict[str, View]:
        return {"track": MotionOnTrack(self.motion, WITH_POLES)}

    def scenery(self, scene: Scene) -> Layers:
        hint = (
            Picture().add(in_flat(CHART, scene), in_chain(_RING, scene))
            if scene.pointers.term
            else _lit(_circle(scene))
        )
        return Layers(regions(CHART), hint=hint, backdrop=_backdrop())

    def layers(self, scene: Scene) -> Layers:
        return self.scenery(scene)

    def handles(self, scene: Scene) -> list[Handle]:
        return []

    def hover(self, scene: Scene, touch: Touch) -> Scene:
        scene = super().hover(scene, touch)
        return _lighting(scene, scene.pointers.ghost) if scene.pointers.ghost else scene

    def put(self, scene: Scene, touch: Touch, grip: Grip) -> Scene:
        return _lighting(scene, self.pick(scene, touch, grip))

    def caption(self, scene: Scene) -> str:
        number = _circle(scene)
        circle = chain.CIRCLES[number]
        robot = circle.moving.index(1)
        loop, other_loop = LOOPS[circle.loops[robot]], LOOPS[circle.loops[1 - robot]]
        lap = (
            f"both robots go round {loop}, staying opposite"
            if all(circle.moving)
            else f"the {ROBOTS[robot]} goes round {loop} "
            f"while the {ROBOTS[1 - robot]} waits at pole {other_loop}"
        )
        return f"<b>Circle {chain.NAMES[number]}</b>: {lap}."


def _circle(scene: Scene) -> int:
    return round(scene.lesson.dial * (chain.COUNT - 1))


def _lighting(scene: Scene, state: State) -> Scene:
    """Return the scene with the slider at the circle on which a state lands."""
    return scene.with_lesson(dial=int(chain.to_chain(state).circle) / (chain.COUNT - 1))


@memoised
def _lap(circle: int) -> Path:
    vertex = chain.VERTICES[circle]
    return Path(EIGHT, vertex, vertex, chain.arc_legs(circle, 0.0, 1.0))


@memoised
def _lit(circle: int) -> Picture:
    return Picture().add(*(draw_circle(chart, circle, 20, 0.4) for chart in (CHART, _RING)))


@memoised
def _backdrop() -> Picture:
    return flat.backdrop(FRAME).add(ring.backdrop(_RING, FRAME))
