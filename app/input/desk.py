"""The way to `app/desk/`, which is not imported, or even fetched, until its view is opened."""

import re
from binascii import a2b_base64
from typing import Any

from ..model.parts import DESK, RUNGS
from ..model.scene import Scene

_PYTHON_FUNCTION = rb"def +\w+ *\([^()]{0,200}\)[^:\n]{0,99}:|plan *= *lambda"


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


def recognised(message: dict[str, Any]) -> dict[str, Any]:
    """A file that was dropped or opened as a track goes to the editor if it is a planner."""
    if message["kind"] != "file":
        return message
    text = a2b_base64(message["data"]).replace(b"\0", b"")  # so that UTF-16 matches too
    is_named_as_code = message["name"].lower().endswith((".py", ".ipynb"))
    is_code = is_named_as_code or re.search(_PYTHON_FUNCTION, text)
    return message | {"kind": "source"} if is_code else message


def opened(scene: Scene, message: dict[str, Any]) -> dict[str, Any]:
    """The part of a reply that has a file's text for the editor."""
    if scene.view != DESK or message["kind"] != "source":
        return {}
    from ..desk import events

    return events.opened(message)


def question(scene: Scene) -> dict[str, Any]:
    """A reply that draws nothing: the queries for the visitor's planner to answer, if any."""
    if scene.view != DESK:
        return {}
    from ..desk import events

    wanted = [query[:2] for query in events.wanted(scene)]
    return {"wanted": wanted} if wanted else {}
