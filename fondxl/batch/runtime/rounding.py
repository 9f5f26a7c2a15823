"""Rounding to a step. The engine makes 0.2 of FLOOR(0.3, 0.1), and 2.4 of CEILING(2.1, 0.3)."""

import math
from collections.abc import Callable

from fondxl.batch.runtime.replacing import replaces
from fondxl.batch.runtime.values import as_number
from fondxl.core.errors import OutOfRange
from fondxl.functions.cells.values import Cell


def _to_step(number: float, step: float, direction: Callable[[float], int]) -> float:
    count = direction(float(f"{number / step:.15g}"))
    return float(f"{count * step:.15g}") if step % 1 else float(count * step)


@replaces("INT")
def integer(number: Cell) -> float:
    x = as_number(number)
    return x if x.is_integer() else _to_step(x, 1, math.floor)


def _classic(number: float, step: float, direction: Callable[[float], int]) -> float:
    if number > 0 > step:
        raise OutOfRange("a positive number cannot be rounded to a negative step")
    return number and _to_step(number, step, direction)


@replaces("CEILING")
def ceiling(number: Cell, step: Cell) -> float:
    x, size = as_number(number), as_number(step)
    return size and _classic(x, size, math.ceil)


@replaces("FLOOR")
def floor(number: Cell, step: Cell) -> float:
    return _classic(as_number(number), as_number(step), math.floor)


@replaces("CEILING.MATH", "CEILING.PRECISE", "ISO.CEILING")
def ceiling_math(number: Cell, step: Cell = 1.0, away_from_zero: Cell = None) -> float:
    x, size = as_number(number), abs(as_number(step))
    direction = math.floor if as_number(away_from_zero) and x < 0 else math.ceil
    return size and _to_step(x, size, direction)


@replaces("FLOOR.MATH", "FLOOR.PRECISE")
def floor_math(number: Cell, step: Cell = 1.0, toward_zero: Cell = None) -> float:
    x = as_number(number)
    return -ceiling_math(-x, step) if x > 0 or not as_number(toward_zero) else ceiling_math(x, step)
