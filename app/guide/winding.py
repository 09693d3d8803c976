"""What a wrapping loop of queries does to a route that never jumps: it winds it up.

The start is on circle 0 of the chain and the goal on circle 3. The route keeps its middle, across
circles 1 and 2, and its two ends follow the start and the goal. Laps are drawn as a spiral.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from figure8.charts.eight import loops
from figure8.charts.eight.ring import Ring
from figure8.drawing.eight import chain
from figure8.drawing.picture import Frame
from figure8.drawing.robots import GOAL, START, pair_styles
from figure8.eight import spine, track
from figure8.tracks.arrays import Floats, Ints

from ..model.query import remember
from ..model.scene import Scene
from ..views.actors import STILL, Actor, actor, string
from ..views.base import Layers, View
from ..views.track import robots
from . import hexes
from .companions import PLAIN

START_CIRCLE, GOAL_CIRCLE = 0, 3

_SHARES = np.linspace(0, 1, 50)
_CROSSING = np.linspace(0, spine.EXIT, 14)


class Winding(NamedTuple):
    """For each t, the route's points: their circles, turns, and laps from the near end."""

    t: Floats
    circles: Ints
    turns: Floats
    depth: Floats

    @classmethod
    def of(cls, loop: hexes.Loop) -> "Winding":
        corners = np.array(list(map(hexes.middle, loop.hexagons)))
        corners /= hexes.COLUMNS, hexes.ROWS * hexes.ROW_HEIGHT
        t = np.linspace(0, 1, 5 * len(corners) - 4)
        start, goal = (np.interp(t, t[::5], turns)[:, None] for turns in corners.T)
        # Leave and arrive on the side that the loop makes longer.
        leave = (math.floor if loop.laps[0] > 0 else math.ceil)(
            start[0, 0] - spine.EXIT
        ) + spine.EXIT
        arrive = (math.ceil if loop.laps[1] < 0 else math.floor)(goal[0, 0])
        out, back = (leave - start) * _SHARES, (goal - arrive) * _SHARES[::-1]
        crossing = np.tile(_CROSSING, (len(t), 2))
        circles = np.repeat(range(4), [len(_SHARES), len(_CROSSING), len(_CROSSING), len(_SHARES)])
        turns = np.hstack([start + out, crossing, goal - back])
        return cls(t, circles, turns % 1, np.hstack([abs(out), 0 * crossing, abs(back)]))

    @property
    def states(self) -> Floats:
        return spine.from_chain(self.circles, self.turns)


winding = remember(Winding.of)


class WindingView(View):
    def __init__(self, loop_of: Callable[[Scene], hexes.Loop | None]) -> None:
        self._loop_of = loop_of


class WindingOnChain(WindingView):
    title = chain.TITLE

    def frame(self, scene: Scene) -> Frame:
        return chain.FRAME

    def layers(self, scene: Scene) -> Layers:
        return Layers(backdrop=chain.backdrop(Ring()))

    def cast(self, scene: Scene) -> dict[str, list[Actor]]:
        loop = self._loop_of(scene)
        return {"lead": _on_chain(loop) if loop else []}


class WindingOnTrack(WindingView):
    title = PLAIN.title

    def frame(self, scene: Scene) -> Frame:
        return PLAIN.frame

    def layers(self, scene: Scene) -> Layers:
        return Layers(backdrop=PLAIN.backdrop)

    def cast(self, scene: Scene) -> dict[str, list[Actor]]:
        loop = self._loop_of(scene)
        return {"lead": _on_track(loop) if loop else []}


@remember
def _on_chain(loop: hexes.Loop) -> list[Actor]:
    wound, ring = winding(loop), Ring()
    points = ring.at(wound.circles, wound.turns)
    middles = ring.middle(wound.circles)
    lines = points + (middles - points) * (0.8 * np.tanh(0.4 * wound.depth))[..., None]
    return [
        string(STILL, lines[:1], "twin", 5),
        string(wound.t, lines, "ink", 2.2),
        actor(wound.t, lines[:, 0], pair_styles(START)),
        actor(wound.t, lines[:, -1], pair_styles(GOAL, 0.8)),
    ]


@remember
def _on_track(loop: hexes.Loop) -> list[Actor]:
    """Only the triangle goes round circles 0 and 3, so only its route winds up."""
    wound = winding(loop)
    states = wound.states
    triangle, square = states[..., 0], states[0, :, 1]
    ease = np.minimum(track.distance(triangle, track.CENTRE) * 8 + 2 * wound.depth, 1)
    lines = loops.place(triangle, ease * (0.12 + 0.7 * np.tanh(0.4 * wound.depth)))
    return [
        string(STILL, loops.place(square[None]), "square", 2),
        string(wound.t, lines, "triangle", 2),
        *robots(PLAIN, wound.t, states[:, 0], START),
        *robots(PLAIN, wound.t, states[:, -1], GOAL),
    ]
