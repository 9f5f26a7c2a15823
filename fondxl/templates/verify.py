"""Recalculating a paper's workbook, and counting how each of its tables fares."""

from typing import NamedTuple

from fondxl.batch import Book
from fondxl.templates.comparison import AGREES, EXPLAINED, Table


class Outcome(NamedTuple):
    title: str
    agree: int
    explained: int
    differing: list[str]
    """A line for each row that neither agrees nor is explained."""


def outcome(book: Book, table: Table) -> Outcome:
    rows = book[table.cells]
    verdicts = [verdict for *_, verdict, _ in rows]
    differing = [
        f"{label.strip()}: printed {printed}, computed {computed}"
        for label, printed, computed, *_, verdict, _ in rows
        if verdict not in (AGREES, EXPLAINED)
    ]
    return Outcome(table.title, verdicts.count(AGREES), verdicts.count(EXPLAINED), differing)
