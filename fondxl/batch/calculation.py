"""A workbook loaded into the engine, and kept up to date as its inputs change."""

import itertools
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import formualizer
from openpyxl.utils.datetime import MAC_EPOCH

from fondxl.batch.addresses import (
    Area,
    Position,
    column_runs,
    qualified,
    split_sheet,
)
from fondxl.batch.arrays import HIDDEN, Array, Layout
from fondxl.batch.formulas.references import References
from fondxl.batch.formulas.syntax import Uncalculable
from fondxl.batch.formulas.translation import Translations
from fondxl.batch.runtime.engine import Engine
from fondxl.batch.runtime.values import CIRCULAR, as_text, from_engine, to_engine
from fondxl.batch.xlsx.document import Document
from fondxl.functions.cells.values import Cell, CellError, Grid

QUESTION = HIDDEN, 1, 2
_NO_LIMIT = 10**9
_CIRCLE = CellError("#REF!", "it is part of a circular reference, or depends on one")


class Calculation:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.references = References(document)
        self.formulas = dict(document.formulas)
        self.constants: dict[Position, Cell] = {}
        self.reasons: dict[Position, dict[str, str]] = {}
        """What our functions said in each formula, by error code."""
        self.refusals: dict[Position, CellError] = {}
        """The formulas that could not be calculated."""
        self._translations = Translations(self.references)
        self._sites: list[Position] = []
        self._numbers: dict[Position, int] = {}
        self._texts_by_layout: dict[Position, str] = {}
        self._layout_changed = False
        self._unwritten: dict[Position, Cell] = {}
        self._circles: set[Position] = set()
        self._versions = itertools.count()
        self._engine = Engine("1904" if document.epoch == MAC_EPOCH else "1900")
        self.workbook = self._engine.workbook
        self._layout = Layout(self.workbook, self.references, self._is_taken)
        self.arrays, self.owners = self._layout.by_anchor, self._layout.owners
        self.workbook.register_function("FX_KEEP", self._keep)
        self.workbook.register_function("FX_STORE", self._store)
        self._engine.register("RESOLVE", self._resolve)
        self._load()

    def set(self, position: Position, value: Cell) -> None:
        """Type a value into a cell, over any plain formula."""
        if position not in self.formulas and position not in self.owners:
            before = self.constants.get(position)
            if value == before and type(value) is type(before):
                return
        if self.formulas.pop(position, None):
            self.refusals.pop(position, None)
            self._texts_by_layout.pop(position, None)
        self._layout.make_way(position)
        self._unwritten[position] = value
        if value is None:
            self.constants.pop(position, None)
            return
        self.constants[position] = value
        self._layout_changed |= self.references.reach(Area.at(position))

    def restore(self, position: Position) -> None:
        """Give a cell back what the file has in it."""
        if position not in self.document.formulas:
            self.set(position, self._file_constants.get(position))
            return
        self.constants.pop(position, None)
        self._unwritten.pop(position, None)
        self.formulas[position] = self.document.formulas[position]
        self._enter(position)

    def update(self, cell: Position | None = None) -> bool:
        """Bring one cell up to date, or all. Say whether all are."""
        self._write(self._unwritten)
        self._unwritten.clear()
        if self._spills or self._translations.calculated_ranges or self.refusals:
            cell = None  # what it depends on cannot be told in advance
        circular = bool(self._circles)
        if self._layout_changed:
            self._follow_layout()
        for _ in range(len(self.arrays) + 10):  # each pass settles at least one more spill
            self._engine.evaluate(cell)
            circular |= self.workbook.last_cycle_telemetry().circ_cells_stamped > 0
            if not (resized := self._layout.settle()):
                break
            self._follow_layout()
        else:
            self._engine.evaluate()
            restless = CellError("#SPILL!", "the size of its spill never settles")
            self.refusals.update(dict.fromkeys(resized, restless))
        if circular:
            self._engine.evaluate()
            self._find_circles()
        return cell is None

    def read(self, area: Area) -> Grid:
        """The engine's values, whose errors are bare."""
        if area.size == 1:
            return [[from_engine(self.workbook.get_value(*area.corner))]]
        block = formualizer.RangeAddress(*area)
        return from_engine(self.workbook.sheet(area.sheet).get_values(block))

    def source(self, position: Position) -> Position:
        """Where the engine calculates the formula that fills a cell."""
        anchor = self.owners.get(position)
        return self.arrays[anchor].source if anchor else position

    def precedents(self, position: Position) -> list[Area]:
        """The ranges that the formula filling a cell reads."""
        report = self.workbook.precedents(qualified(Area.at(self.source(position))))
        texts = (link.reference.address or link.reference.declared for link in report.precedents)
        areas = (Area.parse(*split_sheet(text)) for text in texts if text)
        return [self.references.cropped(area) for area in areas if area]

    def dependents(self, position: Position) -> list[Position]:
        cell = qualified(Area.at(position))
        report = self.workbook.dependents(cell, max_results=_NO_LIMIT, max_work=_NO_LIMIT)
        areas = (Area.parse(*split_sheet(link.cell)) for link in report.dependents)
        return [area.corner for area in areas if area]

    @contextmanager
    def asking(self, formula: str, sheet: str) -> Iterator[Any]:
        """Calculate an array formula at `QUESTION`, as if it stood in a sheet's first cell."""
        text = Translations(self.references).of(formula, (sheet, 1, 1), array=True).text
        array = self.arrays[QUESTION] = Array(QUESTION, QUESTION, spills=False)
        self.workbook.set_formula(*QUESTION, f"=FX_STORE({self._site(QUESTION)},{text})")
        try:
            self._engine.evaluate()
            version = self.workbook.get_value(*QUESTION)
            yield version if type(version) is dict else array.result
        finally:
            self.workbook.set_value(*QUESTION, None)
            self.refusals.pop(QUESTION, None)
            del self.arrays[QUESTION]

    def _load(self) -> None:
        for sheet in self.document.sheets:
            self.workbook.add_sheet(sheet)
        arrays = {f.area: f.kind == "spill" for f in self.formulas.values() if f.area}
        self._spills = any(arrays.values())
        # The stored results of array formulas are not inputs.
        filled = {position for area in arrays for position in area.positions()}
        self._file_constants = {
            position: value
            for position, value in self.document.stored.items()
            if position not in self.formulas and position not in filled
        }
        self.constants.update(self._file_constants)
        self._write(self.constants)
        for area, spills in arrays.items():
            self._layout.add(area, spills)
        for position in self.formulas:
            self._enter(position)

    def _is_taken(self, position: Position) -> bool:
        return position in self.constants or position in self.formulas

    def _write(self, values: dict[Position, Cell]) -> None:
        """In blocks, since each write makes the engine visit all that depends on it."""
        for run in column_runs(values):
            column = [[to_engine(values[position])] for position in run.positions()]
            self.workbook.set_values_batch(*run.corner, column)

    def _enter(self, position: Position) -> None:
        formula, array = self.formulas[position], self.arrays.get(position)
        try:
            if formula.kind == "data table":
                raise Uncalculable("what-if data tables are not calculated", "#N/A")
            text, watched, by_layout = self._translations.of(formula.text, position, bool(array))
        except Uncalculable as refusal:
            self.refusals[position] = CellError.of(refusal)
            self._texts_by_layout[position] = ""  # a spill of another size may mend it
            cell = array.source if array else position
            self.workbook.set_value(*cell, to_engine(self.refusals[position]))
            return
        if by_layout:
            if self._texts_by_layout.get(position) == text:
                return
            self._texts_by_layout[position] = text
            self.refusals.pop(position, None)
        if array:
            self.workbook.set_formula(*array.source, f"=FX_STORE({self._site(position)},{text})")
        elif watched:
            self.workbook.set_formula(*position, f"=FX_KEEP({self._site(position)},{text})")
        else:
            self.workbook.set_formula(*position, f"={text}")

    def _site(self, position: Position) -> int:
        """The number by which a formula tells Python who is calling."""
        if position not in self._numbers:
            self._numbers[position] = len(self._sites)
            self._sites.append(position)
        return self._numbers[position]

    def _follow_layout(self) -> None:
        self._layout_changed = False
        for position in list(self._texts_by_layout):
            self._enter(position)

    def _find_circles(self) -> None:
        for position in self._circles:
            if self.refusals.get(position) is _CIRCLE:
                del self.refusals[position]
        self._circles = {p for p in self.formulas if self._is_circular(self.source(p))}
        self.refusals.update(dict.fromkeys(self._circles, _CIRCLE))

    def _is_circular(self, position: Position) -> bool:
        return from_engine(self.workbook.get_value(*position)) == CellError(CIRCULAR)

    # What the formulas call

    def _keep(self, site: float, result: Any) -> Any:
        position, engine = self._sites[int(site)], self._engine
        if engine.reasons:
            self.reasons[position], engine.reasons = engine.reasons, {}
        else:
            self.reasons.pop(position, None)
        if engine.refusal:
            self.refusals[position], engine.refusal = CellError.of(engine.refusal), None
        else:
            self.refusals.pop(position, None)
        return result

    def _store(self, site: float, result: Any) -> float:
        array = self.arrays[self._sites[int(site)]]
        array.result = self._keep(site, result)
        if array.spills:
            self._layout.unsettled.add(array.anchor)
        return next(self._versions)

    def _resolve(self, sheet: str, text: Any, a1: Any = True) -> str:
        """INDIRECT's text as an address: the engine knows none of our names."""
        if isinstance(text, list) or not a1:
            raise Uncalculable("INDIRECT is calculated for one address in A1 style", "#REF!")
        written = as_text(from_engine(text))
        try:
            area = self.references.area(written, sheet)
        except Uncalculable:
            if "[" in written:
                raise
            area = None
        if area is None and self.references.name(sheet, written):
            raise Uncalculable(f"INDIRECT is not calculated for the name {written}", "#REF!")
        return qualified(area) if area else "#REF!"
