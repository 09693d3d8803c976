"""How long a planner's routes are, against the shortest."""

from contextlib import suppress
from itertools import islice

from ..errors import WorkLimitError
from ..inputs import DEFAULT_CLEARANCE, read_clearance
from ..motion.path import Path
from ..motion.states import as_state
from ..planners import planner_for
from ..planners.shortest import patience
from ..stability import uniform_queries
from ..stints import Stints
from .examiner import Examiner

_TRIPS = 200
_PATIENCE, _CHANCES = 6000, 5  # for the shortest route of three robots or more


def stretch_of(examiner: Examiner) -> Stints[float | None]:
    """On the same uniform queries for every planner, less any whose shortest route is too slow
    to find. None if the first few all are. Raises WrongAnswer.
    """
    network, robots, count = examiner.network, examiner.robots, examiner.share(_TRIPS)
    best = planner_for(network, "shortest", robots)
    clearance, taken, least = read_clearance(network, DEFAULT_CLEARANCE, robots), 0.0, 0.0
    for done, ends in enumerate(islice(uniform_queries(network, robots=robots), count)):
        start, goal = as_state(network, ends[0]), as_state(network, ends[1])
        route = examiner.ask((start, goal)).route
        if least or done < _CHANCES:
            with suppress(WorkLimitError), patience(_PATIENCE):
                least += Path(network, start, goal, best.plan(start, goal, clearance).legs).duration
                taken += route.duration
        yield done / count
    return taken / least if least else None
