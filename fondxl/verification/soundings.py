"""Eurocode 7's characteristic resistance from several soundings (EN 1997-1, table A.10)."""

from collections.abc import Sequence
from typing import Annotated

import numpy as np

from fondxl.core.elementwise import Real, plain
from fondxl.core.quantity import Quantity, checked

COUNTS = (1, 2, 3, 4, 5, 7, 10)
XI3 = (1.40, 1.35, 1.33, 1.31, 1.29, 1.27, 1.25)
XI4 = (1.40, 1.27, 1.23, 1.20, 1.15, 1.12, 1.08)


@checked
def correlation_factors(
    n: Annotated[int, Quantity("Number of soundings", at_least=1, whole=True)],
) -> tuple[Real, Real]:
    """The correlation factors on the mean and on the least resistance. They stop falling at 10.

    >>> correlation_factors(2)
    (1.35, 1.27)
    """
    return plain(np.interp(n, COUNTS, XI3)), plain(np.interp(n, COUNTS, XI4))


def characteristic_resistance(
    resistances: Sequence[float], xi3: float | None = None, xi4: float | None = None
) -> float:
    """Rk = min(mean/ξ3, least/ξ4), with ξ from the number of soundings unless given."""
    if xi3 is None or xi4 is None:
        on_mean, on_least = map(float, correlation_factors(len(resistances)))
        xi3, xi4 = xi3 or on_mean, xi4 or on_least
    return min(sum(resistances) / len(resistances) / xi3, min(resistances) / xi4)
