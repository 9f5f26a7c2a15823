"""The factors that correct each term of the bearing capacity for shape, depth and inclination."""

from math import pi
from typing import NamedTuple

from fondxl.bearing.base import TINY, Base
from fondxl.core.elementwise import (
    RADIAN,
    Real,
    atan,
    atan2,
    cos,
    expm1,
    hypot,
    log1p,
    maximum,
    minimum,
    sin,
    sqrt,
    tan,
    where,
)


class Terms(NamedTuple):
    """One value for each term: cohesion, overburden and the soil's own weight."""

    c: Real
    q: Real
    gamma: Real


class Situation(NamedTuple):
    """What a correction may depend on. `phi` is in radians."""

    phi: Real
    c: Real
    N: Terms
    base: Base
    D: Real


class Load(NamedTuple):
    """An inclined load, resolved along the effective sides B′ and L′."""

    V: Real
    HB: Real
    HL: Real


UNCORRECTED = Terms(1.0, 1.0, 1.0)


def uncorrected(at: Situation) -> Terms:
    return UNCORRECTED


def shape_ec7(at: Situation) -> Terms:
    r = at.base.ratio
    # (sq·Nq − 1)/(Nq − 1), rearranged so that nothing cancels at small φ.
    drained = 1 + r * cos(at.phi) * at.N.q / at.N.c
    return Terms(where(at.phi == 0, 1 + 0.2 * r, drained), 1 + r * sin(at.phi), 1 - 0.3 * r)


def shape_dtu(at: Situation) -> Terms:
    r = at.base.ratio
    return shape_terzaghi(at) if at.base.circular else Terms(1 + 0.2 * r, 1.0, 1 - 0.2 * r)


def shape_terzaghi(at: Situation) -> Terms:
    r = at.base.ratio
    return Terms(1 + 0.3 * r, 1.0, 1 - (0.4 if at.base.circular else 0.2) * r)


def shape_vesic(at: Situation) -> Terms:
    r = at.base.ratio
    return Terms(1 + r * at.N.q / at.N.c, 1 + r * tan(at.phi), 1 - 0.4 * r)


def shape_meyerhof(at: Situation) -> Terms:
    return _meyerhof(at.phi, tan(pi / 4 + at.phi / 2) ** 2 * at.base.ratio)


def depth_meyerhof(at: Situation) -> Terms:
    return _meyerhof(at.phi, tan(pi / 4 + at.phi / 2) * at.D / at.base.full_width)


def _meyerhof(phi: Real, measure: Real) -> Terms:
    frictional = where(phi > 10 * RADIAN, 1 + 0.1 * measure, 1.0)
    return Terms(1 + 0.2 * measure, frictional, frictional)


def depth_hansen(at: Situation) -> Terms:
    relative_depth = at.D / at.base.full_width
    k = where(relative_depth > 1, atan(relative_depth), relative_depth)
    gain = 2 * (1 - sin(at.phi)) ** 2 * k
    dq = 1 + gain * tan(at.phi)
    return Terms(where(at.phi == 0, 1 + 0.4 * k, dq + gain / at.N.c), dq, 1.0)


def inclination_by_angle(at: Situation, load: Load) -> Terms:
    theta = atan2(hypot(load.HB, load.HL), load.V)
    iq = (1 - theta / (pi / 2)) ** 2
    return Terms(iq, iq, maximum(1 - theta / maximum(at.phi, TINY), 0.0) ** 2)


def inclination_vesic(at: Situation, load: Load) -> Terms:
    """By forces. At φ = 0 the drained ic tends to Vesic's undrained 1 − m·H/(A′·c·Nc)."""
    r, H = at.base.ratio, hypot(load.HB, load.HL)
    share_B = (load.HB / maximum(H, TINY)) ** 2
    m = ((2 + r) * share_B + (1 + 2 * r) * (1 - share_B)) / (1 + r)
    friction = maximum(tan(at.phi), TINY)
    adhesion = at.base.area * at.c
    used = minimum(H * friction / maximum(load.V * friction + adhesion, TINY**2), 1.0)
    loss = where(used < 1, -expm1(m * log1p(-minimum(used, 1 - 1e-16))), 1.0)  # 1 − iq
    iq = 1 - loss
    holds = (at.phi > 0) | (adhesion >= H)
    return Terms((iq - loss / (at.N.c * friction)) * holds, iq * holds, iq * (1 - used) * holds)


def inclination_ec7(at: Situation, load: Load) -> Terms:
    drained = inclination_vesic(at, load)
    used = hypot(load.HB, load.HL) / maximum(at.base.area * at.c, TINY)
    undrained = where(used > 1, 0.0, (1 + sqrt(maximum(1 - used, 0.0))) / 2)
    return drained._replace(c=where(at.phi == 0, undrained, drained.c))
