"""Earth pressure and retaining walls."""

from dataclasses import MISSING, fields
from typing import Annotated, Any

from fondxl import walls
from fondxl.core.elementwise import Real, fabs
from fondxl.functions.catalogue import Category, Example, Result
from fondxl.functions.cells.case import Case, Override, OverrideNames, OverrideValues, case_range
from fondxl.functions.cells.kinds import REQUIRED, Field, Flag, kind_of
from fondxl.ground.soil import Cohesion, FrictionAngle, UnitWeight
from fondxl.verification.check import FAIL, PASS
from fondxl.walls import Check, Wall
from fondxl.walls.codes import AMENDABLE, MODES, Mode, ModeOrAll
from fondxl.walls.coefficients import k_surcharge
from fondxl.walls.wall import BackFriction, BaseWidth, Height, Surcharge, WallWeight

WALLS = Category("Retaining walls")

_FLAGS = {
    "tension": Flag("Let cohesion pull on the wall, and adhesion act on the whole base"),
    "passive": Flag("Count the passive resistance in front, against sliding"),
}
_SYNONYMS = {
    "code": ("norme", "approche"),
    "height": ("h", "hauteur"),
    "B": ("width", "largeur"),
    "top": ("crête", "largeur en tête"),
    "batter": ("fruit",),
    "stem": ("voile",),
    "slab": ("semelle",),
    "toe": ("patin",),
    "gamma_wall": ("gamma mur", "gamma béton"),
    "phi": ("φ",),
    "c": ("cohésion",),
    "gamma": ("γ",),
    "delta": ("δ",),
    "backfill": ("talus", "pente"),
    "surcharge": ("q",),
    "tension": ("traction",),
    "water_depth": ("nappe", "profondeur nappe"),
    "water_front": ("nappe aval",),
    "D": ("embedment", "encastrement", "fiche"),
    "base_friction": ("frottement base",),
    "adhesion": ("adhérence",),
    "passive": ("butée",),
    "method": ("méthode",),
    **{f"F_{mode}": (f"F {french[0]}",) for mode, french in MODES.items()},
}
LABELS = {
    field.name: Field(
        _FLAGS.get(field.name) or kind_of(field.type),
        REQUIRED if field.default is MISSING else field.default,
        _SYNONYMS.get(field.name, ()),
    )
    for field in fields(Wall)
    if field.name != "partial_factors"
} | {label: Field(kind, None) for label, kind in AMENDABLE.items()}
WallCase = Annotated[Case, case_range("The wall, its soils and its code", LABELS)]
Tension = Annotated[bool, _FLAGS["tension"]]

_COULOMB = "Coulomb (1776); DIN 4085"
_SOURCES = "Mellaoui and Zaddam (2011); DTU 13.12; EN 1997-1:2004 Annex A"
_THESIS = "Mellaoui and Zaddam (2011), the wall in sliding"
_BLOCK = [["height", 3], ["B", 1.5], ["phi", 30], ["gamma", 20]]
_BY_HAND = "closed form: (112.5·0.75)/(30·1)"


def _wall(inputs: Case, *overrides: Override) -> Wall:
    values = inputs.values(*overrides)
    factors = {label: factor for label in AMENDABLE if (factor := values.pop(label))}
    return Wall(**values, partial_factors=factors)


WALLS.function(Result("Kah"), _COULOMB, Example((30, 20), 0.279, _THESIS, 2e-3), vectorised=True)(
    walls.k_active
)
WALLS.function(Result("Kach"), _COULOMB, Example((30, 20), 0.922, _THESIS, 1e-3), vectorised=True)(
    walls.k_cohesion
)
WALLS.function(
    Result("Kaqh"), _COULOMB, Example((30,), 1 / 3, "closed form: tan²(30°)"), vectorised=True
)(k_surcharge)
WALLS.function(
    Result("Kph"),
    "EN 1997-1:2004 Annex C.2",
    Example((30,), 3, "closed form: tan²(60°)"),
    vectorised=True,
)(walls.k_passive)


@WALLS.function(
    Result("Factor of safety, or Rd/Ed under Eurocode 7"),
    _SOURCES,
    Example((_BLOCK, "overturning"), 2.8125, _BY_HAND),
)
def FS_WALL(
    inputs: WallCase,
    mode: Mode,
    name1: OverrideNames | None = None,
    value1: OverrideValues | None = None,
    name2: OverrideNames | None = None,
    value2: OverrideValues | None = None,
) -> Real:
    """Safety of a gravity or cantilever wall in sliding, overturning or bearing.

    Under Eurocode 7 it is the least Rd/Ed of the combinations, and must reach 1. A resultant
    outside the base gives 0 in bearing. With nothing to drive the failure, the result is 1000.
    """
    return walls.check(_wall(inputs, (name1, value1), (name2, value2)), mode).F


@WALLS.function(
    Result("Factor of safety"),
    _SOURCES,
    Example(("overturning", 3, 1.5, 30, 0, 20), 2.8125, _BY_HAND),
    vectorised=True,
)
def FS_WALL_SIMPLE(
    mode: Mode,
    height: Height,
    B: BaseWidth,
    phi: FrictionAngle,
    c: Cohesion,
    gamma: UnitWeight,
    surcharge: Surcharge = 0.0,
    delta: BackFriction = 0.0,
    gamma_wall: WallWeight = 25.0,
    tension: Tension = False,
) -> Real:
    """Factor of safety of a dry rectangular wall that stands on the soil it retains.

    It takes only numbers and words, so it serves in a limit state. The base has the soil's phi and
    c. A delta above phi counts as phi. With nothing to drive the failure, the result is 1000.
    """
    return walls.fs_wall_simple(
        mode, height, B, phi, c, gamma, surcharge, delta, gamma_wall, tension
    )


@WALLS.function(
    Result("A header, then 33 rows with a column for each mode", table=True),
    _SOURCES,
    Example((_BLOCK,), 2.8125, _BY_HAND, at=(2, 3)),
)
def WALL_CHECK(
    inputs: WallCase,
    name1: OverrideNames | None = None,
    value1: OverrideValues | None = None,
    name2: OverrideNames | None = None,
    value2: OverrideValues | None = None,
) -> list[list[Any]]:
    """The three checks of a wall: each verdict, then every force behind it, per metre.

    Each column shows the design values of the combination that governs its mode. "heavy" has
    the weights at their largest, and the surcharge on the heel.
    """
    wall = _wall(inputs, (name1, value1), (name2, value2))
    reports = [_report(walls.check(wall, mode)) for mode in MODES]
    return [
        ["", *MODES],
        *([label, *(report[label] for report in reports)] for label in reports[0]),
    ]


def _report(check: Check) -> dict[str, Any]:
    loading, total = check.loading, check.total
    forces = loading.thrusts | loading.weights
    return {
        "F": check.F,
        "needed": check.needed,
        "verdict": PASS if check.passes else FAIL,
        "combination": check.combination,
        "resistance (kN/m or kNm/m)": check.resistance,
        "action (kN/m or kNm/m)": check.action,
        "phi (degrees)": loading.phi,
        "delta (degrees)": loading.delta,
        "Kah": loading.Kah,
        "Kach": loading.Kach,
        **{f"H: {name} (kN/m)": force.H + 0.0 for name, force in loading.thrusts.items()},
        "H (kN/m)": total.H,
        **{f"V: {name} (kN/m)": force.V + 0.0 for name, force in forces.items()},
        "V (kN/m)": total.V,
        "stabilising moment (kNm/m)": total.stabilising,
        "overturning moment (kNm/m)": total.overturning,
        "e, toward the toe (m)": check.e,
        "B - 2e (m)": check.effective_width,
        "resultant": _position(check),
        "passive resistance (kN/m)": check.passive,
    }


def _position(check: Check) -> str:
    if check.effective_width <= 0:
        return "outside the base"
    return "middle third" if check.effective_width >= 4 * fabs(check.e) else "outer third"


@WALLS.function(
    Result("Least width of the base", "m"),
    _SOURCES,
    Example((_BLOCK, "overturning"), 1.09545, "closed form: √(1.5·30/37.5)"),
)
def WALL_WIDTH(
    inputs: WallCase,
    mode: ModeOrAll = "all",
    name1: OverrideNames | None = None,
    value1: OverrideValues | None = None,
    name2: OverrideNames | None = None,
    value2: OverrideValues | None = None,
) -> float:
    """The smallest B that passes one mode, or all three. The case's own B is not used.

    A cantilever grows at its heel. A gravity wall keeps its top, if that is given.
    """
    return walls.least_width(_wall(inputs, (name1, value1), (name2, value2)), mode)


@WALLS.function(
    Result("x and y of 9 points, from the toe and back to it", "m", table=True),
    "Geometry",
    Example((_BLOCK,), 3, "the wall's height", at=(5, 2)),
)
def WALL_OUTLINE(inputs: WallCase) -> list[list[Real]]:
    """The corners of the wall's section, for a chart. The soil is to the right."""
    return [list(point) for point in _wall(inputs).outline()]
