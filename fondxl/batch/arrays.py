"""The cells that array formulas fill.

The engine never spills: its spills ignore fixed sizes, stop at 10,000 cells and leave stale
values. An array formula is calculated once on a hidden sheet, and each of its cells is a formula
that picks one element, so the engine orders them like any others.
"""

import itertools
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from fondxl.batch.addresses import LAST_COLUMN, LAST_ROW, Area, Position, address, qualified
from fondxl.batch.formulas.references import References
from fondxl.batch.runtime.replacing import element
from fondxl.batch.runtime.values import to_engine
from fondxl.batch.xlsx.document import MOST_CELLS
from fondxl.functions.cells.values import CellError, as_grid

HIDDEN = "arrays?"
"""A name that no user's sheet can have."""


@dataclass
class Array:
    anchor: Position
    source: Position
    """Where the hidden sheet calculates it."""
    spills: bool
    result: Any = None
    obstacle: str = ""


class Layout:
    def __init__(
        self, workbook: Any, references: References, is_taken: Callable[[Position], bool]
    ) -> None:
        self._workbook, self._references, self._is_taken = workbook, references, is_taken
        self.by_anchor: dict[Position, Array] = {}
        self.owners: dict[Position, Position] = {}
        """The anchor of each cell that an array formula fills."""
        self.unsettled: set[Position] = set()
        """The spills whose results may no longer fit their cells."""
        self._numbered: list[Array] = []
        workbook.add_sheet(HIDDEN)
        workbook.register_function("FX_PICK", self._pick)

    def add(self, area: Area, spills: bool) -> None:
        anchor = area.corner
        array = self.by_anchor[anchor] = Array(anchor, (HIDDEN, len(self._numbered) + 1, 1), spills)
        self._numbered.append(array)
        self._fill(array, Area.at(anchor) if self._obstacle(anchor, area) else area)

    def make_way(self, position: Position) -> None:
        """Withdraw any spill from a cell that is being typed into."""
        if anchor := self.owners.get(position):
            self._fill(self.by_anchor[anchor], Area.at(anchor))
            self.unsettled.add(anchor)

    def settle(self) -> list[Position]:
        """Fit the spills to their results, and return those that changed."""
        anchors, self.unsettled = sorted(self.unsettled), set()
        resized = [anchor for anchor in anchors if self._resize(self.by_anchor[anchor])]
        self.unsettled.update(array.anchor for array in self._numbered if array.obstacle)
        return resized

    def _resize(self, array: Array) -> bool:
        grid, before = as_grid(array.result), array.obstacle
        area = Area.at(array.anchor, len(grid), len(grid[0]))
        if area == self._references.spills[array.anchor] and not before:
            return False
        array.obstacle = self._obstacle(array.anchor, area)
        if before and array.obstacle:
            return False
        self._fill(array, Area.at(array.anchor) if array.obstacle else area)
        return True

    def _obstacle(self, anchor: Position, area: Area) -> str:
        if area.bottom > LAST_ROW or area.right > LAST_COLUMN or area.size > MOST_CELLS:
            return f"its {area.height} × {area.width} results do not fit on the sheet"
        for cell in itertools.islice(area.positions(), 1, None):
            taken = self._is_taken(cell)
            if taken or self.owners.get(cell, anchor) != anchor:
                return f"{address(cell)} is in the way of its spill over {area.a1}"
        if self.by_anchor[anchor].spills and area.size > 1:
            tables = (table.area for table in self._references.document.tables.values())
            for block in (*self._references.document.sheets[area.sheet].merged, *tables):
                if block.overlap(area):
                    return f"it cannot spill into the merged cells or table at {block}"
        return ""

    def _fill(self, array: Array, area: Area) -> None:
        anchor, before = array.anchor, self._references.spills.get(array.anchor)
        for position in before.positions() if before else ():
            if not area.holds(position):
                del self.owners[position]
                self._workbook.set_value(*position, None)
        head = f"=FX_PICK({qualified(Area.at(array.source))},{array.source[1]}"
        for position in area.positions():
            if position == anchor or position not in self.owners:
                self.owners[position] = anchor
                offset = f"{position[1] - anchor[1]},{position[2] - anchor[2]}"
                self._workbook.set_formula(*position, f"{head},{offset})")
        self._references.spills[anchor] = area
        self._references.reach(area)

    def _pick(self, version: Any, number: float, row: float, column: float) -> Any:
        array = self._numbered[int(number) - 1]
        if type(version) is dict:  # some errors end a formula before it is stored
            array.result = version
            if array.spills:
                self.unsettled.add(array.anchor)
            return version
        if array.obstacle:
            return to_engine(CellError("#SPILL!"))
        cell = element(array.result, int(row), int(column))
        return to_engine(cell) if type(cell) is CellError else cell
