"""What `Track.space` returns."""

from functools import lru_cache

from .errors import OptionError, quoted
from .pair.complexity import topology_of
from .robots import MAX_ROBOTS, counted
from .topology.shape import Shape
from .tracks.arrays import as_whole
from .tracks.network import Network
from .words.bounds import explain_bounds
from .words.topology import explain

_shape_of = lru_cache(maxsize=16)(Shape)


class Space:
    """The safe states of so many robots on a track. Each figure is worked out on first use.

    >>> import figure8
    >>> space = figure8.Track("eight").space(robots=3)
    >>> space.betti, space.topological_complexity
    ((1, 31), 3)

    Attributes:
        robots: how many there are.
        max_clearance: the shortest run between junctions or dead ends ÷ the robots, or ÷ 2 for one.
    """

    def __init__(self, network: Network, robots: int | str) -> None:
        count = as_whole(robots)
        if count is None or not 1 <= count <= MAX_ROBOTS:
            raise OptionError(
                f"the number of robots must be a whole number from 1 to {MAX_ROBOTS}, "
                f"not {quoted(robots)}"
            )
        self.robots, self.max_clearance = count, network.clearance_limit(count)
        self._network, self._graph = network, network.runs.coarse
        # Two robots have a complex of their own, which stays small on the largest track.
        self._shape = None if count == 2 else _shape_of(self._graph, count)

    @property
    def betti(self) -> tuple[int, ...] | None:
        """b₀ and b₁, and more up to the last that is not 0. None if the space is too large."""
        return self._shape.betti if self._shape else topology_of(self._graph).betti

    @property
    def complexity_bounds(self) -> tuple[int, int] | None:
        """How many continuous instructions are needed at least, and at most. None if in pieces."""
        if not self._shape:
            return topology_of(self._graph).bounds
        bounds = self._shape.bounds
        return bounds and (bounds[0].instructions, bounds[1].instructions)

    @property
    def topological_complexity(self) -> int | None:
        """None when the space is in pieces, or when `complexity_bounds` differ."""
        bounds = self.complexity_bounds
        return bounds[0] if bounds and bounds[0] == bounds[1] else None

    @property
    def why(self) -> tuple[str, ...]:
        """The reason for the lower bound, and that for the upper, in words."""
        if not self._shape:
            return tuple(explain(self._network, topology_of(self._graph)))
        return tuple(explain_bounds(self._shape.bounds, self.robots))

    def __repr__(self) -> str:
        return f"<Space of {counted(self.robots)} on {len(self._network.ends)} edges>"
