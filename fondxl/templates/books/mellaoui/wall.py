"""The thesis's wall: its width by a global factor, then its reliability in sliding."""

from fondxl.core.quantity import Quantity
from fondxl.functions.topics.walls import LABELS
from fondxl.templates.books._checking import wall_report_row
from fondxl.templates.books.mellaoui.tables import SOURCE
from fondxl.templates.books.mellaoui.variables import variables
from fondxl.templates.comparison import WIDTHS, Row, comparison
from fondxl.templates.inputs import Input, input_block, input_cell
from fondxl.templates.sheet import Formula
from fondxl.templates.workbook import Workbook
from fondxl.walls.codes import MODES

_WALL = {
    "height": 3,
    "B": 0.2,
    "phi": 30,
    "delta": 20,
    "c": 10,
    "gamma": 20,
    "surcharge": 10,
    "gamma_wall": 25,
    "tension": "yes",
}
_ROUNDED_KAH, _ROUNDED_KACH = 0.0005 / 0.279, 0.0005 / 0.922
_NET_NOTE = "A small difference of large thrusts, which the thesis takes from rounded coefficients."
_THRUSTS = [
    ("H: thrust of the soil", 25.11, _ROUNDED_KAH),
    ("H: thrust of the surcharge", 8.37, _ROUNDED_KAH),
    ("H: pull of cohesion", -27.66, _ROUNDED_KACH),
    ("V: thrust of the soil", 9.14, _ROUNDED_KAH),
    ("V: thrust of the surcharge", 3.05, _ROUNDED_KAH + 0.005 / 3.05),
    ("V: pull of cohesion", -10.07, _ROUNDED_KACH + 0.005 / 10.07),
]


def draw_sizing(book: Workbook) -> None:
    sheet = book.sheet("Wall", "Mellaoui and Zaddam: a wall in sliding", SOURCE, WIDTHS)
    sheet.heading("The wall")
    inputs = [Input(label, value, LABELS[label].kind) for label, value in _WALL.items()]
    book.define("wall", input_block(sheet, inputs))

    def force(label: str) -> str:
        return f"INDEX(WALL_CHECK(wall),{wall_report_row(label)},2)"

    Kah, Kach = (f"ROUND({name}(phi,delta),3)" for name in ("K_ACTIVE", "K_COHESION"))
    rounded = f"(gamma*height/2+surcharge)*height*{Kah}-c_*height*{Kach}"
    rows = [
        Row("Kah", 0.279, "=K_ACTIVE(phi,delta)", 3),
        Row("Kach", 0.922, "=K_COHESION(phi,delta)", 3),
        *(
            Row(f"{name} (kN/m)", value, f"={force(name)}", 2, share)
            for name, value, share in _THRUSTS
        ),
        Row("Net H (kN/m)", 5.82, f"={force('H (')}", 2, note=_NET_NOTE, recomputed=5.8779),
        Row("Net H, with Kah and Kach rounded to 3 decimals", 5.82, f"={rounded}", 2),
        Row("Width for F = 1.5 in sliding (m)", 0.14, '=WALL_WIDTH(wall,"sliding")', 2),
    ]
    comparison(sheet, "Thrusts and width", rows)

    sheet.heading("The width that all three modes need")
    sheet.note(
        "The thesis checks sliding only, and lets cohesion pull on the wall. That pull alone holds "
        "the wall up against overturning. Soil carries no tension: the second column cuts it off."
    )
    sheet.header(["Least B (m)", "With tension", "Without"])
    for mode in (*MODES, "all"):
        widths = [
            Formula(f'=WALL_WIDTH(wall,"{mode}","tension","{word}")') for word in ("yes", "no")
        ]
        label, style = ("All three", "result") if mode == "all" else (mode.capitalize(), "cell")
        sheet.line([label, *widths], 2, style)


_NAMES = ("tan_phi", "tan_delta", "c", "gamma", "q")
_LAWS = ("lognormal",) * 3 + ("normal",) * 2
_USUAL = ((0.58, 0.052), (0.36, 0.035), (10, 1), (20, 1), (10, 1))
_DENSE = ((0.839, 0.069), (0.502, 0.046), *_USUAL[2:])
_SETS = {
    "meant": ("φ = 30°, as meant", _USUAL),
    "typed": (
        "φ = 30°, as typed in case 1: tan δ = 0.036",
        (_USUAL[0], (0.036, 0.035), *_USUAL[2:]),
    ),
    "dense": ("φ = 40°, as meant", _DENSE),
    "dense_typed": ("φ = 40°, as typed in case 2: q = 1", (*_DENSE[:4], (1, 1))),
}
_G = "(1.255*gamma+0.837*q-2.766*c)*(tan_phi*tan_delta-1)+{k}*tan_phi+{adhesion}*c"
_CASES = [  # label, printed, variables, 75·B, the adhesion's width, correlated, recomputed, note
    (
        "B = 0.2 m, correlated",
        2.5611,
        "meant",
        15,
        0.4,
        True,
        2.90258,
        "No reading of the inputs that was tried gives the printed value.",
    ),
    ("  the same, independent", None, "meant", 15, 0.4, False, 2.85097, "Without the correlation."),
    (
        "  correlated, adhesion on 0.2 m",
        None,
        "meant",
        15,
        0.2,
        True,
        2.25994,
        "The wall as described. The thesis's 3.166·c counts adhesion on 0.4 m; "
        "it also misprints it as 5.54·c.",
    ),
    (
        "B = 0.4 m, case 1, as typed",
        4.6298,
        "typed",
        30,
        0.4,
        False,
        4.62976,
        "With its mistyped mean of tan δ.",
    ),
    ("  the same, as meant", None, "meant", 30, 0.4, False, 5.59903, "With tan δ = 0.36."),
    (
        "B = 0.4 m, case 2, as meant",
        8.1322,
        "dense",
        30,
        0.4,
        False,
        8.90799,
        "Not reproduced, with q = 10 or with q = 1.",
    ),
    (
        "  the same, as typed",
        None,
        "dense_typed",
        30,
        0.4,
        False,
        11.30051,
        "With q = 1, as listed.",
    ),
]


def draw_reliability(book: Workbook) -> None:
    sheet = book.sheet("FORM", "The wall's reliability in sliding", SOURCE, WIDTHS)
    rows = [
        Row(
            label,
            printed,
            f'=BETA_FORM(set_{name},"{_G.format(k=k, adhesion=adhesion)}"{",correlation" * tied})',
            4,
            note=note,
            recomputed=recomputed,
        )
        for label, printed, name, k, adhesion, tied, recomputed, note in _CASES
    ]
    comparison(sheet, "Reliability index β by FORM", rows)
    sheet.note(
        f"G = {_G.format(k='75*B', adhesion='B')}. The thesis sized B = 0.4 m with partial "
        "factors; that calculation is missing from the copy consulted.",
        "source",
    )
    for name, (title, moments) in _SETS.items():
        sheet.heading(title)
        variables(
            sheet,
            f"set_{name}",
            [(n, law, *m) for n, law, m in zip(_NAMES, _LAWS, moments, strict=True)],
        )

    sheet.heading("Correlation")
    top = sheet.row
    for i, name in enumerate(_NAMES):
        n = sheet.line([name, *(int(i == j) if j <= i else None for j in range(len(_NAMES)))])
    input_cell(sheet, f"B{top + 1}", -0.5, Quantity("", at_least=-1, at_most=1), "rho")
    sheet.define("correlation", f"B{top}:F{n}")
