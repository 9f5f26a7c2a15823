"""Recordon's (1984) probabilistic design of a shallow footing."""

from fondxl.recordon.beta import BetaLaw, beta_quantile, load_moments, pearson_exponents, pf_beta
from fondxl.recordon.epfl import epfl_factor, epfl_pressure, epfl_width
from fondxl.recordon.footing import pf_footing, recordon_width
from fondxl.recordon.moments import Moments, qlim_moments

__all__ = [
    "BetaLaw",
    "Moments",
    "beta_quantile",
    "epfl_factor",
    "epfl_pressure",
    "epfl_width",
    "load_moments",
    "pearson_exponents",
    "pf_beta",
    "pf_footing",
    "qlim_moments",
    "recordon_width",
]
