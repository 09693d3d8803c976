"""Planners as students write them: sound ones, and ones with a known fault."""

import figure8

WIDTH = 1e-9


def straight(start, goal):
    return 1, [start, goal]


def on_a_circle(start, goal):
    [here], [there] = start, goal
    if abs((there - here) % 1 - 0.5) < WIDTH:
        return 2, [here, (here + 0.25) % 1, there]
    return 1, [here, there]


def by_the_centre(start, goal):
    """One robot on the figure eight. Its two strips of instruction 2 touch at corners."""

    def home(u):
        return [u, u - 0.25, 0] if abs(u % 1 - 0.5) < WIDTH else [u, 0]

    states = home(*start) + home(*goal)[::-1]
    return len(states) - 3, states


def ours(name, track="eight", numbers=None):
    """One of the library's planners, perhaps with its instructions numbered anew."""

    def plan(start, goal):
        route = figure8.plan(start, goal, name, track=track)
        return (numbers or {}).get(route.instruction, route.instruction), route

    return plan


def chequered(start, goal):
    """One robot on the figure eight, with two instructions and a fault at single points only.

    It goes by the centre. Its instruction is whether the two ends go opposite ways round, so
    each wall between routes is one between instructions, but for where two walls cross.
    """
    ends = *start, *goal
    onward = [u % 1 > 0.5 for u in ends]
    first, last = ([u, u // 1 + (u % 1 + up) / 2, 0] for u, up in zip(ends, onward, strict=True))
    return 1 + (onward[0] != onward[1]), first + last[::-1]
