"""Exact first and second derivatives of a formula, by evaluating it on a `Jet`."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

# Each function's first and second derivatives, from its argument x and its value y.
_SLOPES: dict[np.ufunc, Callable[[Any, Any], tuple[Any, Any]]] = {
    np.negative: lambda x, y: (-1.0, 0.0),
    np.reciprocal: lambda x, y: (-y * y, 2 * y**3),
    np.sin: lambda x, y: (np.cos(x), -y),
    np.tan: lambda x, y: (1 + y * y, 2 * y * (1 + y * y)),
    np.arcsinh: lambda x, y: ((1 + x * x) ** -0.5, -x * (1 + x * x) ** -1.5),
    np.expm1: lambda x, y: (y + 1, y + 1),
    np.log1p: lambda x, y: (1 / (1 + x), -1 / (1 + x) ** 2),
}


class Jet(NDArrayOperatorsMixin):
    """A value with its first two derivatives.

    >>> x = Jet(3.0, 1.0)
    >>> (x * x + 1).terms
    (10.0, 6.0, 2.0)
    """

    def __init__(self, value: Any, first: Any = 0.0, second: Any = 0.0) -> None:
        self.terms = (value, first, second)

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        left, *others = (x if isinstance(x, Jet) else Jet(x) for x in inputs)
        f, f1, f2 = left.terms
        if ufunc in _SLOPES:
            value = ufunc(f)
            slope, curvature = _SLOPES[ufunc](f, value)
            return Jet(value, slope * f1, curvature * f1 * f1 + slope * f2)
        if not others:
            return NotImplemented
        right: Any = others[0]
        g, g1, g2 = right.terms
        match ufunc:
            case np.add:
                return Jet(f + g, f1 + g1, f2 + g2)
            case np.subtract:
                return Jet(f - g, f1 - g1, f2 - g2)
            case np.multiply:
                return Jet(f * g, f1 * g + f * g1, f2 * g + 2 * f1 * g1 + f * g2)
            case np.divide:
                return left * np.reciprocal(right)
        return NotImplemented
