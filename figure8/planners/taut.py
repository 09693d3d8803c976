"""The planner `taut`, which gives two robots short routes with as few instructions as `paper`.

Like `paper`, it slides the start and the goal towards the spine, and looks at the two cells in
which they land. But it uses those cells only to choose an itinerary, and the robots never drive to
the spine. Each pair of cells has one itinerary, which is the quickest between the cells' middles.
The passes of the two slides are added at its ends, and the result is reduced and pulled tight. The
cells are finer than the spine's own, since each side is cut into parts.

The instruction is 1, plus 1 for each dimension that the two cells lack. Within one pair of cells
the homotopy class is fixed, so the route is continuous. A pair's border consists of pairs of lower
dimension, which have later instructions. So two pairs with the same instruction never touch, and
the instruction has no jump. Splitting the queries into disjoint sets with a continuous rule on each
is Farber's definition of a motion planner [1]. The choice of itineraries is our own.

A query costs two slides and one A* search for two robots, whose result is cached for that pair of
cells. docs/planners.md says on which tracks the routes are poor.

>>> import figure8
>>> query = "A0.1,B0.25", "B0.3,A0.6"
>>> figure8.plan(*query, "taut").duration < figure8.plan(*query, "paper").duration
True

[1] M. Farber, "Instabilities of Robot Motion", arXiv:cs/0205015, abstract.
"""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import starmap

import numpy as np

from ..eight import table, track
from ..eight.geometry import as_state, leg_between
from ..motion.itinerary import Itinerary, Pass, backwards, passes_along, reduced
from ..motion.legs import Phase, coarse_points, coarsened
from ..motion.sorting import quickest_or_sorted
from ..motion.states import EdgePoints, State, kept_clearance
from ..pair.travel import Cell, cell_near
from ..spaces import EightSpace, PairSpace
from ..tracks.arrays import Floats
from .base import Planned, Rules, Survey, TightPlanner
from .paper import RULES, SLIDE_FIRST, Paper

_PARTS = 2
"""How many parts each side of the spine is cut into. More would add jumps, and gain little."""

_WORK_LIMIT = 20_000
"""The work limit of the search, in passes. Beyond it, a pair of cells gets a slower itinerary."""

_ON_A_GRAPH = (
    ("Both land between cuts", "Take the way that is best near there."),
    ("One lands on a [cut]", "Take the way chosen for that cut."),
    ("Both land on a [cut]", "Take the way chosen for that pair."),
)


class Taut(TightPlanner):
    """The version for any track. ``widening`` multiplies the width of its thin sets."""

    name = "taut"
    description = "Like the paper’s, with short routes"
    trade_off = "The same ways, pulled tight"
    serves = PairSpace
    preamble = f"Those of taut. {SLIDE_FIRST}"

    space: PairSpace

    def __init__(self, space: PairSpace, widening: float = 1.0) -> None:
        super().__init__(space)
        self._paper = Paper(space, widening)
        self._between = lru_cache(maxsize=1 << 14)(self._quickest)
        self._to_cell = lru_cache(maxsize=4)(self._find_cell)  # a batch often has one start

    def rules(self) -> Rules:
        shape = self.space.spine_shape
        return _ON_A_GRAPH if shape == "graph" else RULES[shape]

    def choose(
        self, start: EdgePoints, goal: EdgePoints, clearance: float
    ) -> tuple[int, Itinerary]:
        travel = self._paper.travel
        # The spine is one circle or two points. Pairs of cells would need three instructions, which
        # is too many there, so this follows the itinerary of `paper`.
        if travel.is_small:
            instruction, legs = self._paper.via_spine(start, goal)
            return instruction, reduced(self.graph, passes_along(start, legs, goal))
        (here, onto), (there, off) = self._to_cell(start), self._to_cell(goal)
        passes = [*onto, *self._between(here.middle, there.middle), *backwards(off)]
        return travel.top - here.dimension - there.dimension, reduced(self.graph, passes)

    def _find_cell(self, edge_points: EdgePoints) -> tuple[Cell, list[Pass]]:
        """Return the cell in which a state lands, and the passes on the way to its middle.

        The middle is given on the smoothed track. The slide stops early, as soon as the state is
        among cells of the spine's own dimension, because going further would save no instruction.
        """
        spine = self._paper.travel.spine
        trace = spine.retract(
            spine.edge_points(edge_points), down_to=2 if len(spine.squares) else 1
        )
        cell, last = cell_near(
            spine.complex.graph, trace[-1].edge_points[1], _PARTS, self._paper.travel.tolerance
        )
        middle = coarse_points(spine.simple, cell.middle)
        passes = passes_along(edge_points, coarsened(spine.simple, [*trace, last]), middle)
        return cell._replace(middle=middle), passes

    def _quickest(self, start: EdgePoints, goal: EdgePoints) -> Itinerary:
        # The itinerary is chosen with a fixed clearance, whatever was asked for. Otherwise a route
        # could jump when the clearance changes.
        clearance = kept_clearance(self.graph, start, goal, self.network.max_clearance / 5)
        return quickest_or_sorted(self.graph, start, goal, clearance, _WORK_LIMIT)


class EightTaut(Taut):
    """`Taut` on the figure eight, with the paper's spine and a table of itineraries.

    Each pair of cells has the itinerary that is quickest on average over its queries.
    """

    trade_off = "Short, but jumps most often"
    serves = EightSpace
    has_closed_form = True

    def __init__(self, space: PairSpace, cells: table.Table = table.TAUT) -> None:
        super().__init__(space)
        self._table = cells

    def choose(
        self, start: EdgePoints, goal: EdgePoints, clearance: float
    ) -> tuple[int, Itinerary]:
        instruction, keys = self._table.choose(*np.moveaxis(np.array([[start], [goal]]), -1, 0))
        return int(instruction[0]), table.passes(*keys[0].tolist())

    def plan(self, start: State, goal: State, clearance: float) -> Planned:
        if not self._needs_parking((*start, *goal)):
            return super().plan(start, goal, clearance)
        # A robot within the tolerance of the centre first drives exactly onto it, because the
        # table's durations assume that. The goal is treated in the same way.
        begin, end = map(as_state, self._table.park(np.array([start, goal]))[1])
        planned = super().plan(begin, end, clearance)
        first, last = (
            leg_between(start, begin, Phase.FREE),
            leg_between(end, goal, Phase.FREE),
        )
        return planned._replace(legs=[first, *planned.legs, last])

    def plan_each(self, starts: Floats, goals: Floats, clearance: float) -> Iterator[Planned]:
        ends = np.array([starts, goals])
        if self._needs_parking(ends.ravel().tolist()):
            return super().plan_each(starts, goals, clearance)
        instructions, keys = self._table.choose(*track.split(ends))
        choices = zip(instructions.tolist(), starmap(table.passes, keys.tolist()), strict=True)
        return self.pull_each(starts, goals, choices, clearance)

    def survey(self, starts: Floats, goals: Floats, clearance: float) -> Survey:
        return Survey(*self._table.survey(starts, goals, clearance))

    def _needs_parking(self, positions: Iterable[float]) -> bool:
        """Whether a robot is so near the centre that the table may count it as standing there."""
        near = 2 * self._table.tolerance
        return not all(u == 0 or near < u % 1 < 1 - near for u in positions)
