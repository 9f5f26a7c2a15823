"""A footing's base, and the part of it that an eccentric load is centred on."""

from typing import Annotated, NamedTuple

from fondxl.core.elementwise import (
    Real,
    acos,
    atan2,
    cos,
    fabs,
    hypot,
    maximum,
    minimum,
    sin,
    sqrt,
    where,
)
from fondxl.core.errors import require
from fondxl.core.quantity import Quantity, checked
from fondxl.core.words import Choice

SHAPES = Choice(
    "Shape",
    {
        "strip": ["filante", "semelle filante", "continue", "bande", "continuous"],
        "circle": ["cercle", "circulaire", "circular"],
    },
)

Width = Annotated[Real, Quantity("Width of the footing, or its diameter", "m", above=0)]
Length = Annotated[
    Real | str, Quantity("Length of the footing; 0 for a strip", "m", at_least=0, words=SHAPES)
]
Embedment = Annotated[Real, Quantity("Depth of the base below the ground", "m", at_least=0)]
EccentricityB = Annotated[Real, Quantity("Eccentricity of the load along B", "m")]
EccentricityL = Annotated[Real, Quantity("Eccentricity of the load along L", "m")]

TINY = 1e-20
"""Stands in for a zero divisor where the quotient has a finite limit or is not used."""


class Base(NamedTuple):
    """The effective base B′ × L′, with B′ ≤ L′. A strip has L′ = 0 and an area per metre."""

    B: Real
    L: Real
    area: Real
    ratio: Real
    """B′/L′."""
    full_width: Real
    """The shorter side of the whole footing."""
    axis: tuple[Real, Real]
    """The direction of B′, as components along the footing's B and L."""
    circular: bool

    def components(self, along_B: Real, along_L: Real) -> tuple[Real, Real]:
        """A horizontal vector given along B and L, resolved along B′ and L′."""
        x, y = self.axis
        return along_B * x + along_L * y, along_L * x - along_B * y


@checked
def effective_base(B: Width, L: Length, eB: EccentricityB = 0.0, eL: EccentricityL = 0.0) -> Base:
    """Meyerhof's effective base. Its area is 0 when the load lies outside the footing.

    >>> effective_base(3, 4, eL=1)[:3]
    (2.0, 3.0, 6.0)
    """
    return base_of(B, L, eB, eL)


def base_of(B: Real, L: Real | str, eB: Real, eL: Real) -> Base:
    """`effective_base`, for arguments that are checked already."""
    if isinstance(L, str):
        return _lens(B, eB, eL) if L == "circle" else _rectangle(B, 0.0, eB, eL)
    return _rectangle(B, L, eB, eL)


def _rectangle(B: Real, L: Real, eB: Real, eL: Real) -> Base:
    strip = L == 0
    require((L != 0) | (eL == 0), "eL = {eL:g} must be 0 under a strip footing", eL=eL)
    across = maximum(B - 2 * fabs(eB), 0.0)
    along = where(strip, float("inf"), maximum(L - 2 * fabs(eL), 0.0))
    short, long = minimum(across, along), maximum(across, along)
    turned = 1.0 * (across > along)
    return Base(
        B=short,
        L=where(strip, 0.0, long),
        area=short * where(strip, 1.0, long),
        ratio=short / maximum(long, TINY),
        full_width=where(strip, B, minimum(B, L)),
        axis=(1 - turned, turned),
        circular=False,
    )


def _lens(diameter: Real, eB: Real, eL: Real) -> Base:
    offset = minimum(2 * hypot(eB, eL) / diameter, 1.0)
    chord = sqrt(1 - offset**2)
    direction = atan2(eL, eB)
    return Base(
        B=diameter * (1 - offset),
        L=diameter * chord,
        area=diameter**2 / 2 * maximum(acos(offset) - offset * chord, 0.0),
        ratio=sqrt((1 - offset) / (1 + offset)),
        full_width=diameter,
        axis=(cos(direction), sin(direction)),
        circular=True,
    )
