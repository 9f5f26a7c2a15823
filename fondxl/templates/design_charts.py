"""The live points behind a design chart, one row for each curve."""

from collections.abc import Mapping, Sequence

from xlsxwriter.utility import xl_col_to_name

from fondxl.templates.charts import Series
from fondxl.templates.sheet import Formula, Sheet
from fondxl.templates.workbook import Workbook

POINTS = 13


def points_sheet(book: Workbook) -> Sheet:
    source = "Each block is a row of abscissae, then a row for each curve."
    return book.sheet("Points", "Points of the charts", source, [26, *[8] * POINTS], landscape=True)


def tabulate(
    sheet: Sheet, label: str, xs: Sequence[float | Formula], curves: Mapping[str, str]
) -> list[Series]:
    """Write `xs`, then each curve's formula with `{x}` filled in, and return them as series."""
    top = sheet.line([label, *xs], 3 if isinstance(xs[0], Formula) else None, "result")
    columns = [xl_col_to_name(n) for n in range(1, len(xs) + 1)]

    def span(row: int) -> str:
        return sheet.ref(f"B{row}:{columns[-1]}{row}")

    series = []
    for name, formula in curves.items():
        row = sheet.line([name, *(Formula(formula.format(x=f"{c}${top}")) for c in columns)], 3)
        series.append(Series(name, span(top), span(row)))
    return series
