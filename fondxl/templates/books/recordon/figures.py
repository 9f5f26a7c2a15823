"""Figures 2 to 8, redrawn. The numbers behind them are on the last sheet."""

from collections.abc import Iterable, Mapping
from typing import Any

from xlsxwriter.utility import xl_col_to_name

from fondxl.templates.books.recordon.design import LOAD, SCATTER, SOURCE, risk, soil
from fondxl.templates.books.recordon.printed import SOILS
from fondxl.templates.charts import Series, axis, place, scatter
from fondxl.templates.sheet import Digits, Formula, Sheet
from fondxl.templates.styles import SERIES_COLOURS
from fondxl.templates.workbook import Workbook


def draw(book: Workbook) -> None:
    sheet = book.sheet("Figures", "Figures 2 to 8", f"{SOURCE} Redrawn from the inputs.", [17] * 6)
    data = book.sheet("Figure data", "The numbers behind the figures", SOURCE, [15] * 7)
    factors = [_factors(sheet, data, order) for order in range(3)]
    place(sheet, *factors[:2], height=330)
    data.page_break()
    place(sheet, factors[2], _densities(sheet, data), height=330)
    data.page_break()
    place(sheet, _risk(sheet, data), height=330)
    sheet.page_break()
    for figure, n in ((7, 1), (8, 3)):
        sheet.heading(f"Figure {figure}: quantiles of q against each scatter; soil {n}, B = 2 m")
        charts = [
            _quantiles(sheet, data, n, name, symbol, step)
            for name, symbol, step in (("phi", "φ", 0.02), ("c", "c", 0.1), ("gamma", "γ", 0.02))
        ]
        place(sheet, *charts)
        if figure == 7:
            data.page_break()


def _curves(
    data: Sheet,
    title: str,
    x: tuple[str, Iterable[Any]],
    formulas: Mapping[str, str],
    digits: Digits,
) -> list[Series]:
    """Tabulate formulas, in which `{x}` stands for the abscissa's cell."""
    data.heading(title)
    top = data.header([x[0], *formulas], "r" * (len(formulas) + 1)) + 1
    for value in x[1]:
        cells = [Formula(formula.format(x=f"A{data.row}")) for formula in formulas.values()]
        data.line([value, *cells], ["0.00", *[digits] * len(cells)])
    columns = (xl_col_to_name(index) for index in range(len(formulas) + 1))
    abscissa, *ordinates = (data.ref(f"{c}{top}:{c}{data.row - 1}") for c in columns)
    return [Series(name, abscissa, y) for name, y in zip(formulas, ordinates, strict=True)]


def _factors(sheet: Sheet, data: Sheet, order: int) -> Any:
    title = f"Figure {order + 2}: " + ("factors", "first derivatives", "second derivatives")[order]
    functions = {"Nq": "NQ", "Nc": "NC", "Nγ": "NGAMMA"}
    formulas = {symbol: f'={name}({{x}},"recordon",{order})' for symbol, name in functions.items()}
    angles = [0.5, 2.5, *range(5, 50, 5)]
    series = _curves(data, title, ("φ (degrees)", angles), formulas, 2)
    y = axis(("N", "dN/dφ (per radian)", "d²N/dφ² (per radian²)")[order], log_base=10)
    return scatter(sheet, title, axis("φ (degrees)", min=0, max=45), y, series)


def _densities(sheet: Sheet, data: Sheet) -> Any:
    title = "Figure 5: load and capacity, soil 3, B = 2 m"
    data.heading(f"{title}: the two laws")
    data.header(["", "Mean (kN)", "sd (kN)", "a (kN)", "b (kN)", "α", "β"])
    moments = f'QLIM_MOMENTS({soil(3)},2,"strip",D,{SCATTER})'
    n = data.row + 1
    laws = {
        "Load P": LOAD.split(","),
        "Capacity Q": [f"2*INDEX({moments},1,1)", f"2*INDEX({moments},1,2)", "0", f"B{n}+3*C{n}"],
    }
    rows = {}
    for name, law in laws.items():
        n = rows[name] = data.line([name, *(Formula(f"={term}") for term in law)], 0)
        data.array(f"F{n}:G{n}", f"=PEARSON_EXPONENTS(B{n},C{n},D{n},E{n})", 3)

    series = []
    for (name, n), colour in zip(rows.items(), SERIES_COLOURS, strict=False):
        shares = [0.001, 0.02, *(i / 16 for i in range(1, 16)), 0.999]
        forces = [Formula(f"=D{n}+{share}*(E{n}-D{n})") for share in shares]
        scale = f"EXP(GAMMALN(F{n}+G{n}+2)-GAMMALN(F{n}+1)-GAMMALN(G{n}+1))/(E{n}-D{n})"
        share = f"({{x}}-D{n})/(E{n}-D{n})"
        density = {name: f"=1000*{scale}*({share})^F{n}*(1-{share})^G{n}"}
        [curve] = _curves(data, f"{name}: density per 1000 kN", ("Force (kN)", forces), density, 3)
        series.append(curve._replace(colour=colour))
    return scatter(sheet, title, axis("Force (kN/m)", min=0), axis("Density per 1000 kN"), series)


def _risk(sheet: Sheet, data: Sheet) -> Any:
    title = "Figure 6: probability of failure against width"
    formulas = {f"Soil {n}, μ + {k}S": f"=100*{risk(n, '{x}', k)}" for n in SOILS for k in (3, 4)}
    series = _curves(data, f"{title} (%)", ("B (m)", [i / 2 for i in range(2, 11)]), formulas, 4)
    series = [
        one._replace(colour=SERIES_COLOURS[index // 2], look="dashed" if index % 2 else "line")
        for index, one in enumerate(series)
    ]
    y = axis("Pf (%)", log_base=10)
    return scatter(sheet, title, axis("B (m)", min=1, max=5), y, series)


def _quantiles(sheet: Sheet, data: Sheet, n: int, name: str, symbol: str, step: float) -> Any:
    moments = f'QLIM_MOMENTS({soil(n)},2,"strip",D,{SCATTER.replace(f"cov_{name}", "{x}")})'
    mean, sd = f"INDEX({moments},1,1)", f"INDEX({moments},1,2)"
    formulas = {
        f"{p:.0%}": f"=BETA_QUANTILE({mean},{sd},0,{mean}+3*{sd},{p})" for p in (0.05, 0.01)
    }
    x = f"cov of {symbol}", [round(step * i, 2) for i in range(9)]
    series = _curves(data, f"Soil {n}: quantiles of q (kPa) against the {x[0]}", x, formulas, 0)
    x_axis = axis(x[0], min=0, max=8 * step, major_unit=2 * step)
    return scatter(sheet, f"Scatter of {symbol}", x_axis, axis("q (kPa)", min=0), series)
