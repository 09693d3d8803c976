"""Robots that slip or lag as they drive, and plan again after every step."""

from collections.abc import Iterator, Sequence
from random import Random

from ..errors import InputError
from ..motion.states import State, as_state, displacement
from ..planning import plan
from ..route import Route
from .sampling import misread
from .swarms import clearance_of

STEP = 0.02


def drive(
    route: Route, slip: float, rng: Random, memory: bool = True, step: float = STEP
) -> Iterator[State]:
    """Yield the state after each step of a drive, in which every robot slips by up to ``slip``.

    A step follows the current route for the time ``step``. With ``memory`` the robots then use
    `Route.replan`, which keeps their way round. Without it they ask the planner afresh.

    The last state is the goal only if the robots arrive. They fail if they slip into or past each
    other, or if they need more than three times the first route's duration plus 50 steps.
    """
    network, goal = route.network, route.goal
    for _ in range(int(3 * route.duration / step) + 50):
        if route.duration <= step:
            yield goal
            return
        slipped = as_state(network, misread(network, route.at(step / route.duration), slip, rng))
        yield slipped
        try:
            if memory:
                route = route.replan(start=slipped)
            else:
                route = plan(slipped, goal, route.planner, clearance_of(route), route.track)
        except InputError:  # they have slipped into or past each other
            return
        # `replan` can always join so small a slip, unless one robot slipped through another.
        if memory and route.fresh:
            return
        if displacement(network, slipped, goal) <= step:
            yield goal
            return


def arrives(route: Route, slip: float, rng: Random, memory: bool = True) -> bool:
    *_, last = drive(route, slip, rng, memory)
    return last == route.goal


def lagging(route: Route, speeds: Sequence[float], step: float = STEP) -> Iterator[State]:
    """Yield the state after each step of a drive, in which each robot has a speed of up to 1.

    In a step, a robot drives its own part of the current route for its speed times ``step``. Then
    the robots use `Route.replan`. The last state is the goal only if they arrive, within twice the
    time that the first route takes at the least speed, plus 50 steps.
    """
    least = min(speeds) * step
    for _ in range(int(2 * route.duration / least) + 50):
        if route.duration <= least:
            yield route.goal
            return
        states = route.at([min(speed * step / route.duration, 1) for speed in speeds])
        route = route.replan(start=states.diagonal())
        yield route.start
