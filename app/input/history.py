"""What an entry of the browser's history holds beside its link, so that a reload loses nothing.

A link says only what is on show. It leaves out the user's own query while the guide shows another,
a sketch that is not yet a track, and the planner to bring back when there are two robots again.
Those make up the *aside*, which static/js/address.js stores with the entry.
"""

import json
from contextlib import suppress

from figure8.planners import PLANNERS

from ..model.query import Query, memoised
from ..model.scene import Scene
from ..model.sketch import Edge, Sketch
from ..tracks import editing
from .links import linked_query, read_link, write_link

_DAMAGED = (ValueError, TypeError, LookupError, AttributeError)  # from a missing or damaged aside


def write_aside(scene: Scene) -> str:
    """Return the scene's aside as JSON, or an empty string if the link has everything."""
    sketch = editing.unfinished_sketch(scene)
    is_in_the_link = linked_query(scene) == scene.own_query
    link = "" if is_in_the_link else write_link(Scene(scene.own_query))
    return _as_json(link, sketch, scene.form.for_two)


def own_query_in(text: str) -> Query | None:
    """Return the user's own query from an aside, or None if the entry's link has it."""
    with suppress(*_DAMAGED):
        if link := json.loads(text)["query"]:
            return read_link(link, kept=True).query
    return None


def with_aside(scene: Scene, text: str) -> Scene:
    """Return a scene that has just opened an entry's link, with the rest of its aside restored."""
    with suppress(*_DAMAGED):
        aside = json.loads(text)
        if aside.get("for_two") in PLANNERS:
            scene = scene.with_form(for_two=aside["for_two"])
        if aside["sketch"]:
            return editing.resumed(scene, _read_sketch(**aside["sketch"]))
    return editing.without_unfinished_sketch(scene)


@memoised
def _as_json(query: str, sketch: Sketch | None, for_two: str) -> str:
    fields = sketch and {
        name: getattr(sketch, name) for name in ("names", "places", "edges", "measured")
    }
    aside = {"query": query, "sketch": fields, "for_two": for_two}
    return json.dumps(aside) if any(aside.values()) else ""


def _read_sketch(
    names: list[str],
    places: list[list[float]],
    edges: list[tuple[int, int, float, list[float]]],
    measured: bool,
) -> Sketch:
    return Sketch(
        tuple(names),
        tuple((x, y) for x, y in places),
        tuple(Edge(tail, head, length, tuple(bend)) for tail, head, length, bend in edges),
        measured=measured,
    )
