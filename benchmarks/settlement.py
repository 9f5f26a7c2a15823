"""Settlement and the depth of investigation have no peer: only their growth is measured."""

from collections.abc import Iterator

import numpy as np

from benchmarks.harness import Job, Scaling
from fondxl.functions import call
from fondxl.investigation import depth_stress


def _readings(count: int) -> Job:
    curve = [[strain, 2000 * strain**0.5] for strain in np.linspace(0.001, 0.2, count).tolist()]
    return lambda: call("LOAD_SETTLEMENT", curve, 3, 15)


def _buildings(count: int) -> Job:
    widths = np.linspace(1, 30, count)
    return lambda: depth_stress(200, 20, widths, 40)


def benchmarks() -> Iterator[Scaling]:
    yield Scaling("Load-settlement curve, by readings in cells", _readings, 200)
    yield Scaling("Depth of investigation, by buildings in arrays", _buildings, 1000)
