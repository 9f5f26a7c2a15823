"""A wall in sliding, overturning and bearing, and the width that each needs."""

from typing import Any, NamedTuple

import numpy as np

from fondxl.bearing.base import TINY, base_of
from fondxl.bearing.capacity import capacity_on
from fondxl.bearing.corrections import Load
from fondxl.bearing.methods import METHODS
from fondxl.core.elementwise import RADIAN, Real, fabs, maximum, minimum, plain, tan, where
from fondxl.core.errors import NoAnswer, require
from fondxl.core.quantity import checked
from fondxl.ground.soil import Cohesion, FrictionAngle, UnitWeight, pore_pressure
from fondxl.walls.codes import (
    GLOBAL,
    GLOBAL_NEEDS,
    MODES,
    SLIDING_NEEDS_WITH_PASSIVE,
    Factors,
    Mode,
    ModeOrAll,
    combinations,
)
from fondxl.walls.forces import Force, Loading, loading, passive_resistance, resultant
from fondxl.walls.wall import BackFriction, BaseWidth, Height, Surcharge, Wall, WallWeight, given

UNLOADED = 1000.0
"""The factor of safety when next to nothing drives the failure."""
_UNDRAINED_SHARE = 0.4
"""Of the vertical load, the most that Eurocode 7 lets undrained sliding count on."""
_WIDEST = 10
"""In heights."""


class Check(NamedTuple):
    """One mode under one combination. In overturning, resistance and action are moments."""

    combination: str
    loading: Loading
    total: Force
    e: Real
    """The resultant's distance from the middle of the base, toward the toe."""
    effective_width: Real
    passive: Real
    resistance: Real
    action: Real
    needed: float

    @property
    def F(self) -> Real:
        """The factor of safety, or Rd/Ed under Eurocode 7."""
        ratio = maximum(self.resistance, 0.0) / maximum(self.action, TINY)
        unloaded = (self.action <= 0) & (self.resistance >= self.action)
        return where(unloaded, UNLOADED, minimum(ratio, UNLOADED))

    @property
    def passes(self) -> Any:
        return self.needed <= self.F


@checked
def check(wall: Wall, mode: Mode) -> Check:
    """The combination that governs this mode, for a wall whose numbers are not arrays.

    >>> wall = Wall(height=3, B=1.5, phi=30, gamma=20)
    >>> round(check(wall, "overturning").F, 4)
    2.8125
    """
    return min(_checks(wall, mode, wall.width), key=lambda each: float(each.F))


@checked
def least_width(wall: Wall, mode: ModeOrAll = "all") -> float:
    """The smallest B that passes, the rest of the wall being as given."""
    low = max(float(wall.narrowest), 1e-4 * float(wall.height))
    high = low + _WIDEST * float(wall.height)
    if wall.is_cantilever and wall.backfill < 0:  # the heel must stay under the ground
        cover = wall.height - wall.shape(low).slab
        high = min(high, low + 0.999 * float(cover / tan(-wall.backfill * RADIAN)))
    widths = np.geomspace(low, high, 1000)
    for _ in range(3):
        passes = np.full(len(widths), True)
        for each in MODES if mode == "all" else [mode]:
            for result in _checks(wall, each, widths):
                passes &= result.passes
        what = "all three modes" if mode == "all" else mode
        require(passes.any(), f"no width up to {high:.3g} m passes {what}", NoAnswer)
        first = int(passes.argmax())
        widths = np.linspace(widths[max(first - 1, 0)], widths[first], 1000)
    return float(widths[-1]) * (1 + 1e-12)  # still passes after a spreadsheet's rounding


@checked
def fs_wall_simple(
    mode: Mode,
    height: Height,
    B: BaseWidth,
    phi: FrictionAngle,
    c: Cohesion,
    gamma: UnitWeight,
    surcharge: Surcharge = 0.0,
    delta: BackFriction = 0.0,
    gamma_wall: WallWeight = 25.0,
    tension: bool = False,
) -> Real:
    """The factor of safety of a dry rectangular wall that stands on the soil it retains.

    A `delta` above `phi` counts as `phi`, since the slip then passes through the soil.
    """
    wall = Wall(
        height=height,
        phi=phi,
        c=c,
        gamma=gamma,
        surcharge=surcharge,
        delta=minimum(delta, phi),
        gamma_wall=gamma_wall,
        tension=tension,
    )
    return plain(_check(wall, mode, B, GLOBAL, heavy=False).F)


def _checks(wall: Wall, mode: str, B: Real) -> list[Check]:
    weights = (False, True) if mode == "bearing" else (False,)
    cases = combinations(wall.code, mode, wall.partial_factors)
    return [_check(wall, mode, B, factors, heavy) for factors in cases for heavy in weights]


def _check(wall: Wall, mode: str, B: Real, factors: Factors, heavy: bool) -> Check:
    loads = loading(wall, B, factors, heavy)
    total = resultant(*loads.thrusts.values(), *loads.weights.values())
    # A wall that floats has no resultant on its base: it is put at the toe.
    lever = where(
        total.V > 0, (total.stabilising - total.overturning) / maximum(total.V, TINY), 0.0
    )
    e = B / 2 - lever
    width = maximum(B - 2 * fabs(e), 0.0)
    passive = passive_resistance(wall, factors) if mode == "sliding" else Force()
    if mode == "sliding":
        shear = _base_shear(wall, factors, B if wall.tension else width, total.V + passive.V)
        resistance, action = shear - passive.H, total.H
    elif mode == "overturning":
        resistance, action = total.stabilising, total.overturning
    else:
        resistance, action = _bearing(wall, factors, width, total), maximum(total.V, TINY)
    name = factors.name + ", heavy" * heavy
    return Check(
        name, loads, total, e, width, 0 - passive.H, resistance, action, _needed(wall, mode)
    )


def _base_shear(wall: Wall, factors: Factors, width: Real, V: Real) -> Real:
    phi, c, *_ = wall.foundation
    by_eurocode, V = wall.code != "global", maximum(V, 0.0)
    adhesion = given(wall.adhesion, c * (phi == 0) if by_eurocode else c)
    friction = factors.soil.friction(given(wall.base_friction, phi))
    shear = factors.soil.cohesion(adhesion, phi) * width + V * tan(friction * RADIAN)
    shear = shear / factors.resistance.sliding
    return where(by_eurocode & (phi == 0), minimum(shear, _UNDRAINED_SHARE * V), shear)


def _bearing(wall: Wall, factors: Factors, width: Real, total: Force) -> Real:
    phi, c, gamma, gamma_sat = wall.foundation
    levels = wall.water_levels
    water_depth = None if levels is None else maximum(wall.D - levels[1], 0.0)
    capacity = capacity_on(
        base_of(maximum(width, TINY), 0.0, 0.0, 0.0),
        METHODS[wall.method or ("dtu" if wall.code == "global" else "ec7")],
        factors.soil.friction(phi),
        factors.soil.cohesion(c, phi),
        gamma,
        wall.D,
        water_depth,
        gamma_sat,
        Load(maximum(total.V, TINY), total.H, 0.0),
    )
    # An undrained capacity is in total stress, and V has lost the uplift already.
    q = maximum(capacity.q - pore_pressure(wall.D, water_depth) * (phi == 0), 0.0)
    return q * width / factors.resistance.bearing


def _needed(wall: Wall, mode: str) -> float:
    if wall.code != "global":
        return 1.0
    usual = SLIDING_NEEDS_WITH_PASSIVE if mode == "sliding" and wall.passive else GLOBAL_NEEDS[mode]
    return given(getattr(wall, f"F_{mode}"), usual)
