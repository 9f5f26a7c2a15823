"""The mean and standard deviation of a bearing capacity."""

from collections.abc import Iterator
from itertools import pairwise
from math import pi
from typing import Annotated, NamedTuple

import scipy
from numpy.polynomial.legendre import leggauss

from fondxl.bearing.base import TINY, Embedment, Length, Width, base_of
from fondxl.bearing.capacity import capacity_on
from fondxl.bearing.factors import factor_derivatives
from fondxl.bearing.methods import METHODS, MethodName
from fondxl.core.elementwise import RADIAN, Real, anywhere, clip, exp, maximum, plain, sqrt
from fondxl.core.errors import InvalidInput, require
from fondxl.core.quantity import Quantity, checked
from fondxl.ground.soil import Cohesion, FrictionAngle, SaturatedWeight, UnitWeight, WaterDepth


def _variation(of: str) -> Quantity:
    return Quantity(f"Coefficient of variation of {of}, as a fraction", at_least=0, at_most=1)


CovPhi = Annotated[Real, _variation("phi")]
CovC = Annotated[Real, _variation("c")]
CovGamma = Annotated[Real, _variation("gamma and gamma_sat")]
WaterDeviation = Annotated[
    Real, Quantity("Standard deviation of the water depth, a normal variable", "m", at_least=0)
]

COV_PHI, COV_C, COV_GAMMA = 0.10, 0.50, 0.03
"""Recordon's recommended coefficients of variation, from his table 3."""

_NODES, _WEIGHTS = leggauss(36)
_REACH = 8.5  # standard deviations


class Moments(NamedTuple):
    mean: Real
    sd: Real


@checked
def qlim_moments(
    phi: FrictionAngle,
    c: Cohesion,
    gamma: UnitWeight,
    B: Width,
    L: Length,
    D: Embedment,
    cov_phi: CovPhi = COV_PHI,
    cov_c: CovC = COV_C,
    cov_gamma: CovGamma = COV_GAMMA,
    method: MethodName = "recordon",
    water_depth: WaterDepth | None = None,
    sd_water: WaterDeviation = 0.0,
    gamma_sat: SaturatedWeight | None = None,
) -> Moments:
    """Mean and standard deviation of the ultimate pressure, for independent phi, c and gamma.

    By Taylor series: the mean to second order, the variance to first, with shape and depth
    factors kept at their means. A random water depth is integrated over, since its effect has
    kinks; water that would stand above the ground counts as at the ground.

    >>> [round(x) for x in qlim_moments(20, 30, 21, 2, "strip", 1)]
    [831, 301]
    """
    base, rule = base_of(B, L, 0.0, 0.0), METHODS[method]
    _, slopes, curvatures = factor_derivatives(phi * RADIAN, rule)
    sd_phi, heavier = cov_phi * phi * RADIAN, 1 + cov_gamma
    heavier_sat = None if gamma_sat is None else gamma_sat * heavier

    def with_water_at(depth: Real | None) -> Moments:
        parts = capacity_on(base, rule, phi, c, gamma, D, depth, gamma_sat)
        # q is linear in the unit weights, so a step of one sd gives their share exactly.
        stepped = capacity_on(base, rule, phi, c, gamma * heavier, D, depth, heavier_sat)
        from_phi = sum(parts._replace(N=slopes).terms) * sd_phi
        variance = from_phi**2 + (parts.terms.c * cov_c) ** 2 + (stepped.q - parts.q) ** 2
        bias = sum(parts._replace(N=curvatures).terms) * sd_phi**2 / 2
        return Moments(parts.q + bias, sqrt(variance))

    if water_depth is None:
        require(sd_water == 0, "water_depth is empty, but sd_water needs it", InvalidInput)
    if water_depth is None or not anywhere(sd_water > 0):
        return Moments(*map(plain, with_water_at(water_depth)))
    depths = _water_depths(water_depth, maximum(sd_water, TINY), [0.0, D, D + base.B])
    cases = [(weight, with_water_at(depth)) for weight, depth in depths]
    mean = sum(weight * q.mean for weight, q in cases)
    variance = sum(weight * (q.sd**2 + (q.mean - mean) ** 2) for weight, q in cases)
    return Moments(plain(mean), plain(sqrt(variance)))


def _water_depths(mean: Real, sd: Real, kinks: list[Real]) -> Iterator[tuple[Real, Real]]:
    """Weights and depths that integrate a normal law. Outside the kinks, nothing changes."""
    ends = [clip((kink - mean) / sd, -_REACH, _REACH) for kink in kinks]
    yield scipy.special.ndtr(ends[0]), kinks[0]
    yield scipy.special.ndtr(-ends[-1]), kinks[-1]
    for low, high in pairwise(ends):
        half = (high - low) / 2
        for node, weight in zip(_NODES, _WEIGHTS, strict=True):
            u = low + half * (1 + node)
            yield weight * half * exp(-u * u / 2) / sqrt(2 * pi), mean + sd * u
