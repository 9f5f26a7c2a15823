"""The search for the width that a footing needs."""

from collections.abc import Callable
from typing import Annotated

from fondxl.bearing.base import SHAPES
from fondxl.core.errors import NoAnswer
from fondxl.core.quantity import Quantity
from fondxl.core.words import Choice

NARROWEST, WIDEST = 0.01, 100.0

_PLANS = Choice("Shape", SHAPES.words | {"square": ("carre", "carree")})
Plan = Annotated[
    float | str, Quantity("Length, kept as the width varies; 0 for a strip", "m", 0, words=_PLANS)
]


def required_width(margin: Callable[[float, float | str], float], L: float | str) -> float:
    """The width from which `margin(B, L)` is positive."""
    from scipy.optimize import brentq

    def at(B: float) -> float:
        return margin(B, B if L == "square" else L)

    if at(WIDEST) < 0:
        raise NoAnswer(f"no width up to {WIDEST:g} m is enough")
    if at(NARROWEST) > 0:
        raise NoAnswer(f"any width from {NARROWEST:g} m is enough: check that the load is in kN")
    return brentq(at, NARROWEST, WIDEST, xtol=1e-10)
