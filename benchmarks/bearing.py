"""Bearing capacity against geofound, by Vesic's method, with its objects built beforehand."""

from collections.abc import Iterator

import geofound
import numpy as np

from benchmarks.harness import Job, Race, Scaling
from fondxl.bearing import qlim_cphi
from fondxl.functions import call

_COUNT = 1_000_000


def _angles(count: int) -> np.ndarray:
    return np.random.default_rng(1).uniform(20, 40, count)


def _as_arrays(count: int) -> Job:
    phi, ones = _angles(count), np.ones(count)
    arguments = phi, 0 * ones, 18 * ones, 2 * ones, 3 * ones, ones
    return lambda: qlim_cphi(*arguments, "vesic")


def _as_a_column(count: int) -> Job:
    phi = _angles(count)[:, None].tolist()
    return lambda: call("QLIM_CPHI", phi, 0.0, 18.0, 2.0, 3.0, 1.0, "vesic")


def benchmarks() -> Iterator[Race | Scaling]:
    soil, footing = geofound.create_soil(30, 0, 18), geofound.create_foundation(3, 2, 1)
    arguments = 30.0, 0.0, 18.0, 2.0, 3.0, 1.0, "vesic"

    def theirs() -> float:
        return geofound.capacity_vesic_1975(soil, footing)

    yield Race(
        "One bearing capacity, from Python", "geofound", lambda: qlim_cphi(*arguments), theirs, 1
    )
    yield Race(
        "The same as a cell call", "geofound", lambda: call("QLIM_CPHI", *arguments), theirs, 0.5
    )

    angles = _angles(_COUNT).tolist()

    def their_loop() -> list[float]:
        capacities = []
        for soil.phi in angles:
            capacities.append(theirs())
        return capacities

    yield Race(
        "A million footings as arrays", "geofound in a loop", _as_arrays(_COUNT), their_loop, 100
    )
    yield Scaling("Footings as arrays", _as_arrays, _COUNT)
    yield Scaling("Footings as one column of cells", _as_a_column, 10_000)
