"""Bearing capacity of a shallow footing from c and φ."""

from fondxl.bearing.base import Base, effective_base
from fondxl.bearing.capacity import Capacity, capacity, qlim_cphi
from fondxl.bearing.corrections import Terms
from fondxl.bearing.factors import nc, ngamma, nq

__all__ = [
    "Base",
    "Capacity",
    "Terms",
    "capacity",
    "effective_base",
    "nc",
    "ngamma",
    "nq",
    "qlim_cphi",
]
