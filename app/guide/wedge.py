"""The stage that gathers the chain's vertices into one, and counts the circles that are left."""

from figure8.charts.eight.wedge import gathered
from figure8.drawing.picture import Frame, Picture
from figure8.eight import chain
from figure8.eight.chain_graph import ChainGraph
from figure8.tracks.subdivision import smoothed

from ..model.query import memoised
from ..model.scene import Scene
from ..views.base import Layers
from .stage import Stage

_CHAIN = smoothed(ChainGraph().graph).coarse
VERTICES, ARCS, HOLES = len(_CHAIN.half_edges), len(_CHAIN.ends), _CHAIN.holes

FRAME = Frame(-2.1, 2.1, -1.8, 1.8, 520)


class ChainToWedge(Stage):
    title = "The chain, gathering into a wedge of seven circles"
    dial_label = "Gather"
    is_clip = True

    def frame(self, scene: Scene) -> Frame:
        return FRAME

    def layers(self, scene: Scene) -> Layers:
        return Layers(backdrop=_graph(scene.lesson.dial))

    def caption(self, scene: Scene) -> str:
        """Count the arcs, dots and holes.

        While the slider is under way, one dot has split in two, with the grey arc between its
        halves. That adds one arc and one dot.
        """
        split, gone = scene.lesson.dial > 0, chain.COUNT * (scene.lesson.dial == 1)
        arcs, dots = ARCS + split - gone, VERTICES + split - gone
        vertices = f"{dots} vertices" if dots > 1 else "1 vertex"
        return (
            f"{arcs} arcs − {vertices} + 1 = <b>{arcs - dots + 1} holes</b>. "
            "Topologists call that count the first Betti number, b₁."
        )


@memoised
def _graph(fraction: float) -> Picture:
    picture, wedge = Picture(), gathered(fraction)
    picture.lines(wedge.rim, "rail", 7)
    for circle, name in enumerate(chain.NAMES):
        picture.lines([wedge.outer[circle], wedge.inner[circle]], f"circle{circle}", 7)
        picture.label(wedge.holes[circle], name, "ink", 16)
    picture.label(wedge.holes[-1], "the middle", "ink", 16)
    picture.marks(wedge.vertices, "circle", 11, "ink", "paper")
    return picture
