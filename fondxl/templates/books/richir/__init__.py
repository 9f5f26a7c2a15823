"""Richir, Radu and Charlier: one footing under Belgian, French and Eurocode rules."""

from typing import Any

from fondxl.core.quantity import Quantity
from fondxl.functions.cells.footing import LABELS
from fondxl.templates import charts
from fondxl.templates.books.richir.annex import SOURCE, annex
from fondxl.templates.books.richir.tables import (
    BACK_FIGURED,
    BACK_FIGURED_KP,
    STEPS,
    TABLES,
    Printed,
    Rules,
)
from fondxl.templates.comparison import WIDTHS, Row, comparison
from fondxl.templates.inputs import Input, input_block, input_cell
from fondxl.templates.registry import template
from fondxl.templates.sheet import Formula, Sheet
from fondxl.templates.styles import SERIES_COLOURS
from fondxl.templates.workbook import Workbook

_WAVRE = {
    "B": 2,
    "D": 1.5,
    "phi": 21.8,
    "c": 32,
    "gamma": 17,
    "gamma_sat": 19.8,
    "water_depth": 0.5,
    "V_perm": 600,
    "V_var": 300,
}
_VARIED = {
    "B": ("Width", "B = L (m)"),
    "D": ("Depth", "D (m)"),
    "M": ("Moment", "MB (kNm)"),
    "H": ("Horizontal load", "HB (kN)"),
}
_MODELS = {"pressuremeter": "pressuremeter", "cpt": "CPT", "cphi": "triaxial"}
_PROFILES = {"pressuremeter": "pl_profile", "cpt": "qc_profile", "cphi": ""}
_OVERRIDDEN = [
    "code",
    "model",
    "method",
    "soil",
    "B",
    "L",
    "D",
    "MB_perm",
    "MB_var",
    "HB_perm",
    "HB_var",
]


@template(paper=True)
def richir(book: Workbook) -> None:
    """Richir, Radu and Charlier: Belgian, French and Eurocode 7 safety formats compared."""
    _site(book)
    pages = {
        varied: book.sheet(name, f"Rd/Vd against the {name.lower()}", SOURCE, WIDTHS)
        for varied, (name, _) in _VARIED.items()
    }
    annex(book)
    runs = book.sheet(
        "Runs",
        "Every run",
        "Each row overrides the case on the sheet Wavre: RD_VD(wavre, profile, header, row).",
        (6, 7, 9, 13, 9, 7, 5, 5, 5, 9, 8, 9, 8, 8),
    )
    header = runs.header(["Table", "Varied", *_OVERRIDDEN, "Rd/Vd"], "r" * 14)
    runs.xlsx.freeze_panes(header, 0)
    runs.xlsx.repeat_rows(header - 1)
    for table in TABLES:
        _table(pages[table.varied], runs, header, table)


def _site(book: Workbook) -> None:
    sheet = book.sheet("Wavre", "A square footing at Wavre", SOURCE, (18, 12, 12, 12, 44))
    sheet.heading("The paper's inputs")
    rows = [Input(label, value, LABELS[label].kind) for label, value in _WAVRE.items()]
    book.define("wavre", input_block(sheet, rows))
    sheet.note(
        "Two thirds of a moment or a horizontal load are permanent. The paper does not state the "
        "footing's weight: here it weighs as much as the soil it replaces, less the uplift in "
        "effective stress. Eurocode 7 is approach 1."
    )
    sheet.heading("Back-figured, not measured")
    sheet.note(
        "The paper gives its soundings and Briaud's kp only as figures, which were not available. "
        "The plain profiles and the kp below are fitted to tables II, III, V and VI, so those "
        "tables prove little. Tables VIII, IX, XI and XII are then predicted from them. Each "
        "profile counts as two equal soundings, which the Eurocode rows imply."
    )
    kp = Input("kp", BACK_FIGURED_KP, Quantity("For the Belgian pressuremeter method", above=0))
    input_block(sheet, [Input("soil", "clay A", LABELS["soil"].kind, "For Fascicule 62-V"), kp])
    for model, symbol in (("pressuremeter", "pl*"), ("cpt", "qc")):
        sheet.row += 1
        top = sheet.header(["depth (m)", f"{symbol} 1 (kPa)", f"{symbol} 2 (kPa)"], "rrr")
        for depth, value in zip(*BACK_FIGURED[model], strict=True):
            n = sheet.line([None, None, Formula(f"=B{sheet.row}")])
            input_cell(sheet, f"A{n}", depth, Quantity("Depth", at_least=0))
            input_cell(sheet, f"B{n}", value, Quantity(symbol, above=0))
        sheet.define(_PROFILES[model], f"A{top}:C{sheet.row - 1}")
    sheet.heading("Reading the tables")
    sheet.note(
        "A row agrees only to the paper's three decimals. Otherwise it is explained when it has a "
        "note and meets, within 0.1 %, the value recomputed from the same inputs without fondxl. "
        "That checks our calculation: it does not make the gap to the paper small."
    )


def _table(sheet: Sheet, runs: Sheet, header: int, table: Printed) -> None:
    first_run = runs.row
    rows = []
    for rules, values in zip(table.rules, table.values, strict=True):
        for x, printed, recomputed in zip(STEPS[table.varied], *values, strict=True):
            n = runs.row
            ratio = f"=RD_VD(wavre,{_PROFILES[table.model]},$C${header}:$M${header},C{n}:M{n})"
            cells = [table.number, x, *_overrides(table, rules, n), Formula(ratio)]
            runs.line(cells, [*[None] * 9, 1, 1, 1, 1, 3], align="right")
            label, note = f"{rules.name}, {table.varied} = {x:g}", _note(table, rules, x)
            rows.append(Row(label, printed, f"=Runs!N{n}", 3, 0.0, note, recomputed))
    if sheet.row > 4:
        sheet.page_break()
    status = "back-figured" if table.varied in "BD" else "predicted"
    status = "from the paper's inputs" if table.model == "cphi" else status
    top = comparison(sheet, f"Table {table.number}: {_MODELS[table.model]}, {status}", rows)

    lines, points = [], []
    for index, (rules, colour) in enumerate(zip(table.rules, SERIES_COLOURS, strict=False)):
        run, row = first_run + 3 * index, top + 3 * index
        steps = runs.ref(f"B{run}:B{run + 2}")
        computed, paper = (sheet.ref(f"{column}{row}:{column}{row + 2}") for column in "CB")
        lines.append(charts.Series(rules.name, steps, computed, "line", colour))
        points.append(charts.Series(f"{rules.name}, printed", steps, paper, "points", colour))
    low, _, high = STEPS[table.varied]
    across = charts.axis(_VARIED[table.varied][1], min=low, max=high)
    title = f"Table {table.number}: lines computed, points printed"
    chart = charts.scatter(sheet, title, across, charts.axis("Rd/Vd", min=0), lines + points)
    chart.set_legend(
        {"position": "bottom", "delete_series": list(range(len(lines), 2 * len(lines)))}
    )
    charts.place(sheet, chart, height=460)


def _overrides(table: Printed, rules: Rules, n: int) -> list[Any]:
    def value(varied: str, otherwise: str, share: str = "") -> Formula:
        return Formula(f"=B{n}{share}" if table.varied == varied else f"={otherwise}")

    soil = "kp" if (table.model, rules.method) == ("pressuremeter", "belgian") else "soil"
    loads = (value(varied, "0", share) for varied in "MH" for share in ("*2/3", "/3"))
    size = value("B", "B"), Formula(f"=G{n}"), value("D", "D")
    return [rules.code, table.model, rules.method, Formula(f"={soil}"), *size, *loads]


def _note(table: Printed, rules: Rules, x: float) -> str:
    """Why a row may differ from the paper."""
    if table.model == "cphi":
        special: dict[tuple[str, str, float], str] = {
            ("belgian", "M", 500): "B' is about 0.5 m, so the unstated footing weight matters",
            (
                "ec7-da1",
                "H",
                600,
            ): "Annex D leaves no resistance; the paper's misprinted ic leaves some",
        }
        return special.get((rules.code, table.varied, x), "The footing's weight is unstated")
    if table.varied in "BD":
        return "Left over from fitting one profile"
    unaccounted = {"VIII": "EC7, Belgian model", "IX": "EC7, French model"}
    if unaccounted.get(table.number) == rules.name and x < 500:
        return "Predicted from the fitted profile. We cannot account for a gap this large"
    if (table.varied, rules.method) == ("M", "f62") and x > 300:
        return "Predicted. Our k keeps growing with De/B'; the paper's values do not"
    if (table.varied, table.model, rules.method) == ("H", "pressuremeter", "belgian"):
        return "Predicted. delta hangs on pl*(D)/pl*(D + B), which the fit cannot fix"
    return "Predicted from the fitted profile"
