"""What every method of finding Pf returns, and what the simulations share."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated

import numpy as np
import scipy

from fondxl.core.elementwise import Array
from fondxl.core.errors import NoAnswer
from fondxl.core.quantity import Quantity
from fondxl.reliability.problem import StandardSpace

MOST_SAMPLES = 100_000_000
SEED = 1
COV_TARGET = 0.05

Samples = Annotated[
    int, Quantity("Number of samples", at_least=1, at_most=MOST_SAMPLES, whole=True)
]
Seed = Annotated[int, Quantity("Seed of the random numbers", at_least=0, at_most=1e15, whole=True)]
CovTarget = Annotated[
    float, Quantity("Coefficient of variation to reach on Pf", at_least=0.001, at_most=0.5)
]

_NUMBERS_PER_BLOCK = 2**17


@dataclass(frozen=True)
class Estimate:
    method: str
    pf: float
    evaluations: int
    cov: float | None = None
    """A simulation's coefficient of variation."""
    interval: tuple[float, float] | None = None
    """A simulation's 95 % confidence interval."""
    undefined: float = 0.0
    """The part of `pf` where G has no value: too small to matter, and counted as failure."""

    @property
    def beta(self) -> float:
        """The generalised reliability index."""
        return float(0.0 - scipy.special.ndtri(self.pf))


class Undefined(NoAnswer):
    """Samples leave the limit state's domain often enough to change Pf."""


class Tally:
    """The weight of the samples that fail, or where G is undefined, and of all the samples."""

    def __init__(self, space: StandardSpace) -> None:
        self.space = space
        self.count = 0
        self.total = self.squares = self.undefined = 0.0
        self._nearest_undefined: Array | None = None

    def add(self, count: int, points: Array, g: Array, weights: Array) -> None:
        """Count samples, of which these `points` are the ones where not G ≥ 0."""
        self.count += count
        self.total += float(weights.sum())
        self.squares += float((weights**2).sum())
        if (undefined := np.isnan(g)).any():
            self.undefined += float(weights[undefined].sum())
            if self._nearest_undefined is None:
                points = points[undefined]
                self._nearest_undefined = points[np.linalg.norm(points, axis=1).argmin()]

    @property
    def pf(self) -> float:
        return self.total / self.count

    @property
    def cov(self) -> float:
        if not self.squares:
            return math.inf
        return math.sqrt(max(self.squares / self.total**2 - 1 / self.count, 0.0))

    def estimate(
        self, method: str, cov: float | None = None, interval: tuple[float, float] | None = None
    ) -> Estimate:
        """The result, unless the undefined samples could move it by more than its own scatter."""
        pf, undefined = self.pf, self.undefined / self.count
        cov = self.cov if cov is None else cov
        if self._nearest_undefined is not None and undefined > pf * min(max(cov / 2, 0.01), 0.05):
            raise Undefined(
                f"the limit state is undefined with a probability of {undefined:.2g}, against "
                f"{max(pf - undefined, 0):.2g} for failure: "
                + self.space.problem.advice(self._nearest_undefined)
            )
        margin = math.exp(1.96 * cov)
        interval = interval or (pf / margin, min(pf * margin, 1.0))
        return Estimate(method, pf, self.space.evaluations, cov, interval, undefined)


def generator(seed: int) -> np.random.Generator:
    return np.random.Generator(np.random.SFC64(seed))


def blocks(samples: int, dimension: int) -> Iterator[int]:
    """Sizes that add up to `samples`, each small enough to stay in the processor's cache."""
    size = max(min(_NUMBERS_PER_BLOCK // dimension, 2**14), 2**12)
    return (min(size, samples - done) for done in range(0, samples, size))


def normal_points(random: np.random.Generator, count: int, dimension: int) -> Array:
    """Points in rows, stored so that each variable is contiguous."""
    return random.standard_normal((dimension, count)).T
