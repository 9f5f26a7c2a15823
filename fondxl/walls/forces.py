"""The forces on a metre of wall. x runs from the toe toward the soil, and y up from the base."""

from itertools import pairwise
from typing import NamedTuple

from fondxl.bearing.base import TINY
from fondxl.core.elementwise import RADIAN, Real, clip, fabs, maximum, minimum, sqrt, tan, where
from fondxl.core.errors import require
from fondxl.ground.soil import GAMMA_WATER, effective_stress
from fondxl.verification.codes import ActionFactors
from fondxl.walls.codes import Factors
from fondxl.walls.coefficients import k_active, k_cohesion, k_passive, k_surcharge
from fondxl.walls.wall import Shape, Wall


class Force(NamedTuple):
    """H pushes toward the toe and V down. Their moments about the toe overturn and stabilise."""

    H: Real = 0.0
    V: Real = 0.0
    overturning: Real = 0.0
    stabilising: Real = 0.0

    def times(self, factor: Real) -> "Force":
        return Force(*(part * factor for part in self))


def resultant(*forces: Force) -> Force:
    return Force(*map(sum, zip(*forces, strict=True)))


class Loading(NamedTuple):
    """One combination's design values."""

    phi: Real
    delta: Real
    Kah: Real
    Kach: Real
    thrusts: dict[str, Force]
    weights: dict[str, Force]


def loading(wall: Wall, B: Real, factors: Factors, heavy: bool = False) -> Loading:
    """Weights are at their least, with no surcharge on the heel, unless `heavy`.

    A thrust takes one factor on both its components, and all water takes one factor.
    """
    shape, soil, ground = wall.shape(B), factors.soil, factors.ground
    phi = soil.friction(wall.phi)
    if soil.tan_phi != 1:
        require(
            fabs(wall.backfill) <= phi,
            f"backfill = {{slope:g}} must not be steeper than the design phi of "
            f"{factors.name}, {{phi:.4g}}",
            slope=wall.backfill,
            phi=phi,
        )
    # Nothing slips on the vertical through a heel, so the thrust is parallel to the ground.
    delta = wall.backfill if wall.is_cantilever else soil.friction(wall.delta)
    angles = phi, delta, wall.backfill, wall.batter
    Kah, Kach = k_active(*angles), k_cohesion(*angles)
    rise = shape.heel * tan(wall.backfill * RADIAN)
    require(wall.height + rise > shape.slab, "backfill falls so steeply that it bares the heel")

    levels, stresses = _overburden(wall, wall.height + rise)
    weight = [ground.unfavourable * Kah * stress for stress in stresses]
    surcharge = ground.variable * k_surcharge(*angles) * wall.surcharge
    cohesion = -ground.unfavourable * Kach * soil.cohesion(wall.c, wall.phi)
    tension = [-(pressure + surcharge + cohesion) for pressure in weight]

    def thrust(diagram: tuple[Real, Real]) -> Force:
        return _on_back(wall, B, delta, *diagram)

    def weighing(actions: ActionFactors) -> float:
        return actions.unfavourable if heavy else actions.favourable

    on_heel = _weight(wall.surcharge * shape.heel, B - shape.heel / 2)
    water, uplift = _water(wall, B)
    thrusts = {
        "thrust of the soil": thrust(_diagram(levels, weight)),
        "thrust of the surcharge": thrust(_diagram(levels, [surcharge] * 3)),
        "pull of cohesion": thrust(_diagram(levels, [cohesion] * 3)),
        "tension cut off": Force() if wall.tension else thrust(_positive_part(levels, tension)),
        "thrust of water": water.times(ground.unfavourable),
    }
    weights = {
        "uplift": uplift.times(ground.unfavourable),
        "weight of the wall": _body(wall, B, shape).times(weighing(factors.structure)),
        "weight on the heel": _on_heel(wall, B, shape, rise).times(weighing(ground)),
        "weight on the toe": _on_toe(wall, shape).times(weighing(ground)),
        "surcharge on the heel": on_heel.times(ground.variable * heavy),
    }
    return Loading(phi, delta, Kah, Kach, thrusts, weights)


def passive_resistance(wall: Wall, factors: Factors) -> Force:
    """The design resistance of the ground in front, whose friction lifts the wall."""
    if not wall.passive:
        return Force()
    phi, c, gamma, gamma_sat = wall.foundation
    delta = factors.soil.friction(wall.delta_passive)
    Kph = k_passive(factors.soil.friction(phi), delta)
    cohesion = 2 * sqrt(Kph) * factors.soil.cohesion(c, phi)
    water = wall.water_levels
    levels, stresses = _stress_diagram(wall.D, water and water[1], gamma, gamma_sat)
    H, _ = _diagram(levels, [Kph * stress + cohesion for stress in stresses])
    return Force(H=-H, V=-H * tan(delta * RADIAN)).times(1 / factors.passive)


def _overburden(wall: Wall, top: Real) -> tuple[list[Real], list[Real]]:
    water = wall.water_levels
    return _stress_diagram(top, water and water[0], wall.gamma, wall.retained.gamma_sat)


def _stress_diagram(
    top: Real, water: Real | None, gamma: Real, gamma_sat: Real
) -> tuple[list[Real], list[Real]]:
    """The base, the water table and the ground, with the effective stress at each."""
    levels = [0.0, 0.0 if water is None else clip(water, 0.0, top), top]
    depth = None if water is None else top - levels[1]
    return levels, [effective_stress(top - y, gamma, depth, gamma_sat) for y in levels]


def _diagram(places: list[Real], values: list[Real]) -> tuple[Real, Real]:
    """The area of a broken line, and its moment about the origin."""
    area: Real = 0.0
    moment: Real = 0.0
    for (a, p), (b, q) in pairwise(zip(places, values, strict=True)):
        area = area + (b - a) * (p + q) / 2
        moment = moment + (b - a) * (p * (2 * a + b) + q * (a + 2 * b)) / 6
    return area, moment


def _positive_part(places: list[Real], values: list[Real]) -> tuple[Real, Real]:
    """`_diagram` where it is above zero, for values that never fall."""
    cut_places, cut_values = [], []
    for (a, p), (b, q) in pairwise(zip(places, values, strict=True)):
        zero = where(p >= 0, a, a + (b - a) * clip(-p / maximum(q - p, TINY), 0.0, 1.0))
        cut_places += [zero, b]
        cut_values += [maximum(p, 0.0), maximum(q, 0.0)]
    return _diagram(cut_places, cut_values)


def _on_back(wall: Wall, B: Real, friction: Real, H: Real, moment: Real) -> Force:
    slope = tan((friction + wall.batter) * RADIAN)
    return Force(H, H * slope, moment, slope * (H * B - moment * tan(wall.batter * RADIAN)))


def _weight(V: Real, x: Real) -> Force:
    return Force(V=V, stabilising=V * x)


def _block(height: Real, left: tuple[Real, Real], right: tuple[Real, Real]) -> Force:
    """A trapezium of unit weight, from the abscissas of its sides at its foot and at its top."""

    def moment(foot: Real, top: Real) -> Real:
        return height * (foot**2 + foot * top + top**2) / 6

    area = height * (sum(right) - sum(left)) / 2
    return Force(V=area, stabilising=moment(*right) - moment(*left))


def _body(wall: Wall, B: Real, shape: Shape) -> Force:
    stem = _block(wall.height - shape.slab, shape.front, shape.back)
    return resultant(stem, _weight(B * shape.slab, B / 2)).times(wall.gamma_wall)


def _on_heel(wall: Wall, B: Real, shape: Shape, rise: Real) -> Force:
    water = wall.water_levels
    wet = maximum(water[0] - shape.slab, 0.0) if water else 0.0
    gain = wall.retained.gamma_sat - wall.gamma
    stress = wall.gamma * (wall.height - shape.slab) + gain * wet
    V, moment = _diagram([B - shape.heel, B], [stress, stress + wall.gamma * rise])
    return Force(V=V, stabilising=moment)


def _on_toe(wall: Wall, shape: Shape) -> Force:
    """The soil and the water that rest on the toe, or on a battered front."""

    def filled_to(level: Real, unit_weight: Real) -> Force:
        height, (foot, top) = maximum(level - shape.slab, 0.0), shape.front
        edge = foot + (top - foot) * height / (wall.height - shape.slab)
        return _block(height, (0.0, 0.0), (foot, edge)).times(unit_weight)

    _, _, gamma, gamma_sat = wall.foundation
    if wall.water_levels is None:
        return filled_to(wall.D, gamma)
    water = wall.water_levels[1]
    pores = filled_to(minimum(water, wall.D), gamma_sat - gamma - GAMMA_WATER)
    return resultant(filled_to(wall.D, gamma), filled_to(water, GAMMA_WATER), pores)


def _water(wall: Wall, B: Real) -> tuple[Force, Force]:
    """The thrust of the water behind less that in front, and the uplift between them."""
    if wall.water_levels is None:
        return Force(), Force()
    behind, front = (maximum(level, 0.0) for level in wall.water_levels)
    pushing = _on_back(wall, B, 0.0, *_diagram([0.0, behind], [behind, 0.0]))
    H, moment = _diagram([0.0, front], [front, 0.0])
    lift, tilt = _diagram([0.0, B], [front, behind])
    thrust = resultant(pushing, Force(H=-H, stabilising=moment))
    return thrust.times(GAMMA_WATER), Force(V=-lift, overturning=tilt).times(GAMMA_WATER)
