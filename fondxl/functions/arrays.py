"""Running a cell function on arrays, where a bad element spoils only its own result."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from fondxl.core.elementwise import Array
from fondxl.core.errors import FondxlError, NoAnswer
from fondxl.functions.catalogue import Function


def compute(function: Function, arguments: Sequence[Any]) -> Any:
    """Call a function on checked arguments. Arithmetic that breaks down is `NoAnswer`."""
    try:
        return function.compute(*arguments)
    except ArithmeticError as error:
        raise NoAnswer(f"{function.name} cannot be computed at such extreme values") from error


def compute_arrays(function: Function, arguments: Sequence[Any], size: int) -> Array:
    """The numeric results, one row each, where some `arguments` are arrays of `size` numbers.

    The row of an element that raises an error is NaN; computing it alone gives the reason.
    """
    results = np.full((size, len(function.result.columns) or 1), np.nan)
    arrays = {i: x for i, x in enumerate(arguments) if isinstance(x, np.ndarray)}

    def taking(elements: dict[int, Any]) -> list[Any]:
        return [elements.get(i, argument) for i, argument in enumerate(arguments)]

    pending: Any = slice(None)
    while function.vectorised:
        try:
            with np.errstate(all="ignore"):
                values = compute(function, taking({i: x[pending] for i, x in arrays.items()}))
        except FondxlError as error:
            pending = np.arange(size)[pending]
            if error.where is None or error.where.shape != pending.shape:
                break
            pending = pending[~error.where]
            if not pending.size:
                return results
        else:
            for column, value in enumerate(values if function.result.columns else [values]):
                results[pending, column] = value
            return results

    for index in np.arange(size)[pending]:
        try:
            results[index] = compute(
                function, taking({i: x.item(index) for i, x in arrays.items()})
            )
        except FondxlError:
            continue
    return results
