"""A search without gradients, for where G is flat, jumps or has a corner."""

import math

import numpy as np

from fondxl.core.elementwise import Array
from fondxl.reliability.descent import REACH, Asking, length

_MOST_GENERATIONS = 60


def to_boundary(u: Array) -> Asking[Array]:
    """The first failure point on the way from the origin to the failure point u."""
    safe, failed = 0.0, 1.0
    for _ in range(4):
        shares = np.linspace(safe, failed, 5)
        fails = np.append((yield shares[1:-1, None] * u) < 0, True)
        safe, failed = shares[fails.argmax() :][:2]
    return failed * u


def to_failure(u: Array) -> Asking[Array | None]:
    """A failure point, by random steps from u that lower G; None if they lead to none."""
    random, spread, lowest = np.random.default_rng(0), 1.0, math.inf
    for _ in range(_MOST_GENERATIONS):
        points = u + spread * random.standard_normal((_brood(u), len(u)))
        values = np.nan_to_num((yield points), nan=math.inf)
        best = values.argmin()
        if values[best] < 0:
            return points[best]
        if values[best] < lowest:
            u, lowest, spread = points[best], values[best], spread * 1.5
        else:
            spread /= 2
        if spread < 0.01 or length(u) > REACH:
            break
    return None


def to_origin(u: Array, finest: float) -> Asking[Array]:
    """A nearer failure point, by random steps from u down to the share `finest` of its length."""
    random, spread, drift = np.random.default_rng(0), 0.2, np.zeros_like(u)
    for _ in range(_MOST_GENERATIONS):
        radius, count = length(u), _brood(u)
        noise = random.standard_normal((count, len(u))) * (spread * radius / math.sqrt(len(u)))
        # Along a narrow wedge, only the way that has worked so far leads on.
        points = u + noise * random.random((count, 1)) + drift * random.random((count, 1))
        radii = radius * (1 - spread * random.random(count) ** 3 / 2)
        points *= np.minimum(radii / np.linalg.norm(points, axis=1), 1)[:, None]
        failed = points[(yield points) < 0]
        if len(failed):
            nearest = failed[np.linalg.norm(failed, axis=1).argmin()]
            u, drift = nearest, drift / 2 + (nearest - u)
        if radius - length(u) < spread * radius / 20:
            spread *= 0.7
        if spread < finest:
            break
    return u


def _brood(u: Array) -> int:
    return 8 + 2 * len(u)
