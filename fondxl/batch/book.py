"""A workbook to fill in, recalculate, read and save."""

import contextlib
import os
from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cached_property
from types import MappingProxyType
from typing import Any

from fondxl.batch.addresses import Area, Position, address, split_sheet
from fondxl.batch.calculation import Calculation
from fondxl.batch.formulas.references import References
from fondxl.batch.formulas.syntax import Uncalculable
from fondxl.batch.inputs import spread
from fondxl.batch.results import Problem, Results
from fondxl.batch.storage import Source, file_bytes, write_workbook
from fondxl.batch.xlsx.charts import plotted, refresh_charts
from fondxl.batch.xlsx.document import MOST_CELLS, Document
from fondxl.batch.xlsx.package import Package
from fondxl.batch.xlsx.patching import Contents, patch
from fondxl.batch.xlsx.plain import make_plain
from fondxl.core.errors import InvalidInput
from fondxl.core.words import quote, suggestion
from fondxl.functions.cells.values import Cell, CellError, Grid, Value, as_grid


class Book:
    """A workbook, from a path, from bytes or from openpyxl. The source is never changed.

    A key is a defined name in any case, a table, or an address such as `"Sheet 1!B4"`.

    >>> import openpyxl
    >>> workbook = openpyxl.Workbook()
    >>> workbook.active["B1"] = "=ROUND(NQ(A1), 2)"
    >>> book = Book(workbook)
    >>> book["A1"] = 30
    >>> book["B1"]
    18.4
    """

    def __init__(self, source: Source) -> None:
        try:
            self._document = Document(Package.unpack(file_bytes(source)))
        except InvalidInput as error:
            name = os.fspath(source) if isinstance(source, str | os.PathLike) else "the workbook"
            raise InvalidInput(f"{name}: {error}") from None
        self._inputs: dict[Position, Cell] = {}
        self._areas: dict[str, Area] = {}
        self._loaded: Calculation | None = None
        self._results: Results | None = None
        self._just_changed = False

    @property
    def sheets(self) -> list[str]:
        return list(self._document.sheets)

    @cached_property
    def names(self) -> Mapping[str, str]:
        """The address of each defined name that stands for cells.

        A name that several sheets define is listed as `Sheet!name`.
        """
        visible = [name for name in self._document.names.values() if not name.hidden]
        counts = Counter(name.name.casefold() for name in visible)
        addresses = {}
        for name, sheet, *_ in visible:
            key = f"{sheet}!{name}" if sheet and counts[name.casefold()] > 1 else name
            if key in self:
                addresses[key] = str(self._area(key))
        return MappingProxyType(addresses)

    def __contains__(self, key: str) -> bool:
        with contextlib.suppress(InvalidInput):
            return bool(self._area(key))
        return False

    def __getitem__(self, key: str) -> Any:
        """A cell's value, or a range's as a list of rows."""
        if key not in self._areas and key not in self and self._is_name(key):
            return self.evaluate(key)
        area = self._area(key)
        if area.size > 1:
            return self._current().read(self._bounded(area))
        # A search for the design point reads one cell after each change: spare it the others.
        first, self._just_changed = self._just_changed, False
        return self._current(area.corner if first else None).read(area)[0][0]

    def __setitem__(self, key: str, value: Any) -> None:
        """Type in a value, or rows of values. Text stays text, and a formula there is lost.

        A block smaller than the range empties the rest of it.
        """
        area = self._area(key)
        cells = spread(key, area, value, self._document.epoch)
        if len(cells) < area.size:
            used = Area.at(area.corner, self._references.used_height(area), area.width)
            cells = dict.fromkeys(self._bounded(used).positions()) | cells
        for position in cells:
            self._require_writable(position)
        calculation = self._calculation
        for position, cell in cells.items():
            self._inputs[position] = cell
            calculation.set(position, cell)
        self._results, self._just_changed = None, True

    def address(self, key: str) -> str:
        """The cell or range that a key stands for, as `Sheet!B4`."""
        return str(self._area(key))

    def formula(self, key: str) -> str | None:
        """The formula that fills a cell, or the first cell of a range. None for an input."""
        calculation, position = self._calculation, self._area(key).corner
        formula = calculation.formulas.get(calculation.owners.get(position, position))
        return f"={formula.text}" if formula else None

    def evaluate(self, formula: str) -> Value:
        """The value of a formula that may use the workbook's names and its first sheet's cells."""
        self._current()
        text, calculation = formula.strip().removeprefix("="), self._calculation
        try:
            with self._discarding_on_failure(), calculation.asking(text, self.sheets[0]) as result:
                return Results(calculation).answer(result)
        except Uncalculable as refusal:
            return CellError.of(refusal)

    def recalculate(self) -> list[Problem]:
        """Bring every formula up to date, and list those whose result is an error."""
        return self._current().problems(self._plotted)

    def reset(self) -> None:
        """Give every cell that was set what the file has in it."""
        for position in self._inputs:
            self._calculation.restore(position)
        self._inputs, self._results = {}, None

    def to_bytes(self, *, plain: bool = False) -> bytes:
        """The workbook with its inputs and results. `plain` drops the add-in's path from calls."""
        results, calculation, document = self._current(), self._calculation, self._document
        areas = (formula.area for formula in document.formulas.values() if formula.area)
        values = dict.fromkeys(p for area in areas for p in area.positions()) | results.calculated
        spills = calculation.references.spills
        contents = Contents(
            {p: cell for p, cell in self._inputs.items() if p not in calculation.owners},
            values,
            {
                anchor: spills[anchor]
                for anchor, array in calculation.arrays.items()
                if array.spills
            },
            results.untrusted.keys() & calculation.formulas.keys(),
        )
        package = refresh_charts(patch(document, contents), self._series)
        return (make_plain(document, package) if plain else package).pack()

    def save(self, path: str | os.PathLike[str], *, plain: bool = False) -> None:
        """Write the workbook, whole or not at all."""
        write_workbook(path, self.to_bytes(plain=plain))

    @property
    def _calculation(self) -> Calculation:
        if self._loaded is None:
            calculation = Calculation(self._document)
            for position, cell in self._inputs.items():
                calculation.set(position, cell)
            self._loaded = calculation
        return self._loaded

    @property
    def _references(self) -> References:
        return self._calculation.references

    def _current(self, cell: Position | None = None) -> Results:
        """Results that are right for `cell`, or for all."""
        if self._results:
            return self._results
        with self._discarding_on_failure():
            complete = self._calculation.update(cell)
        results = Results(self._calculation)
        self._results = results if complete else None
        return results

    @contextlib.contextmanager
    def _discarding_on_failure(self) -> Iterator[None]:
        """An interrupted engine takes its unfinished cells for finished."""
        try:
            yield
        except Uncalculable:
            raise
        except BaseException:
            self._loaded = self._results = None
            raise

    def _area(self, key: str) -> Area:
        if key not in self._areas:
            area = self._find(key.strip().removeprefix("="))
            merged = area in self._document.sheets[area.sheet].merged
            self._areas[key] = Area.at(area.corner) if merged else area
        return self._areas[key]

    def _find(self, key: str) -> Area:
        names, (prefix, rest) = self._document.names, split_sheet(key)
        defined = {name for _, name in names}
        if not prefix and key.casefold() not in defined and f"{key.casefold()}_" in defined:
            key += "_"  # no name may look like a cell, so c and psi1 are c_ and psi1_
        owners = [sheet for sheet, name in names if name == key.casefold()]
        if not prefix and Area.parse("", key):
            owners = self.sheets
        if len(owners) > 1 and "" not in owners:
            raise InvalidInput(f"{key} could be on several sheets: write {owners[0]}!{key}")
        if area := self._references.area(key, min(owners, default="")):
            return area
        if self._is_name(key):
            raise InvalidInput(f"the name {key} stands for a formula or a constant, not for cells")
        hint = suggestion(rest, (name.name for name in names.values() if not name.hidden))
        raise InvalidInput(f"{quote(key)} is neither a defined name nor an address{hint}")

    def _is_name(self, key: str) -> bool:
        return ("", key.casefold()) in self._document.names

    def _bounded(self, area: Area) -> Area:
        area = self._references.cropped(area)
        if area.size > MOST_CELLS:
            raise InvalidInput(f"the range {area} has over {MOST_CELLS:,} cells")
        return area

    def _require_writable(self, position: Position) -> None:
        calculation = self._calculation
        anchor = calculation.owners.get(position)
        if anchor and (anchor == position or not calculation.arrays[anchor].spills):
            raise InvalidInput(
                f"{address(position)} belongs to the array formula at {address(anchor)}"
            )
        for table in self._document.tables.values():
            if table.header_rows and position[1] == table.area.top and table.area.holds(position):
                raise InvalidInput(f"{address(position)} is a heading of the table {table.name}")

    @cached_property
    def _plotted(self) -> list[Area]:
        areas = []
        for text in plotted(self._document.package):
            for part in text.strip("()").split(",") if text.startswith("(") else [text]:
                with contextlib.suppress(InvalidInput):
                    areas.append(self._references.area(part, self.sheets[0]))
        return [area for area in areas if area]

    def _series(self, reference: str) -> Grid | None:
        """What a chart plots: a range, a union of ranges, or a name's formula."""
        if reference.startswith("("):
            parts = [self._series(part) for part in reference[1:-1].split(",")]
            return [[cell] for part in parts for row in part or [] for cell in row] or None
        if reference in self:
            return self._current().read(self._bounded(self._area(reference)))
        value = self.evaluate(reference)
        return None if isinstance(value, CellError) else as_grid(value)
