"""A reliability problem, and its limit state seen from independent standard normal variables."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from fondxl.core.elementwise import Array
from fondxl.core.errors import FondxlError, InvalidInput, NoAnswer, OutOfRange, require
from fondxl.core.words import quote, suggestion
from fondxl.reliability.nataf import normal_factor, pairs_of
from fondxl.reliability.variable import Variable

MOST_VARIABLES = 200


@dataclass(frozen=True)
class Problem:
    """A limit state G, which fails below 0, over named variables.

    `limit_state` takes each variable as a keyword: an array if it is random, else a float. Where
    it is undefined it returns NaN or raises `OutOfRange`, and `explain` may say why from the
    values at one point. `correlation` is Pearson's, as a matrix or as `{("c", "phi"): -0.5}`.
    """

    limit_state: Callable[..., Any]
    variables: Mapping[str, Variable]
    correlation: Any = None
    explain: Callable[[Mapping[str, float]], str] | None = None
    modes: Sequence[Callable[..., Any]] = ()
    """The limit states of which G is the least, if so. Each is searched, and none can hide."""
    costly: bool = False
    """Whether each point takes milliseconds or more. Searches then probe less densely."""
    random: Mapping[str, Variable] = field(init=False, repr=False, compare=False)
    constants: Mapping[str, float] = field(init=False, repr=False, compare=False)
    factor: Array | None = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        variables = self.variables
        count = len(variables)
        require(count <= MOST_VARIABLES, f"{count} variables are more than {MOST_VARIABLES}")
        random = {name: x for name, x in variables.items() if x.random}
        pairs = pairs_of(self.correlation, variables)
        constants = {name: x.mean for name, x in variables.items() if name not in random}
        object.__setattr__(self, "correlation", pairs)
        object.__setattr__(self, "random", random)
        object.__setattr__(self, "constants", constants)
        object.__setattr__(self, "factor", normal_factor(pairs, random))

    def constant(self, name: str) -> Variable:
        """The constant of that name."""
        if name not in self.variables:
            raise InvalidInput(f"{quote(name)} is not a variable{suggestion(name, self.variables)}")
        if name in self.random:
            raise InvalidInput(f"{name} is random, but must be a constant")
        return self.variables[name]

    def with_constant(self, name: str, value: float) -> "Problem":
        changed = replace(self.constant(name), mean=value)
        return replace(self, variables={**self.variables, name: changed})

    def values(self, points: Array) -> dict[str, Any]:
        """The variables at these points of the standard space, which has a point in each row."""
        normal = points.T if self.factor is None else self.factor @ points.T
        laws = zip(self.random.items(), normal, strict=True)
        return {**{name: x.from_normal(z) for (name, x), z in laws}, **self.constants}

    def point(self, u: Array) -> dict[str, float]:
        """The variables at one point of the standard space."""
        with np.errstate(all="ignore"):
            values = self.values(u)
        return {name: float(values[name]) for name in self.variables}

    def evaluate(self, values: Mapping[str, Any], size: int) -> Array:
        """G for `size` sets of values, NaN where it is undefined."""
        try:
            g = np.asarray(self.limit_state(**values))
        except (OutOfRange, NoAnswer) as error:
            return self._evaluate_around(error, values, size)
        if g.dtype.kind not in "fiu" or g.shape not in ((size,), ()):
            raise InvalidInput(
                "the limit state must give one number for each point, negative at failure"
            )
        return g.astype(float, copy=False) if g.ndim else np.full(size, float(g))

    def _evaluate_around(self, error: FondxlError, values: Mapping[str, Any], size: int) -> Array:
        g = np.full(size, np.nan)
        if error.where is not None and error.where.shape == g.shape:
            parts = [np.flatnonzero(~error.where)]
        else:
            parts = np.array_split(np.arange(size), 2) if size > 1 else []
        for part in filter(len, parts):
            some = {name: x[part] if np.ndim(x) else x for name, x in values.items()}
            g[part] = self.evaluate(some, len(part))
        return g

    def at(self, point: Mapping[str, float]) -> float:
        """G at one point."""
        with np.errstate(all="ignore"):
            g = self.evaluate(self._columns(point, [point]), 1)[0]
        if np.isnan(g):
            raise NoAnswer(f"the limit state is undefined: {self.why_undefined(point)}")
        return float(g)

    def why_undefined(self, point: Mapping[str, float]) -> str:
        """The reason why G has no value at a point."""
        if self.explain and (reason := self.explain(point)):
            return reason
        try:
            with np.errstate(all="ignore"):
                self.limit_state(**self._columns(point, [point]))
        except FondxlError as error:
            return str(error)
        return f"it is not a number at {describe(point)}"

    def advice(self, u: Array) -> str:
        """Why G is undefined at a point of the standard space, and which bound would avoid it."""
        point, median = self.point(u), self.point(np.zeros_like(u))
        normal = u if self.factor is None else self.factor @ u
        suspects = [list(self.random)[i] for i in np.argsort(-np.abs(normal))]
        trials = [point | {name: median[name]} for name in suspects]
        with np.errstate(all="ignore"):
            cured = ~np.isnan(self.evaluate(self._columns(point, trials), len(trials)))
        if not cured.any():
            return self.why_undefined(point)
        name = suspects[cured.argmax()]
        bound = "min" if point[name] < median[name] else "max"
        return (
            f"{name} reaches {point[name]:.4g} ({self.why_undefined(point)}); "
            f"give {name} a {bound}, or a law that stays in range"
        )

    def _columns(self, point: Mapping[str, float], rows: list[Any]) -> dict[str, Any]:
        return {**point, **{name: np.array([row[name] for row in rows]) for name in self.random}}


class StandardSpace:
    """G as a function of independent standard normal variables, counting its evaluations."""

    def __init__(self, problem: Problem) -> None:
        require(bool(problem.random), "no variable is random: every sd is 0")
        self.problem = problem
        self.dimension = len(problem.random)
        self.evaluations = 0

    def __call__(self, points: Array, mode: Problem | None = None) -> Array:
        self.evaluations += len(points)
        with np.errstate(all="ignore"):
            return (mode or self.problem).evaluate(self.problem.values(points), len(points))

    def undefined_at_median(self) -> NoAnswer:
        reason = self.problem.why_undefined(self.problem.point(np.zeros(self.dimension)))
        return NoAnswer(f"the limit state is undefined at the variables' medians: {reason}")


def describe(point: Mapping[str, float], most: int = 6) -> str:
    values = [f"{name} = {value:.4g}" for name, value in point.items()]
    return ", ".join(values[:most] + ["…"] * (len(values) > most))
