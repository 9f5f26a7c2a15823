"""What Excel waits for before its first result."""

import compileall
import subprocess
import sys
from collections.abc import Iterator

import fondxl
from benchmarks.harness import Job, Race

# xlwings loads these if it finds them, which would flatter us. fondxl installs none of them.
_BARE = "import sys; sys.modules.update(dict.fromkeys(['pandas', 'matplotlib', 'polars', 'PIL']))"


def _importing(modules: str) -> Job:
    return lambda: subprocess.run([sys.executable, "-c", f"{_BARE}; import {modules}"], check=True)


def benchmarks() -> Iterator[Race]:
    compileall.compile_dir(fondxl.__path__[0], quiet=1)  # as pip has done for the others
    yield Race(
        "`import fondxl.udfs`, whole process",
        "importing xlwings, numpy and scipy.special",
        _importing("fondxl.udfs"),
        _importing("xlwings, numpy, scipy.special"),
        speedup=1 / 1.3,
        tolerance=None,
        budget=15,
    )
