"""Probability laws, each as a pair of maps between its values x and a standard normal u.

Every map goes through the nearer tail, so that far tails keep their digits.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import scipy

from fondxl.core.elementwise import Array
from fondxl.core.errors import require
from fondxl.core.special import inverse_beta

Map = Callable[[Any], Any]


class Law(NamedTuple):
    from_normal: Map
    to_normal: Map


def normal(mean: float, sd: float) -> Law:
    return Law(lambda u: mean + sd * u, lambda x: (x - mean) / sd)


def lognormal(mean: float, sd: float) -> Law:
    spread = math.sqrt(math.log1p(_variation("lognormal", mean, sd) ** 2))
    centre = math.log(mean) - spread**2 / 2
    return Law(
        lambda u: np.exp(centre + spread * u), lambda x: (np.log(max(x, 0)) - centre) / spread
    )


def gumbel(mean: float, sd: float) -> Law:
    """Gumbel's law of maxima."""
    scale = sd * math.sqrt(6) / math.pi
    mode = mean - np.euler_gamma * scale
    return Law(
        lambda u: mode - scale * np.log(-scipy.special.log_ndtr(u)),
        lambda x: scipy.special.ndtri_exp(-np.exp((mode - x) / scale)),
    )


def weibull(mean: float, sd: float) -> Law:
    """Weibull's law of minima, with two parameters."""
    from scipy.optimize import brentq

    variation = _variation("Weibull", mean, sd)
    require(1e-4 <= variation <= 1e3, f"sd/mean = {variation:g} must be from 0.0001 to 1000")
    power = brentq(lambda p: _weibull_variation(p) - variation, 5e-5, 20, xtol=1e-16)
    return _weibull(power, 0.0, mean)


def exponential(mean: float, sd: float) -> Law:
    """Shifted, so as to match both moments."""
    return _weibull(1.0, mean - sd, sd)


def rayleigh(mean: float, sd: float) -> Law:
    """Shifted, so as to match both moments."""
    excess = sd / UNSHIFTED_VARIATION["rayleigh"]
    return _weibull(0.5, mean - excess, excess)


def gamma(mean: float, sd: float) -> Law:
    shape = _variation("gamma", mean, sd) ** -2
    scale = mean / shape
    return _by_tails(
        lambda p: scale * scipy.special.gammaincinv(shape, p),
        lambda q: scale * scipy.special.gammainccinv(shape, q),
        lambda x: scipy.special.gammainc(shape, max(x, 0) / scale),
        lambda x: scipy.special.gammaincc(shape, max(x, 0) / scale),
    )


def uniform(mean: float, sd: float) -> Law:
    return between(mean - math.sqrt(3) * sd, mean + math.sqrt(3) * sd)


def between(lower: float, upper: float) -> Law:
    """The uniform law, by its bounds."""
    width = upper - lower
    return _by_tails(
        lambda p: lower + width * p,
        lambda q: upper - width * q,
        lambda x: np.clip((x - lower) / width, 0, 1),
        lambda x: np.clip((upper - x) / width, 0, 1),
    )


def beta(mean: float, sd: float, lower: float, upper: float) -> Law:
    require(lower < mean < upper, f"mean = {mean:g} must lie between {lower:g} and {upper:g}")
    widest = math.sqrt((mean - lower) * (upper - mean))
    require(sd < widest, f"sd = {sd:g} must be below {widest:g} for this mean and these bounds")
    width, total = upper - lower, (widest / sd) ** 2 - 1
    a, b = total * (mean - lower) / width, total * (upper - mean) / width

    return _by_tails(
        lambda p: lower + width * inverse_beta(a, b, p),
        lambda q: upper - width * inverse_beta(b, a, q),
        lambda x: scipy.special.betainc(a, b, (x - lower) / width),
        lambda x: scipy.special.betainc(b, a, (upper - x) / width),
    )


def truncated(law: Law, lower: float, upper: float) -> Map:
    """The map from u to what is left of a law between two bounds, which may be infinite."""
    with np.errstate(all="ignore"):
        a, b = float(law.to_normal(lower)), float(law.to_normal(upper))
    below, above = scipy.special.ndtr(a), scipy.special.ndtr(-b)
    mass = scipy.special.ndtr(b) - below if a < 0 else scipy.special.ndtr(-a) - above
    require(mass > 1e-12, f"the bounds {lower:g} and {upper:g} leave nothing of the law")

    def from_normal(u: Array) -> Array:
        p, q = below + mass * scipy.special.ndtr(u), above + mass * scipy.special.ndtr(-u)
        return np.clip(law.from_normal(_score(p, q)), lower, upper)

    return from_normal


BY_MOMENTS: dict[str, Callable[[float, float], Law]] = {
    law.__name__: law
    for law in (normal, lognormal, gumbel, weibull, gamma, exponential, rayleigh, uniform)
}
UNSHIFTED_VARIATION = {"exponential": 1.0, "rayleigh": math.sqrt(4 / math.pi - 1)}
"""sd/mean of the laws that have one parameter when they start at 0."""


def _variation(law: str, mean: float, sd: float) -> float:
    require(mean > 0, f"mean = {mean:g} must be above 0 for a {law} law")
    return sd / mean


def _weibull_variation(power: float) -> float:
    return math.sqrt(math.expm1(math.lgamma(1 + 2 * power) - 2 * math.lgamma(1 + power)))


def _weibull(power: float, origin: float, excess: float) -> Law:
    """A power of an exponential variable, whose mean lies `excess` above its `origin`."""
    scale = excess / math.gamma(1 + power)
    return Law(
        lambda u: origin + scale * (-scipy.special.log_ndtr(-u)) ** power,
        lambda x: -scipy.special.ndtri_exp(-np.power(max(x - origin, 0) / scale, 1 / power)),
    )


def _score(p: Array, q: Array) -> Array:
    """The normal value that has the probability p below it and q above it."""
    return np.copysign(scipy.special.ndtri(np.minimum(p, q)), p - q)


def _by_tails(lower_quantile: Map, upper_quantile: Map, below: Map, above: Map) -> Law:
    def from_normal(u: Array) -> Array:
        low, tail = np.asarray(u < 0), np.asarray(scipy.special.ndtr(-np.abs(u)))
        x = np.empty(tail.shape)
        x[low], x[~low] = lower_quantile(tail[low]), upper_quantile(tail[~low])
        return x

    return Law(from_normal, lambda x: _score(below(x), above(x)))
