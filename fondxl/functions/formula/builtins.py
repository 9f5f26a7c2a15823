"""The spreadsheet's own operators and functions, on arrays.

NaN stands for an error value, so none of them may turn it back into a number.
"""

import math
import operator
from collections.abc import Callable
from functools import reduce
from typing import Any, NamedTuple

import numpy as np
import scipy

MOST_ARGUMENTS = 255


class Builtin(NamedTuple):
    compute: Callable[..., Any]
    needs: str = ""
    """Its domain, in words."""
    least: int = 1
    most: int = 1


def finite(x: Any) -> Any:
    """`x` with NaN for infinity, which a later step could otherwise take for a number."""
    if isinstance(x, float):
        return math.nan if math.isinf(x) else x
    overflowed = np.isinf(x)
    return np.where(overflowed, np.nan, x) if overflowed.any() else x


def _keeping_nan(function: Callable[..., Any]) -> Callable[..., Any]:
    """For a function that would itself make a number of NaN, as comparisons do."""
    return lambda *xs: np.where(np.isnan(reduce(np.maximum, xs)), np.nan, function(*xs))


def _power(base: Any, exponent: Any) -> Any:
    if isinstance(exponent, float) and exponent in (2, 3, 4):
        return reduce(operator.mul, [base] * int(exponent))  # far quicker on negative bases
    if isinstance(exponent, float) and exponent != 0 and not math.isnan(exponent):
        return np.power(base, exponent)
    undefined = np.isnan(base) | np.isnan(exponent) | (base == 0) & (exponent == 0)
    return np.where(undefined, np.nan, np.power(base, exponent))


def _fifteen_digits(x: Any) -> Any:
    """`x` as a spreadsheet compares and rounds it: 0.1 + 0.2 is 0.3, and 100 × 1.005 is 100.5."""
    scale = 10.0 ** np.clip(14 - np.floor(np.log10(np.abs(x))), -300, 300)
    return np.round(x * scale) / scale


def _comparison(holds: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    def compare(x: Any, y: Any) -> Any:
        gap = x - y
        return holds(gap * (np.abs(gap) > 1e-15 * np.abs(x)), 0)

    return _keeping_nan(compare)


def _rounding(whole: Callable[[Any], Any]) -> Callable[..., Any]:
    def rounded(x: Any, digits: Any = 0.0) -> Any:
        scale = 10.0 ** np.trunc(digits)
        return np.sign(x) * whole(_fifteen_digits(np.abs(x) * scale)) / scale

    return rounded


def _normal(x: Any, cumulative: Any = 1.0) -> Any:
    return _if(cumulative, scipy.special.ndtr(x), np.exp(-x * x / 2) / math.sqrt(math.tau))


def _if(condition: Any, if_true: Any, if_false: Any = 0.0) -> Any:
    return np.where(np.isnan(condition), np.nan, np.where(condition != 0, if_true, if_false))


def _positive(x: Any) -> Any:
    return np.where(x > 0, x, np.nan)


def _of_many(compute: Callable[..., Any]) -> Builtin:
    return Builtin(compute, most=MOST_ARGUMENTS)


def _folding(function: Callable[[Any, Any], Any]) -> Callable[..., Any]:
    return lambda *xs: reduce(function, xs)


def _logical(function: np.ufunc) -> Builtin:
    return _of_many(_keeping_nan(lambda *xs: reduce(function, (x != 0 for x in xs))))


class Operator(NamedTuple):
    compute: Callable[[Any, Any], Any]
    precedence: int
    needs: str = ""


def _on_finite(function: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    return lambda x, y: function(finite(x), finite(y))


_POWER_NEEDS = "a base above 0, or a whole exponent, or 0 to a positive power"
COMPARISONS = {
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
}
_ALL_SIGNS = COMPARISONS | {"≠": operator.ne, "≤": operator.le, "≥": operator.ge}

# A sum or a product never loses an infinity, so they need no check of their own.
OPERATORS = {
    **{sign: Operator(_on_finite(_comparison(holds)), 1) for sign, holds in _ALL_SIGNS.items()},
    "+": Operator(operator.add, 2),
    "-": Operator(operator.sub, 2),
    "*": Operator(operator.mul, 3),
    "/": Operator(lambda x, y: np.divide(x, finite(y)), 3, "a divisor other than 0"),
    "^": Operator(_on_finite(_power), 4, _POWER_NEEDS),
}

_ABOVE_0, _WITHIN_1 = "a number above 0", "a number from -1 to 1"
_PROBABILITY = "a probability above 0 and below 1"

IF = Builtin(_if, least=2, most=3)
IFERROR = Builtin(lambda x, other: np.where(np.isnan(x), other, x), least=2, most=2)

BUILTINS = {
    "IF": IF,
    "IFERROR": IFERROR,
    "AND": _logical(np.logical_and),
    "OR": _logical(np.logical_or),
    "NOT": Builtin(_keeping_nan(lambda x: x == 0)),
    "TRUE": Builtin(lambda: 1.0, least=0, most=0),
    "FALSE": Builtin(lambda: 0.0, least=0, most=0),
    "PI": Builtin(lambda: math.pi, least=0, most=0),
    "MIN": _of_many(_folding(np.minimum)),
    "MAX": _of_many(_folding(np.maximum)),
    "SUM": _of_many(_folding(np.add)),
    "PRODUCT": _of_many(_folding(np.multiply)),
    "SUMSQ": _of_many(lambda *xs: sum(x * x for x in xs)),
    "AVERAGE": _of_many(lambda *xs: sum(xs) / len(xs)),
    "ABS": Builtin(np.abs),
    "SIGN": Builtin(np.sign),
    "SQRT": Builtin(np.sqrt, "a number of at least 0"),
    "POWER": Builtin(_power, _POWER_NEEDS, 2, 2),
    "EXP": Builtin(np.exp, "a number below 709"),
    "LN": Builtin(np.log, _ABOVE_0),
    "LOG10": Builtin(np.log10, _ABOVE_0),
    "LOG": Builtin(
        lambda x, base=10.0: np.log10(x) / np.log10(_positive(base)),
        "numbers above 0, and a base other than 1",
        most=2,
    ),
    "SIN": Builtin(np.sin),
    "COS": Builtin(np.cos),
    "TAN": Builtin(np.tan),
    "COT": Builtin(lambda x: 1 / np.tan(x), "an angle other than 0"),
    "ASIN": Builtin(np.arcsin, _WITHIN_1),
    "ACOS": Builtin(np.arccos, _WITHIN_1),
    "ATAN": Builtin(np.arctan),
    "ATAN2": Builtin(
        lambda x, y: np.where((x == 0) & (y == 0), np.nan, np.arctan2(y, x)),
        "a point other than the origin",
        2,
        2,
    ),
    "SINH": Builtin(np.sinh),
    "COSH": Builtin(np.cosh),
    "TANH": Builtin(np.tanh),
    "ASINH": Builtin(np.arcsinh),
    "ACOSH": Builtin(np.arccosh, "a number of at least 1"),
    "ATANH": Builtin(np.arctanh, "a number above -1 and below 1"),
    "RADIANS": Builtin(np.radians),
    "DEGREES": Builtin(np.degrees),
    "INT": Builtin(np.floor),
    "MOD": Builtin(np.mod, "a divisor other than 0", 2, 2),
    "ROUND": Builtin(_rounding(lambda x: np.floor(x + 0.5)), least=2, most=2),
    "ROUNDUP": Builtin(_rounding(np.ceil), least=2, most=2),
    "ROUNDDOWN": Builtin(_rounding(np.floor), least=2, most=2),
    "TRUNC": Builtin(_rounding(np.floor), most=2),
    "GAMMA": Builtin(lambda x: scipy.special.gamma(x), "a number other than 0, -1, -2 and so on"),
    "GAMMALN": Builtin(lambda x: scipy.special.gammaln(_positive(x)), _ABOVE_0),
    "ERF": Builtin(lambda x: scipy.special.erf(x)),
    "ERFC": Builtin(lambda x: scipy.special.erfc(x)),
    "NORMSDIST": Builtin(lambda x: scipy.special.ndtr(x)),
    "NORM.S.DIST": Builtin(_normal, least=2, most=2),
    "NORMSINV": Builtin(lambda x: scipy.special.ndtri(x), _PROBABILITY),
    "NORM.S.INV": Builtin(lambda x: scipy.special.ndtri(x), _PROBABILITY),
}

FRENCH = {
    "SI": "IF",
    "SIERREUR": "IFERROR",
    "ET": "AND",
    "OU": "OR",
    "NON": "NOT",
    "VRAI": "TRUE",
    "FAUX": "FALSE",
    "SOMME": "SUM",
    "PRODUIT": "PRODUCT",
    "SOMME.CARRES": "SUMSQ",
    "MOYENNE": "AVERAGE",
    "SIGNE": "SIGN",
    "RACINE": "SQRT",
    "PUISSANCE": "POWER",
    "DEGRES": "DEGREES",
    "ENT": "INT",
    "ARRONDI": "ROUND",
    "ARRONDI.SUP": "ROUNDUP",
    "ARRONDI.INF": "ROUNDDOWN",
    "TRONQUE": "TRUNC",
    "LNGAMMA": "GAMMALN",
    "LOI.NORMALE.STANDARD": "NORMSDIST",
    "LOI.NORMALE.STANDARD.N": "NORM.S.DIST",
    "LOI.NORMALE.STANDARD.INVERSE": "NORMSINV",
    "LOI.NORMALE.STANDARD.INVERSE.N": "NORM.S.INV",
}
