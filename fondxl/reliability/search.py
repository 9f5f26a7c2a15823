"""The search for every design point.

One descent from the origin finds a design point, but not always the nearest. So the space is then
probed on the safe side of the tangent planes found so far. A probe that fails there belongs to
another part of the failure domain, or to a bulge of the same, and starts a new descent.
"""

import functools
import math
from dataclasses import dataclass

import numpy as np

from fondxl.core.elementwise import Array
from fondxl.core.errors import NoAnswer
from fondxl.reliability import creep
from fondxl.reliability.descent import COARSE, FINE, REACH, Asking, Stop, descend, length
from fondxl.reliability.problem import StandardSpace, describe

TOLERANCE = 1e-3
"""A failure point that is nearer than a design point by this share disproves it."""
_RELEVANT = 3.0
"""What lies this much farther than the nearest failure point adds nothing to Pf."""
_MOST_ROUNDS = 6
_STARTS_PER_ROUND = 4
_SCAN_RADII = (1.0, 2.0, 3.0, 4.5, 6.5, 9.0, 13.0, 20.0, 35.0)


@dataclass(frozen=True)
class Survey:
    stops: list[Stop]
    """The design points and the corners of the failure domain, nearest first."""
    sign: float
    """-1 if the origin fails. The stops are then the nearest safe points."""


def survey(space: StandardSpace, effort: int = 1, start: Array | None = None) -> Survey:
    """Find the design points. `effort` multiplies the probes; at 0 only `start` is followed."""
    with np.errstate(all="ignore"):
        return _Surveyor(space).run(effort, start)


class _Surveyor:
    def __init__(self, space: StandardSpace) -> None:
        self.space = space
        self.stops: list[Stop] = []
        self.origin = np.zeros(space.dimension)
        at_origin = space(self.origin[None])[0]
        if math.isnan(at_origin):
            raise space.undefined_at_median()
        self.sign = -1.0 if at_origin < 0 else 1.0

    def g(self, points: Array) -> Array:
        """G, signed so that the origin's side is positive. Zero is on the safe side."""
        values = self.space(points)
        return values if self.sign > 0 else -values - math.ulp(0)

    def run(self, effort: int, start: Array | None) -> Survey:
        self.together([descend(self.origin if start is None else start, [], FINE)])
        if not self.stops:
            self.together([self.follow(u) for u in self.first_failures(max(effort, 1))])
        directions = _directions(self.space.dimension, effort)
        for _ in range(_MOST_ROUNDS if effort else 0):
            probes = self.probes(directions)
            starts = self.spread_out(probes[self.g(probes) < 0], _STARTS_PER_ROUND * min(effort, 3))
            if not self.together([self.follow(u) for u in starts]):
                break
        return Survey(self.stops, self.sign)

    def together(self, searches: list[Asking[Stop | None]]) -> bool:
        """Run searches side by side, one call of G serving all. Tell if they found anything new."""
        asking, news = [(search, next(search)) for search in searches], False
        while asking:
            values = self.g(np.concatenate([points for _, points in asking]))
            waiting, asking, offset = asking, [], 0
            for search, points in waiting:
                try:
                    asking.append((search, search.send(values[offset : offset + len(points)])))
                except StopIteration as end:
                    news |= end.value is not None and self.keep(end.value)
                offset += len(points)
        return news

    def keep(self, new: Stop) -> bool:
        def covers(stop: Stop, other: Stop) -> bool:
            if other.normal is None:
                nearer = stop.distance * (1 - TOLERANCE) <= other.distance
                return nearer and stop.is_near(other.u, 0.2)
            return stop.normal is not None and stop.is_near(other.u)

        if any(stop is new or covers(stop, new) for stop in self.stops):
            return False
        kept = [new, *(stop for stop in self.stops if not covers(new, stop))]
        self.stops[:] = sorted(kept, key=lambda stop: stop.distance)
        return True

    def follow(self, u: Array) -> Asking[Stop | None]:
        """From the failure point u, reach a design point or else the nearest corner."""

        def settles(stop: Stop | None) -> bool:
            return stop is not None and stop.distance * (1 - TOLERANCE) <= length(u)

        if settles(stop := (yield from descend(u, self.stops, FINE))):
            return stop
        u = yield from creep.to_boundary(u)
        for finest in (0.05, 0.001):
            for precision in FINE, COARSE:
                if settles(stop := (yield from descend(u, self.stops, precision))):
                    return stop
            if self.stops and finest < 0.05 and length(u) > 1.2 * self.stops[0].distance:
                return Stop(u, length(u))
            u = yield from creep.to_origin(u, finest)
        stop = yield from descend(u, self.stops, FINE)
        return stop if settles(stop) else Stop(u, length(u))

    def first_failures(self, effort: int) -> list[Array]:
        """Failure points to start from, when the gradient at the origin leads to none."""
        directions = _directions(self.space.dimension, effort)
        undefined = None
        for radius in _SCAN_RADII:
            values = self.g(radius * directions)
            if (values < 0).any():
                return self.spread_out(radius * directions[values < 0], _STARTS_PER_ROUND)
            if undefined is None and np.isnan(values).any():
                undefined = radius * directions[np.isnan(values).argmax()]
        search = creep.to_failure(self.origin)
        try:
            points = next(search)
            while True:
                points = search.send(self.g(points))
        except StopIteration as end:
            if end.value is not None:
                return [end.value]
        never = "never fails" if self.sign > 0 else "always fails"
        if undefined is not None and length(undefined) < 8:
            advice = self.space.problem.advice(undefined)
            raise NoAnswer(f"the limit state {never} where it is defined, but {advice}")
        raise NoAnswer(
            f"the limit state {never}: G = 0 was not found within {REACH:g} standard deviations"
        )

    def probes(self, directions: Array) -> Array:
        """Points around the origin, pulled back to the safe side of each known tangent plane."""
        nearest = self.stops[0].distance
        # In many dimensions, a direction has only about 1/√n of its length towards any plane.
        far = max(nearest + _RELEVANT / 2, nearest * max(1.8, 0.8 * math.sqrt(len(self.origin))))
        radii = np.array([nearest * (1 - 2 * TOLERANCE), (nearest + far) / 2.2 + 0.1, far])
        points = (radii[:, None, None] * directions).reshape(-1, len(self.origin))
        for stop in self.stops:
            normal = stop.u / max(stop.distance, 1e-9) if stop.normal is None else stop.normal
            beyond = points @ normal - (stop.distance * 0.98 - 0.01)
            points -= np.maximum(beyond, 0)[:, None] * normal
        return points

    def spread_out(self, points: Array, count: int) -> list[Array]:
        """The nearest of some points, then those in the directions least explored so far."""
        if not len(points):
            return []
        radii = np.sqrt(np.einsum("ij,ij->i", points, points))
        directions = points / radii[:, None]
        likeness = np.full(len(points), -1.0)
        for stop in self.stops:
            likeness = np.maximum(likeness, directions @ stop.u / max(stop.distance, 1e-9))
        chosen = [radii.argmin()]
        while len(chosen) < count:
            likeness = np.maximum(likeness, directions @ directions[chosen[-1]])
            if likeness.min() > 0.9:
                break
            chosen.append(likeness.argmin())
        return list(points[chosen])


def no_design_point(space: StandardSpace, corner: Stop) -> NoAnswer:
    """The error for a failure domain whose nearest point has no tangent plane."""
    around = corner.u + 0.05 * max(corner.distance, 1) * _directions(space.dimension, 1)
    undefined = np.isnan(space(around))
    if undefined.any():
        advice = space.problem.advice(around[undefined.argmax()])
        return NoAnswer(f"FORM stops at the edge of the limit state's domain: {advice}")
    return NoAnswer(
        f"FORM does not converge: G has a kink or a jump near beta = {corner.distance:.3g} "
        f"({describe(space.problem.point(corner.u))}); use simulation (PF_AUTO)"
    )


@functools.lru_cache(maxsize=16)
def _directions(dimension: int, effort: int) -> Array:
    """Unit vectors all around the origin, always the same: the axes, then opposite pairs."""
    if dimension == 2:
        angles = np.linspace(0, math.pi, 12 * effort, endpoint=False)
        half = np.column_stack([np.cos(angles), np.sin(angles)])
    else:
        count = min(3 * dimension, 60) * effort if dimension > 1 else 0
        others = np.random.default_rng(0).standard_normal((count, dimension))
        half = np.vstack([np.eye(dimension), others / np.linalg.norm(others, axis=1)[:, None]])
    return np.vstack([half, -half])
