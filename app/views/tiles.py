"""The configuration space of two robots on any track, as one tile for each pair of edges."""

from contextlib import suppress

from figure8.charts.base import Chart
from figure8.charts.pair_spine_model import model_of
from figure8.charts.tiles import Tiles
from figure8.drawing import tiles
from figure8.drawing.axes import Axes
from figure8.drawing.picture import Frame, Picture
from figure8.errors import CollisionError
from figure8.spaces import Space
from figure8.tracks.graph import nearer_half_edge
from figure8.tracks.notation import read_positions

from ..glossary import POSITION
from ..lab import goal_map
from ..model.parts import Pointed
from ..model.query import memoised
from ..model.scene import Scene
from .base import BLANK, Layers, Touch
from .charted import other_routes
from .space import SpaceView

_ground, _outline = memoised(tiles.draw_regions), memoised(tiles.draw_outline)


class TilesView(SpaceView):
    title = tiles.TITLE

    def frame(self, scene: Scene) -> Frame:
        return scene.display.fitted("flat", tiles.frame_for(Tiles(scene.network)))

    def charts(self, scene: Scene) -> tuple[Chart, ...]:
        return (Tiles(scene.network),)

    def axes(self, scene: Scene) -> Axes:
        return tiles.axes_of(Tiles(scene.network))

    def scenery(self, scene: Scene) -> Layers:
        chart, frame, mapped = Tiles(scene.network), self.frame(scene), goal_map.is_shown(scene)
        plain = mapped or scene.network.is_large
        return Layers(
            ground=goal_map.draw(scene) if mapped else _ground(chart),
            shading=BLANK
            if plain
            else _spine(scene.space, scene.display.collapse, scene.pointers.term == "spine"),
            hint=_lit(chart, scene.pointers.pointed, scene.pointers.term),
            backdrop=_outline(chart, frame),
            others=other_routes(chart, frame, scene, _outline(chart, frame)),
        )

    def hover(self, scene: Scene, touch: Touch) -> Scene:
        """Show the ghost, and also note the tile under the pointer and any side that is near."""
        chart = Tiles(scene.network)
        if self.axes(scene).nearest(touch.point) is not None:
            return super().hover(scene.with_pointers(pointed=None), touch)
        chart.locate(touch.point, 0)
        edge_points = [chart.edge_point(along) for along in touch.point]
        misses = [min(fraction, 1 - fraction) for _, fraction in edge_points]
        robot = int(misses[1] < misses[0])
        near = misses[robot] < min(7 * touch.pixel, 0.2)
        vertex = scene.network.vertex_of[nearer_half_edge(edge_points[robot])] if near else None
        scene = scene.with_pointers(
            ghost=None,
            pointed=Pointed((edge_points[0][0], edge_points[1][0]), robot if near else 0, vertex),
        )
        with suppress(CollisionError):
            return super().hover(scene, touch)
        return scene


@memoised
def _spine(space: Space, collapse: float, glow: bool) -> Picture:
    chart = Tiles(space.network)
    colours = model_of(space.graph).colours if space.spine_picture else {}
    going = tiles.draw_collapse(chart, collapse) if collapse < 1 else BLANK
    return Picture().add(going, _whole_spine(chart, tuple(colours.items()), glow))


@memoised
def _whole_spine(chart: Tiles, colours: tuple[tuple[int, int], ...], glow: bool) -> Picture:
    return tiles.draw_spine(chart, dict(colours), glow)


@memoised
def _lit(chart: Tiles, pointed: Pointed | None, term: str) -> Picture:
    """Draw a glow on what is pointed at: a side with all its glued copies, a tile or a position."""
    picture, size = Picture(), len(chart.network.ends)
    if pointed and pointed.vertex is not None:
        other = chart.at(pointed.edges[1 - pointed.robot], [0, 1]).tolist()
        for along in chart.axis_copies(-pointed.vertex):
            line = [(end, along) if pointed.robot else (along, end) for end in other]
            picture.lines(line, "glow", 7)
    elif pointed:
        (left, right), (bottom, top) = (chart.at(edge, [0, 1]).tolist() for edge in pointed.edges)
        picture.areas([(left, bottom), (right, bottom), (right, top), (left, top)], "glow", 0.35)
    elif POSITION.fullmatch(term):
        [u] = read_positions(chart.network, term)
        for line in ([(u, 0.0), (u, size)], [(0.0, u), (size, u)]):
            picture.lines(line, "glow", 7)
    return picture
