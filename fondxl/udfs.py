"""The cell functions for xlwings: "Import Functions" on Windows, and the xlwings Lite plug-in.

>>> round(NQ(30), 4)
18.4011
>>> NQ(-5)
'#NUM! phi = -5 must be a number from 0 to 50 (degrees)'
"""

import inspect
import os
import sys
from collections.abc import Callable
from typing import Any

import xlwings

from fondxl.functions import CATALOGUE, CellError, Function, call, excel

__all__ = list(CATALOGUE)

# Lite turns a bare error code into an error value. xlwings' own VBA can only show text.
_REAL_ERRORS = sys.platform == "emscripten" or os.getenv("XLWINGS_ON_SERVER") == "true"
_UNKNOWN_TO_LITE = ("#SPILL!", "#CALC!")


def _read(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return [_read(item) for item in value]
    # xlwings spells errors as text, and so does an earlier call of ours.
    if isinstance(value, str) and (code := value.partition(" ")[0]) in excel.ERROR_NUMBERS:
        return CellError(code)
    return excel.read_value(value)


def _write(value: Any) -> Any:
    if isinstance(value, list):
        return [_write(item) for item in value]
    if not isinstance(value, CellError):
        return value
    if _REAL_ERRORS:
        return "#VALUE!" if value.code in _UNKNOWN_TO_LITE else value.code
    return excel.shorten(f"{value.code} {value.reason}".strip())


def _publish(function: Function) -> Callable[..., Any]:
    parameters = list(excel.parameters(function))
    signature = inspect.Signature(
        [
            inspect.Parameter(
                name,
                inspect.Parameter.POSITIONAL_OR_KEYWORD,
                default=None if optional else inspect.Parameter.empty,
            )
            for name, _, optional in parameters
        ]
    )

    def udf(*values: Any, **named: Any) -> Any:
        if named:
            bound = signature.bind(*values, **named)
            bound.apply_defaults()
            values = bound.args
        return _write(call(function.name, *map(_read, values)))

    udf.__name__ = udf.__qualname__ = function.name
    udf.__doc__ = excel.description(function)
    udf.__annotations__ = {}  # xlwings would take them for converters
    udf.__dict__["__signature__"] = signature
    for name, help, _ in parameters:
        xlwings.arg(name, ndim=2, err_to_str=True, doc=help)(udf)
    # Last, because `arg` resets the category.
    return xlwings.func(category=excel.category(function))(udf)


globals().update({name: _publish(function) for name, function in CATALOGUE.items()})
