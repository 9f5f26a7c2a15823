"""Where a document calls our functions, and what can be known of each call without calculating."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

from .contents import Block, Cell, Contents, calls

SERVICE = "org.fondxl.Functions"

_PREFIX = f"{SERVICE.upper()}."
_DIGITS = 12
_NUMBER = re.compile(r"-?\d+\.?\d*(?:E[+-]?\d+)?", re.ASCII)
_TEXT = re.compile(r'"[^"]*"')

# What a formula foretells of an argument, when it is not a number.
EMPTY, OMITTED, TEXT, RANGE, UNKNOWN = "empty", "omitted", "text", "range", "unknown"
EMPTY_IF_ZERO, EMPTY_OR_ZERO = "empty if zero", "empty or zero"


class Sites(NamedTuple):
    """Cells whose calls look alike, and the positions at which a zero is an empty cell."""

    empty: frozenset[int]
    cells: list[Cell]


class _Shape(NamedTuple):
    """What calls have in common when only their constants differ."""

    length: int
    known: tuple[int, ...]
    empty: frozenset[int]


def _trace(value: Any) -> Any:
    """An argument that has arrived, in the terms in which a formula foretells it."""
    if isinstance(value, float):
        return float(f"{value:.{_DIGITS}g}")
    return OMITTED if value is None else TEXT if isinstance(value, str) else RANGE


def _length(traces: Sequence[Any]) -> int:
    return max((i + 1 for i, trace in enumerate(traces) if trace != OMITTED), default=0)


def _positions(traces: Sequence[Any], *kinds: str) -> frozenset[int]:
    return frozenset(i for i, trace in enumerate(traces) if trace in kinds)


def _constant(content: str) -> Any:
    if content[:1].isalpha() and content not in ("TRUE", "FALSE"):
        return TEXT
    return float(content) if len(content) <= _DIGITS and _NUMBER.fullmatch(content) else UNKNOWN


class Snapshot:
    def __init__(self, document: Any) -> None:
        self.contents = Contents(document)
        self.rounds_numbers = document.CalcAsShown
        self.one_of = cache(self._one_of)
        # By function, then by shape, then by the traces of the known arguments.
        self.sites: dict[str, dict[_Shape, dict[tuple[Any, ...], list[Cell]]]]
        self.sites = defaultdict(lambda: defaultdict(lambda: defaultdict(list)))
        for cell, formula in self.contents.formulas():
            for name, arguments, _ in calls(formula) if _PREFIX in formula.upper() else ():
                if name.startswith(_PREFIX):
                    self._add(cell, name.removeprefix(_PREFIX), arguments)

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

    def _add(self, cell: Cell, name: str, arguments: list[str]) -> None:
        traces = [self._foretell(argument, cell) for argument in arguments]
        length, unknown = _length(traces), _positions(traces, UNKNOWN, EMPTY_IF_ZERO, EMPTY_OR_ZERO)
        known = tuple(i for i in range(length) if i not in unknown)
        arriving = tuple(0.0 if traces[i] == EMPTY else traces[i] for i in known)
        surely = _positions(traces, EMPTY, EMPTY_IF_ZERO)
        for empty in {surely, surely | _positions(traces, EMPTY_OR_ZERO)}:
            self.sites[name][_Shape(length, known, empty)][arriving].append(cell)

    def _foretell(self, argument: str, cell: Cell) -> Any:
        if not argument:
            return OMITTED
        bare = argument.strip("(+) \n")
        if block := self.contents.block(bare, cell):
            if not block.lone:
                return RANGE
            if not (filled := self.contents.within(block)):
                return EMPTY
            return UNKNOWN if self.rounds_numbers else _constant(filled[0])
        if _TEXT.fullmatch(bare):
            return TEXT
        if _NUMBER.fullmatch(bare):
            return _constant(bare)
        block = self._looked_up(argument, cell)
        return self.one_of(block) if block else UNKNOWN

    def _looked_up(self, argument: str, cell: Cell) -> Block | None:
        """The cells of which a look-up returns one, if the argument is just that."""
        call = next((call for call in calls(argument) if call.text == argument), None)
        if call is None:
            return None
        first, second, third = [*call.arguments, "", ""][:3]
        table, row, column = {
            "INDEX": (first, second if third else "", third),
            "VLOOKUP": (second, "", third),
            "HLOOKUP": (second, third, ""),
            "XLOOKUP": (third, "", ""),
        }.get(call.name.removeprefix("COM.MICROSOFT."), ("", "", ""))
        block = self.contents.block(table, cell)
        return block and block._replace(
            rows=_pick(block.rows, row), columns=_pick(block.columns, column)
        )

    def _one_of(self, block: Block) -> str:
        filled = [_constant(content) for content in self.contents.within(block)]
        if len(filled) == len(block.rows) * len(block.columns):
            return UNKNOWN
        return EMPTY_OR_ZERO if 0.0 in filled or UNKNOWN in filled else EMPTY_IF_ZERO


def _pick(lines: range, number: str) -> range:
    """One row or column of a table if its number is written out, or else all."""
    return (number.isdecimal() and lines[int(number) - 1 : int(number)]) or lines
