"""A footing's probability of failure from its soil and load, and the width for a target."""

from math import log
from typing import Annotated

from fondxl.bearing.base import Embedment, Length, Width, effective_base
from fondxl.bearing.methods import MethodName
from fondxl.core.elementwise import maximum
from fondxl.core.errors import require
from fondxl.core.quantity import Quantity, checked
from fondxl.core.words import Choice
from fondxl.ground.soil import Cohesion, FrictionAngle, SaturatedWeight, UnitWeight, WaterDepth
from fondxl.recordon.beta import (
    BetaLaw,
    GreatestLoad,
    LeastLoad,
    LoadDeviation,
    LoadMean,
    failure_probability,
)
from fondxl.recordon.moments import (
    COV_C,
    COV_GAMMA,
    COV_PHI,
    CovC,
    CovGamma,
    CovPhi,
    WaterDeviation,
    qlim_moments,
)
from fondxl.recordon.sizing import Plan, required_width

Reach = Annotated[
    float, Quantity("The capacity's upper bound is its mean + k sd", at_least=2, at_most=10)
]
LowerEnd = Annotated[
    str,
    Choice(
        "The capacity's lower bound: zero, or its mean - k sd if that is positive",
        {"zero": ["nulle"], "symmetric": ["symetrique"]},
    ),
]
TargetPf = Annotated[
    float, Quantity("Target probability of failure, as a fraction", at_least=1e-12, at_most=0.5)
]


@checked
def pf_footing(
    phi: FrictionAngle,
    c: Cohesion,
    gamma: UnitWeight,
    B: Width,
    L: Length,
    D: Embedment,
    muP: LoadMean,
    sP: LoadDeviation | None = None,
    aP: LeastLoad | None = None,
    bP: GreatestLoad | None = None,
    cov_phi: CovPhi = COV_PHI,
    cov_c: CovC = COV_C,
    cov_gamma: CovGamma = COV_GAMMA,
    method: MethodName = "recordon",
    water_depth: WaterDepth | None = None,
    sd_water: WaterDeviation = 0.0,
    gamma_sat: SaturatedWeight | None = None,
    k: Reach = 3.0,
    lower_end: LowerEnd = "zero",
) -> float:
    """Probability that a footing fails in bearing, straight from its soil and load.

    The capacity is QLIM_MOMENTS times the area, and follows a beta law. The load is centred,
    vertical, and includes the footing's own weight.

    >>> round(pf_footing(20, 30, 21, 2, "strip", 1, 400, 60, 300, 580), 4)
    0.0101
    """
    scatter = cov_phi, cov_c, cov_gamma
    q = qlim_moments(phi, c, gamma, B, L, D, *scatter, method, water_depth, sd_water, gamma_sat)
    require(q.sd > 0, "the capacity has no scatter: cov_phi, cov_c or cov_gamma must give it some")
    area = effective_base(B, L).area
    mean, sd = area * q.mean, area * q.sd
    least = maximum(mean - k * sd, 0.0) if lower_end == "symmetric" else 0.0
    law = BetaLaw.fit(mean, sd, least, mean + k * sd, "muQ sQ aQ bQ")
    return failure_probability(law, muP, sP, aP, bP)


@checked
def recordon_width(
    pf_target: TargetPf,
    phi: FrictionAngle,
    c: Cohesion,
    gamma: UnitWeight,
    L: Plan,
    D: Embedment,
    muP: LoadMean,
    sP: LoadDeviation | None = None,
    aP: LeastLoad | None = None,
    bP: GreatestLoad | None = None,
    cov_phi: CovPhi = COV_PHI,
    cov_c: CovC = COV_C,
    cov_gamma: CovGamma = COV_GAMMA,
    method: MethodName = "recordon",
    water_depth: WaterDepth | None = None,
    sd_water: WaterDeviation = 0.0,
    gamma_sat: SaturatedWeight | None = None,
    k: Reach = 3.0,
    lower_end: LowerEnd = "zero",
) -> float:
    """The width at which PF_FOOTING equals a target.

    Recordon found that 0.8 to 1 % matched the practice of his day on firm soil. That is far above
    EN 1990's 50-year target for ordinary buildings, about 7e-5.
    """
    rest = D, muP, sP, aP, bP, cov_phi, cov_c, cov_gamma, method, water_depth, sd_water, gamma_sat

    def margin(B: float, length: float | str) -> float:
        reached = pf_footing(phi, c, gamma, B, length, *rest, k=k, lower_end=lower_end)
        return log(pf_target / max(reached, 1e-30))

    return required_width(margin, L)
