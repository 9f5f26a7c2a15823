"""The matrix functions, which the engine lacks, and the sums over pairs."""

import math

import numpy as np

from fondxl.batch.runtime.replacing import replaces
from fondxl.batch.runtime.values import as_number, finite
from fondxl.core.elementwise import Array
from fondxl.core.errors import InvalidInput, NoAnswer
from fondxl.functions.cells.values import Cell, CellError, Grid, PassedOn


def _matrix(grid: Grid, square: bool = False) -> Array:
    if square and len(grid) != len(grid[0]):
        raise InvalidInput("the matrix is not square")
    if not all(isinstance(cell, float | CellError) for row in grid for cell in row):
        raise InvalidInput("the matrix holds text or an empty cell")
    return np.array([[as_number(cell) for cell in row] for row in grid])


@replaces("MMULT")
def mmult(a: Grid, b: Grid) -> Grid:
    if len(a[0]) != len(b):
        raise InvalidInput("the matrices do not match")
    return (_matrix(a) @ _matrix(b)).tolist()


@replaces("MINVERSE")
def minverse(a: Grid) -> Grid:
    try:
        return np.linalg.inv(_matrix(a, square=True)).tolist()
    except np.linalg.LinAlgError:
        raise NoAnswer("the matrix is singular") from None


@replaces("MDETERM")
def mdeterm(a: Grid) -> float:
    return finite(np.linalg.det(_matrix(a, square=True)))


def _pairs(a: Grid, b: Grid) -> list[tuple[float, float]]:
    """The pairs of numbers. The engine would count an empty cell as 0."""
    xs, ys = ([cell for row in grid for cell in row] for grid in (a, b))
    if len(xs) != len(ys):
        raise PassedOn("ranges of two sizes", CellError("#N/A"))
    kept = (pair for pair in zip(xs, ys, strict=True) if {*map(type, pair)} <= {float, CellError})
    return [(as_number(x), as_number(y)) for x, y in kept]


replaces("SUMX2MY2")(lambda a, b: math.fsum(x * x - y * y for x, y in _pairs(a, b)))
replaces("SUMX2PY2")(lambda a, b: math.fsum(x * x + y * y for x, y in _pairs(a, b)))
replaces("SUMXMY2")(lambda a, b: math.fsum((x - y) ** 2 for x, y in _pairs(a, b)))


@replaces("MUNIT")
def munit(size: Cell) -> Grid:
    if not 1 <= as_number(size) <= 1000:
        raise InvalidInput("the size must be from 1 to 1000")
    count = int(as_number(size))
    return [[float(i == j) for j in range(count)] for i in range(count)]
