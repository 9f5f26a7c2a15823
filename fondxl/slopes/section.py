"""A slope's cross-section: its ground, layers, water and surcharges, in any consistent units."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, Any

import numpy as np

from fondxl.core.elementwise import Array, Real
from fondxl.core.errors import require
from fondxl.core.quantity import Quantity, check_fields, checked
from fondxl.ground.soil import GAMMA_WATER, Cohesion, FrictionAngle
from fondxl.slopes.lines import COORDINATE, Line

MOST_LAYERS = 20

# No upper limits, so that feet and pounds will do.
SoilWeight = Annotated[Real, Quantity("Unit weight of the soil", "kN/m3", above=0)]
WetWeight = Annotated[Real, Quantity("Unit weight below water; gamma if empty", "kN/m3", above=0)]
WaterWeight = Annotated[
    float, Quantity("Unit weight of water: 62.4 in feet and pounds", "kN/m3", above=0)
]
PoreRatio = Annotated[
    Real, Quantity("Pore pressure over the weight of the soil above", at_least=0, below=1)
]


@dataclass(frozen=True)
class Layer:
    """A soil down to `bottom`: a level or x, y points. The last bottom is the firm base, if any."""

    gamma: SoilWeight
    c: Cohesion
    phi: FrictionAngle
    bottom: Any = None
    ru: PoreRatio = 0.0
    gamma_sat: WetWeight | None = None

    def __post_init__(self) -> None:
        check_fields(self)


@dataclass(frozen=True)
class Surcharge:
    """A vertical pressure on the ground between two abscissas."""

    x1: Annotated[float, COORDINATE]
    x2: Annotated[float, COORDINATE]
    q: Annotated[float, Quantity("Vertical pressure", "kPa", at_least=0)]

    def __post_init__(self) -> None:
        check_fields(self)
        require(self.x1 < self.x2, f"a surcharge's x1 = {self.x1:g} must be below x2 = {self.x2:g}")


class Section:
    """`ground` is x, y points, `layers` run from the top, and `water` is a level or points."""

    @checked
    def __init__(
        self,
        ground: Any,
        layers: Sequence[Layer],
        water: Any = None,
        gamma_w: WaterWeight = GAMMA_WATER,
        surcharges: Sequence[Surcharge] = (),
    ) -> None:
        count = len(layers)
        require(0 < count <= MOST_LAYERS, f"there are {count} layers; give 1 to {MOST_LAYERS}")
        self.ground = Line.through("ground", ground)
        self.gamma_w, self.surcharges = gamma_w, surcharges
        self.gamma, self.gamma_sat, self.c, self.tan_phi, self.ru = np.array(
            [
                (soil.gamma, soil.gamma_sat or soil.gamma, soil.c, _tan(soil.phi), soil.ru)
                for soil in layers
            ]
        ).T
        for number, layer in enumerate(layers[:-1], 1):
            require(
                layer.bottom is not None, f"layer {number} needs a bottom: only the last has none"
            )
        self.bottoms = [
            self._line(f"the bottom of layer {number}", layer.bottom)
            for number, layer in enumerate(layers, 1)
            if layer.bottom is not None
        ]
        self.interfaces = self.bottoms[: count - 1]
        self.base = self.bottoms[-1] if len(self.bottoms) == count else None
        self.water = None if water is None else self._line("water", water)

        self.tolerance = 1e-8 * self.ground.chainage[-1]
        lines = [*self.bottoms, *([self.water] if self.water else [])]
        edges = [x for load in surcharges for x in (load.x1, load.x2)]
        self.outcrops = np.concatenate(
            [np.interp(edges, self.ground.x, self.ground.chainage), *map(self.ground.meets, lines)]
        )
        """The chainages on the ground where the soil, the water or the load changes."""
        breaks = [self.ground.x, self.ground.at(self.outcrops).x, *(line.x for line in lines)]
        self.breaks = self.distinct(np.concatenate(breaks).clip(*self.ground.x[[0, -1]]))
        """The abscissas between which every line is straight."""
        self.water_marks = self.marks(self.water) if self.water else np.empty(0)
        self._check_layers()
        self._check_surcharges()
        if water is not None:
            self._check_water(water)

    def distinct(self, values: Array) -> Array:
        """The values in order, less those that differ only by rounding."""
        ordered = np.sort(values)
        return ordered[np.diff(ordered, prepend=-np.inf) > self.tolerance]

    def marks(self, line: Line) -> Array:
        """The chainages between which the ground and this line are straight, and do not cross."""
        ground = self.ground
        kinks = np.interp(line.x, ground.x, ground.chainage)
        return self.distinct(np.concatenate([ground.chainage, ground.meets(line), kinks]))

    def _line(self, name: str, line: Any) -> Line:
        if np.ndim(line) == 0:
            return Line(self.ground.x[[0, -1]], np.full(2, COORDINATE.check(name, line)))
        return Line.through(name, line).spanning(self.ground)

    def _beside_breaks(self) -> Array:
        return np.r_[self.breaks[:-1] + self.tolerance, self.breaks[1:] - self.tolerance]

    def _check_layers(self) -> None:
        x = self._beside_breaks()
        surface = self.ground.level(x)
        levels = [np.minimum(bottom.level(x), surface) for bottom in self.bottoms]
        # Lines that run together are typed to a few digits, and may overlap by as much.
        overlap = 1e-3 * np.ptp(self.ground.y) + self.tolerance
        for number, (upper, lower) in enumerate(pairwise(levels), 1):
            require(
                lower <= upper + overlap,
                f"layers cross: at x = {{x:.4g}} the bottom of layer {number + 1} lies above that "
                f"of layer {number}; list them from the top, with levels and not depths",
                x=x.round(3),
            )
        if self.base:
            require(
                (levels[-1] < surface - self.tolerance).any(),
                "the firm base (the last bottom) lies above the ground: give a level, not a depth",
            )

    def _check_surcharges(self) -> None:
        for load in self.surcharges:
            require(
                load.x1 < self.ground.x[-1] and load.x2 > self.ground.x[0],
                f"the surcharge from x = {load.x1:g} to {load.x2:g} lies beyond the ground line",
            )

    def _check_water(self, given: Any) -> None:
        assert self.water
        heaviest = self.gamma_sat.max()
        require(
            1 < heaviest / self.gamma_w < 4,
            f"gamma = {heaviest:g} must be 1 to 4 times gamma_w = {self.gamma_w:g}: give total "
            "unit weights, and gamma_w in the same units (62.4 in feet and pounds)",
        )
        if np.ndim(given):
            x, drawn = self._beside_breaks(), np.asarray(given)[:, 0]
            dry = self.water.level(x) <= self.ground.level(x) + self.tolerance
            require(
                dry | ((x >= drawn.min()) & (x <= drawn.max())),
                "water stops short of x = {x:.4g}, where its level would flood the ground: "
                "draw it to both ends of the ground line",
                x=x.round(3),
            )


def _tan(degrees: Real) -> Real:
    return np.tan(np.radians(degrees))
