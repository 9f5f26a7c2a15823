"""Partial factors that bring a set of design situations nearest to a target reliability."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fondxl.core.elementwise import Array
from fondxl.core.errors import InvalidInput, NoAnswer, require
from fondxl.core.quantity import checked
from fondxl.core.words import quote, suggestion
from fondxl.reliability.design import (
    BetaTarget,
    characteristic,
    design_constant,
    divides,
    partial_factors,
)
from fondxl.reliability.first_order import form
from fondxl.reliability.problem import Problem
from fondxl.reliability.roots import NoRoot, root

_TIE_BREAK = 1e-3
"""Where many sets of factors do equally well, this picks the nearest to the design points' own."""


class Situation(NamedTuple):
    problem: Problem
    weight: float = 1.0


class Factor(NamedTuple):
    """How a variable enters the design check."""

    fractile: float | None = None
    """Of its characteristic value, on the unfavourable side; None for the mean."""
    value: float | None = None
    """Its partial factor, or None to calibrate it."""


@dataclass(frozen=True)
class Calibration:
    factors: dict[str, float]
    designs: tuple[float, ...]
    """The constant that these factors give in each situation."""
    betas: tuple[float, ...]
    misfit: float
    """The weighted root mean square of beta less its target."""


@checked
def calibrate(
    situations: Sequence[Situation],
    constant: str,
    beta_target: BetaTarget,
    factors: Mapping[str, Factor],
) -> Calibration:
    """The partial factors that minimise the weighted Σ(β − βT)² over the situations.

    Each situation is designed by solving G = 0 for `constant`, with the variables named in
    `factors` at their design values and the others at their means.
    """
    from scipy.optimize import least_squares

    require(bool(factors), "factors names no variable", InvalidInput)
    weights = np.array([situation.weight for situation in situations], dtype=float)
    reason = "the weights of the situations must be at least 0, and not all 0"
    require((weights >= 0).all() and weights.sum() > 0, reason)
    weights /= weights.sum()
    checks = [_DesignCheck(s.problem, constant, beta_target, factors) for s in situations]
    free = [name for name, factor in factors.items() if factor.value is None]
    start = weights @ np.log([[check.ideal[name] for name in free] for check in checks])

    def outcome(logarithms: Array, effort: int) -> Calibration:
        trial = dict(zip(free, np.exp(logarithms).tolist(), strict=True))
        values = {name: factor.value or trial[name] for name, factor in factors.items()}
        designs, betas = zip(*(check.design(values, effort) for check in checks), strict=True)
        misfit = float(np.sqrt(weights @ (np.array(betas) - beta_target) ** 2))
        return Calibration(values, designs, betas, misfit)

    def residuals(shift: Array, effort: int) -> Array:
        gaps = np.array(outcome(start + shift, effort).betas) - beta_target
        return np.append(np.sqrt(weights) * gaps, _TIE_BREAK * shift)

    def slopes(shift: Array, effort: int) -> Array:
        moves = 1e-3 * np.eye(len(shift))
        rises = [residuals(shift + m, effort) - residuals(shift - m, effort) for m in moves]
        return np.transpose(rises) / 2e-3

    def fit(effort: int) -> Array:
        if not free:
            return start
        options = {"args": (effort,), "xtol": 1e-6, "x_scale": 0.2, "max_nfev": 60}
        result = least_squares(residuals, np.zeros(len(free)), slopes, **options)
        require(result.success, "the calibration does not converge; fix a factor", NoAnswer)
        return start + result.x

    # Following each situation's design point is cheap; the full search then checks it.
    found = fit(effort=0)
    result = outcome(found, effort=1)
    if np.allclose(result.betas, outcome(found, effort=0).betas, atol=1e-3):
        return result
    return outcome(fit(effort=1), effort=1)


class _DesignCheck:
    """One situation's design by partial factors, and the reliability that it has."""

    def __init__(
        self, problem: Problem, constant: str, beta_target: float, factors: Mapping[str, Factor]
    ) -> None:
        for name in factors:
            if name not in problem.variables or name == constant:
                hint = suggestion(name, problem.variables.keys() - {constant})
                raise InvalidInput(f"{quote(name)} is not a variable that can take a factor{hint}")
        self.problem, self.constant = problem, constant
        self.start = design_constant(problem, constant, beta_target)
        self.point = form(problem.with_constant(constant, self.start)).nearest
        implied = partial_factors(self.point, {name: f.fractile for name, f in factors.items()})
        self.ideal = {name: implied[name].factor or 1.0 for name in factors}
        self.means = {name: variable.moments[0] for name, variable in problem.variables.items()}
        self.rules: dict[str, tuple[float, int]] = {}
        for name, factor in factors.items():
            require(name in problem.random or not self.means[name], f"{name} is not random")
            resists = self.point.alpha[name] > 0
            value = characteristic(problem.variables[name], resists, factor.fractile)
            self.rules[name] = value, -1 if divides(value, resists) else 1

    def design(self, factors: Mapping[str, float], effort: int) -> tuple[float, float]:
        """The constant that just passes the check, and its β."""
        factored = {name: x * factors[name] ** power for name, (x, power) in self.rules.items()}
        values = self.means | factored

        def margin(size: float) -> float:
            return self.problem.at(values | {self.constant: size})

        scale = abs(margin(self.start) - self.problem.at(self.means | {self.constant: self.start}))
        try:
            size = root(
                margin, self.start, self.problem.constant(self.constant).bounds, 1e-9 * scale
            )
        except NoRoot as nearest:
            if abs(nearest.residual) > 1e-4 * scale + 1e-9:
                raise NoAnswer(
                    f"no value of {self.constant} just passes the design check"
                ) from None
            size = nearest.x
        designed = self.problem.with_constant(self.constant, size)
        return size, form(designed, effort, None if effort else self.point.u).beta
