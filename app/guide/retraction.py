"""The stage in which every state flows along its trace onto the spine."""

from figure8.charts.base import Chart
from figure8.drawing.eight import flat
from figure8.drawing.picture import Frame, Picture
from figure8.eight import geometry
from figure8.eight.retraction import homotopy
from figure8.eight.track import EIGHT
from figure8.motion.states import State
from figure8.tracks.notation import write_state

from ..model.query import memoised
from ..model.scene import Scene
from ..views.base import Layers, View
from ..views.eight.flat import CHART, regions, traces
from ..views.eight.lights import in_flat
from .companions import WITH_POLES, RobotsOnTrack
from .phrases import named
from .stage import OneStateStage

_CLOUD = geometry.grid(9)

_backdrop = memoised(flat.backdrop)

FRAME = flat.BARE


class Retraction(OneStateStage):
    title = "States flowing along their traces onto the spine"
    dial_label = "Flow"
    is_clip = True
    still_at = 0.6

    def frame(self, scene: Scene) -> Frame:
        return FRAME

    def charts(self, scene: Scene) -> tuple[Chart, ...]:
        return (CHART,)

    def companions(self) -> dict[str, View]:
        return {"track": RobotsOnTrack(self.shown, WITH_POLES)}

    def shown(self, scene: Scene) -> State:
        return geometry.as_state(homotopy(scene.state(scene.form.end), scene.lesson.dial))

    def scenery(self, scene: Scene) -> Layers:
        return Layers(
            regions(CHART),
            shading=_traces(),
            hint=in_flat(CHART, scene),
            others=_cloud(scene.lesson.dial),
            backdrop=_backdrop(FRAME),
        )

    def caption(self, scene: Scene) -> str:
        before, now = (
            write_state(EIGHT, s, 3) for s in (scene.state(scene.form.end), self.shown(scene))
        )
        if not scene.lesson.dial:
            return f"The robots are at <b>{now}</b>."
        landed = ", on the spine" * (scene.lesson.dial == 1)
        return f"The robots have flowed from {before} to <b>{now}</b>{landed}."


@memoised
def _traces() -> Picture:
    return named("traces", traces(CHART))


@memoised
def _cloud(t: float) -> Picture:
    picture = Picture()
    picture.marks(CHART.place(homotopy(_CLOUD, t)), "circle", 2.5, "muted", "muted", 0.7)
    return picture
