"""The small views beside a stage. Each shows only what the guide has introduced by then."""

from collections.abc import Callable
from dataclasses import replace

from figure8.drawing.eight.track import FRAME
from figure8.drawing.picture import Frame, Picture
from figure8.drawing.robots import NOW, draw_robots, robot_style
from figure8.drawing.track_picture import EightTrackPicture, TrackPicture
from figure8.eight.track import EIGHT
from figure8.motion.path import Path
from figure8.motion.states import ROBOTS, State

from ..model.query import Query, memoised
from ..model.scene import Scene
from ..views.actors import Actor
from ..views.base import BLANK, Handle, Layers, View, handle
from ..views.track import KEYS, TrackView, lit

PLAIN = EightTrackPicture(EIGHT, FRAME._replace(left=-2.3, right=2.3, width=340))
WITH_A_FOOT = EightTrackPicture(EIGHT, PLAIN.frame._replace(bottom=-1.75))
"""The track with room for a few words under it."""
WITH_POLES = EightTrackPicture(
    EIGHT, FRAME._replace(left=-2.9, right=2.9, bottom=-1.4, top=1.4, width=340), poles=True
)


def fitted(picture: TrackPicture, scene: Scene) -> TrackPicture:
    """Return the track as it is drawn for its plot's width, so that its labels do not overlap."""
    return _at_width(picture, scene.display.fitted("track", picture.frame))


@memoised
def _at_width(picture: TrackPicture, frame: Frame) -> TrackPicture:
    if frame == picture.frame:
        return picture
    return EightTrackPicture(EIGHT, frame, poles=picture is WITH_POLES and frame.width > 230)


class RouteOnTrack(TrackView):
    """The track with the path that ``motion`` gives for a scene. Its ends can be dragged."""

    finds_markers = False  # the marks here are not always those of the scene's query

    def __init__(
        self, motion: Callable[[Scene], Path | None], track_picture: TrackPicture = PLAIN
    ) -> None:
        self._motion, self._track_picture = motion, track_picture

    def track_picture(self, scene: Scene) -> TrackPicture:
        return fitted(self._track_picture, scene)

    def motion(self, scene: Scene) -> Path | None:
        return self._motion(scene)

    def bare(self, scene: Scene) -> Layers:
        """Return the track without any robots, with a glow for the term that is pointed at."""
        picture, term = self.track_picture(scene), scene.pointers.term
        return Layers(
            hint=lit(picture, term, scene.query) if term else BLANK, backdrop=picture.backdrop
        )


class RobotsOnTrack(RouteOnTrack):
    """The track with the two robots standing still, in the state that ``shown`` gives."""

    def __init__(
        self, shown: Callable[[Scene], State], track_picture: TrackPicture = PLAIN
    ) -> None:
        super().__init__(lambda scene: None, track_picture)
        self._shown = shown

    def layers(self, scene: Scene) -> Layers:
        points = self.track_picture(scene).place(self._shown(scene))
        return self.bare(scene)._replace(ends=draw_robots(Picture(), points, NOW, 0.9))

    def handles(self, scene: Scene) -> list[Handle]:
        return [
            handle(
                point,
                f"The {ROBOTS[robot]}. {KEYS}",
                scene.form.end,
                robot,
                marks=[robot_style(NOW, robot)],
            )
            for robot, point in enumerate(self._track_picture.place(self._shown(scene)).tolist())
        ]


class MotionOnTrack(RouteOnTrack):
    """The track with a motion to watch, and no start or goal to move."""

    def layers(self, scene: Scene) -> Layers:
        return self.bare(scene)

    def handles(self, scene: Scene) -> list[Handle]:
        return []

    def put(self, scene: Scene, *_: object) -> Scene:
        return scene

    def hover(self, scene: Scene, *_: object) -> Scene:
        return scene


class Watched(MotionOnTrack):
    """A `MotionOnTrack` that also draws the motion's trails and its two ends."""

    def layers(self, scene: Scene) -> Layers:
        return TrackView.layers(self, scene) if self.motion(scene) else self.bare(scene)


class Borrowed(View):
    """Wraps another view so that it shows a query of the stage's, and ignores gestures."""

    def __init__(self, view: View, query_of: Callable[[Scene], Query]) -> None:
        self._view, self._query_of, self.title = view, query_of, view.title

    def frame(self, scene: Scene) -> Frame:
        return self._view.frame(self._asking(scene))

    def layers(self, scene: Scene) -> Layers:
        return self._view.layers(self._asking(scene))

    def cast(self, scene: Scene) -> dict[str, list[Actor]]:
        return self._view.cast(self._asking(scene))

    def _asking(self, scene: Scene) -> Scene:
        return replace(scene, query=self._query_of(scene))
