"""What stands behind the checking sheet: the sounding, its chart, the details and the factors."""

from dataclasses import fields

from xlsxwriter.utility import xl_col_to_name

from fondxl.core.quantity import Quantity
from fondxl.functions.cells.footing import LABELS
from fondxl.templates import charts
from fondxl.templates.inputs import Input, input_block, validate
from fondxl.templates.sheet import Formula, Sheet
from fondxl.templates.styles import NAVY, SERIES_COLOURS
from fondxl.templates.workbook import Workbook
from fondxl.verification.case import Factors
from fondxl.verification.report import HEIGHT, SECTIONS, SUMMARY_ROWS

READINGS, SOUNDINGS, MODULI = 10_000, 4, 40
_LOAD_CASES, _POINTS = 10, 300
_DETAILS_TOP, _POINTS_TOP = 4, 11
_LAST_ROW = "'Chart data'!$H$4"

_EXAMPLE = (
    *(1800, 2600, 4100, 6300, 7900, 8800, 9600, 9100, 10400, 11200, 9800, 8300, 6900),
    *(7600, 9900, 11800, 12600, 16900, 13100, 12200, 12900, 13800, 13300, 14600, 15200),
)
"""A made-up cone resistance in kPa, every 0.4 m."""


def detail(row: int, column: int) -> str:
    """A cell of FOOTING_CHECK's table, counted from 1."""
    return f"Details!${xl_col_to_name(column - 1)}${_DETAILS_TOP + row - 1}"


def sounding(book: Workbook) -> None:
    sheet = book.sheet(
        "Sounding",
        "Sounding",
        f"Depth, then up to {SOUNDINGS} soundings of qc or of net pl*, in the units that the "
        "header states; or top, bottom and a value. Paste over the example, header included, or "
        "use fondxl import. Only the first page prints.",
        (12, 14, 14, 14, 14, 3, 11, 12),
    )
    n = sheet.line(["Source"])
    sheet.put(f"B{n}:E{n}", "Made up for the example", "input", align="left")
    sheet.define("sounding_source", f"B{n}")
    sheet.row += 1
    top = sheet.header(["depth (m)", "qc (kPa)", *[""] * (SOUNDINGS - 1)], "r" * (SOUNDINGS + 1))
    last = xl_col_to_name(SOUNDINGS)
    sheet.define("sounding", f"A{top}:{last}{top + READINGS}")
    # The functions read down to the last filled row only, which keeps a recalculation quick.
    book.xlsx.define_name(
        "readings", f"={sheet.ref(f'A{top}')}:INDEX(sounding,{_LAST_ROW},{SOUNDINGS + 1})"
    )
    sheet.define("moduli", f"G{top}:H{top + MODULI}")
    for column, label in (("G", "depth (m)"), ("H", "EM (kPa)")):
        sheet.put(f"{column}{top}", label, "header", align="right")
        for row in range(top + 1, top + MODULI + 1):
            sheet.put(f"{column}{row}", None, "input")
    validate(sheet, f"G{top + 1}:H{top + MODULI}", Quantity("Reading", at_least=0))

    # Tinting whole columns keeps 50,000 empty cells out of the file.
    for index in range(SOUNDINGS + 1):
        sheet.xlsx.set_column(index, index, sheet.widths[index], book.format("input"))
    for row in (0, 2, top - 2):
        sheet.xlsx.set_row(row, 26 if row == 0 else None, book.format("plain"))
    for index, qc in enumerate(_EXAMPLE, 1):
        sheet.line([round(0.4 * index, 1), qc], styles="input")
    sheet.xlsx.freeze_panes(top, 0)
    sheet.xlsx.print_area(f"A1:H{top + MODULI + 5}")


def details(book: Workbook, arguments: str) -> None:
    source = "Every number behind the sheet Check, a column for each load case."
    sheet = book.sheet("Details", "Details of the check", source, (28, *[11] * _LOAD_CASES))
    first, last = _DETAILS_TOP + SUMMARY_ROWS, _DETAILS_TOP + HEIGHT - 1
    sheet.array(
        f"A{_DETAILS_TOP}:{sheet.last_column}{last}",
        f"=FOOTING_CHECK({arguments},,,,,{_LOAD_CASES})",
    )
    for row in range(_DETAILS_TOP, last + 1):
        # The summary is shown on the sheet Check, where its sentences have room.
        sheet.xlsx.set_row(row - 1, 13.5, None, {"hidden": row < first})
        for column in range(1, _LOAD_CASES + 1):
            digits = 0 if row == first else "[>=100]0.0;[<=-100]-0.0;0.000"
            sheet.put(f"{xl_col_to_name(column)}{row}", None, "plain", digits, align="right")
        if row > _DETAILS_TOP:
            sheet.put(f"A{row}", None, "plain")
    titles = ",".join(f'EXACT($A{first},"{title}")' for title in SECTIONS)
    for test, look in (
        (f"=OR({titles})", {"bold": True, "font_color": "white", "bg_color": NAVY}),
        (f'=$A{first}="Rd/Vd"', {"bold": True, "bg_color": "#E8EDF4"}),
    ):
        rule = {"type": "formula", "criteria": test, "format": book.xlsx.add_format(look)}
        sheet.xlsx.conditional_format(f"A{first}:{sheet.last_column}{last}", rule)
    sheet.xlsx.freeze_panes(first + 3, 1)


def factors(book: Workbook, cells: dict[str, str]) -> None:
    """The factors that a user may replace, then the other inputs: together, the range `inputs`."""
    source = "A value here replaces the code's own, as a national annex may ask."
    sheet = book.sheet("Factors", "Partial factors", source, (17, 12, 8, 62))
    top = sheet.row
    input_block(sheet, [Input(f.name, None, LABELS[f.name].kind) for f in fields(Factors)])
    sheet.xlsx.print_area(f"A1:D{sheet.row - 1}")
    sheet.heading("Copied from the sheet Check, so that the functions read one range")
    for label, cell in cells.items():
        sheet.line([label, Formula(f'=IF(ISBLANK({cell}),"",{cell})')])
    sheet.define("inputs", f"A{top}:B{sheet.row - 1}")


def chart_data(book: Workbook) -> None:
    source = "What the chart draws, from the sheet Sounding. There is nothing to change here."
    sheet = book.sheet("Chart data", "Chart data", source, [11] * (2 * SOUNDINGS))
    bottom = _POINTS_TOP + _POINTS
    values = ",".join(
        f"{xl_col_to_name(column)}{_POINTS_TOP}:{xl_col_to_name(column)}{bottom}"
        for column in range(1, 2 * SOUNDINGS, 2)
    )
    sheet.header(["zone (m)", "across"], "rr")
    sheet.put("F4:G4", "Rows of the sounding")
    filled = 'SUMPRODUCT(MAX((sounding<>"")*ROW(sounding)))-MIN(ROW(sounding))+1'
    sheet.put("H4", Formula(f"=MAX(1,{filled})"))
    upper, lower = (Formula(f"=IFERROR({detail(8, column)}+0,0)") for column in (2, 3))
    reach = Formula(f"=MAX({values},1)")
    for corner in ((upper, 0), (upper, reach), (lower, reach), (lower, 0), (upper, 0)):
        sheet.line(corner, [2, 0])
    for index in range(SOUNDINGS):
        left, right = xl_col_to_name(2 * index), xl_col_to_name(2 * index + 1)
        points = f"=IFERROR(SOUNDING_POINTS(readings,model,{index + 1},{_POINTS}),0)"
        sheet.array(f"{left}{_POINTS_TOP}:{right}{bottom}", points, [2, 0])
    sheet.xlsx.hide()


def chart(sheet: Sheet) -> None:
    def column(index: int, first: int = _POINTS_TOP + 1, last: int = _POINTS_TOP + _POINTS) -> str:
        letter = xl_col_to_name(index)
        return f"'Chart data'!${letter}${first}:${letter}${last}"

    zone = charts.Series("Zone of influence", column(1, 5, 9), column(0, 5, 9), "dashed", "#555555")
    curves = [
        charts.Series(f"Sounding {n + 1}", column(2 * n + 1), column(2 * n), colour=colour)
        for n, colour in enumerate(SERIES_COLOURS[:SOUNDINGS])
    ]
    sheet.heading("Sounding and zone of influence")
    n = sheet.line(["Source"])
    sheet.put(f"B{n}:H{n}", Formula('=IF(model="cphi","No sounding is used",sounding_source&"")'))
    n = sheet.line(["Zone of influence"])
    for letter, index in (("B", 2), ("C", 3)):
        sheet.put(f"{letter}{n}", Formula(f'=IFERROR({detail(8, index)},"")'), digits='0.00" m"')
    sheet.put(f"D{n}:H{n}", "Top and bottom, over all load cases", "remark")
    x = charts.axis("qc or pl* (kPa)", min=0)
    y = charts.axis("Depth (m)", min=0, reverse=True)
    charts.place(sheet, charts.scatter(sheet, "Sounding", x, y, [zone, *curves]), height=560)
