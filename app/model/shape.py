"""The topology of the robots' space, worked out in stints where that is slow."""

from figure8.pair.complexity import Topology, topology_in_stints

from .scene import Scene


def topology_of(scene: Scene) -> Topology | None:
    """That of two robots. None while it is being worked out, and for any other number."""
    if scene.robots != 2:
        return None
    return scene.work.ask(topology_in_stints, scene.network.runs.coarse)
