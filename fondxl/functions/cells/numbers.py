"""Numbers written as text, with either decimal mark."""

import re
from collections.abc import Iterable

from fondxl.core.errors import InvalidInput
from fondxl.core.words import quote

_OTHER_MARK = {".": ",", ",": "."}
_FRACTION = re.compile(r"(\d+) ?/ ?([1-9]\d*)", re.ASCII)
_PLAIN_SIGNS = str.maketrans("\u2212\u00a0\u202f\u2009\u2019", "-   '")


def _pattern(mark: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?P<gap>[ '{_OTHER_MARK[mark]}])\d{{3}}(?:(?P=gap)\d{{3}})*"
    digits = rf"(?:{grouped}|\d+)(?:[{mark}]\d*)?|[{mark}]\d+"
    return re.compile(rf"(?P<number>[+-]?(?:{digits})(?:[eE][+-]?\d+)?) ?(?P<percent>%?)", re.ASCII)


_PATTERNS = {mark: _pattern(mark) for mark in _OTHER_MARK}


def _reading(text: str, mark: str) -> float | None:
    match = _PATTERNS[mark].fullmatch(text.translate(_PLAIN_SIGNS).strip())
    if not match:
        return None
    digits = match["number"].replace(match["gap"] or " ", "").replace(mark, ".")
    return float(digits) / (100 if match["percent"] else 1)


def parse_number(text: str, mark: str | None = None, name: str = "the text") -> float | None:
    """The number that `text` plainly is, or None. Without a `mark`, either may be the decimal.

    >>> parse_number("30,5"), parse_number("1 250,0"), parse_number("sand")
    (30.5, 1250.0, None)
    """
    if mark:
        return _reading(text, mark)
    point, comma = _reading(text, "."), _reading(text, ",")
    if point is None or comma is None or point == comma:
        return comma if point is None else point
    small, large = sorted((point, comma), key=abs)
    raise InvalidInput(
        f"{name} = {quote(text)} could be {small:g} or {large:g}: enter it as a number, not as text"
    )


def parse_fraction(text: str) -> float | None:
    """The value of a fraction such as "1/300", which a spreadsheet keeps as text, or None."""
    match = _FRACTION.fullmatch(text.strip())
    return float(match[1]) / float(match[2]) if match else None


def decimal_mark(cells: Iterable[object]) -> str | None:
    """The decimal mark that the numbers among these texts prove, if they agree on one.

    >>> decimal_mark(["1,250", "0,5", "depth"])
    ','
    """
    proven = set()
    for text in {cell for cell in cells if isinstance(cell, str)}:
        possible = [mark for mark in _PATTERNS if _reading(text, mark) is not None]
        if len(possible) == 1:
            proven.add(possible[0])
    return proven.pop() if len(proven) == 1 else None
