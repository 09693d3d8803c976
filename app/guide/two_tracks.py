"""The picture that shows a query's start and goal on a track each, with their line-ups below."""

import math

import numpy as np

from figure8.drawing.palette import instruction_color
from figure8.drawing.picture import Frame, Picture
from figure8.drawing.robots import NOW, draw_robots
from figure8.eight.track import EIGHT
from figure8.errors import PositionError
from figure8.tracks.network import Network

from ..model.parts import Grip
from ..model.query import ENDS, Query, memoised
from ..model.scene import Scene
from ..views.base import Handle, Touch, nudged
from ..views.settling import settle
from ..views.track import robot_handles
from .attempts import Inset
from .beads import draw_string
from .lineups import lineups_of
from .phrases import named
from .stage import Stage

FRAME = Frame(-4.7, 4.7, -3.5, 3.9, 500)
COLUMNS = (-2.4, 2.4)
"""The x of the middle of the start's track, and of the goal's."""

STRINGS = 0.75
"""The y of the line-ups. The tracks are above them."""

_TRACKS, _TITLES = 2.3, 3.55
_SNAP = 0.035  # how near a junction a dragged robot is pulled onto it, along the track
_SLACK = 0.7  # how far a click may miss a track, in the picture's units


class OnTwoTracks(Stage):
    """A stage in which the robots of the start and of the goal can be dragged on their tracks."""

    is_movable = True
    snap = _SNAP

    def frame(self, scene: Scene) -> Frame:
        return FRAME

    def handles(self, scene: Scene) -> list[Handle]:
        pairs = zip(tracks_of(scene.network), scene.query[:2], strict=True)
        return robot_handles([track.place(state) for track, state in pairs])

    def grab(self, scene: Scene, touch: Touch) -> Grip:
        """Take hold of the nearest robot on the track that is under the pointer."""
        side = int(touch.point[0] > 0)
        points = tracks_of(scene.network)[side].place(scene.state(ENDS[side]))
        return Grip(ENDS[side], int(np.hypot(*(points - touch.point).T).argmin()))

    def put(self, scene: Scene, touch: Touch, grip: Grip) -> Scene:
        track = tracks_of(scene.network)[ENDS.index(grip.end)]
        if grip.robot is None:
            raise PositionError("that point is not on a track")
        u = track.locate(touch.point, math.inf if grip.on_marker else _SLACK)
        edge, fraction = scene.network.edge_point(u)
        fraction = round(fraction, 0 if min(fraction, 1 - fraction) < self.snap else 3)
        place = scene.network.coordinate(edge, fraction)
        return scene.placing(grip.end, settle(scene, grip.end, {grip.robot: place}, 0))

    def nudge(self, scene: Scene, grip: Grip, heading: tuple[int, int], fine: bool) -> Scene:
        return nudged(scene, grip, heading, fine)


def inset_at(network: Network, x: float, y: float, size: float = 1.0) -> Inset:
    """Return a track that is about four units wide, times ``size``."""
    return Inset((x, y), size * (1 if network == EIGHT else 1.25), FRAME.pixel, network)


def tracks_of(network: Network) -> tuple[Inset, Inset]:
    return inset_at(network, COLUMNS[0], _TRACKS), inset_at(network, COLUMNS[1], _TRACKS)


@memoised
def draw_tracks(network: Network) -> Picture:
    picture = Picture()
    for end, track in zip(ENDS, tracks_of(network), strict=True):
        picture.label((track.origin[0], _TITLES), f"The {end}", "ink", 16)
        picture.add(named(end, track.draw_rails()), track.draw_letters())
        junctions = Picture()
        junctions.marks(track.place(-np.arange(network.junctions)), "circle", 6, "muted", "muted")
        picture.add(named("junctions", junctions))
    return picture


@memoised
def draw_robots_of(query: Query) -> Picture:
    picture = Picture()
    for state, track in zip(query[:2], tracks_of(query.network), strict=True):
        draw_robots(picture, track.place(state), NOW, 0.9)
    return picture


@memoised
def draw_lineups(query: Query) -> Picture:
    pairs = zip(lineups_of(query), COLUMNS, strict=True)
    return Picture().add(*(draw_string(one, (x, STRINGS), 4.2, FRAME.pixel) for one, x in pairs))


@memoised
def draw_lamps(query: Query, number: int) -> Picture:
    """Light each junction that has a robot on it, in the colour of an instruction."""
    picture = Picture()
    for lineup, track in zip(lineups_of(query), tracks_of(query.network), strict=True):
        taken = [-vertex for vertex, robots in enumerate(lineup.vertices) if robots]
        picture.marks(track.place(taken), "circle", 44, instruction_color(number), "clear", 0.4)
    return named("lamps", picture)
