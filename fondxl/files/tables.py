"""Tables in CSV and xlsx files, as people save them."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import Any

from fondxl.core.errors import InvalidInput
from fondxl.core.words import fold, quote
from fondxl.files.text import LARGEST_FILE, decode
from fondxl.functions.cells.numbers import decimal_mark
from fondxl.functions.cells.table import is_number
from fondxl.functions.cells.values import Cell, CellError

Rows = Iterator[list[Cell]]

_USUAL_MARK = {";": ",", ",": "."}
_SAMPLE = 2000
_LINE = re.compile(r".*\n|.+")
_SPACED = re.compile(r"(?:[^\s(\[]|[(\[][^)\]]{0,20}[)\]]| (?=[(\[]))+")
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Table:
    """A CSV file or one sheet of a workbook. Each call of `rows` reads it again from its top.

    Text stays text, even "007": only the reader knows which columns are numbers.
    """

    name: str
    rows: Callable[[], Rows]
    sheet: str = ""
    separator: str = ""

    def mark(self, cells: Iterable[Cell]) -> str | None:
        """The decimal mark of these cells of the table, or None if "1,250" would be a guess.

        The numbers decide. If they all read either way, a mark that they use as the separator's
        custom has it is decimal: "1,250" beside semicolons is 1.25.
        """
        proven: set[str | None] = set()
        written: set[str] = set()
        for cell in cells:
            if isinstance(cell, str) and ("," in cell or "." in cell) and is_number(cell):
                proven.add(decimal_mark([cell]))
                written.update(cell)
        if proven := proven - {None}:
            return proven.pop() if len(proven) == 1 else None
        usual = _USUAL_MARK.get(self.separator)
        return usual if usual == "." or usual in written else None


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", _OLD_OFFICE))


def read_tables(
    data: bytes, name: str, sheets: Iterable[str] = (), encoding: str | None = None
) -> list[Table]:
    """The table of a CSV file, or those of a workbook: the named `sheets`, else all visible."""
    if data.startswith(_OLD_OFFICE):
        raise InvalidInput(f"{name} is an xls file or has a password: save it as xlsx or CSV")
    if is_workbook(data):
        return _sheets(data, name, list(sheets))
    text = decode(data, name, encoding)
    if declared := re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE):
        text, separator = text[declared.end() - 1 :], declared[1]
    else:
        separator = _separator(text)
    return [Table(name, partial(_text_rows, text, name, separator), separator=separator)]


def _lines(text: str) -> Iterator[str]:
    return (match[0] for match in _LINE.finditer(text))


def _separator(text: str) -> str:
    """The separator of most lines. A comma is the last resort, as it may be a decimal mark."""
    unquoted = re.sub(r'"[^"]*"', "q", "".join(islice(_lines(text), _SAMPLE)))
    lines = [line for line in unquoted.split("\n") if line.strip()]
    counts = {separator: sum(separator in line for line in lines) for separator in "\t;|,"}
    separator = next((s for s, n in counts.items() if n > 0 and 2 * n >= max(counts.values())), ",")
    spaced = sum(
        len(words := line.split()) > 1 and all(map(is_number, words)) and not is_number(line)
        for line in lines
        if not line.strip().count(", ")
    )
    return " " if separator == "," and spaced > len(lines) / 2 else separator


def _text_rows(text: str, name: str, separator: str) -> Rows:
    if separator == " ":
        yield from (_SPACED.findall(line) for line in _lines(text))
        return
    reader = csv.reader(_lines(text), delimiter=separator, skipinitialspace=True)
    start = 1
    try:
        for row in reader:
            if reader.line_num > start and sum(cell.count(separator) for cell in row) > len(row):
                raise csv.Error("a quotation mark is not closed")
            start = reader.line_num + 1
            yield [cell.strip() or None for cell in row]
    except csv.Error as error:
        raise InvalidInput(f"line {start} of {name} cannot be read: {error}") from None


@contextmanager
def _workbook(data: bytes, name: str, *, values: bool) -> Iterator[Any]:
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(part.file_size for part in archive.infolist()) > 10 * LARGEST_FILE:
                raise InvalidInput(f"{name} is too large once unpacked")
        with warnings.catch_warnings(action="ignore"):  # about features that we do not read
            book = load_workbook(io.BytesIO(data), read_only=True, data_only=values)
        with closing(book):
            yield book
    except InvalidInput:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML parsers raise
        raise InvalidInput(f"{name} is damaged, or not an xlsx workbook: {error}") from None


def _sheets(data: bytes, name: str, wanted: list[str]) -> list[Table]:
    with _workbook(data, name, values=True) as book:
        titles = {fold(sheet.title): sheet.title for sheet in book.worksheets}
        visible = [sheet.title for sheet in book.worksheets if sheet.sheet_state == "visible"]
    for title in wanted:
        if fold(title) not in titles:
            known = ", ".join(map(quote, titles.values()))
            raise InvalidInput(f"{name} has no sheet {quote(title)}, only {known}")
    chosen = [title if title in visible else titles[fold(title)] for title in wanted] or visible
    return [
        Table(
            f"sheet {quote(title)} of {name}" if titles.keys() - {fold(title)} else name,
            partial(_sheet_rows, data, name, title),
            title,
        )
        for title in chosen
    ]


def _sheet_rows(data: bytes, name: str, title: str) -> Rows:
    with _workbook(data, name, values=True) as one, _workbook(data, name, values=False) as other:
        stored, written = one[title], other[title]
        for sheet in (stored, written):
            sheet.reset_dimensions()  # some programs declare A1:A1 whatever the sheet holds
        for cells, sources in zip(stored.iter_rows(), written.iter_rows(), strict=True):
            yield list(map(_cell, cells, sources))


def _cell(stored: Any, source: Any) -> Cell:
    value = stored.value
    if value is None:
        never_calculated = source.data_type == "f" and stored.data_type != "str"
        reason = "its formula was never calculated: open and save the file, or run fondxl recalc"
        return CellError("#N/A", reason) if never_calculated else None
    if stored.data_type == "e":
        return CellError(value)
    if isinstance(value, bool):
        return value
    if isinstance(value, int | float):
        return float(value)
    return str(value).strip().removesuffix(" 00:00:00") or None
