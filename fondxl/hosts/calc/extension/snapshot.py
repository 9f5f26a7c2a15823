"""Where a document calls our functions, and what can be known of each call without calculating."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

SERVICE = "org.fondxl.Functions"

_CONTENT = 1 | 2 | 4 | 16  # CellFlags: value, date, string, formula
_PIECES = re.compile(r""""[^"]*"|'[^']*'|[\w.]+\(|[(){};]""")
_NUMBER = re.compile(r"-?\d+\.?\d*(?:E[+-]?\d+)?", re.ASCII)
_REFERENCE = re.compile(r"(?:\$?(?:'((?:[^']|'')+)'|(\w+))\.)?\$?([A-Z]{1,3})\$?([0-9]+)")
_RANGE = re.compile(f"{_REFERENCE.pattern}:{_REFERENCE.pattern}")
_TEXT = re.compile(r'"[^"]*"')
_ABSOLUTE = re.compile(r"\$[^:]+\.\$[A-Z]+\$[0-9]+")
_DIGITS = 12

EMPTY, OMITTED, TEXT, RANGE, UNKNOWN = "empty", "omitted", "text", "range", "unknown"


class Cell(NamedTuple):
    sheet: int
    row: int
    column: int


class Sites(NamedTuple):
    """Cells whose calls look alike, and the positions at which those refer to an empty cell."""

    empty: frozenset[int]
    cells: list[Cell]


class _Shape(NamedTuple):
    """What calls have in common when only their constants differ."""

    length: int
    known: tuple[int, ...]
    empty: frozenset[int]


def calls(formula: str) -> Iterator[tuple[str, list[str]]]:
    """The name and the arguments of each call, innermost first.

    >>> list(calls('=F(A1;;G("a;b";{1;2}))'))
    [('G', ['"a;b"', '{1;2}']), ('F', ['A1', '', 'G("a;b";{1;2})'])]
    """
    opened: list[tuple[str, list[int]]] = []
    for match in _PIECES.finditer(formula):
        piece = match[0]
        if piece[-1] in "({":
            opened.append((piece[:-1], [match.end()]))
        elif piece in ";)}" and opened:
            name, cuts = opened[-1]
            cuts.append(match.end())
            if piece != ";" and opened.pop() and name:
                yield name, [formula[cuts[i] : end - 1] for i, end in enumerate(cuts[1:])]


def _trace(value: Any) -> Any:
    """An argument that has arrived, in the terms in which a call site foretells it."""
    if isinstance(value, float):
        return float(f"{value:.{_DIGITS}g}")
    return OMITTED if value is None else TEXT if isinstance(value, str) else RANGE


def _length(traces: Sequence[Any]) -> int:
    return max((i + 1 for i, trace in enumerate(traces) if trace != OMITTED), default=0)


class Snapshot:
    def __init__(self, document: Any) -> None:
        sheets = list(document.Sheets)
        self.sheets = {sheet.Name: index for index, sheet in enumerate(sheets)}
        self.contents = dict(item for sheet in sheets for item in _contents(sheet))
        shared = _names(document)
        self.names = [shared | _names(sheet) for sheet in sheets]
        self.rounds_numbers = document.CalcAsShown
        # By function, then by shape, then by the traces of the known arguments.
        self.sites: dict[str, dict[_Shape, dict[tuple[Any, ...], list[Cell]]]]
        self.sites = defaultdict(lambda: defaultdict(lambda: defaultdict(list)))
        for cell, content in self.contents.items():
            if self._starts_formula(cell, content) and SERVICE.upper() in content.upper():
                for name, arguments in calls(content):
                    self._add(cell, name.upper().removeprefix(f"{SERVICE.upper()}."), arguments)

    def possible_sites(self, name: str, values: Sequence[Any]) -> list[Sites]:
        """The calls that could have passed these values."""
        traces = [_trace(value) for value in values]
        length = _length(traces)
        shapes = {shape: x for shape, x in self.sites[name].items() if shape.length == length}
        matching = [
            Sites(shape.empty, cells)
            for shape, by_traces in shapes.items()
            if (cells := by_traces.get(tuple(traces[i] for i in shape.known)))
        ]
        # Goal Seek and MULTIPLE.OPERATIONS pass numbers other than those in the cells.
        return matching or [
            Sites(shape.empty, cells) for shape in shapes for cells in shapes[shape].values()
        ]

    def _starts_formula(self, cell: Cell, content: str) -> bool:
        """Every cell of an array shows its formula, but only the first calculates it."""
        before = cell._replace(row=cell.row - 1), cell._replace(column=cell.column - 1)
        if content.startswith("{="):
            return all(self.contents.get(other) != content for other in before)
        return content.startswith("=")

    def _add(self, cell: Cell, name: str, arguments: list[str]) -> None:
        traces = [self._foretell(text, cell.sheet) for text in arguments]
        length = _length(traces)
        known = tuple(i for i in range(length) if traces[i] != UNKNOWN)
        shape = _Shape(length, known, frozenset(i for i in known if traces[i] == EMPTY))
        arriving = tuple(0.0 if i in shape.empty else traces[i] for i in known)
        self.sites[name][shape][arriving].append(cell)

    def _foretell(self, argument: str, sheet: int) -> Any:
        if not argument.strip():
            return OMITTED
        text = argument.strip("() \n")
        if _TEXT.fullmatch(text):
            return TEXT
        if _RANGE.fullmatch(text):
            return RANGE
        reference = _REFERENCE.fullmatch(self.names[sheet].get(text.upper(), text))
        if reference:
            quoted, plain, letters, row = reference.groups()
            if quoted or plain:
                sheet = self.sheets.get(plain or quoted.replace("''", "'"), -1)
            column = sum((ord(x) - 64) * 26**i for i, x in enumerate(reversed(letters)))
            content = self.contents.get(Cell(sheet, int(row) - 1, column - 1))
            if content is None:
                return EMPTY if sheet >= 0 else UNKNOWN
            if content[0].isalpha() and content not in ("TRUE", "FALSE"):
                return TEXT
            text = "" if self.rounds_numbers else content
        return float(text) if len(text) <= _DIGITS and _NUMBER.fullmatch(text) else UNKNOWN


def _contents(sheet: Any) -> Iterator[tuple[Cell, str]]:
    """What was typed into each cell. Reading it, unlike a value, calculates nothing."""
    for block in sheet.queryContentCells(_CONTENT):
        at = block.RangeAddress
        for row, contents in enumerate(block.getFormulaArray(), at.StartRow):
            for column, content in enumerate(contents, at.StartColumn):
                if content:
                    yield Cell(at.Sheet, row, column), content


def _names(owner: Any) -> dict[str, str]:
    """The names that stand for one fixed cell."""
    contents = {name.Name.upper(): name.Content for name in owner.NamedRanges}
    return {name: text for name, text in contents.items() if _ABSOLUTE.fullmatch(text)}
