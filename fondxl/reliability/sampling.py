"""Plain Monte Carlo simulation."""

import numpy as np
import scipy

from fondxl.core.errors import NoAnswer
from fondxl.core.quantity import checked
from fondxl.reliability.estimate import (
    SEED,
    Estimate,
    Samples,
    Seed,
    Tally,
    blocks,
    generator,
    normal_points,
)
from fondxl.reliability.problem import Problem, StandardSpace

SAMPLES = 1_000_000


@checked
def monte_carlo(problem: Problem, samples: Samples = SAMPLES, seed: Seed = SEED) -> Estimate:
    """The share of the samples that fail, with Clopper and Pearson's interval."""
    sampler = PlainSampler(StandardSpace(problem), generator(seed))
    sampler.draw(samples)
    return sampler.estimate()


class PlainSampler:
    def __init__(self, space: StandardSpace, random: np.random.Generator) -> None:
        self.space, self.random = space, random
        self.tally = Tally(space)

    def draw(self, samples: int) -> None:
        for size in blocks(samples, self.space.dimension):
            points = normal_points(self.random, size, self.space.dimension)
            g = self.space(points)
            hits = np.flatnonzero(~(g >= 0))
            self.tally.add(size, points[hits], g[hits], np.ones(len(hits)))

    def reach(self, cov: float, most: int) -> bool:
        """Draw until Pf is known to `cov`, or `most` samples in all are drawn."""
        tally = self.tally
        while tally.count < most and (not tally.count or tally.cov > cov):
            growth = min((tally.cov / cov) ** 2 * 1.05 - 1, 3)
            self.draw(min(max(int(tally.count * growth), 500), most - tally.count))
        return tally.cov <= cov

    def estimate(self) -> Estimate:
        count, hits = self.tally.count, self.tally.total
        if not hits:
            raise NoAnswer(
                f"no failure in n = {count} samples, so Pf < 3/n = {3 / count:.2g}; "
                "use more samples, or PF_AUTO"
            )
        low = scipy.special.betaincinv(hits, count - hits + 1, 0.025)
        high = scipy.special.betaincinv(hits + 1, count - hits, 0.975) if hits < count else 1.0
        return self.tally.estimate("Monte Carlo", interval=(float(low), float(high)))
