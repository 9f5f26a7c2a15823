"""Briaud, Hossain and Barfknecht: the load-settlement curve of a footing on sand."""

from fondxl.bearing.base import Length, Width
from fondxl.core.quantity import Quantity
from fondxl.core.words import Choice
from fondxl.settlement.briaud import Load, Settlement
from fondxl.settlement.curve import PRESSURE
from fondxl.settlement.gamma import GAMMA_NAMES
from fondxl.settlement.influence import Distance, Eccentricity, Point, Slope
from fondxl.templates.charts import Series, axis, place, scatter
from fondxl.templates.comparison import WIDTHS, Row, comparison
from fondxl.templates.design_charts import points_sheet, tabulate
from fondxl.templates.inputs import Input, input_block, validate
from fondxl.templates.registry import template
from fondxl.templates.sheet import Formula, Sheet
from fondxl.templates.workbook import Workbook

SOURCE = (
    "Briaud, Hossain and Barfknecht, Load settlement curve method for shallow foundations on sand"
)

TABLE_I = {
    # s/B: mean, standard deviation, design
    0.0025: (3.54, 1.47, 2.07),
    0.005: (2.81, 0.95, 1.85),
    0.0075: (2.36, 1.76, 1.60),
    0.01: (2.06, 0.64, 1.42),
    0.015: (1.79, 0.54, 1.24),
    0.02: (1.61, 0.48, 1.13),
    0.03: (1.48, 0.42, 1.07),
    0.04: (1.42, 0.57, 0.86),
    0.045: (1.34, 0.51, 0.83),
}
FIGURE_22 = {
    # ΔR/R0, the last two corrected: pp (kPa), s (mm), p (kPa), Q (MN)
    0.005: (60, 3.6, 93.0, 4.18),
    0.01: (120, 7.2, 167.0, 7.51),
    0.02: (220, 14.4, 260.7, 11.73),
    0.03: (300, 21.3, 318.3, 14.32),
    0.05: (450, 35.7, 412.3, 18.55),
    0.10: (650, 71.4, 515.0, 23.17),
    0.15: (800, 107.1, 562.2, 25.30),
    0.20: (900, 142.8, 601.5, 27.07),
}
FACTORS = {"shape": 0.840, "eccentricity": 0.978, "inclination": 0.996, "slope": 0.842, "f": 0.689}
EXAMPLE = [(strain, row[0]) for strain, row in FIGURE_22.items()]

READINGS = 45
"""How many readings the user's curve may have: a printed page of them."""

_SITUATION = "e,inclination,slope,distance,point"
_FOOTING = f"curve,B,L_,gamma_fn,{_SITUATION}"
_SETTLEMENT_AXIS = axis("Settlement (mm)", reverse=True, min=0, crossing="max")
_LOAD_AXIS = axis("Load (kN)", min=0, label_position="next_to")


@template(paper=True)
def briaud(book: Workbook) -> None:
    """Briaud's load-settlement curve of a footing on sand, from a pressuremeter test."""
    _footing(book.sheet("Footing", "Load-settlement curve", SOURCE, [13, 12, *[8.5] * 9]))
    _figure_22(book.sheet("Figure 22", "Figure 22: a bridge abutment", SOURCE, WIDTHS))
    table_1 = book.sheet("Table I", "Table I: the function Γ", SOURCE, WIDTHS)
    factors = book.sheet("Factors", "The influence factors", SOURCE, [48, 48])
    points = points_sheet(book)
    _table_1(table_1, points)
    _factors(factors, points)


def _footing(sheet: Sheet) -> None:
    sheet.heading("The footing")
    sheet.note(
        "The abutment of figure 22. Type over the tinted cells; the test is on the next page."
    )
    gamma = 'Γ: choose "design" for a design; "mean" is the best estimate, "example" the paper\'s'
    top = sheet.row
    input_block(
        sheet,
        [
            Input("B", 3, Width),
            Input("L", 15, Length),
            Input("V", 9000, Load),
            Input("H", 900, Quantity("Horizontal load", "kN")),
            Input("e", 0.2, Eccentricity),
            Input("slope", 18.4, Slope),
            Input("distance", 2, Distance),
            Input("point", "centre", Point),
            Input("gamma_fn", "example", GAMMA_NAMES, gamma),
            Input("s_limit", 25, Settlement, "Settlement allowed"),
        ],
    )
    results = sheet.heading("Results") + 1
    _results(sheet)
    chart_row, sheet.row = sheet.row, sheet.row + 18
    sheet.page_break()
    curve = _test_and_curve(sheet)
    sheet.xlsx.print_area(f"A1:K{sheet.row - 1}")
    sheet.row = chart_row
    load, settlement = sheet.ref(f"B{top + 2}"), sheet.ref(f"B{results + 2}")
    series = [curve, Series("Under V", load, settlement, "points")]
    chart = scatter(sheet, "Load and settlement", _LOAD_AXIS, _SETTLEMENT_AXIS, series)
    place(sheet, chart, height=330)


def _results(sheet: Sheet) -> None:
    verdict = '=IF(COUNT(settlement,s_limit)<2,"NO RESULT",IF(settlement<=s_limit,"OK","NOT OK"))'
    why = (
        f'=IF(ISNUMBER(settlement),IF(ISNUMBER(load_at_limit),"Settlement against s_limit",'
        f'FONDXL_WHY("LOAD_BRIAUD",s_limit,{_FOOTING})),FONDXL_WHY("SETTLEMENT_BRIAUD",V,{_FOOTING}))'
    )
    rows = [
        (
            "inclination",
            "=IF(H=0,0,DEGREES(ATAN2(V,H)))",
            2,
            "degrees",
            "Of the load, from the vertical",
        ),
        (
            "f",
            f"=INDEX(BRIAUD_FACTORS(B,L_,{_SITUATION}),1,5)",
            3,
            "",
            "Product of the four factors",
        ),
        ("settlement", f"=SETTLEMENT_BRIAUD(V,{_FOOTING})", 1, "mm", "Under V"),
        (
            "load_at_limit",
            f"=LOAD_BRIAUD(s_limit,{_FOOTING})",
            0,
            "kN",
            "The load that settles by s_limit",
        ),
        ("verdict", verdict, 0, "", Formula(why)),
    ]
    for name, formula, digits, unit, remark in rows:
        style = "verdict" if name == "verdict" else "result"
        row = sheet.line([name, Formula(formula), unit], digits, ["cell", style, "remark"])
        sheet.put(f"D{row}:K{row}", remark, "remark")
        sheet.define(name, f"B{row}")
    sheet.xlsx.set_row(row - 1, 28)
    sheet.colour_verdicts(f"B{row}")


def _test_and_curve(sheet: Sheet) -> Series:
    sheet.heading("The pressuremeter test, and the footing's curve")
    sheet.note(
        f"Clear the tinted readings and paste up to {READINGS} of your own, corrected and in the "
        "order read: unload loops are dropped. The first two headings are lists of what may be "
        "pasted. V0, the cavity's initial volume, is needed once, and only with volumes."
    )
    headings = ["dR/R0", "pp (kPa)", "s/B", "s (mm)", "Γ", "f", "p (kPa)", "Q (kN)"]
    top = sheet.header(["dR/R0", "p (kPa)", "V0 (cm3)", *headings], "r" * 11)
    _offer(sheet, f"A{top}", ["dR/R0", "dR/R0 (%)", "dV/V0", "volume (cm3)"])
    _offer(sheet, f"B{top}", ["p (kPa)", "p (MPa)", "p (bar)"])
    # A chart cannot skip the empty rows, so it plots a copy that repeats the last point.
    sheet.put(f"M{top - 1}", "Plotted", "result")
    sheet.put(f"M{top}", 0)
    sheet.put(f"N{top}", 0)
    for index in range(READINGS):
        reading = EXAMPLE[index] if index < len(EXAMPLE) else (None, None)
        cells = [
            Formula(f'=IFERROR(INDEX(LOAD_SETTLEMENT({_FOOTING}),{index + 2},{column}),"")')
            for column in range(1, 9)
        ]
        digits = [None, None, None, 4, 0, 4, 1, 2, 3, 1, 0]
        n = sheet.line([*reading, None, *cells], digits, ["input"] * 3 + ["cell"] * 8)
        sheet.put(f"M{n}", Formula(f"=IF(ISNUMBER(K{n}),K{n},M{n - 1})"), digits=0)
        sheet.put(f"N{n}", Formula(f"=IF(ISNUMBER(G{n}),G{n},N{n - 1})"), digits=1)
    validate(sheet, f"A{top + 1}:C{n}", PRESSURE)
    sheet.define("curve", f"A{top}:C{n}")
    return Series("Curve", sheet.ref(f"M{top}:M{n}"), sheet.ref(f"N{top}:N{n}"), "both")


def _offer(sheet: Sheet, cell: str, headings: list[str]) -> None:
    sheet.put(cell, headings[0], "input", bold=True, align="right")
    validate(sheet, cell, Choice("Heading", headings))


def _figure_22(sheet: Sheet) -> None:
    sheet.heading("The mean pressuremeter curve")
    sheet.note(
        "A footing of 15 m × 3 m carries 9000 kN, with a thrust of 900 kN and an eccentricity of "
        "0.2 m, at 2 m from the crest of a 3:1 slope. The last two strains are printed 0.20 and "
        "0.30, but the paper's own s/B make them 0.15 and 0.20."
    )
    top = sheet.header(["dR/R0", "pp (kPa)"], "rr")
    for point in EXAMPLE:
        bottom = sheet.line(point, [3, 0])
    situation = "0.2,DEGREES(ATAN(900/9000)),18.4,2"
    rows = [
        Row(name, printed, f"=INDEX(BRIAUD_FACTORS(3,15,{situation}),1,{n})", 3)
        for n, (name, printed) in enumerate(FACTORS.items(), 1)
    ]
    comparison(sheet, "Figure 22: influence factors", rows)

    table = f'LOAD_SETTLEMENT($A${top}:$B${bottom},3,15,"example",{situation})'
    quantities = [("s (mm)", 4, "", 1), ("p (kPa)", 7, "", 1), ("Q (MN)", 8, "/1000", 2)]
    # 1/4.2 is 0.8 % short of 0.24, and s/B = 0.0071 is rounded by up to 0.7 %.
    rows = [
        Row(
            f"{label} at ΔR/R0 = {strain}",
            printed[k],
            f"=INDEX({table},{n},{column}){scale}",
            digits,
            0.015,
        )
        for k, (label, column, scale, digits) in enumerate(quantities, 1)
        for n, (strain, printed) in enumerate(FIGURE_22.items(), 2)
    ]
    comparison(sheet, "Figure 22: the curve", rows)
    sheet.note(
        "The example divides by 4.2 where the equation multiplies by 0.24 (0.8 %), then rounds s/B "
        "to four decimals (up to 0.7 %): hence the tolerance of 1.5 %."
    )


def _table_1(sheet: Sheet, points: Sheet) -> None:
    points.heading("Γ")
    names = ("mean", "design", "example")
    curves = {name: f'=GAMMA_BRIAUD({{x}},"{name}")' for name in names}
    series = tabulate(points, "s/B", list(TABLE_I), curves)
    place(sheet, scatter(sheet, "Γ (figure 3)", axis("s/B", min=0), axis("Γ", min=0), series))

    rows = []
    for x, (mean, sd, design) in TABLE_I.items():
        ours = {name: f'GAMMA_BRIAUD({x},"{name}")' for name in names}
        spread = Row(
            f"σ = mean − design at {x}", sd, f"={ours['mean']}-{ours['design']}", 2, 0.015 / sd
        )
        if x == 0.0075:
            spread = spread._replace(
                note="Misprint of 0.76, as its variation of 0.32 shows", recomputed=0.76
            )
        rows += [
            Row(f"mean at s/B = {x}", mean, f"={ours['mean']}", 2),
            Row(f"design at s/B = {x}", design, f"={ours['design']}", 2),
            spread,
        ]
    comparison(sheet, "Table I", rows)
    sheet.note("σ is the difference of two rounded values, and rounded itself: it holds to 0.015.")


def _factors(sheet: Sheet, points: Sheet) -> None:
    def factor(arguments: str, column: int) -> str:
        return f"=INDEX(BRIAUD_FACTORS(1,{arguments}),1,{column})"

    both = ("centre", "edge")
    figures = {
        "Shape (figure 10)": (
            "L/B",
            [1, 1.2, 1.4, 1.7, 2, 2.5, 3, 4, 5, 6, 7, 8, 10],
            {"shape": factor("{x}", 1)},
        ),
        "Eccentricity (figure 14)": (
            "e/B",
            [0, 0.005, 0.015, 0.03, 0.05, 0.075, 0.1, 0.125, 0.15, 0.2, 0.25, 0.3, 0.375],
            {point: factor(f'1,{{x}},0,0,0,"{point}"', 2) for point in both},
        ),
        "Inclination (figure 17)": (
            "Inclination (degrees)",
            [0, 0.5, 1, 2, 4, 6, 8, 10, 14, 18, 22, 26, 30],
            {point: factor(f'1,0,{{x}},0,0,"{point}"', 3) for point in both},
        ),
        "Slope (figure 21)": (
            "d/B, from the crest",
            [0, 0.25, 0.5, 1, 1.5, 2, 3, 4, 5, 6.5, 8.3, 9.8, 12],
            {"3:1": factor("1,0,0,18.4,{x}", 4), "2:1": factor("1,0,0,26.6,{x}", 4)},
        ),
    }
    charts = []
    for title, (label, xs, curves) in figures.items():
        points.heading(title)
        series = tabulate(points, label, xs, curves)
        charts.append(
            scatter(sheet, title, axis(label, min=0), axis("Factor", min=0.3, max=1), series)
        )
    sheet.note(
        "The footing's pressure is multiplied by all four. They fit finite-element runs that went "
        "as far as e/B = 3/8, a load at 30° and a 2:1 slope; fondxl refuses what lies beyond."
    )
    place(sheet, *charts[:2])
    place(sheet, *charts[2:])
