"""Translating many formulas, of which most are copies of another with their cells moved."""

import re
from typing import NamedTuple

import formualizer

from fondxl.batch.addresses import Position
from fondxl.batch.formulas.calls import CallTranslator
from fondxl.batch.formulas.references import References
from fondxl.batch.formulas.syntax import Uncalculable
from fondxl.batch.formulas.text import CELLS

_FIRST_SLOT = 60_000
_SLOT = re.compile(r"XFC(6\d{4})")
_MAY_BE_VAST = re.compile(r":\$?(?:XFD|[A-Z]+\$?(?:\d{6}|[6-9]\d{4}))", re.IGNORECASE)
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

    def of(self, formula: str, origin: Position, array: bool) -> Translation:
        if ":" in formula and _MAY_BE_VAST.search(formula):
            return self._translate(formula, origin, array)[0]
        pieces = CELLS.split(formula)
        cells = [cell for cell in pieces[2::3] if cell]
        del pieces[2::3]
        key = origin[0], array, *pieces
        if key not in self._shapes:
            self._shapes[key] = self._shape(formula, origin, array)
        shape = self._shapes[key]
        if shape is None:
            return self._translate(formula, origin, array)[0]
        return Translation(shape.text.format(*cells), shape.watched, False)

    def _shape(self, formula: str, origin: Position, array: bool) -> Translation | None:
        slots = iter(range(_FIRST_SLOT, _FIRST_SLOT + len(formula)))
        general = CELLS.sub(lambda match: match[1] or f"XFC{next(slots)}", formula)
        try:
            shape, positional = self._translate(general, origin, array)
        except Uncalculable:
            return None
        if positional or shape.follows_layout or "XFC" in formula.upper():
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
        translation = Translation(text, translator.watched, translator.follows_layout)
        return translation, translator.positional
