"""Tables as people lay them out: a title, a header, units, empty rows, columns in any order."""

from collections.abc import Mapping
from typing import Any

from fondxl.core.errors import InvalidInput
from fondxl.core.quantity import Quantity
from fondxl.core.words import fold, quote, suggestion
from fondxl.functions.cells.kinds import REQUIRED, Field, read_cell
from fondxl.functions.cells.numbers import decimal_mark, parse_number
from fondxl.functions.cells.units import conversion, is_unit, split_unit
from fondxl.functions.cells.values import Cell, CellError, Grid, PassedOn, is_empty

REMARKS = frozenset(
    {"unit", "units", "unite", "unites", "remark", "remarks", "remarque", "remarques", "note"}
    | {"notes", "comment", "comments", "commentaire", "commentaires", "description", "source"}
)
"""Headings of columns that are there for the reader."""

_LARGEST_FRACTION = 1.5  # a pressuremeter's dV/V0 can pass 100 %


def filled_rows(name: str, grid: Grid) -> list[tuple[int, list[Cell]]]:
    """The rows that hold something, numbered from 1, less the empty columns on their left."""
    rows = [(n, row) for n, row in enumerate(grid, 1) if not all(map(is_empty, row))]
    for number, row in rows:
        for cell in row:
            if isinstance(cell, CellError):
                raise PassedOn(f"row {number} of {name}", cell)
    if not rows:
        raise InvalidInput(f"{name} is empty")
    margin = min(next(i for i, cell in enumerate(row) if not is_empty(cell)) for _, row in rows)
    return [(number, row[margin:]) for number, row in rows] if margin else rows


def is_number(cell: Cell) -> bool:
    """Whether a cell holds a number, even as text."""
    if isinstance(cell, str):
        return any(parse_number(cell, mark) is not None for mark in ".,")
    return isinstance(cell, int | float) and not isinstance(cell, bool)


def spellings(fields: Mapping[str, Field]) -> dict[str, str]:
    """Each field's name, by every folded spelling of it."""
    return {fold(word): key for key, field in fields.items() for word in (key, *field.synonyms)}


def identify(heading: Cell, names: Mapping[str, str]) -> tuple[str | None, str]:
    """The field that a heading names among `spellings`, if any, and the unit that it states."""
    if not isinstance(heading, str):
        return None, ""
    name, unit = split_unit(heading)
    if not is_unit(unit) and fold(heading) in names:
        return names[fold(heading)], ""
    return names.get(fold(name)), unit


def read_field(name: str, field: Field, cell: Cell, unit: str, mark: str | None) -> Any:
    """A cell as its field's value, converted from `unit` to ours."""
    if unit and isinstance(field.kind, Quantity) and is_number(cell):
        number = read_cell(name, Quantity(name, field.kind.unit), cell, mark=mark)
        already_a_fraction = isinstance(cell, str) and cell.rstrip().endswith("%")
        cell = number if already_a_fraction else number * conversion(name, unit, field.kind.unit)
    return read_cell(name, field.kind, cell, field.default, mark)


def read_table(name: str, grid: Grid, columns: Mapping[str, Field]) -> list[dict[str, Any]]:
    """A table's rows, each by column name. Without a header, columns are in the order given.

    An unknown heading is an error, so that a typo cannot fall back on a default.
    """
    rows = filled_rows(name, grid)
    start = next((i for i, (_, row) in enumerate(rows) if any(map(is_number, row))), None)
    if start is None:
        raise InvalidInput(f"{name} has no row of numbers")
    start, layout = _layout(name, [row for _, row in rows[:start]], columns)
    cells = {
        key: [cell for _, row in rows[start:] for cell in row[index : index + 1]]
        for key, (index, _) in layout.items()
    }
    mark = decimal_mark(cell for column in cells.values() for cell in column)
    for key, (_, unit) in layout.items():
        if unit == "%":
            _refuse_fractions(f"{key} in {name}", cells[key])

    def value(number: int, row: list[Cell], key: str) -> Any:
        index, unit = layout.get(key, (len(row), ""))
        cell = row[index] if index < len(row) else None
        return read_field(f"{key} in row {number} of {name}", columns[key], cell, unit, mark)

    return [{key: value(number, row, key) for key in columns} for number, row in rows[start:]]


def _refuse_fractions(name: str, cells: list[Cell]) -> None:
    """A cell formatted to show 10 % holds 0.1, which a heading in % would divide again."""
    largest = max((abs(cell) for cell in cells if isinstance(cell, int | float)), default=0)
    if 0 < largest < _LARGEST_FRACTION:
        raise InvalidInput(
            f"{name} is headed %, but is at most {largest:g}, as if its cells were formatted as "
            "percentages: take the % out of the heading, and give fractions"
        )


def _is_title(row: list[Cell], names: Mapping[str, str]) -> bool:
    """A lone text is a title, unless it is a column's name with a unit, which must not be lost."""
    first, *others = (cell for cell in row if not is_empty(cell))
    key, unit = identify(first, names)
    return not others and not (key and is_unit(unit))


def _layout(
    name: str, preamble: Grid, columns: Mapping[str, Field]
) -> tuple[int, dict[str, tuple[int, str]]]:
    """Where the data start among the filled rows, and each column's position and unit."""
    names = spellings(columns)
    wide = [i for i, row in enumerate(preamble) if not _is_title(row, names)]
    if not wide:
        return len(preamble), {key: (index, "") for index, key in enumerate(columns)}
    at = max(wide, key=lambda i: sum(bool(identify(cell, names)[0]) for cell in preamble[i]))
    below = [str(cell or "").strip("()[] ") for row in preamble[at + 1 : at + 2] for cell in row]
    units = below if all(is_unit(text) for text in below if text) else []

    layout: dict[str, tuple[int, str]] = {}
    for index, heading in enumerate(preamble[at]):
        key, unit = identify(heading, names)
        if key in layout:
            raise InvalidInput(f"{name} has two columns for {key}")
        if key:
            layout[key] = index, unit or "".join(units[index : index + 1])
        elif not is_empty(heading) and fold(str(heading)) not in REMARKS:
            raise InvalidInput(
                f"{name} has the heading {quote(heading)}, which is not one of "
                f"{', '.join(columns)}{suggestion(str(heading), columns)}"
            )
    for key, column in columns.items():
        if column.default is REQUIRED and key not in layout:
            raise InvalidInput(f"{name} needs a column headed {key}")
    return at + 1 + bool(units), layout
