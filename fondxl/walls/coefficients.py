"""Earth-pressure coefficients, as horizontal components over the wall's vertical height."""

from typing import Annotated

from fondxl.bearing.base import TINY
from fondxl.core.elementwise import RADIAN, Real, acos, cos, exp, fabs, maximum, sin, sqrt, tan
from fondxl.core.errors import require
from fondxl.core.quantity import Quantity, checked
from fondxl.ground.soil import FrictionAngle

WallFriction = Annotated[
    Real, Quantity("Friction angle between soil and wall", "degrees", at_least=-50, at_most=50)
]
Backfill = Annotated[
    Real,
    Quantity("Slope of the ground, rising away from the wall", "degrees", at_least=-50, at_most=50),
]
Batter = Annotated[
    Real,
    Quantity(
        "Angle of the wall's back to the vertical, positive when soil rests on it",
        "degrees",
        at_least=-35,
        at_most=35,
    ),
]


def _radians(phi: Real, delta: Real, backfill: Real, batter: Real) -> tuple[Real, ...]:
    require(
        fabs(backfill) <= phi,
        "backfill = {backfill:g} must not be steeper than phi = {phi:g}: the ground would slide",
        backfill=backfill,
        phi=phi,
    )
    require(
        fabs(delta) <= phi, "delta = {delta:g} must not exceed phi = {phi:g}", delta=delta, phi=phi
    )
    return phi * RADIAN, delta * RADIAN, backfill * RADIAN, batter * RADIAN


@checked
def k_active(
    phi: FrictionAngle, delta: WallFriction = 0.0, backfill: Backfill = 0.0, batter: Batter = 0.0
) -> Real:
    """Coulomb's active coefficient Kah: the horizontal thrust of the soil is Kah·gamma·h²/2.

    The vertical thrust is the horizontal one times tan(delta + batter).

    >>> round(k_active(30, 20), 3)
    0.279
    """
    phi, delta, beta, lean = _radians(phi, delta, backfill, batter)
    root = sqrt(sin(phi + delta) * sin(phi - beta) / (cos(delta + lean) * cos(beta - lean)))
    return (cos(phi - lean) / (cos(lean) * (1 + root))) ** 2


@checked
def k_surcharge(
    phi: FrictionAngle, delta: WallFriction = 0.0, backfill: Backfill = 0.0, batter: Batter = 0.0
) -> Real:
    """The active coefficient Kaqh: a surcharge q, per unit of plan area, thrusts by Kaqh·q·h."""
    spread = 1 + tan(batter * RADIAN) * tan(backfill * RADIAN)
    return k_active(phi, delta, backfill, batter) / spread


@checked
def k_cohesion(
    phi: FrictionAngle, delta: WallFriction = 0.0, backfill: Backfill = 0.0, batter: Batter = 0.0
) -> Real:
    """The active coefficient Kach: cohesion takes Kach·c off the horizontal pressure.

    >>> round(k_cohesion(30, 20), 3)
    0.922
    """
    phi, delta, beta, lean = _radians(phi, delta, backfill, batter)
    pull = 2 * cos(lean - beta) * cos(phi) * cos(lean + delta)
    return pull / ((1 + sin(phi + lean + delta - beta)) * cos(lean))


@checked
def k_passive(
    phi: FrictionAngle, delta: WallFriction = 0.0, backfill: Backfill = 0.0, batter: Batter = 0.0
) -> Real:
    """The passive coefficient Kph, on a curved slip: the horizontal resistance is Kph·gamma·h²/2.

    Coulomb's plane would overstate it as soon as the wall has friction.

    >>> round(k_passive(30), 3)
    3.0
    """
    phi, delta, beta, lean = _radians(phi, delta, backfill, batter)
    friction = maximum(sin(phi), TINY)
    at_ground = acos(-sin(beta) / friction) - beta  # the annex's 2·mt + φ
    at_wall = acos(sin(delta) / friction) - delta  # and its 2·mw + φ
    fan = (at_ground - at_wall) / 2 + beta - lean
    normal = (
        (1 + friction * sin(at_wall)) / (1 - friction * sin(at_ground)) * exp(2 * fan * tan(phi))
    )
    along_wall = normal * cos(beta) * cos(beta - lean)
    return along_wall * cos(lean - delta) / (cos(delta) * cos(lean) ** 2)
