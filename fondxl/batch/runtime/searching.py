"""Counting and looking up, where the engine mistakes errors, empty cells or order."""

import bisect
from collections import Counter

from fondxl.batch.runtime.logic import sort_key
from fondxl.batch.runtime.replacing import replaces
from fondxl.batch.runtime.values import ERROR_CODES, as_number
from fondxl.functions.cells.values import Cell, CellError, Grid, Value

_NOT_AVAILABLE = CellError("#N/A")


def _numbers(*grids: Grid) -> list[float]:
    cells = (cell for grid in grids for row in grid for cell in row)
    return [as_number(cell) for cell in cells if isinstance(cell, float | CellError)]


@replaces("COUNT")
def count(*grids: Grid) -> float:
    return float(sum(type(cell) is float for grid in grids for row in grid for cell in row))


@replaces("MODE", "MODE.SNGL")
def mode(*grids: Grid) -> Cell:
    commonest = Counter(_numbers(*grids)).most_common(1)
    return next((number for number, times in commonest if times > 1), _NOT_AVAILABLE)


@replaces("FREQUENCY")
def frequency(data: Grid, limits: Grid) -> Grid:
    bins = _numbers(limits)
    order = sorted(range(len(bins)), key=bins.__getitem__)
    ascending, order = sorted(bins), [*order, len(bins)]
    counts = Counter(order[bisect.bisect_left(ascending, x)] for x in _numbers(data))
    return [[float(counts[index])] for index in range(len(order))]


@replaces("SOUGHT")
def sought(cell: Cell) -> Cell:
    """What a lookup searches for: an empty cell finds nothing, not even 0."""
    return _NOT_AVAILABLE if cell is None else cell


@replaces("LOOKUP")
def lookup(wanted: Cell, keys: Grid, results: Grid | None = None) -> Cell:
    if wanted is None or isinstance(wanted, CellError):
        return sought(wanted)
    lines = keys if len(keys[0]) > len(keys) else [list(line) for line in zip(*keys, strict=True)]
    found = [cell for row in results for cell in row] if results else lines[-1]
    alike = [index for index, key in enumerate(lines[0]) if type(key) is type(wanted)]
    place = bisect.bisect_right(alike, sort_key(wanted), key=lambda i: sort_key(lines[0][i]))
    return found[alike[place - 1]] if place and alike[place - 1] < len(found) else _NOT_AVAILABLE


@replaces("ERROR_NUMBERS")
def error_numbers(cell: Cell) -> float:
    return float(ERROR_CODES.index(cell.code) + 1 if isinstance(cell, CellError) else 0)


@replaces("NUMBERED_ERROR")
def numbered_error(number: Cell) -> Value:
    return CellError(ERROR_CODES[int(as_number(number)) - 1]) if number else 0.0
