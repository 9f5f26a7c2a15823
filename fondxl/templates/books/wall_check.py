"""The checking sheet of one retaining wall."""

from typing import Any

from fondxl.functions.topics.walls import LABELS
from fondxl.templates.books import _section_chart as drawn
from fondxl.templates.books._checking import (
    notes,
    title_block,
    verdict,
    wall_report_labels,
    wall_report_row,
)
from fondxl.templates.books._section_chart import Trace
from fondxl.templates.inputs import Input, input_block
from fondxl.templates.registry import template
from fondxl.templates.sheet import Formula, Sheet
from fondxl.templates.workbook import Workbook
from fondxl.verification.check import FAIL, PASS
from fondxl.walls.codes import AMENDABLE, MODES, WALL_CODES

_SOURCE = (
    "Coulomb's thrust; global factors, or EN 1997-1:2004 with partial factors that are in part "
    "unconfirmed: see the manual's validation page. Change the tinted cells."
)
_EXAMPLE: dict[str, dict[str, Any]] = {
    "Wall": {
        "code": "global",
        "type": "cantilever",
        "height": 4.5,
        "B": 3.4,
        "top": 0.25,
        "batter": None,
        "stem": 0.4,
        "slab": 0.45,
        "toe": 0.8,
        "gamma_wall": 25,
    },
    "Ground behind": {
        "phi": 32,
        "c": 0,
        "gamma": 19,
        "gamma_sat": 20.5,
        "delta": 20,
        "backfill": 8,
        "surcharge": 10,
        "water_depth": 3.8,
        "tension": "no",
    },
    "Ground below and in front": {
        "D": 1,
        "phi_base": 32,
        "c_base": 5,
        **dict.fromkeys(
            ["gamma_base", "gamma_sat_base", "water_front", "base_friction", "adhesion"]
        ),
        "passive": "no",
        "delta_passive": None,
    },
    "Other factors: leave empty for the usual ones": dict.fromkeys(
        ["method", *(f"F_{mode}" for mode in MODES), *AMENDABLE]
    ),
}
_REMARKS = {
    "batter": "Angle of a gravity wall's back to the vertical, positive when soil rests on it",
    "method": "Of bearing capacity; if empty dtu, or ec7 under Eurocode 7",
}


@template()
def wall_check(book: Workbook) -> None:
    """Check a gravity or cantilever wall in sliding, overturning and bearing."""
    sheet = book.sheet("Check", "Retaining wall check", _SOURCE, (19, *[12] * 7))
    title_block(sheet, "Wall", "W1")
    _result(sheet)
    _details(book)
    drawn.section_chart(sheet, "The section, to scale", _traces(), squares_up=8)
    _codes(sheet)
    sheet.page_break()
    top = sheet.row + 2
    for title, block in _EXAMPLE.items():
        sheet.heading(title)
        rows = [
            Input(key, value, LABELS[key].kind, _REMARKS.get(key)) for key, value in block.items()
        ]
        input_block(sheet, rows)
    sheet.define("inputs", f"A{top}:B{sheet.row - 1}")


def _detail(label: str, mode: str) -> str:
    return f"INDEX(details,{wall_report_row(label)},{list(MODES).index(mode) + 2})"


def _width(mode: str, overrides: str = "") -> Formula:
    width = f'ROUNDUP(WALL_WIDTH(inputs,"{mode}"{overrides}),2)'
    return Formula(f'=IFERROR({width},"none")')


def _result(sheet: Sheet) -> None:
    sheet.heading("Result")
    labels = [
        "Mode",
        "F, or Rd/Ed",
        "Needed",
        "Verdict",
        "Least B (m)",
        "Combination",
        "e (m)",
        "Resultant",
    ]
    sheet.header(labels, "lrrcrrrr")
    top = sheet.row
    for mode in MODES:
        n = sheet.row
        needed, combination, e, position = (
            Formula(f"={_detail(label, mode)}")
            for label in ("needed", "combination", "e,", "resultant")
        )
        factor = Formula(f'=FS_WALL(inputs,"{mode}")')
        row = [factor, needed, verdict(f"B{n}", f"C{n}"), _width(mode), combination, e, position]
        _right_aligned(sheet, mode.capitalize(), row, [3, 2, None, 2, None, 2, None], "D")
        sheet.define(f"FS_{mode}", f"B{n}")
    verdicts = f"D{top}:D{sheet.row - 1}"
    overall = f'IF(COUNTIF({verdicts},"{PASS}")={len(MODES)},"{PASS}","{FAIL}")'
    overall = Formula(
        f'=IF(AND(ISNUMBER(FS_sliding),ISNUMBER(FS_overturning),ISNUMBER(FS_bearing)),{overall},"ERROR")'
    )
    n = _right_aligned(
        sheet, "All three", [None, None, overall, _width("all"), None, None, None], [2] * 7, "D"
    )
    sheet.define("verdict", f"D{n}")
    sheet.define("required_width", f"E{n}")
    sheet.colour_verdicts(f"D{top}:D{n}")
    remark = 'IF(ISNUMBER(required_width),"",FONDXL_WHY("WALL_WIDTH",inputs))'
    notes(sheet, f'=IF(verdict="ERROR",FONDXL_WHY("WALL_CHECK",inputs),{remark})')


def _right_aligned(
    sheet: Sheet, label: str, values: list[Any], digits: list[Any], judged: str
) -> int:
    n = sheet.line([label])
    for letter, value, decimals in zip("BCDEFGH", values, digits, strict=False):
        if letter == judged:
            sheet.put(f"{letter}{n}", value, "verdict")
        else:
            sheet.put(f"{letter}{n}", value, "cell", decimals, align="right", shrink=True)
    return n


def _codes(sheet: Sheet) -> None:
    sheet.heading("The same wall under each code")
    sheet.header(["Code", *(mode.capitalize() for mode in MODES), "Least B (m)", "", "", ""])
    for code in WALL_CODES.words:
        override = f',"code",$A{sheet.row}'
        factors = [Formula(f'=IFERROR(FS_WALL(inputs,"{m}"{override}),"error")') for m in MODES]
        _right_aligned(sheet, code, [*factors, _width("all", override)], [3, 3, 3, 2], "")


def _details(book: Workbook) -> None:
    source = (
        "Design values for a metre of wall, in the combination that governs each mode. H pushes "
        'toward the toe, V acts down, and moments are about the toe. "heavy" has the weights at '
        "their largest and the surcharge on the heel. Passive resistance counts only in sliding."
    )
    sheet = book.sheet("Details", "Details of the check", source, (42, 18, 18, 18))
    cells = f"A4:D{4 + len(wall_report_labels())}"
    sheet.array(cells, '=IFERROR(WALL_CHECK(inputs),"")', style="header")
    sheet.define("details", cells)
    for row, label in enumerate(["", *wall_report_labels()], 4):
        totals = label.split(" ")[0] in ("F", "H", "V", "verdict")
        style = "result" if totals else "cell" if label else "header"
        digits = 3 if label[:1] in ("F", "K", "e", "B") else 2
        for letter in "BCD":
            sheet.put(f"{letter}{row}", None, style, digits, align="right")
        if label:
            sheet.put(f"A{row}", None, style)


def _traces() -> list[Trace]:
    def corner(row: int, column: int) -> str:
        return f"INDEX(WALL_OUTLINE(inputs),{row},{column})"

    def on_face(level: str, foot: int, top: int) -> str:
        """The abscissa of a face of the stem, or of the slab below it."""
        slab, x = corner(foot, 2), corner(foot, 1)
        stem = f"{x}+({corner(top, 1)}-{x})*({level}-{slab})/(height-{slab})"
        return f"IF({level}<{slab},{'B' if foot == 4 else 0},{stem})"

    back, far, near = corner(5, 1), "B+0.7*height", "-0.6*height"
    behind = [(back, "height+0"), (far, f"height+({far}-{back})*TAN(RADIANS(backfill))")]
    level = 'height-IF(ISBLANK(water_depth),"dry",water_depth)'
    front = f"IF(ISBLANK(water_front),MIN({level},D+0),height-water_front)"
    V, H, e = (_detail(label, "bearing") for label in ("V (", "H (", "e,"))
    tip, lean = f"B/2-{e}", f"ATAN2({V},{H})"

    def toward(length: float, turn: float = 0.0) -> tuple[str, str]:
        return f"{tip}+{length}*height*SIN({lean}+{turn})", f"{length}*height*COS({lean}+{turn})"

    arrow = [toward(0.55), toward(0), toward(0.07, 0.35), toward(0), toward(0.07, -0.35)]
    return [
        Trace("Ground", behind, drawn.SOIL),
        Trace(
            "Ground in front",
            [(near, "D+0"), (on_face("D", 7, 6), "D+0")],
            drawn.SOIL,
            in_legend=False,
        ),
        Trace("Water", [(on_face(level, 4, 5), level), (far, level)], drawn.WATER, "dashed"),
        Trace(
            "Water in front",
            [(near, front), (on_face(front, 7, 6), front)],
            drawn.WATER,
            "dashed",
            in_legend=False,
        ),
        Trace("Wall", "WALL_OUTLINE(inputs)", drawn.INK, rows=9),
        Trace("Middle third", [("B/3", "0"), ("2*B/3", "0")], drawn.INK, "points"),
        Trace("Resultant, in bearing", arrow, drawn.SLIP),
    ]
