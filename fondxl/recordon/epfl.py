"""The deterministic rule taught at EPFL, which Recordon compares his method with."""

from typing import Annotated

from fondxl.bearing import effective_base, qlim_cphi
from fondxl.bearing.base import Embedment, Length, Width
from fondxl.core.elementwise import Real, where
from fondxl.core.quantity import Quantity, checked
from fondxl.ground.soil import Cohesion, FrictionAngle, UnitWeight
from fondxl.recordon.sizing import Plan, required_width

SafetyFactor = Annotated[Real, Quantity("Factor of safety; EPFL_FACTOR if empty", at_least=1)]

_HEAVIEST_SOFT_SOIL = 20.0


@checked
def epfl_factor(phi: FrictionAngle, gamma: UnitWeight) -> Real:
    """Factor of safety on bearing capacity, by the EPFL rule.

    A soil heavier than 20 kN/m3 takes 5 from phi = 35°, 4 above 30°, and else 3. A lighter one is
    soft: it takes 2, with phi and c cut by a third.
    """
    dense = where(phi >= 35, 5.0, where(phi > 30, 4.0, 3.0))
    return where(gamma > _HEAVIEST_SOFT_SOIL, dense, 2.0)


@checked
def epfl_pressure(
    phi: FrictionAngle,
    c: Cohesion,
    gamma: UnitWeight,
    B: Width,
    L: Length,
    D: Embedment,
    F: SafetyFactor | None = None,
) -> Real:
    """Allowable pressure q/F by the EPFL rule, on dry ground.

    Give phi and c as measured: for a soft soil they are cut by a third here, whatever F.
    """
    kept = where(gamma > _HEAVIEST_SOFT_SOIL, 1.0, 2 / 3)
    q = qlim_cphi(phi * kept, c * kept, gamma, B, L, D, "recordon")
    return q / (epfl_factor(phi, gamma) if F is None else F)


@checked
def epfl_width(
    P: Annotated[float, Quantity("Load; per metre of a strip", "kN", above=0)],
    phi: FrictionAngle,
    c: Cohesion,
    gamma: UnitWeight,
    L: Plan,
    D: Embedment,
    F: SafetyFactor | None = None,
) -> float:
    """The width at which a load's pressure equals EPFL_PRESSURE.

    >>> round(epfl_width(580, 20, 30, 21, "strip", 1), 1)
    2.1
    """

    def margin(B: float, length: float | str) -> float:
        pressure = epfl_pressure(phi, c, gamma, B, length, D, F)
        return float(pressure * effective_base(B, length).area - P)

    return required_width(margin, L)
