"""The factor tables of the annex to Richir, Radu and Charlier's paper."""

from collections.abc import Iterator

from fondxl.templates.comparison import WIDTHS, Row, comparison
from fondxl.templates.sheet import Formula, Sheet
from fondxl.templates.workbook import Workbook

SOURCE = (
    "Richir, Radu and Charlier, Comparaison de plusieurs modes de prise en compte de la sécurité "
    "dans la vérification de la capacité portante ultime des fondations superficielles"
)

_METHODS = ("meyerhof", "dtu", "ec7")
_K0 = {
    "loose granular": (0.5, 0.6),
    "dense granular": (0.3, 0.5),
    "soft clay, undrained": (0.9, 1.1),
    "stiff clay, undrained": (0.8, 0.9),
}
_KP = {
    "clay A": (0.8, 0.25),
    "clay B": (0.8, 0.35),
    "clay C": (0.8, 0.5),
    "sand A": (1, 0.35),
    "sand B": (1, 0.5),
    "sand C": (1, 0.8),
    "chalk A": (0.8, 0.25),
    "chalk B": (1.3, 0.27),
    "chalk C": (1.3, 0.27),
    "marl": (1, 0.27),
}
_KC = {
    "clay A": (0.32, 0.35),
    "clay B": (0.32, 0.35),
    "sand A": (0.14, 0.35),
    "sand B": (0.11, 0.5),
    "sand C": (0.08, 0.8),
    "chalk A": (0.32, 0.35),
    "chalk B": (0.17, 0.27),
}
# Each set's printed factors, and where CODE_FACTORS shows them: code, row and first column.
_SETS: dict[str, tuple[dict[str, float], str, int, int]] = {
    "A1": ({"gamma_G": 1.35, "gamma_G_fav": 1, "gamma_Q": 1.5}, "ec7-da1", 2, 2),
    "A2": ({"gamma_G": 1, "gamma_G_fav": 1, "gamma_Q": 1.3}, "ec7-da1", 3, 2),
    "M1": ({"gamma_phi": 1, "gamma_c": 1, "gamma_cu": 1}, "ec7-da1", 2, 5),
    "M2": ({"gamma_phi": 1.25, "gamma_c": 1.25, "gamma_cu": 1.4}, "ec7-da1", 3, 5),
    "R1": ({"gamma_R": 1}, "ec7-da1", 2, 8),
    "R2": ({"gamma_R": 1.4}, "ec7-da2", 2, 8),
    "R3": ({"gamma_R": 1}, "ec7-da3", 2, 8),
}
_XI = {
    1: (1.4, 1.4),
    2: (1.35, 1.27),
    3: (1.33, 1.23),
    4: (1.31, 1.2),
    5: (1.29, 1.15),
    7: (1.27, 1.12),
    10: (1.25, 1.08),
}


def annex(book: Workbook) -> None:
    sheet = book.sheet("Annex", "The annex's factors", SOURCE, WIDTHS)
    _cphi(sheet)
    _classes(sheet)
    sheet.page_break()
    comparison(sheet, "Table A.8: kp of Fascicule 62-V", list(_coefficients("KP_MENARD", _KP)))
    sheet.note("k = k0·[1 + a·(0.6 + 0.4·B/L)·De/B]. Table A.8 misprints B/L as De/L.", "source")
    comparison(sheet, "Table A.10: kc of Fascicule 62-V", list(_coefficients("KC_CPT", _KC)))
    sheet.page_break()
    partial = [
        Row(f"{name}, {symbol}", value, f'=INDEX(CODE_FACTORS("{code}"),{row},{column})', 2)
        for name, (printed, code, row, first) in _SETS.items()
        for column, (symbol, value) in enumerate(printed.items(), first)
    ]
    comparison(sheet, "Tables A.11 to A.13: partial factors", partial)
    correlation = [
        Row(f"xi{2 + column}, n = {n}", value, f"=INDEX(XI_FACTORS({n}),1,{column})", 2)
        for n, printed in _XI.items()
        for column, value in enumerate(printed, 1)
    ]
    comparison(sheet, "Table A.14: correlation factors", correlation)


def _cphi(sheet: Sheet) -> None:
    sheet.heading("Tables A.1 to A.4: the c-phi factors, for the footing at Wavre")
    sheet.header(["Factor", "Meyerhof", "DTU 13.12", "EC7"])
    formulas = {name: f'={name.upper()}(phi,"{{}}")' for name in ("Nc", "Nq", "Ngamma")}
    for letter, factors in (
        ("i", 'INCLINATION_FACTORS(phi,c_,B,B,V_perm+V_var,200,0,"{}")'),
        ("d", 'DEPTH_FACTORS(phi,B,B,D,"{}")'),
        ("s", 'SHAPE_FACTORS(phi,B,B,"{}")'),
    ):
        for column, term in enumerate(("c", "q", "gamma"), 1):
            formulas[letter + term] = f"=INDEX({factors},1,{column})"
    for name, formula in formulas.items():
        sheet.line([name, *(Formula(formula.format(method)) for method in _METHODS)], 3)
    sheet.note(
        "The paper prints formulas here, not numbers. The inclination factors are for HB = 200 kN. "
        "Table A.2 misprints Eurocode 7's exponent m + 1, its m along L, the weighting of the two "
        "m, and the brackets of ic: these follow Annex D.",
        "source",
    )
    sheet.heading("Table A.5: K0, as printed, for PL_NET")
    sheet.header(["Soil", "from", "to"])
    for soil, span in _K0.items():
        sheet.line([soil, *span], 1)


def _classes(sheet: Sheet) -> None:
    sheet.heading("Tables A.6, A.7 and A.9: classes of soil")
    sheet.header(["Soil", "pl (kPa)", "A.6", "A.7", "qc (kPa)", "A.9"], "lrrrrr")
    for soil, pl, qc in (
        ("clay", 500, 2000),
        ("clay", 1900, 4500),
        ("clay", 3000, 8000),
        ("sand", 450, 3000),
        ("sand", 1500, 10000),
        ("sand", 4000, 25000),
    ):
        n = sheet.row
        category = Formula(f"=MENARD_CATEGORY(A{n},B{n})")
        by_pl = Formula(f'=SOIL_CLASS(A{n},B{n},"pressuremeter")')
        by_qc = Formula(f'=SOIL_CLASS(A{n},E{n},"cpt")')
        sheet.line([None, pl, category, by_pl, qc, by_qc], align="right")
        sheet.put(f"A{n}", soil)


def _coefficients(function: str, printed: dict[str, tuple[float, float]]) -> Iterator[Row]:
    """k0 is k at the surface. On a square at De = B, k is k0·(1 + a)."""
    for soil, (k0, a) in printed.items():
        surface, buried = (f'{function}("{soil}",{De},1,1,"f62")' for De in (0, 1))
        yield Row(f"{soil}, k0", k0, f"={surface}", 2)
        yield Row(f"{soil}, a", a, f"={buried}/{surface}-1", 2)
