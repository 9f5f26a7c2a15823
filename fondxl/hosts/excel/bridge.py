"""What the add-in calls in Python. vba/Calls.bas is the other end."""

from typing import Any

import xlwings

from fondxl.functions import CellError, call, excel
from fondxl.functions.cells.values import Cell, as_grid


@xlwings.func
@xlwings.arg("name", "raw")
@xlwings.arg("*values", "raw")
def evaluate(name: str, *values: Any) -> list[Any]:
    """The result's height and width, then its cells row by row.

    Numbers are floats, which leaves integers free to stand for error values.
    """
    result = as_grid(call(name, *map(_read, values)))
    cells = [_write(cell) for row in result for cell in row]
    if len(cells) > 1:
        cells = [excel.shorten(cell) if isinstance(cell, str) else cell for cell in cells]
    return [len(result), len(result[0]), *cells]


def _read(value: Any) -> Any:
    return [_read(item) for item in value] if isinstance(value, tuple) else excel.read_value(value)


def _write(cell: Cell) -> float | str | None:
    if isinstance(cell, CellError):
        return excel.ERROR_NUMBERS.get(cell.code, excel.ERROR_NUMBERS["#VALUE!"])
    return cell
