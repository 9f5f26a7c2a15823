"""Design for a target reliability: the constant that reaches it, and the factors it implies."""

import contextlib
from collections.abc import Mapping
from typing import Annotated, NamedTuple

import numpy as np

from fondxl.core.elementwise import Array
from fondxl.core.errors import NoAnswer
from fondxl.core.quantity import Quantity, checked
from fondxl.core.words import Choice
from fondxl.reliability.first_order import DesignPoint, form
from fondxl.reliability.problem import Problem
from fondxl.reliability.roots import NoRoot, root
from fondxl.reliability.variable import Variable

BetaTarget = Annotated[float, Quantity("Target reliability index", at_least=-10, at_most=10)]
Fractile = Annotated[
    float,
    Quantity(
        "Fractile of the characteristic values, on each one's unfavourable side; the mean if empty",
        above=0,
        below=1,
    ),
]
ReliabilityClass = Annotated[
    str,
    Choice("Reliability or consequence class", {f"RC{n}": [f"CC{n}", f"class {n}"] for n in "123"}),
]
Period = Annotated[
    int, Quantity("Reference period: 1 or 50", "years", at_least=1, at_most=50, whole=True)
]

TARGETS = {
    1: {"RC1": 4.2, "RC2": 4.7, "RC3": 5.2},
    50: {"RC1": 3.3, "RC2": 3.8, "RC3": 4.3},
}
"""EN 1990:2002 table B2, by reference period in years. Second-hand for 50; unconfirmed for 1."""

_BETA_TOLERANCE = 1e-5
_ROUGH_TOLERANCE = 2e-3
"""All that a G allows when it is rounded, or is itself the result of a search."""


@checked
def beta_target(reliability_class: ReliabilityClass = "RC2", period: Period = 50) -> float:
    """The least reliability index that EN 1990 recommends for ultimate limit states."""
    if period not in TARGETS:
        raise NoAnswer(f"period = {period} must be 1 or 50 (years)")
    return TARGETS[period][reliability_class]


@checked
def design_constant(problem: Problem, name: str, beta_target: BetaTarget) -> float:
    """The value of a constant, such as a width, at which FORM gives the target index.

    The search starts from the constant's present value and keeps within its bounds.
    """
    constant = problem.constant(name)
    last: Array | None = None

    def shortfall(value: float, effort: int) -> float:
        nonlocal last
        point = form(problem.with_constant(name, value), effort, None if effort else last).nearest
        last = point.u
        return point.beta - beta_target

    def solve(start: float, effort: int) -> float:
        try:
            return root(lambda x: shortfall(x, effort), start, constant.bounds, _BETA_TOLERANCE)
        except NoRoot as nearest:
            if not effort or abs(nearest.residual) < _ROUGH_TOLERANCE:
                return nearest.x
            raise NoAnswer(
                f"no value of {name} gives beta = {beta_target:g}: the nearest is "
                f"{beta_target + nearest.residual:.4g}, at {name} = {nearest.x:.6g}"
            ) from None

    # Following one design point is cheap; the full search then checks that it is the nearest.
    return solve(solve(_fair_start(problem, name), effort=0), effort=1)


def _fair_start(problem: Problem, name: str) -> float:
    """The constant's value or, if the median point fails, that at which it just holds.

    Deep in failure, as with a width far too small, beta no longer tells which way to go.
    """
    constant, start = problem.constant(name), problem.constants[name]
    median = problem.point(np.zeros(len(problem.random)))
    with contextlib.suppress(NoAnswer):
        if (margin := problem.at(median)) < 0:
            return root(
                lambda x: problem.at(median | {name: x}), start, constant.bounds, -1e-3 * margin
            )
    return start


class PartialFactor(NamedTuple):
    characteristic: float
    design: float
    factor: float | None
    """It divides a resistance and multiplies a load. None if the two values differ in sign."""


def characteristic(variable: Variable, resists: bool, fractile: float | None) -> float:
    """The mean, or the fractile on the unfavourable side: 0.05 and 0.95 say the same."""
    if fractile is None:
        return variable.moments[0]
    tail = min(fractile, 1 - fractile)
    return float(variable.quantile(tail if resists else 1 - tail))


def divides(value: float, resists: bool) -> bool:
    """Whether a factor above 1 must divide a value, rather than multiply it, to be unfavourable."""
    return resists == (value > 0)


def partial_factor(
    variable: Variable, design: float, alpha: float, fractile: float | None = None
) -> PartialFactor:
    """The factor between a variable's characteristic and design values."""
    value = characteristic(variable, alpha > 0, fractile if alpha else None)
    if value * design <= 0:
        return PartialFactor(value, design, 1.0 if value == design else None)
    ratio = value / design
    return PartialFactor(value, design, ratio if divides(value, alpha > 0) else 1 / ratio)


def partial_factors(
    point: DesignPoint, fractile: float | Mapping[str, float | None] | None = None
) -> dict[str, PartialFactor]:
    """Each variable's factor at a design point, against its mean or a fractile."""
    values, alpha, variables = point.values, point.alpha, point.problem.variables
    fractiles = fractile if isinstance(fractile, Mapping) else dict.fromkeys(variables, fractile)
    return {
        name: partial_factor(variable, values[name], alpha[name], fractiles.get(name))
        for name, variable in variables.items()
    }
