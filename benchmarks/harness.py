"""Timing fondxl and a peer on the same problem in the same run.

Each other module here has `def benchmarks() -> Iterator[Race | Scaling | Figure]`.
"""

import time
import tracemalloc
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

Job = Callable[[], Any]


class Outcome(NamedTuple):
    work: str
    against: str
    measured: str
    target: str
    met: bool


def best_times(*jobs: Job, budget: float = 2.0) -> list[float]:
    """Each job's shortest time in seconds. Taking turns, all meet the same machine load."""
    repeats = [max(1, int(0.02 / _time(job, 1))) for job in jobs]
    rounds: list[list[float]] = []
    deadline = time.perf_counter() + budget
    while len(rounds) < 3 or time.perf_counter() < deadline:
        rounds.append([_time(job, count) for job, count in zip(jobs, repeats, strict=True)])
    return np.min(rounds, axis=0).tolist()


def _time(job: Job, repeats: int) -> float:
    start = time.perf_counter()
    for _ in range(repeats):
        job()
    return (time.perf_counter() - start) / repeats


def peak_memory(job: Job) -> int:
    """The most bytes that Python and numpy hold during the job."""
    tracemalloc.start()
    try:
        job()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def duration(seconds: float) -> str:
    scale, unit = (1, "s") if seconds >= 1 else (1e3, "ms") if seconds >= 1e-3 else (1e6, "µs")
    return f"{seconds * scale:.3g} {unit}"


@dataclass(frozen=True)
class Race:
    """Both jobs return an answer, and these agree within `tolerance` (None if there is none).

    `speedup` is the target for the peer's time over ours: 0.5 allows twice its time.
    """

    work: str
    peer: str
    ours: Job
    theirs: Job
    speedup: float
    tolerance: float | None = 1e-6
    budget: float = 2.0
    """Seconds to spend on rounds. Whole processes vary more, and need more."""

    def run(self) -> Outcome:
        answers = self.ours(), self.theirs()
        if self.tolerance is not None:
            np.testing.assert_allclose(*answers, rtol=self.tolerance, err_msg=self.work)
        ours, theirs = best_times(self.ours, self.theirs, budget=self.budget)
        measured = f"{_ratio(theirs / ours)} ({duration(ours)} against {duration(theirs)})"
        met = theirs / ours >= self.speedup
        return Outcome(self.work, self.peer, measured, _ratio(self.speedup), met)


def _ratio(speedup: float) -> str:
    return f"{speedup:.3g} × faster" if speedup > 1 else f"{1 / speedup:.3g} × its time"


@dataclass(frozen=True)
class Scaling:
    """`job(size)` prepares the work. At ten times the size, it may cost 12 times as much."""

    work: str
    job: Callable[[int], Job]
    size: int
    memory_growth: float = 12

    def run(self) -> Outcome:
        small, large = self.job(self.size), self.job(10 * self.size)
        short, long = best_times(small, large)
        memory = peak_memory(large) / peak_memory(small)
        return Outcome(
            self.work,
            f"itself, from {self.size:,} to {10 * self.size:,}",
            f"time × {long / short:.1f}, memory × {memory:.1f}",
            f"time × 12, memory × {self.memory_growth:g}",
            long / short <= 12 and memory <= self.memory_growth,
        )


@dataclass(frozen=True)
class Figure:
    """A measure that has no peer, with a limit on one side."""

    work: str
    measure: Callable[[], float]
    unit: str
    at_least: float = -np.inf
    at_most: float = np.inf

    def run(self) -> Outcome:
        value = self.measure()
        limit = f"≤ {self.at_most:g}" if np.isfinite(self.at_most) else f"≥ {self.at_least:g}"
        met = self.at_least <= value <= self.at_most
        return Outcome(self.work, "", f"{value:.3g} {self.unit}", f"{limit} {self.unit}", met)
