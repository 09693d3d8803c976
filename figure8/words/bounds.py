"""Why one robot, or three or more, need at least and at most so many instructions."""

from ..topology.shape import Bound, Reason


def explain_bounds(bounds: tuple[Bound, Bound] | None, robots: int) -> list[str]:
    """Why no fewer can do, and then why that many can."""
    if bounds is None:
        return [
            "The track has no junction, so the robots can never pass each other, and their space "
            "has a piece for each order that they can be in.",
            "Only a query that keeps their order has a route.",
        ]
    least, most = bounds
    if least.reason is Reason.ONE_ROBOT:
        return list(_ONE_ROBOT[least.instructions - 1])
    return [
        f"At least {least.instructions} are needed. {_because(least, robots)}",
        f"{most.instructions} are enough. {_because(most, robots)}",
    ]


_ONE_ROBOT = (
    (
        "One robot's space is the track itself, and this one has no cycle.",
        "One instruction is enough: take the only way there.",
    ),
    (
        "One robot's space is the track itself, which has one cycle. One instruction cannot do: as "
        "the goal goes round that cycle, the route must somewhere flip from one way to the other.",
        "Two are enough: take the short way round, and break ties in one direction.",
    ),
    (
        "One robot's space is the track itself. Farber proved that two instructions cannot serve a "
        "graph with more than one cycle.",
        "Three are enough: one each for when neither end, one or both are near a junction.",
    ),
)


def _because(bound: Bound, robots: int) -> str:
    half = bound.instructions // 2
    if bound.reason is Reason.OVERLAP and half == 1:
        return (
            "Only one robot at a time can stand on the junction. The planner steady has one each "
            "for when somebody does so at neither end of the route, at one, or at both."
        )
    return {
        Reason.HOLES: "The robots' space has more than one independent hole, and by Farber's bound "
        "two instructions cannot serve such a space.",
        Reason.JUNCTIONS: f"At each of {half} junctions a pair of robots can swap places, whatever "
        "the other pairs do. Knudsen proved that each such pair forces two more than the first.",
        Reason.DISJOINT_CYCLES: f"The track has {half} cycles that do not meet, so {half} robots "
        "can each circle one freely, at the start and at the goal. Each of those "
        f"{2 * half} windings forces one more than the first.",
        Reason.PRODUCT: "The robots' space holds a closed surface, round which a start and a goal "
        "can wind in four ways that cannot undo each other. Each forces one more than the first: "
        "in Farber's terms, four zero-divisors have a product that is not zero.",
        Reason.OVERLAP: f"No more than {half} of the robots can stand on junctions, at the start "
        f"and again at the goal. The planner steady has one for each total from 0 to {2 * half}.",
        Reason.TREE: f"On a tree, the space of {robots} robots shrinks to dimension {half}, since "
        "it takes two robots to swap at a junction. Lütgehetmann and Recio-Mitter proved that this "
        "settles the count.",
        Reason.COLLAPSE: f"The robots' space was built, and it collapses to dimension {half}. The "
        f"start and the goal then lie on cells whose dimensions add up to one of {2 * half + 1} "
        "totals, and each total takes one instruction.",
    }[bound.reason]
