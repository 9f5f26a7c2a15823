"""Units written in a header or a label, and their conversion to ours."""

import re
import unicodedata
from functools import lru_cache

from fondxl.core.errors import InvalidInput

_PER_UNIT = {
    "m": {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "metres": 1.0, "meters": 1.0},
    "mm": {"mm": 1.0, "cm": 10.0, "m": 1000.0},
    "kPa": {
        **dict.fromkeys(["kpa", "kn/m2"], 1.0),
        **dict.fromkeys(["mpa", "mn/m2", "n/mm2"], 1000.0),
        **dict.fromkeys(["bar", "bars", "dan/cm2"], 100.0),
        **dict.fromkeys(["kg/cm2", "kgf/cm2"], 98.0665),
        **dict.fromkeys(["pa", "n/m2"], 0.001),
    },
    "kN": {"kn": 1.0, "kn/m": 1.0, "kn/ml": 1.0, "mn": 1000.0, "mn/m": 1000.0, "dan": 0.01},
    "kNm": {"knm": 1.0, "knm/m": 1.0, "knm/ml": 1.0, "mnm": 1000.0},
    "cm3": {"cm3": 1.0, "cc": 1.0},
    "kN/m3": {"kn/m3": 1.0},
    "degrees": dict.fromkeys(["°", "o", "deg", "degree", "degrees", "degre", "degres"], 1.0),
    "": {"-": 1.0, "%": 0.01},
}
_BRACKETED = re.compile(r"(?P<name>.*?)[(\[](?P<unit>[^()\[\]]*)[)\]]\s*", re.DOTALL)
_TRAILING = re.compile(r"(?P<name>.+?)(?:\s(?:en|in))?[\s_,]+(?P<unit>[^\s_,]+)\s*", re.DOTALL)
_LONGEST_HEADING = 200


def _spelling(unit: str) -> str:
    return re.sub(r"[\s^.·\u0300-\u036f]", "", unicodedata.normalize("NFKD", unit)).lower()


@lru_cache(maxsize=1024)
def is_unit(text: str) -> bool:
    """Whether `text`, bare or in brackets, is a unit that we know."""
    return any(_spelling(text.strip("()[] ")) in units for units in _PER_UNIT.values())


@lru_cache(maxsize=1024)
def split_unit(heading: str) -> tuple[str, str]:
    """A heading's name and its unit, which may be empty.

    >>> split_unit("pl* (MPa)"), split_unit("profondeur en m"), split_unit("water depth")
    (('pl*', 'MPa'), ('profondeur', 'm'), ('water depth', ''))
    """
    if len(heading) <= _LONGEST_HEADING:
        if match := _BRACKETED.fullmatch(heading):
            return match["name"].strip(), match["unit"].strip()
        if (match := _TRAILING.fullmatch(heading)) and is_unit(match["unit"]):
            return match["name"].strip(), match["unit"]
    return heading.strip(), ""


def is_rescaled(written: str, ours: str) -> bool:
    """Whether `written` is a larger or smaller unit of what `ours` measures."""
    return _PER_UNIT.get(ours, {}).get(_spelling(written.strip("()[] ")), 1.0) != 1


def conversion(name: str, written: str, ours: str) -> float:
    """What to multiply by to go from the unit `written` to `ours`. No unit means ours."""
    spelling, known = _spelling(written), _PER_UNIT.get(ours, {})
    if spelling in ("", _spelling(ours)):
        return 1.0
    if spelling not in known:
        raise InvalidInput(
            f'{name} is in "{written}", which cannot be converted to {ours or "a plain number"}'
        )
    return known[spelling]
