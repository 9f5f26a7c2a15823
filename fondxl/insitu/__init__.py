"""Bearing capacity from the Ménard pressuremeter and the cone penetration test."""

from fondxl.insitu.capacity import ultimate_limit
from fondxl.insitu.factors import kc_cpt, kp_menard
from fondxl.insitu.readings import phi_cpt, pl_net
from fondxl.insitu.reductions import i_beta, i_delta, i_eccentricity
from fondxl.insitu.soils import menard_category, soil_class

__all__ = [
    "i_beta",
    "i_delta",
    "i_eccentricity",
    "kc_cpt",
    "kp_menard",
    "menard_category",
    "phi_cpt",
    "pl_net",
    "soil_class",
    "ultimate_limit",
]
