"""What Excel waits for before its first result."""

import subprocess
import sys
from collections.abc import Iterator

from benchmarks.harness import Job, Race


def _importing(modules: str) -> Job:
    return lambda: subprocess.run([sys.executable, "-c", f"import {modules}"], check=True)


def benchmarks() -> Iterator[Race]:
    yield Race(
        "`import fondxl.udfs`, whole process",
        "importing xlwings, numpy and scipy.special",
        _importing("fondxl.udfs"),
        _importing("xlwings, numpy, scipy.special"),
        speedup=1 / 1.3,
        tolerance=None,
    )
