"""Reading results, with the reason for each error and no value that cannot be trusted."""

import re
from collections.abc import Iterable
from functools import cached_property
from typing import Any, NamedTuple

from fondxl.batch.addresses import Area, Position, address, column_runs
from fondxl.batch.calculation import QUESTION, Calculation
from fondxl.batch.runtime.replacing import element
from fondxl.batch.runtime.values import from_engine
from fondxl.functions.cells.values import Cell, CellError, Grid, Value

_MEANINGS = {
    "#DIV/0!": "it divides by zero",
    "#N/A": "a value is not available",
    "#NUM!": "a number is outside what a function allows",
    "#VALUE!": "a value is of the wrong type",
    "#REF!": "it refers to cells that do not exist",
    "#NULL!": "its ranges do not intersect",
    "#CALC!": "its result is an empty array",
}
_MAKES_GAPS = re.compile(r"\bNA\(\)|#N/A", re.IGNORECASE)


class Problem(NamedTuple):
    """A formula whose result is an error. `source` is the cell that it came from, if another."""

    sheet: str
    cell: str
    code: str
    reason: str
    source: str = ""

    def __str__(self) -> str:
        return f"{self.sheet}!{self.cell}: {self.code} {self.reason}"


class Results:
    """The values of a calculation that is up to date. Any change to it outdates them."""

    def __init__(self, calculation: Calculation) -> None:
        self._calculation = calculation
        self._roots: dict[Position, Position] = {}
        self._errors_in: dict[tuple[Area, str], Position | None] = {}

    def read(self, area: Area) -> Grid:
        grid = self._calculation.read(area)
        for row, cells in enumerate(grid, area.top):
            for index, cell in enumerate(cells):
                if self.untrusted or type(cell) is CellError:
                    cells[index] = self._explained((area.sheet, row, area.left + index), cell)
        return grid

    @cached_property
    def calculated(self) -> dict[Position, Cell]:
        """The value of every cell that a formula fills."""
        calculation = self._calculation
        positions = [*calculation.formulas, *calculation.owners]
        return {
            position: cell
            for area in column_runs(dict.fromkeys(positions))
            for position, (cell,) in zip(area.positions(), self.read(area), strict=True)
        }

    @cached_property
    def untrusted(self) -> dict[Position, Position]:
        """Each formula that was refused or depends on one, with the refused one.

        IFERROR or COUNT would otherwise make a plausible number out of what we could not compute.
        """
        calculation = self._calculation
        found = {calculation.source(position): position for position in calculation.refusals}
        pending = list(found)
        while pending:
            position = pending.pop()
            for dependent in calculation.dependents(position):
                if dependent not in found:
                    found[dependent] = found[position]
                    pending.append(dependent)
        return found

    def answer(self, result: Any) -> Value:
        """The result of the formula that the calculation is `asking`."""
        calculation = self._calculation
        if root := self.untrusted.get(QUESTION):
            return calculation.refusals[root]
        heard = calculation.reasons.get(QUESTION, {})

        def explained(raw: Any) -> Cell:
            cell = from_engine(raw)
            if not isinstance(cell, CellError):
                return 0.0 if cell is None else cell
            if (root := self._root(QUESTION, cell.code)) != QUESTION:
                return self._explained(root, cell)
            return CellError(cell.code, _reason_among(heard, cell.code, raw))

        if isinstance(result, list):
            return [[explained(raw) for raw in row] for row in result]
        return explained(result)

    def problems(self, plotted: Iterable[Area]) -> list[Problem]:
        """The errors in reading order, but for the #N/A that leave gaps in a chart on purpose."""
        order = {sheet: index for index, sheet in enumerate(self._calculation.document.sheets)}
        errors = {p: cell for p, cell in self.calculated.items() if type(cell) is CellError}
        problems = []
        for position in sorted(errors, key=lambda p: (order[p[0]], p[1:])):
            error, root = errors[position], self._roots[position]
            if self._is_gap(root, error) and any(area.holds(position) for area in plotted):
                continue
            source = address(root) if root != position else ""
            problems.append(Problem(position[0], Area.at(position).a1, *_parts(error), source))
        return problems

    def _is_gap(self, root: Position, error: CellError) -> bool:
        calculation = self._calculation
        anchor = calculation.owners.get(root, root)
        if error.code != "#N/A" or anchor in calculation.refusals:
            return False
        formula = calculation.formulas.get(anchor)
        return formula is None or anchor != root or bool(_MAKES_GAPS.search(formula.text))

    def _explained(self, position: Position, cell: Cell) -> Cell:
        calculation = self._calculation
        if root := self.untrusted.get(position):
            self._roots[position] = root
            code, reason = _parts(calculation.refusals[root])
        elif isinstance(cell, CellError):
            code, root = cell.code, self._root(position, cell.code)
            reason = self._reason(root, code)
        else:
            return cell
        return CellError(code, reason if root == position else f"from {address(root)}: {reason}")

    def _root(self, position: Position, code: str) -> Position:
        """The cell where an error arose."""
        trail: dict[Position, None] = {}
        while position not in self._roots and position not in trail:
            trail[position] = None
            sources = (
                self._error_in(area, code) for area in self._calculation.precedents(position)
            )
            position = next(filter(None, sources), position)
        root = self._roots.get(position, position)
        self._roots.update(dict.fromkeys(trail, root))
        return root

    def _error_in(self, area: Area, code: str) -> Position | None:
        if (area, code) not in self._errors_in:
            cells = (cell for row in self._calculation.read(area) for cell in row)
            pairs = zip(area.positions(), cells, strict=True)
            error = CellError(code)
            self._errors_in[area, code] = next((p for p, cell in pairs if cell == error), None)
        return self._errors_in[area, code]

    def _reason(self, position: Position, code: str) -> str:
        calculation = self._calculation
        anchor = calculation.owners.get(position, position)
        if anchor not in calculation.formulas:
            return "the cell holds this error as a value"
        cell = None
        if array := calculation.arrays.get(anchor):
            if array.obstacle:
                return array.obstacle
            cell = element(array.result, position[1] - anchor[1], position[2] - anchor[2])
            if isinstance(cell, CellError):
                return cell.reason
        return _reason_among(calculation.reasons.get(anchor, {}), code, cell)


def _reason_among(heard: dict[str, str], code: str, raw: Any) -> str:
    """What one of our functions said of this very element, or else of the formula."""
    if code not in heard:
        return _MEANINGS.get(code, "it gives an error")
    return (isinstance(raw, dict) and raw.get("message")) or heard[code]


def _parts(error: CellError) -> tuple[str, str]:
    return error.code, error.reason
