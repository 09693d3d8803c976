"""The sheet, glued up, is four tori."""

from itertools import product

import numpy as np

from figure8.charts.base import Chart
from figure8.charts.eight.tori import Tori
from figure8.drawing.palette import region
from figure8.drawing.picture import Frame, Picture

from ..model.parts import Grip
from ..model.query import remember
from ..model.scene import Scene
from ..views.base import Layers, Touch
from .stage import OneStateStage

_AROUND, _ACROSS = 24, 10
_TURNS_PER_UNIT = 0.12

FRAME = Frame(-2.5, 2.5, -1.8, 1.8, 620)


class FourTori(OneStateStage):
    title = "Four tori"
    story = (
        "Each loop closes up, so the sheet’s sides are glued. A loop of places for one robot "
        "times a loop for the other is a torus, and there are four: two brown ones with both "
        "robots on the same loop, and two grey ones with a robot on each.",
        "The dashed curve is the diagonal, where they collide. Take it away, and what is left is "
        "the [configuration space]: every safe way to place the robots.",
    )
    task = "Drag the picture to turn it. Click a torus to put the robots there."
    dial_label = "Turn"
    first_dial = 0.46

    def frame(self, scene: Scene) -> Frame:
        return FRAME

    def charts(self, scene: Scene) -> tuple[Chart, ...]:
        return (_chart(scene),)

    def scenery(self, scene: Scene) -> Layers:
        return Layers(_surfaces(_chart(scene)))

    def drag(self, scene: Scene, touch: Touch, grip: Grip) -> Scene:
        if grip.on_marker:
            return super().drag(scene, touch, grip)
        across, up = np.subtract(touch.point, grip.origin) * _TURNS_PER_UNIT
        return scene.with_lesson(
            dial=round(float(scene.lesson.dial + across) % 1, 4),
            tilt=float(np.clip(scene.lesson.tilt - up, -0.095, 0.095)),
        ).with_hand(grip=grip._replace(origin=touch.point))

    def caption(self, scene: Scene) -> str:
        return (
            "Left and right pass through each other only because the picture is short of room. "
            "They really meet only where the triangle is at the centre."
        )


def _chart(scene: Scene) -> Tori:
    return Tori(scene.lesson.dial - 0.5, scene.lesson.tilt)


@remember
def _surfaces(chart: Tori) -> Picture:
    """Tinted glass: only the facets that face the viewer, darker where they turn away."""
    picture = Picture()
    mesh = np.moveaxis(np.mgrid[: _AROUND + 1, : _ACROSS + 1], 0, -1) / (_AROUND, _ACROSS)
    for first, second in product((0, 1), (0, 1)):
        p = chart.project(mesh + (first, second))
        facets = np.stack([p[:-1, :-1], p[1:, :-1], p[1:, 1:], p[:-1, 1:]], axis=2).reshape(
            -1, 4, 3
        )
        normal = np.cross(facets[:, 2] - facets[:, 0], facets[:, 3] - facets[:, 1])
        facing = normal[:, 2] / np.sqrt((normal**2).sum(axis=1)) * (-1) ** (first + second + 1)
        front = facing > 0
        picture.areas(facets[front, :, :2], region((first, second)), 0.62 - 0.42 * facing[front])
    diagonal = np.linspace(0, 2, 97)
    picture.lines(chart.place(np.stack([diagonal, diagonal], axis=-1)), "ink", 1.5, "dashed")
    return picture
