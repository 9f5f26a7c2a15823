"""Correlations from cells: a matrix, with or without names, or rows of name, name, value."""

from collections.abc import Mapping
from itertools import product
from typing import Annotated, Any

import numpy as np

from fondxl.core.errors import InvalidInput
from fondxl.core.quantity import Quantity
from fondxl.functions.cells.kinds import Range, read_cell
from fondxl.functions.cells.numbers import decimal_mark
from fondxl.functions.cells.table import filled_rows, is_number
from fondxl.functions.cells.values import Cell, Grid, is_empty
from fondxl.functions.cells.variables import spelt, without_dashes
from fondxl.reliability.nataf import Pairs, pairs_of, without_filling
from fondxl.reliability.variable import Variable

Correlation = Annotated[
    Grid,
    Range(
        "Pearson's correlations: a matrix in the variables' order or with their names, of which "
        "one triangle is enough; or rows of name, name, value",
        lambda name, grid: grid,
        "a matrix, or rows of name, name, value",
    ),
]

_COEFFICIENT = Quantity("Correlation", at_least=-1, at_most=1)


def read_correlation(name: str, grid: Grid | None, variables: Mapping[str, Variable]) -> Pairs:
    """The correlated pairs of these variables."""
    grid = without_dashes(grid or [])
    if all(is_empty(cell) for row in grid for cell in row):
        return {}
    rows = [row for _, row in filled_rows(name, grid)]
    # No correlation reaches a thousand, so a comma can only be the decimal mark.
    mark = decimal_mark(cell for row in rows for cell in row) or ","

    def value(cell: Cell, first: str, second: str) -> float:
        return read_cell(f"{name} of {first} and {second}", _COEFFICIENT, cell, mark=mark)

    if not any(_is_name(cell) for row in rows for cell in row):
        cells = _by_position(name, grid, variables)
    elif all(map(_is_pair, [row for row in rows if any(map(is_number, row))] or rows[-1:])):
        cells = _by_pair(name, rows, variables)
    else:
        cells = _by_heading(name, rows, variables)
    entries = {pair: value(cell, *pair) for pair, cell in cells.items() if not is_empty(cell)}
    return pairs_of(without_filling(entries), variables)


def _is_name(cell: Cell) -> bool:
    return isinstance(cell, str) and not is_empty(cell) and not is_number(cell)


def _is_pair(row: list[Cell]) -> bool:
    return len(row) >= 3 and _is_name(row[0]) and _is_name(row[1])


def _by_position(name: str, grid: Grid, variables: Mapping[str, Variable]) -> dict[Any, Cell]:
    random = [symbol for symbol, variable in variables.items() if variable.random]
    height, width = len(grid), len(grid[0])
    if height == width == 1 and len(random) == 2:
        return {tuple(random): grid[0][0]}
    filled = [(i, j) for i, row in enumerate(grid) for j, x in enumerate(row) if not is_empty(x)]
    # Empty cells may pad the matrix, unless they leave a doubt as to where it starts or ends.
    first, last = np.min(filled, axis=0).tolist(), np.max(filled, axis=0).tolist()
    sizes = [(height, width)]
    if first == [0, 0]:
        has_diagonal = filled[-1] == (last[1], last[1])
        sizes.insert(0 if has_diagonal else 1, (last[0] + 1, last[1] + 1))
    for size, names in product(sizes, (list(variables), random)):
        if size == (len(names), len(names)):
            return {(names[i], names[j]): grid[i][j] for i, j in filled}
    raise InvalidInput(
        f"{name} is {height} × {width}, but must have a row and a column for each of the "
        f"{len(variables)} variables, or bear their names"
    )


def _by_pair(name: str, rows: Grid, variables: Mapping[str, Variable]) -> dict[Any, Cell]:
    known = {symbol.casefold() for symbol in variables}
    cells: dict[Any, Cell] = {}
    for row in rows:
        names_two = _is_pair(row) and {str(cell).strip().casefold() for cell in row[:2]} <= known
        if not (names_two or any(map(is_number, row))):
            continue  # a title or a header
        first, second = (spelt(cell, variables, name) for cell in row[:2])
        if is_empty(row[2]):
            raise InvalidInput(f"{name} of {first} and {second} is empty")
        if cells.setdefault(frozenset((first, second)), row[2]) != row[2]:
            raise InvalidInput(f"{name} gives two values for {first} and {second}")
    if not cells:
        raise InvalidInput(f"{name} holds no number")
    return {(min(pair), max(pair)): cell for pair, cell in cells.items()}


def _by_heading(name: str, rows: Grid, variables: Mapping[str, Variable]) -> dict[Any, Cell]:
    """A matrix with names above it, on its left, or both."""
    known = {symbol.casefold() for symbol in variables}

    def is_variable(cell: Cell) -> bool:
        return isinstance(cell, str) and cell.strip().casefold() in known

    def is_header(row: list[Cell]) -> bool:
        return sum(map(_is_name, row)) > 1 or any(map(is_variable, row[1:]))

    numeric = next((i for i, row in enumerate(rows) if any(map(is_number, row))), len(rows))
    above = [i for i, row in enumerate(rows[:numeric]) if is_header(row)]
    # Without its diagonal, the first row of a lower triangle holds only a name.
    start = next((i for i, row in enumerate(rows[:numeric]) if is_variable(row[0])), numeric)
    body = rows[above[-1] + 1 if above else start :]
    if not body:
        raise InvalidInput(f"{name} holds no number")
    labelled = all(_is_name(row[0]) for row in body)
    if not (above or labelled):
        return _by_position(name, body, variables)  # under a mere title
    left = [spelt(row[0], variables, name) for row in body] if labelled else []
    headings = rows[above[-1]][labelled:] if above else list(left)
    top = {j: spelt(x, variables, name) for j, x in enumerate(headings) if not is_empty(x)}
    left = left or list(top.values())
    if len(left) != len(body) or len(set(left)) < len(left) or len(set(top.values())) < len(top):
        raise InvalidInput(f"{name} must have one row and one column for each name that it bears")
    cells = {}
    for first, row in zip(left, body, strict=True):
        for column, cell in enumerate(row[labelled:]):
            if column in top:
                cells[first, top[column]] = cell
            elif not is_empty(cell):
                raise InvalidInput(f"{name} has a value for {first} in a column without a name")
    return cells
