"""All the criteria for one building, and the one that governs."""

from dataclasses import dataclass
from typing import Annotated, NamedTuple

from fondxl.bearing.base import Embedment, Length, Width, base_of
from fondxl.core.elementwise import Real
from fondxl.core.errors import InvalidInput, require
from fondxl.core.quantity import Quantity, check_fields
from fondxl.ground.soil import Cohesion, FrictionAngle
from fondxl.investigation import criteria
from fondxl.investigation.criteria import (
    Distortion,
    EffectiveWeight,
    Foundation,
    LensModulus,
    LensThickness,
    NetPressure,
    PoissonRatio,
    Punching,
    SafetyFactor,
    Span,
    StressRatio,
)

GrossPressure = Annotated[
    Real, Quantity("Gross pressure on the base, in place of q", "kPa", at_least=0)
]
OverburdenWeight = Annotated[
    Real,
    Quantity("Unit weight above the base, with p; gamma if empty", "kN/m3", at_least=0, at_most=40),
]


@dataclass(frozen=True, kw_only=True)
class Building:
    """A building or one of its footings, the soil at its base, and the soft lens to fear."""

    q: NetPressure | None = None
    p: GrossPressure | None = None
    B: Width
    L: Length
    D: Embedment = 0.0
    foundation: Foundation = "footing"
    phi: FrictionAngle
    c: Cohesion
    gamma: EffectiveWeight
    gamma0: OverburdenWeight | None = None
    F: SafetyFactor = 3.0
    Ks: Punching | None = None
    m: StressRatio = 0.1
    B0: Span
    H2: LensThickness
    E2: LensModulus
    distortion: Distortion = 1 / 300
    nu: PoissonRatio = 0.3

    def __post_init__(self) -> None:
        check_fields(self)

    @property
    def net_pressure(self) -> Real:
        if self.q is not None and self.p is None:
            return self.q
        if self.p is None or self.q is not None:
            raise InvalidInput("exactly one of q (net pressure) and p (gross pressure) is needed")
        dug_out = (self.gamma if self.gamma0 is None else self.gamma0) * self.D
        require(
            self.p >= dug_out,
            "p = {p:g} must be at least the {dug_out:g} kPa of soil dug out",
            p=self.p,
            dug_out=dug_out,
        )
        return self.p - dug_out


class Depths(NamedTuple):
    """Depths below the base, in metres: the three criteria, then two for comparison."""

    stability: float
    stress: float
    settlement: float
    failure_zone: float
    ec7: float

    @property
    def governing(self) -> str:
        return max(self._fields[:3], key=self._asdict().__getitem__)

    @property
    def required(self) -> float:
        return max(self[:3])


def depths(building: Building) -> Depths:
    """Each criterion for one building, whose values are lone numbers.

    >>> tower = Building(q=200, B=15, L=15, phi=25, c=40, gamma=20, B0=15, H2=5, E2=700)
    >>> depths(tower).governing, round(depths(tower).required)
    ('settlement', 44)
    """
    b, q = building, building.net_pressure
    width = base_of(b.B, b.L, 0.0, 0.0).full_width
    found = (
        criteria.depth_stability(q, b.phi, b.c, b.gamma, width, b.D, b.F, b.Ks),
        criteria.depth_stress(q, b.gamma, b.B, b.L, b.m),
        criteria.depth_settlement(q, b.B, b.L, b.B0, b.H2, b.E2, b.distortion, b.nu),
        criteria.depth_failure_zone(b.phi, width),
        criteria.depth_ec7(width, b.foundation),
    )
    return Depths(*map(float, found))
