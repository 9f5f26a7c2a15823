"""The one path from a host's cells to a function's result: reading, broadcasting, errors."""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np

from fondxl.core.errors import FondxlError, InvalidInput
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
                arguments.append(_read_range(argument, kind, as_grid(value)))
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
        return _read_range(argument, kind, [[cell]])
    return read_cell(name, kind, cell, default)


def _read_range(argument: Argument, kind: Range, grid: Grid) -> Any:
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
    height, width = _common_shape(function, spread)
    row_length = len(function.result.columns) or 1
    results: dict[int, list[Cell]] = {}
    groups: dict[tuple[Any, ...], dict[int, list[Any]]] = defaultdict(dict)
    for index in range(height * width):
        row, column = divmod(index, width)
        arguments = fixed.copy()
        try:
            for position, grid in spread.items():
                cell = grid[row % len(grid)][column % len(grid[0])]
                arguments[position] = _read_one(function.arguments[position], cell)
        except FondxlError as error:
            results[index] = [CellError.of(error)] * row_length
        else:
            # Elements that differ only in their numbers are computed together.
            words = tuple(float if type(arguments[p]) is float else arguments[p] for p in spread)
            groups[words][index] = arguments

    for words, group in groups.items():
        numeric = [p for p, word in zip(spread, words, strict=True) if word is float]
        results.update(zip(group, _rows(function, list(group.values()), numeric), strict=True))
    rows = [results[index] for index in range(height * width)]
    if function.result.columns:
        return rows
    return [[row[0] for row in rows[i : i + width]] for i in range(0, len(rows), width)]


def _rows(function: Function, elements: list[list[Any]], numeric: list[int]) -> Grid:
    if not (function.vectorised and numeric):
        return [_row_alone(function, arguments) for arguments in elements]
    arguments = elements[0].copy()
    for position in numeric:
        arguments[position] = np.array([element[position] for element in elements])
    results = compute_arrays(function, arguments, len(elements))
    rows: Grid = results.tolist()
    for index in np.flatnonzero(~np.isfinite(results).all(axis=1)):
        rows[index] = _row_alone(function, elements[index])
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
