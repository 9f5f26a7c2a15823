"""Tables 1, 2, 5, 6, 7 and 8, printed beside computed."""

from math import pi

from fondxl.templates.books.recordon.design import LOAD, SCATTER, SOURCE, risk, soil
from fondxl.templates.books.recordon.printed import SOILS, Printed, printed
from fondxl.templates.comparison import WIDTHS, Row, comparison
from fondxl.templates.sheet import Sheet
from fondxl.templates.workbook import Workbook

_BY_HAND = 0.005
"""The paper's arithmetic keeps three significant figures."""
_PRECISION = "He calculated by hand to three figures, so rows agree within 0.5 %"
_SLIP = "A slip in the paper"
_CARRIED = "Carries his slip in dNγ/dφ at 35°"


def draw(book: Workbook) -> None:
    def sheet(name: str, title: str, remark: str) -> Sheet:
        return book.sheet(name, title, f"{SOURCE} {remark}", WIDTHS)

    _rules(
        sheet("Tables 1 and 2", "Factors of safety and of shape", "Rows agree to the last digit.")
    )
    _factors(sheet("Table 5", "Bearing-capacity factors and derivatives", f"{_PRECISION}."))
    _moments(sheet("Table 6", "Mean and scatter of the capacity, B = 2 m", f"{_PRECISION}."))
    amplified = "α and β square a ratio of such figures (1 %), and Pf amplifies it again (2 %)."
    _risks(sheet("Table 7", "Probability of failure", f"{_PRECISION}; {amplified}"))
    plotted = "He read each width off a plot, to 0.05 m, and divided the load by it."
    _widths(sheet("Table 8", "Width by the deterministic method", plotted))


def _row(label: str, entry: Printed, formula: str, precision: float, note: str) -> Row:
    """A row that shows its note only where the paper and the recomputation part."""
    row = Row(label, entry.value, formula, entry.digits, precision, note, entry.recomputed)
    if entry.value is None:
        return row._replace(note="Unreadable in our copy")
    agrees = abs(entry.recomputed - entry.value) <= (row.tolerance or 0)
    return row._replace(note="") if agrees else row


def _rules(sheet: Sheet) -> None:
    soils = [("Dense", 35, 21, 5), ("Dense", 32, 21, 4), ("Dense", 30, 21, 3), ("Soft", 35, 20, 2)]
    rows = [
        Row(f"{kind}: φ = {phi}°, γ = {gamma}", Fs, f"=EPFL_FACTOR({phi},{gamma})", 0)
        for kind, phi, gamma, Fs in soils
    ]
    comparison(sheet, "Table 1: the EPFL factor of safety", rows)

    shapes: list[tuple[str, int, int, dict[str, tuple[float, ...]]]] = [  # λc, λq, λγ
        ("Strip", 30, 0, {"vesic": (1, 1, 1), "meyerhof": (1, 1, 1)}),
        ("Square, φ = 0", 0, 1, {"vesic": (1.18, 1, 0.6), "meyerhof": (1.2, 1, 1)}),
        ("Square, φ = 45°", 45, 1, {"vesic": (2, 2, 0.6), "meyerhof": (2.17, 1.58, 1.58)}),
    ]
    rows = []
    for shape, phi, L, authors in shapes:
        for method, values in authors.items():
            for index, (symbol, value) in enumerate(
                zip(("λc", "λq", "λγ"), values, strict=True), 1
            ):
                formula = f'=INDEX(SHAPE_FACTORS({phi},1,{L},"{method}"),1,{index})'
                digits = 2 if value % 1 else 1
                row = Row(f"{shape}: {method.title()}'s {symbol}", value, formula, digits)
                if value == 1.18:
                    note = "He uses Terzaghi's Nc, and Vesic Prandtl's"
                    row = row._replace(note=note, recomputed=1 + 1 / (pi + 2))
                rows.append(row)
    comparison(sheet, "Table 2: shape factors", rows)


def _factors(sheet: Sheet) -> None:
    symbols = {"NQ": "Nq", "NC": "Nc", "NGAMMA": "Nγ"}
    orders = {"values": "{}", "first derivatives": "d{}/dφ", "second derivatives": "d²{}/dφ²"}
    for order, (title, pattern) in enumerate(orders.items()):
        rows = [
            _row(
                f"{pattern.format(symbols[entry.quantity])} at {entry.at}°",
                entry,
                f'={entry.quantity}({entry.at},"recordon",{order})',
                _BY_HAND,
                _SLIP,
            )
            for entry in printed(5)
            if entry.case == order
        ]
        if order == 2:
            sheet.page_break()
        comparison(sheet, f"Table 5: {title}", rows)


def _moment_formulas(n: int) -> dict[str, tuple[str, str]]:
    """Table 6's labels and formulas. B/2 is 1 m."""
    weights = {"NC": f"c_{n}", "NQ": f"gamma_{n}*D", "NGAMMA": f"gamma_{n}"}
    terms, slopes, curvatures = (
        [f'{weight}*{N}(phi_{n},"recordon",{order})' for N, weight in weights.items()]
        for order in range(3)
    )
    var_phi = f"RADIANS(phi_{n}*cov_phi)^2"
    biases = [f"{curvature}*{var_phi}/2" for curvature in curvatures]
    moments = f'QLIM_MOMENTS({soil(n)},2,"strip",D,{SCATTER})'
    mean, sd = f"INDEX({moments},1,1)", f"INDEX({moments},1,2)"
    return {
        "cNc": ("c·Nc (kPa)", terms[0]),
        "gDNq": ("γ·D·Nq", terms[1]),
        "gBNg": ("γ·B/2·Nγ", terms[2]),
        "q": ("q at the mean values", f'QLIM_CPHI({soil(n)},2,"strip",D,"recordon")'),
        "bias_c": ("Second-order term of Nc", biases[0]),
        "bias_q": ("Second-order term of Nq", biases[1]),
        "bias_g": ("Second-order term of Nγ", biases[2]),
        "bias": ("Their sum", "+".join(biases)),
        "mu_q": ("Mean of q (kPa)", mean),
        "var_phi": ("Variance from φ (kPa²)", f"({'+'.join(slopes)})^2*{var_phi}"),
        "var_c": ("Variance from c", f"({terms[0]}*cov_c)^2"),
        "var_g": ("Variance from γ", f"(({terms[1]}+{terms[2]})*cov_gamma)^2"),
        "var": ("Variance of q", f"{sd}^2"),
        "S_q": ("Standard deviation of q (kPa)", sd),
        "V_q": ("Coefficient of variation", f"{sd}/{mean}"),
    }


def _moments(sheet: Sheet) -> None:
    for n, (name, *_) in SOILS.items():
        formulas, rows = _moment_formulas(n), []
        for entry in (entry for entry in printed(6) if entry.case == n):
            label, formula = formulas[entry.quantity]
            slipped = n == 1 and entry.quantity in ("var_phi", "var", "S_q", "V_q")
            note = _CARRIED if slipped else "He rounds the variance of φ to two figures"
            if entry.quantity == "bias_q" and n == 2:
                note = "Rounded variance of φ, and a slip in d²Nq/dφ²"
            rows.append(_row(label, entry, f"={formula}", _BY_HAND, note))
        comparison(sheet, f"Table 6: soil {n}, {name}", rows)


def _risk_formulas(n: int, B: int) -> dict[str, tuple[str, str, float]]:
    """Table 7's labels, formulas and precisions."""
    moments = f'QLIM_MOMENTS({soil(n)},{B},"strip",D,{SCATTER})'
    mean, sd = f"{B}*INDEX({moments},1,1)", f"{B}*INDEX({moments},1,2)"
    law = f"{mean},{sd},0,{mean}+3*{sd}"
    return {
        "mu_Q": ("mean of Q (kN)", mean, _BY_HAND),
        "S_Q": ("sd of Q (kN)", sd, _BY_HAND),
        "b": ("bound b = μ + 3S (kN)", f"{mean}+3*{sd}", _BY_HAND),
        "alpha": ("α", f"INDEX(PEARSON_EXPONENTS({law}),1,1)", 2 * _BY_HAND),
        "beta": ("β", f"INDEX(PEARSON_EXPONENTS({law}),1,2)", 2 * _BY_HAND),
        "Pf_3S": ("Pf (%), b = μ + 3S", f"100*PF_BETA({law},{LOAD})", 4 * _BY_HAND),
        "Pf_4S": ("Pf (%), b = μ + 4S", f"100*{risk(n, B, k=4)}", 4 * _BY_HAND),
    }


def _risks(sheet: Sheet) -> None:
    notes = {1: _CARRIED, 2: "Printed to one digit, seemingly cut short", 3: "A misprint"}
    for n, (name, *_) in SOILS.items():
        rows = []
        for entry in (entry for entry in printed(7) if entry.case == n):
            label, formula, precision = _risk_formulas(n, entry.at)[entry.quantity]
            rows.append(
                _row(f"B = {entry.at} m: {label}", entry, f"={formula}", precision, notes[n])
            )
        if n > 1:
            sheet.page_break()
        comparison(sheet, f"Table 7: soil {n}, {name}", rows)


def _widths(sheet: Sheet) -> None:
    rows = []
    for entry in printed(8):
        n, (load, which) = entry.case, {580: ("bP", "greatest"), 400: ("muP", "mean")}[entry.at]
        width = f'EPFL_WIDTH({load},{soil(n)},"strip",D{",Fs_1" if n == 1 else ""})'
        label, formula, metres = f"Soil {n}, {which} load: B (m)", width, entry.recomputed
        if entry.quantity == "q_adm":
            label, formula, metres = "   its pressure (kPa)", f"{load}/{width}", entry.at / metres
        rows.append(_row(label, entry, f"={formula}", 0.05 / metres, "Read off a plot"))
    comparison(sheet, "Table 8: width and pressure", rows)
