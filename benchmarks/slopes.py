"""The critical circle of ACADS 1a (Giam and Donald 1989), against pyslope."""

import contextlib
import io
from collections.abc import Iterator
from functools import partial

import numpy as np
from pyslope import Material, Slope

from benchmarks.harness import Job, Race, Scaling
from fondxl.slopes import Layer, Section, analyse, fs_slope_simple

PUBLISHED = 0.987
GROUND = np.array([(20, 25), (30, 25), (50, 35), (70, 35)])
SOIL = Layer(gamma=20, c=3, phi=19.6, bottom=20)


def ours(ground: np.ndarray = GROUND) -> float:
    return analyse(Section(ground, [SOIL])).F


def theirs(circles: int) -> float:
    slope = Slope(height=10, angle=None, length=20)
    slope.set_materials(Material(20, 19.6, 3, 15))
    slope.update_analysis_options(iterations=circles)
    with contextlib.redirect_stderr(io.StringIO()):  # its progress bar
        slope.analyse_slope()
    return slope.get_min_FOS()


def _surveyed(points: int) -> Job:
    x = np.linspace(20, 70, points + 1)
    return partial(ours, np.c_[x, np.interp(x, *GROUND.T)])


def _samples(count: int) -> Job:
    random = np.random.default_rng(0)
    c, phi = random.lognormal(2, 0.3, count), random.normal(30, 3, count)
    return partial(fs_slope_simple, 10, 30, 20, c, phi)


def benchmarks() -> Iterator[Race | Scaling]:
    assert ours() <= PUBLISHED
    # pyslope has no refinement: it is given the fewest circles with which it gets there.
    circles = next(n for n in range(500, 20_001, 250) if theirs(n) <= PUBLISHED)
    work = f"Critical circle of ACADS 1a, to F ≤ {PUBLISHED}"
    yield Race(work, f"pyslope, {circles} circles", ours, partial(theirs, circles), 20, 0.005)
    yield Scaling("The same, by points of the ground line", _surveyed, 40)
    yield Scaling("`FS_SLOPE_SIMPLE` on samples of c and phi", _samples, 1000)
