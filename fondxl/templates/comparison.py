"""A paper's table: printed beside computed, each row agreeing, explained or differing."""

from collections.abc import Sequence
from typing import NamedTuple

from fondxl.templates.sheet import Formula, Sheet

AGREES, EXPLAINED, DIFFERS = "agrees", "explained", "DIFFERS"

WIDTHS = (30, 10, 11, 8, 9, 11, 11, 36)
"""Column widths for a sheet that holds comparisons."""

_RECOMPUTED_WITHIN = 1e-3


class Row(NamedTuple):
    """A printed value, and the formula that computes it.

    They agree within half a unit of the last of `digits` decimals, or within the paper's relative
    `precision` if that is wider. If they do not, the row is explained only when it has a `note`
    and, where there is one, meets the value `recomputed` independently.
    """

    label: str
    printed: float | None
    formula: str
    digits: int
    precision: float = 0.0
    note: str = ""
    recomputed: float | Formula | None = None

    @property
    def tolerance(self) -> float | None:
        if self.printed is None:
            return None
        return max(0.5 * 10.0**-self.digits, self.precision * abs(self.printed))


class Table(NamedTuple):
    """Where a comparison stands. Its columns are those of `comparison`."""

    title: str
    sheet: str
    cells: str
    verdicts: str
    size: int


def comparison(sheet: Sheet, title: str, rows: Sequence[Row]) -> int:
    """Draw a table, and return its first row. Column B is printed and column C computed."""
    sheet.heading(title)
    labels = [
        "Quantity",
        "Printed",
        "Computed",
        "Gap",
        "Tolerance",
        "Recomputed",
        "Verdict",
        "Note",
    ]
    sheet.header(labels, align="lrrrrrcl")
    top = sheet.row
    for row in rows:
        n = sheet.row
        gap = Formula(f'=IF(COUNT(B{n}:C{n})<2,"",IF(B{n}=0,"",C{n}/B{n}-1))')
        numbers = [row.printed, Formula(row.formula), gap, row.tolerance, row.recomputed]
        finer = row.digits + 1
        sheet.line(
            [row.label, *numbers, _verdict(n), row.note],
            [None, row.digits, finer, "+0.0%;-0.0%;0.0%", finer, finer, None, None],
            ["wrapped", *["cell"] * 5, "verdict", "remark"],
        )
    verdicts = f"G{top}:G{sheet.row - 1}"
    sheet.colour_verdicts(verdicts, AGREES, EXPLAINED)
    cells = sheet.ref(f"A{top}:H{sheet.row - 1}")
    sheet.book.tables.append(Table(title, sheet.name, cells, sheet.ref(verdicts), len(rows)))
    return top


def _verdict(n: int) -> Formula:
    agrees = f"AND(ISNUMBER(B{n}),ABS(C{n}-B{n})<=E{n})"
    confirmed = f"IF(ISBLANK(F{n}),TRUE,ABS(C{n}-F{n})<={_RECOMPUTED_WITHIN}*ABS(F{n}))"
    otherwise = f'IF(AND(H{n}<>"",{confirmed}),"{EXPLAINED}","{DIFFERS}")'
    return Formula(f'=IF(ISNUMBER(C{n}),IF({agrees},"{AGREES}",{otherwise}),"{DIFFERS}")')


def tally(tables: Sequence[Table]) -> Formula:
    """A sentence that counts these tables' rows by verdict."""

    def count(verdict: str) -> str:
        return "(" + "+".join(f'COUNTIF({table.verdicts},"{verdict}")' for table in tables) + ")"

    total = sum(table.size for table in tables)
    agree, explained = count(AGREES), count(EXPLAINED)
    return Formula(
        f'="{total} rows: "&{agree}&" agree with the paper, "&{explained}&" are explained, "'
        f'&({total}-{agree}-{explained})&" differ."'
    )
