"""Calls to fondxl's own functions from within a formula."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import numpy as np

from fondxl.core.elementwise import plain
from fondxl.core.errors import FondxlError, InvalidInput, NoAnswer
from fondxl.core.quantity import Quantity
from fondxl.core.words import Choice, quote
from fondxl.functions.arrays import compute, compute_arrays
from fondxl.functions.catalogue import Argument, Function, Result
from fondxl.functions.cells.kinds import Range, Text, read_cell
from fondxl.functions.cells.profile import LARGEST
from fondxl.functions.cells.values import CellError, is_empty
from fondxl.functions.formula.nodes import Node, Number, Source, Values

Given: TypeAlias = Node | str | None
"""An argument as written: an expression, a word, or omitted."""

_UNIFORM_GROUND = {
    name: Quantity("Uniform ground", "kPa", at_least=50, at_most=LARGEST[quantity])
    for name, quantity in (("QLIM_MENARD", "pl"), ("QLIM_CPT", "qc"))
}
"""The functions that take arrays once their profile is a number, as it always is in a formula."""


@dataclass(frozen=True, slots=True)
class CataloguedCall:
    source: Source
    function: Function
    """Takes only the arguments that vary, checks them, and returns one number."""
    arguments: tuple[Node, ...]

    def evaluate(self, values: Values) -> Any:
        arguments = [plain(node.evaluate(values)) for node in self.arguments]
        size = next((len(x) for x in arguments if isinstance(x, np.ndarray)), None)
        if size is not None:
            return compute_arrays(self.function, arguments, size)[:, 0]
        try:
            return plain(compute(self.function, arguments))
        except FondxlError:
            return math.nan

    def inputs(self, values: Values) -> Sequence[Node]:
        return self.arguments

    def reason(self, values: Values) -> str:
        try:
            compute(self.function, [plain(node.evaluate(values)) for node in self.arguments])
        except FondxlError as error:
            return self.source.no_value(values, str(error))
        return self.source.no_value(values, "the result is not a finite number")


def bind(
    source: Source, function: Function, given: Sequence[Given], at: Sequence[int] = ()
) -> CataloguedCall:
    """A call with its words and plain numbers read once. `at` is what INDEX picks of a result."""
    if len(given) > len(function.arguments):
        raise InvalidInput(f"{len(given)} arguments are too many for {function.signature}")
    row, column = _position(function, at)
    if ground := _UNIFORM_GROUND.get(function.name):
        profile, *others = function.arguments
        arguments = (profile._replace(kind=ground), *others)
        function = replace(function, arguments=arguments, vectorised=True)
    fixed: list[Any] = []
    varying: dict[int, Node] = {}
    for position, argument in enumerate(function.arguments):
        value = given[position] if position < len(given) else None
        if value is None or isinstance(value, str | Number):
            fixed.append(_read(argument, value.value if isinstance(value, Number) else value))
        elif isinstance(argument.kind, Choice | Text):
            raise InvalidInput(f"{argument.name} must be in quotes: {argument.kind.allowed}")
        else:
            fixed.append(None)
            varying[position] = value

    def checked(*numbers: Any) -> Any:
        arguments = fixed.copy()
        for position, number in zip(varying, numbers, strict=True):
            arguments[position] = _read_number(function.arguments[position], number)
        return _pick(function, function.compute(*arguments), row, column)

    kinds = (function.arguments[position].kind for position in varying)
    vectorised = function.vectorised and all(isinstance(k, Quantity) and not k.whole for k in kinds)
    bound = replace(function, compute=checked, result=Result(""), vectorised=vectorised)
    return CataloguedCall(source, bound, tuple(varying.values()))


def _read(argument: Argument, cell: float | str | None) -> Any:
    name, kind, default = argument
    if not isinstance(kind, Range):
        return read_cell(name, kind, cell, default)
    if not is_empty(cell):
        return kind.read(name, [[cell]])
    if argument.required:
        raise InvalidInput(f"{name} is empty, but must be {kind.allowed}")
    return default


def _read_number(argument: Argument, number: Any) -> Any:
    if isinstance(argument.kind, Quantity):
        return argument.kind.check(argument.name, number)
    if not math.isfinite(number):
        raise NoAnswer(f"{argument.name} is not a finite number")
    return _read(argument, number)


def _position(function: Function, at: Sequence[int]) -> tuple[int, int]:
    """The row and column that INDEX picks, counted from 0."""
    result = function.result
    if result.table:
        if len(at) != 2:
            raise InvalidInput(f"it gives a table: write INDEX({function.name}(…), row, column)")
        return at[0] - 1, at[1] - 1
    if result.columns and not at:
        columns = ", ".join(f"{n} for {name}" for n, name in enumerate(result.columns, 1))
        raise InvalidInput(f"it gives a row: write INDEX({function.name}(…), n), with {columns}")
    row, column = (1, 1, *at)[-2:]
    width = len(result.columns) or 1
    if row > 1 or column > width:
        raise InvalidInput(f"INDEX points outside its result, which is 1 × {width}")
    if not result.columns and isinstance(function.example.expected, str):
        raise InvalidInput("it gives text, where a number is needed")
    return 0, column - 1


def _pick(function: Function, result: Any, row: int, column: int) -> Any:
    if function.result.table:
        if row >= len(result) or column >= len(result[row]):
            raise InvalidInput(f"its table has no row {row + 1}, column {column + 1}")
        result = result[row]
    value = result[column] if function.result.table or function.result.columns else result
    if isinstance(value, CellError):
        raise NoAnswer(value.reason)
    if value is None or isinstance(value, str):
        raise InvalidInput(f"it gives {quote(value or '')}, where a number is needed")
    return value
