"""Contract arcs of the chain until only circles through one point remain."""

import numpy as np

from figure8.charts.eight.ring import CONTRACTIONS, Ring
from figure8.drawing.eight.spine import draw_spine
from figure8.drawing.picture import Frame, Picture
from figure8.eight import spine
from figure8.eight.topology import chain_graph

from ..model.query import remember
from ..model.scene import Scene
from ..views.base import Layers
from ..views.eight.lights import in_chain
from .stage import Stage

VERTICES, ARCS = len(chain_graph()[0]), len(chain_graph()[1])
HOLES = ARCS - VERTICES + 1

FRAME = Frame(-1.75, 1.75, -1.65, 1.65, 490)


class ChainToWedge(Stage):
    title = "Count the holes"
    story = (
        f"The chain has {VERTICES} [vertices|vertex] and {ARCS} arcs. Shrink "
        "an arc between two different vertices to a point, and there is one fewer of each. No "
        "hole opens and none closes.",
        f"After {CONTRACTIONS} such steps a single vertex is left, with <b>{HOLES} circles</b> "
        "through it: one for each circle of the chain, and one for the hole in its middle. That "
        "count is the first Betti number, b₁. On the circle, one hole forced a second "
        "[instruction]. Next we see that two holes force a third, and then that more holes force "
        "no more.",
    )
    task = "Slide to shrink the inner arcs, one after another."
    dial_label = "Shrink"

    def frame(self, scene: Scene) -> Frame:
        return FRAME

    def layers(self, scene: Scene) -> Layers:
        return Layers(hint=in_chain(_chart(scene), scene), backdrop=_graph(_chart(scene)))

    def caption(self, scene: Scene) -> str:
        done = int(_chart(scene).contracted)
        arcs, vertices = ARCS - done, VERTICES - done
        word = "vertex" if vertices == 1 else "vertices"
        return f"b₁ = {arcs} arcs − {vertices} {word} + 1 = <b>{arcs - vertices + 1}</b>"


def _chart(scene: Scene) -> Ring:
    return Ring(round(scene.lesson.dial * CONTRACTIONS, 6))


@remember
def _graph(chart: Ring) -> Picture:
    picture = draw_spine(chart, 7)
    if chart.contracted:  # the one inner arc that will be left
        picture.lines(chart.at(spine.COUNT - 1, np.linspace(0.5, 1, 25)), "muted", 7.5)
    picture.marks(chart.place(spine.VERTICES), "circle", 10, "ink", "paper")
    if chart.contracted == CONTRACTIONS:
        places = [(circle, 1.15) for circle in range(spine.COUNT)] + [(spine.COUNT - 1, 0.65)]
        for number, place in enumerate(places, 1):
            ordinal = {1: "1st", 2: "2nd", 3: "3rd"}.get(number, f"{number}th")
            picture.label(chart.outward(*place), ordinal, "ink", 13)
    return picture
