"""The search for every design point.

One descent from the origin finds a design point, but not always the nearest. So the space is then
probed on the safe side of the tangent planes found so far. A probe that fails there belongs to
another part of the failure domain, or to a bulge of the same, and starts a new descent.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from fondxl.core.elementwise import Array
from fondxl.core.errors import NoAnswer
from fondxl.reliability import creep, sphere
from fondxl.reliability.descent import (
    COARSE,
    FINE,
    INSIDE,
    REACH,
    TOLERANCE,
    Asking,
    Stop,
    T,
    descend,
    length,
)
from fondxl.reliability.probes import directions, probes, spread_out
from fondxl.reliability.problem import Problem, StandardSpace, describe

_CHEAP = 8
"""How many times more probes a G gets that is not costly."""
_MOST_ROUNDS = 6
_STARTS_PER_ROUND = 4
_SLOPES = 48
"""About how many gradients are taken round the origin, however many the variables."""
_ASTRIDE = np.array([[-1e-4], [1e-4]])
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
        return _Surveyor(space).run(effort * (1 if space.problem.costly else _CHEAP), start)


class _Surveyor:
    def __init__(self, space: StandardSpace) -> None:
        self.space = space
        self.stops: list[Stop] = []
        self.origin = np.zeros(space.dimension)
        at_origin = space(self.origin[None])[0]
        if math.isnan(at_origin):
            raise space.undefined_at_median()
        self.sign = -1.0 if at_origin < 0 else 1.0

    def g(self, points: Array, mode: Problem | None = None) -> Array:
        """G, signed so that the origin's side is positive. Zero is on the safe side."""
        values = self.space(points, mode)
        return values if self.sign > 0 else -values - math.ulp(0)

    def run(self, effort: int, start: Array | None) -> Survey:
        self.together([descend(self.origin if start is None else start, [], FINE)])
        for mode in self.space.problem.modes if effort or not self.stops else ():
            self.try_mode(replace(self.space.problem, limit_state=mode, correlation=None))
        around = directions(self.space.dimension, max(effort, 1))
        if not self.stops:
            self.together([self.follow(u) for u in self.first_failures(around)])
        if effort:
            self.try_other_slopes()
        for _ in range(_MOST_ROUNDS if effort else 0):
            points = probes(around, self.stops)
            count = _STARTS_PER_ROUND * min(effort, 2)
            starts = spread_out(points[self.g(points) < 0], count, self.stops)
            if not self.together([self.follow(u) for u in starts]):
                break
        return Survey(self.without_saddles(), self.sign)

    def alone(self, search: Asking[T], mode: Problem | None = None) -> T:
        try:
            points = next(search)
            while True:
                points = search.send(self.g(points, mode))
        except StopIteration as end:
            return end.value

    def try_mode(self, mode: Problem) -> None:
        """Keep a mode's own design point, if it lies on the boundary of the whole."""
        stop = self.alone(descend(self.origin, [], FINE), mode)
        if stop and stop.normal is not None:
            before, beyond = self.g(stop.u + _ASTRIDE * stop.normal)
            if before >= 0 > beyond:
                self.keep(stop)

    def try_other_slopes(self) -> None:
        """Descend from where G falls away from every stop: a narrow mode may lie that way."""
        around = directions(self.space.dimension, 1)
        around = max(self.stops[0].distance, 1) * around[:: max(len(around) // _SLOPES, 1)]
        points = self.alone(sphere.leaning_elsewhere(around, self.stops))
        starts = spread_out(points, 2 * _STARTS_PER_ROUND, self.stops)
        self.together([descend(u, self.stops, FINE) for u in starts])

    def without_saddles(self) -> list[Stop]:
        """The stops, less those from which the boundary comes nearer towards a nearer stop."""
        kept = self.stops[:1]
        for stop in self.stops[1:]:
            aside = np.array([other.u for other in kept])
            if stop.normal is not None and stop.distance > kept[0].distance * (1 + TOLERANCE):
                aside -= np.outer(aside @ stop.normal, stop.normal)
                aside *= 0.1 / (np.linalg.norm(aside, axis=1, keepdims=True) + 1e-9)
                turned = stop.distance * (1 - 1e-5) * (math.sqrt(0.99) * stop.normal + aside)
                if (self.g(turned) < 0).any():
                    continue
            kept.append(stop)
        return kept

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

        u = yield from sphere.slide(u, self.stops)
        if settles(stop := (yield from descend(u, self.stops, FINE))):
            return stop
        u = yield from creep.to_boundary(u)
        for finest in (0.05, 0.001):
            for precision in FINE, INSIDE, COARSE:
                if settles(stop := (yield from descend(u, self.stops, precision))):
                    return stop
            if self.stops and finest < 0.05 and length(u) > 1.2 * self.stops[0].distance:
                return Stop(u, length(u))
            u = yield from creep.to_origin(u, finest)
        stop = yield from descend(u, self.stops, FINE)
        return stop if settles(stop) else Stop(u, length(u))

    def first_failures(self, around: Array) -> list[Array]:
        """Failure points to start from, when the gradient at the origin leads to none."""
        undefined = None
        for radius in _SCAN_RADII:
            values = self.g(radius * around)
            if (values < 0).any():
                return spread_out(radius * around[values < 0], _STARTS_PER_ROUND, [])
            if undefined is None and np.isnan(values).any():
                undefined = radius * around[np.isnan(values).argmax()]
        if (found := self.alone(creep.to_failure(self.origin))) is not None:
            return [found]
        never = "never fails" if self.sign > 0 else "always fails"
        if undefined is not None and length(undefined) < 8:
            advice = self.space.problem.advice(undefined)
            raise NoAnswer(f"the limit state {never} where it is defined, but {advice}")
        raise NoAnswer(
            f"the limit state {never} (failure is G < 0): G was not found to change sign "
            f"within {REACH:g} standard deviations"
        )


def no_design_point(space: StandardSpace, corner: Stop) -> NoAnswer:
    """The error for a failure domain whose nearest point has no tangent plane."""
    around = corner.u + 0.05 * max(corner.distance, 1) * directions(space.dimension, 1)
    undefined = np.isnan(space(around))
    if undefined.any():
        advice = space.problem.advice(around[undefined.argmax()])
        return NoAnswer(f"FORM stops at the edge of the limit state's domain: {advice}")
    return NoAnswer(
        f"FORM does not converge: G has a kink or a jump near beta = {corner.distance:.3g} "
        f"({describe(space.problem.point(corner.u))}); use simulation (PF_AUTO)"
    )
