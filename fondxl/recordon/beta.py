"""Beta laws fitted to a mean, a standard deviation and bounds, and the chance that two cross."""

from typing import Annotated, NamedTuple

import numpy as np
import scipy
from numpy.polynomial.legendre import leggauss

from fondxl.core.elementwise import Array, Real, clip, plain
from fondxl.core.errors import InvalidInput, NoAnswer, require
from fondxl.core.quantity import Quantity, checked
from fondxl.core.special import inverse_beta

Mean = Annotated[Real, Quantity("Mean")]
Deviation = Annotated[Real, Quantity("Standard deviation", above=0)]
LowerBound = Annotated[Real, Quantity("Lower bound")]
UpperBound = Annotated[Real, Quantity("Upper bound")]

LoadMean = Annotated[float, Quantity("Mean load; per metre of a strip", "kN", at_least=0)]
LoadDeviation = Annotated[
    float, Quantity("Standard deviation of the load; fixed if empty", "kN", at_least=0)
]
LeastLoad = Annotated[float, Quantity("Lower bound of the load, needed with sP", "kN")]
GreatestLoad = Annotated[float, Quantity("Upper bound of the load, needed with sP", "kN")]

_LEVELS = np.union1d(np.arange(-70.0, 71.0, 2.0), np.arange(-9.0, 10.0))
"""Probabilities from 1e-30 to 1 − 1e-30, as log-odds so that both tails keep their digits."""
_NODES, _WEIGHTS = leggauss(6)


class BetaLaw(NamedTuple):
    """The law whose density is proportional to (x − a)^(p − 1)·(b − x)^(q − 1)."""

    a: Real
    b: Real
    p: Real
    q: Real

    @classmethod
    def fit(cls, mean: Real, sd: Real, a: Real, b: Real, names: str = "mean sd a b") -> "BetaLaw":
        """`names` are those of the four arguments, for the reason of an error."""
        mean_name, sd_name, a_name, b_name = names.split()
        require(
            (a < mean) & (mean < b),
            f"{mean_name} = {{mean:g}} must lie between {a_name} = {{a:g}} and {b_name} = {{b:g}}",
            mean=mean,
            a=a,
            b=b,
        )
        widest = (mean - a) * (b - mean)
        require(
            sd**2 < widest,
            f"{sd_name} = {{sd:g}} must be below {{limit:g}}, the most that these bounds allow",
            sd=sd,
            limit=widest**0.5,
        )
        scale = (widest / sd**2 - 1) / (b - a)
        return cls(a, b, (mean - a) * scale, (b - mean) * scale)

    def cdf(self, x: Real) -> Real:
        return plain(
            scipy.special.betainc(self.p, self.q, clip((x - self.a) / (self.b - self.a), 0.0, 1.0))
        )

    def quantile(self, probability: Real) -> Real:
        return plain(self.a + (self.b - self.a) * inverse_beta(self.p, self.q, probability))

    def mirrored(self) -> "BetaLaw":
        """The law of −x."""
        return BetaLaw(-self.b, -self.a, self.q, self.p)

    def above_bound(self, level: Array) -> Array:
        """How far above `a` lie the quantiles at these log-odds, each through its nearer tail."""
        low = level < 0
        share = np.empty_like(level)
        share[low] = inverse_beta(self.p, self.q, scipy.special.expit(level[low]))
        high = scipy.special.betainccinv(self.p, self.q, scipy.special.expit(-level[~low]))
        share[~low] = np.where(np.isnan(high), 1.0, high)  # as in `inverse_beta`, but close to 1
        return (self.b - self.a) * share


def _below(law: BetaLaw, other: BetaLaw, level: Array) -> Array:
    """The probability that `law` lies below the quantiles of `other` at these log-odds.

    Distances count from the nearer bound, against which a U-shaped law piles up its mass.
    """
    span = law.b - law.a
    rise = np.clip((other.a - law.a + other.above_bound(level)) / span, 0, 1)
    result = scipy.special.betainc(law.p, law.q, rise)
    top = rise > 0.999
    gap = law.b - other.b + other.mirrored().above_bound(-level[top])
    result[top] = scipy.special.betaincc(law.q, law.p, np.clip(gap / span, 0, 1))
    return result


def exceedance(capacity: BetaLaw, load: BetaLaw) -> float:
    """P(Q < P) = ∫ F_Q(x)·f_P(x) dx, integrated over the load's log-odds.

    There the integrand is bounded whatever the shapes. Panels end at both laws' quantiles, so
    that neither law can change much within one.
    """
    under = _below(load, capacity, _LEVELS)
    over = _below(load.mirrored(), capacity.mirrored(), -_LEVELS)
    with np.errstate(divide="ignore", invalid="ignore"):
        crossings = np.clip(np.log(under) - np.log(over), _LEVELS[0], _LEVELS[-1])
    edges = np.union1d(_LEVELS, crossings)
    half = np.diff(edges)[:, None] / 2
    level = edges[:-1, None] + half * (1 + _NODES)
    density = scipy.special.expit(level) * scipy.special.expit(-level)
    pf = float(np.sum(_below(capacity, load, level) * density * half * _WEIGHTS))
    if np.isnan(pf):
        raise NoAnswer("the two beta laws are too extreme to integrate")
    return min(pf, 1.0)


def failure_probability(
    capacity: BetaLaw, muP: float, sP: float | None, aP: float | None, bP: float | None
) -> float:
    """The chance that the capacity is below a load that is fixed or follows a beta law."""
    if not sP:
        return float(capacity.cdf(muP))
    if aP is None or bP is None:
        raise InvalidInput(f"{'aP' if aP is None else 'bP'} is empty, but sP needs both bounds")
    return exceedance(capacity, BetaLaw.fit(muP, sP, aP, bP, "muP sP aP bP"))


@checked
def pf_beta(
    muQ: Annotated[float, Quantity("Mean capacity", "kN")],
    sQ: Annotated[float, Quantity("Standard deviation of the capacity", "kN", above=0)],
    aQ: Annotated[float, Quantity("Lower bound of the capacity", "kN")],
    bQ: Annotated[float, Quantity("Upper bound of the capacity", "kN")],
    muP: LoadMean,
    sP: LoadDeviation | None = None,
    aP: LeastLoad | None = None,
    bP: GreatestLoad | None = None,
) -> float:
    """Probability that a capacity Q is below a load P, both following beta laws.

    It is the integral of F_Q(x)·f_P(x), not the overlap of the two densities.

    >>> round(pf_beta(1662, 602, 0, 3468, 400, 60, 300, 580), 4)
    0.0102
    """
    return failure_probability(BetaLaw.fit(muQ, sQ, aQ, bQ, "muQ sQ aQ bQ"), muP, sP, aP, bP)


@checked
def pearson_exponents(mean: Mean, sd: Deviation, a: LowerBound, b: UpperBound) -> tuple[Real, Real]:
    """Exponents of the beta density (x - a)^alpha * (b - x)^beta that has this mean and sd.

    The usual shape parameters, as BETA.DIST takes them, are alpha + 1 and beta + 1.
    """
    law = BetaLaw.fit(mean, sd, a, b)
    return law.p - 1, law.q - 1


@checked
def beta_quantile(
    mean: Mean,
    sd: Deviation,
    a: LowerBound,
    b: UpperBound,
    p: Annotated[Real, Quantity("Probability of a lower value", at_least=0, at_most=1)],
) -> Real:
    """Quantile of the beta law that has this mean, standard deviation and bounds."""
    return BetaLaw.fit(mean, sd, a, b).quantile(p)


@checked
def load_moments(
    aP: Annotated[Real, Quantity("Permanent load alone", "kN")],
    bP: Annotated[Real, Quantity("All unfavourable loads together", "kN")],
    divisor: Annotated[Real, Quantity("The bounds' distance in sd", at_least=5, at_most=6)] = 5.0,
) -> tuple[Real, Real]:
    """Mean and standard deviation of a load of which only the bounds are known.

    Recordon suggests sd = (bP − aP)/5 or /6, and mean = aP + 2·sd.
    """
    require(bP > aP, "bP = {bP:g} must be above aP = {aP:g}", aP=aP, bP=bP)
    sd = (bP - aP) / divisor
    return aP + 2 * sd, sd
