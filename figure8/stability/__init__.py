"""What small errors do to routes. None of it is public."""

from .jumps import nearest_jump
from .sampling import misread, uniform_queries
from .swarms import gap, jump_rate, swarm

__all__ = ["gap", "jump_rate", "misread", "nearest_jump", "swarm", "uniform_queries"]
