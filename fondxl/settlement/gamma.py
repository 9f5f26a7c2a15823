"""Briaud's function Γ, the ratio of a footing's pressure to the pressuremeter's at each s/B."""

from dataclasses import dataclass
from typing import Annotated, Self

import numpy as np
from numpy.typing import ArrayLike

from fondxl.core.elementwise import Real, plain
from fondxl.core.errors import InvalidInput, require
from fondxl.core.quantity import Quantity, checked
from fondxl.core.words import Choice
from fondxl.settlement.curve import paired

RELATIVE_SETTLEMENT = Quantity(
    "Settlement over width, s/B, as a fraction", at_least=0, at_most=0.24
)
GAMMA = Quantity("Footing's pressure over the pressuremeter's", above=0, at_most=20)
GAMMA_NAMES = Choice(
    "Function Gamma",
    {
        "design": ["calcul", "de calcul", "cal"],
        "mean": ["moyenne", "moyen", "moy", "average"],
        "example": ["exemple"],
    },
)

ROUNDING = 1.01
"""How far Γ holds past its last point: the paper rounds 0.24 to 1/4.2."""


@dataclass(frozen=True)
class Gamma:
    """Γ by its points: linear between them, and constant below the first."""

    s_over_B: tuple[float, ...]
    values: tuple[float, ...]

    @classmethod
    def from_points(cls, s_over_B: ArrayLike, values: ArrayLike, name: str = "gamma_fn") -> Self:
        x, y = paired(
            name, RELATIVE_SETTLEMENT.check("s/B", s_over_B), GAMMA.check("Gamma", values)
        )
        order = np.argsort(x)
        x, y = x[order], y[order]
        require(np.diff(x) > 0, "{name} has s/B = {x:g} twice", InvalidInput, name=name, x=x[1:])
        require(x[-1] > 0, "{name} needs a point with s/B above 0", InvalidInput, name=name)
        return cls(tuple(x.tolist()), tuple(y.tolist()))

    @property
    def end(self) -> float:
        return self.s_over_B[-1]


_TABLE_I = (0.0025, 0.005, 0.0075, 0.01, 0.015, 0.02, 0.03, 0.04, 0.045)
GAMMAS = {
    "design": Gamma(_TABLE_I, (2.07, 1.85, 1.60, 1.42, 1.24, 1.13, 1.07, 0.86, 0.83)),
    "mean": Gamma(_TABLE_I, (3.54, 2.81, 2.36, 2.06, 1.79, 1.61, 1.48, 1.42, 1.34)),
    "example": Gamma(
        (0.0012, 0.0024, 0.0048, 0.0071, 0.0119, 0.0238, 0.0357, 0.0476),
        (2.25, 2.02, 1.72, 1.54, 1.33, 1.15, 1.02, 0.97),
    ),
}
"""Briaud, Hossain and Barfknecht: table I, and the smoothed points of figure 22."""


def gamma_named(gamma_fn: Gamma | str) -> Gamma:
    if isinstance(gamma_fn, Gamma):
        return gamma_fn
    return GAMMAS[GAMMA_NAMES.check("gamma_fn", gamma_fn)]


@checked
def gamma_briaud(
    s_over_B: Annotated[Real, RELATIVE_SETTLEMENT], gamma_fn: Gamma | str = "design"
) -> Real:
    """Γ at a relative settlement.

    >>> gamma_briaud(0.01, "mean")
    2.06
    """
    gamma = gamma_named(gamma_fn)
    require(
        s_over_B <= gamma.end * ROUNDING,
        "s_over_B = {x:g} must be at most {end:g}, where Gamma ends",
        x=s_over_B,
        end=gamma.end,
    )
    return plain(np.interp(s_over_B, gamma.s_over_B, gamma.values))
