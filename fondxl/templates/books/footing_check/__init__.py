"""The checking sheet of one footing."""

from xlsxwriter.utility import xl_col_to_name

from fondxl.core.quantity import Quantity
from fondxl.functions.cells.footing import LABELS
from fondxl.templates.books._checking import title_block
from fondxl.templates.books.footing_check import annexes
from fondxl.templates.inputs import Input, input_block, input_cell
from fondxl.templates.registry import template
from fondxl.templates.sheet import Formula, Sheet
from fondxl.templates.workbook import Workbook
from fondxl.verification.case import Action
from fondxl.verification.check import FAIL, MODES, PASS, UNCHECKED
from fondxl.verification.formats import FORMATS

_SOURCES = (
    "EN 1997-1:2004, NF P94-261, Fascicule 62-V, DTU 13.12 and Belgian practice. Some coefficients "
    "are second-hand: see the manual's validation page. Change the tinted cells."
)
_ARGUMENTS = "inputs,readings"

# Each label's value in the example, and its remark where the label's own help will not do.
_CODE = {
    "code": ("nf p94-261", None),
    "model": ("cpt", "cphi takes phi and c; the other two take the sheet Sounding"),
    "method": (None, "The code's own if empty; Eurocode 7 with soundings needs one"),
}
_FOOTING = {
    "B": (2.2, None),
    "L": (2.2, "Length; or strip (all per metre), or circle"),
    "D": (1.2, None),
    "footing_weight": (None, "With backfill; if empty, that of the soil they replace"),
    "base_friction": (None, "Against sliding; phi if empty"),
}
_GROUND = {
    "gamma": (18, None),
    "gamma_sat": (20, None),
    "water_depth": (3, None),
    "phi": (32, "Friction angle; 0 for undrained clay"),
    "c": (0, None),
    "soil": ("sand B", "With soundings: a class, or a number to impose kp or kc"),
    "behaviour": (None, "Under a leaning load; from the class if empty"),
    "h": (None, None),
    "slope": (None, "Of ground falling away; NF P94-261 with soundings only"),
    "distance": (None, None),
}
_ACTIONS = {
    "perm": ("Permanent", Action(V=900, HB=30, MB=45)),
    "var": ("Variable 1", Action(V=350)),
    "var2": ("Variable 2", Action(HB=60, MB=110)),
    "var3": ("Variable 3", Action()),
    "acc": ("Accidental", Action()),
}
_SETTLEMENT = [
    Input("settlement_limit", 25, Quantity("Settlement is not checked if empty", "mm", above=0)),
    Input(
        "EM",
        16000,
        Quantity("Ménard modulus; if empty, the log on the sheet Sounding", "kPa", above=0),
    ),
    Input("alpha", 0.33, Quantity("Ménard's rheological coefficient", above=0, at_most=1)),
]


@template()
def footing_check(book: Workbook) -> None:
    """Check a footing from c and phi, a pressuremeter or a CPT, under six codes."""
    sheet = book.sheet("Check", "Footing check", _SOURCES, (16, 12, 11, 10, 10, 11, 13, 34))
    title_block(sheet, "Footing", "F1")
    _checks(sheet)
    cells = _inputs(sheet)
    sheet.page_break()
    _codes(sheet)
    annexes.chart(sheet)
    annexes.sounding(book)
    annexes.details(book, _ARGUMENTS)
    annexes.factors(book, cells)
    annexes.chart_data(book)


def _checks(sheet: Sheet) -> None:
    sheet.heading("Result")
    n = sheet.header(["Check", "Utilisation", "Verdict"], "lrc")
    sheet.put(f"D{n}:H{n}", "Governed by", "header", indent=1)
    top = sheet.row
    for row, mode in enumerate(MODES, 5):
        _check(sheet, mode, f"={annexes.detail(row, 2)}", f'=IFERROR({annexes.detail(row, 4)},"")')
    sheet.define("governing", f"D{top}")
    _check(
        sheet,
        "settlement",
        '=IF(ISBLANK(settlement_limit),"not asked",settlement/MAX(0,settlement_limit+0))',
        '=IF(ISBLANK(settlement_limit),"no limit is set",'
        'IF(IFERROR(settlement_limit+0,0)>0,"quasi-permanent load","the limit must be above 0"))',
    )
    verdicts = f"C{top}:C{sheet.row - 1}"
    overall = f'"{PASS}"'
    for word in (UNCHECKED, FAIL, "ERROR"):
        overall = f'IF(COUNTIF({verdicts},"{word}")>0,"{word}",{overall})'
    n = sheet.line(
        ["Overall", None, Formula(f'=IF(ISNUMBER(bearing_ratio),{overall},"ERROR")'), *[None] * 5],
        styles=["result", "cell", "verdict", *["cell"] * 5],
    )
    sheet.define("verdict", f"C{n}")
    sheet.colour_verdicts(f"C{top}:C{n}", PASS, "not asked")

    _figure(
        sheet,
        "Rd/Vd",
        "bearing_ratio",
        f"={annexes.detail(1, 2)}",
        3,
        "",
        "At least 1 to pass in bearing",
    )
    _figure(
        sheet,
        "Required width",
        "required_width",
        f'=IFERROR(FOOTING_WIDTH({_ARGUMENTS}),"none")',
        2,
        "m",
        Formula(
            '=IF(ISNUMBER(required_width),"Settlement apart; same L/B and footing_weight",'
            f'IF(ISNUMBER(bearing_ratio),FONDXL_WHY("FOOTING_WIDTH",{_ARGUMENTS}),""))'
        ),
        lines=2,
    )
    _settlement(sheet)
    notes = '&" "&'.join(annexes.detail(row, 2) for row in range(9, 13))
    why = f'=IF(ISNUMBER(bearing_ratio),TRIM({notes}),FONDXL_WHY("RD_VD",{_ARGUMENTS}))'
    n = sheet.line(["Notes"])
    sheet.put(f"B{n}:H{n}", Formula(why), "remark")
    sheet.xlsx.set_row(n - 1, 50)


def _check(sheet: Sheet, mode: str, utilisation: str, governing: str) -> None:
    n = sheet.row
    otherwise = f'IF(ISERROR(B{n}),"ERROR",IF(B{n}="unbounded","{FAIL}",B{n}))'
    verdict = f'=IF(ISNUMBER(B{n}),IF(B{n}<=1,"{PASS}","{FAIL}"),{otherwise})'
    sheet.line([mode.capitalize()])
    sheet.put(f"B{n}", Formula(utilisation), "cell", "0.0%", align="right")
    sheet.put(f"C{n}", Formula(verdict), "verdict")
    sheet.put(f"D{n}:H{n}", Formula(governing), "remark")
    sheet.define(f"utilisation_{mode}", f"B{n}")


def _figure(
    sheet: Sheet,
    caption: str,
    name: str,
    formula: str,
    digits: int,
    unit: str,
    remark: str,
    lines: int = 1,
) -> None:
    n = sheet.line([caption])
    sheet.put(f"B{n}", Formula(formula), "result", digits, align="right")
    sheet.put(f"C{n}", unit, "remark")
    sheet.put(f"D{n}:H{n}", remark, "remark")
    sheet.xlsx.set_row(n - 1, 2 + 13 * lines)
    sheet.define(name, f"B{n}")


def _settlement(sheet: Sheet) -> None:
    def menard(opening: str) -> str:
        rest = f'alpha,B,L_,D,IF({annexes.detail(3, 2)}="french","f62","nf p94-261")'
        log, uniform = (f"{opening}MAX(0,net_pressure),{EM},{rest})" for EM in ("moduli", "EM"))
        return f"IF(ISBLANK(EM),{log},{uniform})"

    remark = "Quasi-permanent, less the overburden"
    _figure(sheet, "Net pressure", "net_pressure", f"={annexes.detail(13, 2)}", 0, "kPa", remark)
    why = menard('FONDXL_WHY("SETTLEMENT_MENARD",')
    _figure(
        sheet,
        "Settlement",
        "settlement",
        f'=IF(ISBLANK(settlement_limit),"not asked",{menard("SETTLEMENT_MENARD(")})',
        1,
        "mm",
        Formula(f'=IF(ISERROR(settlement),{why},"By Ménard\'s method")'),
        lines=2,
    )


def _inputs(sheet: Sheet) -> dict[str, str]:
    """Draw the inputs, and return the cell of each label of the case."""
    cells: dict[str, str] = {}
    for title, block in (("Code", _CODE), ("Footing", _FOOTING), ("Ground", _GROUND)):
        sheet.heading(title)
        cells |= {label: sheet.ref(f"B{row}") for row, label in enumerate(block, sheet.row)}
        rows = [
            Input(label, value, LABELS[label].kind, say) for label, (value, say) in block.items()
        ]
        input_block(sheet, rows)

    sheet.heading("Characteristic actions, about the centre of the base")
    units = [LABELS[f"{symbol}_perm"].kind.unit for symbol in Action._fields]
    sheet.header(["Action", *map("{} ({})".format, Action._fields, units)])
    top = sheet.row
    for suffix, (caption, action) in _ACTIONS.items():
        n = sheet.line([caption])
        for column, (symbol, value) in enumerate(action._asdict().items(), 1):
            label, cell = f"{symbol}_{suffix}", f"{xl_col_to_name(column)}{n}"
            input_cell(sheet, cell, value or None, LABELS[label].kind, label)
            cells[label] = sheet.ref(cell)
    remark = (
        "V is downward, without the footing's weight. MB moves the load along B, and includes "
        "HB times its height above the base."
    )
    sheet.put(f"G{top}:H{sheet.row - 1}", remark, "remark")

    sheet.heading("Settlement")
    input_block(sheet, _SETTLEMENT)
    return cells


def _codes(sheet: Sheet) -> None:
    sheet.heading("The codes side by side")
    top, bottom = sheet.row, sheet.row + len(FORMATS)
    formula = f"{{=FOOTING_CODES({_ARGUMENTS})}}"
    sheet.xlsx.write_array_formula(f"A{top}:H{bottom}", formula, sheet.book.format("header"), "")
    for column, side in zip("BCDEFGH", ("left", *["right"] * 4, "center", "left"), strict=True):
        sheet.put(f"{column}{top}", None, "header", align=side, indent=int(column == "H"))
    sheet.row += 1
    for _ in FORMATS:
        n = sheet.line([None] * 8, styles=[*["cell"] * 6, "verdict", "remark"])
        for column, digits in zip("CDEF", ("0.000", "0%", "0%", "0%"), strict=True):
            sheet.put(f"{column}{n}", None, "cell", digits, align="right")
        sheet.xlsx.set_row(n - 1, 37)
    sheet.colour_verdicts(f"G{top + 1}:G{bottom}", PASS, "not applicable")
    sheet.note(
        "Bearing, sliding and eccentricity are utilisations. Other codes keep their own factors.",
        "source",
    )
