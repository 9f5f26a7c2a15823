"""One sounding as a function of depth, and its exact averages between two depths."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from fondxl.core.elementwise import Array, Real, plain
from fondxl.core.errors import InvalidInput, OutOfRange, require

_ROUNDING = 1e-9
"""Depths closer than this, in m, are the same: 0.1 + 0.2 reaches no deeper than 0.3."""
_BLOCK = 200_000
"""How many segments are clipped at once, which bounds the memory of an array of limits."""

Average = Callable[[Array, Array], Array]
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
        return float(self.breaks[-1])

    def at(self, depth: Real) -> Real:
        """The value at a depth. On the boundary of two layers it is the lower layer's."""
        z, _ = self._limits(depth, depth)
        return plain(self._along(self._segment(z), z))

    def integral(self, top: Real, bottom: Real) -> Real:
        return self.mean(top, bottom) * (bottom - top)

    def mean(self, top: Real, bottom: Real) -> Real:
        return plain(self._average(_arithmetic, top, bottom))

    def geometric_mean(self, top: Real, bottom: Real) -> Real:
        return plain(np.exp(self._average(_logarithm, top, bottom)))

    def harmonic_mean(self, top: Real, bottom: Real) -> Real:
        return plain(1 / self._average(_reciprocal, top, bottom))

    def clipped_mean(self, top: Real, bottom: Real, cap: Real) -> Real:
        """The mean once every value above `cap` is brought down to it."""
        limits = np.broadcast_arrays(*self._limits(top, bottom), cap)
        tops, bottoms, caps = (limit.reshape(-1, 1) for limit in limits)
        first, last = self._segment(np.array([tops.min(), bottoms.max()])).tolist()
        segments = np.arange(first, last + 1)
        means = np.minimum(self._along(self._segment(tops), tops), caps).ravel()
        step = max(_BLOCK // segments.size, 1)
        for rows in (slice(start, start + step) for start in range(0, means.size, step)):
            z = np.clip(self.breaks[first : last + 2], tops[rows], bottoms[rows])
            upper, lower = self._along(segments, z[:, :-1]), self._along(segments, z[:, 1:])
            area = (np.diff(z) * _clipped(upper, lower, caps[rows])).sum(axis=1)
            height = z[:, -1] - z[:, 0]
            np.divide(area, height, out=means[rows], where=height > 0)
        return plain(means.reshape(limits[0].shape))

    def _limits(self, top: Real, bottom: Real) -> tuple[Array, Array]:
        reason = "depths from {top:g} to {bottom:g} m must run downward from the surface"
        ordered = (top >= -_ROUNDING) & (top <= bottom + _ROUNDING) & (bottom < math.inf)
        require(ordered, reason, top=top, bottom=bottom)
        require(
            bottom <= self.bottom + _ROUNDING,
            "{name} ends at {end:g} m, but is needed down to {needed:g} m",
            name=self.name,
            end=self.bottom,
            needed=bottom,
        )
        top = np.minimum(np.maximum(top, 0.0), self.bottom)
        return np.asarray(top), np.minimum(np.maximum(bottom, top), self.bottom)

    def _segment(self, z: Array) -> Array:
        return self.breaks[1:-1].searchsorted(z, "right")

    def _along(self, segment: Array, z: Array) -> Array:
        along = self.upper[segment] + self._slopes[segment] * (z - self.breaks[segment])
        return np.maximum(along, 0.0)  # rounding must not take a zero reading below zero

    @cached_property
    def _slopes(self) -> Array:
        return (self.lower - self.upper) / np.maximum(np.diff(self.breaks), 1e-100)

    @cached_property
    def _totals(self) -> dict[Average, tuple[Array, Array]]:
        return {}

    def _running_total(self, average: Average) -> tuple[Array, Array]:
        """Down to each segment: the finite part of the integral, and the infinite parts' signs."""
        if average not in self._totals:
            parts = np.diff(self.breaks[:-1]) * average(self.upper[:-1], self.lower[:-1])
            finite = np.isfinite(parts)
            self._totals[average] = (
                np.append(0.0, np.where(finite, parts, 0.0).cumsum()),
                np.append(0.0, np.where(finite, 0.0, np.sign(parts)).cumsum()),
            )
        return self._totals[average]

    def _average(self, average: Average, top: Real, bottom: Real) -> Array:
        """The two end segments are integrated apart, so that a thin slice keeps its digits."""
        top, bottom = self._limits(top, bottom)
        first = self._segment(top)
        last = np.maximum(self.breaks[1:-1].searchsorted(bottom, "left"), first)
        second = np.minimum(first + 1, last)
        head_end, tail_start = np.minimum(self.breaks[first + 1], bottom), self.breaks[last]
        with np.errstate(all="ignore"):  # a zero reading has no logarithm and no reciprocal
            total, infinities = self._running_total(average)
            signs = infinities[last] - infinities[second]
            middle = np.where(signs, signs * math.inf, total[last] - total[second])
            head = average(self._along(first, top), self._along(first, head_end))
            tail = average(self.upper[last], self._along(last, bottom))
            whole = head * (head_end - top) + middle + tail * (bottom - tail_start)
            return np.where(first == last, head, whole / (bottom - top))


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
        np.mean([profile._along(profile._segment(tops), z) for profile in profiles], axis=0)
        for z in (tops, bottoms)
    )
    return Profile(breaks, upper, lower, shortest.name)


def _arithmetic(a: Array, b: Array) -> Array:
    return (a + b) / 2


def _logarithm(a: Array, b: Array) -> Array:
    low, high = np.minimum(a, b), np.maximum(a, b)
    return np.log(high) - 1 + np.where(low > 0, low * _reciprocal(low, high), 0.0)


def _reciprocal(a: Array, b: Array) -> Array:
    low, rise = np.minimum(a, b), np.abs(a - b)
    return np.where(rise > 0, np.log1p(rise / low) / rise, 1 / low)


def _clipped(a: Array, b: Array, cap: Array) -> Array:
    low, high = np.minimum(a, b), np.maximum(a, b)
    share_below = np.clip(cap - low, 0, high - low) / np.maximum(high - low, 1e-100)
    low, high = np.minimum(low, cap), np.minimum(high, cap)
    return high - share_below * (high - low) / 2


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
