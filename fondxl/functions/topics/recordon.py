"""Recordon's probabilistic footing."""

from fondxl import recordon
from fondxl.functions.catalogue import Category, Example, Result

RECORDON = Category("Probabilistic footing")

_PAPER = "Recordon (1984)"
_LOAD = (400, 60, 300, 580)

RECORDON.function(
    Result("Moments of the ultimate pressure", "kPa", ("mean", "sd")),
    f"{_PAPER}, equations 11 and 12",
    Example((20, 30, 21, 2, "strip", 1), 830.9, f"{_PAPER}, table 6", tolerance=5e-3),
    vectorised=True,
)(recordon.qlim_moments)

RECORDON.function(
    Result("The two exponents", columns=("alpha", "beta")),
    f"{_PAPER}, equations 18 and 19",
    Example(_LOAD, 3 / 7, f"{_PAPER}, section 6 (0.429); exactly 3/7"),
    vectorised=True,
)(recordon.pearson_exponents)

RECORDON.function(
    Result("The quantile"),
    f"{_PAPER}, equation 16",
    Example((2, 0.5**0.5, 0, 3, 0.25), 1.5, "closed form: a triangular law, 3·√0.25"),
    vectorised=True,
)(recordon.beta_quantile)

RECORDON.function(
    Result("Moments of the load", "kN", ("mean", "sd")),
    f"{_PAPER}, section 5",
    Example((300, 580), 412, "closed form: 300 + 2·280/5"),
    vectorised=True,
)(recordon.load_moments)

RECORDON.function(
    Result("Probability of failure"),
    f"{_PAPER}, section 5",
    Example((1662, 602, 0, 3466, *_LOAD), 0.0103, f"{_PAPER}, table 7", tolerance=0.02),
)(recordon.pf_beta)

RECORDON.function(
    Result("Probability of failure"),
    f"{_PAPER}, section 5",
    Example((20, 30, 21, 2, "strip", 1, *_LOAD), 0.0103, f"{_PAPER}, table 7", tolerance=0.02),
)(recordon.pf_footing)

RECORDON.function(
    Result("Width", "m"),
    f"{_PAPER}, figure 6",
    Example((0.0103, 20, 30, 21, "strip", 1, *_LOAD), 2, f"{_PAPER}, table 7", tolerance=5e-3),
)(recordon.recordon_width)

RECORDON.function(
    Result("Factor of safety"),
    f"{_PAPER}, table 1",
    Example((32, 21), 4, f"{_PAPER}, table 1"),
    vectorised=True,
)(recordon.epfl_factor)

RECORDON.function(
    Result("Allowable pressure", "kPa"),
    f"{_PAPER}, equation 1 and table 1",
    Example((20, 30, 21, 2.1, "strip", 1), 276, f"{_PAPER}, table 8", tolerance=0.01),
    vectorised=True,
)(recordon.epfl_pressure)

RECORDON.function(
    Result("Width", "m"),
    f"{_PAPER}, table 8",
    Example((580, 20, 30, 21, "strip", 1), 2.1, f"{_PAPER}, table 8", tolerance=0.025),
)(recordon.epfl_width)
