"""Leaving out the formulas that some results do not need, such as those behind a printed page."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import reduce

from fondxl.batch.addresses import Area, Position
from fondxl.batch.book import Book
from fondxl.batch.calculation import Calculation

_READS_UNNAMED_CELLS = re.compile(r"(?i)OFFSET|INDIRECT|(?:SUM|AVERAGE)IF\(|\bLOOKUP\(")
_JOINS_RANGES = re.compile(r"\):|:[\w.]*\(")


def narrow(book: Book, results: Iterable[Position]) -> None:
    """From now on only `results` are calculated: the book must not be saved, nor read elsewhere.

    It is left whole if the cells that they need cannot be told in advance.
    """
    book.recalculate()
    calculation = book._calculation
    needed = _precedents(calculation, results)
    if needed is None:
        return
    sources = {calculation.source(position) for position in needed}
    for position in {*calculation.formulas, *calculation.owners} - needed:
        calculation.workbook.set_value(*position, None)
        if (source := calculation.source(position)) not in sources:
            calculation.workbook.set_value(*source, None)


def _precedents(calculation: Calculation, results: Iterable[Position]) -> set[Position] | None:
    texts = [formula.text for formula in calculation.formulas.values()]
    texts += [name.text for name in calculation.document.names.values()]
    spills = any(array.spills for array in calculation.arrays.values())
    if spills or calculation.refusals or any(map(_READS_UNNAMED_CELLS.search, texts)):
        return None
    calculated = {*calculation.formulas, *calculation.owners}
    needed = calculated.intersection(results)
    pending, seen = list(needed), set[Area]()
    while pending:
        for area in _areas_read(calculation, pending.pop()):
            if area not in seen:
                seen.add(area)
                cells = area.positions() if area.size < len(calculated) else calculated
                found = {cell for cell in cells if area.holds(cell)} & calculated - needed
                needed |= found
                pending += found
    return needed


def _areas_read(calculation: Calculation, position: Position) -> list[Area]:
    """`A1:INDEX(C1:C9, n)` reads column B too, without naming it."""
    areas = calculation.precedents(position)
    if not _JOINS_RANGES.search(calculation.workbook.get_formula(*calculation.source(position))):
        return areas
    by_sheet = defaultdict(list)
    for area in areas:
        by_sheet[area.sheet].append(area)
    return [reduce(Area.span, group) for group in by_sheet.values()]
