"""What the add-in and the xlwings module share: values as Excel gives them, and help."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from decimal import Decimal
from itertools import accumulate
from typing import Any, NamedTuple

from fondxl.functions.catalogue import Argument, Function
from fondxl.functions.cells.values import Cell, CellError

ERROR_NUMBERS = {
    "#NULL!": 2000,
    "#DIV/0!": 2007,
    "#VALUE!": 2015,
    "#REF!": 2023,
    "#NAME?": 2029,
    "#NUM!": 2036,
    "#N/A": 2042,
    "#SPILL!": 2045,
    "#CALC!": 2050,
}
"""The number by which VBA's `CVErr` knows each error value."""

LONGEST_TEXT = 255
"""Excel takes no longer help, nor longer text in an array from VBA."""

_ERROR_CODES = {number: code for code, number in ERROR_NUMBERS.items()}
_COM_ERROR_BASE = 0x800A0000 - 2**32
_DAY_ZERO = datetime(1899, 12, 30)


def read_value(value: Any) -> Cell:
    """A cell from its value in COM, where an error is a large negative integer.

    >>> read_value(-2146826243).code, read_value(Decimal("2.5"))
    ('#SPILL!', 2.5)
    """
    if type(value) is int and 2000 <= value - _COM_ERROR_BASE < 2100:
        return CellError(_ERROR_CODES.get(value - _COM_ERROR_BASE, "#VALUE!"))
    if type(value) is int or isinstance(value, Decimal):
        return float(value)
    if isinstance(value, datetime):
        return (value.replace(tzinfo=None) - _DAY_ZERO) / timedelta(days=1)
    return value


def shorten(text: str) -> str:
    return text if len(text) <= LONGEST_TEXT else text[: LONGEST_TEXT - 3] + "..."


class Parameter(NamedTuple):
    """An argument as the function wizard shows it."""

    name: str
    help: str
    optional: bool


def parameters(function: Function) -> Iterator[Parameter]:
    # VBA and Python allow no required parameter after an optional one; `call` still demands it.
    optional = accumulate((not argument.required for argument in function.arguments), max)
    for argument, may_be_omitted in zip(function.arguments, optional, strict=True):
        yield Parameter(argument.name, _argument_help(argument), may_be_omitted)


def category(function: Function) -> str:
    return f"fondxl: {function.category}"


def description(function: Function) -> str:
    result = function.result
    text = function.summary
    if result.columns:
        text = _as_much_as_fits(text, f" Returns a row: {', '.join(result.columns)}.")
    return _as_much_as_fits(text, f" Result in {result.unit}." if result.unit else "")


def _argument_help(argument: Argument) -> str:
    kind, default = argument.kind, argument.default
    text = kind.help.rstrip(".") + (f" ({kind.unit})." if kind.unit else ".")
    if isinstance(default, str):
        text = _as_much_as_fits(text, f' Default: "{default}".')
    elif isinstance(default, bool):
        text = _as_much_as_fits(text, f" Default: {str(default).upper()}.")
    elif isinstance(default, int | float):
        text = _as_much_as_fits(text, f" Default: {default:.10g}.")
    elif not argument.required:
        text = _as_much_as_fits(text, " Optional.")
    return _as_much_as_fits(text, f" Takes {kind.allowed}.")


def _as_much_as_fits(text: str, more: str) -> str:
    return text + more if len(text + more) <= LONGEST_TEXT else shorten(text)
