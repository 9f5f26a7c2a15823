"""Exact means over a segment where a value of at least 0 runs linearly from `a` to `b`."""

import math

from fondxl.core.elementwise import Real, fabs, log, log1p, maximum, minimum, where

TINY = 1e-100
"""Stands for zero in a divisor whose quotient is then discarded or harmless."""


def mean(a: Real, b: Real) -> Real:
    return (a + b) / 2


def mean_logarithm(a: Real, b: Real) -> Real:
    low, high = minimum(a, b), maximum(a, b)
    finite = log(maximum(high, TINY)) - 1 + _least_over_logarithmic_mean(low, high)
    return where(high > 0, finite, -math.inf)


def mean_reciprocal(a: Real, b: Real) -> Real:
    low, high = minimum(a, b), maximum(a, b)
    return where(low > 0, _least_over_logarithmic_mean(low, high) / maximum(low, TINY), math.inf)


def mean_clipped(a: Real, b: Real, cap: Real) -> Real:
    """The mean of the lesser of the value and `cap`."""
    upper, lower = minimum(a, cap), minimum(b, cap)
    rise = fabs(upper - lower)
    share_below_cap = rise / maximum(fabs(a - b), TINY)
    return maximum(upper, lower) - share_below_cap * rise / 2


def _least_over_logarithmic_mean(low: Real, high: Real) -> Real:
    growth = maximum((high - low) / maximum(low, TINY), TINY)
    return log1p(growth) / growth
