"""What was typed into a document. Reading that, unlike a value, calculates nothing."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

_CONTENT = 1 | 2 | 4 | 16  # CellFlags: value, date, string, formula
_ALL_ROWS = range(2**20)

_HEADING = r"(?:'.|[^]['])*"
_PIECES = re.compile(
    rf""""[^"]*"|'[^']*'|\[(?:\[{_HEADING}\]|;)+\]|\[{_HEADING}\]|[\w.]+\(|[(){{}};]"""
)
_TABLE_COLUMN = re.compile(rf"([\w.]+)(?:\[(\[#This Row\];)?)?\[({_HEADING})\]\]?")
_CORNER = r"(?:\$?(?:'((?:[^']|'')+)'|(\w+))\.)?\$?([A-Z]{1,3})\$?([0-9]*)"
_REFERENCE = re.compile(f"{_CORNER}(?::{_CORNER})?")
_RELATIVE = re.compile(r"[.:][A-Z]+[$0-9]|[.:$][A-Z]+[0-9]+(?::|$)")


class Cell(NamedTuple):
    sheet: int
    row: int
    column: int


class Block(NamedTuple):
    sheet: int
    rows: range
    columns: range
    lone: bool
    """Whether it is written as one cell: A1, but not A1:A1."""


class Call(NamedTuple):
    name: str
    arguments: list[str]
    text: str


def calls(formula: str) -> Iterator[Call]:
    """Each call in a formula, innermost first.

    >>> [call[:2] for call in calls('=F(A1;;G("a;b";{1;2}))')]
    [('G', ['"a;b"', '{1;2}']), ('F', ['A1', '', 'G("a;b";{1;2})'])]
    """
    opened: list[tuple[re.Match[str], list[int]]] = []
    for match in _PIECES.finditer(formula):
        if match[0][-1] in "({":
            opened.append((match, [match.end()]))
        elif match[0] == ";" and opened:
            opened[-1][1].append(match.end())
        elif match[0] in ")}" and opened:
            head, starts = opened.pop()
            ends = [*starts[1:], match.end()]
            arguments = [formula[starts[i] : end - 1].strip() for i, end in enumerate(ends)]
            if name := head[0][:-1].upper():
                yield Call(name, arguments, formula[head.start() : match.end()])


class Contents:
    def __init__(self, document: Any) -> None:
        sheets = list(document.Sheets)
        self.cells = dict(item for sheet in sheets for item in _filled_cells(sheet))
        self.sheets = {sheet.Name: index for index, sheet in enumerate(sheets)}
        shared = _fixed_names(document)
        self.names = [shared | _fixed_names(sheet) for sheet in sheets]
        self.tables: dict[str, Any] = {
            table.Name: table.DataArea for table in document.DatabaseRanges
        }

    def formulas(self) -> Iterator[tuple[Cell, str]]:
        """Every cell of an array shows its formula, but only the first calculates it."""
        for cell, content in self.cells.items():
            if content.startswith("{="):
                before = cell._replace(row=cell.row - 1), cell._replace(column=cell.column - 1)
                if all(self.cells.get(other) != content for other in before):
                    yield cell, content
            elif content.startswith("="):
                yield cell, content

    def block(self, text: str, cell: Cell) -> Block | None:
        """The cells that a reference, a name or a table's column stands for in a cell's formula."""
        if match := _TABLE_COLUMN.fullmatch(text):
            return self._table_column(match[1], match[3], cell.row if match[2] else None)
        sheet = cell.sheet
        match = _REFERENCE.fullmatch(self.names[sheet].get(text.upper(), text))
        if not match:
            return None
        quoted, plain, left, top, _, _, right, bottom = match.groups()
        if quoted or plain:
            sheet = self.sheets.get(plain or quoted.replace("''", "'"), -1)
        if sheet < 0 or not (top or right):
            return None
        rows = range(int(top) - 1, int(bottom or top)) if top else _ALL_ROWS
        return Block(sheet, rows, range(_number(left) - 1, _number(right or left)), not right)

    def _table_column(self, table: str, heading: str, row: int | None) -> Block | None:
        if table not in self.tables:
            return None
        area, heading = self.tables[table], re.sub("'(.)", r"\1", heading)
        for column in range(area.StartColumn, area.EndColumn + 1):
            if self.cells.get(Cell(area.Sheet, area.StartRow, column)) == heading:
                first, last = (area.StartRow + 1, area.EndRow) if row is None else (row, row)
                rows = range(first, last + 1)
                return Block(area.Sheet, rows, range(column, column + 1), len(rows) == 1)
        return None

    def within(self, block: Block) -> list[str]:
        """The contents of a block's filled cells, at the cost of the smaller of block and book."""
        sheet, rows, columns, _ = block
        if len(rows) * len(columns) < len(self.cells):
            cells = [Cell(sheet, row, column) for row in rows for column in columns]
        else:
            cells = [
                x for x in self.cells if x.sheet == sheet and x.row in rows and x.column in columns
            ]
        return [self.cells[cell] for cell in cells if cell in self.cells]


def _number(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**i for i, letter in enumerate(reversed(letters)))


def _filled_cells(sheet: Any) -> Iterator[tuple[Cell, str]]:
    for block in sheet.queryContentCells(_CONTENT):
        at = block.RangeAddress
        for row, contents in enumerate(block.getFormulaArray(), at.StartRow):
            for column, content in enumerate(contents, at.StartColumn):
                if content:
                    yield Cell(at.Sheet, row, column), content


def _fixed_names(owner: Any) -> dict[str, str]:
    contents = {name.Name.upper(): name.Content for name in owner.NamedRanges}
    return {name: text for name, text in contents.items() if not _RELATIVE.search(text)}
