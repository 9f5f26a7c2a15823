"""Cordary, Giroud and Obin: how deep to investigate the ground under a shallow foundation."""

from typing import Any, NamedTuple

from xlsxwriter.utility import xl_col_to_name

from fondxl.functions.topics.investigation import LABELS
from fondxl.templates.charts import Series, axis, columns, place, scatter
from fondxl.templates.comparison import WIDTHS, Row, comparison
from fondxl.templates.design_charts import POINTS, points_sheet, tabulate
from fondxl.templates.inputs import Input, input_block, validate
from fondxl.templates.registry import template
from fondxl.templates.sheet import Formula, Sheet
from fondxl.templates.workbook import Workbook

SOURCE = (
    "Cordary, Giroud and Obin, on choosing the depth of site investigation for shallow foundations"
)


class Example(NamedTuple):
    q: float
    B: float
    L: float
    B0: float


BUILDINGS = {
    "Tower": Example(200, 15, 15, 15),
    "Block": Example(60, 20, 80, 20),
    "Market, one pad": Example(250, 1.25, 1.25, 10),
    "Market, whole": Example(7.2, 20, 50, 10),
}
SITE = {
    "D": 0,
    "phi": 25,
    "c": 40,
    "gamma": 20,
    "m": 0.1,
    "H2": 5,
    "E2": 700,
    "distortion": 1 / 300,
}

TABLE_1 = (0.71, 0.79, 0.89, 1.01, 1.16, 1.35, 1.59, 1.90, 2.35, 3.00, 4.03)

# Table 2: Hr/B and Hr as printed, then Hr/B from a separate solution of our equations.
STABILITY = {
    "Tower": (1.05, 16, 1.88831),
    "Block": (0.25, 5, 0.82428),
    "Market, one pad": (4.2, 5, 5.46215),
    "Market, whole": (None, None, 0.192357),
}
STRESS = {
    "Tower": (1.4, 21, 1.37628),
    "Block": (0.8, 16, 0.88724),
    "Market, one pad": (3.5, 4.5, 3.58952),
    "Market, whole": (0.17, 3.5, 0.176974),
}
SETTLEMENT = {
    # By building and 1/distortion. Before those three: Ψ as printed, recomputed, and a note.
    ("Tower", 300): ((0.035, None, ""), (2.9, 44, 2.90864)),
    ("Tower", 150): ((0.07, None, ""), (1.85, 28, 1.83895)),
    ("Block", 300): ((0.156, None, ""), (0.95, 19, 0.935036)),
    ("Block", 150): ((0.312, 0.311111, "The paper rounds E2/q to 11.7"), (0, 0, 0)),
    ("Market, one pad", 300): ((0.048, 0.0186667, "Misprint: 2 × 2.8/300"), (4, 5, 4.16307)),
    ("Market, whole", 300): ((0.0187, 0.648148, "Misprint: that is the pad's"), (0, 0, 0)),
}

_SPARE_ROWS = 12
_FRACTION = "?/????"
_READ = "Read off a chart in the paper"


@template(paper=True)
def cordary(book: Workbook) -> None:
    """Depth of site investigation under a shallow foundation, by Cordary's three criteria."""
    _building(book.sheet("Building", "Depth of investigation", SOURCE, [14, 12, 12, 14, 42]))
    widths = [16, *[6.5] * 11, *[9.5] * 7]
    _schedule(book.sheet("Schedule", "Several buildings", SOURCE, widths, landscape=True))
    _table_1(book.sheet("Table 1", "Table 1: depth of the failure zone", SOURCE, WIDTHS))
    _table_2(book.sheet("Table 2", "Table 2: a tower, a block and a market", SOURCE, WIDTHS))
    charts = book.sheet("Charts", "Design charts", SOURCE, [48, 48])
    points = points_sheet(book)
    _stability_charts(charts, points)
    charts.page_break()
    points.page_break()
    _deformation_charts(charts, points)


def _building(sheet: Sheet) -> None:
    sheet.heading("The building, its soil, and the soft lens to fear")
    sheet.note("The paper's tower. Type your own building over it, or add it to the Schedule.")
    values = BUILDINGS["Tower"]._asdict() | SITE | {"foundation": "raft"}
    inputs = [
        Input(label, values.get(label, field.default), field.kind, digits=_digits(label))
        for label, field in LABELS.items()
    ]
    sheet.book.define("inputs", input_block(sheet, inputs))

    sheet.heading("Depth to investigate")
    top = sheet.header(
        ["Criterion", "Below the base (m)", "Below the ground (m)", "Remark"], "lrrl"
    )
    names = ["stability", "stress", "settlement", "governing", "failure zone", "EN 1997-2"]
    for n, name in enumerate(names, 2):
        cells = [Formula(f"=INDEX(DEPTH_INVESTIGATION(inputs),{n},{k})") for k in (2, 3, 4)]
        style = "result" if name == "governing" else "cell"
        sheet.line([name, *cells], 1, [style, style, style, "remark"])
    for name, column in {"depth": "B", "depth_below_ground": "C", "governing": "D"}.items():
        sheet.define(name, f"{column}{top + 4}")
    why = Formula('=IF(ISNUMBER(depth),"",FONDXL_WHY("DEPTH_INVESTIGATION",inputs))')
    sheet.put(f"E{top + 1}:E{top + 6}", why, "note", font_color="#9C0006", indent=1)
    bars = Series("Depth", sheet.ref(f"A{top + 1}:A{top + 6}"), sheet.ref(f"B{top + 1}:B{top + 6}"))
    chart = columns(
        sheet, "Depth by each criterion", axis("Criterion"), axis("Below the base (m)"), [bars]
    )
    place(sheet, chart, height=240)


def _digits(label: str) -> str | None:
    return _FRACTION if label == "distortion" else None


def _schedule(sheet: Sheet) -> None:
    sheet.note(
        "Add a building on a free row. q is the net pressure; the Building sheet says what each "
        "input means. F is 3 and Poisson's ratio 0.3. #NUM! under stability is a pressure that no "
        "shallow foundation carries. Check a building on pads twice: one pad, and the whole."
    )
    labels = ["q", "B", "L", "D", "phi", "c", "gamma", "m", "B0", "H2", "E2", "distortion"]
    units = {label: LABELS[label].kind.unit.replace("degrees", "°") for label in labels}
    headings = [f"{label}\n({unit})" if unit else label for label, unit in units.items()]
    results = [
        "Stability (m)",
        "Stress\n(m)",
        "Settlement (m)",
        "Below the base (m)",
        "Below the ground (m)",
    ]
    top = sheet.header(["Building", *headings, *results, "Governs"])
    given = [(name, example._asdict() | SITE) for name, example in BUILDINGS.items()]
    for name, values in [*given, *[(None, {})] * _SPARE_ROWS]:
        n = sheet.row
        formulas = [
            f"DEPTH_STABILITY(B{n},F{n},G{n},H{n},IF(N(D{n})>0,MIN(C{n},D{n}),C{n}),E{n})",
            f"DEPTH_STRESS(B{n},H{n},C{n},D{n},I{n})",
            f"DEPTH_SETTLEMENT(B{n},C{n},D{n},J{n},K{n},L{n},M{n})",
            f"MAX(N{n}:P{n})",
            f"Q{n}+E{n}",
            f'IF(Q{n}=N{n},"stability",IF(Q{n}=O{n},"stress","settlement"))',
        ]
        cells = [Formula(f'=IF(COUNTA(B{n}:M{n})=0,"",{formula})') for formula in formulas]
        digits = [None, *map(_digits, labels), *[1] * 6]
        styles = ["input"] * 13 + ["cell"] * 3 + ["result", "result", "remark"]
        sheet.line([name, *map(values.get, labels), *cells], digits, styles)
    for column, label in enumerate(labels, 1):
        letter = xl_col_to_name(column)
        validate(sheet, f"{letter}{top + 1}:{letter}{n}", LABELS[label].kind)


def _table_1(sheet: Sheet) -> None:
    rows = [
        Row(f"H1/B at φ = {phi}°", printed, f"=DEPTH_FAILURE_ZONE({phi},1)", 2)
        for phi, printed in zip(range(0, 55, 5), TABLE_1, strict=True)
    ]
    comparison(sheet, "Table 1", rows)


def _decimals(printed: float | None) -> int:
    return len(str(printed).partition(".")[2])


def _depth_rows(
    label: str, call: str, B: float, values: tuple[float | None, float | None, float], note: str
) -> list[Row]:
    ratio, metres, solved = values
    return [
        Row(f"{label}: Hr/B", ratio, f"={call}/{B}", _decimals(ratio), 0, note, solved),
        Row(f"{label}: Hr (m)", metres, f"={call}", _decimals(metres), 0, note, solved * B),
    ]


def _table_2(sheet: Sheet) -> None:
    sheet.note(
        "Hr is the depth to investigate below the base, and Ψ = distortion·(B0/H2)·(E2/q). The "
        "buildings and their soil are those that the Schedule starts with. The text gives the "
        "block 80 kPa, but the table works with 60."
    )
    stability, stress = [], []
    for name, (q, B, L, _) in BUILDINGS.items():
        note = "Another model: see below" if STABILITY[name][0] else "Off the paper's chart"
        stability += _depth_rows(
            name, f"DEPTH_STABILITY({q},25,40,20,{B})", B, STABILITY[name], note
        )
        stress += _depth_rows(name, f"DEPTH_STRESS({q},20,{B},{L})", B, STRESS[name], _READ)
    sand = Row("Sand at 40°: Hr/B over √(q/γB)", 1.25, "=DEPTH_STABILITY(20,40,0,20,1)", 2)
    comparison(sheet, "Table 2: stability", [*stability, sand])
    sheet.note(
        "Why stability differs. The paper reads charts drawn from slip surfaces through two "
        "layers, and gives no equation for them. fondxl takes the crust that resists punching: "
        "F·q·B = 2·c·H + γ·H²·Ks·tan φ. That gives back the paper's equation 5 for sand (last "
        "row), but is deeper for this soil with cohesion, which is the safe side. It is not "
        "tuned to the chart readings."
    )
    comparison(sheet, "Table 2: stress", stress)

    rows = []
    for (name, one_in), ((psi, recomputed, note), depth) in SETTLEMENT.items():
        q, B, L, B0 = BUILDINGS[name]
        label, formula = f"{name}, 1/{one_in}", f"=1/{one_in}*{B0}/5*700/{q}"
        rows.append(Row(f"{label}: Ψ", psi, formula, _decimals(psi), 0, note, recomputed))
        call = f"DEPTH_SETTLEMENT({q},{B},{L},{B0},5,700,1/{one_in})"
        rows += _depth_rows(label, call, B, depth, _READ)
    comparison(sheet, "Table 2: settlement", rows)


def _stability_charts(sheet: Sheet, points: Sheet) -> None:
    def curve(name: str, phi: float, c: float) -> Series:
        """With γ = B = 1, from q = 0.01 to a hair below what uniform ground allows."""
        limit = f"QLIM_CPHI({phi},{c},1,1,0,0)/3.000001"
        xs = [Formula(f"=0.01*({limit}/0.01)^({n}/{POINTS - 1})") for n in range(POINTS)]
        return tabulate(points, "q/γB", xs, {name: f"=DEPTH_STABILITY({{x}},{phi},{c},1,1)"})[0]

    sheet.heading("Stability (figures 6 to 11)")
    sheet.note(
        "By fondxl's punching model with F = 3, which is deeper than the paper's readings for "
        "a soil with cohesion and friction. Hr counts from the base. A curve ends at the "
        "pressure that uniform ground allows under a strip at the surface."
    )
    families = {
        f"φ = {phi}°": [(f"c/γB = {c}", phi, c) for c in (0, 0.1, 0.25, 0.5, 1, 2)]
        for phi in (10, 20, 30, 40)
    }
    families["c = 0"] = [(f"φ = {phi}°", phi, 0) for phi in (20, 25, 30, 35, 40, 45)]
    x, y = _log_axis("q/γB", 0.01, 100), _log_axis("Hr/B", 0.1, 10)
    charts = []
    for index, (title, family) in enumerate(families.items()):
        if index in (2, 4):
            points.page_break()
        points.heading(f"Stability, {title}")
        charts.append(scatter(sheet, title, x, y, [curve(*member) for member in family]))
    points.heading("Stability, φ = 0")
    xs = [0, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.71]
    clay = tabulate(points, "q/c", xs, {"Hr/B": "=DEPTH_STABILITY({x},0,1,1,1)"})
    charts.insert(4, scatter(sheet, "φ = 0", axis("q/c", min=0), axis("Hr/B", min=0), clay))
    place(sheet, *charts[:2], height=400)
    place(sheet, *charts[2:4], height=400)
    sheet.page_break()
    place(sheet, *charts[4:], height=400)


def _log_axis(title: str, low: float, high: float) -> dict[str, Any]:
    minor = {"visible": True, "line": {"color": "#EEF0F3", "width": 0.25}}
    return axis(title, log_base=10, min=low, max=high, minor_gridlines=minor)


def _deformation_charts(sheet: Sheet, points: Sheet) -> None:
    shapes = {"square": 1, "L/B = 2": 2, "L/B = 5": 5, "L/B = 10": 10, "strip": 0}
    title = "Stress (figure 13)"
    sheet.heading(title)
    points.heading(title)
    xs = [0.1, 0.2, 0.4, 0.7, 1, 2, 4, 7, 10, 20, 40, 70, 100]
    curves = {name: f"=DEPTH_STRESS({{x}},1,1,{L},1)" for name, L in shapes.items()}
    x, series = _log_axis("q/mγB", 0.1, 100), tabulate(points, "q/mγB", xs, curves)
    place(sheet, scatter(sheet, "Under the centre", x, axis("Hr/B"), series), height=380)

    title = "Settlement (figure 15)"
    sheet.heading(title)
    points.heading(title)
    xs = [0.01, 0.013, 0.017, 0.022, 0.03, 0.04, 0.055, 0.075, 0.1, 0.13, 0.16, 0.18, 0.186]
    curves = {name: f"=DEPTH_SETTLEMENT(1000,1,{L},1,1,300000*{{x}})" for name, L in shapes.items()}
    x = _log_axis("Ψ = distortion · (B0/H2) · (E2/q)", 0.01, 1)
    series = tabulate(points, "Ψ", xs, curves)
    title = "A soft lens under a corner, ν = 0.3"
    place(sheet, scatter(sheet, title, x, axis("Hr/B", max=12), series), height=380)
