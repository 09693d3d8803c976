"""Motion planning for robots that share a figure-eight track, or any other.

The names in ``__all__`` are the public interface. Submodules may change.

>>> import figure8
>>> route = figure8.plan("A0.1,B0.25", "B0.8,B0.2")
>>> route.instruction, round(route.duration, 2)
(1, 1.35)
"""

from importlib import import_module
from typing import TYPE_CHECKING

from .errors import (
    CollisionError,
    GuaranteeError,
    InputError,
    OptionError,
    PositionError,
    TrackError,
    TrackWarning,
    UnreachableError,
    WorkLimitError,
)

if TYPE_CHECKING:
    from .checking.entry import check
    from .checking.faults import Fault
    from .checking.report import Report
    from .panel_dashboard import dashboard
    from .planning import Batch, plan, plan_many
    from .route import Route
    from .simulation import simulate
    from .spaces import Space
    from .spine import Spine
    from .track import Track

__version__ = "0.1.0"
__all__ = [
    "Batch",
    "CollisionError",
    "Fault",
    "GuaranteeError",
    "InputError",
    "OptionError",
    "PositionError",
    "Report",
    "Route",
    "Space",
    "Spine",
    "Track",
    "TrackError",
    "TrackWarning",
    "UnreachableError",
    "WorkLimitError",
    "check",
    "dashboard",
    "plan",
    "plan_many",
    "simulate",
]

# Loaded on first use, so that the site builder runs on a Python that has no NumPy.
_HOMES = {
    "check": "checking.entry",
    "Fault": "checking.faults",
    "Report": "checking.report",
    "Batch": "planning",
    "plan": "planning",
    "plan_many": "planning",
    "Route": "route",
    "simulate": "simulation",
    "Space": "spaces",
    "Spine": "spine",
    "dashboard": "panel_dashboard",
    "Track": "track",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'figure8' has no attribute {name!r}")
        globals()[name] = getattr(import_module(f".{_HOMES[name]}", __name__), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
