"""Boussinesq's vertical stress under a uniform pressure on an elastic half-space."""

import math
from typing import Annotated

import scipy

from fondxl.bearing.base import TINY, Length, Width
from fondxl.core.elementwise import Real, atan2, clip, hypot, maximum, plain, sqrt, where
from fondxl.core.quantity import Quantity, checked

ENDLESS = 1e30
"""The length of a strip, in metres."""


@checked
def vertical_stress(
    q: Annotated[Real, Quantity("Uniform pressure; negative for an excavation", "kPa")],
    B: Width,
    L: Length,
    z: Annotated[Real, Quantity("Depth below the loaded area", "m", at_least=0)],
    x: Annotated[Real, Quantity("Distance from the centre, along B", "m")] = 0.0,
    y: Annotated[Real, Quantity("Distance from the centre, along L", "m")] = 0.0,
) -> Real:
    """Vertical stress added at any point, inside or outside a loaded rectangle, strip or circle.

    Boussinesq's elastic half-space, under a flexible load. A corner is at x = B/2, y = L/2.

    >>> round(vertical_stress(100, 1, 1, 1, 0.5, 0.5), 2)
    17.52
    """
    if isinstance(L, str) and L == "circle":
        return q * _disc(B / 2, hypot(x, y), z)
    along = length(L) / 2
    corners = (_corner(B / 2 + a, along + b, z) for a in (x, -x) for b in (y, -y))
    return q * clip(sum(corners), 0.0, 1.0)


def length(L: Real | str) -> Real:
    """The side L of a rectangle or a strip."""
    return ENDLESS if isinstance(L, str) else where(L == 0, ENDLESS, L)


def under_centre(B: Real, L: Real | str, z: Real) -> Real:
    """The share of the pressure that reaches the depth z under the centre."""
    if isinstance(L, str) and L == "circle":
        return 1 - (z / hypot(B / 2, z)) ** 3
    return 4 * _corner(B / 2, length(L) / 2, z)


def under_corner(B: Real, L: Real | str, z: Real) -> Real:
    """The same under a corner: that of a strip's end, or a circle's edge."""
    if isinstance(L, str) and L == "circle":
        return _disc(B / 2, B / 2, z)
    return _corner(B, length(L), z)


def _corner(a: Real, b: Real, z: Real) -> Real:
    """Under the corner of a × b. It is odd in each side, which subtracts what lies outside."""
    area = a * b / maximum(sqrt(a * a + b * b + z * z), TINY)
    spread = z / maximum(a * a + z * z, TINY**2) + z / maximum(b * b + z * z, TINY**2)
    return (atan2(area, z) + area * spread) / (2 * math.pi)


def _disc(radius: Real, r: Real, z: Real) -> Real:
    """At the distance r from the axis of a disc, by complete elliptic integrals."""
    inset = (radius - r) / (radius + r)
    far, near = (radius + r) ** 2 + z * z, maximum((radius - r) ** 2 + z * z, TINY**2)
    m1, n1 = near / far, maximum(inset**2, TINY**2)
    third_kind = scipy.special.elliprf(0, m1, 1) + (1 - n1) / 3 * scipy.special.elliprj(
        0, m1, 1, n1
    )
    terms = ((r - radius) * (r + radius) + z * z) / near * scipy.special.ellipe(
        1 - m1
    ) + inset * third_kind
    at_surface = (r < radius) + 0.5 * (r == radius)
    return clip(plain(at_surface - z / (math.pi * sqrt(far)) * terms), 0.0, 1.0)
