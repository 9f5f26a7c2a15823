"""A plane slope in one soil, quick and smooth enough to stand in a limit state.

The slope is scaled to a height of 1, with its toe at the origin and its crest to the right.
An arc is three numbers from 0 to 1: its lower end, its upper end and its depth. F has a crease
at the toe, so arcs that come out on the face and in front of it are searched apart.
"""

from functools import cache
from itertools import product
from typing import Annotated, NamedTuple

import numpy as np

from fondxl.core.elementwise import Array, Real, plain
from fondxl.core.errors import NoAnswer, require
from fondxl.core.quantity import Quantity, checked
from fondxl.ground.soil import Cohesion, FrictionAngle
from fondxl.slopes.arcs import FLATTEST, Chords
from fondxl.slopes.descent import Functions, descend
from fondxl.slopes.lines import Point
from fondxl.slopes.methods import METHODS, Slices, SlopeMethod
from fondxl.slopes.section import PoreRatio, SoilWeight

SlopeHeight = Annotated[Real, Quantity("Height of the slope", "m", above=0)]
SlopeAngle = Annotated[
    Real, Quantity("Angle of the face to the horizontal", "degrees", at_least=1, at_most=90)
]
BaseDepth = Annotated[
    Real, Quantity("Depth of the firm base below the toe; the height if empty", "m", at_least=0)
]

_DEEPEST_BASE = 100.0
"""In heights. A deeper base changes F by less than 0.01 %."""
_GRID = np.array(list(product((0.0, 0.15, 0.4, 0.7), (0.03, 0.2, 0.45, 0.7), (0.15, 0.5, 1.0))))
_BLOCK = 512
_CONTENDER = 1.1
"""A family of arcs is left out when it starts this many times above the other."""


@cache
def _gauss_slices() -> tuple[Array, Array, Array]:
    """Gauss's points under the flat, the face and the top: their stretch, place and share."""
    rules = [np.polynomial.legendre.leggauss(count) for count in (4, 7, 4)]
    points, weights = np.concatenate(rules, axis=1)
    return np.repeat(range(3), (4, 7, 4)), (points + 1) / 2, weights / 2


class _Slopes(NamedTuple):
    run: Array
    depth: Array
    ru: Array
    c: Array
    tan_phi: Array
    in_front: Array
    """Whether the arcs come out in front of the toe."""

    def take(self, rows: Array) -> "_Slopes":
        return _Slopes(*(column[rows] for column in self))


@checked
def fs_slope_simple(
    height: SlopeHeight,
    angle: SlopeAngle,
    gamma: SoilWeight,
    c: Cohesion,
    phi: FrictionAngle,
    ru: PoreRatio = 0.0,
    method: SlopeMethod = "bishop",
    base_depth: BaseDepth | None = None,
) -> Real:
    """Factor of safety of a plane slope in one soil, on its critical circle.

    The ground is level above and below the face. It takes only numbers, so it serves in a limit
    state such as FS_SLOPE_SIMPLE(10, 30, gamma, c, phi) - 1.

    >>> round(fs_slope_simple(10, 60, 18, 40, 0), 2)
    1.17
    """
    depth = 1.0 if base_depth is None else np.minimum(base_depth / height, _DEEPEST_BASE)
    columns = np.broadcast_arrays(angle, depth, ru, c / (gamma * height), np.tan(np.radians(phi)))
    with np.errstate(all="ignore"):
        F = _least_factors(method, *(column.ravel() for column in columns))
    F = F.reshape(columns[0].shape)
    require(np.isfinite(F), "the search for the critical circle has not converged", NoAnswer)
    return plain(F)


def _least_factors(
    method: str, angle: Array, depth: Array, ru: Array, c: Array, tan_phi: Array
) -> Array:
    """Slopes that are alike share one wide search; each then descends to its own circle."""
    strength = c + tan_phi
    cohesive = np.where(strength > 0, c / strength, 1.0)  # F is proportional to the strength
    rounded = [
        np.minimum(np.exp(np.round(np.log(angle) * 20) / 20), 90),
        np.ceil(np.sqrt(depth) * 20) ** 2 / 400,
        np.floor(ru * 20) / 20,
        np.round(np.cbrt(cohesive) * 50) ** 3 / 50**3,
    ]
    kinds, kind = np.unique(rounded, axis=1, return_inverse=True)
    kind = kind.ravel()
    starts, rough = _minima(method, _both_families(*kinds), None, 1e-5)
    rough = rough.reshape(-1, 2)
    contends = (rough <= _CONTENDER * rough.min(axis=1, keepdims=True))[kind].ravel()

    rows = np.flatnonzero(contends)
    slopes = _both_families(angle, depth, ru, cohesive).take(rows)
    F = np.full(len(contends), np.inf)
    F[rows] = _minima(method, slopes, starts[2 * kind[rows // 2] + rows % 2], 1e-6)[1]
    return strength * F.reshape(-1, 2).min(axis=1)


def _both_families(angle: Array, depth: Array, ru: Array, cohesive: Array) -> _Slopes:
    columns = 1 / np.tan(np.radians(angle)), depth, ru, cohesive, 1 - cohesive
    return _Slopes(*[*np.repeat(columns, 2, axis=1), np.tile([False, True], len(angle))])


def _minima(method: str, slopes: _Slopes, starts: Array | None, gain: float) -> tuple[Array, Array]:
    count = len(slopes.run)
    arcs, F = np.empty((count, 3)), np.empty(count)
    for first in range(0, count, _BLOCK):
        block = np.arange(first, min(first + _BLOCK, count))
        factors = _factors(method, slopes.take(block))
        if starts is None:
            start = _GRID[factors(block - first, _GRID[None]).argmin(axis=1)]
        else:
            start = starts[block]
        arcs[block], F[block] = descend(factors, start, gain)
    return arcs, F


def _factors(method: str, slopes: _Slopes) -> Functions:
    stretch, place, share = _gauss_slices()

    def factors(rows: Array, trials: Array) -> Array:
        run, depth, ru, c, tan_phi, in_front = (column[rows, None, None] for column in slopes)
        lower, upper, sag = trials[..., 0:1], trials[..., 1:2], trials[..., 2:3]
        reach = np.log1p(4 * (run + 2 * depth + 2))
        ahead, behind = np.expm1(reach * (0.001 + lower)) / 4, np.expm1(reach * upper) / 4
        left = Point(np.where(in_front, -ahead, 0.9 * lower * run), 0.9 * lower * ~in_front)
        chords = Chords(left, Point(run + behind, 1.0))
        low = np.maximum(chords.through(Point(0.0, 0.0)) * in_front, FLATTEST)
        high = np.minimum(chords.upright(), chords.tangent(left.y + depth, 1 + depth, chords.run))
        arcs = chords.arcs(low + sag * (high - low))

        edges = [arcs.first, arcs.inclination(0.0), arcs.inclination(run), arcs.last]
        corners = np.concatenate(edges, axis=-1)
        spread = np.diff(corners)[..., stretch]
        angle = corners[..., stretch] + spread * place
        sin, cos = np.sin(angle), np.cos(angle)
        surface = ((arcs.x + arcs.radius * sin) / run).clip(0, 1)
        stress = np.maximum(surface - arcs.y + arcs.radius * cos, 0.0)
        width = arcs.radius * spread * share * cos
        F = METHODS[method](Slices.facing(width, sin, cos, stress * width, ru * stress, c, tan_phi))
        return np.where((low <= high) & np.isfinite(F), F, np.inf)[..., 0]

    return factors
