"""The stages in which the spine's segments close up into a chain, whose vertices are named."""

from figure8.charts.base import Chart
from figure8.charts.eight.ring import Ring
from figure8.drawing.eight import flat, ring
from figure8.drawing.eight.circles import draw_circle
from figure8.drawing.picture import Frame, Picture
from figure8.eight import chain
from figure8.eight.track import CENTRE, EIGHT, LOOPS
from figure8.motion.path import Path
from figure8.motion.states import ROBOTS, State

from ..model.parts import Grip
from ..model.query import Query, memoised, standing
from ..model.scene import Scene
from ..views.actors import Actor
from ..views.base import Handle, Layers, Touch, View
from ..views.charted import ChartedView
from ..views.eight.flat import CHART, regions
from ..views.eight.lights import in_chain, in_flat
from .companions import WITH_POLES, MotionOnTrack
from .stage import Stage
from .vertex_marks import kind_of, with_vertices

_RING = Ring(origin=(4.75, -0.05), size=0.85)

FRAME = Frame(-0.15, 6.15, -1.45, 2.25, 800)


class SpineToChain(Stage, ChartedView):
    title = "The spine in the configuration space, and the same spine as a chain of six circles"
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
            else self.selection(scene)
        )
        return Layers(regions(CHART), hint=hint, backdrop=_backdrop())

    def selection(self, scene: Scene) -> Picture:
        """Draw a glow on what the slider has chosen."""
        return _lit(_circle(scene))

    def nearest(self, state: State) -> int:
        """Return the slider's stop for a state: the circle on which it lands."""
        return int(chain.to_chain(state).circle)

    def layers(self, scene: Scene) -> Layers:
        return self.scenery(scene)

    def handles(self, scene: Scene) -> list[Handle]:
        return []

    def hover(self, scene: Scene, touch: Touch) -> Scene:
        scene = super().hover(scene, touch)
        return _at(scene, self.nearest(scene.pointers.ghost)) if scene.pointers.ghost else scene

    def put(self, scene: Scene, touch: Touch, grip: Grip) -> Scene:
        return _at(scene, self.nearest(self.pick(scene, touch, grip)))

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


class KindsOfVertex(SpineToChain):
    title = "The cross centres, H-points and V-points of the spine and of the chain"
    dial_label = "Vertex"

    def motion(self, scene: Scene) -> Path:
        vertex = chain.VERTICES[_circle(scene)]
        return standing(Query(vertex, vertex))

    def scenery(self, scene: Scene) -> Layers:
        return super().scenery(scene)._replace(backdrop=with_vertices(_backdrop(), CHART, _RING))

    def cast(self, scene: Scene) -> dict[str, list[Actor]]:
        return {"lead": []}  # the robots' point would hide its vertex

    def selection(self, scene: Scene) -> Picture:
        return _lit_vertex(_circle(scene))

    def nearest(self, state: State) -> int:
        circle, turn = chain.to_chain(state)
        return int(circle + (abs(turn - chain.EXIT) < 0.25)) % chain.COUNT

    def caption(self, scene: Scene) -> str:
        vertex = _circle(scene)
        first, second = (
            "on the centre" if u == CENTRE else f"at pole {LOOPS[int(u)]}"
            for u in chain.VERTICES[vertex]
        )
        return (
            f"At this <b>{kind_of(vertex)}</b>, between {chain.NAMES[vertex - 1]} and "
            f"{chain.NAMES[vertex]}, the triangle is {first} and the square is {second}."
        )


class VerticesToTry(KindsOfVertex):
    """The picture beside the chapter's questions, which starts at a vertex that none asks about."""

    first_dial = 2 * KindsOfVertex.dial_step


def _circle(scene: Scene) -> int:
    return round(scene.lesson.dial * (chain.COUNT - 1))


def _at(scene: Scene, stop: int) -> Scene:
    return scene.with_lesson(dial=stop / (chain.COUNT - 1))


@memoised
def _lap(circle: int) -> Path:
    vertex = chain.VERTICES[circle]
    return Path(EIGHT, vertex, vertex, chain.arc_legs(circle, 0.0, 1.0))


@memoised
def _lit(circle: int) -> Picture:
    return Picture().add(*(draw_circle(chart, circle, 20, 0.4) for chart in (CHART, _RING)))


@memoised
def _lit_vertex(vertex: int) -> Picture:
    picture = Picture()
    for chart in (CHART, _RING):
        picture.marks(chart.copies(chain.VERTICES[vertex]), "circle", 36, "glow", "clear", 0.7)
    return picture


@memoised
def _backdrop() -> Picture:
    return flat.backdrop(FRAME).add(ring.backdrop(_RING, FRAME))
