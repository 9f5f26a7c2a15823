"""The factors that reduce an in-situ capacity for a leaning load, a slope or an eccentricity."""

from typing import Annotated

from fondxl.bearing.base import TINY, EccentricityB, EccentricityL, Length, Width, base_of
from fondxl.core.elementwise import RADIAN, Real, exp, maximum, tan
from fondxl.core.quantity import Quantity, checked
from fondxl.core.words import Choice
from fondxl.insitu.factors import EquivalentDepth
from fondxl.insitu.soils import BEHAVIOURS

Inclination = Annotated[
    Real, Quantity("Angle of the load to the vertical", "degrees", at_least=0, below=90)
]
Slope = Annotated[
    Real, Quantity("Angle of a slope that falls away nearby", "degrees", at_least=0, below=45)
]
Distance = Annotated[
    Real, Quantity("Level distance from the edge of the base to the slope", "m", at_least=0)
]
_Behaviour = Annotated[str, Choice("Behaviour of the soil", BEHAVIOURS.words)]


def for_inclination(inclination: Real, frictional: bool, x: Real) -> Real:
    """Φ1, or Φ2 in frictional soil, where `x` is De/B."""
    cohesive = (1 - inclination / 90) ** 2
    if not frictional:
        return cohesive
    return cohesive + (maximum(1 - inclination / 45, 0.0) ** 2 - cohesive) * exp(-x)


def for_slope(slope: Real, distance: Real, frictional: bool, De: Real, B: Real) -> Real:
    if not frictional:
        return 1 - slope / 180 * maximum(1 - distance / (8 * B), 0.0) ** 2
    gradient = tan(slope * RADIAN)
    nearness = maximum(1 - (distance + De / maximum(gradient, TINY)) / (8 * B), 0.0)
    return 1 - 0.9 * gradient * (2 - gradient) * nearness**2


@checked
def i_delta(inclination: Inclination, behaviour: _Behaviour, De: EquivalentDepth, B: Width) -> Real:
    """The French methods' reduction for a leaning load: delta in Fascicule 62, i_delta in the NF.

    >>> i_delta(45, "cohesive", 1, 2)
    0.25
    """
    return for_inclination(inclination, behaviour == "frictional", De / B)


@checked
def i_beta(
    slope: Slope, distance: Distance, behaviour: _Behaviour, De: EquivalentDepth, B: Width
) -> Real:
    """NF P94-261's reduction for a footing near a slope. It is 1 from eight widths away."""
    return for_slope(slope, distance, behaviour == "frictional", De, B)


@checked
def i_eccentricity(B: Width, L: Length, eB: EccentricityB = 0.0, eL: EccentricityL = 0.0) -> Real:
    """NF P94-261's ie: the effective area's share of the whole base."""
    return base_of(B, L, eB, eL).area / base_of(B, L, 0.0, 0.0).area
