"""Entering and leaving the sections of the guide.

Each section shows a query of its own, while the user's query is put aside (parked). A section that
the reader comes back to is as they left it, since a scroll can pass out of one by accident.
"""

from dataclasses import replace

from figure8.drawing.robots import FIRST_TWO

from ..guide import STAGES
from ..model.parts import Left
from ..model.profiles.eight import OPENING
from ..model.query import Query
from ..model.scene import Scene


def enter(scene: Scene) -> Scene:
    """Return the scene with its section set up, if its view is a section."""
    if not (stage := STAGES.get(scene.view)):
        return scene
    first = Left(scene.view, stage.opening, stage.first_dial, stage.first_choice)
    left = next((left for left in scene.lesson.left if left.view == scene.view), first)
    scene = scene.with_lesson(parked=scene.own_query, dial=left.dial, choice=left.choice)
    keeps_own = not stage.is_movable and stage.can_show(scene.query)
    return scene if keeps_own else _showing(scene, left.query)


def enter_by_link(scene: Scene, linked: Scene) -> Scene:
    """Return a scene that has just entered a section, with what a link says was done there."""
    if not (stage := STAGES.get(scene.view)):
        return scene
    scene = scene.with_lesson(**{name: getattr(linked.lesson, name) for name in stage.fields})
    # A link without a query reads as the opening example.
    is_given = linked.query != OPENING and stage.can_show(linked.query)
    return _showing(scene, linked.query if is_given else stage.opening)


def leave(scene: Scene) -> Scene:
    """Return the scene with the user's own query on show, and with its section remembered."""
    if scene.view in STAGES:
        lesson = scene.lesson
        others = (left for left in lesson.left if left.view != scene.view)
        here = Left(scene.view, scene.query, lesson.dial, lesson.choice)
        scene = replace(scene.with_lesson(left=(here, *others)), view="plan")
    return _showing(scene, scene.own_query).with_lesson(parked=None)


def _showing(scene: Scene, query: Query) -> Scene:
    if query == scene.query:
        return scene
    scene = scene.pointing_at_nothing().with_lab(twin=None)
    if query.robots != scene.robots:
        scene = scene.with_display(pair=FIRST_TWO)
    return replace(scene, query=query)
