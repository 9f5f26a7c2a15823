"""The criteria for the depth of investigation. Each is a depth below the base, in metres."""

import math
from collections.abc import Callable
from typing import Annotated

import numpy as np

from fondxl.bearing import qlim_cphi
from fondxl.bearing.base import TINY, Embedment, Length, Width
from fondxl.core.elementwise import RADIAN, Real, cos, exp, maximum, plain, sqrt, tan, where
from fondxl.core.errors import NoAnswer, require
from fondxl.core.quantity import Quantity, checked
from fondxl.core.words import Choice
from fondxl.ground.soil import Cohesion, FrictionAngle
from fondxl.investigation.stress import under_centre, under_corner

KS_BY_PHI = {25: 0.9, 30: 1.2, 35: 1.6, 40: 2.3, 45: 3.4}
"""Meyerhof and Hanna's punching coefficient over a layer with no strength (unconfirmed)."""

NetPressure = Annotated[
    Real, Quantity("Net pressure: that on the base, less the soil dug out", "kPa", at_least=0)
]
EffectiveWeight = Annotated[
    Real,
    Quantity(
        "Effective unit weight of the soil; about 11 below water", "kN/m3", above=0, at_most=40
    ),
]
SafetyFactor = Annotated[Real, Quantity("Safety factor on the net pressure", at_least=1)]
Punching = Annotated[Real, Quantity("Punching coefficient; from phi if empty", above=0)]
StressRatio = Annotated[
    Real,
    Quantity(
        "Share of the soil's weight that is negligible: 0.1 in fine soils, 0.2 in coarse",
        above=0,
        at_most=1,
    ),
]
Span = Annotated[
    Real, Quantity("Span that distorts: between footings, or the side of a raft", "m", above=0)
]
LensThickness = Annotated[Real, Quantity("Thickness of the soft lens; 0.5 to 5", "m", above=0)]
LensModulus = Annotated[
    Real, Quantity("Young's modulus of the lens; about a tenth of the soil's", "kPa", above=0)
]
Distortion = Annotated[
    Real,
    Quantity("Allowed distortion: 1/300 for finishes, 1/150 for structure", above=0, at_most=0.1),
]
PoissonRatio = Annotated[Real, Quantity("Drained Poisson's ratio", at_least=0, below=0.5)]
Foundation = Annotated[
    str,
    Choice(
        "Kind of foundation",
        {
            "footing": ["footings", "pad", "pads", "semelle", "semelles"],
            "raft": ["mat", "radier"],
        },
    ),
]


@checked
def depth_failure_zone(phi: FrictionAngle, B: Width) -> Real:
    """Depth that the failure surface reaches below the base, in uniform ground.

    That of Prandtl's mechanism, which bounds the depth in a soil that has weight.

    >>> round(depth_failure_zone(30, 2), 2)
    3.17
    """
    angle = phi * RADIAN
    wedge = math.pi / 4 + angle / 2
    return B * cos(angle) * exp(wedge * tan(angle)) / (2 * cos(wedge))


@checked
def ks_punching(phi: FrictionAngle) -> Real:
    """Punching coefficient Ks of a crust over a layer with no strength.

    An unconfirmed digitisation of Meyerhof and Hanna's chart.
    """
    return plain(np.interp(phi, list(KS_BY_PHI), list(KS_BY_PHI.values())))


@checked
def depth_stability(
    q: NetPressure,
    phi: FrictionAngle,
    c: Cohesion,
    gamma: EffectiveWeight,
    B: Width,
    D: Embedment = 0.0,
    F: SafetyFactor = 3.0,
    Ks: Punching | None = None,
) -> Real:
    """Depth below the base past which even a layer with no strength leaves the footing stable.

    The thickness H of a crust that resists punching in plane strain:
    F·q·B = 2·c·H + gamma·H²·Ks·tan(phi). It is deeper than the paper's charts in c-phi soils.
    D serves only to check that uniform ground would carry q at all.

    >>> round(depth_stability(200, 25, 40, 20, 15), 1)
    28.3
    """
    allowed = (qlim_cphi(phi, c, gamma, B, 0.0, D) - gamma * D) / F
    require(
        q <= maximum(allowed, 0.0),
        "q = {q:g} exceeds the {allowed:.4g} kPa that this soil allows under a strip with "
        "F = {F:g}: a shallow foundation will not do",
        NoAnswer,
        q=q,
        allowed=allowed,
        F=F,
    )
    friction = gamma * (ks_punching(phi) if Ks is None else Ks) * tan(phi * RADIAN)
    load = F * q * B
    return load / maximum(c + sqrt(c * c + friction * load), TINY)


@checked
def depth_stress(
    q: NetPressure, gamma: EffectiveWeight, B: Width, L: Length, m: StressRatio = 0.1
) -> Real:
    """Depth below the base at which the stress added under the centre falls to m·gamma·z.

    >>> round(depth_stress(200, 20, 15, 15), 1)
    20.6
    """
    # Nothing loads the ground more than a line load q·B does: 2·q·B/(π·z).
    deepest = sqrt(q * B / (m * gamma))
    return _first_depth(lambda z: q * under_centre(B, L, z) <= m * gamma * z, deepest)


@checked
def depth_settlement(
    q: NetPressure,
    B: Width,
    L: Length,
    B0: Span,
    H2: LensThickness,
    E2: LensModulus,
    distortion: Distortion = 1 / 300,
    nu: PoissonRatio = 0.3,
) -> Real:
    """Depth below the base past which a soft lens under a corner no longer harms the building.

    B and L are the whole building's, even on pads. It is 0 when a lens at the base is harmless.
    The lens lies under the edge of a circle, and under the corner of a strip's end.

    >>> round(depth_settlement(200, 15, 15, 15, 5, 700), 1)
    43.6
    """
    require(E2 >= 50, "E2 = {E2:g} is probably in MPa: it must be at least 50 (kPa)", E2=E2)
    oedometric = E2 * (1 - nu) / ((1 + nu) * (1 - 2 * nu))
    harmless = distortion * B0 / H2 * oedometric
    depth = _first_depth(lambda z: q * under_corner(B, L, z) <= harmless, q * B / harmless)
    return where(q * under_corner(B, L, 0.0) <= harmless, 0.0, depth)


@checked
def depth_ec7(B: Width, foundation: Foundation = "footing") -> Real:
    """Depth below the base that EN 1997-2 suggests: 3B and at least 6 m, or 1.5B for a raft.

    B is the shorter side. Footings whose effects overlap count as a raft. Second-hand.
    """
    return 1.5 * B if foundation == "raft" else maximum(3 * B, 6.0)


def _first_depth(is_enough: Callable[[Real], object], deepest: Real) -> Real:
    """Bisection, on arrays too, for the depth from which `is_enough` holds."""
    depth = step = deepest
    for _ in range(56):
        step = step / 2
        trial = depth - step
        depth = where(is_enough(trial), trial, depth)
    return depth
