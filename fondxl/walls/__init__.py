"""Earth pressure, and the stability of gravity and cantilever retaining walls."""

from fondxl.walls.checks import Check, check, fs_wall_simple, least_width
from fondxl.walls.coefficients import k_active, k_cohesion, k_passive
from fondxl.walls.wall import Wall

__all__ = [
    "Check",
    "Wall",
    "check",
    "fs_wall_simple",
    "k_active",
    "k_cohesion",
    "k_passive",
    "least_width",
]
