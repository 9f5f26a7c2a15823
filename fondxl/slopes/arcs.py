"""Circular arcs between two points, many at once.

The arcs that hang from one chord are nested, and are told apart by their half-angle: 0 for
the chord itself, and larger as they go deeper.
"""

from typing import NamedTuple

import numpy as np

from fondxl.core.elementwise import Array, Real
from fondxl.slopes.lines import Line, Point

FLATTEST = 0.005
"""The least half-angle, in radians. It is a plane to within 0.001 % of F."""


class Arcs(NamedTuple):
    """Centres and radii, with the inclination of each arc at its left and right ends."""

    x: Array
    y: Array
    radius: Array
    first: Array
    last: Array

    def at(self, inclination: Array) -> Point:
        return Point(
            self.x + self.radius * np.sin(inclination), self.y - self.radius * np.cos(inclination)
        )

    def inclination(self, x: Real) -> Array:
        """Where each arc passes over x, or its nearer end."""
        angle = np.arcsin(np.minimum(np.maximum((x - self.x) / self.radius, -1), 1))
        return np.minimum(np.maximum(angle, self.first), self.last)


class Chords:
    """Straight lines from left to right. A line's points lie along their last axis."""

    def __init__(self, left: Point, right: Point) -> None:
        self.left, self.right = left, right
        self.run, self.rise = right.x - left.x, right.y - left.y
        self.length = np.hypot(self.run, self.rise)
        self.inclination = np.arctan2(self.rise, self.run)

    def arcs(self, half_angle: Array) -> Arcs:
        radius = self.length / (2 * np.sin(half_angle))
        first = self.inclination - half_angle
        x, y = self.left.x - radius * np.sin(first), self.left.y + radius * np.cos(first)
        return Arcs(x, y, radius, first, self.inclination + half_angle)

    def upright(self) -> Array:
        """The half-angle past which the arc would overhang."""
        return np.pi / 2 - abs(self.inclination)

    def through(self, point: Point) -> Array:
        """The half-angle of the arc through a point; negative above the chord."""
        ax, ay = point.x - self.left.x, point.y - self.left.y
        bx, by = self.right.x - point.x, self.right.y - point.y
        return np.arctan2(ax * by - ay * bx, ax * bx + ay * by)

    def tangent(self, left_height: Real, right_height: Real, projection: Array) -> Array:
        """The half-angle of the arc that touches a straight line.

        The heights are those of the chord's ends over the line, and `projection` its length
        along the line.
        """
        reach = np.sqrt(left_height) + np.sqrt(right_height)
        return 2 * np.arctan2(reach**2, self.length + projection)

    def resting_on(self, line: Line, tolerance: float) -> Array:
        """The half-angle of the deepest arc that stays above a line; 0 or less if none does."""
        left, right = self.left, self.right
        ux, uy = line.direction
        x, y = line.x[:-1], line.y[:-1] - tolerance
        a, b = ((end.y - y) * ux - (end.x - x) * uy for end in (left, right))
        angle = self.tangent(abs(a), abs(b), self.run * ux + self.rise * uy)
        arcs = self.arcs(angle)
        contact = (arcs.x - x) * ux + (arcs.y - y) * uy
        touches = (a > 0) & (b > 0) & (contact >= 0) & (contact <= np.diff(line.chainage))
        between = (line.x > left.x + tolerance) & (line.x < right.x - tolerance)
        corners = self.through(Point(line.x, line.y))
        deepest = np.minimum(
            np.where(touches, angle, np.pi).min(axis=-1, keepdims=True),
            np.where(between, corners, np.pi).min(axis=-1, keepdims=True),
        )
        ends_above = (left.y >= line.level(left.x + tolerance / 9) - tolerance) & (
            right.y >= line.level(right.x - tolerance / 9) - tolerance
        )
        return deepest * ends_above
