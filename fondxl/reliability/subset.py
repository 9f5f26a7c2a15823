"""Subset simulation (Au and Beck), with Papaioannou's adaptive conditional sampling."""

import math

import numpy as np
import scipy

from fondxl.core.elementwise import Array
from fondxl.core.errors import NoAnswer
from fondxl.reliability.estimate import Estimate, Tally, normal_points
from fondxl.reliability.problem import StandardSpace

_CHAINS = 400
_STEPS = 10
_FEWEST_RUNS = 10
"""The scatter between independent runs is the only fair measure of their error."""
_SMALLEST = 1e-30
_ACCEPTANCE = 0.44


class SubsetSampler:
    def __init__(self, space: StandardSpace, random: np.random.Generator) -> None:
        self.space, self.random = space, random
        self.tally = Tally(space)
        self.runs: list[float] = []

    @property
    def cov(self) -> float:
        runs = np.array(self.runs)
        if len(runs) < _FEWEST_RUNS:
            return math.inf
        return float(runs.std(ddof=1) / runs.mean() / math.sqrt(len(runs)))

    def reach(self, cov: float, most: int) -> bool:
        """Repeat whole runs until their mean is known to `cov`, within about `most` evaluations."""
        if most < _FEWEST_RUNS * _CHAINS * _STEPS:
            return False
        last = self.space.evaluations + most
        while self.cov > cov and self.space.evaluations < last:
            self.run()
        return self.cov <= cov

    def estimate(self) -> Estimate:
        student = float(scipy.special.stdtrit(len(self.runs) - 1, 0.975))
        margin, pf = math.exp(student * self.cov), self.tally.pf
        return self.tally.estimate(
            "subset simulation", self.cov, (pf / margin, min(pf * margin, 1))
        )

    def run(self) -> Array:
        """One estimate of Pf, and the failure points that it ends with."""
        points = normal_points(self.random, _CHAINS * _STEPS, self.space.dimension)
        g, probability, spread = self.space(points), 1.0, 0.6
        while (hits := ~(g >= 0)).sum() < _CHAINS:
            threshold = np.partition(np.where(np.isnan(g), -np.inf, g), _CHAINS)[_CHAINS]
            inside = ~(g >= threshold)
            if not inside.any():  # G is flat at its lowest: take that plateau whole
                threshold = np.nextafter(threshold, np.inf)
                inside = g < threshold
            if inside.all() or not inside.any() or probability < _SMALLEST:
                raise NoAnswer(
                    "the limit state never fails, or too seldom to simulate: "
                    f"no sample brought G below {g.min():.4g}"
                )
            if inside.sum() == hits.sum():
                break
            probability *= inside.mean()
            points, g, spread = self._chains(points[inside], g[inside], threshold, spread)
        weights = np.full(hits.sum(), probability / len(g))
        self.tally.add(1, points[hits], g[hits], weights)
        self.runs.append(weights.sum())
        return points[hits]

    def _chains(
        self, seeds: Array, g: Array, threshold: float, spread: float
    ) -> tuple[Array, Array, float]:
        """Markov chains from the seeds, which keep the normal law within G < threshold."""
        chosen = np.resize(self.random.permutation(len(seeds)), _CHAINS)
        states = [(seeds[chosen], g[chosen])]
        for _ in range(_STEPS):
            points, g = states[-1]
            noise = self.random.standard_normal(points.shape)
            proposed = math.sqrt(1 - spread**2) * points + spread * noise
            found = self.space(proposed)
            accepted = ~(found >= threshold)
            states.append(
                (np.where(accepted[:, None], proposed, points), np.where(accepted, found, g))
            )
            spread = min(spread * math.exp(accepted.mean() - _ACCEPTANCE), 1.0)
        all_points, all_g = zip(*states[1:], strict=True)
        return np.concatenate(all_points), np.concatenate(all_g), spread
