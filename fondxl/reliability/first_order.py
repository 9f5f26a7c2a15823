"""The first-order reliability method, FORM."""

import math
from dataclasses import dataclass, field
from typing import Annotated

import numpy as np
import scipy

from fondxl.core.elementwise import Array, Real, plain
from fondxl.core.quantity import Quantity, checked
from fondxl.reliability.descent import TOLERANCE, length
from fondxl.reliability.problem import Problem, StandardSpace
from fondxl.reliability.search import no_design_point, survey

Beta = Annotated[Real, Quantity("Reliability index")]
Pf = Annotated[Real, Quantity("Probability of failure", above=0, below=1)]


@checked
def pf_from_beta(beta: Beta) -> Real:
    """The probability of failure that a reliability index stands for."""
    return plain(scipy.special.ndtr(-beta))


@checked
def beta_from_pf(pf: Pf) -> Real:
    """The reliability index that stands for a probability of failure."""
    return plain(0.0 - scipy.special.ndtri(pf))


@dataclass(frozen=True)
class DesignPoint:
    """A point of G = 0 that is nearer to the origin of the standard space than its neighbours."""

    problem: Problem = field(repr=False)
    beta: float
    """Its distance, negative when the median point fails."""
    u: Array
    normal: Array
    """The unit vector into the failure domain."""
    iterations: int

    @property
    def values(self) -> dict[str, float]:
        """Each variable's design value."""
        return self.problem.point(self.u)

    @property
    def alpha(self) -> dict[str, float]:
        """Sensitivities, signed as in EN 1990: positive for a resistance, negative for a load.

        They are G's slopes along each variable's own normal score, scaled to a unit vector, and
        so do not depend on the order of correlated variables.
        """
        factor = self.problem.factor
        slopes = self.normal if factor is None else np.linalg.solve(factor.T, self.normal)
        # What is left of an exact zero by finite differences would have a sign, and so a role.
        slopes = np.where(np.abs(slopes) < 1e-9, 0.0, -slopes / length(slopes))
        random = dict(zip(self.problem.random, slopes.tolist(), strict=True))
        return {name: random.get(name, 0.0) for name in self.problem.variables}

    @property
    def importance(self) -> dict[str, float]:
        """Each variable's share, alpha squared. They add up to 1."""
        return {name: alpha**2 for name, alpha in self.alpha.items()}


@dataclass(frozen=True)
class Form:
    points: tuple[DesignPoint, ...]
    """Every design point that was found, nearest first."""
    evaluations: int
    corner: float = math.inf
    """The distance of the nearest kink or jump that a search ended at."""

    @property
    def nearest(self) -> DesignPoint:
        return self.points[0]

    @property
    def beta(self) -> float:
        return self.nearest.beta

    @property
    def pf(self) -> float:
        return float(scipy.special.ndtr(-self.beta))


def form(problem: Problem, effort: int = 1, start: Array | None = None) -> Form:
    """The signed distance to the nearest failure point, and every design point found.

    `effort` multiplies the probes for other design points. At 0 there are none, which saves
    evaluations but may miss the nearest. `start` is a point of the standard space, such as the
    `u` of a similar problem's design point.

    >>> from fondxl.reliability import Variable
    >>> variables = {"R": Variable("normal", 10, 0.6), "S": Variable("normal", 7, 0.8)}
    >>> round(form(Problem(lambda R, S: R - S, variables)).beta, 6)
    3.0
    """
    space = StandardSpace(problem)
    found = survey(space, effort, start)
    points = tuple(
        DesignPoint(problem, found.sign * s.distance, s.u, found.sign * s.normal, s.iterations)
        for s in found.stops
        if s.normal is not None
    )
    if not points or found.stops[0].distance < abs(points[0].beta) * (1 - TOLERANCE):
        raise no_design_point(space, found.stops[0])
    corner = next((stop.distance for stop in found.stops if stop.normal is None), math.inf)
    return Form(points, space.evaluations, corner)
