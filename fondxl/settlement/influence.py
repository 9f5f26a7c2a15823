"""Briaud's four influence factors, within the range of the simulations that they fit."""

import math
from typing import Annotated, NamedTuple

from fondxl.bearing.base import Length, Width, base_of
from fondxl.core.elementwise import RADIAN, Real, clip, fabs, minimum, sqrt, where
from fondxl.core.errors import require
from fondxl.core.quantity import Quantity, checked
from fondxl.core.words import Choice

THREE_TO_ONE = math.atan(1 / 3) / RADIAN
TWO_TO_ONE = math.atan(1 / 2) / RADIAN

Eccentricity = Annotated[
    Real, Quantity("Eccentricity of the load across the shorter side; at most 3/8 of it", "m")
]
Inclination = Annotated[
    Real, Quantity("Angle of the load from the vertical", "degrees", at_least=-30, at_most=30)
]
Slope = Annotated[
    Real,
    Quantity(
        "Angle of a slope nearby: 18.4 is 3:1, 26.6 is 2:1", "degrees", at_least=0, at_most=26.6
    ),
]
Distance = Annotated[
    Real, Quantity("Distance from the footing's edge to the crest", "m", at_least=0)
]
Point = Annotated[
    str,
    Choice(
        "Point that settles: the centre, or the edge that goes down most",
        {"centre": ["center", "milieu"], "edge": ["bord", "bord critique"]},
    ),
]


class Factors(NamedTuple):
    shape: Real
    eccentricity: Real
    inclination: Real
    slope: Real
    product: Real


@checked
def briaud_factors(
    B: Width,
    L: Length,
    e: Eccentricity = 0.0,
    inclination: Inclination = 0.0,
    slope: Slope = 0.0,
    distance: Distance = 0.0,
    point: Point = "centre",
) -> Factors:
    """Briaud's factors for shape, eccentricity, inclination and slope, and their product.

    Any slope gentler than 3:1 counts as 3:1. A circle counts as a square.

    >>> round(briaud_factors(3, 15, 0.2, 5.71, 18.4, 2).product, 3)
    0.689
    """
    base = base_of(B, L, 0.0, 0.0)
    offset, lean = fabs(e) / base.B, fabs(inclination)
    require(
        offset <= 3 / 8 + 1e-12,
        "e = {e:g} must be at most {limit:g} m: the study stops at 3/8 of the width",
        e=e,
        limit=3 / 8 * base.B,
    )
    if point == "edge":
        eccentric, inclined = 1 - sqrt(offset), 1 - sqrt(lean / 360)
    else:
        eccentric, inclined = 1 - 0.33 * offset, 1 - (lean / 90) ** 2
    shape, near_slope = 0.8 + 0.2 * base.ratio, _slope_factor(slope, distance / base.B)
    return Factors(
        shape, eccentric, inclined, near_slope, shape * eccentric * inclined * near_slope
    )


def _slope_factor(slope: Real, setback: Real) -> Real:
    gentle = minimum(0.8 * (1 + setback) ** 0.1, 1.0)
    steep = minimum(0.7 * (1 + setback) ** 0.15, 1.0)
    steepness = clip((slope - THREE_TO_ONE) / (TWO_TO_ONE - THREE_TO_ONE), 0.0, 1.0)
    return where(slope > 0, gentle + steepness * (steep - gentle), 1.0)
