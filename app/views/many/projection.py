"""The projection of many robots onto a pair.

The picture is the configuration space of those two alone. Moving bars mark the states in which one
of them would hit another robot at the current moment.
"""

import numpy as np

from figure8.charts.base import leg_ends
from figure8.charts.eight.flat import Flat
from figure8.charts.tiles import Tiles
from figure8.drawing import tiles
from figure8.drawing.axes import Axes
from figure8.drawing.eight import flat
from figure8.drawing.picture import Frame, Picture
from figure8.drawing.robots import NOW, Pair, color_of
from figure8.motion.path import Path

from ...lab import goal_map
from ...lab.drive import driven
from ...model.query import memoised
from ...model.scene import Scene
from ..actors import Actor, actor, moving_marks, string, stroke_times
from ..base import Layers
from ..charted import other_routes
from ..space import SpaceView

_FLAT_FRAME = flat.FRAME._replace(width=580)


class ProjectionView(SpaceView):
    title = "A pair’s projection"

    def frame(self, scene: Scene) -> Frame:
        [chart] = self.charts(scene)
        frame = _FLAT_FRAME if isinstance(chart, Flat) else tiles.frame_for(chart)
        return scene.display.fitted("flat", frame)

    def charts(self, scene: Scene) -> tuple[Flat | Tiles]:
        return (Flat() if scene.pair_picture == "flat" else Tiles(scene.network),)

    def axes(self, scene: Scene) -> Axes:
        [chart] = self.charts(scene)
        return flat.AXES if isinstance(chart, Flat) else tiles.axes_of(chart)

    def scenery(self, scene: Scene) -> Layers:
        [chart], frame = self.charts(scene), self.frame(scene)
        regions, outline = _backdrop(chart, frame, scene.display.pair)
        return Layers(
            ground=goal_map.draw(scene) if goal_map.is_shown(scene) else regions,
            backdrop=outline,
            others=other_routes(chart, frame, scene, outline),
        )

    def cast(self, scene: Scene) -> dict[str, list[Actor]]:
        [chart], path = self.charts(scene), driven(scene) or scene.route
        return super().cast(scene) | {"blocked": _bars(chart, path, scene.display.pair)}


@memoised
def _backdrop(chart: Flat | Tiles, frame: Frame, pair: Pair) -> tuple[Picture, Picture]:
    """Draw the coloured regions, and the outline with its labels, as two pictures."""
    if isinstance(chart, Tiles):
        return tiles.draw_regions(chart), tiles.draw_outline(chart, frame, pair)
    outline = flat.draw_outline(chart, frame, lettered=False)
    return flat.draw_regions(chart), outline.add(flat.draw_captions(frame, pair, with_spine=False))


@memoised
def _bars(chart: Flat | Tiles, path: Path, pair: Pair) -> list[Actor]:
    """Return two actors for each robot outside the pair: its bars, and its own marker.

    The bars cover the states in which one of the pair would hit that robot.
    """
    ends = leg_ends(path.legs)
    times, bars = stroke_times(path, ends), chart.through(np.concatenate(ends).T)
    others = [robot for robot in range(len(bars)) if robot not in pair]
    return [
        *(string(times, bars[robot], color_of(robot), 4.5, alpha=0.5) for robot in others),
        *(
            actor(times, bars[robot, :, 0], moving_marks(NOW, robot, 0.55, None))
            for robot in others
        ),
    ]
