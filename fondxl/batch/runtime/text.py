"""Text. The engine gives a number 17 digits where Excel gives 15, and an accent no case."""

import re

from fondxl.batch.runtime.replacing import replaces
from fondxl.batch.runtime.values import as_number, as_text
from fondxl.core.errors import InvalidInput
from fondxl.functions.cells.values import Cell, Grid


@replaces("CONCATENATE")
def concatenate(*cells: Cell) -> str:
    return "".join(map(as_text, cells))


@replaces("CONCAT")
def concat(*grids: Grid) -> str:
    return textjoin("", False, *grids)


@replaces("TEXTJOIN")
def textjoin(separator: Cell, skip_empty: Cell = 1.0, *grids: Grid) -> str:
    texts = [as_text(cell) for grid in grids for row in grid for cell in row]
    return as_text(separator).join(filter(None, texts) if as_number(skip_empty) else texts)


@replaces("UPPER")
def upper(cell: Cell) -> str:
    return "".join(x.upper() if len(x.upper()) == 1 else x for x in as_text(cell))


@replaces("LOWER")
def lower(cell: Cell) -> str:
    return as_text(cell).lower()


@replaces("REPLACE")
def replace(old: Cell, start: Cell, length: Cell, new: Cell) -> str:
    text, first, count = as_text(old), int(as_number(start)) - 1, int(as_number(length))
    if min(first, count) < 0:
        raise InvalidInput("the start or the length is too small")
    return text[:first] + as_text(new) + text[first + count :]


@replaces("SEARCH")
def search(wanted: Cell, within: Cell, start: Cell = 1.0) -> float:
    wildcards = {"?": ".", "*": ".*?"}
    pieces = re.findall("~[?*~]|.", as_text(wanted), re.DOTALL)
    pattern = "".join(wildcards.get(piece) or re.escape(piece[-1]) for piece in pieces)
    text, first = as_text(within), int(as_number(start))
    match = re.compile(pattern, re.IGNORECASE | re.DOTALL).search(text, first - 1)
    if not match or first < 1:
        raise InvalidInput("the text is not found")
    return match.start() + 1.0
