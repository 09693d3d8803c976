"""A planner's stretch: the duration of its routes, divided by that of the shortest routes."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from ..errors import WorkLimitError
from ..motion.states import as_state
from ..planners.shortest import work_limit
from ..planning import plan
from ..stability import uniform_queries
from ..time_slices import Sliced
from ..track import Track
from .examiner import Examiner
from .faults import Query

_TRIPS = 200
# The search for a shortest route can be slow, so it has a work limit.
# If the first _CHANCES searches all reach that limit, no more are tried.
_WORK_LIMIT, _CHANCES = 6000, 5


def uniform(examiner: Examiner, count: int) -> Iterator[Query]:
    """Yield ``count`` uniformly random queries, which are the same for every planner."""
    network = examiner.network
    for start, goal in islice(uniform_queries(network, robots=examiner.robots), count):
        yield as_state(network, start), as_state(network, goal)


def stretch_of(examiner: Examiner) -> Sliced[float | None]:
    """Return the planner's stretch on uniform queries. Raises WrongAnswer.

    A query is left out if its shortest route is too slow to find. The result is None if the first
    few queries are all left out.
    """
    track, count = Track(examiner.network), examiner.portion(_TRIPS)
    taken = least = 0.0
    for done, (start, goal) in enumerate(uniform(examiner, count)):
        route = examiner.ask((start, goal)).route
        if least or done < _CHANCES:
            with suppress(WorkLimitError), work_limit(_WORK_LIMIT):
                least += plan(start, goal, "shortest", track=track).duration
                taken += route.duration
        yield done / count
    return taken / least if least else None
