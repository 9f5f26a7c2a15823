"""A retaining wall, with the ground behind, in front and below."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, NamedTuple, TypeVar

import numpy as np

from fondxl.bearing.methods import MethodName
from fondxl.core.elementwise import RADIAN, Real, maximum, minimum, tan
from fondxl.core.errors import InvalidInput, require
from fondxl.core.quantity import Quantity, check_fields
from fondxl.core.words import Choice
from fondxl.ground.soil import Cohesion, FrictionAngle, SaturatedWeight, UnitWeight
from fondxl.walls.codes import AMENDABLE, WallCode
from fondxl.walls.coefficients import Backfill, Batter

T = TypeVar("T")


def _length(help: str) -> Quantity:
    return Quantity(help, "m", at_least=0)


def _friction(help: str) -> Quantity:
    return Quantity(help, "degrees", at_least=0, at_most=50)


def _weight(help: str) -> Quantity:
    return Quantity(help, "kN/m3", above=0, at_most=40)


def _needed(mode: str, usual: str) -> Quantity:
    return Quantity(f"Global factor needed in {mode}; {usual} if empty", at_least=1)


TYPES = Choice(
    "Type of wall; a cantilever if empty and stem is given",
    {"gravity": ["poids", "mur poids"], "cantilever": ["L", "T", "mur en L", "mur en T"]},
)
Height = Annotated[Real, Quantity("Height of the wall, from its underside", "m", above=0)]
BaseWidth = Annotated[Real, Quantity("Width of the wall's base", "m", above=0)]
Surcharge = Annotated[Real, Quantity("Surcharge on the ground behind", "kPa", at_least=0)]
BackFriction = Annotated[Real, _friction("Friction angle on the back of a gravity wall")]
WallWeight = Annotated[Real, _weight("Unit weight of the wall")]


class Soil(NamedTuple):
    phi: Real
    c: Real
    gamma: Real
    gamma_sat: Real


class Shape(NamedTuple):
    """A stem on a slab, from the toe. A gravity wall is all stem."""

    slab: Real
    front: tuple[Real, Real]
    """The abscissas of the stem's front, at its foot and at its top."""
    back: tuple[Real, Real]
    heel: Real


@dataclass(frozen=True, kw_only=True)
class Wall:
    """Numbers may be arrays. `phi`, `c` and `gamma` are those of the retained soil."""

    code: WallCode = "global"
    type: Annotated[str, TYPES] | None = None
    height: Height
    B: BaseWidth | None = None
    top: (
        Annotated[Real, _length("Width at the top; if empty, the front is not battered")] | None
    ) = None
    batter: Batter = 0.0
    stem: Annotated[Real, _length("Thickness of a cantilever's stem, at its foot")] | None = None
    slab: Annotated[Real, _length("Thickness of a cantilever's slab; stem if empty")] | None = None
    toe: Annotated[Real, _length("Length of a cantilever's slab in front of the stem")] = 0.0
    gamma_wall: WallWeight = 25.0

    phi: FrictionAngle
    c: Cohesion = 0.0
    gamma: UnitWeight
    gamma_sat: SaturatedWeight | None = None
    delta: BackFriction = 0.0
    backfill: Backfill = 0.0
    surcharge: Surcharge = 0.0
    tension: bool = False
    water_depth: (
        Annotated[Real, _length("Water behind, below the wall's top; dry if empty")] | None
    ) = None
    water_front: (
        Annotated[
            Real,
            _length(
                "Water in front, below the wall's top; if empty, as behind but not above the ground"
            ),
        ]
        | None
    ) = None

    D: Annotated[Real, _length("Depth of the base below the ground in front")] = 0.0
    phi_base: Annotated[Real, _friction("phi below and in front; phi if empty")] | None = None
    c_base: (
        Annotated[Real, Quantity("c below and in front; c if empty", "kPa", at_least=0)] | None
    ) = None
    gamma_base: Annotated[Real, _weight("gamma below and in front; gamma if empty")] | None = None
    gamma_sat_base: Annotated[Real, _weight("The same below water")] | None = None
    base_friction: (
        Annotated[Real, _friction("Friction angle under the base; phi_base if empty")] | None
    ) = None
    adhesion: (
        Annotated[
            Real,
            Quantity(
                "Adhesion under the base; if empty c_base, but 0 on drained soil under Eurocode 7",
                "kPa",
                at_least=0,
            ),
        ]
        | None
    ) = None
    passive: bool = False
    delta_passive: Annotated[Real, _friction("Friction angle on the wall's front")] = 0.0

    method: MethodName | None = None
    F_sliding: Annotated[float, _needed("sliding", "1.5, or 2 with passive resistance,")] | None = (
        None
    )
    F_overturning: Annotated[float, _needed("overturning", "1.5")] | None = None
    F_bearing: Annotated[float, _needed("bearing", "2")] | None = None
    partial_factors: Mapping[str, float] = field(default_factory=dict)
    """Those of `AMENDABLE` that differ from the recommended values."""

    def __post_init__(self) -> None:
        check_fields(self)
        for label, factor in self.partial_factors.items():
            require(label in AMENDABLE, f"{label} is not a partial factor", InvalidInput)
            AMENDABLE[label].check(label, factor)
        require(self.height >= self.D, "D = {D:g} must not exceed the height", D=self.D)
        for name, angle, of, limit in (
            ("base_friction", self.base_friction, "phi_base", self.foundation.phi),
            ("delta_passive", self.delta_passive, "phi_base", self.foundation.phi),
            ("delta", None if self.is_cantilever else self.delta, "phi", self.phi),
        ):
            if angle is not None:
                reason = f"{name} = {{angle:g}} must not exceed {of} = {{limit:g}}"
                require(angle <= limit, reason, angle=angle, limit=limit)
        if self.is_cantilever:
            require(self.stem is not None, "stem is empty, but a cantilever needs it", InvalidInput)
            require(self.batter == 0, "batter must be 0 for a cantilever: top tapers its front")

    @property
    def is_cantilever(self) -> bool:
        if self.type is None:
            return self.stem is not None or self.slab is not None or bool(np.any(self.toe))
        return self.type == "cantilever"

    @property
    def retained(self) -> Soil:
        return Soil(self.phi, self.c, self.gamma, given(self.gamma_sat, self.gamma))

    @property
    def foundation(self) -> Soil:
        own = (
            self.phi_base,
            self.c_base,
            self.gamma_base,
            given(self.gamma_sat_base, self.gamma_base),
        )
        return Soil(*map(given, own, self.retained))

    @property
    def water_levels(self) -> tuple[Real, Real] | None:
        """The heights of the water above the base, behind and in front."""
        if self.water_depth is None:
            require(
                self.water_front is None,
                "water_depth is empty, but water_front needs it",
                InvalidInput,
            )
            return None
        behind = self.height - self.water_depth
        if self.water_front is None:
            return behind, minimum(behind, self.D)
        return behind, self.height - self.water_front

    @property
    def narrowest(self) -> Real:
        """The least B that the rest of the shape allows."""
        if self.is_cantilever:
            return self.toe + given(self.stem, 0.0)
        return maximum(given(self.top, 0.0) + self.height * tan(self.batter * RADIAN), 0.0)

    def shape(self, B: Real) -> Shape:
        require(
            self.narrowest - 1e-9 <= B,
            "B = {B:g} must be at least {least:g}, to hold "
            + ("the toe and the stem" if self.is_cantilever else "the top and the batter"),
            B=B,
            least=self.narrowest,
        )
        if not self.is_cantilever:
            back = B - self.height * tan(self.batter * RADIAN)
            return Shape(0.0, (0.0, back - given(self.top, minimum(back, B))), (B, back), 0.0)
        stem = given(self.stem, 0.0)
        slab, top, back = given(self.slab, stem), given(self.top, stem), self.toe + stem
        require(slab < self.height, "slab = {slab:g} must be less than the height", slab=slab)
        require(top <= stem, "top = {top:g} must not exceed stem = {stem:g}", top=top, stem=stem)
        return Shape(slab, (self.toe, back - top), (back, back), B - back)

    @property
    def width(self) -> Real:
        if self.B is None:
            raise InvalidInput("B is empty, but must be a number above 0")
        return self.B

    def outline(self) -> list[tuple[Real, Real]]:
        """Nine points round the wall from its toe, by way of its base and its back."""
        B, top = self.width, self.height
        slab, front, back, _ = self.shape(B)
        x = 0.0, B, B, back[0], back[1], front[1], front[0], 0.0, 0.0
        y = 0.0, 0.0, slab, slab, top, top, slab, slab, 0.0
        return list(zip(x, y, strict=True))


def given(value: T | None, otherwise: T) -> T:
    return otherwise if value is None else value
