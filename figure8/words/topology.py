"""Why a track needs as many instructions as it does, and no more."""

from ..pair.complexity import Topology, Witness, spine_of
from ..topology.cycles import short_cycles
from ..tracks.network import Network, letter


def witness_edges(network: Network, topology: Topology) -> list[list[int]]:
    """The witness's cycles as edges of the track as it was given."""
    walks = network.runs.walks
    return [
        sorted(piece[0] for run in cycle for piece in walks[run].pieces)
        for cycle in topology.cycles
    ]


def edges_that_matter(network: Network, topology: Topology) -> list[int]:
    """Where the witness is not two cycles: the edges under its surface, or else on any cycle."""
    runs, spine = network.runs, spine_of(network.runs.coarse)
    if topology.witness is Witness.PRODUCT:
        middles = (spine.complex.middle(square)[0] for square in spine.squares.tolist())
        used = {spine.simple.to_coarse(spot)[0] for spot in middles}
    else:
        used = {run for cycle in short_cycles(runs.coarse) for run in cycle}
    return sorted(piece[0] for run in used for piece in runs.walks[run].pieces)


def explain(network: Network, topology: Topology) -> list[str]:
    """Why no fewer instructions can do, and then why that many can."""
    holes = topology.betti[1]
    surface = (
        "Five are enough: the start and the goal each land on a patch, a line or a corner of the "
        "spine, and those nine kinds of query fall into five diagonals."
    )
    match topology.witness:
        case Witness.PIECES:
            return [
                "The track has no junction and no loop, so the robots can never pass each other, "
                "and their space is in two pieces.",
                "One instruction serves every query that keeps their order. No other has a route.",
            ]
        case Witness.ONE_CYCLE:
            return [
                "The robots' space shrinks onto one circle. One instruction cannot do: as the goal "
                "goes round that circle, the route must somewhere flip from one way to the other.",
                "Two are enough: take the short way round, and break ties in one direction.",
            ]
        case Witness.CYCLES:
            return [
                f"The robots' space shrinks onto a graph with {holes} independent cycles. Farber "
                "proved that two instructions cannot serve a graph with more than one.",
                "Three are enough: one each for when neither end, one or both shrink to a "
                f"{network.dialect.corner}.",
            ]
        case Witness.DISJOINT_CYCLES:
            first, second = (
                " ".join(map(letter, cycle)) for cycle in witness_edges(network, topology)
            )
            return [
                f"The cycles {first} and {second} do not meet, so each robot can drive round one "
                "while the other drives round the other. When they change cycles, the two starts "
                "and the two goals can each wind a route up by a lap that the others cannot undo. "
                "Each of the four windings forces one instruction more than the first.",
                surface,
            ]
        case Witness.PRODUCT:
            return [
                "The robots' space holds a closed surface, like the skin of a pretzel. The start "
                "can go two ways round one of its handles, and the goal two ways round another. No "
                "lap can undo the others, so each of the four forces one instruction more than the "
                "first. In Farber's terms, four zero-divisors have a product that is not zero.",
                surface,
            ]
        case Witness.NONE:
            return ["We found no proof that five are needed, so this is not settled here.", surface]
