"""Every goal coloured by its duration from the current start."""

import numpy as np

from figure8.drawing.palette import instruction_color
from figure8.drawing.picture import Frame, Picture
from figure8.motion.order import reachable
from figure8.motion.states import separation
from figure8.planning import plan_many
from figure8.tracks.arrays import Floats

from ..model.query import Query
from ..model.scene import Scene
from ..model.terrain import terrain_of
from ..model.work import Steps
from . import walls

COARSE, FINE = 16, 56
"""Pixels to a loop of the figure eight: while the start moves, and once it rests."""

_PIXELS, _MOST_PIXELS, _AT_ONCE = 42, 64, 12  # on other tracks

RAMP = ((252, 246, 214), (240, 205, 140), (214, 150, 120), (150, 105, 130))
"""From no time at all to `longest`. Middle tones, so that lines show on it in light and dark."""


def is_shown(scene: Scene) -> bool:
    return scene.view == "lab" and scene.lab.goal_map


def longest(query: Query) -> float:
    """The duration at the top of the colour scale. Fixed, so that colours hold still in a drag."""
    across = terrain_of(query.track).width
    return float(f"{across * (4 if query.planner == 'paper' else 1.5):.2g}")


def draw(scene: Scene) -> Picture:
    job = {"flat": _on_the_eight, "tiles": _on_tiles}[scene.terrain.space]
    return scene.work.ask(job, scene.query._replace(goal=scene.query.start))


def draw_key(query: Query, frame: Frame) -> tuple[Picture, Frame]:
    """The colour scale for a saved picture, and the frame with room for it underneath."""
    picture, pixel, middle = Picture(), frame.pixel, (frame.left + frame.right) / 2
    left, bottom = middle - 100 * pixel, frame.bottom - 24 * pixel
    picture.image(_colours(np.linspace(0, 1, 64)[None]), 200 * pixel, 10 * pixel, (left, bottom))
    picture.label((left - 12 * pixel, bottom + 5 * pixel), "0")
    picture.label((left + 222 * pixel, bottom + 5 * pixel), f"{longest(query):g}+")
    words = "duration from this start"
    if number := walls.instruction_in(query):
        words += f"; lines: instruction {number}"
    picture.label((middle, bottom - 12 * pixel), words)
    return picture, frame._replace(bottom=bottom - 26 * pixel)


def durations(query: Query, goals: Floats) -> Floats:
    """From the query's start to each goal. Not a number where there is no route."""
    network, found = query.network, np.full(goals.shape[:-1], np.nan)
    free = (separation(network, goals) > network.tolerance) & reachable(network, query.start, goals)
    starts = np.broadcast_to(query.start, goals[free].shape)
    found[free] = plan_many(starts, goals[free], *query[2:]).duration
    return found


def _on_the_eight(query: Query) -> Steps[Picture]:
    lines = Picture()
    outside = [[(-0.1, -0.1), (2.1, 2.1), (-0.1, 2.1)], [(1.9, -0.1), (4.1, -0.1), (4.1, 2.1)]]
    lines.areas(outside, "paper", 1)
    found, number = (
        walls.lines(query.start, query.planner),
        walls.instruction_on(query.start, query.planner),
    )
    lines.lines(found, instruction_color(number), 2 if len(found) < 50 else 1)

    # A planner without a closed form gets fewer pixels, and never all of them in one step.
    is_slow, picture = query.planner == "steady", lines
    for steps, rows in ((10, 1), (FINE // 2, 1)) if is_slow else ((COARSE, 2 * COARSE), (FINE, 8)):
        row, across = np.mgrid[: 2 * steps, : 2 * steps]
        # Off the pixel's middle, which may be a collision.
        goals = np.stack([(row + across + 0.75) / steps % 2, (row + 0.5) / steps], axis=-1)
        parts = []
        for first in range(0, 2 * steps, rows):
            if rows < 2 * steps:
                yield first / (2 * steps), picture
            parts.append(durations(query, goals[first : first + rows]))
        # Pixels outside the parallelogram repeat the nearest inside, for clean edges when masked.
        row, column = np.mgrid[: 2 * steps, : 4 * steps]
        slanted = np.concatenate(parts)[row, np.clip(column - row, 0, 2 * steps - 1)]
        picture = Picture().add(lines)
        picture.image(_colours(slanted / longest(query)), 4, 2)
    yield 1, picture


def _on_tiles(query: Query) -> Steps[Picture]:
    """It fills in from the bottom, since each pixel is a plan of its own."""
    edges = len(query.network.ends)
    size = min(edges * max(_PIXELS // edges, 2), _MOST_PIXELS)
    row, column = np.mgrid[:size, :size]
    goals = np.stack([column + 0.45, row + 0.55], axis=-1).reshape(-1, 2) * edges / size
    found, picture = np.full(len(goals), np.nan), Picture()
    for first in range(0, len(goals), _AT_ONCE):
        yield first / len(goals), picture
        found[first : first + _AT_ONCE] = durations(query, goals[first : first + _AT_ONCE])
        if first % (12 * _AT_ONCE) == 0 or first + _AT_ONCE >= len(goals):
            picture = Picture()
            picture.image(_colours(found.reshape(size, size) / longest(query)), edges, edges)
    yield 1, picture


def _colours(shares: Floats) -> "np.typing.NDArray[np.uint8]":
    stops, known = np.linspace(0, 1, len(RAMP)), np.nan_to_num(shares)
    channels = [np.interp(known, stops, values) for values in zip(*RAMP, strict=True)]
    return np.stack([*channels, 215 * np.isfinite(shares)], axis=-1).astype(np.uint8)
