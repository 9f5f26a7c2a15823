"""Declaring a replacement for one of the engine's functions, and spreading it over arrays."""

import inspect
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeVar

from fondxl.batch.formulas.signatures import SIGNATURES
from fondxl.batch.formulas.syntax import Uncalculable
from fondxl.core.errors import FondxlError
from fondxl.functions.cells.values import Cell, CellError, Grid, Value, as_grid

F = TypeVar("F", bound=Callable[..., Any])


class Replacement(NamedTuple):
    compute: Callable[..., Any]
    letters: Callable[[int], str | None]
    of_values: bool
    """Whether no argument is a range."""
    watched: bool
    """Whether it may raise `Uncalculable`."""

    def default(self, index: int) -> str:
        """What to write for an omitted argument, which is not always the same as an empty cell."""
        parameters = list(inspect.signature(self.compute).parameters.values())
        default = parameters[min(index, len(parameters) - 1)].default
        return repr(default) if isinstance(default, float) else "FX_OMITTED()"

    def __call__(self, *values: Value) -> Value:
        letters = self.letters(len(values)) or ""
        spread = spread_positions(letters, values)
        arguments = [as_grid(x) if c in "rak" else x for c, x in zip(letters, values, strict=True)]
        if not spread:
            return self.once(arguments)
        height, width = common_shape([as_grid(values[i]) for i in spread])

        def result(row: int, column: int) -> Cell:
            for i in spread:
                arguments[i] = element(values[i], row, column)
            return element(self.once(arguments), 0, 0)

        return [[result(row, column) for column in range(width)] for row in range(height)]

    def once(self, arguments: Sequence[Any]) -> Value:
        try:
            return self.compute(*arguments)
        except Uncalculable:
            raise
        except FondxlError as error:
            return CellError(error.code)
        except ZeroDivisionError:
            return CellError("#DIV/0!")
        except (OverflowError, ValueError):
            return CellError("#NUM!")


REPLACEMENTS: dict[str, Replacement] = {}


def replaces(*names: str, watched: bool = False) -> Callable[[F], F]:
    """Declare a function of single values and, where its signature says so, of whole grids."""

    def declare(compute: F) -> F:
        for name in names:
            letters = SIGNATURES[name].letters if name in SIGNATURES else "v".__mul__
            of_values = set("".join(SIGNATURES.get(name, "")).lower()) <= set("vt")
            REPLACEMENTS[name] = Replacement(compute, letters, of_values, watched)
        return compute

    return declare


def engine_name(name: str) -> str:
    return f"FX_{name}"


def spread_positions(letters: str, values: Sequence[Value]) -> list[int]:
    """The arguments whose elements each give a result of their own."""
    arrays = [i for i, value in enumerate(values) if type(value) is list]
    if not any(letters[i] in "vt" for i in arrays):
        return []
    return [i for i in arrays if letters[i] in "vtp"]


def common_shape(grids: Sequence[Grid]) -> tuple[int, int]:
    return max(map(len, grids)), max(len(grid[0]) for grid in grids)


def element(value: Value, row: int, column: int) -> Cell:
    """An array's element. A lone row or column repeats; past any other edge lies #N/A."""
    if not isinstance(value, list):
        return value
    try:
        cells = value[row if len(value) > 1 else 0]
        return cells[column if len(cells) > 1 else 0]
    except IndexError:
        return CellError("#N/A", "the array formula covers more cells than its result has")
