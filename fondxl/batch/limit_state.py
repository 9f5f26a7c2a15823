"""A workbook as a limit state: the variables go into its input cells, and one cell gives G."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import numpy as np

from fondxl.batch.book import Book
from fondxl.core.elementwise import Array
from fondxl.core.errors import InvalidInput
from fondxl.core.words import quote
from fondxl.functions.cells.table import is_number
from fondxl.functions.cells.values import Cell, CellError, is_empty


class CellLimitState:
    """G as a function of arrays of the variables, NaN where the cell holds no number.

    `names` are defined names or addresses; an address without a sheet is on `sheet`.
    `progress` is called after each recalculation. The book gets its inputs back after each use.
    """

    def __init__(
        self,
        book: Book,
        cell: str,
        names: Iterable[str],
        sheet: str,
        progress: Callable[[], object] = lambda: None,
    ) -> None:
        self._book, self._progress = book, progress
        self.cell = _one_cell(book, cell, "the limit state")
        if book.formula(self.cell) is None:
            raise InvalidInput(f"the limit state {self.cell} holds no formula")
        self.inputs: dict[str, str] = {}
        for name in names:
            address = self._input_cell(name, sheet)
            if twin := next((n for n, taken in self.inputs.items() if taken == address), None):
                raise InvalidInput(f"the variables {twin} and {name} are both the cell {address}")
            self.inputs[name] = address

    def __call__(self, /, **values: Any) -> Array:
        rows = np.column_stack(np.broadcast_arrays(*values.values()))
        with self._restoring():
            cells = [self._at(dict(zip(values, row.tolist(), strict=True))) for row in rows]
        return np.array([cell if type(cell) is float else np.nan for cell in cells])

    def explain(self, point: Mapping[str, float]) -> str:
        """What the cell holds at this point, if that is no number; else nothing."""
        with self._restoring():
            cell = self._at(point)
        if isinstance(cell, CellError):
            return f"{self.cell} is {cell.code} {cell.reason}"
        if type(cell) is not float:
            return f"{self.cell} is {quote(cell)}, but must be a number, negative at failure"
        return ""

    def _at(self, point: Mapping[str, float]) -> Cell:
        if not all(map(math.isfinite, point.values())):
            return CellError("#NUM!", "a variable is not finite")
        for name, value in point.items():
            self._book[self.inputs[name]] = value
        cell = self._book[self.cell]
        self._progress()
        return cell

    @contextmanager
    def _restoring(self) -> Iterator[None]:
        before = {address: self._book[address] for address in self.inputs.values()}
        try:
            yield
        finally:
            for address, value in before.items():
                self._book[address] = value

    def _input_cell(self, name: str, sheet: str) -> str:
        book, variable = self._book, f"the variable {quote(name)}"
        defined = {known.casefold() for known in book.names}
        # Excel allows no name that looks like a cell, so `x1` or `c` is defined as `x1_` or `c_`.
        keys = [key for key in (name, f"{name}_") if key.casefold() in defined]
        keys += [key for key in (f"{sheet}!{name}",) if key in book]
        address = _one_cell(book, keys[0] if keys else name, variable)
        if formula := book.formula(address):
            raise InvalidInput(
                f"{variable} is {address}, which holds the formula {quote(formula)}: "
                "a variable must be an input cell"
            )
        if not is_number(value := book[address]):
            content = "is empty" if is_empty(value) else f"holds {quote(value)}"
            raise InvalidInput(
                f"{variable} is the cell {address}, which {content}: "
                "give the name or address of a cell that holds a number"
            )
        return address


def locate(book: Book, key: str, role: str) -> str:
    """A key's address, or an error that says what the key was for."""
    try:
        return book.address(key)
    except InvalidInput as error:
        raise InvalidInput(f"{role}: {error}") from None


def _one_cell(book: Book, key: str, role: str) -> str:
    address = locate(book, key, role)
    if ":" in address:
        raise InvalidInput(f"{role} must be one cell, but {key} is the range {address}")
    return address
