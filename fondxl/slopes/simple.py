"""A plane slope in one soil, quick and smooth enough to stand in a limit state.

The slope is scaled to a height of 1, with its toe at the origin and its crest to the right.
An arc is three numbers from 0 to 1: its lower end, its upper end and its depth. F has a crease
at the toe, so arcs that come out on the face and in front of it are searched apart.
"""

from functools import cache
from itertools import product
from typing import Annotated, Any, NamedTuple

import numpy as np

from fondxl.core.elementwise import Array, Real, plain
from fondxl.core.errors import NoAnswer, require
from fondxl.core.quantity import Quantity, checked
from fondxl.ground.soil import Cohesion, FrictionAngle
from fondxl.slopes.arcs import FLATTEST, Chords
from fondxl.slopes.descent import Functions, descend
from fondxl.slopes.lines import Point
from fondxl.slopes.methods import METHODS, Slices, SlopeMethod, steepest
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
_ENDS = (0.0, 0.15, 0.4, 0.7), (0.001, 0.2, 0.45, 0.7)
_FAMILIES: list[tuple[bool, Any]] = [
    (False, (*_ENDS, (0.1, 0.35, 0.65))),
    (False, ((0.0, 0.3), np.linspace(0.03, 0.8, 24), (1.0,))),
    (True, (*_ENDS, (0.15, 0.5, 1.0))),
    (True, (np.linspace(0.45, 0.85, 6), np.linspace(0.45, 0.9, 8), (1.0,))),
]
"""Where F may have a hollow: whether in front of the toe, and the 48 arcs to start from.

On the face come the ordinary arcs, then the deepest; in front, the same again.
"""
_BLOCK = 512
_CONTENDER = 1.1
"""A family of arcs is left out when it starts this many times above the best."""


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

    def take(self, rows: Array | slice) -> "_Slopes":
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


@checked
def slope_angle(
    height: SlopeHeight,
    F: Annotated[float, Quantity("Factor of safety needed", above=0)],
    gamma: SoilWeight,
    c: Cohesion,
    phi: FrictionAngle,
    ru: PoreRatio = 0.0,
    method: SlopeMethod = "bishop",
    base_depth: BaseDepth | None = None,
) -> float:
    """The steepest angle at which FS_SLOPE_SIMPLE reaches F; 90 if a vertical face does.

    >>> round(slope_angle(10, 1, 19, 0, 32), 1)
    32.0
    """
    from scipy.optimize import brentq

    def margin(angle: float) -> Real:
        return fs_slope_simple(height, angle, gamma, c, phi, ru, method, base_depth) - F

    require(margin(1) >= 0, f"even a slope of 1 degree does not reach F = {F:g}", NoAnswer)
    return 90.0 if margin(90) >= 0 else brentq(margin, 1, 90, xtol=1e-6)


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
    grids = np.tile([list(product(*axes)) for _, axes in _FAMILIES], (kinds.shape[1], 1, 1))
    starts, rough = _minima(method, _families(*kinds), grids, 1e-5)
    starts, rough = starts.reshape(-1, len(_FAMILIES), 3), rough.reshape(-1, len(_FAMILIES))
    contends = rough <= _CONTENDER * rough.min(axis=1, keepdims=True)
    contends[:, 1::2] &= abs(starts[:, 1::2] - starts[:, ::2]).max(axis=2) > 0.02

    chosen = contends[kind]
    slopes = _families(angle, depth, ru, cohesive).take(chosen.ravel())
    F = np.full(chosen.shape, np.inf)
    F[chosen] = _minima(method, slopes, starts[kind][chosen][:, None], 1e-6)[1]
    return strength * F.min(axis=1)


def _families(angle: Array, depth: Array, ru: Array, cohesive: Array) -> _Slopes:
    """Each slope once for each family."""
    columns = 1 / np.tan(np.radians(angle)), depth, ru, cohesive, 1 - cohesive
    in_front = np.tile([in_front for in_front, _ in _FAMILIES], len(angle))
    return _Slopes(*[*np.repeat(columns, len(_FAMILIES), axis=1), in_front])


def _minima(method: str, slopes: _Slopes, trials: Array, gain: float) -> tuple[Array, Array]:
    """Each slope's critical arc and its F, descending from the best of its trials."""
    arcs, F = np.empty((len(trials), 3)), np.empty(len(trials))
    for first in range(0, len(trials), _BLOCK):
        block = slice(first, first + _BLOCK)
        some, tried = slopes.take(block), trials[block]
        rows = np.arange(len(tried))
        values = _factors(method, some, 0.0)(rows, tried)
        start = tried[rows, values.argmin(axis=1)]
        # The steepest arc allowed depends a little on F itself.
        estimate = _factors(method, some, values.min(axis=1))(rows, start[:, None])[:, 0]
        arcs[block], F[block] = descend(_factors(method, some, estimate), start, gain)
    return arcs, F


def _factors(method: str, slopes: _Slopes, estimate: Real) -> Functions:
    top = steepest(method, slopes.tan_phi, estimate)[:, None, None]
    stretch, place, share = _gauss_slices()

    def factors(rows: Array, trials: Array) -> Array:
        run, depth, ru, c, tan_phi, in_front = (column[rows, None, None] for column in slopes)
        lower, upper, sag = trials[..., 0:1], trials[..., 1:2], trials[..., 2:3]
        reach = np.log1p(4 * (run + 2 * depth + 2))
        ahead, behind = np.expm1(reach * (0.001 + lower)) / 4, np.expm1(reach * upper) / 4
        left = Point(np.where(in_front, -ahead, 0.9 * lower * run), 0.9 * lower * ~in_front)
        chords = Chords(left, Point(run + behind, 1.0))
        flattest = np.minimum(FLATTEST, chords.upright() / 2)
        low = np.maximum(chords.through(Point(0.0, 0.0)) * in_front, flattest)
        on_base = chords.tangent(left.y + depth, 1 + depth, chords.run)
        high = np.minimum(top[rows] - chords.inclination, on_base)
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
