"""One local search for the point of G = 0 that is nearest to the origin, where G > 0.

A search is a generator: it yields the points that it needs and is sent G at them, so that many
searches can share each call of the limit state.
"""

import functools
import math
from collections.abc import Generator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias, TypeVar

import numpy as np

from fondxl.core.elementwise import Array

T = TypeVar("T")
Asking: TypeAlias = Generator[Array, Array, T]

REACH = 100.0
"""No search goes farther from the origin."""
TOLERANCE = 1e-3
"""A failure point that is nearer than a design point by this share disproves it."""
_MOST_ITERATIONS = 60
_MOST_HALVINGS = 8
_SAME_POINT = 0.04
"""Points closer than this share of their distance are one: their distances agree to 0.1 %."""
_JUST_BEYOND = np.array([[1e-4], [1e-2]])


@dataclass(frozen=True)
class Stop:
    """Where a search ended: a design point if it has a `normal`, else a mere failure point."""

    u: Array
    distance: float
    normal: Array | None = None
    """The unit vector into the failure domain."""
    iterations: int = 0

    @property
    def direction(self) -> Array:
        return self.u / max(self.distance, 1e-9) if self.normal is None else self.normal

    def is_near(self, u: Array, share: float = _SAME_POINT) -> bool:
        return length(u - self.u) <= share * max(self.distance, 0.1)


class Precision(NamedTuple):
    step: float
    """Of the finite differences, which are `central` or forward."""
    central: bool
    gap: float
    """The distance to G = 0 that counts as none."""
    angle: float
    """The angle between the point and its gradient that counts as none."""
    inset: float = 0.0
    """How far inside the failure domain to aim."""


FINE = Precision(step=1e-5, central=False, gap=1e-5, angle=2e-4)
INSIDE = FINE._replace(inset=2e-3)
"""For a mode that shows only where it fails, being on a larger scale than another."""
COARSE = Precision(step=3e-2, central=True, gap=3e-4, angle=1e-2)
"""For a G that is rounded, or is itself the result of a search."""


def length(vector: Array) -> float:
    return math.sqrt(vector.dot(vector))


def descend(u: Array, known: Sequence[Stop], precision: Precision) -> Asking[Stop | None]:
    """Sequential quadratic programming from u. Its first step is Hasofer and Lind's.

    It ends at a new design point, at a `known` one as soon as it heads there, or with None.
    """
    stencil = _stencil(len(u), precision)
    values = yield u + stencil
    inverse = None  # of the Lagrangian's Hessian; None stands for the identity
    previous = None
    for iteration in range(1, _MOST_ITERATIONS + 1):
        gradient = _gradient(values, precision)
        slope = length(gradient)
        if not 0 < slope < math.inf:
            return None
        normal, gap = gradient / -slope, float(values[0]) / slope
        along, radius = float(normal.dot(u)), length(u)
        ahead = gap + precision.inset
        for stop in known:
            if stop.normal is not None and stop.is_near((along + gap) * normal):
                return stop
        if previous:
            inverse = _updated(inverse, u - previous[0], previous[2] * (previous[1] - normal))
        to_origin, outward = (u, normal) if inverse is None else (inverse @ u, inverse @ normal)
        multiplier = (ahead + float(normal.dot(to_origin))) / float(normal.dot(outward))
        step = multiplier * outward - to_origin

        aside = math.sqrt(max(radius**2 - along**2, 0.0))
        if abs(ahead) < precision.gap and aside < precision.angle * max(radius, 0.1):
            # G may touch zero, or jump, without failing.
            fails = ((yield u + (gap + _JUST_BEYOND) * normal) < 0).any()
            if not fails or along < -precision.gap or _is_kink(values, slope, precision):
                return None
            return Stop(
                u + step - precision.inset * normal, max(along + gap, 0.0), normal, iteration
            )

        previous = u, normal, multiplier
        penalty = 2 * max(abs(multiplier), radius) / slope
        goal = -precision.inset * slope
        moved = yield from _line_search(u, step, values[0], goal, penalty, normal / slope, stencil)
        if moved is None or length(moved[0]) > REACH:
            return None
        u, values = moved
    return None


def _line_search(
    u: Array, step: Array, g: float, goal: float, penalty: float, newton: Array, stencil: Array
) -> Asking[tuple[Array, Array] | None]:
    """Shorten a step until G is defined and |u|²/2 + penalty·|G − goal| falls."""

    def merit(point: Array, value: float) -> float:
        return point.dot(point) / 2 + penalty * abs(value - goal)

    current, size, longest = merit(u, g), length(step), 6 + length(u)
    if size > longest:
        step = step * (longest / size)
    trial = u + step
    values = yield trial + stencil
    if merit(trial, values[0]) < current and math.isfinite(values.sum()):
        return trial, values
    value = values[0]
    for _ in range(_MOST_HALVINGS):
        # A curved surface rejects a good step unless it is brought back onto G = 0.
        back = (value - goal) * newton
        step = step / 2
        trials = np.array([trial + back if length(back) < size else u + step, u + step])
        found = yield trials
        for trial, value in zip(trials, found, strict=True):
            if merit(trial, value) < current:
                values = yield trial + stencil
                if math.isfinite(values.sum()):
                    return trial, values
    return None


def _updated(inverse: Array | None, move: Array, turn: Array) -> Array | None:
    """The BFGS update, from a move and the change in the gradient that curvature gave."""
    change = move + turn
    curvature = float(move.dot(change))
    if curvature <= 0.01 * move.dot(move):
        return None
    if inverse is None:
        inverse = np.eye(len(move))
    mapped = inverse @ change
    half = ((1 + change.dot(mapped) / curvature) / 2 * move - mapped) / curvature
    correction = half[:, None] * move
    return inverse + correction + correction.T


@functools.lru_cache(maxsize=16)
def _stencil(dimension: int, precision: Precision) -> Array:
    steps = precision.step * np.eye(dimension)
    return np.vstack([np.zeros(dimension), steps, *[-steps] * precision.central])


def _gradient(values: Array, precision: Precision) -> Array:
    if not precision.central:
        return (values[1:] - values[0]) / precision.step
    forward, backward = values[1:].reshape(2, -1)
    return (forward - backward) / (2 * precision.step)


def _is_kink(values: Array, slope: float, precision: Precision) -> bool:
    """Whether wide differences blend two faces of a corner, and so only seem to converge."""
    if not precision.central:
        return False
    bends = values[1:].reshape(2, -1).sum(axis=0) - 2 * values[0]
    return bool(np.abs(bends).max() > 0.05 * slope * precision.step)
