"""`fondxl recalc` as a whole process, against openpyxl merely loading and saving the file."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import xlsxwriter

from benchmarks.harness import Job, Race, Scaling
from fondxl import Book

ROWS = 20_000
_LOAD_AND_SAVE = "import sys, openpyxl; openpyxl.load_workbook(sys.argv[1]).save(sys.argv[2])"


def write_schedule(path: Path, rows: int) -> Path:
    """A call and a plain formula on each row. No two calls are alike, so no memo can help."""
    with xlsxwriter.Workbook(path) as workbook:
        sheet = workbook.add_worksheet()
        for row in range(1, rows + 1):
            sheet.write(f"A{row}", 20 + 20 * row / rows)
            sheet.write(f"B{row}", f"=NQ(A{row})")
            sheet.write(f"C{row}", f"=18*1.5*B{row}+A{row}/2")
    return path


def _process(*arguments: object) -> Job:
    command = [sys.executable, *map(str, arguments)]
    return lambda: subprocess.run(command, check=True, capture_output=True)


def benchmarks() -> Iterator[Race | Scaling]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        book, output = write_schedule(folder / "schedule.xlsx", ROWS), folder / "output.xlsx"
        yield Race(
            f"`fondxl recalc`, {ROWS:,} calls and {ROWS:,} plain formulas",
            "openpyxl's load and save",
            _process("-m", "fondxl", "recalc", book, "-o", output),
            _process("-c", _LOAD_AND_SAVE, book, output),
            speedup=0.5,
            tolerance=None,
            budget=30,
        )

        def recalculation(rows: int) -> Job:
            path = write_schedule(folder / f"{rows}.xlsx", rows)
            return lambda: Book(path).to_bytes()

        yield Scaling("Loading, recalculating and saving", recalculation, ROWS)
