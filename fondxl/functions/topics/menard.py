"""Ménard's settlement."""

from functools import reduce
from typing import Annotated, Any

from fondxl.bearing.base import Embedment, Length, Width
from fondxl.core.elementwise import Real, maximum
from fondxl.functions.catalogue import Category, Example, Result
from fondxl.functions.cells.profile import profile_range
from fondxl.ground.profile import Profile
from fondxl.settlement import Menard, alpha_menard, settlement_menard
from fondxl.settlement.menard import GROUPS, Alpha, MethodName, NetPressure

SETTLEMENT = Category("Settlement")

Moduli = Annotated[
    tuple[Profile, ...],
    profile_range("Pressuremeter modulus EM against depth, down to D + 2.5B at least", "EM"),
]

_SOURCES = "NF P94-261; Fascicule 62 titre V (both second-hand)"
_CEREMA = "Cerema's worked example of NF P94-261"
_LOG = [["top", "bottom", "EM (MPa)"], [0, 0.8, 10], [0.8, 3.8, 6], [3.8, 30, 20]]
_FOOTING = (23.3, _LOG, 0.5, 3, 15, 0.8)

SETTLEMENT.function(
    Result("Rheological factor alpha"),
    _SOURCES,
    Example(("clay", 12000, 1000), 2 / 3, "Menard's table: a normally consolidated clay"),
    vectorised=True,
)(alpha_menard)


@SETTLEMENT.function(
    Result("Settlement", "mm"),
    _SOURCES,
    Example(_FOOTING, 2.07, _CEREMA, tolerance=2.5e-3),
    vectorised=True,
)
def SETTLEMENT_MENARD(
    q_net: NetPressure,
    modulus_profile: Moduli,
    alpha: Alpha,
    B: Width,
    L: Length,
    D: Embedment,
    method: MethodName = "nf p94-261",
) -> Real:
    """Settlement of a footing by Menard's rule. Of several soundings, the largest.

    A log that ends before D + 8B takes the codes' shorter formulas, which suppose that the
    ground gets no softer further down. It is refused if its last metres show otherwise.
    """
    each = (settlement_menard(q_net, log, alpha, B, L, D, method) for log in modulus_profile)
    return reduce(maximum, (parts.total for parts in each))


@SETTLEMENT.function(
    Result("The groups of slices, then each term", table=True),
    _SOURCES,
    Example(_FOOTING, 8760, _CEREMA, tolerance=6e-4, at=(7, 2)),
)
def SETTLEMENT_MENARD_TABLE(
    q_net: NetPressure,
    modulus_profile: Moduli,
    alpha: Alpha,
    B: Width,
    L: Length,
    D: Embedment,
    method: MethodName = "nf p94-261",
) -> list[list[Any]]:
    """Every term behind SETTLEMENT_MENARD, for the sounding that settles most: 13 rows, 5 columns.

    A group of slices that the log does not cover weighs 0, and shows what is known of it.
    """
    each = [settlement_menard(q_net, log, alpha, B, L, D, method) for log in modulus_profile]
    worst = max(range(len(each)), key=lambda index: float(each[index].total))
    parts = each[worst]
    return [
        ["", "value", "weight", "top (m)", "bottom (m)"],
        *(_group_row(parts, index) for index in range(len(GROUPS))),
        ["Ed (kPa)", parts.Ed],
        ["lambda_c", parts.lambda_c],
        ["lambda_d", parts.lambda_d],
        ["spherical (mm)", parts.spherical],
        ["deviatoric (mm)", parts.deviatoric],
        ["settlement (mm)", parts.total],
        ["sounding", worst + 1],
    ]


def _group_row(parts: Menard, index: int) -> list[Any]:
    (first, last), (top, bottom) = GROUPS[index], parts.depths[index]
    label = f"E{first} (kPa)" if first == last else f"E{first}-{last} (kPa)"
    if bottom - top < 1e-9:
        return [label, None, 0.0]
    return [label, parts.moduli[index], parts.weights[index], top, bottom]
