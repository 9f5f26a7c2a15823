"""The second-order reliability method, SORM."""

import math
from typing import Annotated

import numpy as np
import scipy

from fondxl.core.elementwise import Array
from fondxl.core.errors import NoAnswer, require
from fondxl.core.quantity import checked
from fondxl.core.words import Choice
from fondxl.reliability.estimate import Estimate
from fondxl.reliability.first_order import DesignPoint, Form, form
from fondxl.reliability.problem import Problem, StandardSpace

SormMethod = Annotated[
    str,
    Choice(
        "Whose formula",
        {"breitung": [], "hohenbichler": ["hohenbichler-rackwitz", "hohenbichler and rackwitz"]},
    ),
]

_STEPS = 0.02, 0.005
"""Of the finite differences. The second checks the first."""
_ROUGH = "SORM needs G to be defined and smooth around the design point; use simulation (PF_AUTO)"


@checked
def sorm(problem: Problem, method: SormMethod = "breitung", first: Form | None = None) -> Estimate:
    """Pf corrected for the curvature of G = 0 at every design point.

    `first` is the problem's FORM result, if that is at hand.
    """
    first = first or form(problem)
    space = StandardSpace(problem)
    parts = []
    for point in first.points:
        try:
            p, check = (
                _beyond(abs(point.beta), curvatures(space, point, h), method) for h in _STEPS
            )
            require(math.isclose(p, check, rel_tol=0.05), _ROUGH, NoAnswer)
            parts.append((p, point.normal))
        except NoAnswer:
            # On a flat stretch of G = 0, a farther point lies in what the nearer ones account for.
            if point is first.nearest:
                raise
    beyond = _union(parts)
    if beyond >= 1:
        raise NoAnswer("SORM gives a probability outside 0 to 1 here; use simulation (PF_AUTO)")
    pf = beyond if first.beta >= 0 else 1 - beyond
    return Estimate(f"SORM, {method.title()}", pf, first.evaluations + space.evaluations)


def curvatures(space: StandardSpace, point: DesignPoint, step: float) -> Array:
    """The principal curvatures at a design point, positive where G = 0 bends from the origin."""
    tangents = np.linalg.svd(point.normal[None])[2][1:]
    rows, columns = np.triu_indices(len(tangents), 1)
    moves = step * np.vstack([point.normal, tangents, tangents[rows] + tangents[columns]])
    centre = space(point.u[None])
    forward, backward = space(point.u + moves), space(point.u - moves)
    slope = (backward[0] - forward[0]) / (2 * step)
    bends = (forward + backward - 2 * centre)[1:] / step**2
    require(slope > 0 and np.isfinite(bends).all(), _ROUGH, NoAnswer)
    own, mixed = bends[: len(tangents)], bends[len(tangents) :]
    hessian = np.diag(own)
    hessian[rows, columns] = hessian[columns, rows] = (mixed - own[rows] - own[columns]) / 2
    return np.linalg.eigvalsh(hessian) / (slope if point.beta >= 0 else -slope)


def _beyond(distance: float, curvatures: Array, method: str) -> float:
    """The probability beyond a paraboloid."""
    log_tail = scipy.special.log_ndtr(-distance)
    hazard = math.exp(-(distance**2) / 2 - log_tail) / math.sqrt(2 * math.pi)
    factors = 1 + (distance if method == "breitung" else hazard) * curvatures
    if (factors < 0.01).any():
        raise NoAnswer(
            f"SORM does not apply: G = 0 curves round the origin (curvature {curvatures.min():.3g} "
            f"at beta = {distance:.3g}); use simulation (PF_AUTO)"
        )
    return float(scipy.special.ndtr(-distance) / np.sqrt(factors).prod())


def _union(parts: list[tuple[float, Array]]) -> float:
    """Ditlevsen's upper bound for half-spaces, each given by its probability and its normal."""
    total = 0.0
    for count, (p, normal) in enumerate(parts):
        overlaps = (_overlap(p, q, float(normal @ other)) for q, other in parts[:count])
        total += p * (1 - max(overlaps, default=0.0))
    return total


def _overlap(p: float, q: float, rho: float) -> float:
    """The share of one half-space that lies in another, by the midpoint rule."""
    if not (0 < p < 1 and 0 < q < 1):
        return 0.0
    inside = -scipy.special.ndtri(p * (np.arange(400) + 0.5) / 400)
    margins = (rho * inside + scipy.special.ndtri(q)) / math.sqrt(max(1 - rho**2, 1e-12))
    return float(scipy.special.ndtr(margins).mean())
