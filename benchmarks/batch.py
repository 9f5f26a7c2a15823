"""A schedule through the footing checking sheet, as the whole command in a process of its own."""

import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import psutil

from benchmarks.harness import Figure

SHEET = Path(__file__).parents[1] / "workbooks" / "footing_check.xlsx"


def schedule(count: int) -> str:
    """Footings that all differ, so that no result can be remembered from another."""
    draw = random.Random(1).uniform
    rows = (
        f"F{n},{draw(1.5, 3):.3f},3,{draw(400, 1500):.1f},{draw(100, 500):.1f},{draw(0, 80):.1f}"
        for n in range(count)
    )
    return "\n".join(["id,B,L,V_perm,V_var,MB_perm", *rows])


@cache
def run(count: int, *options: str) -> tuple[float, int]:
    """The seconds that the command takes, and the most memory that it and its workers hold."""
    with tempfile.TemporaryDirectory() as folder:
        cases = Path(folder, "cases.csv")
        cases.write_text(schedule(count))
        command = [sys.executable, "-m", "fondxl", "batch", SHEET, cases, "-o", folder, *options]
        start, peak = time.perf_counter(), 0
        with psutil.Popen(command, stdout=subprocess.DEVNULL) as process:
            while process.poll() is None:
                peak = max(peak, _resident(process))
                time.sleep(0.1)
        if process.returncode:
            raise RuntimeError(f"fondxl batch ended with status {process.returncode}")
        return time.perf_counter() - start, peak


def _resident(process: psutil.Process) -> int:
    try:
        return sum(p.memory_info().rss for p in (process, *process.children(recursive=True)))
    except psutil.Error:  # one has just ended
        return 0


def benchmarks() -> Iterator[Figure]:
    alone, one_core = "--summary-only", "--jobs=1"
    yield Figure(
        "`fondxl batch`, the summary of 10,000 footings, all cores",
        lambda: 10_000 / run(10_000, alone)[0],
        "cases/s",
        at_least=100,
    )
    yield Figure(
        "The same on one core",
        lambda: 10_000 / run(10_000, alone, one_core)[0],
        "cases/s",
        at_least=100,
    )
    yield Figure(
        "Its memory on one core, from 1,000 to 10,000 footings",
        lambda: run(10_000, alone, one_core)[1] / run(1000, alone, one_core)[1],
        "times",
        at_most=1.1,
    )
