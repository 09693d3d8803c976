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

_AT_HAND = {"track": TrackView(), "flat": FlatView(), "chain": ChainView(), "zoom": ZoomView()}


@cache
def for_other_tracks() -> dict[str, View]:
    """Imported when first wanted, so that the figure eight's page starts sooner."""
    from .editor import EditorView
    from .spine import SpineView
    from .tiles import TilesView

    return {"editor": EditorView(), "tiles": TilesView(), "spine": SpineView()}


def view_named(kind: str) -> View:
    return _AT_HAND.get(kind) or for_other_tracks()[kind]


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
    network, terrain, shared = scene.network, scene.terrain, not has_all_the_room(scene)
    shared = shared and scene.robots == 2
    kinds = {
        "track": "editor" if is_editing(scene) else "track",
        "flat": shared and (not is_large(network) or scene.view == "lab") and terrain.space,
        "chain": shared and can_draw_spine(network) and terrain.spine,
        "zoom": rival(scene) and "zoom",
    }
    return {plot: view_named(kind) for plot, kind in kinds.items() if isinstance(kind, str)}
