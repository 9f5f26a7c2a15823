"""A line across a section: the ground, the bottom of a layer, or the water."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from fondxl.core.elementwise import Array
from fondxl.core.errors import InvalidInput, require
from fondxl.core.quantity import Quantity

MOST_POINTS = 500
COORDINATE = Quantity("Coordinate", "m", at_least=-1e8, at_most=1e8)


class Point(NamedTuple):
    x: Any
    y: Any


@dataclass(frozen=True, eq=False)
class Line:
    """Points from left to right. Two at the same x make a vertical face."""

    x: Array
    y: Array

    @classmethod
    def through(cls, name: str, points: Any) -> "Line":
        """The line through x, y points listed from either end."""
        xy = np.asarray(COORDINATE.check(name, points))
        if xy.ndim != 2 or xy.shape[1] != 2 or len(xy) < 2:
            raise InvalidInput(f"{name} needs at least two points, each an x and a y")
        require(len(xy) <= MOST_POINTS, f"{name} has {len(xy)} points; at most {MOST_POINTS}")
        require(xy[0, 0] != xy[-1, 0], f"{name} must not start and end at the same x")
        xy = xy[np.r_[True, np.diff(xy, axis=0).any(axis=1)]]
        x, y = (xy if xy[0, 0] < xy[-1, 0] else xy[::-1]).T
        require(
            np.diff(x) >= 0,
            f"{name} turns back at x = {{x:g}}: list its points in order, with no overhang",
            x=x[:-1],
        )
        return cls(x.copy(), y.copy())

    def spanning(self, other: "Line") -> "Line":
        """This line, carried on level wherever it stops short of the other's ends."""
        x = np.r_[min(other.x[0], self.x[0]), self.x, max(other.x[-1], self.x[-1])]
        y = np.r_[self.y[0], self.y, self.y[-1]]
        needed = np.r_[x[0] < x[1], np.full(len(self.x), True), x[-1] > x[-2]]
        return Line(x[needed], y[needed])

    def level(self, x: Any) -> Array:
        return np.interp(x, self.x, self.y)

    @cached_property
    def chainage(self) -> Array:
        """The distance along the line to each of its points."""
        return np.r_[0.0, np.hypot(np.diff(self.x), np.diff(self.y)).cumsum()]

    @cached_property
    def direction(self) -> Point:
        """The unit vector along each segment."""
        length = np.diff(self.chainage)
        return Point(np.diff(self.x) / length, np.diff(self.y) / length)

    @property
    def toes(self) -> Array:
        """The chainages of the points where the line turns upward."""
        return self.chainage[1:-1][np.diff(self.direction.y) > 1e-9]

    def at(self, chainage: Any) -> Point:
        return Point(*(np.interp(chainage, self.chainage, axis) for axis in (self.x, self.y)))

    def meets(self, other: "Line") -> Array:
        """The chainages at which this line crosses or touches the other."""
        (ux, uy), (vx, vy) = (axis[:, None] for axis in self.direction), other.direction
        dx, dy = other.x[:-1] - self.x[:-1, None], other.y[:-1] - self.y[:-1, None]
        turn = ux * vy - uy * vx
        turn = np.where(abs(turn) > 1e-9, turn, np.nan)
        along, along_other = (dx * vy - dy * vx) / turn, (dx * uy - dy * ux) / turn
        met = self._holds(along.T).T & other._holds(along_other)
        return (self.chainage[:-1, None] + along)[met]

    def meets_circle(self, x: Any, y: Any, radius: Any) -> Array:
        """Two chainages for each segment, along the last axis; NaN where it misses the circle."""
        ux, uy = self.direction
        dx, dy = x - self.x[:-1], y - self.y[:-1]
        square = radius**2 - (dx * uy - dy * ux) ** 2
        nearest, reach = dx * ux + dy * uy, np.sqrt(np.where(square > 0, square, np.nan))
        both = (nearest - reach, nearest + reach)
        return np.concatenate(
            [np.where(self._holds(d), self.chainage[:-1] + d, np.nan) for d in both], axis=-1
        )

    def corners(self, most: int) -> Array:
        """The chainages of the ends and of the points that shape the line most."""
        kept = np.array([0, len(self.x) - 1])
        while len(kept) < most:
            x, y = (
                np.interp(self.chainage, self.chainage[kept], a[kept]) for a in (self.x, self.y)
            )
            offset = np.hypot(self.x - x, self.y - y)
            if offset.max() < 1e-6 * self.chainage[-1]:
                break
            kept = np.union1d(kept, offset.argmax())
        return self.chainage[kept]

    def _holds(self, along: Array) -> Array:
        slack = 1e-9 * self.chainage[-1]
        return (along >= -slack) & (along <= np.diff(self.chainage) + slack)
