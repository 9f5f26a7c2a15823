"""Translating many formulas, of which most are copies of another with their cells moved."""

import itertools
import re
from typing import Any, NamedTuple

import formualizer

from fondxl.batch.addresses import Area, Position
from fondxl.batch.formulas.calls import TALL, CallTranslator
from fondxl.batch.formulas.references import References, is_vast
from fondxl.batch.formulas.syntax import Uncalculable
from fondxl.batch.formulas.text import RANGES

_FIRST_SLOT, _SLOT_COLUMN = 60_000, 16_383
_UNUSUAL = 0
_SLOT = re.compile(r"XFC(6\d{4})(?::XFC6\d{4})?")
_SURELY_SHALLOW = 200


class Translation(NamedTuple):
    text: str
    watched: bool
    follows_layout: bool


class Translations:
    """Translates each shape of formula once, with stand-ins for its cells."""

    def __init__(self, references: References) -> None:
        self._references = references
        self._shapes: dict[tuple[object, ...], Translation | None] = {}
        self.calculated_ranges = False
        """Whether some formula reads cells that it does not name, as OFFSET does."""

    def of(self, formula: str, origin: Position, array: bool) -> Translation:
        pieces = RANGES.split(formula)
        ranges = []
        for index in range(2, len(pieces), 3):
            if pieces[index]:
                text, pieces[index] = _slot(pieces[index])
                ranges.append(text)
        key = origin[0], array, *pieces
        if key not in self._shapes:
            self._shapes[key] = self._shape(pieces, origin, array)
        shape = self._shapes[key]
        if shape is None:
            return self._translate(formula, origin, array)[0]
        return Translation(shape.text.format(*ranges), shape.watched, False)

    def _shape(self, pieces: list[Any], origin: Position, array: bool) -> Translation | None:
        """A translation with a numbered field for each range, if one suits every copy."""
        if _UNUSUAL in pieces or "XFC" in str(pieces).upper():
            return None
        rows = itertools.count(_FIRST_SLOT)
        general = "".join(
            Area.at(("", next(rows), _SLOT_COLUMN), x).a1 if isinstance(x, int) else x or ""
            for x in pieces
        )
        try:
            shape, positional = self._translate(general, origin, array)
        except Uncalculable:
            return None
        if positional or shape.follows_layout:
            return None
        text = shape.text.replace("{", "{{").replace("}", "}}")
        return shape._replace(text=_SLOT.sub(lambda m: f"{{{int(m[1]) - _FIRST_SLOT}}}", text))

    def _translate(self, formula: str, origin: Position, array: bool) -> tuple[Translation, bool]:
        translator = CallTranslator(self._references, origin)
        try:
            text = translator.formula(formula, array)
            if len(text) > _SURELY_SHALLOW:
                formualizer.parse(f"=F(F({text}))")  # as deep as it will be once wrapped
        except (RecursionError, formualizer.ParserError):
            raise Uncalculable("the formula is nested too deeply, or calls itself") from None
        self.calculated_ranges |= translator.calculates_range
        translation = Translation(text, translator.watched, translator.follows_layout)
        return translation, translator.positional


def _slot(text: str) -> tuple[str, int]:
    """A range with its corners in order, and the height of its stand-in."""
    if ":" not in text and len(text) <= len("A999999"):
        return text, 1
    area = Area.parse("", text)
    if area is None or is_vast(area):
        return text, _UNUSUAL
    return area.a1, TALL + 1 if area.height > TALL else min(area.size, 2)
