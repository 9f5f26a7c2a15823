"""The checking sheet of one slope."""

from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

from xlsxwriter.utility import xl_col_to_name

from fondxl.core.quantity import Quantity
from fondxl.functions.cells.kinds import Field
from fondxl.functions.cells.section import BOUNDARY, POINT, SOIL, SURCHARGE
from fondxl.functions.topics.slopes import ARC_POINTS, LINE_POINTS
from fondxl.ground.soil import GAMMA_WATER
from fondxl.slopes.analysis import SLICES
from fondxl.slopes.lines import COORDINATE
from fondxl.slopes.methods import SlopeMethod
from fondxl.slopes.section import WaterWeight
from fondxl.templates.books import _section_chart as drawn
from fondxl.templates.books._checking import notes, title_block, verdict
from fondxl.templates.books._section_chart import Trace
from fondxl.templates.inputs import Input, input_block, input_cell
from fondxl.templates.registry import template
from fondxl.templates.sheet import Formula, Sheet
from fondxl.templates.workbook import Workbook

_SOURCE = "Circular slips, after Fellenius (1936) and Bishop (1955). Change the tinted cells."
_FELLENIUS = '"fellenius"'
_LAYERS, _POINTS, _LOADS = 5, 12, 3
_SOILS = [
    ("sandy fill", 19, 5, 33, 6, None, None),
    ("silty clay", 19, 18, 25, None, None, 20),
    ("stiff clay", 20, 30, 24, -8, None, 21),
]
_GROUND = [(-12, 0), (0, 0), (10, 5), (13, 5), (23, 10), (42, 10)]
_WATER = [(-12, -1), (0, -1), (20, 3), (42, 4)]
_BOUNDARIES = [(2, -12, -4.5), (2, 42, -1)]


def _arguments(circle: str = "circle_found", method: str = "method") -> str:
    return f"ground,soils,{method},{circle},water,boundaries,gamma_w,surcharges"


@template()
def slope_check(book: Workbook) -> None:
    """Check a slope on its critical circle, by Bishop's method or Fellenius's."""
    sheet = book.sheet("Check", "Slope check", _SOURCE, (19, *[12] * 7))
    title_block(sheet, "Slope", "S1")
    _result(sheet)
    _slices(book)
    drawn.section_chart(sheet, "The section, to scale", _traces(), squares_up=7)
    _options(sheet)
    sheet.page_break()
    _tables(sheet)


def _result(sheet: Sheet) -> None:
    sheet.heading("Result")
    sheet.header(
        [
            "Check",
            "F",
            "Needed",
            "Verdict",
            "Centre x (m)",
            "Centre y (m)",
            "Radius (m)",
            "Fellenius F",
        ],
        "lrrcrrrr",
    )
    n = sheet.line(
        [
            Formula('=IF(COUNTA(slip_circle)=0,"Critical circle","Given circle")'),
            Formula(f"=FS_SLOPE({_arguments('slip_circle')})"),
            Formula("=F_needed"),
            verdict("safety_factor", "F_needed"),
        ],
        [None, 3, 2, None],
        ["cell", "result", "cell", "verdict"],
    )
    sheet.array(f"E{n}:G{n}", f"=SLOPE_CIRCLE({_arguments('slip_circle')})", 2)
    sheet.put(f"H{n}", Formula(f"=FS_SLOPE({_arguments('slip_circle', _FELLENIUS)})"), digits=3)
    for name, cells in {"safety_factor": "B", "verdict": "D", "F_fellenius": "H"}.items():
        sheet.define(name, f"{cells}{n}")
    sheet.define("circle_found", f"E{n}:G{n}")
    sheet.colour_verdicts(f"D{n}")
    arc, x = f"SLOPE_ARC({_arguments()})", "ground_x"
    room = f"MIN(INDEX({arc},1,1)-MIN({x}),MAX({x})-INDEX({arc},{ARC_POINTS},1))"
    cramped = "The slip reaches an end of the ground line: extend the ground and look again."
    why = f'FONDXL_WHY("FS_SLOPE",{_arguments("slip_circle")})'
    unset = 'IF(verdict="ERROR","F_needed must be a number, at least 1. ","")'
    notes(sheet, f'=IF(ISNUMBER(safety_factor),{unset}&IF({room}<0.001,"{cramped}",""),{why})')


def _traces() -> list[Trace]:
    def line(
        name: str, which: object, colour: str, look: str = "line", listed: bool = True
    ) -> Trace:
        points = f"SLOPE_LINE({which},ground,soils,water,boundaries,gamma_w)"
        return Trace(name, points, colour, look, LINE_POINTS, listed)

    def load(row: int) -> Trace:
        """A bracket over its extent, above the highest ground."""
        cells = [f"INDEX(surcharges,{row},{column})" for column in (1, 2)]
        x1, x2 = (
            f"IF(ISNUMBER({x}),MAX(MIN({x},MAX(ground_x)),MIN(ground_x)),NA())" for x in cells
        )
        foot, top = "MAX(ground_y)", "MAX(ground_y)+(MAX(ground_x)-MIN(ground_x))/40"
        corners = [(x1, foot), (x1, top), (x2, top), (x2, foot)]
        return Trace("Extent of a surcharge", corners, drawn.INK, "dashed", in_legend=row == 2)

    return [
        *(line("Bottom of a layer", n, drawn.SOIL, "line", n == 1) for n in range(1, _LAYERS + 1)),
        line("Ground", '"ground"', drawn.INK),
        line("Water", '"water"', drawn.WATER, "dashed"),
        Trace("Slip", f"SLOPE_ARC({_arguments()})", drawn.SLIP, rows=ARC_POINTS),
        *map(load, range(2, _LOADS + 2)),
    ]


def _options(sheet: Sheet) -> None:
    sheet.heading("Method")
    input_block(
        sheet,
        [
            Input("method", "bishop", SlopeMethod),
            Input("F_needed", 1.5, Quantity("Factor of safety needed", at_least=1)),
            Input("gamma_w", GAMMA_WATER, WaterWeight, "Unit weight of water"),
        ],
    )
    sheet.heading("Slip circle")
    circle = [
        Input(
            "centre_x", None, COORDINATE, "Leave all three empty to search for the critical circle"
        ),
        Input("centre_y", None, COORDINATE, ""),
        Input("radius", None, Quantity("", "m", above=0)),
    ]
    input_block(sheet, circle)
    sheet.define("slip_circle", f"B{sheet.row - 3}:B{sheet.row - 1}")


def _tables(sheet: Sheet) -> None:
    sheet.heading("Soils, from the top")
    sheet.note(
        "bottom is a level, not a depth, and the last one is the firm base. "
        "ru is the pore pressure over the weight of soil above; gamma_sat holds below the water.",
        "source",
    )
    _table(sheet, "soils", 0, {"name": SOIL["name"]} | SOIL, _SOILS, _LAYERS)
    sheet.xlsx.set_row(sheet.row - 1, 28)
    sheet.row += _LAYERS + 1

    sheet.heading("Lines")
    sheet.note(
        "List points from one end to the other. Leave water empty for a dry slope. "
        "A boundary replaces the level bottom of its layer, counted from 1 at the top.",
        "source",
    )
    sheet.line([None, "Ground", None, "Water", None, "Boundaries"], styles="tally")
    for name, letter in (("ground_x", "B"), ("ground_y", "C")):
        sheet.define(name, f"{letter}{sheet.row + 1}:{letter}{sheet.row + _POINTS}")
    _table(sheet, "ground", 1, POINT, _GROUND, _POINTS)
    _table(sheet, "water", 3, POINT, _WATER, _POINTS)
    _table(sheet, "boundaries", 5, BOUNDARY, _BOUNDARIES, _POINTS)
    sheet.row += _POINTS + 1

    sheet.heading("Surcharges")
    _table(sheet, "surcharges", 1, SURCHARGE, [], _LOADS)
    sheet.row += _LOADS + 1


def _table(
    sheet: Sheet,
    name: str,
    left: int,
    columns: Mapping[str, Field],
    rows: Sequence[Sequence[Any]],
    count: int,
) -> None:
    """A header on the next row, then `count` rows of inputs. The name covers both."""
    top = sheet.row
    for index, (key, field) in enumerate(columns.items()):
        letter, unit = xl_col_to_name(left + index), field.kind.unit
        edge: dict[str, Any] = {"left": 5, "left_color": "white"} if index == 0 else {}
        heading = f"{key} ({unit})" if unit else key
        sheet.put(f"{letter}{top}", heading, "header", align="right", **edge)
        for n in range(count):
            value = rows[n][index] if n < len(rows) else None
            input_cell(sheet, f"{letter}{top + 1 + n}", value, field.kind)
    sheet.define(name, f"{xl_col_to_name(left)}{top}:{letter}{top + count}")


def _slices(book: Workbook) -> None:
    source = (
        "F is the total resisting over the total driving force. x and y are the middle of a "
        "base. Water that stands on the ground is left out of W and u; its moment is in the total."
    )
    sheet = book.sheet("Slices", "Slices", source, (6, *[8.3] * 13))
    last = 5 + SLICES
    digits = [0, 2, 2, 0, 3, 1, 3, 1, 1, 1, 1, 3, 1, 1]
    sheet.array(f"A4:N{last}", f'=IFERROR(SLOPE_SLICES({_arguments()}),"")', style="header")
    for row, (column, decimals) in product(range(4, last + 1), enumerate(digits)):
        if (row, column) != (4, 0):
            style = {4: "header", 5: "result"}.get(row, "cell")
            sheet.put(f"{xl_col_to_name(column)}{row}", None, style, decimals, align="right")
    sheet.xlsx.set_row(3, 28)
    for row in range(4, last):
        sheet.xlsx.set_row(row, 12.5)
    short = f'IF(SUM(E6:E{last})<E5-0.000001,"Only the first {SLICES} slices are shown.","")'
    sheet.put("A3", Formula(f'=IF(ISNUMBER(E5),{short},"")'), "tally")
