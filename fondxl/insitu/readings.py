"""What one reading gives: the net limit pressure, and a friction angle from the cone."""

from typing import Annotated

from fondxl.core.elementwise import RADIAN, Real, atan, log, maximum
from fondxl.core.errors import require
from fondxl.core.quantity import Quantity, checked
from fondxl.ground.soil import (
    SaturatedWeight,
    UnitWeight,
    WaterDepth,
    effective_stress,
    pore_pressure,
)

STEEPEST = 50.0
"""The largest friction angle for which bearing factors are computed, in degrees."""

_Depth = Annotated[Real, Quantity("Depth of the reading", "m", at_least=0)]


@checked
def pl_net(
    pl: Annotated[Real, Quantity("Measured limit pressure", "kPa", above=0)],
    depth: _Depth,
    gamma: UnitWeight,
    K0: Annotated[
        Real, Quantity("Coefficient of earth pressure at rest", above=0, at_most=4)
    ] = 0.5,
    water_depth: WaterDepth | None = None,
    gamma_sat: SaturatedWeight | None = None,
) -> Real:
    """The net limit pressure pl* = pl - p0, where p0 is K0 times the effective stress, plus u.

    K0 is about 0.5 to 0.6 in loose granular soil, 0.3 to 0.5 in dense, 0.9 to 1.1 in soft clay
    and 0.8 to 0.9 in stiff clay.

    >>> pl_net(800, 2, 20)
    780.0
    """
    p0 = K0 * effective_stress(depth, gamma, water_depth, gamma_sat)
    p0 = p0 + pore_pressure(depth, water_depth)
    require(pl >= 50, "pl = {pl:g} is probably MPa: give it in kPa", pl=pl)
    require(pl > p0, "pl = {pl:g} must exceed the pressure at rest, {p0:.4g} kPa", pl=pl, p0=p0)
    return pl - p0


def friction_from_cone(qc: Real, stress: Real) -> Real:
    """φ′ in degrees, from qc = σ′v·e^(7 tan φ′); 0 where qc is no more than σ′v."""
    return atan(log(maximum(qc / stress, 1.0)) / 7) / RADIAN


@checked
def phi_cpt(
    qc: Annotated[Real, Quantity("Cone resistance", "kPa", above=0)],
    depth: _Depth,
    gamma: UnitWeight,
    water_depth: WaterDepth | None = None,
    gamma_sat: SaturatedWeight | None = None,
) -> Real:
    """The friction angle of the cohesionless soil that would give this cone resistance.

    >>> round(phi_cpt(5000, 2, 18), 1)
    35.2
    """
    stress = effective_stress(depth, gamma, water_depth, gamma_sat)
    require(stress > 0, "depth = {z:g} and gamma = {g:g} must be above 0", z=depth, g=gamma)
    require(qc >= 50, "qc = {qc:g} is probably MPa: give it in kPa", qc=qc)
    require(qc > stress, "qc = {qc:g} must exceed the overburden, {s:.4g} kPa", qc=qc, s=stress)
    phi = friction_from_cone(qc, stress)
    reason = "qc = {qc:g} at {z:g} m gives phi = {phi:.1f}, above the 50 degrees allowed"
    require(phi <= STEEPEST, reason, qc=qc, z=depth, phi=phi)
    return phi
