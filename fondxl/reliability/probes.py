"""Where to look for the parts of the failure domain that a descent has not found."""

import functools
import math
from collections.abc import Sequence

import numpy as np

from fondxl.core.elementwise import Array
from fondxl.reliability.descent import TOLERANCE, Stop


@functools.lru_cache(maxsize=16)
def directions(dimension: int, effort: int) -> Array:
    """Unit vectors all around the origin, always the same: the axes, then opposite pairs."""
    if dimension == 2:
        angles = np.linspace(0, math.pi, 12 * effort, endpoint=False)
        half = np.column_stack([np.cos(angles), np.sin(angles)])
    else:
        count = min(3 * dimension, 60) * effort if dimension > 1 else 0
        others = np.random.default_rng(0).standard_normal((count, dimension))
        half = np.vstack([np.eye(dimension), others / np.linalg.norm(others, axis=1)[:, None]])
    return np.vstack([half, -half])


def probes(around: Array, stops: Sequence[Stop]) -> Array:
    """Points around the origin, pulled back to the safe side of each known tangent plane."""
    nearest = stops[0].distance
    # In many dimensions, a direction has only about 1/√n of its length towards any plane.
    far = max(nearest + 1.5, nearest * max(1.8, 0.8 * math.sqrt(around.shape[1])))
    radii = np.array([nearest * (1 - 2 * TOLERANCE), (nearest + far) / 2.2 + 0.1, far])
    points = (radii[:, None, None] * around).reshape(-1, around.shape[1])
    for stop in stops:
        beyond = points @ stop.direction - (stop.distance * 0.98 - 0.01)
        points -= np.maximum(beyond, 0)[:, None] * stop.direction
    return points


def spread_out(points: Array, count: int, stops: Sequence[Stop]) -> list[Array]:
    """The nearest of some points, then those in the directions least explored so far."""
    if not len(points):
        return []
    radii = np.sqrt(np.einsum("ij,ij->i", points, points))
    units = points / radii[:, None]
    likeness = np.full(len(points), -1.0)
    for stop in stops:
        likeness = np.maximum(likeness, units @ stop.direction)
    chosen = [radii.argmin()]
    while len(chosen) < count:
        likeness = np.maximum(likeness, units @ units[chosen[-1]])
        if likeness.min() > 0.9:
            break
        chosen.append(likeness.argmin())
    return list(points[chosen])
