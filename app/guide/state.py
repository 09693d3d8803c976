"""The stage that shows a state of two robots as one point of a sheet."""

import numpy as np

from figure8.charts.base import Chart
from figure8.charts.eight.flat import Flat
from figure8.drawing.picture import Frame, Picture
from figure8.drawing.robots import NOW, draw_robots
from figure8.eight.track import EIGHT, LOOPS
from figure8.motion.states import ROBOTS, State
from figure8.tracks.notation import write_position

from ..model.parts import Grip
from ..model.query import memoised
from ..model.scene import Scene
from ..views.base import Handle, Layers, Touch, handle
from ..views.eight.flat import regions
from ..views.settling import slide_robot
from .phrases import named
from .stage import OneStateStage

SHEET = Flat(slide=0)

FRAME = Frame(-0.5, 2.3, -0.36, 2.14, 530)


class StateIsAPoint(OneStateStage):
    title = "The sheet of all states, with one point for both robots"

    def frame(self, scene: Scene) -> Frame:
        return FRAME

    def charts(self, scene: Scene) -> tuple[Chart, ...]:
        return (SHEET,)

    def scenery(self, scene: Scene) -> Layers:
        return Layers(regions(SHEET), backdrop=_axes(), others=_rulers(self.shown(scene)))

    def handles(self, scene: Scene) -> list[Handle]:
        """Return the handle of the point, and one for each robot on its axis."""
        x, y = self.shown(scene)
        return super().handles(scene) + [
            handle(point, f"The {ROBOTS[robot]} on its axis", scene.form.end, robot)
            for robot, point in enumerate([(x, -0.1), (-0.1, y)])
        ]

    def pick(self, scene: Scene, touch: Touch, grip: Grip) -> State:
        if grip.robot is None:
            return super().pick(scene, touch, grip)
        u = min(max(touch.point[grip.robot], 0), 2)
        return slide_robot(scene, grip, u, touch.snap_tolerance(scene, SHEET.scale))

    def caption(self, scene: Scene) -> str:
        first, second = (write_position(EIGHT, u, 3) for u in self.shown(scene))
        return f"The triangle is at <b>{first}</b> and the square is at <b>{second}</b>."


@memoised
def _axes() -> Picture:
    picture = Picture()
    for loop, name in enumerate(LOOPS):
        axis = np.array([(loop, -0.1), (loop + 1, -0.1)])
        for direction, line in (("across", axis), ("up", axis[:, ::-1])):
            rail = Picture()
            rail.lines(line, "rail", 6)
            picture.add(named(direction, rail))
        picture.label((loop + 0.5, -0.26), f"triangle on {name}", "triangle", 13)
        picture.label((-0.34, loop + 0.55), "square", "square", 13)
        picture.label((-0.34, loop + 0.45), f"on {name}", "square", 13)
    for u in range(3):
        picture.lines(np.array([[(u, -0.14), (u, 2)], [(-0.14, u), (2, u)]]), "muted", 1)
        picture.marks([(u, 0), (u, 1), (u, 2)], "x", 9, "hazard", "hazard")
        picture.label((u, -0.21), "centre", size=11)
    picture.lines([(0, 0), (2, 2)], "hazard", 1.4, "dashed")
    return picture


@memoised
def _rulers(state: State) -> Picture:
    """Draw each robot on its own axis, with a dotted line to the state's point."""
    x, y = state
    picture = Picture()
    picture.lines([(x, -0.1), (x, y), (-0.1, y)], "ink", 1.2, "dotted")
    return draw_robots(picture, np.array([(x, -0.1), (-0.1, y)]), NOW, 0.9)
