"""Edits to a formula's text that leave its strings and the rest of its spelling alone."""

import re
from collections.abc import Sequence
from functools import lru_cache
from urllib.parse import unquote

from fondxl.batch.addresses import (
    CELL,
    LAST_COLUMN,
    LAST_ROW,
    LINES,
    column_letters,
    column_number,
    split_sheet,
)
from fondxl.functions import CATALOGUE

_STRING = r'"[^"]*"'
_QUOTED = r"'(?:[^']|'')*'"
_BRACKETED = r"\[(?:'.|\[(?:'.|[^\]'])*\]|[^\[\]'])*\]"
_OPAQUE = rf"({_STRING}|{_QUOTED}|{_BRACKETED})"
_START, _END = r"(?<![\w.$\\])", r"(?![\w.(!\[?]|:[\w.]+!)"

RANGES = re.compile(rf"{_OPAQUE}|(?<!:){_START}({CELL}(?::{CELL})?){_END}(?!:)", re.IGNORECASE)
"""Splits a formula into triples: plain text, opaque text or None, a cell or range or None."""
_REFERENCES = re.compile(rf"{_OPAQUE}|{_START}((?:{CELL}|{LINES})){_END}", re.IGNORECASE)
_COORDINATE = re.compile(r"(\$?)([A-Za-z]+|\d+)")
_CALLS = re.compile(
    rf"{_STRING}|((?:(?:{_QUOTED}|\[\d+\]|[\w.]+)!)?[\w.]+)(?=\()|{_QUOTED}|{_BRACKETED}|[\w.]+"
)
_LINKS = re.compile(rf"{_STRING}|(?<![\w\]\[@])\[(\d+)\](?=[!\w])")
_HOST_PREFIX = re.compile(r"^(?:_XLUDF\.|_XLDUDF_|_XLL\.|_XLFN\.|_XLWS\.)+")


def shift(formula: str, rows: int, columns: int) -> str:
    """A formula as it reads when copied so far down and to the right.

    >>> shift('A1+$A$1+SUM(B:B)&"A1"', 2, 1)
    'B3+$A$1+SUM(C:C)&"A1"'
    """
    return "".join(
        piece
        if isinstance(piece, str)
        else column_letters((piece[1] + columns - 1) % LAST_COLUMN + 1)
        if piece[0]
        else str((piece[1] + rows - 1) % LAST_ROW + 1)
        for piece in _pieces(formula)
    )


@lru_cache(maxsize=256)
def _pieces(formula: str) -> list[str | tuple[bool, int]]:
    """Fixed text, and each relative coordinate as (whether it is a column, its number)."""
    pieces: list[str | tuple[bool, int]] = []
    for index, text in enumerate(_REFERENCES.split(formula)):
        if index % 3 < 2 or not text:
            pieces.append(text or "")
            continue
        for end in re.split("(:)", text):
            pieces.extend([end] if end == ":" else map(_piece, _COORDINATE.findall(end)))
    return pieces


def _piece(coordinate: tuple[str, str]) -> str | tuple[bool, int]:
    anchor, text = coordinate
    if anchor:
        return anchor + text
    return (False, int(text)) if text.isdigit() else (True, column_number(text))


def file_name(link: str, linked_files: Sequence[str]) -> str:
    """The name of the file in a prefix such as `[1]Sheet` or `C:\\a.xlam`; empty if unknown."""
    if match := re.search(r"\[([^\]]*)\]", link):
        link = match[1]
        if link.isdigit():
            link = linked_files[int(link) - 1] if 0 < int(link) <= len(linked_files) else ""
    return re.split(r"[\\/]", unquote(link))[-1]


def is_our_addin(path: str) -> bool:
    return bool(re.search(r"fondxl[^\\/]*\.xlam?$", path, re.IGNORECASE))


def function_name(written: str, linked_files: Sequence[str]) -> str:
    """A function's name in capitals, less the prefixes that programs save it with.

    A call to another file than our add-in keeps its prefix: its NQ may not be ours.

    >>> function_name("[1]!nq", ["C:/fondxl.xlam"]), function_name("_xlfn.STDEV.S", [])
    ('NQ', 'STDEV.S')
    """
    link, name = split_sheet(written)
    name = _HOST_PREFIX.sub("", name.upper())
    if "_XLDUDF_" in written.upper() and name not in CATALOGUE:
        # Office.js puts the add-in's namespace in front.
        name = re.sub(r"^(?:FONDXL|XLWINGS)_", "", name)
    file = file_name(link, linked_files)
    return f"{file}!{name}" if file and not is_our_addin(file) else name


def plain_calls(formula: str, linked_files: Sequence[str]) -> str:
    """A formula whose calls to our functions have no prefix.

    >>> plain_calls('[1]!NQ(A1)&"[1]!NQ("', ["fondxl.xlam"])
    'NQ(A1)&"[1]!NQ("'
    """

    def plain(match: re.Match[str]) -> str:
        name = function_name(match[1], linked_files) if match[1] else ""
        return name if name in CATALOGUE and name != match[0].upper() else match[0]

    return _CALLS.sub(plain, formula) if "!" in formula or "_x" in formula.lower() else formula


def linked_numbers(formula: str) -> set[int]:
    return {int(number) for number in _LINKS.findall(formula) if number}


def renumber_links(formula: str, removed: Sequence[int]) -> str:
    def renumbered(match: re.Match[str]) -> str:
        number = int(match[1] or 0)
        return f"[{number - sum(n < number for n in removed)}]" if number else match[0]

    return _LINKS.sub(renumbered, formula)
