"""Drawing the paper's three kinds of vertex, each in its own way."""

from figure8.charts.base import Chart
from figure8.drawing.picture import Picture
from figure8.eight import chain
from figure8.tracks.arrays import Values

from ..model.query import memoised
from ..model.scene import Scene
from ..views.base import Layers
from ..views.eight.chain import ChainView
from .phrases import named

KINDS = ("cross centre", "H-point", "V-point")
"""The kinds in the order in which they come round the chain, from vertex 0."""


def kind_of(vertex: int) -> str:
    return KINDS[vertex % len(KINDS)]


def draw_vertex(vertex: int, points: Values, size: float = 17) -> Picture:
    """Draw a cross centre as a plus, an H-point as a light disc, and a V-point as a dark square."""
    picture, kind = Picture(), kind_of(vertex)
    shape, fill, edge, scale = {
        "cross centre": ("plus", "ink", "paper", 1.1),
        "H-point": ("circle", "paper", "ink", 1),
        "V-point": ("square", "ink", "paper", 0.92),
    }[kind]
    picture.marks(points, shape, scale * size, fill, edge)
    for mark in picture.shapes["marks"] if shape != "plus" else ():
        picture.label((mark["x"], mark["y"]), kind[0], edge, round(0.68 * size))
    return named(kind, picture)


@memoised
def with_vertices(backdrop: Picture, *charts: Chart) -> Picture:
    """Return a backdrop with every vertex of the chain drawn by its kind, in each chart."""
    picture = Picture().add(backdrop)
    for chart in charts:
        picture.add(*(draw_vertex(k, chart.copies(v)) for k, v in enumerate(chain.VERTICES)))
    return picture


class PapersChain(ChainView):
    """The chain with its circles' letters and its kinds of vertex."""

    def __init__(self) -> None:
        super().__init__(lettered=True)

    def scenery(self, scene: Scene) -> Layers:
        layers = super().scenery(scene)
        return layers._replace(backdrop=with_vertices(layers.backdrop, *self.charts(scene)))
