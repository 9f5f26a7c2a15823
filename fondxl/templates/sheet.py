"""A sheet drawn from top to bottom. `Sheet.xlsx` is XlsxWriter's own, for anything else."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from xlsxwriter.utility import quote_sheetname, xl_cell_to_rowcol, xl_col_to_name

from fondxl.templates.styles import BAD, FAIR, GOOD

if TYPE_CHECKING:
    from fondxl.templates.workbook import Workbook

Digits = int | str | None
"""A count of decimals, or a number format."""

_A4 = 9
_LINE_HEIGHT = 13.5


class Formula(str):
    """Text to be written as a formula. Any other text stays text, even with a leading `=`."""


class Sheet:
    """`row` is the next free row, counted from 1. Row 3 is kept for a count of results."""

    def __init__(
        self,
        book: "Workbook",
        name: str,
        title: str,
        source: str,
        widths: Sequence[float],
        landscape: bool,
    ) -> None:
        self.book, self.name, self.widths = book, name, list(widths)
        self.last_column: str = xl_col_to_name(len(widths) - 1)
        self._breaks: list[int] = []
        self.xlsx = book.xlsx.add_worksheet(name)
        for column, width in enumerate(widths):
            self.xlsx.set_column(column, column, width)
        self.xlsx.hide_gridlines(2)
        self.xlsx.set_paper(_A4)
        self.xlsx.set_margins(0.5, 0.5, 0.6, 0.7)
        self.xlsx.fit_to_pages(1, 0)
        self.xlsx.set_footer("&L&8fondxl&C&8&A&R&8&P / &N")
        if landscape:
            self.xlsx.set_landscape()
        self.put("A1", title, "title")
        self.xlsx.set_row(0, 26)
        self.row = 2
        self.note(source, "source")
        self.row = 4

    def ref(self, cells: str) -> str:
        """`B4:C9` as an absolute reference that works from any sheet."""
        corners = (xl_cell_to_rowcol(corner) for corner in cells.split(":"))
        absolute = ":".join(f"${xl_col_to_name(column)}${row + 1}" for row, column in corners)
        return f"{quote_sheetname(self.name)}!{absolute}"

    def define(self, name: str, cells: str) -> str:
        """Name these cells, and return the name as formulas must spell it."""
        return self.book.define(name, self.ref(cells))

    def put(
        self, cells: str, value: Any, style: str = "cell", digits: Digits = None, **extra: Any
    ) -> None:
        """Write one cell, or merge a range around one value. `extra` amends the style."""
        look = self.book.format(style, digits, **extra)
        cell = cells.partition(":")[0]
        if cells not in (cell, f"{cell}:{cell}"):
            self.xlsx.merge_range(cells, "", look)
        if isinstance(value, Formula):
            self.xlsx.write_formula(cell, value, look, "")
        elif isinstance(value, str) and value:
            self.xlsx.write_string(cell, value, look)
        else:
            self.xlsx.write(cell, value, look)

    def array(
        self,
        cells: str,
        formula: str,
        digits: Digits | Sequence[Digits] = None,
        style: str = "cell",
    ) -> None:
        """A fixed-size array formula, which works where nothing spills. `digits` go by column."""
        (top, left), (bottom, right) = map(xl_cell_to_rowcol, cells.split(":"))
        looks = [self.book.format(style, d) for d in _each(digits, right - left + 1)]
        self.xlsx.write_array_formula(cells, f"{{{formula}}}", looks[0], "")
        for row in range(top, bottom + 1):
            for column, look in enumerate(looks, left):
                if (row, column) != (top, left):
                    self.xlsx.write_blank(row, column, None, look)

    def line(
        self,
        values: Sequence[Any],
        digits: Digits | Sequence[Digits] = None,
        styles: str | Sequence[str] = "cell",
        **extra: Any,
    ) -> int:
        """Write the next row from column A, and return its number."""
        count = len(values)
        cells = list(zip(values, _each(digits, count), _each(styles, count), strict=True))
        for column, (value, decimals, style) in enumerate(cells):
            self.put(f"{xl_col_to_name(column)}{self.row}", value, style, decimals, **extra)
        wrapping = ("wrapped", "remark", "header")
        widths = zip(cells, self.widths, strict=False)
        return self._advance([(cell[0], width) for cell, width in widths if cell[2] in wrapping])

    def header(self, labels: Sequence[str], align: str = "") -> int:
        """A table's header. `align` has l, c or r for each column; else all but the first are r."""
        row = self.line(labels, styles="header")
        sides = {"l": "left", "c": "center", "r": "right"}
        for column, side in enumerate(align or "l" + "r" * (len(labels) - 1)):
            indent = int(side == "l" and column > 0)
            cell = f"{xl_col_to_name(column)}{row}"
            self.put(cell, labels[column], "header", align=sides[side], indent=indent)
        return row

    def heading(self, text: str) -> int:
        """A section's title, after an empty row."""
        self.row += self.row > 4
        row = self.line([text, *[None] * (len(self.widths) - 1)], styles="heading")
        self.xlsx.set_row(row - 1, 20)
        return row

    def note(self, text: str, style: str = "note") -> int:
        """A paragraph across the page."""
        self.put(f"A{self.row}:{self.last_column}{self.row}", text, style)
        return self._advance([(text, sum(self.widths))])

    def colour_verdicts(self, cells: str, good: str = "OK", fair: str | None = None) -> None:
        """Green for the word `good`, amber for `fair`, red for anything else that shows."""
        first = cells.partition(":")[0]
        rules = [(f'={first}="{good}"', GOOD), *[(f'={first}="{fair}"', FAIR)] * bool(fair)]
        for test, colours in [*rules, (f'=IF(ISERROR({first}),TRUE,{first}<>"")', BAD)]:
            look = self.book.xlsx.add_format(colours)
            rule = {"type": "formula", "criteria": test, "format": look, "stop_if_true": True}
            self.xlsx.conditional_format(cells, rule)

    def page_break(self) -> None:
        """Start a new printed page at the next row."""
        self._breaks.append(self.row - 1)

    def keep_together(self, rows: int, rows_a_page: int) -> None:
        """Start a new page unless the next `rows` fit on this one."""
        if self.row - 1 + rows - max(self._breaks, default=0) > rows_a_page:
            self.page_break()

    def finish(self) -> None:
        self.xlsx.set_h_pagebreaks(self._breaks)

    def _advance(self, wrapped: list[tuple[Any, float]]) -> int:
        """Make the row tall enough for its wrapped texts, which Excel does not do when merged."""
        lines = [
            sum(math.ceil(len(part) / (width * 1.12)) or 1 for part in text.split("\n"))
            for text, width in wrapped
            if isinstance(text, str) and not isinstance(text, Formula)
        ]
        self.xlsx.set_row(self.row - 1, max([1, *lines]) * _LINE_HEIGHT + 1.6)
        self.row += 1
        return self.row - 1


def _each(value: Any, count: int) -> list[Any]:
    return list(value) if isinstance(value, list | tuple) else [value] * count
