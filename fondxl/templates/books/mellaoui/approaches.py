"""The comparison that the thesis set out to make: three structures, sized in three ways."""

from collections.abc import Callable
from typing import NamedTuple

from fondxl.core.quantity import Quantity
from fondxl.templates import charts
from fondxl.templates.books.mellaoui.variables import variables
from fondxl.templates.inputs import Input, input_block
from fondxl.templates.sheet import Formula, Sheet
from fondxl.templates.workbook import Workbook
from fondxl.verification.codes import A1, M2, R2

_SOURCE = (
    "Not in the thesis, which had time only for a wall in sliding. Each structure is sized by a "
    "global factor, by Eurocode 7 and for a target β; FORM then gives the β of each size."
)
_VARIABLES = {
    "phi": ("lognormal", 30, 2.25, "Friction angle (degrees)"),
    "c": ("lognormal", 10, 2.5, "Cohesion (kPa)"),
    "gamma": ("normal", 20, 1, "Unit weight (kN/m3)"),
    "permanent": ("normal", 400, 40, "Permanent load on the footing (kN/m)"),
    "live": ("gumbel", 100, 25, "Variable load on the footing (kN/m)"),
    "D": ("constant", 1, None, "Depth of the strip footing (m)"),
    "q": ("normal", 10, 1, "Surcharge behind the wall (kPa)"),
    "h_wall": ("constant", 5, None, "Height of the rectangular wall (m)"),
    "delta": ("constant", 20, None, "Friction on the wall's back (degrees)"),
    "h_slope": ("constant", 12, None, "Height of the slope (m)"),
}
_CAUTIOUS = ("phi", "c")
_APPROACHES = {
    "Global factor": None,
    "Partial factors, DA1": "ec7-da1",
    "Partial factors, DA2": "ec7-da2",
    "Partial factors, DA3": "ec7-da3",
}
_FOOTING = {
    "method": "dtu",
    "B": 1,
    "L": 0,
    "D": "D",
    "phi": "phi",
    "c": "c",
    "gamma": "gamma",
    "V_perm": "permanent",
    "V_var": "live",
}
_WALL = {
    "method": "dtu",
    "height": "h_wall",
    "phi": "phi",
    "c": "c",
    "gamma": "gamma",
    "delta": "delta",
    "surcharge": "q",
}
_SLOPE_FACTORS = {
    None: 1.5,
    "ec7-da1": M2.c,
    "ec7-da2": f"{A1.unfavourable}*{R2.sliding}",
    "ec7-da3": M2.c,
}


class _Structure(NamedTuple):
    name: str
    size: str
    limit_state: str
    sizing: Callable[[str | None], str]


def _wall(mode: str) -> str:
    return f'FS_WALL_SIMPLE("{mode}",h_wall,size,phi,c,gamma,q,delta)'


def _wall_width(mode: str) -> Callable[[str | None], str]:
    return lambda code: f'WALL_WIDTH(wall_case,"{mode}","code","{code or "global"}")'


_STRUCTURES = [
    _Structure(
        "Footing",
        "B (m)",
        '(QLIM_CPHI(phi,c,gamma,size,0,D,"dtu")-gamma*D)*size - permanent - live',
        lambda code: f'FOOTING_WIDTH(footing_case,,"code","{code or "belgian"}")',
    ),
    _Structure("Wall, sliding", "B (m)", f"{_wall('sliding')} - 1", _wall_width("sliding")),
    _Structure(
        "Wall, all modes",
        "B (m)",
        f"MIN({_wall('sliding')}, {_wall('overturning')}, {_wall('bearing')}) - 1",
        _wall_width("all"),
    ),
    _Structure(
        "Slope",
        "Angle (°)",
        "FS_SLOPE_SIMPLE(h_slope,size,gamma,c,phi) - 1",
        lambda code: f"SLOPE_ANGLE(h_slope_k,{_SLOPE_FACTORS[code]},gamma_k,c_k,phi_k)",
    ),
]
_READING = (
    "One factor does not give one reliability: compare the β along a row. The global factors are "
    "3 on a footing's net pressure; 1.5, 1.5 and 2 on a wall; 1.5 on a slope. On a dry, unloaded "
    "slope DA1 and DA3 come to F = 1.25, and DA2 to F = 1.35·1.1. DTU 13.12 gives every bearing "
    "capacity, so that only the safety format differs. Eurocode 7 leaves out the adhesion under "
    "the wall. β covers only the variables below: no model error, and one value of each for the "
    "whole soil."
)


def draw(book: Workbook) -> None:
    sheet = book.sheet("Three approaches", "Three approaches compared", _SOURCE, (22, *[11] * 8))
    _results(sheet)
    sheet.page_break()
    _inputs(sheet)
    for title, name, case in (("footing", "footing_case", _FOOTING), ("wall", "wall_case", _WALL)):
        sheet.heading(f"The {title}, as the codes see it")
        top = sheet.row
        for label, value in case.items():
            shown = Formula(f"={value}_k") if value in _VARIABLES else value
            n = sheet.line([label])
            sheet.put(f"B{n}", shown, digits="0.0#", align="right")
        sheet.define(name, f"A{top}:B{n}")


def _results(sheet: Sheet) -> None:
    sheet.heading("The size that each approach gives, and the β that it achieves")
    pairs = list(zip("BDFH", "CEGI", _STRUCTURES, strict=True))
    n = sheet.header([""] * 9)
    for size, beta, structure in pairs:
        sheet.put(f"{size}{n}:{beta}{n}", structure.name, "header", align="center")
    sheet.header(["Approach", *(text for each in _STRUCTURES for text in (each.size, "β"))])
    top = sheet.row
    for label in (*_APPROACHES, "Probability"):
        n = sheet.line([label])
        for number, (size, beta, structure) in enumerate(pairs, 1):
            problem, G = 'problem,"size"', f"limit_state_{number}"
            if label in _APPROACHES:
                sizing = structure.sizing(_APPROACHES[label])
            else:
                sizing = f"DESIGN_CONSTANT({problem},beta_wanted,{G})"
            sheet.put(f"{size}{n}", Formula(f"={sizing}"), digits=2)
            sheet.put(f"{beta}{n}", Formula(f"=BETA_AT({problem},{size}{n},{G})"), "result", 2)
    sheet.define("sizes_and_betas", f"B{top}:I{n}")
    sheet.row += 1
    sheet.note(_READING)
    series = [
        charts.Series(each.name, sheet.ref(f"A{top}:A{n}"), sheet.ref(f"{beta}{top}:{beta}{n}"))
        for _, beta, each in pairs
    ]
    axes = charts.axis("Approach"), charts.axis("Reliability index β")
    charts.place(sheet, charts.columns(sheet, "The reliability achieved", *axes, series))

    sheet.heading("Limit states")
    for number, structure in enumerate(_STRUCTURES, 1):
        n = sheet.line([structure.name])
        sheet.put(f"B{n}:I{n}", structure.limit_state, "input", text_wrap=True)
        sheet.xlsx.set_row(n - 1, 15 * max(1, structure.limit_state.count("FS_")))
        sheet.define(f"limit_state_{number}", f"B{n}")


def _inputs(sheet: Sheet) -> None:
    sheet.heading("Targets")
    margin = (
        "The codes take phi and c this many deviations below their means, and the rest at theirs"
    )
    input_block(
        sheet,
        [
            Input("beta_wanted", 3.8, Quantity("EN 1990, class RC2, 50 years", above=0, at_most=8)),
            Input("caution", 0.5, Quantity(margin, at_least=0, at_most=3)),
        ],
    )
    sheet.heading("Variables")
    top = variables(sheet, "variables", [(name, *row[:3]) for name, row in _VARIABLES.items()])
    sheet.put(f"E{top - 1}", "for the codes", "header", align="right", shrink=True, text_wrap=False)
    for n, (name, (*_, remark)) in enumerate(_VARIABLES.items(), top):
        sheet.put(f"E{n}", Formula(f"=C{n}" + f"-caution*D{n}" * (name in _CAUTIOUS)), digits=2)
        sheet.put(f"F{n}:I{n}", remark, "remark")
        sheet.define(f"{name}_k", f"E{n}")
    n = sheet.line(["size", "constant", 10, None], align="right")
    sheet.put(f"A{n}", "size")
    sheet.put(f"F{n}:I{n}", "The width or the angle: where the search for it starts", "remark")
    sheet.define("problem", f"A{top - 1}:D{n}")
