"""The way to `app/desk/`, which is not imported, or even fetched, until its view is opened."""

from typing import Any

from ..model.parts import DESK, RUNGS
from ..model.scene import Scene


def at_rung(scene: Scene, rung: int) -> Scene:
    if scene.view != DESK or rung not in range(1, RUNGS + 1):
        return scene
    from ..desk import events

    return events.at_rung(scene, rung)


def happened(scene: Scene, message: dict[str, Any]) -> Scene:
    if scene.view != DESK:
        return scene
    from ..desk import events

    return events.happened(scene, message)


def question(scene: Scene, message: dict[str, Any]) -> dict[str, Any]:
    """A reply that draws nothing: a file's text, or queries for the visitor's planner to answer."""
    if scene.view != DESK:
        return {}
    from ..desk import events

    if message["kind"] == "source":
        return events.opened(message)
    wanted = [query[:2] for query in events.wanted(scene)]
    return {"wanted": wanted} if wanted else {}
