"""The state that a gesture means for an end: snapped, and never with the robots touching."""

from figure8.errors import CollisionError
from figure8.motion.states import State, separation

from ..model.parts import Grip
from ..model.query import End
from ..model.scene import Scene

_TOUCHING = 0.03  # Of the largest clearance: the width of the removed diagonal as it is drawn.


def settle(scene: Scene, state: State, end: End, reach: float, robot: int | None = None) -> State:
    """The state that a gesture means for an end, moving only ``robot`` if one is named.

    Raises CollisionError if the robots would touch.
    """
    found = scene.terrain.snapped(state, scene.other_state(end), reach, robot)
    if separation(scene.network, found) < _TOUCHING * scene.network.max_clearance:
        raise CollisionError("the robots would collide there")
    return found


def slide_robot(scene: Scene, grip: Grip, u: float, reach: float) -> State:
    """The held end, with the held robot moved to ``u`` and settled."""
    first, second = scene.state(grip.end)
    return settle(scene, (first, u) if grip.robot else (u, second), grip.end, reach, grip.robot)
