"""The errors that fondxl raises. Each has a one-line reason and a spreadsheet error value."""

from typing import Any

import numpy as np
from numpy.typing import NDArray


class FondxlError(ValueError):
    """No result can be given.

    When only some elements of an array are at fault, `where` marks them, so that a caller
    can go on with the others.
    """

    code = "#VALUE!"
    where: NDArray[np.bool_] | None = None


class InvalidInput(FondxlError):
    """An input is missing, of the wrong type, or an unknown word."""


class OutOfRange(FondxlError):
    """A number lies outside what the method allows."""

    code = "#NUM!"


class NoAnswer(FondxlError):
    """The inputs are valid, but the method reaches no trustworthy answer."""

    code = "#NUM!"


def require(
    condition: Any, reason: str, error: type[FondxlError] = OutOfRange, /, **values: Any
) -> None:
    """Raise unless `condition` holds everywhere, quoting `values` at the first fault.

    >>> require(np.array([1, -2]) > 0, "B = {B:g} must be positive", B=np.array([1, -2]))
    Traceback (most recent call last):
    fondxl.core.errors.OutOfRange: B = -2 must be positive
    """
    if condition is True or np.all(condition):
        return
    faulty, *columns = np.broadcast_arrays(np.logical_not(condition), *values.values())
    first = faulty.argmax()
    quoted = {name: column.item(first) for name, column in zip(values, columns, strict=True)}
    exception = error(reason.format(**quoted))
    exception.where = faulty if faulty.ndim else None
    raise exception
