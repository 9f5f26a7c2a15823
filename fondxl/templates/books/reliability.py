"""The reliability of a square footing, as a template for any limit state."""

from fondxl.core.quantity import Quantity
from fondxl.functions.cells.variables import COLUMNS
from fondxl.reliability.design import BetaTarget
from fondxl.reliability.estimate import COV_TARGET, CovTarget
from fondxl.templates import charts
from fondxl.templates.charts import Series, axis
from fondxl.templates.inputs import Input, input_block, input_cell
from fondxl.templates.registry import template
from fondxl.templates.sheet import Digits, Formula, Sheet
from fondxl.templates.workbook import Workbook

_HEADINGS = ("name", "law", "mean", "sd", "min", "max", "fractile")
_VARIABLES = (
    ("phi", "lognormal", 30, 2.5, None, None, 0.05, "degrees", "Friction angle"),
    ("c", "lognormal", 10, 3, None, None, None, "kPa", "Cohesion"),
    ("gamma", "normal", 19, 1, None, None, None, "kN/m3", "Unit weight"),
    ("model", "lognormal", 1, 0.1, None, None, None, "", "Error of the formula"),
    ("G", "normal", 1200, 120, None, None, None, "kN", "Permanent load"),
    ("Q", "gumbel", 500, 125, None, None, None, "kN", "Variable load, 50-year peak"),
    ("B", "constant", 2, None, 0.3, 10, None, "m", "Width of the square base"),
    ("D", "constant", 1, None, None, None, None, "m", "Depth of the base"),
)
_PAIRS = (("phi", "c", -0.4), (None, None, None), (None, None, None))
_LIMIT_STATE = "model * QLIM_CPHI(phi, c, gamma, B, B, D) * B^2 - G - Q"

_PROBLEM = "variables,limit_state,correlation"
_SIZED = "variables,sized,target,limit_state,correlation"
_SCIENTIFIC = "0.00E+00"


@template()
def reliability(book: Workbook) -> None:
    """Reliability of a footing or any limit state: beta, Pf, width and factors for a target."""
    problem = book.sheet(
        "Problem",
        "Reliability of a footing",
        "Bearing capacity by EN 1997-1:2004 Annex D; reliability after EN 1990:2002 Annex C.",
        [13, 11, 9, 8, 7, 7, 8, 9, 25],
    )
    _variables(problem)
    _correlations(problem)
    _question(problem)
    _answer(problem)
    _methods(book)
    _design(book)


def _variables(sheet: Sheet) -> None:
    sheet.note(
        "Change the tinted cells. For another problem, retype the variables and the limit state. "
        "The other sheets expect eight variables: leave any that you do not need as constants."
    )
    sheet.heading("Variables")
    top = sheet.header([*_HEADINGS, "unit", "remark"], "lrrrrrrll")
    for name, *cells, unit, remark in _VARIABLES:
        row = sheet.line([name, *[None] * 6, unit, remark], styles=["input"] * 7 + ["remark"] * 2)
        for column, heading, value in zip("BCDEFG", _HEADINGS[1:], cells, strict=True):
            label = f"{name}_{heading}" if heading in ("mean", "sd") else ""
            input_cell(sheet, f"{column}{row}", value, COLUMNS[heading].kind, label)
    sheet.define("variables", f"A{top}:G{sheet.row - 1}")
    sheet.note(
        "min and max truncate a law, or bound the search for a constant. The fractile sets the "
        "characteristic value that a partial factor applies to; without one, that is the mean.",
        "source",
    )


def _correlations(sheet: Sheet) -> None:
    sheet.heading("Correlations")
    top = sheet.header(["between", "and", "rho"], "lrr")
    for first, second, rho in _PAIRS:
        row = sheet.line([first], styles="input")
        sheet.put(f"B{row}", second, "input", align="right")
        input_cell(sheet, f"C{row}", rho, Quantity("Correlation", above=-1, below=1))
    sheet.define("correlation", f"A{top + 1}:C{sheet.row - 1}")


def _question(sheet: Sheet) -> None:
    sheet.heading("Limit state and target")
    row = sheet.line(["limit_state"])
    sheet.put(f"B{row}:I{row}", _LIMIT_STATE, "input", "@")
    sheet.define("limit_state", f"B{row}")
    sheet.note("Text over the names above. The footing fails where it is below 0.", "source")
    inputs = [
        Input(
            "target", 3.8, BetaTarget, "Target beta; EN 1990 gives 3.3, 3.8 or 4.3 over 50 years"
        ),
        Input("sized", "B", COLUMNS["name"].kind, "The constant to size for that target"),
        Input("precision", COV_TARGET, CovTarget, "Coefficient of variation of the simulations"),
    ]
    input_block(sheet, inputs)


def _answer(sheet: Sheet) -> None:
    sheet.heading("Results")
    verdict = 'IF(ISNUMBER(beta)*ISNUMBER(target),IF(beta>=target,"OK","NOT OK"),"ERROR")'
    rows = (
        ("beta", f"BETA_FORM({_PROBLEM})", 3, "Reliability index, by FORM"),
        ("pf", f"PF_AUTO({_PROBLEM},precision)", _SCIENTIFIC, "Probability of failure, simulated"),
        (
            "needed",
            f"DESIGN_CONSTANT({_SIZED})",
            3,
            "The sized constant that just meets the target",
        ),
        ("verdict", verdict, None, "Whether beta reaches the target"),
    )
    for name, formula, digits, remark in rows:
        style = "verdict" if name == "verdict" else "result"
        row = sheet.line([name, Formula(f"={formula}"), None], digits, ["cell", style, "cell"])
        sheet.put(f"D{row}:I{row}", remark, "remark")
        sheet.define(name, f"B{row}")
    sheet.colour_verdicts(f"B{row}")
    why_pf = f'IF(ISNUMBER(pf),"",FONDXL_WHY("PF_AUTO",{_PROBLEM},precision))'
    why = f'=IF(ISNUMBER(beta),{why_pf},FONDXL_WHY("BETA_FORM",{_PROBLEM}))'
    sheet.put(f"A{sheet.row}:I{sheet.row + 2}", Formula(why), "source")


def _methods(book: Workbook) -> None:
    sheet = book.sheet(
        "Methods",
        "The methods side by side",
        "FORM and SORM approximate the limit state; the simulations do not, but they scatter.",
        [19, 11, 9, 11, 12, 12, 11, 27],
    )
    sheet.heading("Probability of failure")
    digits: list[Digits] = [None, _SCIENTIFIC, 3, _SCIENTIFIC, _SCIENTIFIC, "0.0%", "#,##0", None]
    top = _table(sheet, f"PF_TABLE({_PROBLEM},precision)", 8, digits, remarks=True)
    sheet.colour_verdicts(f"B{top + 7}", "trusted", "doubtful")

    sheet.heading("The design point: the likeliest way to fail")
    top = _table(sheet, f"FORM_TABLE({_PROBLEM})", len(_VARIABLES), [None, 2, 3, "0.0%", 2, 2])
    bottom = sheet.row - 1
    sheet.note("alpha is positive for a resistance; the importance is its square.", "source")
    bars = Series("importance", sheet.ref(f"A{top}:A{bottom}"), sheet.ref(f"D{top}:D{bottom}"))
    share = axis("importance", num_format="0%", min=0)
    charts.place(sheet, charts.columns(sheet, "What matters", axis("variable"), share, [bars]))


def _design(book: Workbook) -> None:
    sheet = book.sheet(
        "Design",
        "Design for the target",
        "The width that reaches the target beta by FORM, and the partial factors that it implies.",
        [19] * 5,
    )
    sheet.heading("Beta against the width")
    top = sheet.header(["of the width needed", "width (m)", "beta", "target", "Pf"], "rrrrr") + 1
    for share in (0.6, 0.7, 0.8, 0.9, 1.0, 1.1, 1.2, 1.4):
        row = sheet.row
        beta = f"BETA_AT(variables,sized,B{row},limit_state,correlation)"
        formulas = [f"A{row}*needed", beta, "target", f"PF_FROM_BETA(C{row})"]
        sheet.line(
            [None, *(Formula(f"={text}") for text in formulas)], [None, 3, 3, 1, _SCIENTIFIC]
        )
        input_cell(sheet, f"A{row}", share, Quantity("Share", above=0), digits="0%")
    widths, betas, targets = (sheet.ref(f"{column}{top}:{column}{row}") for column in "BCD")
    curves = [Series("beta", widths, betas, "both"), Series("target", widths, targets, "dashed")]
    chart = charts.scatter(sheet, "Beta against the width", axis("width (m)"), axis("beta"), curves)
    charts.place(sheet, chart)

    sheet.heading("Partial factors at the width needed")
    _table(sheet, f"DESIGN_FACTORS({_SIZED})", len(_VARIABLES), [None, 3, 2, 2, 2])
    sheet.note(
        "A factor divides a resistance and multiplies a load. It is below 1 where the "
        "characteristic value is already more cautious than the design point. These factors hold "
        "for this footing alone: CALIBRATE_FACTORS finds one set for many.",
        "source",
    )


def _table(
    sheet: Sheet, formula: str, rows: int, digits: list[Digits], remarks: bool = False
) -> int:
    """The header and first rows of a table function. Returns the row below its header."""
    top, letters = sheet.row, "ABCDEFGH"[: len(digits)]
    header = sheet.book.format("header")
    sheet.xlsx.write_array_formula(
        f"A{top}:{letters[-1]}{top + rows}", f"{{={formula}}}", header, ""
    )
    for row in range(top, top + rows + 1):
        for letter, decimals in zip(letters, digits, strict=True):
            remark = remarks and letter == letters[-1]
            style = "header" if row == top else "remark" if remark else "cell"
            align = (
                {"align": "left", "indent": int(remark)}
                if remark or letter == "A"
                else {"align": "right"}
            )
            if (row, letter) != (top, "A"):
                sheet.put(f"{letter}{row}", None, style, decimals, **align)
        sheet.xlsx.set_row(row - 1, 38 if remarks and row > top else 15)
    sheet.row = top + rows + 1
    return top + 1
