"""`figure8.check`."""

from ..errors import OptionError, quoted
from ..inputs import read_planner
from ..planning import plan
from ..progress import ProgressBar
from ..time_slices import finish
from ..track import Track, TrackLike, as_track
from .answers import Planner
from .examination import Examination
from .report import Report


def check(planner: Planner | str, track: TrackLike = "eight", robots: int | str = 2) -> Report:
    """Check a planner for exceptions, wrong ends, collisions, and jumps inside one instruction.

    ``planner`` is a function of a start and a goal, each a tuple of track coordinates, or the name
    of one of ours. It returns an instruction, and a `Route` or a list of states. From each state to
    the next, every robot takes its own shortest way. Raises OptionError or TrackError.

    >>> check(lambda start, goal: (1, [start, goal]), "circle", robots=1).fault.kind
    'jump'
    """
    track = as_track(track)
    robots = track.space(robots).robots
    work = Examination(_as_function(planner, track, robots), track, robots).run()
    bar = ProgressBar()
    try:
        return finish(work, bar.show)
    finally:
        bar.clear()


def _as_function(planner: object, track: Track, robots: int) -> Planner:
    if isinstance(planner, str):
        name = read_planner(planner, track.space(robots))
        return lambda start, goal: plan(start, goal, name, track=track)
    if not callable(planner):
        raise OptionError(f"the planner {quoted(planner)} must be a function of a start and a goal")
    return planner
