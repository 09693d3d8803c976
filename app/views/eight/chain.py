"""The figure eight's spine, drawn as the chain C. A state is shown at its landing on the spine."""

from figure8.charts.base import Chart
from figure8.charts.eight.ring import Ring
from figure8.drawing.eight import ring
from figure8.drawing.picture import Frame

from ...model.scene import Scene
from ..base import Layers
from ..charted import ChartedView, twin_routes
from .lights import in_chain, pointed_in_chain


class ChainView(ChartedView):
    title = ring.TITLE
    slack = 0.25

    def __init__(self, lettered: bool = False) -> None:
        """Unless the view is ``lettered``, a circle shows its letter only when pointed at."""
        self._lettered = lettered

    def frame(self, scene: Scene) -> Frame:
        return scene.display.fitted("chain", ring.FRAME)

    def charts(self, scene: Scene) -> tuple[Chart, ...]:
        return (Ring(),)

    def scenery(self, scene: Scene) -> Layers:
        frame = self.frame(scene)
        others = twin_routes(Ring(), frame, scene.twins)
        backdrop = ring.backdrop(Ring(), frame, self._lettered)
        hint = in_chain(Ring(), scene)
        if scene.pointers.ghost and not self._lettered:
            hint, others = pointed_in_chain(Ring(), scene.pointers.ghost, others)
        return Layers(hint=hint, backdrop=backdrop, others=others)
