"""The planner `paper`, which takes two robots onto the spine, along it, and off it again.

The spine is a deformation retract of the configuration space: every state slides onto it
continuously. A route follows the start's slide, then a way along the spine, and then the goal's
slide in reverse. Only the middle part can jump, so the planner needs only as many instructions as
the spine does. Its routes are long, and it ignores the clearance.

On the figure eight, `EightPaper` is the published algorithm, which has three instructions [1].
`Paper` is our extension of the idea to any track. It fixes one way along the spine for each pair of
cells in which the two slides can end. The instruction is 1, plus 1 for each dimension that those
two cells lack. That gives three instructions if the spine is a graph, and five if it has squares. A
spine that is one circle needs only two.

The spine is built once for each track, in pair/collapse.py. A query then costs two slides and at
most one shortest-path search on the spine. The figure eight has closed forms for all of this.

>>> import figure8
>>> route = figure8.plan("A0.1,B0.25", "B0.3,A0.6", planner="paper")
>>> list(dict.fromkeys(str(leg.phase) for leg in route.legs))
['onto', 'along', 'off']

[1] C. Jardon, B. Sheppard and V. Zaveri, "A motion planning algorithm in a figure eight track",
    arXiv:2403.05570.
"""

from collections.abc import Hashable
from functools import cached_property

from ..eight import paper
from ..motion.legs import Leg, Phase, coarsened, refined
from ..motion.states import EdgePoints, State
from ..pair.collapse import spine_of
from ..pair.travel import Travel
from ..spaces import EightSpace, PairSpace
from ..tracks.arrays import Floats
from .base import Planned, Planner, Rules, Survey

_PUBLISHED = (
    ("Almost always", "Go counterclockwise from circle to circle, and the short way within one."),
    (
        "One lands on a [dot|vertex], or they land opposite",
        "The same, with ties going counterclockwise.",
    ),
    ("Both land on [dots|vertex]", "Go counterclockwise from one to the other."),
)
ON_A_SEGMENT = (
    ("The robots keep their order", "Each goes to its goal. No other query has a route."),
)
_ON_A_CIRCLE = (
    ("Almost always", "Go the short way round the spine, which is one circle."),
    ("They land opposite", "Break the tie, always in the same direction."),
)
_ON_A_GRAPH = (
    ("Both land on lines", "Take the one way chosen for that pair of lines."),
    ("One lands on a [corner]", "Take the way for that corner and line."),
    ("Both land on a [corner]", "Take the way for that pair of corners."),
)
_ON_A_SURFACE = (
    ("Both in [patches|patch]", "Take the way fixed for the two."),
    ("A patch and a line", "Take the way fixed for them."),
    ("Two lines, or a patch and a [corner]", "Likewise."),
    ("A line and a corner", "Take the way fixed for them."),
    ("Two corners", "Take the way fixed between them."),
)
RULES: dict[str, Rules] = {
    "points": ON_A_SEGMENT,
    "circle": _ON_A_CIRCLE,
    "graph": _ON_A_GRAPH,
    "surface": _ON_A_SURFACE,
}
"""The instructions in words, for each shape that a spine can have."""

SLIDE_FIRST = "Both ends first [slide|retract] onto the spine."


class Paper(Planner):
    """The version for any track. ``widening`` multiplies the width of its thin sets."""

    name = "paper"
    description = "The published planner"
    trade_off = "Easy to state, but long"
    serves = PairSpace
    preamble = f"Those of paper. {SLIDE_FIRST}"
    takes_clearance = False

    space: PairSpace

    def __init__(self, space: PairSpace, widening: float = 1.0) -> None:
        super().__init__(space)
        self._widening = widening

    def rules(self) -> Rules:
        return RULES[self.space.spine_shape]

    @cached_property
    def travel(self) -> Travel:
        return Travel(spine_of(self.graph), self._widening)

    def via_spine(self, start: EdgePoints, goal: EdgePoints) -> tuple[int, list[Leg]]:
        """Return the instruction and the legs. The ends and the legs are on the smoothed track."""
        spine = self.travel.spine
        onto, off = spine.retract(spine.edge_points(start)), spine.retract(spine.edge_points(goal))
        instruction, along = self.travel.between(onto[-1].edge_points[1], off[-1].edge_points[1])
        legs = [*onto, *along, *(leg.backwards(Phase.OFF) for leg in reversed(off))]
        return instruction, coarsened(spine.simple, legs)

    def plan(self, start: State, goal: State, clearance: float) -> Planned:
        instruction, legs = self.via_spine(self.on_branches(start), self.on_branches(goal))
        return Planned(instruction, refined(self.network.branches, legs))

    def measure(self, start: State, goal: State, clearance: float) -> tuple[int, float, Hashable]:
        instruction, legs = self.via_spine(self.on_branches(start), self.on_branches(goal))
        along = [leg[:3] for leg in legs if leg.phase is Phase.ALONG]
        case = instruction, tuple(along[2:-2]), tuple(edges for edges, _, _ in along)
        return instruction, sum(leg.duration(self.graph) for leg in legs), case


class EightPaper(Paper):
    """The published algorithm, with its own retraction, chain and instructions."""

    serves = EightSpace
    preamble = f"The paper’s instructions. {SLIDE_FIRST}"
    has_closed_form = True
    chunk = 4096

    def rules(self) -> Rules:
        return _PUBLISHED

    def plan(self, start: State, goal: State, clearance: float) -> Planned:
        return Planned(*paper.legs(start, goal))

    def survey(self, starts: Floats, goals: Floats, clearance: float) -> Survey:
        return Survey(*paper.survey(starts, goals))
