"""The main views. A new one is a file here, an entry below and a place in the page."""

from functools import cache

from ..lab.jump import rival
from ..model.scene import Scene
from ..model.tracks import can_draw_spine, editor_of, is_large, is_roomy
from .base import View
from .eight.chain import ChainView
from .eight.flat import FlatView
from .track import TrackView
from .zoom import ZoomView

_ON_THE_EIGHT: dict[str, View] = {"flat": FlatView(), "chain": ChainView()}
_TRACK, _ZOOM = TrackView(), ZoomView()


@cache
def for_other_tracks() -> dict[str, View]:
    """Imported when first wanted, so that the figure eight's page starts sooner."""
    from .editor import EditorView
    from .spine import SpineView
    from .tiles import TilesView

    return {"editor": EditorView(), "tiles": TilesView(), "spine": SpineView()}


def is_editing(scene: Scene) -> bool:
    return scene.view == "tracks" and scene.workshop.tool != "robots"


def is_unfinished(scene: Scene) -> bool:
    """Whether the sketch on show is empty or in pieces, so that the scene's track is an old one."""
    return is_editing(scene) and bool(editor_of(scene).hint)


def has_all_the_room(scene: Scene) -> bool:
    """Whether the track takes the place of the other two views."""
    if is_editing(scene):
        return is_roomy(editor_of(scene))
    return is_large(scene.network) and scene.view != "lab"


def main_views(scene: Scene) -> dict[str, View]:
    """By the name of the plot that holds each. Those that would be unreadable are left out."""
    network = scene.network
    views = {"track": for_other_tracks()["editor"] if is_editing(scene) else _TRACK}
    if network.has_landmarks:
        views |= _ON_THE_EIGHT
    elif not has_all_the_room(scene):
        if not is_large(network) or scene.view == "lab":
            views["flat"] = for_other_tracks()["tiles"]
        if can_draw_spine(network):
            views["chain"] = for_other_tracks()["spine"]
    return views | ({"zoom": _ZOOM} if rival(scene) else {})
