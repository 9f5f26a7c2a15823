"""Bearing capacity from c and φ."""

from typing import Annotated, Any

from fondxl import bearing
from fondxl.bearing import Terms
from fondxl.bearing.base import EccentricityB, EccentricityL, Embedment, Length, Width
from fondxl.bearing.capacity import LoadAlongB, LoadAlongL, VerticalLoad
from fondxl.bearing.methods import MethodName
from fondxl.core.elementwise import Real
from fondxl.core.quantity import Quantity
from fondxl.functions.catalogue import Category, Example, Result
from fondxl.ground.soil import Cohesion, FrictionAngle, SaturatedWeight, UnitWeight, WaterDepth

BEARING = Category("Bearing capacity")

_SOURCES = "EN 1997-1:2004 Annex D; DTU 13.12; Meyerhof (1963); Vesic (1973); Recordon (1984)"
_BOND_HARRIS = "Bond and Harris (2008), example 10.1"

BEARING.function(
    Result("Nq, or its derivative"),
    _SOURCES,
    Example((30,), 18.4011, "closed form: 3·e^(π/√3)"),
    vectorised=True,
)(bearing.nq)

BEARING.function(
    Result("Nc, or its derivative"),
    _SOURCES,
    Example((0,), 5.14159, "closed form: π + 2"),
    vectorised=True,
)(bearing.nc)

BEARING.function(
    Result("Ngamma, or its derivative"),
    _SOURCES,
    Example((20, "recordon"), 6.143, "Recordon (1984), table 5"),
    vectorised=True,
)(bearing.ngamma)

BEARING.function(
    Result("Gross ultimate pressure", "kPa"),
    _SOURCES,
    Example((35, 0, 18, 1.5, 2.5, 0.5), 903.5, _BOND_HARRIS),
    vectorised=True,
)(bearing.qlim_cphi)


@BEARING.function(
    Result("Effective width, length and area", "m, m, m2", ("B'", "L'", "A'")),
    "Meyerhof (1953)",
    Example((3, 4, 0, 1), 2, "closed form: 4 − 2·1, now the shorter side"),
    vectorised=True,
)
def EFFECTIVE_BASE(
    B: Width, L: Length, eB: EccentricityB = 0.0, eL: EccentricityL = 0.0
) -> tuple[Real, Real, Real]:
    """The part of the base that is centred under the load, its shorter side first.

    A strip has a length of 0 and an area per metre. A circle has the area of its lens.
    """
    base = bearing.effective_base(B, L, eB, eL)
    return base.B, base.L, base.area


@BEARING.function(
    Result("Shape factors", columns=("sc", "sq", "sgamma")),
    _SOURCES,
    Example((45, 1, 1, "meyerhof"), 2.17, "Recordon (1984), table 2", tolerance=3e-3),
    vectorised=True,
)
def SHAPE_FACTORS(
    phi: FrictionAngle,
    B: Width,
    L: Length,
    method: MethodName = "ec7",
    eB: EccentricityB = 0.0,
    eL: EccentricityL = 0.0,
) -> Terms:
    """Shape factors of the cohesion, overburden and weight terms."""
    return bearing.capacity(phi, 0.0, 0.0, B, L, 0.0, method, eB=eB, eL=eL).shape


@BEARING.function(
    Result("Depth factors", columns=("dc", "dq", "dgamma")),
    _SOURCES,
    Example((0, 2, 0, 1, "vesic"), 1.2, "closed form: 1 + 0.4·D/B"),
    vectorised=True,
)
def DEPTH_FACTORS(
    phi: FrictionAngle, B: Width, L: Length, D: Embedment, method: MethodName = "ec7"
) -> Terms:
    """Depth factors of the three terms. Only "meyerhof" and "vesic" have any."""
    return bearing.capacity(phi, 0.0, 0.0, B, L, D, method).depth


@BEARING.function(
    Result("Inclination factors", columns=("ic", "iq", "igamma")),
    _SOURCES,
    Example((30, 0, 2, 0, 100, 20), 0.64, "closed form: (1 − 20/100)²", at=(1, 2)),
    vectorised=True,
)
def INCLINATION_FACTORS(
    phi: FrictionAngle,
    c: Cohesion,
    B: Width,
    L: Length,
    V: Annotated[Real, Quantity("Vertical load; per metre of a strip", "kN", above=0)],
    HB: LoadAlongB = 0.0,
    HL: LoadAlongL = 0.0,
    method: MethodName = "ec7",
    eB: EccentricityB = 0.0,
    eL: EccentricityL = 0.0,
) -> Terms:
    """Inclination factors of the three terms. By forces, ic turns negative near sliding."""
    return bearing.capacity(
        phi, c, 0.0, B, L, 0.0, method, None, None, V, HB, HL, eB, eL
    ).inclination


@BEARING.function(
    Result("A header, then a row for each factor and for the result", table=True),
    _SOURCES,
    Example((35, 0, 18, 1.5, 2.5, 0.5), 903.5, _BOND_HARRIS, at=(9, 2)),
)
def QLIM_CPHI_TABLE(
    phi: FrictionAngle,
    c: Cohesion,
    gamma: UnitWeight,
    B: Width,
    L: Length,
    D: Embedment,
    method: MethodName = "ec7",
    water_depth: WaterDepth | None = None,
    gamma_sat: SaturatedWeight | None = None,
    V: VerticalLoad | None = None,
    HB: LoadAlongB = 0.0,
    HL: LoadAlongL = 0.0,
    eB: EccentricityB = 0.0,
    eL: EccentricityL = 0.0,
) -> list[list[Any]]:
    """Every factor behind QLIM_CPHI, term by term, in 9 rows and 4 columns."""
    parts = bearing.capacity(
        phi, c, gamma, B, L, D, method, water_depth, gamma_sat, V, HB, HL, eB, eL
    )
    return [
        ["", "cohesion", "overburden", "weight"],
        ["c, q0, gamma·B'/2 (kPa)", parts.c, parts.q0, parts.gamma * parts.base.B / 2],
        ["N", *parts.N],
        ["shape", *parts.shape],
        ["depth", *parts.depth],
        ["inclination", *parts.inclination],
        ["term (kPa)", *parts.terms],
        ["B', L' (m), A' (m2)", *parts.base[:3]],
        ["q (kPa)", parts.q],
    ]
