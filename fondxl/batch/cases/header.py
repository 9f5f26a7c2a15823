"""The header of a schedule, and the cell of the workbook that each column fills."""

import contextlib
from collections.abc import Iterator, Sequence
from itertools import islice, zip_longest
from typing import NamedTuple

from fondxl.batch.cases.form import Form, Slot
from fondxl.core.errors import InvalidInput
from fondxl.core.words import fold, quote
from fondxl.files.tables import Table
from fondxl.functions.cells.table import REMARKS, is_number
from fondxl.functions.cells.units import conversion, is_unit, split_unit
from fondxl.functions.cells.values import Cell

_LONGEST_PREAMBLE = 100
_ID = ("id", "identifiant", "repere")
_OUR_UNITS = ("m", "kPa", "kN", "kNm", "kN/m3", "degrees", "")


class Column(NamedTuple):
    """A column that fills a `slot`, or is only carried into the summary."""

    position: int
    heading: str
    slot: Slot | None = None
    factor: float = 1.0


class Header(NamedTuple):
    """`known` counts the headings that the workbook has. The cases follow the row `end`."""

    table: Table
    headings: list[Cell]
    units: list[Cell]
    end: int
    known: int


def filled_rows(table: Table) -> Iterator[tuple[int, list[Cell]]]:
    return ((n, row) for n, row in enumerate(table.rows(), 1) if row.count(None) < len(row))


def as_text(cell: Cell) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else "" if cell is None else str(cell)


def find_header(tables: Sequence[Table], form: Form) -> Header:
    """Other sheets may hold notes, but not a second schedule, which would be left out unsaid."""
    headers = [header for table in tables if (header := _header(table, form))]
    if not headers:
        raise InvalidInput(f"{tables[0].name if tables else 'the schedule'} is empty")
    best = max(headers, key=lambda header: header.known)
    rivals = [header for header in headers if header.known >= max(min(best.known, 2), 1)]
    if len(rivals) > 1:
        titles = ", ".join(quote(header.table.sheet) for header in rivals)
        raise InvalidInput(f"the sheets {titles} all hold cases: choose one with --sheet")
    return best


def _header(table: Table, form: Form) -> Header | None:
    """The row that looks most like a header, rather than a title or a case."""

    def likeness(row: list[Cell]) -> tuple[bool, int, int]:
        texts = [cell for cell in row if isinstance(cell, str)]
        if any(map(is_number, row)):
            return False, 0, 0
        known = sum(_is_known(text, form) for text in texts)
        return known > 0 and len(texts) > 1, known, len(texts)

    rows = list(islice(filled_rows(table), _LONGEST_PREAMBLE))
    if not rows:
        return None
    at = max(range(len(rows)), key=lambda index: likeness(rows[index][1]))
    end, headings = rows[at]
    for number, row in rows[at + 1 : at + 2]:
        if all(is_unit(str(cell)) for cell in row if cell is not None):
            return Header(table, headings, row, number, likeness(headings)[1])
    return Header(table, headings, [], end, likeness(headings)[1])


def _is_known(heading: str, form: Form) -> bool:
    try:
        return fold(heading) in _ID or _slot(heading, form)[0] is not None
    except InvalidInput:  # it names several cells
        return True


def _slot(heading: str, form: Form) -> tuple[Slot | None, str]:
    """The cell that a heading names, and the unit that it states. "B (m)" is B, and never BM."""
    name, unit = split_unit(heading)
    whole = form.find(heading)
    if not is_unit(unit) or (whole and whole.name.casefold() == heading.casefold()):
        return whole, ""
    slot = form.find(name)
    return (slot, unit) if slot else (whole if heading[-1] not in ")]" else None, "")


def columns_of(
    header: Header, form: Form, ignored: Sequence[str]
) -> tuple[int | None, list[Column]]:
    """The position of the ids, if any, and the other columns. An unknown heading is an error."""
    ids, columns, name = None, list[Column](), header.table.name
    for position, (cell, below) in enumerate(zip_longest(header.headings, header.units)):
        if not (heading := as_text(cell)):
            continue
        if fold(heading) in _ID and ids is None:
            ids = position
            continue
        is_remark = fold(heading) in REMARKS and not any(
            fold(slot.name) == fold(heading) for slot in form.inputs
        )
        if is_remark or fold(heading) in map(fold, ignored):
            columns.append(Column(position, heading))
            continue
        slot, unit = _slot(heading, form)
        if slot is None:
            raise InvalidInput(f"{name}: the heading {form.unknown(heading, 'input')}")
        if not slot.is_input:
            raise InvalidInput(
                f"{name}: the heading {quote(heading)} is no input, as {slot.key} holds a formula"
            )
        for other in columns:
            if other.slot and other.slot.position == slot.position:
                twice = f"{quote(other.heading)} and {quote(heading)}"
                raise InvalidInput(f"{name} has two columns for {slot.key}: {twice}")
        factor = _factor(heading, unit or as_text(below).strip("()[] "), slot.unit)
        columns.append(Column(position, heading, slot, factor))
    return ids, columns


def _factor(heading: str, written: str, expected: str) -> float:
    """From the unit of a column to that of its cell, which is taken to be ours if unstated."""
    if written in ("", "-"):
        return 1.0
    for ours in _OUR_UNITS:
        with contextlib.suppress(InvalidInput):
            factor = conversion(heading, written, ours) / conversion(heading, expected, ours)
            if expected or factor == 1:
                return factor
    raise InvalidInput(
        f'the column {quote(heading)} is in "{written}", but its cell is in '
        f"{quote(expected) if expected else 'no stated unit'}: convert it, and drop the unit"
    )
