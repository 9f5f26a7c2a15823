"""The first sheet: the paper's inputs, and the whole design that Recordon asked a program for."""

from collections.abc import Callable

from fondxl.bearing.base import Embedment
from fondxl.core.quantity import Quantity
from fondxl.ground.soil import Cohesion, FrictionAngle, UnitWeight, WaterDepth
from fondxl.recordon.beta import GreatestLoad, LeastLoad, LoadDeviation, LoadMean
from fondxl.recordon.footing import TargetPf
from fondxl.recordon.moments import CovC, CovGamma, CovPhi, WaterDeviation
from fondxl.templates.books.recordon.printed import SOILS
from fondxl.templates.inputs import Input, input_block, input_cell
from fondxl.templates.sheet import Digits, Formula, Sheet
from fondxl.templates.workbook import Workbook

SOURCE = "Recordon (1984), Ingénieurs et architectes suisses 110(9)."
LOAD = "muP,sP,aP,bP"
SCATTER = "cov_phi,cov_c,cov_gamma"
_RESULT_STYLES = ("cell", "result", "result", "result", "remark")


def soil(n: int) -> str:
    """The names of a soil's φ, c and γ, as three arguments."""
    return f"phi_{n},c_{n},gamma_{n}"


def risk(n: int, B: int | str, k: int = 3) -> str:
    """The formula for the Pf of a strip on a soil."""
    return f'PF_FOOTING({soil(n)},{B},"strip",D,{LOAD},{SCATTER},"recordon",,,,{k})'


def draw(book: Workbook) -> None:
    title = "Probabilistic design of a strip footing"
    source = f"{SOURCE} Change a tinted cell: every table and figure follows, and no longer agrees."
    sheet = book.sheet("Design", title, source, [40, 13, 13, 13, 22])
    _inputs(sheet)
    _widths(sheet)


def _inputs(sheet: Sheet) -> None:
    sheet.heading("The paper's three soils")
    sheet.header(
        ["Mean value", *(f"{n}: {name}" for n, (name, *_) in SOILS.items()), "Names"], "lrrrl"
    )
    properties = [
        ("phi", "Friction angle (degrees)", FrictionAngle),
        ("c", "Cohesion (kPa)", Cohesion),
        ("gamma", "Unit weight (kN/m3)", UnitWeight),
    ]
    for index, (name, label, kind) in enumerate(properties, 1):
        row = sheet.line([label])
        for column, n in zip("BCD", SOILS, strict=True):
            input_cell(sheet, f"{column}{row}", SOILS[n][index], kind, f"{name}_{n}")
        sheet.put(f"E{row}", f"{name}_1 to {name}_3", "remark")

    sheet.heading("Scatter: the values that table 3 recommends for any soil")
    input_block(
        sheet,
        [
            Input("cov_phi", 0.10, CovPhi, "Its studies found 0.05 to 0.14", 2),
            Input("cov_c", 0.50, CovC, "Its studies found 0.29 to 0.77", 2),
            Input("cov_gamma", 0.03, CovGamma, "Its studies found 0.02 to 0.03, and once 0.12", 2),
        ],
    )
    sheet.heading("Footing and load, per metre")
    input_block(
        sheet,
        [
            Input("D", 1, Embedment, "Depth of the base"),
            Input("muP", 400, LoadMean, "Mean load"),
            Input("sP", 60, LoadDeviation, "Its standard deviation"),
            Input("aP", 300, LeastLoad, "Its lower bound: permanent loads alone"),
            Input("bP", 580, GreatestLoad, "Its upper bound: all loads together"),
            Input("Fs_1", 4.5, Quantity("Table 8's factor for soil 1; table 1 says 5", at_least=1)),
        ],
    )
    sheet.heading("Beyond the paper: a target, and water at a random depth")
    input_block(
        sheet,
        [
            Input("pf_target", 0.01, TargetPf, "Target probability of failure"),
            Input("water_depth", 2, WaterDepth, "Mean depth of the water table"),
            Input("sd_water", 0.5, WaterDeviation, "Its standard deviation"),
        ],
    )


def _widths(sheet: Sheet) -> None:
    def results(name: str, label: str, formula: Callable[[int], str], digits: Digits = 2) -> None:
        formulas = [Formula(f"={formula(n)}") for n in SOILS]
        row = sheet.line([label, *formulas, name + "_1 to _3"], digits, _RESULT_STYLES)
        for column, n in zip("BCD", SOILS, strict=True):
            sheet.define(f"{name}_{n}", f"{column}{row}")

    def width(pf: str, water: str = "") -> Callable[[int], str]:
        return lambda n: f'RECORDON_WIDTH({pf},{soil(n)},"strip",D,{LOAD},{SCATTER}{water})'

    def by_rule(n: int) -> str:
        return f'EPFL_WIDTH(bP,{soil(n)},"strip",D)'

    sheet.heading("Required width (m)")
    sheet.header(["Design", *(f"Soil {n}" for n in SOILS), "Names"], "lrrrl")
    water = ',"recordon",water_depth,sd_water'
    results("width", "For the target Pf, dry", width("pf_target"))
    results("width_wet", "For the target Pf, with water", width("pf_target", water))
    results("width_en1990", "For EN 1990's target (β = 3.8), dry", width("NORMSDIST(-3.8)"))
    results("width_epfl", "By the EPFL rule, under the greatest load", by_rule)
    results(
        "pf_epfl", "Pf that the EPFL width implies", lambda n: risk(n, f"width_epfl_{n}"), "0.00%"
    )
    sheet.row += 1
    sheet.note(
        "Recordon found that a Pf of 0.8 to 1 % matched the practice of his day on firm soil. That "
        "is over a hundred times EN 1990's 50-year target for ordinary buildings (7e-5). "
        "Settlement is not checked here."
    )
