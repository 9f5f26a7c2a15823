"""A workbook seen as a form: its inputs and results, each found by its name or its label."""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from fondxl.batch.addresses import Area, Position, qualified
from fondxl.batch.book import Book
from fondxl.core.errors import InvalidInput
from fondxl.core.quantity import Quantity
from fondxl.core.words import fold, quote, suggestion
from fondxl.functions import CATALOGUE
from fondxl.functions.cells.kinds import Range
from fondxl.functions.cells.units import is_unit, split_unit
from fondxl.functions.cells.values import Cell

_REACH = 3
"""How far a value may stand to the right of its label, past a symbol and a unit."""
_LONGEST_LABEL = 80
_TALLEST_TABLE = 10


class Slot(NamedTuple):
    """One cell of the workbook. `value` is what the file has in it, if it is an input."""

    name: str
    position: Position
    is_input: bool
    value: Cell
    unit: str

    @property
    def key(self) -> str:
        return qualified(Area.at(self.position))


class Form:
    def __init__(self, book: Book) -> None:
        self._book = book
        self._calculation = book._calculation
        self._constants = dict(self._calculation.constants)
        sheets = self._calculation.document.sheets.values()
        self._merged = {area.corner: area for sheet in sheets for area in sheet.merged}
        cells = ((name, self._position(name)) for name in book.names)
        named = [self._slot(name.removesuffix("_"), at) for name, at in cells if at]
        self.named = sorted(named, key=self._reading_order)

    @property
    def inputs(self) -> list[Slot]:
        """The named cells without a formula; the labelled ones if none is named."""
        return self._preferably_named(is_input=True)

    @property
    def results(self) -> list[Slot]:
        """The named cells with a formula; the labelled ones if none is named."""
        return self._preferably_named(is_input=False)

    def find(self, text: str) -> Slot | None:
        """The cell that has this name, or else this label, or else this `Sheet!B4` address."""
        exact = [slot for slot in self.named if slot.name.casefold() == text.casefold()]
        folded = fold(text)
        found = (
            exact
            or [slot for slot in self.named if fold(slot.name) == folded]
            or self._labelled_as(text)
        )
        if len(places := {slot.position: slot for slot in found}) > 1:
            keys = " or ".join(slot.key for slot in places.values())
            raise InvalidInput(f"{quote(text)} could be {keys}: use a defined name or an address")
        if not found and "!" in text and (position := self._position(text)):
            return self._slot(text, position)
        return found[0] if found else None

    def unknown(self, text: str, role: str) -> InvalidInput:
        """The error for an "input" or a "result" that cannot be found."""
        slots = [s for s in (*self.named, *self._labelled) if s.is_input == (role == "input")]
        names = list(dict.fromkeys(slot.name for slot in reversed(slots)))
        listed = ", ".join(slot.name for slot in self._preferably_named(role == "input")[:60])
        hint = suggestion(text, names) or suggestion(split_unit(text)[0], names)
        hint = hint or f": it has {listed or 'none that is named or labelled'}"
        return InvalidInput(f"{quote(text)} is no {role} of the workbook{hint}")

    def knows(self, text: str) -> bool:
        """Whether this text means something where a number is usual, as "strip" does for L."""
        return fold(text) in self._words or any(
            kind.words and kind.words.find(text) for kind in _quantities()
        )

    @cached_property
    def _words(self) -> set[str]:
        formulas = {formula.text for formula in self._calculation.formulas.values()}
        quoted = (word for text in formulas for word in re.findall(r'"([^"]*)"', text))
        texts = (cell for cell in self._constants.values() if isinstance(cell, str))
        return {fold(word) for word in (*quoted, *texts)} - {""}

    def _preferably_named(self, is_input: bool) -> list[Slot]:
        named = [slot for slot in self.named if slot.is_input == is_input]
        slots = named or [slot for slot in reversed(self._labelled) if slot.is_input == is_input]
        return sorted({slot.position: slot for slot in slots}.values(), key=self._reading_order)

    def _reading_order(self, slot: Slot) -> tuple[int, int, int]:
        sheet, row, column = slot.position
        return self._book.sheets.index(sheet), row, column

    def _position(self, key: str) -> Position | None:
        if key not in self._book:
            return None
        sheet, _, cells = self._book.address(key).rpartition("!")
        area = Area.parse(sheet, cells)
        return area.corner if area and area.size == 1 else None

    def _labelled_as(self, text: str) -> list[Slot]:
        """Case counts only when it must, as between the labels B and b."""
        for same in (lambda label: label == text, lambda label: fold(label) == fold(text)):
            for spell in (str, lambda label: split_unit(label)[0]):
                if found := [slot for slot in self._labelled if same(spell(slot.name))]:
                    return found
        return []

    @cached_property
    def _labelled(self) -> list[Slot]:
        self._book.recalculate()  # only then does the engine know which cells the formulas read
        labels = (
            (cell.strip(" :=\u00a0"), position)
            for position, cell in self._constants.items()
            if isinstance(cell, str) and len(cell) <= _LONGEST_LABEL and fold(cell)
        )
        found = ((label, self._target(at)) for label, at in labels if not _only_a_unit(label))
        return sorted((self._slot(label, at) for label, at in found if at), key=self._reading_order)

    def _target(self, label: Position) -> Position | None:
        """The cell that a label describes: on its right, past a symbol or a unit, or under it."""
        if label in self._named_positions:
            return None
        below = label[0], label[1] + 1, label[2]
        run = list(self._rightward(label))
        for position, following in zip(run, [*run[1:], None], strict=True):
            if position in self._named_positions or not self._is_input(position):
                return position
            if self._is_text(position) and (self._is_figure(below) or self._is_figure(following)):
                continue
            if self._calculation.dependents(position):
                return position
            if self._is_figure(position):
                break
        in_use = not self._is_input(below) or self._calculation.dependents(below)
        return below if self._is_figure(below) and in_use else None

    @cached_property
    def _named_positions(self) -> set[Position]:
        return {slot.position for slot in self.named}

    def _rightward(self, position: Position) -> Iterator[Position]:
        for _ in range(_REACH):
            area = self._merged.get(position, Area.at(position))
            position = area.sheet, area.top, area.right + 1
            yield position

    def _is_input(self, position: Position) -> bool:
        calculation = self._calculation
        return position not in calculation.formulas and position not in calculation.owners

    def _is_text(self, position: Position) -> bool:
        return isinstance(self._constants.get(position), str)

    def _is_figure(self, position: Position | None) -> bool:
        if position is None:
            return False
        return isinstance(self._constants.get(position), float) or not self._is_input(position)

    def _slot(self, name: str, position: Position) -> Slot:
        value, unit = self._constants.get(position), self._unit(position)
        return Slot(name, position, self._is_input(position), value, unit)

    def _unit(self, position: Position) -> str:
        """The unit written beside a cell, or in its label, or at the head of its column."""
        sheet, row, column = position
        right = self._text(next(self._rightward(position)))
        left, further = (self._text((sheet, row, column - step)) for step in (1, 2))
        above = (self._text((sheet, row - step, column)) for step in range(1, _TALLEST_TABLE))
        # A bare unit further up belongs to some other row.
        labels = (left, left and further, next(filter(None, above), ""))
        stated = [right, left * _only_a_unit(left), *(split_unit(text)[1] for text in labels)]
        return next((unit.strip("()[] ") for unit in stated if is_unit(unit)), "")

    def _text(self, position: Position) -> str:
        return str(self._constants[position]).strip(" :=") if self._is_text(position) else ""


def _only_a_unit(text: str) -> bool:
    return is_unit(text) and text not in ("M", "Pa")  # these are symbols too


def _quantities() -> Iterator[Quantity]:
    for function in CATALOGUE.values():
        for _, kind, _ in function.arguments:
            kinds = [f.kind for f in kind.fields.values()] if isinstance(kind, Range) else [kind]
            yield from (kind for kind in kinds if isinstance(kind, Quantity))
