"""Briaud's load-settlement curve."""

from typing import Annotated, Any

import numpy as np

from fondxl import settlement as numeric
from fondxl.bearing.base import Embedment, Length, Width
from fondxl.core.elementwise import Real
from fondxl.core.errors import InvalidInput
from fondxl.functions.catalogue import Category, Example, Result
from fondxl.functions.cells.curves import CURVE, GAMMA_FN, TESTS, numbers_range
from fondxl.settlement import Curve, Gamma, load_settlement
from fondxl.settlement.briaud import Load, Settlement
from fondxl.settlement.curve import TEST_DEPTH, WEIGHT
from fondxl.settlement.gamma import RELATIVE_SETTLEMENT
from fondxl.settlement.influence import Distance, Eccentricity, Inclination, Point, Slope

SETTLEMENT = Category("Settlement")

CurveCells = Annotated[Curve, CURVE]
GammaCells = Annotated[Gamma | str, GAMMA_FN]
Tests = Annotated[list[tuple[float, Curve]], TESTS]
Depths = Annotated[list[float], numbers_range("Depths of the tests below the ground", TEST_DEPTH)]
Weights = Annotated[
    list[float] | None,
    numbers_range("Your own weights, one for each test, in place of B, L and D", WEIGHT),
]

_PAPER = "Briaud, Hossain and Barfknecht"
_FIGURE_22 = f"{_PAPER}, figure 22"
_WEIGHTS = f"{_PAPER}; the weights are ours (unconfirmed)"
_SITUATION = (0.2, 5.71, 18.4, 2)
_ABUTMENT = ([[0.01, 120], [0.02, 220], [0.05, 450], [0.1, 650]], 3, 15, "example", *_SITUATION)

SETTLEMENT.function(
    Result("Influence factors", columns=numeric.Factors._fields),
    f"{_PAPER}, equations 18 to 24",
    Example((3, 15, *_SITUATION), 0.689, _FIGURE_22, tolerance=7e-4, at=(1, 5)),
    vectorised=True,
)(numeric.briaud_factors)


@SETTLEMENT.function(
    Result("Gamma"), _PAPER, Example((0.01,), 1.42, f"{_PAPER}, table I"), vectorised=True
)
def GAMMA_BRIAUD(
    s_over_B: Annotated[Real, RELATIVE_SETTLEMENT], gamma_fn: GammaCells = "design"
) -> Real:
    """Briaud's Gamma: the pressure under a square footing over that in the pressuremeter.

    "design" is one standard deviation below "mean"; "example" is that of the paper's figure 22.
    """
    return numeric.gamma_briaud(s_over_B, gamma_fn)


@SETTLEMENT.function(
    Result("A header, then a row for each point of the curve", table=True),
    _PAPER,
    Example(_ABUTMENT, 7510, _FIGURE_22, tolerance=2e-3, at=(2, 8)),
)
def LOAD_SETTLEMENT(
    curve: CurveCells,
    B: Width,
    L: Length,
    gamma_fn: GammaCells = "design",
    e: Eccentricity = 0.0,
    inclination: Inclination = 0.0,
    slope: Slope = 0.0,
    distance: Distance = 0.0,
    point: Point = "centre",
) -> list[list[Any]]:
    """Load-settlement curve of a footing on sand, from a pressuremeter curve, in 8 columns.

    Unload-reload loops are dropped. The curve starts from the origin, which has no row, and
    ends where the test or Gamma does.
    """
    c = load_settlement(curve, B, L, gamma_fn, e, inclination, slope, distance, point)
    columns = {
        "dR/R0": c.strain,
        "pp (kPa)": c.test_pressure,
        "s/B": c.s_over_B,
        "s (mm)": c.settlement,
        "Gamma": c.gamma,
        "f": np.full(c.strain.size, c.factor),
        "p (kPa)": c.pressure,
        "Q (kN)": c.load,
    }
    return _below_header(columns)


@SETTLEMENT.function(
    Result("Settlement", "mm"), _PAPER, Example((11730, *_ABUTMENT), 14.4, _FIGURE_22, 2e-3)
)
def SETTLEMENT_BRIAUD(
    load: Load,
    curve: CurveCells,
    B: Width,
    L: Length,
    gamma_fn: GammaCells = "design",
    e: Eccentricity = 0.0,
    inclination: Inclination = 0.0,
    slope: Slope = 0.0,
    distance: Distance = 0.0,
    point: Point = "centre",
) -> Real:
    """Settlement of a footing on sand under a load, read between the rows of LOAD_SETTLEMENT.

    Where the curve falls back, it is the settlement at which the load is first reached.
    """
    footing = load_settlement(curve, B, L, gamma_fn, e, inclination, slope, distance, point)
    return footing.settlement_under(load)


@SETTLEMENT.function(
    Result("Vertical load; per metre of a strip", "kN"),
    _PAPER,
    Example((14.4, *_ABUTMENT), 11730, _FIGURE_22, 2e-3),
)
def LOAD_BRIAUD(
    settlement: Settlement,
    curve: CurveCells,
    B: Width,
    L: Length,
    gamma_fn: GammaCells = "design",
    e: Eccentricity = 0.0,
    inclination: Inclination = 0.0,
    slope: Slope = 0.0,
    distance: Distance = 0.0,
    point: Point = "centre",
) -> Real:
    """Load under which a footing on sand settles so much, between the rows of LOAD_SETTLEMENT."""
    footing = load_settlement(curve, B, L, gamma_fn, e, inclination, slope, distance, point)
    return footing.load_at(settlement)


@SETTLEMENT.function(
    Result("A weight for each depth, in a column; they add up to 1", table=True),
    _WEIGHTS,
    Example(([[1], [2], [4]], 2, 2, 0), 1 / 12, "closed form: a triangle's tip", at=(3, 1)),
)
def CURVE_WEIGHTS(depths: Depths, B: Width, L: Length, D: Embedment) -> list[list[float]]:
    """Weights that MEAN_CURVE gives to pressuremeter tests at these depths.

    Each has its share of a triangular strain influence, which peaks 0.5B below a square and ends
    at 2B; twice that from L/B = 10. The tests must reach two thirds of that depth.
    """
    return numeric.curve_weights(depths, B, L, D).reshape(-1, 1).tolist()


@SETTLEMENT.function(
    Result("A header, then strain and pressure: a curve for LOAD_SETTLEMENT", table=True),
    _WEIGHTS,
    Example(
        ([[1, 0.02, 200], [1, 0.1, 600], [3, 0.02, 500], [3, 0.1, 900]], 2, 2, 0),
        300,
        "closed form: 200·2/3 + 500/3",
        at=(2, 2),
    ),
)
def MEAN_CURVE(
    tests: Tests,
    B: Width | None = None,
    L: Length | None = None,
    D: Embedment | None = None,
    weights: Weights = None,
) -> list[list[Any]]:
    """Mean of several pressuremeter curves under a footing, by CURVE_WEIGHTS or your own weights.

    It has a row for each strain read, as far as the shortest test goes.
    """
    depths, curves = zip(*tests, strict=True)
    if weights is None:
        if B is None or L is None or D is None:
            raise InvalidInput("B, L and D are all needed, unless weights are given")
        weights = numeric.curve_weights(depths, B, L, D).tolist()
    mean = numeric.mean_curve(curves, weights)
    return _below_header({"dR/R0": mean.strain, "pp (kPa)": mean.pressure})


def _below_header(columns: dict[str, Any]) -> list[list[Any]]:
    """The points of a curve, less its origin."""
    return [list(columns), *np.column_stack(list(columns.values()))[1:].tolist()]
