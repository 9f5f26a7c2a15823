"""q = c·Nc·sc·dc·ic + q0·Nq·sq·dq·iq + ½·γ·B′·Nγ·sγ·dγ·iγ, and everything that goes into it."""

from typing import Annotated, NamedTuple

from fondxl.bearing.base import (
    TINY,
    Base,
    EccentricityB,
    EccentricityL,
    Embedment,
    Length,
    Width,
    base_of,
)
from fondxl.bearing.corrections import UNCORRECTED, Load, Situation, Terms
from fondxl.bearing.methods import METHODS, Method, MethodName
from fondxl.core.elementwise import RADIAN, Real, clip, maximum, where
from fondxl.core.errors import InvalidInput, require
from fondxl.core.memory import in_blocks
from fondxl.core.quantity import Quantity, checked
from fondxl.ground.soil import (
    GAMMA_WATER,
    Cohesion,
    FrictionAngle,
    SaturatedWeight,
    UnitWeight,
    WaterDepth,
    pore_pressure,
    saturated_weight,
    total_stress,
)

VerticalLoad = Annotated[
    Real, Quantity("Vertical load, needed with HB or HL; per metre of a strip", "kN", at_least=0)
]
LoadAlongB = Annotated[Real, Quantity("Horizontal load along B", "kN")]
LoadAlongL = Annotated[Real, Quantity("Horizontal load along L", "kN")]


class Capacity(NamedTuple):
    """A bearing capacity, kept as its parts so that each can be shown."""

    base: Base
    c: Real
    q0: Real
    """The overburden at the base: effective, or total when φ = 0."""
    gamma: Real
    """The unit weight in the last term."""
    N: Terms
    shape: Terms
    depth: Terms
    inclination: Terms

    @property
    def terms(self) -> Terms:
        N, s, d, i = self.N, self.shape, self.depth, self.inclination
        return Terms(
            self.c * N.c * s.c * d.c * i.c,
            self.q0 * N.q * s.q * d.q * i.q,
            self.gamma * self.base.B / 2 * N.gamma * s.gamma * d.gamma * i.gamma,
        )

    @property
    def q(self) -> Real:
        """The gross ultimate pressure on the effective area, in kPa."""
        cohesion, overburden, weight = self.terms
        return where(self.base.area > 0, maximum(cohesion + overburden + weight, 0.0), 0.0)


@checked
def capacity(
    phi: FrictionAngle,
    c: Cohesion,
    gamma: UnitWeight,
    B: Width,
    L: Length,
    D: Embedment,
    method: MethodName = "ec7",
    water_depth: WaterDepth | None = None,
    gamma_sat: SaturatedWeight | None = None,
    V: VerticalLoad | None = None,
    HB: LoadAlongB = 0.0,
    HL: LoadAlongL = 0.0,
    eB: EccentricityB = 0.0,
    eL: EccentricityL = 0.0,
) -> Capacity:
    """The bearing capacity with every factor. φ = 0 is undrained, in total stress.

    >>> capacity(0, 50, 18, 2, 2, 1).shape.c
    1.2
    """
    base = base_of(B, L, eB, eL)
    vertical = (HB == 0) & (HL == 0)
    if V is None:
        require(vertical, "V is empty, but HB or HL needs it", InvalidInput)
        load = None
    else:
        require(vertical | (V > 0), "V = {V:g} must be above 0 under a horizontal load", V=V)
        load = Load(V, *base.components(HB, HL))
    return capacity_on(base, METHODS[method], phi, c, gamma, D, water_depth, gamma_sat, load)


def capacity_on(
    base: Base,
    method: Method,
    phi: Real,
    c: Real,
    gamma: Real,
    D: Real,
    water_depth: Real | None = None,
    gamma_sat: Real | None = None,
    load: Load | None = None,
) -> Capacity:
    """`capacity` for checked arguments, and for methods that a code of practice amends."""
    q0 = total_stress(D, gamma, water_depth, gamma_sat)
    if water_depth is not None:
        q0 = q0 - pore_pressure(D, water_depth) * (phi > 0)
        buoyant = saturated_weight(gamma, gamma_sat) - GAMMA_WATER
        dry_share = clip((water_depth - D) / maximum(base.B, TINY), 0.0, 1.0)
        gamma = buoyant + dry_share * (gamma - buoyant)
    angle = phi * RADIAN
    at = Situation(angle, c, method.factors(angle), base, D)
    inclination = UNCORRECTED if load is None else method.inclination(at, load)
    return Capacity(base, c, q0, gamma, at.N, method.shape(at), method.depth(at), inclination)


def qlim_cphi(
    phi: FrictionAngle,
    c: Cohesion,
    gamma: UnitWeight,
    B: Width,
    L: Length,
    D: Embedment,
    method: MethodName = "ec7",
    water_depth: WaterDepth | None = None,
    gamma_sat: SaturatedWeight | None = None,
    V: VerticalLoad | None = None,
    HB: LoadAlongB = 0.0,
    HL: LoadAlongL = 0.0,
    eB: EccentricityB = 0.0,
    eL: EccentricityL = 0.0,
) -> Real:
    """Gross ultimate pressure on the effective area, from c and phi.

    phi = 0 is undrained, in total stress. A load outside the base, or one that slides, gives 0.

    >>> round(qlim_cphi(35, 0, 18, 1.5, 2.5, 0.5), 1)
    903.5
    """
    arguments = phi, c, gamma, B, L, D, method, water_depth, gamma_sat, V, HB, HL, eB, eL
    return in_blocks(lambda *block: capacity(*block).q, *arguments)
