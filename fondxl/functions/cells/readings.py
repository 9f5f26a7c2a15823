"""Finding the soundings in a block of cells, as they are written: unsorted and unconverted."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, zip_longest

import numpy as np

from fondxl.core.elementwise import Array
from fondxl.core.errors import InvalidInput
from fondxl.core.words import quote
from fondxl.functions.cells.headings import Column, columns_of, layer_limits, sounding_columns
from fondxl.functions.cells.numbers import decimal_mark, parse_number
from fondxl.functions.cells.table import is_number
from fondxl.functions.cells.units import conversion, is_unit
from fondxl.functions.cells.values import Cell, CellError, Grid, PassedOn, is_empty

_LONGEST_PREAMBLE = 200
_PLAIN = frozenset({float, int, type(None)})


@dataclass(frozen=True)
class Readings:
    """One sounding, in the order and the `unit` of its table. A missing value is NaN.

    `depths`, in m, has one column for readings, two for layers, and none for uniform ground.
    """

    name: str
    unit: str
    rows: Array
    depths: Array
    values: Array

    def only(self, kept: Array) -> "Readings":
        return replace(
            self, rows=self.rows[kept], depths=self.depths[kept], values=self.values[kept]
        )


class SoundingTable:
    """A block of cells split into its header, if it has one, and its columns of data.

    `mark` finds the decimal mark of the data that are text.
    """

    def __init__(
        self, name: str, grid: Grid, mark: Callable[[Iterable[Cell]], str | None] = decimal_mark
    ) -> None:
        filled = [n for n, row in enumerate(grid) if any(row) or 0 in row]
        rows = [grid[n] for n in filled]
        self.name, self._find_mark = name, mark
        self.columns, start = _header(name, rows[:_LONGEST_PREAMBLE])
        while len(rows) > start and _is_remark(rows[-1]):
            rows.pop()  # a footer, such as "refusal"
        if start >= len(rows):
            raise InvalidInput(f"{name} has no readings")
        self.rows = np.array(filled[start : len(rows)]) + 1
        self.cells: list[tuple[Cell, ...]] = list(zip_longest(*rows[start:]))
        width = self.columns[-1].position + 1 if self.columns else 0
        self.cells += [(None,) * self.rows.size] * (width - len(self.cells))

    def soundings(self, quantity: str, chosen: list[Column] | None = None) -> list[Readings]:
        """The soundings of a quantity: those that the header shows, or the `chosen` columns."""
        if not self.columns:
            return self._without_header(quantity)
        layers = layer_limits(self.columns)
        depths = list(layers or (c for c in self.columns if c.is_depth))
        names = next((column for column in self.columns if column.is_name), None)
        others = [column for column in self.columns if column not in (*depths, names)]
        headed = {column.position for column in self.columns}
        if not chosen:
            self._refuse_unheaded(headed, quantity)
            others = [c for c in others if self._holds(c.position, c.measure == quantity)]
            if not others:
                raise InvalidInput(f"{self.name} has no readings of {quantity}")
        found = []
        for column in chosen or sounding_columns(self.name, others, quantity):
            # Soundings set side by side may each have their own depths, on their left.
            own = [depth for depth in depths if depth.position < column.position][-1:]
            limits = depths if layers else own or depths[:1]
            found += self._split(self._readings(column, limits), names)
        return found

    def _refuse_unheaded(self, headed: set[int], quantity: str) -> None:
        for position in range(min(headed), len(self.cells)):
            if position not in headed and self._holds(position):
                raise InvalidInput(
                    f"column {position + 1} of {self.name} holds numbers but has no heading: "
                    f"head it {quantity} if it is a sounding"
                )

    def _holds(self, position: int, text_too: bool = False) -> bool:
        filled = (cell for cell in self.cells[position] if cell is not None and cell != "")
        return any(_is_data(cell) or (text_too and not is_empty(cell)) for cell in filled)

    def _readings(self, column: Column, limits: list[Column]) -> Readings:
        depths = np.empty((self.rows.size, len(limits)))
        for index, limit in enumerate(limits):
            depths[:, index] = self._numbers(limit) * conversion(limit.name, limit.unit, "m")
        return Readings(column.name, column.unit, self.rows, depths, self._numbers(column))

    def _split(self, readings: Readings, names: Column | None) -> list[Readings]:
        """Soundings listed one under another. A name holds until the next one is written."""
        if names is None:
            return [readings]
        members: dict[str, list[int]] = {}
        current = readings.name
        for index, cell in enumerate(self.cells[names.position]):
            if not is_empty(cell):
                current = f"{cell:g}" if isinstance(cell, float) else str(cell).strip()
            members.setdefault(current, []).append(index)
        if len(members) == self.rows.size > 1:  # the column numbers the readings instead
            return [readings]
        return [replace(readings.only(np.array(at)), name=name) for name, at in members.items()]

    def _without_header(self, quantity: str) -> list[Readings]:
        positions = [position for position in range(len(self.cells)) if self._holds(position)]
        columns = [Column(at, "", f"column {at + 1}", "", "") for at in positions]
        found = [self._readings(c, columns[:1]) for c in columns[1:]]
        if len(found) == 2 and _could_be_layers(found[0].depths[:, 0], found[0].values):
            raise InvalidInput(
                f"the three columns of {self.name} could be layers or two soundings: head them "
                f"top, bottom, {quantity}, or depth, {quantity} 1, {quantity} 2"
            )
        typical = [np.nanmedian(readings.values) for readings in found] if found[1:] else [0]
        if 8 * min(typical) < max(typical):
            raise InvalidInput(
                f"the columns of {self.name} differ too much to be taken for soundings of "
                f"{quantity} without a header: head them depth, then {quantity} or what they hold"
            )
        return found or [self._readings(columns[0], [])]

    def _numbers(self, column: Column) -> Array:
        cells = self.cells[column.position]
        if _PLAIN.issuperset(map(type, cells)):
            return np.array(cells, dtype=float)
        return np.array(
            [
                cell if type(cell) is float else self._number(cell, column, row)
                for row, cell in zip(self.rows.tolist(), cells, strict=True)
            ]
        )

    @cached_property
    def _mark(self) -> str | None:
        names = {column.position for column in self.columns if column.is_name}
        data = (cells for position, cells in enumerate(self.cells) if position not in names)
        return self._find_mark(set(chain.from_iterable(data)))

    def _number(self, cell: Cell, column: Column, row: int) -> float:
        if is_empty(cell):
            return math.nan
        place = f"{column.name} in row {row} of {self.name}"
        if isinstance(cell, CellError):
            raise PassedOn(place, cell)
        number = parse_number(cell, self._mark, place) if isinstance(cell, str) else cell
        if not isinstance(number, int | float) or isinstance(number, bool):
            raise InvalidInput(f"{place} = {quote(cell)} must be a number, or empty if missing")
        return float(number)


def _is_data(cell: Cell) -> bool:
    return is_number(cell) or isinstance(cell, CellError)


def _is_remark(row: list[Cell]) -> bool:
    return all(cell is None or (isinstance(cell, str) and not is_number(cell)) for cell in row)


def _could_be_layers(tops: Array, bottoms: Array) -> bool:
    """Whether each row ends near where the next starts, allowing for a slip of the pen."""
    order = tops.argsort()
    tops, bottoms = np.abs(tops[order]), np.abs(bottoms[order])
    return bool(np.all(bottoms > tops) and np.all(np.sort(bottoms)[:-1] <= np.sort(tops)[1:] + 5))


def _header(name: str, rows: Grid) -> tuple[list[Column], int]:
    """The header's columns, and the index of the first row of data."""
    wordy = [i for i, row in enumerate(rows) if not any(map(_is_data, row))]
    for index in wordy:
        columns = columns_of(rows[index])
        has_depths = any(column.is_depth for column in columns) or layer_limits(columns)
        if has_depths and len(columns) > 1:
            below = rows[index + 1] if index + 1 in wordy else []
            if any(is_unit(str(cell)) for cell in below if cell):
                return columns_of(rows[index], below), index + 2
            return columns, index + 1
    start = next((index for index in range(len(rows)) if index not in wordy), len(rows))
    columns = columns_of(rows[start - 1]) if start else []
    if len(rows) == start + 1 and sum(map(_is_data, rows[start])) == len(columns):
        return columns, start  # uniform ground, under the quantity's name
    if len(columns) > 1:
        raise InvalidInput(f"{name} needs a column headed depth, or two headed top and bottom")
    return [], start
