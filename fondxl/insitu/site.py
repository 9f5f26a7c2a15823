"""What an in-situ method is given, and what it gives back."""

from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, NamedTuple

from fondxl.bearing.base import Base, base_of
from fondxl.core.elementwise import Real, plain
from fondxl.core.errors import InvalidInput, require
from fondxl.core.quantity import Quantity
from fondxl.insitu.factors import Curves, Line, factor_for
from fondxl.insitu.soils import family

LayerEmbedment = Annotated[
    float, Quantity('Embedment in the bearing layer, for qce in "f62"; D if empty', "m", at_least=0)
]

Steps = dict[str, Real | str]
"""Intermediate values in the order of a hand calculation, each labelled with its unit."""


class Footing(NamedTuple):
    """A footing under one load: its `whole` base, and the effective `base` that carries it."""

    whole: Base
    base: Base
    D: Real
    inclination: Real = 0.0
    ultimate: bool = True

    @classmethod
    def of(
        cls, B: Real, L: Real | str, D: Real, eB: Real, eL: Real, inclination: Real = 0.0
    ) -> "Footing":
        return cls(base_of(B, L, 0.0, 0.0), base_of(B, L, eB, eL), plain(D), inclination)


class Limit(NamedTuple):
    """A gross ultimate pressure `q`, in kPa, and how it was reached."""

    q: Real
    q0: Real
    """The overburden's part of `q`, which a factor on the net pressure leaves whole."""
    zone: tuple[Real, Real]
    """The depths between which the ground counts."""
    steps: Steps


@dataclass(frozen=True)
class Site:
    """The ground around a footing, and the way that its soundings are read."""

    test: str
    method: str
    soil: float | str | None
    gamma: Real
    water_depth: Real | None = None
    gamma_sat: Real | None = None
    slope: Real = 0.0
    distance: Real = 0.0
    behaviour: str | None = None
    h: float | None = None

    def __post_init__(self) -> None:
        if (self.test, self.method) != ("cpt", "belgian"):
            factor_for(self.soil, self.test, self.method)
        refuse_slope(self.slope, self.method)

    @cached_property
    def factor(self) -> Line | Curves:
        return factor_for(self.soil, self.test, self.method)

    def frictional(self, inclination: Real) -> bool:
        if self.behaviour is not None:
            return self.behaviour == "frictional"
        if isinstance(self.soil, str):
            return family(self.soil) == "sand"
        reason = (
            'behaviour is empty, but must be "cohesive" or "frictional" '
            "when soil is a number and the load or the ground leans"
        )
        require((inclination == 0) & (self.slope == 0), reason, InvalidInput)
        return False


def refuse_deep_layer(h: Real | None, D: Real) -> None:
    reason = "h = {h:g}, the embedment in the bearing layer, must be at most D = {D:g}"
    require(h is None or h <= D, reason, h=h, D=D)


def refuse_slope(slope: Real, method: str) -> None:
    reason = (
        'slope = {slope:g} must be 0 in the "{method}" method: '
        'only the in-situ method "nf p94-261" takes a slope'
    )
    require(method == "nf p94-261" or slope == 0, reason, InvalidInput, slope=slope, method=method)
