"""Robots that share a number and know their sensors' error, and robots that are late.

Set LAYOUTS to track files, joined as in PATH, to measure on them too.
"""

from collections import Counter
from itertools import islice, product

import numpy as np

import figure8
from figure8.motion.states import separation
from figure8.stability import uniform_queries
from figure8.stability.driving import STEP, lagging
from figure8.stability.readings import Outcome, plan_with_a_number
from figure8.stability.sampling import usual_room

from .report import report
from .robots import GALLERY, layouts

EIGHT = GALLERY["eight"]


def crashes(trips=20_000):
    """Every error is at a corner of its range.

    Half of the trips are like the lab's. The others allow close ends, and have nearly the largest
    error that the ends and the clearance allow.
    """
    rng, outcomes, least = np.random.default_rng(0), Counter(), np.inf
    cases = list(product([*GALLERY.values(), *layouts().values()], range(2, 9), (False, True)))
    for seed, (track, robots, is_hard) in enumerate(cases):
        network, driven = track.network, 0
        clearance = min(network.default_clearance, network.clearance_limit(robots))
        room = usual_room(network, robots)
        for query in uniform_queries(network, seed, robots, room / 100 if is_hard else room):
            apart, shape = separation(network, query).min(), (robots, 2, robots)
            error = min(clearance / 4.01, apart / 7) if is_hard else room / 10
            readings = network.move(query, error * rng.choice([-1, 1], shape), rng.random(shape))
            attempt = plan_with_a_number(readings, error, track)
            outcomes[attempt.outcome] += 1
            if attempt.motion:
                outcomes["close"] += apart < clearance
                least, driven = min(least, attempt.motion.min_separation / error), driven + 1
            if driven * len(cases) >= trips:
                break
    text = (
        f"{outcomes[Outcome.CRASHED]} in {outcomes[Outcome.ARRIVED] + outcomes[Outcome.CRASHED]} "
        f"trips, {outcomes['close']} with close ends; never nearer than {least:.3f}× the error"
    )
    report("crashes with a shared number", text, not outcomes[Outcome.CRASHED])


def price():
    for robots in range(2, 9):
        count, served, total = 20_000 if robots < 4 else 1000, [], 0.0
        for query in islice(uniform_queries(EIGHT.network, 0, robots, 0.1), count):
            try:
                total += figure8.plan(*query, "steady", error=0.01).duration
            except figure8.GuaranteeError:
                continue
            served.append(query)
        refused = 1 - len(served) / count
        report(
            f"refused, eight, {robots} robots",
            f"{refused:.2%}",
            refused <= 0.01 if robots == 2 else None,
        )
        if robots < 4:
            best = figure8.plan_many(*np.swapaxes(served, 0, 1), "shortest").duration.sum()
            report(
                f"stretch, eight, {robots} robots", f"{total / best:.3f}", bool(total <= 1.3 * best)
            )


def slow_robot():
    cases = ("eight", 2), ("eight", 3), ("y", 4), ("dumbbell", 3), ("k4", 5)
    for speed in (0.5, 0.2):
        arrived, ratios = [], []
        for name, robots in cases:
            track = GALLERY[name]
            for k, query in enumerate(islice(uniform_queries(track.network, 0, robots, 0.05), 30)):
                route = figure8.plan(*query, "steady", track=track)
                states = list(lagging(route, np.where(np.arange(robots) == k % robots, speed, 1)))
                arrived.append(states[-1] == route.goal)
                ratios.append((len(states) - 1) * STEP * speed / route.duration)
        report(
            f"drives with one robot at speed {speed}",
            f"{sum(arrived)} of {len(arrived)} arrived, in at most {max(ratios):.2f}× the first "
            "route's time at that speed",
            all(arrived),
        )


def late_robot(delay=2.0):
    """Four robots follow their waypoints, but one is late. Lengths are taken as metres."""
    nearest = []
    for track in layouts().values():
        network = track.network
        clearance = min(network.clearance_limit(4), 0.5)
        for k, query in enumerate(islice(uniform_queries(network, 0, 4, clearance), 20)):
            route = figure8.plan(*query, clearance=clearance, track=track)
            times = np.arange(0, route.duration + delay, 0.01)
            states = route.at((times / route.duration).clip(0, 1))
            states[:, k % 4] = route.at(((times - delay) / route.duration).clip(0, 1))[:, k % 4]
            nearest.append(separation(network, states).min())
    if nearest:
        count = sum(distance < 0.1 for distance in nearest)
        report("one robot 2 s late, within 10 cm of another", f"{count} of {len(nearest)} runs")


def measure():
    crashes()
    price()
    slow_robot()
    late_robot()
