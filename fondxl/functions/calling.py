"""The one path from a host's cells to a function's result: reading, broadcasting, errors."""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np

from fondxl.core.elementwise import Array
from fondxl.core.errors import FondxlError, InvalidInput
from fondxl.core.memory import without_collection
from fondxl.functions.arrays import compute, compute_arrays
from fondxl.functions.catalogue import Argument, Function
from fondxl.functions.cells.kinds import Range, read_cell
from fondxl.functions.cells.values import Cell, CellError, Grid, PassedOn, Value, as_grid, is_empty


def call(function: Function, values: Sequence[Any]) -> Value:
    """What a cell shows for `=FUNCTION(values...)`: one cell or rows of cells, errors included."""
    try:
        if len(values) > len(function.arguments):
            raise InvalidInput(f"{len(values)} arguments are too many for {function.signature}")
        arguments: list[Any] = []
        spread: dict[int, Grid] = {}
        for position, argument in enumerate(function.arguments):
            kind = argument.kind
            value = values[position] if position < len(values) else None
            if isinstance(kind, Range) and not (kind.paired and len(arguments[-1] or ()) == 1):
                arguments.append(_read_range(argument, kind, value))
                continue
            if isinstance(value, list | tuple):
                grid = as_grid(value)
                if len(grid) > 1 or len(grid[0]) > 1:
                    spread[position] = grid
                    arguments.append(None)
                    continue
                value = grid[0][0]
            arguments.append(_read_one(argument, value))
        return _broadcast(function, arguments, spread) if spread else _result(function, arguments)
    except FondxlError as error:
        return CellError.of(error)


def _read_one(argument: Argument, cell: Cell) -> Any:
    name, kind, default = argument
    if isinstance(kind, Range):
        return _read_range(argument, kind, cell)
    return read_cell(name, kind, cell, default)


@without_collection()
def _read_range(argument: Argument, kind: Range, value: Any) -> Any:
    grid = as_grid(value)
    if not all(is_empty(cell) for row in grid for cell in row):
        if isinstance(grid[0][0], CellError) and not kind.errors:
            raise PassedOn(argument.name, grid[0][0])
        return kind.read(argument.name, grid)
    if argument.required:
        raise InvalidInput(f"{argument.name} is empty, but must be {kind.allowed}")
    return argument.default


def _result(function: Function, arguments: list[Any]) -> Value:
    result = compute(function, arguments)
    if not function.result.table:
        return [list(map(_cell, result))] if function.result.columns else _cell(result)
    width = max(map(len, result))
    return [[*map(_cell, row), *[""] * (width - len(row))] for row in result]


def _cell(value: Any) -> Cell:
    if isinstance(value, str | bool | CellError):
        return value
    if value is None:
        return ""
    if isinstance(value, np.bool_):
        return bool(value)
    if math.isfinite(value):
        return float(value)
    return CellError("#NUM!", "the result is not a finite number")


def _broadcast(function: Function, fixed: list[Any], spread: dict[int, Grid]) -> Grid:
    """A result for each element. Where a result is a row, the rows are stacked."""
    shape = _common_shape(function, spread)
    elements = {p: _read_each(function.arguments[p], grid, shape) for p, grid in spread.items()}
    results = np.empty((math.prod(shape), len(function.result.columns) or 1), object)
    groups: dict[tuple[Any, ...], list[int]] = defaultdict(list)
    for index, values in enumerate(zip(*elements.values(), strict=True)):
        if errors := [value for value in values if type(value) is CellError]:
            results[index] = errors[0]
        else:  # elements that differ only in their numbers are computed together
            groups[tuple(float if type(value) is float else value for value in values)].append(
                index
            )
    for indices in groups.values():
        group = {position: values[indices] for position, values in elements.items()}
        results[indices] = _rows(function, fixed, group, len(indices))
    with without_collection():
        return (results if function.result.columns else results.reshape(shape)).tolist()


def _read_each(argument: Argument, grid: Grid, shape: tuple[int, int]) -> Array:
    """A range's cells as checked values or errors, one for each element of the result."""

    def read(cell: Cell) -> Any:
        try:
            return _read_one(argument, cell)
        except FondxlError as error:
            return CellError.of(error)

    values = np.fromiter((read(cell) for row in grid for cell in row), object)
    return np.broadcast_to(values.reshape(len(grid), -1), shape).ravel()


def _rows(function: Function, fixed: list[Any], group: dict[int, Array], size: int) -> Array:
    """The results of elements that differ only in their numbers."""

    def element(index: int) -> list[Any]:
        return [group[p][index] if p in group else value for p, value in enumerate(fixed)]

    numeric = [position for position, values in group.items() if type(values[0]) is float]
    results = np.full((size, len(function.result.columns) or 1), np.nan)
    if function.vectorised and numeric:
        arguments = [
            group[p].astype(float) if p in numeric else x for p, x in enumerate(element(0))
        ]
        results = compute_arrays(function, arguments, size)
    rows = results.astype(object)
    for index in np.flatnonzero(~np.isfinite(results).all(axis=1)).tolist():
        rows[index] = _row_alone(function, element(index))
    return rows


def _row_alone(function: Function, arguments: list[Any]) -> list[Cell]:
    try:
        return as_grid(_result(function, arguments))[0]
    except FondxlError as error:
        return [CellError.of(error)] * (len(function.result.columns) or 1)


def _common_shape(function: Function, spread: dict[int, Grid]) -> tuple[int, int]:
    shapes = {function.arguments[p].name: (len(g), len(g[0])) for p, g in spread.items()}
    sizes = " and ".join(f"{name} ({rows} × {columns})" for name, (rows, columns) in shapes.items())
    if function.result.table:
        raise InvalidInput(f"{function.name} returns a table, so {sizes} must be one cell")
    try:
        height, width = np.broadcast_shapes(*shapes.values())
    except ValueError:
        raise InvalidInput(f"the ranges {sizes} do not match") from None
    if function.result.columns and min(height, width) > 1:
        raise InvalidInput(f"{function.name} returns a row, so {sizes} must be one row or column")
    return height, width
