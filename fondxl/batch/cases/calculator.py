"""Calculating cases, here or on an executor's workers, which need no shared disk."""

import threading
from collections.abc import Sequence
from typing import Any, NamedTuple

from fondxl.batch.book import Book
from fondxl.batch.cases.form import Slot
from fondxl.batch.cases.narrowing import narrow
from fondxl.core.errors import InvalidInput
from fondxl.functions.cells.values import Cell

_worker = threading.local()


class Recipe(NamedTuple):
    """All that a worker needs. `inputs` are set once, and the cells `varied` for each case."""

    workbook: bytes
    inputs: dict[str, Any]
    varied: list[Slot]
    results: list[Slot]
    saving: bool


class Calculated(NamedTuple):
    results: Sequence[Cell] = ()
    workbook: bytes = b""
    fault: str = ""


def opened(workbook: bytes, inputs: dict[str, Any]) -> Book:
    book = Book(workbook)
    for name, value in inputs.items():
        book[name] = value
    return book


class Calculator:
    def __init__(self, recipe: Recipe) -> None:
        self.recipe, self._book = recipe, opened(recipe.workbook, recipe.inputs)
        self._varied = [slot.key for slot in recipe.varied]
        self._results = [slot.key for slot in recipe.results]
        if not recipe.saving:
            narrow(self._book, [slot.position for slot in recipe.results])

    def __call__(self, values: Sequence[Cell]) -> Calculated:
        """Every varied cell is set for every case, so nothing is left from the one before."""
        book = self._book
        try:
            for key, value in zip(self._varied, values, strict=True):
                book[key] = value
        except InvalidInput as error:
            return Calculated(fault=str(error))
        results = [book[key] for key in self._results]
        return Calculated(results, book.to_bytes() if self.recipe.saving else b"")


def calculate(run: str, recipe: Recipe, cases: list[list[Cell]]) -> list[Calculated]:
    """A worker's task. It loads the workbook once for each `run`."""
    if getattr(_worker, "run", None) != run:
        _worker.calculator, _worker.run = Calculator(recipe), run
    return list(map(_worker.calculator, cases))
