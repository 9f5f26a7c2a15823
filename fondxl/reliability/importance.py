"""Importance sampling around every design point."""

import math
from dataclasses import dataclass

import numpy as np
import scipy

from fondxl.core.elementwise import Array
from fondxl.core.errors import NoAnswer
from fondxl.reliability.estimate import Tally, blocks, normal_points
from fondxl.reliability.problem import StandardSpace
from fondxl.reliability.search import Survey

_WIDE_SHARE = 0.2
_TRIAL_SAMPLES = 1000
_MOST_TRIALS = 6
_HEAVY = 0.04
"""A sample that carries this share of Pf lies where the density is too thin."""
_FARTHEST = 25.0
"""Beyond this distance the squares of the weights underflow."""


@dataclass(frozen=True)
class Mixture:
    """Unit normal densities at some centres, and a wide one at the origin for what they miss."""

    centres: Array
    shares: Array
    spread: float

    @classmethod
    def around(cls, found: Survey) -> "Mixture":
        nearest, dimension = found.stops[0].distance, len(found.stops[0].u)
        if found.sign < 0:
            raise NoAnswer("the median point fails, so there is no design point to sample around")
        if nearest > _FARTHEST:
            raise NoAnswer(f"Pf is too small to simulate: beta = {nearest:.3g}")
        tails = scipy.special.log_ndtr([-stop.distance for stop in found.stops])
        centres = np.array([stop.u for stop in found.stops])
        spread = math.sqrt(1 + nearest**2 / dimension)
        return cls(centres, _shares(np.exp(tails - tails.max())), spread)

    def sample(self, random: np.random.Generator, count: int) -> Array:
        points = normal_points(random, count, self.centres.shape[1])
        wide = round(_WIDE_SHARE * count)
        points[:wide] *= self.spread
        points[wide:] += self.centres[random.choice(len(self.shares), count - wide, p=self.shares)]
        return points

    def weights(self, points: Array) -> Array:
        """The standard normal density over this one."""
        squares = np.einsum("ij,ij->i", points, points)
        log_wide = squares * (1 - self.spread**-2) / 2 - points.shape[1] * math.log(self.spread)
        with np.errstate(over="ignore"):
            centred = np.exp(self._log_ratios(points)).sum(axis=1)
            return 1 / (_WIDE_SHARE * np.exp(log_wide) + (1 - _WIDE_SHARE) * centred)

    def refitted(self, points: Array, weights: Array) -> "Mixture":
        """Add centres at the heaviest failure points, then move each to the mean of its own."""
        heaviest = np.argsort(-weights)[:3]
        added = points[heaviest[weights[heaviest] > _HEAVY * weights.sum()]]
        # In many dimensions most of a lone sample's position is noise, which no centre should keep.
        added = added if points.shape[1] <= 10 else added[:0]
        shares = _shares(np.append(self.shares, np.zeros(len(added))))
        grown = Mixture(np.vstack([self.centres, added]), shares, self.spread)
        ratios = grown._log_ratios(points)
        served = np.exp(ratios - ratios.max(axis=1, keepdims=True))
        served *= (weights / weights.sum() / served.sum(axis=1))[:, None]
        mass = served.sum(axis=0)
        inertia = 2 * (served**2).sum(axis=0) / (mass + 1e-300) + 1e-300
        centres = (served.T @ points + inertia[:, None] * grown.centres) / (mass + inertia)[:, None]
        return Mixture(centres, _shares(mass), self.spread)

    def _log_ratios(self, points: Array) -> Array:
        return points @ self.centres.T - (self.centres**2).sum(axis=1) / 2 + np.log(self.shares)


def _shares(mass: Array) -> Array:
    """In proportion to the mass, but starving no centre, since the mass is a rough guess."""
    return 0.75 * mass / mass.sum() + 0.25 / len(mass)


class ImportanceSampler:
    def __init__(self, space: StandardSpace, random: np.random.Generator, found: Survey) -> None:
        self.space, self.random = space, random
        self.mixture = Mixture.around(found)
        self.tally = Tally(space)

    def reach(self, cov: float, most: int) -> bool:
        """Fit the density, then draw afresh until Pf is known to `cov`, within `most` samples."""
        size, last = _TRIAL_SAMPLES, self.space.evaluations + most
        for _ in range(_MOST_TRIALS):
            points, _, weights = self._failures(size)
            if weights.sum() > 0:
                if weights.max() < _HEAVY * weights.sum():
                    break
                self.mixture = self.mixture.refitted(points, weights)
            size = min(2 * size, (last - self.space.evaluations) // 4)
            if size < _TRIAL_SAMPLES:
                break
        tally, wanted = self.tally, 2 * _TRIAL_SAMPLES
        while (room := last - self.space.evaluations) > 0:
            for size in blocks(min(wanted, room), self.space.dimension):
                tally.add(size, *self._failures(size))
            if tally.cov <= cov:
                return True
            wanted = max(int(tally.count * min((tally.cov / cov) ** 2 * 1.1 - 1, 3)), 500)
        return False

    def misses(self, failures: Array) -> bool:
        """Whether a fair sample of the failure domain shows a part that was hardly drawn from."""
        heavy = self.mixture.weights(failures) > _HEAVY * self.tally.total
        return bool(heavy.mean() > 0.02)

    def _failures(self, count: int) -> tuple[Array, Array, Array]:
        points = self.mixture.sample(self.random, count)
        g = self.space(points)
        hits = ~(g >= 0)
        return points[hits], g[hits], self.mixture.weights(points[hits])
