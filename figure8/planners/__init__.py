"""The three planners, by name. `paper` is the published one; the other two are ours."""

from . import paper, shortest, taut
from .base import Planner

PLANNERS: dict[str, Planner] = {"paper": paper, "taut": taut, "shortest": shortest}
