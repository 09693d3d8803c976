"""The topology of the robots' space, worked out in stints where that is slow."""

from figure8.pair.complexity import Topology, topology_in_stints

from .scene import Scene


def topology_of(scene: Scene) -> Topology | None:
    """That of two robots. None while it is being worked out, and for any other number."""
    if scene.robots != 2:
        return None
    return scene.work.ask(topology_in_stints, scene.network.runs.coarse)


def holes_of(scene: Scene) -> int:
    """Of three or more robots' spine, where that is a graph small enough to draw. Otherwise 0."""
    from figure8.topology.spine import graph_spine  # the first screen does not need it

    spine = graph_spine(scene.network.runs.coarse, scene.robots)
    return spine.holes if spine else 0
