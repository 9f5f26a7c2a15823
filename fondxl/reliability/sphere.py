"""Searches on a sphere round the origin, for the failure modes that hide behind another."""

from collections.abc import Sequence

import numpy as np

from fondxl.core.elementwise import Array
from fondxl.reliability.creep import to_boundary
from fondxl.reliability.descent import FINE, Asking, Stop, length

_MOST_SLIDES = 12
_TURNS = 0.5 ** np.arange(8)[:, None]
_ALIKE = 0.8
"""The cosine from which two gradients are taken for those of one mode."""


def slide(u: Array, known: Sequence[Stop]) -> Asking[Array]:
    """From the failure point u, turn round the origin to lower G, and draw in, again and again.

    Unlike a descent it never leaves the failure domain, outside which a mode on a smaller scale
    would take over.
    """
    for _ in range(_MOST_SLIDES):
        radius = length(u)
        (g,), (normal,) = yield from _normals(u[None])
        aside = radius * normal - normal.dot(u) / radius * u
        if not length(aside) > 0.005 * radius or any(stop.is_near(u, 0.2) for stop in known):
            break
        trials = u + _TURNS * aside
        trials *= radius / np.linalg.norm(trials, axis=1, keepdims=True)
        values = yield trials
        if not (values < g).any():
            break
        u = yield from to_boundary(trials[np.nanargmin(values)])
    return u


def leaning_elsewhere(points: Array, known: Sequence[Stop]) -> Asking[Array]:
    """Those of some points where G does not fall towards any known stop."""
    _, normals = yield from _normals(points)
    towards = np.array([stop.direction for stop in known])
    return points[(normals @ towards.T).max(axis=1) < _ALIKE]


def _normals(points: Array) -> Asking[tuple[Array, Array]]:
    """G at each point, and the unit vector along which it falls: NaN if there is none."""
    count, dimension = points.shape
    stencil = FINE.step * np.eye(dimension + 1, dimension, -1)
    values = (yield (points[:, None] + stencil).reshape(-1, dimension)).reshape(count, -1)
    falls = values[:, :1] - values[:, 1:]
    return values[:, 0], falls / np.linalg.norm(falls, axis=1, keepdims=True)
