"""Comparisons to Excel's 15 digits, and the tests of a value's type."""

from collections.abc import Callable
from typing import Any

from fondxl.batch.runtime.replacing import replaces
from fondxl.batch.runtime.values import as_number, finite, same_number
from fondxl.core.words import fold
from fondxl.functions.cells.values import Cell, CellError, Grid
from fondxl.functions.formula.builtins import COMPARISONS

_TYPE_ORDER = {float: 0, str: 1, bool: 2}
_TESTS: dict[str, Callable[[Cell], bool]] = {
    "ISBLANK": lambda x: x is None,
    "ISERR": lambda x: isinstance(x, CellError) and x.code != "#N/A",
    "ISERROR": lambda x: isinstance(x, CellError),
    "ISLOGICAL": lambda x: isinstance(x, bool),
    "ISNA": lambda x: x == CellError("#N/A"),
    "ISNONTEXT": lambda x: not isinstance(x, str),
    "ISNUMBER": lambda x: isinstance(x, float),
    "ISTEXT": lambda x: isinstance(x, str),
}
for _name, _test in _TESTS.items():
    replaces(_name)(_test)


@replaces("COMPARE")
def compare(symbol: str, a: Any, b: Any) -> Cell:
    """Numbers come before text, and text before logical values. Case does not count."""
    if type(a) is float and type(b) is float:
        return COMPARISONS[symbol](a, a if same_number(a, b) else b)
    if error := next((x for x in (a, b) if isinstance(x, CellError)), None):
        return error
    a = (0.0 if b is None else type(b)()) if a is None else a
    b = type(a)() if b is None else b
    return COMPARISONS[symbol](sort_key(a), sort_key(b))


def sort_key(cell: Any) -> tuple[Any, ...]:
    return (1, fold(cell), cell.lower()) if type(cell) is str else (_TYPE_ORDER[type(cell)], cell)


@replaces("TYPE")
def type_number(grid: Grid) -> float:
    if len(grid) * len(grid[0]) > 1:
        return 64.0
    return {str: 2.0, bool: 4.0, CellError: 16.0}.get(type(grid[0][0]), 1.0)


@replaces("ADD")
def add(a: Cell, b: Cell) -> float:
    a, b = as_number(a), as_number(b)
    return 0.0 if same_number(a, -b) else finite(a + b)
