"""Newton's descent in the unit cube, on many smooth functions at once."""

from collections.abc import Callable

import numpy as np

from fondxl.core.elementwise import Array

_H = 2e-4
_AXES = np.eye(3)
_PAIRS = np.triu_indices(3, 1)
_STENCIL = _H * np.vstack([np.zeros(3), _AXES, -_AXES, _AXES[_PAIRS[0]] + _AXES[_PAIRS[1]]])
_LONGEST_STEP = 0.25
_SHORTENED = np.array([0.0, 0.3, 0.1, 0.02, 0.003])[:, None]
_MOST_ROUNDS = 25

Functions = Callable[[Array, Array], Array]
"""From the numbers of n functions and n × m × 3 points, their n × m values."""


def descend(functions: Functions, points: Array, gain: float) -> tuple[Array, Array]:
    """Each function's lowest point and value, once a step gains less than this share."""
    points = points.copy()
    rows = np.arange(len(points))
    values = functions(rows, points[:, None])[:, 0]
    rows = rows[np.isfinite(values)]
    for _ in range(_MOST_ROUNDS):
        if not rows.size:
            break
        start, before = points[rows], values[rows]
        step = _newton_step(functions, rows, start)
        points[rows] = (start + step).clip(0, 1)
        values[rows] = functions(rows, points[rows, None])[:, 0]
        if (worse := values[rows] > before).any():
            nearer = (start[worse, None] + _SHORTENED * step[worse, None]).clip(0, 1)
            tried = functions(rows[worse], nearer)
            best = np.arange(len(tried)), tried.argmin(axis=1)
            points[rows[worse]], values[rows[worse]] = nearer[best], tried[best]
        rows = rows[values[rows] < before * (1 - gain)]
    return points, values


def _newton_step(functions: Functions, rows: Array, points: Array) -> Array:
    centre = points.clip(_H, 1 - _H)
    values = functions(rows, centre[:, None] + _STENCIL)
    rises = np.nan_to_num(values[:, 1:] - values[:, :1], posinf=0.0, neginf=0.0)
    ahead, behind, across = np.split(rises, 3, axis=1)
    hessian = _AXES * (ahead + behind)[:, None]
    i, j = _PAIRS
    hessian[:, i, j] = hessian[:, j, i] = across - ahead[:, i] - ahead[:, j]
    hessian /= _H**2
    gradient = (ahead - behind) / (2 * _H) + np.einsum("nij,nj->ni", hessian, points - centre)

    # A coordinate that the slope presses against a face of the cube goes there, and stays.
    to_face = np.where(gradient > 0, -points, 1 - points)
    free = abs(to_face) > 5 * _H
    curvatures, axes = np.linalg.eigh(hessian * free[:, None] * free[:, :, None])
    slopes = np.einsum("nij,ni->nj", axes, gradient * free)
    lengths = slopes / np.maximum(abs(curvatures), abs(slopes) / _LONGEST_STEP + 1e-12)
    return np.where(free, -np.einsum("nij,nj->ni", axes, lengths), to_face)
