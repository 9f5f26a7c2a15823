"""A soil's properties, and the stresses that its weight causes."""

from typing import Annotated

from fondxl.core.elementwise import Real, maximum
from fondxl.core.errors import require
from fondxl.core.quantity import Quantity

GAMMA_WATER = 9.81

FrictionAngle = Annotated[Real, Quantity("Friction angle", "degrees", at_least=0, at_most=50)]
Cohesion = Annotated[Real, Quantity("Cohesion, or cu when phi is 0", "kPa", at_least=0)]
UnitWeight = Annotated[Real, Quantity("Unit weight of the soil", "kN/m3", at_least=0, at_most=40)]
SaturatedWeight = Annotated[
    Real, Quantity("Unit weight below water; gamma if empty", "kN/m3", above=0, at_most=40)
]
WaterDepth = Annotated[
    Real, Quantity("Depth of the water table below the ground; dry if empty", "m", at_least=0)
]


def saturated_weight(gamma: Real, gamma_sat: Real | None) -> Real:
    """The unit weight below the water table, refused if it looks buoyant already."""
    weight = gamma if gamma_sat is None else gamma_sat
    require(
        weight > GAMMA_WATER,
        "gamma_sat = {weight:g} (gamma if empty) must exceed water's 9.81 kN/m3: "
        "give the total unit weight, not the buoyant one",
        weight=weight,
    )
    return weight


def pore_pressure(depth: Real, water_depth: Real | None) -> Real:
    """The hydrostatic pressure u, in kPa."""
    return 0.0 if water_depth is None else GAMMA_WATER * maximum(depth - water_depth, 0.0)


def total_stress(
    depth: Real, gamma: Real, water_depth: Real | None = None, gamma_sat: Real | None = None
) -> Real:
    """The total vertical stress, in kPa."""
    if water_depth is None:
        return gamma * depth
    submerged = maximum(depth - water_depth, 0.0)
    return gamma * (depth - submerged) + saturated_weight(gamma, gamma_sat) * submerged


def effective_stress(
    depth: Real, gamma: Real, water_depth: Real | None = None, gamma_sat: Real | None = None
) -> Real:
    """The effective vertical stress, in kPa."""
    return total_stress(depth, gamma, water_depth, gamma_sat) - pore_pressure(depth, water_depth)
