"""The reliability of a workbook's own calculation, by FORM and by simulation."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from fondxl.batch.book import Book
from fondxl.batch.limit_state import CellLimitState, locate
from fondxl.core.elementwise import Array
from fondxl.core.errors import InvalidInput, NoAnswer
from fondxl.core.quantity import checked
from fondxl.functions.cells.correlation import read_correlation
from fondxl.functions.cells.values import Grid, as_grid, is_empty
from fondxl.functions.cells.variables import read_variables
from fondxl.reliability import Comparison, Estimate, Form, Problem, form, simulate
from fondxl.reliability.automatic import Budget
from fondxl.reliability.estimate import COV_TARGET, SEED, CovTarget, Seed, generator, normal_points
from fondxl.reliability.problem import StandardSpace

T = TypeVar("T")

BUDGET = 200_000
SCORES = np.linspace(-3, 3, 13)
"""The normal scores through which each variable is moved alone."""
_SAMPLE_SIZE = 1000
_SUSPECT_BETA = 8
_NOT_A_RATIO = "failure is G < 0, so if the cell is a factor of safety, subtract 1"


@dataclass(frozen=True)
class Assessment:
    """A method that has no answer holds the reason in its place."""

    problem: Problem
    limit_state: str
    inputs: dict[str, str]
    """Each variable's cell."""
    fractiles: dict[str, float]
    form: Form | NoAnswer
    simulation: Estimate | NoAnswer | None
    seed: int
    sweeps: dict[str, Array]
    """G as each random variable goes through `SCORES`, the others staying at their medians."""
    sample: Array
    """G at points drawn at random, for a histogram. Empty without simulation."""

    @property
    def median_g(self) -> float:
        return float(next(iter(self.sweeps.values()))[len(SCORES) // 2])

    @property
    def estimates(self) -> dict[str, Estimate | NoAnswer]:
        """What each method that was run gives for Pf."""
        first, simulation = self.form, self.simulation
        approximation = (
            Estimate("FORM", first.pf, first.evaluations) if isinstance(first, Form) else first
        )
        return {"FORM": approximation} | ({"Simulation": simulation} if simulation else {})

    def beta(self, estimate: Estimate) -> float:
        """An estimate's reliability index. FORM's holds even where its Pf rounds to 0 or 1."""
        if isinstance(self.form, Form) and estimate.method == "FORM":
            return self.form.beta
        return estimate.beta

    @property
    def by_importance(self) -> list[str]:
        """The random variables, the most important first if FORM has an answer."""
        importance = self.form.nearest.importance if isinstance(self.form, Form) else {}
        return sorted(self.problem.random, key=lambda name: -importance.get(name, 0.0))

    @property
    def verdict(self) -> str:
        """Whether FORM can be trusted."""
        if self.simulation is None:
            return "FORM was not checked by simulation"
        return Comparison({}, self.simulation, self.form).verdict

    @property
    def warnings(self) -> list[str]:
        """Signs that the workbook may not be the model that its author has in mind."""
        alpha = self.form.nearest.alpha if isinstance(self.form, Form) else {}
        warnings = [
            f"{name} ({self.inputs[name]}) shows no effect on {self.limit_state}"
            for name, sweep in self.sweeps.items()
            if (sweep == self.median_g).all() and not alpha.get(name)
        ]
        if self.median_g < 0:
            warnings.append("G is negative, which means failure, with every variable at its median")
        if isinstance(self.form, Form) and self.form.beta > _SUSPECT_BETA:
            warnings.append(f"beta is very large; {_NOT_A_RATIO}")
        return warnings


@checked
def assess(
    book: Book,
    variables: str,
    limit_state: str,
    correlation: str | None = None,
    *,
    simulation: bool = True,
    cov_target: CovTarget = COV_TARGET,
    seed: Seed = SEED,
    budget: Budget = BUDGET,
    progress: Callable[[], object] = lambda: None,
) -> Assessment:
    """Find how likely the cell `limit_state` is to be negative. The book is left as it was.

    The range `variables` has a row for each input cell: its name or address, law, mean and sd.
    `progress` is called after each recalculation.
    """
    table = read_variables("variables", _range(book, variables, "variables"))
    matrix = _range(book, correlation, "correlation") if correlation else None
    pairs = read_correlation("correlation", matrix, table.variables)
    sheet = book.address(variables).rpartition("!")[0]
    g = CellLimitState(book, limit_state, table.variables, sheet, progress)
    problem = Problem(g, table.variables, pairs, g.explain, costly=True)
    space = StandardSpace(problem)
    sweeps = _sweeps(space)

    first = _attempt(lambda: form(problem))
    simulated = (
        _attempt(lambda: simulate(problem, cov_target, seed, budget)) if simulation else None
    )
    if isinstance(first, NoAnswer) and not isinstance(simulated, Estimate):
        raise NoAnswer(f"{first}; {_NOT_A_RATIO}") if "never fails" in str(first) else first
    sample = np.empty(0)
    if simulation:
        sample = space(normal_points(generator(seed), _SAMPLE_SIZE, space.dimension))
    return Assessment(
        problem, g.cell, g.inputs, table.fractiles, first, simulated, seed, sweeps, sample
    )


def _range(book: Book, key: str, role: str) -> Grid:
    address = locate(book, key, role)
    grid = as_grid(book[key])
    if all(is_empty(cell) for row in grid for cell in row):
        raise InvalidInput(f"{role}: {address} is empty")
    return grid


def _sweeps(space: StandardSpace) -> dict[str, Array]:
    problem, origin = space.problem, np.zeros((1, space.dimension))
    if np.isnan(space(origin)[0]):
        raise space.undefined_at_median()
    median = problem.point(origin[0])
    return {
        name: problem.evaluate(median | {name: variable.from_normal(SCORES)}, len(SCORES))
        for name, variable in problem.random.items()
    }


def _attempt(method: Callable[[], T]) -> T | NoAnswer:
    try:
        return method()
    except NoAnswer as error:
        return error
