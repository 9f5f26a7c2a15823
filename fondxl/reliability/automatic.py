"""Pf to a stated precision, by whichever simulation suits the problem."""

import contextlib
import math
from typing import Annotated

import numpy as np

from fondxl.core.errors import NoAnswer
from fondxl.core.quantity import Quantity, checked
from fondxl.reliability.estimate import (
    COV_TARGET,
    MOST_SAMPLES,
    SEED,
    CovTarget,
    Estimate,
    Seed,
    Undefined,
    generator,
)
from fondxl.reliability.importance import ImportanceSampler
from fondxl.reliability.problem import Problem, StandardSpace
from fondxl.reliability.sampling import PlainSampler
from fondxl.reliability.search import survey
from fondxl.reliability.subset import SubsetSampler

Budget = Annotated[
    int, Quantity("Most evaluations of G, roughly", at_least=1000, at_most=MOST_SAMPLES, whole=True)
]

AIM = 0.7
"""The measured coefficient of variation is itself uncertain, so aim at this share of the target."""
_PILOT = 1000
_PLAIN_FROM = 0.03
"""From this Pf up, plain sampling costs little more than the search for design points."""
_EFFORT = 2
_PROBED_DIMENSIONS = 4
"""In more dimensions than this, probes may miss a part of the failure domain."""


@checked
def simulate(
    problem: Problem,
    cov_target: CovTarget = COV_TARGET,
    seed: Seed = SEED,
    budget: Budget = MOST_SAMPLES,
) -> Estimate:
    """Pf with a coefficient of variation of at most `cov_target`.

    Plain sampling serves a large Pf. A small one goes to importance sampling and, where that
    does not settle or misses part of the failure domain, to subset simulation.
    """
    space, random, aim = StandardSpace(problem), generator(seed), AIM * cov_target
    plain = PlainSampler(space, random)
    plain.draw(_PILOT)
    if plain.tally.pf < _PLAIN_FROM:
        try:
            return _by_importance(space, random, cov_target, budget)
        except Undefined:
            raise
        except NoAnswer:
            # Subset simulation follows the size of G, which can mislead it; plain sampling cannot.
            affordable = min(budget - space.evaluations, int(1000 / aim**2))
            if not plain.reach(0.15, affordable // 20) or plain.tally.pf * affordable < aim**-2:
                return _by_subsets(space, random, cov_target, budget)
    plain.reach(aim, plain.tally.count + budget - space.evaluations)
    return _precise(plain.estimate(), cov_target)


@checked
def importance_sampling(
    problem: Problem,
    cov_target: CovTarget = COV_TARGET,
    seed: Seed = SEED,
    budget: Budget = MOST_SAMPLES,
) -> Estimate:
    """Pf by sampling around every design point and corner of the failure domain."""
    return _by_importance(StandardSpace(problem), generator(seed), cov_target, budget)


@checked
def subset_simulation(
    problem: Problem,
    cov_target: CovTarget = COV_TARGET,
    seed: Seed = SEED,
    budget: Budget = MOST_SAMPLES,
) -> Estimate:
    """Pf as a product of larger conditional probabilities, averaged over independent runs."""
    return _by_subsets(StandardSpace(problem), generator(seed), cov_target, budget)


def _by_importance(
    space: StandardSpace, random: np.random.Generator, cov_target: float, budget: int
) -> Estimate:
    sampler = ImportanceSampler(space, random, survey(space, _EFFORT))
    most = min(budget - space.evaluations, max(int(500 / cov_target**2), 100_000))
    sampler.reach(AIM * cov_target, most)
    if not sampler.tally.total:
        raise NoAnswer("importance sampling drew no failure point")
    if space.dimension > _PROBED_DIMENSIONS and budget - space.evaluations > 10 * space.evaluations:
        failures = None
        with contextlib.suppress(NoAnswer):
            failures = SubsetSampler(space, random).run()
        if failures is not None and sampler.misses(failures):
            raise NoAnswer("sampling around the design points misses part of the failure domain")
    return _precise(sampler.tally.estimate("importance sampling"), cov_target)


def _by_subsets(
    space: StandardSpace, random: np.random.Generator, cov_target: float, budget: int
) -> Estimate:
    sampler = SubsetSampler(space, random)
    most = min(budget - space.evaluations, max(int(20_000 / cov_target**2), 2_000_000))
    sampler.reach(AIM * cov_target, most)
    if math.isinf(sampler.cov):
        raise NoAnswer(f"about {budget} evaluations are too few for subset simulation")
    return _precise(sampler.estimate(), cov_target)


def _precise(estimate: Estimate, cov_target: float) -> Estimate:
    if estimate.cov is None or estimate.cov > cov_target:
        raise NoAnswer(
            f"{estimate.method} gives Pf near {estimate.pf:.1g}, with a coefficient of variation "
            f"of {estimate.cov:.2g} after {estimate.evaluations} evaluations, above the target"
        )
    return estimate
