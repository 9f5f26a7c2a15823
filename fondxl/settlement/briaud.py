"""Briaud's load-settlement curve of a footing on sand, mapped from a pressuremeter curve."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from fondxl.bearing.base import TINY, Length, Width, base_of
from fondxl.core.elementwise import Array, Real, plain
from fondxl.core.errors import InvalidInput, NoAnswer, require
from fondxl.core.quantity import Quantity, checked
from fondxl.settlement.curve import Curve
from fondxl.settlement.gamma import ROUNDING, Gamma, gamma_briaud, gamma_named
from fondxl.settlement.influence import (
    Distance,
    Eccentricity,
    Inclination,
    Point,
    Slope,
    briaud_factors,
)

STRAIN_TO_SETTLEMENT = 0.24
"""s/B over ΔR/R0: a footing fails at 0.1, and a cavity has doubled in volume at 0.414."""

_HAIR = 1 + 1e-12
"""Lets the last point of a curve be asked for, whatever the rounding."""

Load = Annotated[Real, Quantity("Vertical load; per metre of a strip", "kN", at_least=0)]
Settlement = Annotated[Real, Quantity("Settlement", "mm", at_least=0)]


@dataclass(frozen=True, eq=False)
class LoadSettlement:
    """A footing's curve, point by point from the origin, and straight between its points."""

    strain: Array
    test_pressure: Array
    s_over_B: Array
    settlement: Array
    """In mm."""
    gamma: Array
    factor: float
    pressure: Array
    load: Array
    ended_by: str

    @checked
    def settlement_under(self, load: Load) -> Real:
        """The settlement in mm when the load is first reached: the curve may fall back."""
        reached = np.maximum.accumulate(self.load)
        require(
            load <= reached[-1] * _HAIR,
            "load = {load:g} must be at most {most:.6g} kN, the top of the curve, which ends "
            "where {ended_by} does",
            NoAnswer,
            load=load,
            most=reached[-1],
            ended_by=self.ended_by,
        )
        load = np.minimum(load, reached[-1])
        after = np.maximum(np.searchsorted(reached, load), 1)
        Q, s = self.load, self.settlement
        share = (load - Q[after - 1]) / np.maximum(Q[after] - Q[after - 1], TINY)
        return plain(s[after - 1] + share * (s[after] - s[after - 1]))

    @checked
    def load_at(self, settlement: Settlement) -> Real:
        """The load in kN at a settlement in mm."""
        require(
            settlement <= self.settlement[-1] * _HAIR,
            "settlement = {s:g} must be at most {most:.6g} mm, where {ended_by} ends",
            NoAnswer,
            s=settlement,
            most=self.settlement[-1],
            ended_by=self.ended_by,
        )
        return plain(np.interp(settlement, self.settlement, self.load))


@checked
def load_settlement(
    curve: Curve,
    B: Width,
    L: Length,
    gamma_fn: Gamma | str = "design",
    e: Eccentricity = 0.0,
    inclination: Inclination = 0.0,
    slope: Slope = 0.0,
    distance: Distance = 0.0,
    point: Point = "centre",
) -> LoadSettlement:
    """The curve of one footing: s/B = 0.24·ΔR/R0 and p = f·Γ(s/B)·pp at each point of the test.

    >>> test = Curve.from_strains([0.01, 0.05], [120, 450])
    >>> round(load_settlement(test, 2, 2).load_at(4.8), 1)
    993.6
    """
    if any(map(np.ndim, (B, L, e, inclination, slope, distance))):
        raise InvalidInput("a load-settlement curve is that of one footing: give lone numbers")
    gamma, base = gamma_named(gamma_fn), base_of(B, L, 0.0, 0.0)
    factor = float(briaud_factors(B, L, e, inclination, slope, distance, point).product)
    strain = _strains_within(curve, gamma)
    test_pressure = np.interp(strain, curve.strain, curve.pressure)
    s_over_B = STRAIN_TO_SETTLEMENT * strain
    transfer = np.asarray(gamma_briaud(s_over_B, gamma))
    pressure = factor * transfer * test_pressure
    return LoadSettlement(
        strain=strain,
        test_pressure=test_pressure,
        s_over_B=s_over_B,
        settlement=1000 * base.B * s_over_B,
        gamma=transfer,
        factor=factor,
        pressure=pressure,
        load=pressure * base.area,
        ended_by="the test" if strain[-1] == curve.strain[-1] else "Gamma",
    )


def _strains_within(curve: Curve, gamma: Gamma) -> Array:
    """The test's strains as far as Γ goes, then Γ's own end if the test goes further."""
    strain = curve.strain[STRAIN_TO_SETTLEMENT * curve.strain <= gamma.end * ROUNDING]
    end = gamma.end / STRAIN_TO_SETTLEMENT
    return np.append(strain, end) if strain[-1] * _HAIR < end < curve.strain[-1] else strain
