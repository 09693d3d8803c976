"""How long a planner's routes are, against the shortest."""

from contextlib import suppress
from itertools import islice

from ..errors import WorkLimitError
from ..motion.states import as_state
from ..planners.shortest import patience
from ..planning import plan
from ..stability import uniform_queries
from ..stints import Stints
from ..track import Track
from .examiner import Examiner

_TRIPS = 200
_PATIENCE, _CHANCES = 6000, 5  # for the shortest route of three robots or more


def stretch_of(examiner: Examiner) -> Stints[float | None]:
    """On the same uniform queries for every planner, less any whose shortest route is too slow
    to find. None if the first few all are. Raises WrongAnswer.
    """
    network, robots, count = examiner.network, examiner.robots, examiner.share(_TRIPS)
    track, taken, least = Track(network), 0.0, 0.0
    for done, ends in enumerate(islice(uniform_queries(network, robots=robots), count)):
        start, goal = as_state(network, ends[0]), as_state(network, ends[1])
        route = examiner.ask((start, goal)).route
        if least or done < _CHANCES:
            with suppress(WorkLimitError), patience(_PATIENCE):
                least += plan(start, goal, "shortest", track=track).duration
                taken += route.duration
        yield done / count
    return taken / least if least else None
