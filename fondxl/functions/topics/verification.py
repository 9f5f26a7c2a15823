"""Verification of a footing under a code of practice."""

from typing import Annotated, Any

from fondxl.core.errors import InvalidInput
from fondxl.core.quantity import Quantity
from fondxl.functions.catalogue import Category, Example, Result
from fondxl.functions.cells.case import OverrideNames, OverrideValues
from fondxl.functions.cells.footing import Inputs, Soundings, read_footing
from fondxl.functions.cells.kinds import Range, read_cell
from fondxl.functions.cells.table import filled_rows
from fondxl.functions.cells.values import Grid, is_empty
from fondxl.verification import report
from fondxl.verification.check import check
from fondxl.verification.formats import CODES, FORMATS
from fondxl.verification.loads import net_pressure
from fondxl.verification.soundings import characteristic_resistance, correlation_factors
from fondxl.verification.width import Kept, Modes, Step, smallest_width

VERIFICATION = Category("Footing verification")

_SOURCES = "EN 1997-1:2004; NF P94-261; Fascicule 62-V; DTU 13.12; Richir, Radu and Charlier"
_XI_SOURCE = "EN 1997-1:2004, as table A.14 of Richir, Radu and Charlier"
_BOND_HARRIS = "Bond and Harris (2008), example 10.1"
_PAD = [
    ["code", "ec7-da1"],
    ["B", 1.5],
    ["L", 2.5],
    ["D", 0.5],
    ["phi", 35],
    ["gamma", 18],
    ["footing_weight", 46.9],
    ["V_perm", 800],
    ["V_var", 450],
]
_STRIP = [
    ["code", "ec7-da2"],
    ["B", 1],
    ["L", 0],
    ["D", 0],
    ["phi", 0],
    ["c", 70],
    ["gamma", 18],
    ["V_perm", 300],
]


@VERIFICATION.function(
    Result("The governing Rd/Vd; at least 1 to pass"),
    _SOURCES,
    Example((_PAD,), 1 / 0.97, f"{_BOND_HARRIS}: used to 97 %", tolerance=5e-3),
)
def RD_VD(
    inputs: Inputs,
    profile: Soundings | None = None,
    name1: OverrideNames | None = None,
    value1: OverrideValues | None = None,
    name2: OverrideNames | None = None,
    value2: OverrideValues | None = None,
) -> float:
    """Design bearing resistance over design vertical load, the least of all load cases.

    Each combination of the code is taken with its largest and its smallest vertical load. Sliding
    and eccentricity are not in this ratio: FOOTING_CHECK verifies them.
    """
    return check(read_footing(inputs, profile, (name1, value1), (name2, value2))).ratio


@VERIFICATION.function(
    Result("A summary, then a column for each load case", table=True),
    _SOURCES,
    Example((_PAD, None, "code", "ec7-da2"), 0.75, _BOND_HARRIS, tolerance=7e-3, at=(5, 2)),
)
def FOOTING_CHECK(
    inputs: Inputs,
    profile: Soundings | None = None,
    name1: OverrideNames | None = None,
    value1: OverrideValues | None = None,
    name2: OverrideNames | None = None,
    value2: OverrideValues | None = None,
    load_cases: Annotated[
        int,
        Quantity(
            "Fixes the number of load-case columns, keeping the most severe; all if empty",
            at_least=3,
            at_most=100,
            whole=True,
        ),
    ]
    | None = None,
) -> report.Table:
    """Bearing, sliding and eccentricity of a footing, with every number of every load case.

    Column 2 has Rd/Vd in row 1 and the verdict in row 2. Rows 5 to 7 give each check's
    utilisation, verdict and governing load case; row 8 the zone of influence; rows 9 to 12
    the notes; row 13 the pressure for a settlement. The load cases start in row 14. There are 78
    rows, or more beyond four soundings.
    """
    case = read_footing(inputs, profile, (name1, value1), (name2, value2))
    return report.check_table(check(case), load_cases)


@VERIFICATION.function(
    Result("A header, then a row for each of the six codes, in 8 columns", table=True),
    _SOURCES,
    Example((_PAD,), 0.75, _BOND_HARRIS, tolerance=7e-3, at=(5, 4)),
)
def FOOTING_CODES(
    inputs: Inputs,
    profile: Soundings | None = None,
    name1: OverrideNames | None = None,
    value1: OverrideValues | None = None,
    name2: OverrideNames | None = None,
    value2: OverrideValues | None = None,
) -> report.Table:
    """One footing under all six codes: Rd/Vd, the three utilisations and the verdict.

    The other codes take their own method and partial factors. With soundings, the Eurocode
    approaches borrow the case's method. A code that cannot take the case says why.
    """
    return report.codes_table(read_footing(inputs, profile, (name1, value1), (name2, value2)))


@VERIFICATION.function(
    Result("Smallest passing width B", "m"),
    _SOURCES,
    Example((_STRIP,), 1.58, "closed form: 1.35·300·1.4/(70·(π + 2)) = 1.575, rounded up"),
)
def FOOTING_WIDTH(
    inputs: Inputs,
    profile: Soundings | None = None,
    name1: OverrideNames | None = None,
    value1: OverrideValues | None = None,
    name2: OverrideNames | None = None,
    value2: OverrideValues | None = None,
    step: Step = 0.01,
    keep: Kept = "ratio",
    checks: Modes = "all",
) -> float:
    """The smallest width, from 0.2 m up, that passes in bearing, sliding and eccentricity.

    A rectangle keeps its proportions unless told otherwise, and a footing_weight that is given
    stays as given. Above a weak layer, a wider footing may fail again.
    """
    case = read_footing(inputs, profile, (name1, value1), (name2, value2))
    return smallest_width(case, step, keep, checks)


@VERIFICATION.function(
    Result("Net quasi-permanent pressure", "kPa"),
    "EN 1990:2002, 6.5.3",
    Example((_PAD,), 252.84, "closed form: (800 + 46.9 + 0.3·450)/3.75 − 9"),
)
def FOOTING_PRESSURE(
    inputs: Inputs,
    name1: OverrideNames | None = None,
    value1: OverrideValues | None = None,
    name2: OverrideNames | None = None,
    value2: OverrideValues | None = None,
) -> float:
    """The mean quasi-permanent pressure under a footing, less the overburden: what settles it."""
    return net_pressure(read_footing(inputs, None, (name1, value1), (name2, value2)))


@VERIFICATION.function(
    Result("A header, then a row for each combination, in 5 rows and 11 columns", table=True),
    _SOURCES,
    Example(("ec7-da1",), 1.3, "Richir, Radu and Charlier, table A.11", at=(3, 4)),
)
def CODE_FACTORS(code: Annotated[str, CODES]) -> list[list[Any]]:
    """The partial factors that a code applies to a footing, combination by combination."""
    header = "combination gamma_G gamma_G_fav gamma_Q gamma_phi gamma_c gamma_cu gamma_R gamma_Rh"
    format = FORMATS[code]
    rows: list[list[Any]] = [
        [r.name, *r.actions, *r.soil, r.bearing, r.sliding, r.centring.rectangle, format.psi0]
        for r in format.rules
    ]
    return [[*header.split(), "ie_min", "psi0"], *rows, *[[None]] * (4 - len(rows))]


VERIFICATION.function(
    Result("Correlation factors", columns=("xi3", "xi4")),
    _XI_SOURCE,
    Example((3,), 1.23, "table A.14", at=(1, 2)),
    name="XI_FACTORS",
)(correlation_factors)

_RESISTANCE = Quantity("Resistance", at_least=0)


def _resistances(name: str, grid: Grid) -> list[float]:
    rows = filled_rows(name, grid)
    if len(rows) > 1 and any(sum(not is_empty(cell) for cell in row) > 1 for _, row in rows):
        raise InvalidInput(f"{name} must be one row or one column, a value for each sounding")
    cells = (cell for _, row in rows for cell in row if not is_empty(cell))
    return [read_cell(name, _RESISTANCE, cell) for cell in cells]


_Xi = Quantity("Correlation factor; from the number of soundings if empty", above=0, at_most=10)


@VERIFICATION.function(
    Result("Characteristic resistance, in the unit of the resistances"),
    _XI_SOURCE,
    Example(([[900, 1100]],), 708.66, "closed form: min(1000/1.35, 900/1.27)"),
)
def RK_SOUNDINGS(
    resistances: Annotated[
        list[float], Range("The resistance from each sounding", _resistances, "a row or a column")
    ],
    xi3: Annotated[float, _Xi] | None = None,
    xi4: Annotated[float, _Xi] | None = None,
) -> float:
    """The characteristic resistance from several soundings: min(mean/xi3, least/xi4)."""
    return characteristic_resistance(resistances, xi3, xi4)
