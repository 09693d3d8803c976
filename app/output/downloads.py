"""The files that the page offers. Pictures leave as SVG, and the page makes PNG and GIF of them."""

import re
from collections.abc import Callable
from typing import Any

from figure8 import export
from figure8.robots import in_words
from figure8.route import Route

from ..glossary import marked
from ..guide import STAGES, playing_of, route_on_show, views_of
from ..lab.measuring import rows_of
from ..model.parts import CODE_VIEW
from ..model.scene import Scene
from .readout import announcement, outcome
from .stills import still

SLIDE = (1280, 720)

_CLIP_SECONDS = 3
_NOT_YET, _GONE = None, ""
_ROUTE_FILES: dict[str, Callable[[Route], str]] = {
    "csv": export.to_csv,
    "json": export.to_json,
    "waypoints": export.to_waypoints,
}
# The left, top, width and height of each view on a slide, by the number of views.
_BOXES = {
    1: [(40, 20, 1200, 590)],
    2: [(20, 20, 860, 590), (890, 20, 370, 590)],
    3: [(20, 20, 480, 280), (510, 20, 750, 590), (20, 310, 480, 300)],
}
_TIMED_BOXES = {
    2: [(20, 20, 680, 590), (710, 20, 550, 590)],
    3: [(20, 20, 620, 340), (20, 370, 620, 240), (660, 20, 600, 590)],
}


def download(scene: Scene, what: str, t: float = 0.0) -> Any:
    """Return the content of a download.

    ``what`` is "graphml", "trips" or a key of `_ROUTE_FILES` for a text file, a plot's name for
    its SVG at the time ``t``, or "film" for the parts of the animation.

    If the content still needs slow work, this gives that work one time slice and returns None, and
    the page asks again. It returns an empty string for a plot that is no longer on show.
    """
    window = scene.display.window and scene.display.window.at_full_size()
    scene = (
        scene.pointing_at_nothing().with_form(chosen=None).with_display(window=window, widths=())
    )
    if what == "graphml":
        return export.to_graphml(scene.own_query.track)
    if what == "trips":
        if not scene.work.advance_only(lambda: rows_of(scene)):
            return _NOT_YET
        return export.to_table(rows) if (rows := rows_of(scene)) else _GONE
    if what in _ROUTE_FILES:
        is_found = scene.work.advance_only(lambda: route_on_show(scene))
        return _ROUTE_FILES[what](route_on_show(scene)) if is_found else _NOT_YET
    views = [view for plot, view in views_of(scene).items() if what in (plot, "film")]
    if not scene.work.advance_only(lambda: [(v.layers(scene), v.cast(scene)) for v in views]):
        return _NOT_YET
    if what == "film":
        return _film(scene.with_display(window=None), t)
    return still(scene, what, t)[0] if views else _GONE


def _film(scene: Scene, t: float) -> dict[str, Any]:
    """Return what the page needs to make the GIF: a slide with up to three views and a caption.

    Each of the "sets" is one view's still picture, its moving markers and its box on the slide.
    In a clip of the guide the pictures themselves change. So it "changes", which tells the page to
    ask again for the t of each frame.
    """
    stage = STAGES.get(scene.view)
    is_clip = bool(stage and stage.is_clip)
    scene = stage.at(scene, t) if stage else scene
    views = list(views_of(scene).items())[:3]
    boxes = _TIMED_BOXES if "times" in dict(views) else _BOXES
    sets = [
        dict(zip(("svg", "frame"), still(scene, plot, None), strict=True))
        | {"cast": {} if is_clip else view.cast(scene), "box": box}
        for (plot, view), box in zip(views, boxes[len(views)], strict=True)
    ]
    title = f"{in_words(scene.robots).capitalize()} robots on one track, without a collision"
    words = announcement(scene.route) if scene.robots <= 4 else outcome(scene.route)
    caption = [title if scene.robots > 1 else "One robot on a track", words]
    if scene.view == CODE_VIEW:
        caption[0] = "A planner of your own"
    if stage:
        caption = [stage.title, re.sub("<[^>]*>", "", marked(stage.caption(scene)))]
    seconds = _CLIP_SECONDS if is_clip else playing_of(scene).seconds
    return {"size": SLIDE, "sets": sets, "caption": caption, "seconds": seconds, "changes": is_clip}
