"""One sounding as a function of depth, and its exact averages between two depths."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from fondxl.core.elementwise import Array, Real, anywhere, clip, exp, maximum, minimum, plain, where
from fondxl.core.errors import InvalidInput, OutOfRange, require
from fondxl.ground import segments

_ROUNDING = 1e-9
"""Depths closer than this, in m, are the same: 0.1 + 0.2 reaches no deeper than 0.3."""
_BLOCK = 200_000
"""How many segments are clipped at once, which bounds the memory of an array of limits."""

Average = Callable[[Real, Real], Real]
"""The mean of some function of a value that runs linearly from one number to another."""


@dataclass(frozen=True, eq=False)
class Profile:
    """A property of the ground, linear between successive `breaks`, from the surface down.

    Segment i runs from `upper[i]` at `breaks[i]` to `lower[i]` at `breaks[i + 1]`. The first
    reading holds up to the surface, and nothing is extrapolated below the last. Depths and
    limits may be arrays.

    >>> round(Profile.from_layers([0, 2], [2, 6], [100, 400]).geometric_mean(1, 3), 9)
    200.0
    """

    breaks: Array
    upper: Array
    lower: Array
    name: str = "the profile"

    @classmethod
    def uniform(cls, value: float, name: str = "the profile") -> "Profile":
        values = _values(name, [value])
        return cls(np.array([0.0, math.inf]), values, values, name)

    @classmethod
    def from_readings(
        cls, depths: ArrayLike, values: ArrayLike, name: str = "the profile"
    ) -> "Profile":
        """Readings in any order, joined by straight lines."""
        z, v = _sorted(name, depths, _values(name, values))
        reason = "{name} has two readings at {depth:g} m: keep one"
        require(np.diff(z) > 0, reason, InvalidInput, name=name, depth=z[1:])
        if z[0] > 0 or z.size == 1:
            z, v = np.append(0.0, z), np.append(v[0], v)
        return cls(z, v[:-1], v[1:], name)

    @classmethod
    def from_layers(
        cls, tops: ArrayLike, bottoms: ArrayLike, values: ArrayLike, name: str = "the profile"
    ) -> "Profile":
        """Uniform layers in any order, each starting where another ends."""
        top, bottom, v = _sorted(name, tops, bottoms, _values(name, values))
        reason = "the layer of {name} from {top:g} m must end deeper, not at {bottom:g} m"
        require(bottom > top, reason, InvalidInput, name=name, top=top, bottom=bottom)
        require(
            np.abs(top[1:] - bottom[:-1]) <= _ROUNDING,
            "a layer of {name} ends at {end:g} m but the next starts at {start:g} m: "
            "layers must leave no gap and not overlap",
            InvalidInput,
            name=name,
            end=bottom[:-1],
            start=top[1:],
        )
        return cls(np.append(0.0, bottom), v, v, name)

    @property
    def bottom(self) -> float:
        """The depth down to which the ground is known; infinite if it is uniform."""
        return self.breaks.item(-1)

    def at(self, depth: Real) -> Real:
        """The value at a depth. On the boundary of two layers it is the lower layer's."""
        z, _ = self._limits(depth, depth)
        return self._along(self._segment(z), z)

    def integral(self, top: Real, bottom: Real) -> Real:
        return self.mean(top, bottom) * (bottom - top)

    def mean(self, top: Real, bottom: Real) -> Real:
        return self._average(segments.mean, top, bottom)

    def geometric_mean(self, top: Real, bottom: Real) -> Real:
        return exp(self._average(segments.mean_logarithm, top, bottom))

    def harmonic_mean(self, top: Real, bottom: Real) -> Real:
        return 1 / self._average(segments.mean_reciprocal, top, bottom)

    def clipped_mean(self, top: Real, bottom: Real, cap: Real) -> Real:
        """The mean once every value above `cap` is brought down to it."""
        (top, bottom), cap = self._limits(top, bottom), plain(cap)
        first, last = self._ends(top, bottom)
        between: Any = 0.0
        if isinstance(first + last + cap, np.ndarray):
            between = self._clipped_integrals(first + 1, last, cap)
        elif last > first + 1:
            between = float(self._clipped_parts(slice(first + 1, last), cap).sum())
        average = partial(segments.mean_clipped, cap=cap)
        return self._with_ends(average, between, top, bottom, first, last)

    def _limits(self, top: Real, bottom: Real) -> tuple[Real, Real]:
        top, bottom, end = plain(top), plain(bottom), self.bottom
        reason = "depths from {top:g} to {bottom:g} m must run downward from the surface"
        ordered = (top >= -_ROUNDING) & (top <= bottom + _ROUNDING) & (bottom < math.inf)
        require(ordered, reason, top=top, bottom=bottom)
        reason = "{name} ends at {end:g} m, but is needed down to {needed:g} m"
        require(bottom <= end + _ROUNDING, reason, name=self.name, end=end, needed=bottom)
        top = clip(top, 0.0, end)
        return top, clip(bottom, top, end)

    def _segment(self, z: Real, side: Literal["left", "right"] = "right") -> Any:
        found = self.breaks[1:-1].searchsorted(z, side)
        return found if isinstance(z, np.ndarray) else int(found)

    def _ends(self, top: Real, bottom: Real) -> tuple[Any, Any]:
        first = self._segment(top)
        return first, maximum(self._segment(bottom, "left"), first)

    def _along(self, segment: Any, z: Real) -> Real:
        rise = _take(self._slopes, segment) * (z - _take(self.breaks, segment))
        return maximum(_take(self.upper, segment) + rise, 0.0)  # not below zero by rounding

    @cached_property
    def _heights(self) -> Array:
        return np.diff(self.breaks)

    @cached_property
    def _slopes(self) -> Array:
        return (self.lower - self.upper) / np.maximum(self._heights, segments.TINY)

    @cached_property
    def _totals(self) -> dict[Average, tuple[Array, Array]]:
        return {}

    def _running_total(self, average: Average) -> tuple[Array, Array]:
        """Down to each segment: the finite part of the integral, and the infinite parts' signs."""
        if average not in self._totals:
            parts = self._heights[:-1] * average(self.upper[:-1], self.lower[:-1])
            finite = np.isfinite(parts)
            self._totals[average] = (
                np.append(0.0, np.where(finite, parts, 0.0).cumsum()),
                np.append(0.0, np.where(finite, 0.0, np.sign(parts)).cumsum()),
            )
        return self._totals[average]

    def _average(self, average: Average, top: Real, bottom: Real) -> Real:
        top, bottom = self._limits(top, bottom)
        first, last = self._ends(top, bottom)
        second = minimum(first + 1, last)
        totals, infinities = self._running_total(average)
        finite = _take(totals, last) - _take(totals, second)
        signs = _take(infinities, last) - _take(infinities, second)
        between = where(signs > 0, math.inf, where(signs < 0, -math.inf, finite))
        return self._with_ends(average, between, top, bottom, first, last)

    def _with_ends(
        self, average: Average, between: Real, top: Real, bottom: Real, first: Any, last: Any
    ) -> Real:
        """A mean from the integral `between` the two end segments, which the limits cut."""
        head_end = minimum(_take(self.breaks, first + 1), bottom)
        head = average(self._along(first, top), self._along(first, head_end))
        if not anywhere(last > first):
            return head
        tail = average(_take(self.upper, last), self._along(last, bottom))
        head_height = maximum(head_end - top, segments.TINY)  # a zero's average may be infinite
        tail_height = maximum(bottom - _take(self.breaks, last), segments.TINY)
        whole = head * head_height + between + tail * tail_height
        return where(last > first, whole / maximum(bottom - top, segments.TINY), head)

    def _clipped_parts(self, span: slice, cap: Real) -> Array:
        return self._heights[span] * segments.mean_clipped(self.upper[span], self.lower[span], cap)

    def _clipped_integrals(self, start: Any, stop: Any, cap: Real) -> Array:
        """Over the segments from each `start` to its `stop`, a block of elements at a time."""
        arrays = np.broadcast_arrays(start, stop, cap)
        starts, stops, caps = (array.reshape(-1, 1) for array in arrays)
        span = slice(starts.min(initial=self.upper.size), stops.max(initial=0))
        indices, integrals = np.arange(span.start, span.stop), np.zeros(starts.size)
        step = max(_BLOCK // (indices.size + 1), 1)
        for rows in (slice(row, row + step) for row in range(0, starts.size, step)):
            inside = (starts[rows] <= indices) & (indices < stops[rows])
            integrals[rows] = self._clipped_parts(span, caps[rows]).sum(axis=1, where=inside)
        return integrals.reshape(arrays[0].shape)


def mean_profile(profiles: Sequence[Profile]) -> Profile:
    """The arithmetic mean of several soundings at each depth, as deep as the shortest goes."""
    shortest = min(profiles, key=lambda profile: profile.bottom)
    if len(profiles) == 1:
        return shortest
    if shortest.bottom in (0, math.inf):
        breaks = shortest.breaks
    else:
        breaks = np.unique(np.concatenate([profile.breaks for profile in profiles]))
        breaks = breaks[breaks <= shortest.bottom]
    tops, bottoms = breaks[:-1], np.where(breaks[1:] < math.inf, breaks[1:], 0.0)
    upper, lower = (
        np.array([p._along(p._segment(tops), z) for p in profiles]).mean(axis=0)
        for z in (tops, bottoms)
    )
    return Profile(breaks, upper, lower, shortest.name)


def _take(array: Array, index: Any) -> Real:
    return array.item(index) if type(index) is int else array[index]


def _values(name: str, values: ArrayLike) -> Array:
    numbers = np.array(values, dtype=float, ndmin=1)
    reason = "{name} holds {value:g}, but its values must be numbers of at least 0"
    require((numbers >= 0) & (numbers < math.inf), reason, OutOfRange, name=name, value=numbers)
    return numbers


def _sorted(name: str, depths: ArrayLike, *others: ArrayLike) -> list[Array]:
    columns = [np.array(column, dtype=float, ndmin=1) for column in (depths, *others)]
    z = columns[0]
    if not z.size or any(column.shape != (z.size,) for column in columns):
        raise InvalidInput(f"{name} needs one value for each depth, and at least one")
    reason = "{name} has the depth {depth:g}, but depths are counted down from 0"
    require((z >= 0) & (z < math.inf), reason, OutOfRange, name=name, depth=z)
    order = z.argsort(kind="stable")
    return [column[order] for column in columns]
