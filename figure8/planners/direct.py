"""The planner `direct`, which sends two robots straight for their goals wherever that is safe.

The *straight motion* takes each robot along its own shortest way. pair/straight.py gives that
motion a *trust*. The trust is 0 where the motion collides or a robot has two equally short ways,
and it rises steeply but continuously away from such queries.

If the trust is over 1, the route has the straight motion's itinerary, and the instruction is 1.
Otherwise only the beginning and the end of that motion are used, each for half the trust as a
fraction of t. That leaves two intermediate states, the *stops*. The planner `taut` joins them, and
its instruction becomes that of the whole query. In both cases the itinerary is then pulled tight.

Where the trust is 0, the stops are the query's own start and goal. So the stops depend continuously
on the query, even where the straight motion itself jumps. Each instruction is therefore as
continuous as that of `taut`, and no more instructions are needed. Their number is the least
possible, which is the topological complexity [1]. The construction is our own. docs/planners.md
gives its limits in floating point.

A query costs two searches for shortest ways, up to four measurements of the straight motion's
separation, and at most one choice by `taut`.

>>> import figure8
>>> route = figure8.plan("A0.2,B0.2", "A0.4,B0.3", planner="direct")
>>> route.instruction, round(route.duration, 6)
(1, 0.2)

[1] M. Farber, "Topological Complexity of Motion Planning", Discrete & Computational Geometry, 2003,
    abstract.
"""

from collections.abc import Iterator
from functools import cached_property

from ..eight import straight
from ..motion.itinerary import Itinerary, reduced
from ..motion.states import EdgePoints
from ..pair.straight import WIDENING, go_straight
from ..spaces import EightSpace, PairSpace
from ..tracks.arrays import Floats
from .base import Planned, Rules, Survey, TightPlanner
from .paper import RULES, SLIDE_FIRST
from .taut import EightTaut, Taut

_ON_A_GRAPH = (
    ("Almost always", "Go straight if that is safe, or else take a way chosen in advance."),
    ("It is not safe, and one lands on a [cut]", "Take the way chosen for that cut."),
    ("It is not safe, and both do", "Take the way chosen for that pair."),
)


class Direct(TightPlanner):
    name = "direct"
    description = "Straight for the goal where that is safe"
    trade_off = "Nearly shortest, hard to state"
    serves = PairSpace
    preamble = f"Those of direct. {SLIDE_FIRST}"

    space: PairSpace

    def rules(self) -> Rules:
        shape = self.space.spine_shape
        if shape in ("circle", "surface"):
            return (("Almost always", "Go straight if that is safe."), *RULES[shape][1:])
        return _ON_A_GRAPH if shape == "graph" else RULES[shape]

    @cached_property
    def fallback(self) -> TightPlanner:
        """The planner that joins the two stops."""
        # The stops move steeply with the query, so `taut` needs wider thin sets here. A stop may
        # also lie next to a collision, where the retraction magnifies its moves further.
        return Taut(self.space, 20 * WIDENING)

    def choose(
        self, start: EdgePoints, goal: EdgePoints, clearance: float
    ) -> tuple[int | None, Itinerary]:
        before, middle, after = go_straight(self.graph, start, goal)
        instruction, between = self.fallback.choose(*middle, clearance) if middle else (1, ())
        return instruction, reduced(self.graph, [*before, *between, *after])


class EightDirect(Direct):
    """`Direct` on the figure eight, with a table of its own to join the stops."""

    serves = EightSpace
    has_closed_form = True

    @cached_property
    def fallback(self) -> TightPlanner:
        return EightTaut(self.space, straight.TABLE)

    def plan_each(self, starts: Floats, goals: Floats, clearance: float) -> Iterator[Planned]:
        return self.pull_each(starts, goals, straight.choices(starts, goals), clearance)

    def survey(self, starts: Floats, goals: Floats, clearance: float) -> Survey:
        return Survey(*straight.survey(starts, goals, clearance))
