"""Each planner's stretch and jump rate on the track, measured while the lab is open."""

from itertools import islice
from typing import NamedTuple

from figure8.planners import PLANNERS
from figure8.stability import swarms
from figure8.track import Track

from ..model.scene import Scene
from ..model.terrain import terrain_of
from ..model.work import Steps


class Scores(NamedTuple):
    queries: int
    stretch: dict[str, float]
    jump_rate: dict[str, float]
    final: bool


def scores_of(scene: Scene) -> Scores | None:
    return scene.work.ask(_measure, scene.query.track)


def _measure(track: Track) -> Steps[Scores | None]:
    unit, total = track.network.typical_run, 1000 if terrain_of(track).is_quick else 400
    trials = zip(*(swarms.trials(track, name, unit / 100) for name in PLANNERS), strict=True)
    durations, jumps = dict.fromkeys(PLANNERS, 0.0), dict.fromkeys(PLANNERS, 0)
    scores = None
    yield 0, scores
    for count, results in enumerate(islice(trials, total), 1):
        for name, (duration, moved) in zip(PLANNERS, results, strict=True):
            durations[name] += duration
            jumps[name] += moved > unit / 10
        if count % 100 == 0:
            stretch = {name: durations[name] / durations["shortest"] for name in PLANNERS}
            rates = {name: jumps[name] / count for name in PLANNERS}
            scores = Scores(count, stretch, rates, count == total)
        yield count / total, scores
