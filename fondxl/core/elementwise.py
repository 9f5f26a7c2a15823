"""Mathematics on a number or an array alike, so that each formula is written once.

A lone float goes through `math`, which is ten times quicker than numpy at that size. Unlike
numpy it raises on a bad operand, and `where` evaluates both branches: keep both finite.
"""

import math
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Real: TypeAlias = float | Array

RADIAN = math.pi / 180
"""One degree, in radians."""


def _unary(scalar: Callable[[float], float], array: Any) -> Callable[[Real], Real]:
    return lambda x: scalar(x) if isinstance(x, float) else array(x)


def _binary(scalar: Callable[[float, float], float], array: Any) -> Callable[[Real, Real], Real]:
    return lambda x, y: (
        array(x, y) if isinstance(x, np.ndarray) or isinstance(y, np.ndarray) else scalar(x, y)
    )


fabs = _unary(math.fabs, np.abs)
sin = _unary(math.sin, np.sin)
cos = _unary(math.cos, np.cos)
tan = _unary(math.tan, np.tan)
asin = _unary(math.asin, np.arcsin)
acos = _unary(math.acos, np.arccos)
atan = _unary(math.atan, np.arctan)
asinh = _unary(math.asinh, np.arcsinh)
exp = _unary(math.exp, np.exp)
expm1 = _unary(math.expm1, np.expm1)
log = _unary(math.log, np.log)
log1p = _unary(math.log1p, np.log1p)
sqrt = _unary(math.sqrt, np.sqrt)
atan2 = _binary(math.atan2, np.arctan2)
hypot = _binary(math.hypot, np.hypot)
minimum = _binary(lambda x, y: x if x < y else y, np.minimum)
maximum = _binary(lambda x, y: x if x > y else y, np.maximum)


def clip(x: Real, low: Real, high: Real) -> Real:
    return minimum(maximum(x, low), high)


def where(condition: Any, if_true: Real, if_false: Real) -> Real:
    if isinstance(condition, np.ndarray):
        return np.where(condition, if_true, if_false)
    return if_true if condition else if_false


def anywhere(condition: Any) -> bool:
    return bool(condition.any() if isinstance(condition, np.ndarray) else condition)


def plain(x: Any) -> Real:
    """An array as it is, and a numpy scalar or 0-d array as a float."""
    return x if isinstance(x, np.ndarray) and x.ndim else float(x)
