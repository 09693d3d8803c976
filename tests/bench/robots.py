"""More robots and noisy sensors: `steady` and `replan`.

Set LAYOUTS to track files, joined as in PATH, to measure four robots on them too.
"""

import os
import random
import subprocess
import sys
import time
import warnings
from itertools import islice
from pathlib import Path
from statistics import mean, median

import numpy as np

import figure8
from figure8.motion.states import separation
from figure8.stability import misread, route_distance, uniform_queries
from figure8.stability.driving import arrives
from figure8.tracks.gallery import NAMES
from tests.grids import grid_with_a_dead_end

from .report import report
from .tracks import warehouse

ROOT = Path(__file__).parents[2]
GALLERY = {name: figure8.Track(name) for name in NAMES}
BRANCHED = {name: track for name, track in GALLERY.items() if track.network.junctions}

TOO_HARD = """
import resource, time, figure8
began = time.perf_counter()
try:
    print("finished:", figure8.plan(*{query}, "shortest", track={track!r}).duration)
except figure8.WorkLimitError:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3
    print(f"after {{time.perf_counter() - began:.1f}} s, with {{peak:.0f}} MB")
"""


def _run(script):
    return subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).strip()


def layouts():
    paths = map(Path, filter(None, os.environ.get("LAYOUTS", "").split(os.pathsep)))
    with warnings.catch_warnings(action="ignore"):
        return {path.name: figure8.Track.read(path) for path in paths}


def queries(track, robots, count, apart=0):
    network = track.network
    roomy = (q for q in uniform_queries(network, 0, robots) if separation(network, q).min() > apart)
    return np.array(list(islice(roomy, count)))


def sensitivity():
    for robots, count in ((1, 200), (2, 400), (3, 400), (5, 200), (8, 100), (12, 50)):
        rng, ratios = random.Random(0), []
        for track in GALLERY.values():
            for query in queries(track, robots, count):
                mine = figure8.plan(*query, "steady", track=track)
                ends = misread(track.network, query, mine.reach * rng.random(), rng)
                yours = figure8.plan(*ends, "steady", track=track, instruction=mine.instruction)
                ratios.append(
                    route_distance(mine, yours) / track.network.distance(query, ends).max()
                )
        over = sum(ratio > 10 for ratio in ratios)
        text = f"median {median(ratios):.1f}×, worst {max(ratios):.1f}×"
        report(
            f"route moved ÷ error, {robots} robots",
            f"{text}, {over} of {len(ratios)} over 10×",
            not over,
        )


def steepest():
    """A long sort, in which two robots begin 0.002 apart on either side of the junction."""
    start = np.array([0.001, 1.001, *np.arange(2, 10) / 10])
    goal = np.arange(1, 11)[[3, 7, 0, 9, 5, 1, 8, 2, 6, 4]] / 11
    mine = figure8.plan(start, goal, track="y")
    start[:2] += mine.reach / 2, -mine.reach / 2
    moved = route_distance(mine, figure8.plan(start, goal, track="y", instruction=mine.instruction))
    ratio = moved / (mine.reach / 2)
    report(
        "the same, with a close pair at a junction", f"{ratio:.0f}×, or {moved:.3f}", ratio <= 10
    )


def stretch(track, robots, count):
    ends = queries(track, robots, count).swapaxes(0, 1)
    steady, best = (
        figure8.plan_many(*ends, p, track=track).duration for p in ("steady", "shortest")
    )
    return steady.sum() / best.sum()


def stretches():
    for robots, most in ((2, 1.5), (3, 1.45)):
        found = stretch(GALLERY["eight"], robots, 20_000)
        report(f"steady's stretch, eight, {robots} robots", f"{found:.3f}", bool(found <= most))
    found = {name: stretch(track, 3, 1000) for name, track in GALLERY.items()}
    text = f"{mean(found.values()):.3f}: " + ", ".join(f"{k} {v:.2f}" for k, v in found.items())
    report("steady's stretch, gallery, 3 robots", text, bool(mean(found.values()) <= 1.2))


def crowd(name, track, robots, most):
    times, total, free = [], 0, 0
    for query in queries(track, robots, 100):
        began = time.perf_counter()
        total += figure8.plan(*query, track=track).duration
        times.append(time.perf_counter() - began)
        free += track.network.distance(*query).max()
    report(
        f"{robots} robots, {name}",
        f"{total / free:.2f}× unhindered; median {median(times) * 1e3:.0f} ms, "
        f"worst {max(times) * 1e3:.0f} ms",
        bool(total <= most * free and median(times) < 1),
    )


def crowds():
    for name, track in BRANCHED.items():
        crowd(name, track, 8, 3)
    crowd("eight", GALLERY["eight"], 12, 3)
    crowd("warehouse", figure8.Track(warehouse(15)), 4, 2)
    for name, track in layouts().items():
        crowd(name, track, 4, 2)


def at_the_limit():
    for name, robots in (("k33", 10), ("y", 12), ("eight", 20)):
        [query] = queries(GALLERY[name], robots, 1).tolist()
        script = TOO_HARD.format(query=query, track=name)
        report(f"shortest gives up, {robots} robots, {name}", _run(script))


def dead_end():
    """Two robots swap on a long dead end, so one has time to spare in which to roam a grid."""
    track = figure8.Track(grid_with_a_dead_end((5, 5)))
    for planner in ("direct", "shortest"):
        began = time.perf_counter()
        figure8.plan("A0.2,A0.6", "A0.6,A0.2", planner, track=track)
        report(f"{planner}, a swap on a dead end", f"{time.perf_counter() - began:.2f} s")


def replanning():
    """Robots begin and end 0.05 apart or more, so that one slip cannot swap them."""
    cases = [(planner, 2) for planner in ("paper", "taut", "direct", "steady", "shortest")]
    for planner, robots in (*cases, ("steady", 3), ("shortest", 3), ("steady", 5)):
        rng, moved, arrived = random.Random(0), [], []
        for track in (GALLERY[name] for name in ("eight", "y", "dumbbell", "k4")):
            for number, query in enumerate(queries(track, robots, 300, 0.05)):
                route = figure8.plan(*query, planner, track=track)
                ends = misread(track.network, query, 0.01, rng)
                moved.append(route_distance(route.replan(), route.replan(*ends)))
                if number < 15:
                    arrived.append(arrives(route, 0.01, rng))
        report(
            f"replan, {planner}, {robots} robots",
            f"moved by at most {max(moved):.3f}, {sum(m > 0.1 for m in moved)} of {len(moved)} by "
            f"over 0.1; {sum(arrived)} of {len(arrived)} drives arrived",
            max(moved) <= 0.1 and all(arrived),
        )


def measure():
    sensitivity()
    steepest()
    stretches()
    crowds()
    at_the_limit()
    dead_end()
    replanning()
