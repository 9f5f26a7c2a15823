"""The root of a costly function of one number, which may have no value in places."""

import math
from collections.abc import Callable

from fondxl.core.errors import NoAnswer

_MOST_EVALUATIONS = 50
_OTHER_STARTS = (0.5, 2.0, 0.25, 4.0, 0.1, 10.0, 0.01, 100.0, 0.001, 1000.0)


class NoRoot(NoAnswer):
    """The search came no nearer to zero than `residual`, at `x`."""

    def __init__(self, x: float, residual: float) -> None:
        super().__init__(x, residual)
        self.x, self.residual = x, residual


def root(
    f: Callable[[float], float], start: float, bounds: tuple[float, float], tolerance: float
) -> float:
    """An x within bounds where |f| ≤ tolerance, by secant steps that keep to a bracket once found.

    A step to where `f` raises `NoAnswer` is shortened.
    """
    lower, upper = bounds
    x, y = _first_value(f, start, bounds)
    seen = {x: y}
    step = 0.1 * (abs(x) or 1.0) * (-1 if x == upper else 1)
    for _ in range(_MOST_EVALUATIONS):
        if abs(y) <= tolerance:
            return x
        if x * (x + step) <= 0 and abs(x) > 1e-4 * abs(start) > 0:
            step = -0.75 * x  # a size keeps its sign for as long as a root may lie on that side
        trial = min(max(x + step, lower), upper)
        if opposite := [other for other, value in seen.items() if value * y < 0]:
            other = min(opposite, key=lambda other: abs(other - x))
            if not min(x, other) < trial < max(x, other):
                trial = (x + other) / 2
        if trial in seen:
            break
        try:
            seen[trial] = f(trial)
        except NoAnswer:
            step = (trial - x) / 2
            continue
        moved, rise = trial - x, seen[trial] - y
        if abs(seen[trial]) <= abs(y) or seen[trial] * y < 0:
            x, y = trial, seen[trial]
        step = -y * moved / rise if rise else math.copysign(math.inf, moved)
        longest = max(4 * abs(moved), abs(x))
        step = min(max(step, -longest), longest)
    nearest = min(seen, key=lambda x: abs(seen[x]))
    raise NoRoot(nearest, seen[nearest])


def _first_value(
    f: Callable[[float], float], start: float, bounds: tuple[float, float]
) -> tuple[float, float]:
    others = (min(max((start or 1.0) * factor, bounds[0]), bounds[1]) for factor in _OTHER_STARTS)
    errors = []
    for x in dict.fromkeys([start, *others]):
        try:
            return x, f(x)
        except NoAnswer as error:
            errors.append(error)
    raise errors[0]
