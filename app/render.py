"""Everything that the page shows for a scene, as plain data."""

from typing import Any

from figure8.planners import PLANNERS
from figure8.route import Route
from figure8.steps import describe

from . import lab, readout
from .actors import EXTRA, LEAD, RIVAL, Actor
from .controls import CONTROLS
from .guide import STAGES
from .links import write_link
from .scene import Query, Scene, remember
from .views import MAIN_VIEWS
from .views.base import View

_SECONDS_PER_LOOP = 2.5


def views_of(scene: Scene) -> dict[str, View]:
    """The views on show, by the name of the plot that holds each."""
    if scene.view in STAGES:
        return {"track": MAIN_VIEWS["track"], "guide": STAGES[scene.view]}
    return MAIN_VIEWS


def motion_of(scene: Scene) -> Route:
    """What is playing: the route, unless a stage of the guide has a motion of its own."""
    return STAGES[scene.view].motion(scene) if scene.view in STAGES else scene.route


def render(scene: Scene) -> dict[str, Any]:
    motion = motion_of(scene)
    route = motion if motion.planner in PLANNERS else scene.route  # the route on show
    return {
        "page": {
            "view": scene.view,
            "instruction": str(route.instruction or "none"),
            "duration": f"{route.duration:.12g}",
        },
        "link": write_link(scene),
        "clock": clock(motion),
        "dragging": scene.grip is not None,
        "controls": {name: control.show(scene) for name, control in CONTROLS.items()},
        "steps": {"dial": STAGES[scene.view].dial_step} if scene.view in STAGES else {},
        "text": readout.texts(scene, route),
        "plots": {name: render_view(view, scene) for name, view in views_of(scene).items()},
    }


def render_view(view: View, scene: Scene) -> dict[str, Any]:
    motion, rival, noise = motion_of(scene), lab.rival(scene), lab.noise(scene)
    return {
        "frame": view.frame,
        "title": view.title,
        "layers": view.layers(scene, motion is scene.route)._asdict(),
        "handles": view.handles(scene),
        "cast": {
            "ghost": view.ghost(scene, scene.ghost) if scene.ghost else [],
            "swarm": _swarm(view, scene.query, noise) if noise else [],
            "rival": view.actors(scene, rival.route, RIVAL) if rival else [],
            "lead": view.actors(scene, motion, LEAD),
        },
    }


@remember
def clock(motion: Route) -> tuple[str, float, list[float]]:
    """What identifies the motion, its seconds at normal speed, and the t at which steps begin."""
    name = f"{motion.start}{motion.goal}{motion.planner}{motion.clearance}"
    seconds = max(motion.duration * _SECONDS_PER_LOOP, 0.8) if motion.duration else 0.0
    return name, seconds, [round(step.begins, 6) for step in describe(motion)]


@remember
def _swarm(view: View, query: Query, noise: float) -> list[Actor]:
    return view.crowd(Scene(query), lab.swarm_states(query, noise), EXTRA)
