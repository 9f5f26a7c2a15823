"""Methods that need only means and standard deviations."""

import math
from typing import Annotated, NamedTuple

import numpy as np

from fondxl.core.elementwise import Array, Real, sqrt
from fondxl.core.errors import NoAnswer, require
from fondxl.core.quantity import Quantity, checked
from fondxl.reliability.problem import Problem

Order = Annotated[
    int, Quantity("Order of the mean: 2 adds the curvatures", at_least=1, at_most=2, whole=True)
]

_STEPS = 1e-3, 1e-2
"""Of the finite differences, in standard deviations. The second checks the first."""


class Moments(NamedTuple):
    mean: float
    sd: float


@checked
def beta_cornell(
    muR: Annotated[Real, Quantity("Mean resistance")],
    sR: Annotated[Real, Quantity("Standard deviation of the resistance", at_least=0)],
    muS: Annotated[Real, Quantity("Mean load effect")],
    sS: Annotated[Real, Quantity("Standard deviation of the load effect", at_least=0)],
    rho: Annotated[Real, Quantity("Their correlation", at_least=-1, at_most=1)] = 0.0,
) -> Real:
    """Cornell's reliability index: the mean of R - S over its standard deviation.

    It is exact when R and S are normal.

    >>> beta_cornell(10, 0.6, 7, 0.8)
    3.0
    """
    variance = (sR - sS) ** 2 + 2 * (1 - rho) * sR * sS
    reason = "R - S has no scatter with sR = {sR:g}, sS = {sS:g} and rho = {rho:g}"
    require(variance > 0, reason, sR=sR, sS=sS, rho=rho)
    return (muR - muS) / sqrt(variance)


@checked
def taylor_moments(problem: Problem, order: Order = 1) -> Moments:
    """The mean and standard deviation of G, from its Taylor series at the variables' means.

    The standard deviation is of the first order whatever the `order`.
    """
    names = list(problem.random)
    means, deviations = np.reshape([x.moments for x in problem.random.values()], (-1, 2)).T
    correlation = np.eye(len(names))
    for pair, rho in problem.correlation.items():
        if set(pair) <= problem.random.keys():
            i, j = map(names.index, pair)
            correlation[i, j] = correlation[j, i] = rho
    # Along these moves the variables are uncorrelated, so that no mixed derivative is needed.
    moves = np.linalg.cholesky(correlation).T * deviations

    def with_step(step: float) -> Moments:
        g = _evaluate(problem, np.vstack([means, means + step * moves, means - step * moves]))
        centre, (forward, backward) = g[0], g[1:].reshape(2, -1)
        curvature = (forward + backward - 2 * centre).sum() / step**2
        sd = math.hypot(*(forward - backward)) / (2 * step)
        return Moments(float(centre + curvature / 2 * (order == 2)), sd)

    fine, coarse = map(with_step, _STEPS)
    require(
        math.dist(fine, coarse) <= 0.02 * coarse.sd + 1e-4 * abs(coarse.mean),
        "the formula has no Taylor series to rely on: at the variables' means it has a kink, "
        "a jump or no slope",
        NoAnswer,
    )
    return fine


def _evaluate(problem: Problem, rows: Array) -> Array:
    columns = dict(zip(problem.random, rows.T, strict=True))
    with np.errstate(all="ignore"):
        g = problem.evaluate({**columns, **problem.constants}, len(rows))
    if not np.isfinite(g).all():
        point = dict(zip(problem.random, rows[np.isfinite(g).argmin()].tolist(), strict=True))
        reason = problem.why_undefined({**point, **problem.constants})
        raise NoAnswer(f"the formula is undefined at the variables' means: {reason}")
    return g
