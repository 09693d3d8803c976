"""The controls whose widgets are Panel's. Each is a parameter of a card in `panel/cards/`."""

from collections.abc import Sequence

from figure8.inputs import read_clearance, read_planner

from ..lab import measuring, watching
from ..lab.measuring import SHARED, all_series, errors_of, key_of, planner_of
from ..model.scene import Scene
from .control import Control, setting

CHARTS = {"Crashes": "crashes", "Durations": "durations", "This query": "query"}


def _planner(scene: Scene, name: str) -> Scene:
    """Choose a planner. A trip that is being watched is made again, to show the difference."""
    query = scene.query._replace(planner=read_planner(name, scene.space))
    chosen = scene.asking(query).with_form(for_two="")
    return watching.watch(chosen, scene.watched.number) if scene.watched else chosen


def _clearance(scene: Scene, value: float) -> Scene:
    clearance = read_clearance(scene.network, value, scene.robots)
    return scene.asking(scene.query._replace(clearance=clearance))


def _clearances(scene: Scene) -> tuple[float, float, float]:
    """Return the clearance slider's ends and step. A link may have a clearance below one step."""
    step = float(f"{scene.network.max_clearance / 50:.1g}")
    return min(step, scene.query.clearance), scene.network.clearance_limit(scene.robots), step


def _series(scene: Scene, series: str) -> Scene:
    return _planner(scene.with_charts(shared=series == SHARED), planner_of(series))


def _error(scene: Scene, error: float) -> Scene:
    return scene.with_charts(error_index=errors_of(scene).index(error)).with_lab(watched=None)


def _plot(scene: Scene, series: Sequence[str]) -> Scene:
    return scene.with_charts(hidden=frozenset(_measurable(scene).values()).difference(series))


def series_name(series: str) -> str:
    return "shared number" if series == SHARED else series


def _measurable(scene: Scene) -> dict[str, str]:
    too_slow = measuring.records_of(scene).too_slow
    return {series_name(name): name for name in all_series(scene) if name not in too_slow}


CARD_CONTROLS = {
    "planner": Control(
        _planner,
        lambda scene: scene.query.planner,
        choices=lambda scene: {name: name for name in scene.query.planners},
    ),
    "clearance": Control(_clearance, lambda scene: scene.query.clearance, _clearances),
    "chart": setting("charts", "chart")._replace(choices=lambda scene: CHARTS),
    "series": Control(
        _series,
        lambda scene: key_of(scene)[0],
        choices=lambda scene: {series_name(name): name for name in all_series(scene)},
    ),
    "plotted": Control(_plot, lambda s: list(measuring.plotted_series(s)), choices=_measurable),
    "error": Control(
        _error,
        lambda scene: key_of(scene)[1],
        choices=lambda scene: {f"±{error:g}": error for error in errors_of(scene)},
    ),
    "trips": Control(
        setting("charts", "trips").act,
        measuring.trip_count,
        choices=lambda scene: {f"{count:,}": count for count in measuring.TRIP_COUNTS},
    ),
    "watch": Control(watching.watch),
    "watch_next": Control(watching.watch_next),
}
