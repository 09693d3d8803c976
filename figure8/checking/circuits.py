"""Loops of states that cannot be shrunk, each with a gate that counts how routes wind round it."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import islice, pairwise
from typing import NamedTuple

from ..motion.legs import Leg, Phase, refined
from ..motion.order import is_circle
from ..motion.path import Path
from ..motion.states import Spots, state_of
from ..tracks.graph import Graph, Spot, arm_spot, nearer_arm
from ..tracks.network import Network


class Gate(NamedTuple):
    """Counts a robot into an arm, less out of it, perhaps only while another is on given edges.

    Those edges are all that lies beyond one arm of the same vertex, which the other robot cannot
    leave while this one passes. So no continuous change of a motion changes the count.
    """

    robot: int
    arm: int
    other: int = 0
    edges: Collection[int] | None = None

    def passes(self, start: Spots, legs: Iterable[Leg], goal: Spots) -> int:
        robot, total = self.robot, 0
        before = start[robot]
        for edges, begins, ends, _ in (*legs, Leg.joining(goal, goal)):
            if self.edges is None or edges[self.other] in self.edges:
                after = edges[robot], begins[robot]
                if before[0] != after[0] or abs(before[1] - after[1]) > 0.5:
                    total += (nearer_arm(after) == self.arm) - (nearer_arm(before) == self.arm)
            before = edges[robot], ends[robot]
        return total


class Circuit(NamedTuple):
    loop: Path
    gate: Gate


def circuits(network: Network, robots: int, share: float = 0.4) -> list[Circuit]:
    """As many as the track needs instructions, less one, but two at most.

    Each gate counts a lap of its own loop once, and a lap of the other not at all.
    ``share``, which is under a half, says how far along its edge a robot waits.
    """
    if is_circle(network):
        return [Circuit(_path(network, _rotation(network, robots)), Gate(0, 0))]
    cycles = list(islice(_cycles(network), 2))
    if robots == 1:
        return [_lap(network, 1, 0, cycle, share) for cycle in cycles]
    if cycles:
        return [_lap(network, robots, robot, cycles[0], share) for robot in (0, 1)]
    trades = (
        (other, (*arms[:2], third))
        for other in range(1, robots)
        for arms in network.arms
        for third in arms[2:]
    )
    return [_trade(network, robots, *trade, share) for trade in islice(trades, 2)]


def _cycles(graph: Graph) -> Iterator[list[int]]:
    """For each edge outside a spanning tree, the arms to leave by, beginning with its own."""
    ways: dict[int, list[int]] = {0: []}
    reached = [0]
    for vertex in reached:
        for arm in graph.arms[vertex]:
            if (far := graph.vertex_of[arm ^ 1]) not in ways:
                ways[far] = [*ways[vertex], arm]
                reached.append(far)
    tree = {way[-1] >> 1 for way in ways.values() if way}
    for edge, (tail, head) in enumerate(graph.ends):
        if edge not in tree:
            back = [arm ^ 1 for arm in reversed(ways[head]) if arm not in ways[tail]]
            yield [2 * edge, *back, *(arm for arm in ways[tail] if arm not in ways[head])]


def _lap(network: Network, robots: int, robot: int, cycle: Sequence[int], share: float) -> Circuit:
    """One robot goes round, while the others wait on an edge off the cycle."""
    aside = min(set(range(len(network.ends))) - {arm >> 1 for arm in cycle})
    others = [r for r in range(robots) if r != robot]
    state = {r: (aside, share + k / (2 * robots)) for k, r in enumerate(others)}
    legs = [_move(state, robot, arm_spot(arm), arm_spot(arm ^ 1)) for arm in cycle]
    return Circuit(_path(network, legs), Gate(robot, cycle[0]))


def _trade(network: Network, robots: int, other: int, arms: Sequence[int], share: float) -> Circuit:
    """On a tree, the first robot and another take turns to move to the free one of three arms."""

    def along(arm: int, depth: float = share) -> Spot:
        return arm >> 1, abs((arm & 1) - depth)

    rest = [r for r in range(1, robots) if r != other]
    state = {r: along(arms[0], 0.6 + k / (3 * robots)) for k, r in enumerate(rest)}
    legs = []
    for step in range(6):
        mover, waiter = (other, 0) if step % 2 else (0, other)
        leaving, waiting, free = (arms[(step + k) % 3] for k in range(3))
        state[waiter] = along(waiting)
        legs.append(_move(state, mover, along(leaving), arm_spot(leaving)))
        legs.append(_move(state, mover, arm_spot(free), along(free)))
    return Circuit(_path(network, legs), Gate(0, arms[0], other, _beyond(network, arms[2])))


def _beyond(tree: Graph, arm: int) -> set[int]:
    entered = [arm]
    for last in entered:
        entered += [onward for onward in tree.arms[tree.vertex_of[last ^ 1]] if onward != last ^ 1]
    return {arm >> 1 for arm in entered}


def _rotation(circle: Network, robots: int) -> list[Leg]:
    steps = list(pairwise(k / robots for k in range(robots + 1)))
    turns = (zip(*steps[k:], *steps[:k], strict=True) for k in range(robots))
    return refined(circle.runs, [Leg((0,) * robots, a, b, Phase.FREE) for a, b in turns])


def _move(state: Mapping[int, Spot], robot: int, here: Spot, there: Spot) -> Leg:
    ends = ({**state, robot: spot} for spot in (here, there))
    start, end = (tuple(spots[r] for r in range(len(spots))) for spots in ends)
    return Leg.joining(start, end)


def _path(network: Network, legs: list[Leg]) -> Path:
    state = state_of(network, legs[0].spots[0])
    return Path(network, state, state, legs)
