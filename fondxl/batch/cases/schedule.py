"""A table with a row for each case, whose headings are a workbook's inputs."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fondxl.batch.addresses import column_letters
from fondxl.batch.cases.form import Form
from fondxl.batch.cases.header import Column, as_text, columns_of, filled_rows, find_header
from fondxl.core.errors import InvalidInput
from fondxl.core.words import quote
from fondxl.files.tables import Table
from fondxl.functions.cells.kinds import Flag
from fondxl.functions.cells.numbers import parse_number
from fondxl.functions.cells.table import is_number
from fondxl.functions.cells.values import Cell, CellError

MOST_CASES = 1_000_000
"""A summary has a row for each case."""

_EMPTY = ("(empty)", "(vide)")
_TOTAL = re.compile(r"(?i)(?:(?:sous|sub|grand)[ -]?)?tota(?:ls?|ux) ?:?")


class Case(NamedTuple):
    """`values` go by column, in the workbook's units.

    Those at the indices `kept` were left empty, and are the workbook's own. `fault` says why
    the row cannot be run.
    """

    row: int
    id: str
    values: list[Cell]
    kept: set[int]
    fault: str


class Schedule:
    """The header is checked at once. The rows are read as they are needed, and not kept."""

    def __init__(
        self, tables: Sequence[Table], form: Form, ignored: Sequence[str], decimal: str | None
    ) -> None:
        header = find_header(tables, form)
        self.table, self._form, self._header_end = header.table, form, header.end
        self._ids, self.columns = columns_of(header, form, ignored)
        self._headed = {self._ids, *(column.position for column in self.columns)}
        self._filling = [column for column in self.columns if column.slot]
        self._count, self._numeric = self._survey()
        cells = (_at(row, column.position) for _, row in self._rows() for column in self._filling)
        self._mark = decimal or self.table.mark(cells)

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[Case]:
        return (self._case(number, row) for number, row in self._rows())

    def _rows(self) -> Iterator[tuple[int, list[Cell]]]:
        for number, row in filled_rows(self.table):
            is_total = self._ids is not None and _TOTAL.fullmatch(as_text(_at(row, self._ids)))
            if number > self._header_end and not is_total:
                yield number, row

    def _survey(self) -> tuple[int, set[int]]:
        """The count of cases, and the positions of the columns that are meant for numbers."""
        count, lead_of_numbers = 0, {column.position: 0 for column in self._filling}
        for count, (_, row) in enumerate(self._rows(), 1):
            if count > MOST_CASES:
                raise InvalidInput(f"{self.table.name} has over {MOST_CASES:,} cases: split it")
            for position in lead_of_numbers:
                if (cell := _at(row, position)) is not None:
                    lead_of_numbers[position] += 1 if is_number(cell) else -1
        if not (count and self._filling):
            raise InvalidInput(
                f"{self.table.name} has no cases: it needs a header of inputs, then a row for each"
            )
        usual = {column.position: column.slot.value for column in self.columns if column.slot}
        return count, {
            position
            for position, value in usual.items()
            if type(value) is float or (value is None and lead_of_numbers[position] > 0)
        }

    def _case(self, number: int, row: list[Cell]) -> Case:
        values, kept, faults = [], set(), []
        for index, column in enumerate(self.columns):
            cell = _at(row, column.position)
            if column.slot and cell is None:
                kept.add(index)
                cell = column.slot.value
            elif column.slot:
                try:
                    cell = self._value(cell, column)
                except InvalidInput as error:
                    faults.append(str(error))
            values.append(cell)
        faults += [
            f"{quote(cell)} is in column {column_letters(position + 1)}, which has no heading"
            for position, cell in enumerate(row)
            if cell is not None and position not in self._headed
        ]
        name = "" if self._ids is None else as_text(_at(row, self._ids))
        return Case(number, name or f"row {number}", values, kept, "; ".join(faults[:5]))

    def _value(self, cell: Cell, column: Column) -> Cell:
        numeric = column.position in self._numeric
        if isinstance(cell, CellError):
            raise InvalidInput(f"{column.heading} holds the error {cell} {cell.reason}".strip())
        if isinstance(cell, bool) and numeric:
            raise InvalidInput(f"{column.heading} = {quote(cell)} must be a number")
        if isinstance(cell, str):
            if re.fullmatch(r"0\d+", cell) and not numeric:  # a reference, such as 007
                return cell
            number = parse_number(cell, self._mark, column.heading)
            cell = self._word(cell, column) if number is None else number
        return cell * column.factor if type(cell) is float else cell

    def _word(self, text: str, column: Column) -> Cell:
        if text.casefold() in _EMPTY:
            return None
        if column.slot and isinstance(column.slot.value, bool):
            return Flag(column.heading).check(column.heading, text)
        # A spreadsheet would leave such text out of a SUM, and rank it above every number.
        if is_number(text) or (column.position in self._numeric and not self._form.knows(text)):
            mark = f' with "{self._mark}" as its decimal mark' if is_number(text) else ""
            raise InvalidInput(f"{column.heading} = {quote(text)} must be a number{mark}")
        return text


def _at(row: list[Cell], position: int) -> Cell:
    return row[position] if position < len(row) else None
