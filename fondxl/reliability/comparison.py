"""Every method side by side, and whether FORM can be trusted."""

from collections.abc import Callable
from dataclasses import dataclass

from fondxl.core.errors import NoAnswer
from fondxl.core.quantity import checked
from fondxl.reliability.automatic import (
    AIM,
    Budget,
    importance_sampling,
    simulate,
    subset_simulation,
)
from fondxl.reliability.estimate import (
    COV_TARGET,
    MOST_SAMPLES,
    SEED,
    CovTarget,
    Estimate,
    Seed,
    generator,
)
from fondxl.reliability.first_order import Form, form
from fondxl.reliability.problem import Problem, StandardSpace
from fondxl.reliability.sampling import SAMPLES, PlainSampler
from fondxl.reliability.second_order import sorm

AGREEMENT = 1.25
"""FORM is trusted when its Pf is within this factor of the simulation's interval."""
_COSTLY_SAMPLES = 5000


@dataclass(frozen=True)
class Comparison:
    methods: dict[str, Estimate | NoAnswer]
    """Each method's estimate, or why it has none."""
    best: Estimate | NoAnswer
    """What `simulate` gives."""
    form: Form | NoAnswer

    @property
    def doubts(self) -> list[str]:
        """Why FORM is not to be trusted here. Empty when it is."""
        first, best = self.form, self.best
        if isinstance(first, NoAnswer):
            return ["it has no answer"]
        doubts = []
        if isinstance(best, NoAnswer) or not best.interval:
            doubts.append("no simulation confirms it")
        elif not best.interval[0] / AGREEMENT <= first.pf <= best.interval[1] * AGREEMENT:
            doubts.append(f"its Pf is {first.pf / best.pf:.2g} times the simulated one")
        if (rivals := sum(abs(point.beta) < abs(first.beta) + 0.5 for point in first.points)) > 1:
            doubts.append(f"{rivals} design points are about as near")
        if first.corner < abs(first.beta) + 0.5:
            doubts.append("G has a kink or a jump about as near as the design point")
        return doubts

    @property
    def verdict(self) -> str:
        if doubts := self.doubts:
            return f"FORM is not to be trusted: {'; '.join(doubts)}"
        return "FORM agrees with simulation"


@checked
def compare(
    problem: Problem,
    cov_target: CovTarget = COV_TARGET,
    seed: Seed = SEED,
    budget: Budget = MOST_SAMPLES,
) -> Comparison:
    """Run every method. `budget` holds for each simulation."""
    try:
        first: Form | NoAnswer = form(problem)
    except NoAnswer as error:
        first = error

    def approximation(method: str | None) -> Estimate | NoAnswer:
        if isinstance(first, NoAnswer):
            return first
        if method is None:
            return Estimate("FORM", first.pf, first.evaluations)
        return _attempt(sorm, problem, method, first)

    # The methods that are only there for comparison are not pressed as hard.
    modest = min(budget, _COSTLY_SAMPLES if problem.costly else SAMPLES)
    looser = min(cov_target / AIM, 0.5)
    methods = {
        "FORM": approximation(None),
        "SORM, Breitung": approximation("breitung"),
        "SORM, Hohenbichler": approximation("hohenbichler"),
        "Monte Carlo": _attempt(_plain, problem, cov_target, seed, modest),
        "importance sampling": _attempt(importance_sampling, problem, cov_target, seed, budget),
        "subset simulation": _attempt(subset_simulation, problem, looser, seed, modest),
    }
    return Comparison(methods, _attempt(simulate, problem, cov_target, seed, budget), first)


def _plain(problem: Problem, cov_target: float, seed: int, most: int) -> Estimate:
    sampler = PlainSampler(StandardSpace(problem), generator(seed))
    sampler.reach(cov_target, most)
    return sampler.estimate()


def _attempt(method: Callable[..., Estimate], *arguments: object) -> Estimate | NoAnswer:
    try:
        return method(*arguments)
    except NoAnswer as error:
        return error
