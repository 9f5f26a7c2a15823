"""Cells and ranges, and their A1 notation."""

import itertools
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeAlias

from openpyxl.utils.cell import column_index_from_string as column_number
from openpyxl.utils.cell import get_column_letter as column_letters

LAST_ROW, LAST_COLUMN = 1_048_576, 16_384

Position: TypeAlias = tuple[str, int, int]
"""A sheet's name, then a row and a column counted from 1."""

_COLUMN = r"(?:[A-Z]{1,2}|[A-W][A-Z]{2}|X[A-E][A-Z]|XF[A-D])"
_ROW = r"[1-9][0-9]{0,6}"
CELL = rf"\$?{_COLUMN}\$?{_ROW}"
LINES = rf"\$?{_COLUMN}:\$?{_COLUMN}|\$?{_ROW}:\$?{_ROW}"
_AREA = re.compile(rf"{CELL}(?::{CELL})?|{LINES}", re.IGNORECASE)


class Area(NamedTuple):
    sheet: str
    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def at(cls, corner: Position, height: int = 1, width: int = 1) -> "Area":
        sheet, row, column = corner
        return cls(sheet, row, column, row + height - 1, column + width - 1)

    @classmethod
    def parse(cls, sheet: str, text: str) -> "Area | None":
        """The area that `text` such as `B4`, `$B$4:C9` or `B:B` denotes, if it denotes one."""
        if not _AREA.fullmatch(text):
            return None
        ends = text.replace("$", "").split(":")
        letters = [end.rstrip("0123456789") for end in ends]
        rows = [int(end[len(x) :]) for end, x in zip(ends, letters, strict=True) if end != x]
        rows = rows or [1, LAST_ROW]
        columns = [column_number(x) for x in letters if x] or [1, LAST_COLUMN]
        area = cls(sheet, min(rows), min(columns), max(rows), max(columns))
        return area if area.bottom <= LAST_ROW else None

    @property
    def corner(self) -> Position:
        return self.sheet, self.top, self.left

    @property
    def height(self) -> int:
        return self.bottom - self.top + 1

    @property
    def width(self) -> int:
        return self.right - self.left + 1

    @property
    def size(self) -> int:
        return self.height * self.width

    @property
    def a1(self) -> str:
        first = f"{column_letters(self.left)}{self.top}"
        return first if self.size == 1 else f"{first}:{column_letters(self.right)}{self.bottom}"

    def positions(self) -> Iterator[Position]:
        rows, columns = range(self.top, self.bottom + 1), range(self.left, self.right + 1)
        return itertools.product([self.sheet], rows, columns)

    def holds(self, position: Position) -> bool:
        sheet, row, column = position
        inside = self.top <= row <= self.bottom and self.left <= column <= self.right
        return inside and sheet == self.sheet

    def overlap(self, other: "Area") -> "Area | None":
        top, left = max(self.top, other.top), max(self.left, other.left)
        bottom, right = min(self.bottom, other.bottom), min(self.right, other.right)
        if self.sheet != other.sheet or top > bottom or left > right:
            return None
        return Area(self.sheet, top, left, bottom, right)

    def span(self, other: "Area") -> "Area":
        top, left = min(self.top, other.top), min(self.left, other.left)
        bottom, right = max(self.bottom, other.bottom), max(self.right, other.right)
        return Area(self.sheet, top, left, bottom, right)

    def __str__(self) -> str:
        return f"{self.sheet}!{self.a1}"


def address(position: Position) -> str:
    return str(Area.at(position))


def qualified(area: Area) -> str:
    """An area as a formula writes it.

    >>> print(qualified(Area("L'étude", 4, 2, 5, 2)))
    'L''étude'!B4:B5
    """
    sheet = area.sheet.replace("'", "''")
    return f"'{sheet}'!{area.a1}"


def split_sheet(reference: str) -> tuple[str, str]:
    """A reference's sheet, which may be empty, and the rest.

    >>> split_sheet("'L''étude'!B4"), split_sheet("Soil[c!]")
    (("L'étude", 'B4'), ('', 'Soil[c!]'))
    """
    if match := re.fullmatch(r"'((?:[^']|'')*)'!(.*)", reference, re.DOTALL):
        return match[1].replace("''", "'"), match[2]
    if match := re.fullmatch(r"((?:\[[^\]]*\])?[^!\[]*)!(.*)", reference, re.DOTALL):
        return match[1], match[2]
    return "", reference


def column_runs(positions: Iterable[Position]) -> Iterator[Area]:
    """Unbroken runs of cells down a column, which the engine reads or writes at once."""
    columns = defaultdict(list)
    for sheet, row, column in positions:
        columns[sheet, column].append(row)
    for (sheet, column), rows in columns.items():
        rows.sort()
        top = rows[0]
        for row, following in zip(rows, [*rows[1:], 0], strict=True):
            if following != row + 1:
                yield Area(sheet, top, column, row, column)
                top = following
