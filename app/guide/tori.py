"""The stages that roll a quarter of the sheet into a torus, and the whole sheet into four."""

from abc import abstractmethod

import numpy as np

from figure8.charts.base import Chart
from figure8.charts.eight.tori import Rolled, SolidChart, Tori
from figure8.drawing.eight import tori
from figure8.drawing.picture import Frame, Picture
from figure8.drawing.robots import NOW, draw_point
from figure8.eight.track import LOOPS

from ..model.parts import Grip
from ..model.profiles.eight import OPENING
from ..model.query import memoised
from ..model.scene import Scene
from ..views.base import Layers, Touch
from .stage import OneStateStage

_TURNS_PER_UNIT = 0.1
_BEHIND = NOW._replace(alpha=0.35)

_draw = memoised(tori.draw)


class _InSpace(OneStateStage):
    """A stage whose chart is a surface in three dimensions, which can hide the state's point."""

    grid: int

    @abstractmethod
    def chart(self, scene: Scene) -> SolidChart:
        """Return the one chart of the picture."""

    def charts(self, scene: Scene) -> tuple[Chart, ...]:
        return (self.chart(scene),)

    def scenery(self, scene: Scene) -> Layers:
        return Layers(_draw(self.chart(scene), self.grid))

    def layers(self, scene: Scene) -> Layers:
        point = self.chart(scene).place(self.shown(scene))
        look = _BEHIND if self.is_hidden(scene) else NOW
        return self.scenery(scene)._replace(ends=draw_point(Picture(), point, look, 1.1))

    def is_hidden(self, scene: Scene) -> bool:
        chart = self.chart(scene)
        return bool(chart.solids.hide(chart.embed(self.shown(scene))))

    def whereabouts(self, scene: Scene) -> str:
        return " The robots’ point is pale because it is round the back." * self.is_hidden(scene)


class RollUp(_InSpace):
    title = "A quarter of the sheet, rolling up into a torus"
    dial_label = "Roll"
    is_clip = True
    still_at = 0.85
    grid = 8

    def frame(self, scene: Scene) -> Frame:
        return Frame(-2.3, 2.3, -1.75, 1.6, 600)

    def chart(self, scene: Scene) -> SolidChart:
        first, second = map(int, self.shown(scene))
        return Rolled((first, second), scene.lesson.dial)

    def caption(self, scene: Scene) -> str:
        dial, (first, second) = scene.lesson.dial, (LOOPS[int(u)] for u in self.shown(scene))
        shape = "sheet" if dial < 0.5 else "tube" if dial < 1 else "torus"
        return (
            f"This <b>{shape}</b> has the triangle on {first} and the square on {second}."
            + self.whereabouts(scene)
        )


class FourTori(_InSpace):
    title = "The four tori"
    dial_label = "Turn"
    opening = OPENING._replace(goal=(0.75, 1.45))  # a point that faces the reader
    kept = ("tilt",)
    first_dial = 0.46
    grid = 6

    def frame(self, scene: Scene) -> Frame:
        return Frame(-3.15, 3.15, -2.25, 2.25, 620)

    def chart(self, scene: Scene) -> SolidChart:
        return Tori(scene.lesson.dial - 0.5, scene.lesson.tilt)

    def drag(self, scene: Scene, touch: Touch, grip: Grip) -> Scene:
        if grip.on_marker:
            return super().drag(scene, touch, grip)
        across, up = np.subtract(touch.point, grip.origin) * _TURNS_PER_UNIT
        return scene.with_lesson(
            dial=round(float(scene.lesson.dial + across) % 1, 4),
            tilt=round(float(np.clip(scene.lesson.tilt - up, 0.03, 0.09)), 4),
        ).with_pointers(grip=grip._replace(origin=touch.point))

    def caption(self, scene: Scene) -> str:
        first, second = (LOOPS[int(u)] for u in self.shown(scene))
        return (
            f"The point is on the torus with the triangle on <b>{first}</b> and the square on "
            f"<b>{second}</b>.{self.whereabouts(scene)}"
        )
