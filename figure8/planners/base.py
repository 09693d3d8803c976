"""What every planner provides."""

from abc import ABC, abstractmethod
from collections.abc import Hashable
from typing import NamedTuple

import numpy as np

from ..errors import OptionError
from ..motion.itinerary import Itinerary
from ..motion.legs import Leg, on_runs, refined
from ..motion.states import Spots, State, kept_clearance
from ..motion.timetable import least_duration
from ..tracks.arrays import Floats, Ints
from ..tracks.network import Network
from .tight import pull_tight


class Survey(NamedTuple):
    """What a planner can say about many queries without building their routes.

    ``branch`` numbers the formula that gives each route. While it stays the same the route
    changes continuously; where it changes, the route may jump.
    """

    instruction: "Ints | None"
    duration: Floats
    branch: Ints


class Planned(NamedTuple):
    instruction: int | None
    legs: list[Leg]
    gap: float | None = None  # the clearance that it keeps on the way
    reach: float | None = None


class Planner(ABC):
    """A planner for one track. It takes valid, canonical states that a route can join."""

    takes_clearance = True
    has_instructions = True
    serves_any_number = False  # of robots; otherwise two

    chunk = 512
    """How many queries to survey at once, so that the work stays in the CPU's cache."""

    def __init__(self, network: Network) -> None:
        self.network, self.graph = network, network.runs.coarse

    @abstractmethod
    def plan(self, start: State, goal: State, clearance: float) -> Planned:
        """The route for one query."""

    def obey(self, instruction: int, start: State, goal: State, clearance: float) -> Planned:
        """The route by an instruction that another robot called out. Raises OptionError."""
        raise OptionError("only the planner steady takes an instruction; choose it as the planner")

    @abstractmethod
    def measure(
        self, start: State, goal: State, clearance: float
    ) -> tuple[int | None, float, Hashable]:
        """The instruction, duration and branch for one query."""

    def survey(self, starts: Floats, goals: Floats, clearance: float) -> Survey:
        """The survey of two (n, robots) arrays of states."""
        queries = zip(starts.tolist(), goals.tolist(), strict=True)
        found = [self.measure(start, goal, clearance) for start, goal in queries]
        instructions, durations, branches = zip(*found, strict=True)
        return Survey(
            np.array(instructions) if self.has_instructions else None,
            np.array(durations),
            np.array([hash(branch) & 0x7FFFFFFF for branch in branches]),
        )

    def on_runs(self, state: State) -> Spots:
        """A state as spots of ``graph``, the track without its waypoints."""
        return on_runs(self.network, state)


class TightPlanner(Planner):
    """A planner that only chooses an itinerary, which is then pulled tight."""

    @abstractmethod
    def choose(self, start: Spots, goal: Spots, gap: float) -> tuple[int | None, Itinerary]:
        """The instruction and a reduced itinerary. ``gap`` is the clearance that will be kept."""

    def plan(self, start: State, goal: State, clearance: float) -> Planned:
        here, there = self.on_runs(start), self.on_runs(goal)
        gap = kept_clearance(self.graph, here, there, clearance)
        instruction, passes = self.choose(here, there, gap)
        return self.pulled(instruction, here, there, passes, gap)

    def pulled(
        self, instruction: int | None, start: Spots, goal: Spots, passes: Itinerary, gap: float
    ) -> Planned:
        legs = pull_tight(self.graph, start, goal, passes, gap)
        return Planned(instruction, refined(self.network.runs, legs), gap)

    def measure(
        self, start: State, goal: State, clearance: float
    ) -> tuple[int | None, float, Hashable]:
        here, there = self.on_runs(start), self.on_runs(goal)
        gap = kept_clearance(self.graph, here, there, clearance)
        instruction, passes = self.choose(here, there, gap)
        # Sorting takes out the order of passes that commute.
        in_order = tuple(sorted(passes, key=lambda step: self.graph.vertex_of[step.arm_in]))
        edges = tuple(edge for edge, _ in (*here, *there))
        duration = least_duration(self.graph, here, there, passes, gap)
        return instruction, duration, (instruction or 0, edges, in_order)
