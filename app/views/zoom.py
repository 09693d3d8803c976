"""An enlarged picture of the two sides of a jump, with the boundary that runs between them."""

from figure8.drawing.palette import instruction_color
from figure8.drawing.picture import Frame, Picture
from figure8.drawing.robots import NOW, TWIN, draw_point

from ..lab.jump import divide
from ..model.query import Query, memoised
from ..model.scene import Scene
from .base import Layers, View

# The query is at x = 0 and its twin at x = 1.
FRAME = Frame(-0.6, 1.6, -0.27, 0.27, 420)


class ZoomView(View):
    title = "The two sides of the jump, enlarged"

    def frame(self, scene: Scene) -> Frame:
        return FRAME

    def layers(self, scene: Scene) -> Layers:
        return Layers(backdrop=_draw(scene.query, scene.lab.twin))


@memoised
def _draw(query: Query, twin: Query) -> Picture:
    picture, found = Picture(), divide(query, twin)
    boundary, (left, right, bottom, top, _) = found.fraction, FRAME
    for x, edge, side, look in ((0, left, query, NOW), (1, right, twin, TWIN)):
        number = side.route.instruction
        corners = [(edge, bottom), (boundary, bottom), (boundary, top), (edge, top)]
        picture.areas(corners, instruction_color(number), 0.5 if number == 1 else 0.15)
        draw_point(picture, (x, -0.03), look)
        middle = x + (0.2 if x else -0.2)
        picture.label((middle, 0.18), f"instruction {number}" if number else "one way", "ink")
        picture.label((middle, -0.19), f"takes {side.route.duration:.2f}", "twin" if x else "ink")
    picture.lines([(boundary, bottom), (boundary, top)], instruction_color(found.instruction), 3)
    words = f"instruction {found.instruction}" if found.instruction else "a tie"
    words = "switch" if query.route.reach else words
    picture.label(
        (min(max(boundary, 0.45), 0.55), 0.13),
        words,
        instruction_color(found.instruction),
        halo=True,
    )
    picture.lines([(0.09, -0.03), (0.91, -0.03)], "ink", 1, "dotted")
    picture.label((0.5, -0.12), f"{found.apart:.2g} apart", "ink", 11, halo=True)
    return picture
