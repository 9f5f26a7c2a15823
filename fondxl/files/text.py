"""Text files in the encodings that spreadsheets and field equipment save."""

import codecs
import re
from pathlib import Path

from fondxl.core.errors import InvalidInput

LARGEST_FILE = 100_000_000
"""In bytes. No sounding or schedule comes near it."""

_MARKED = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CODE_PAGES = ("cp1252", "cp850", "mac_roman")
"""Excel's "CSV" on western Windows, its "CSV (MS-DOS)" and its "CSV (Macintosh)"."""
_USUAL_LETTERS = "àâäçéèêëîïôöùûüÉ°²³\u00a0"
_FOREIGN_WORD = re.compile(rb"[\x80-\x9f\xa1-\xff]{4}")


def read_bytes(path: Path) -> bytes:
    with path.open("rb") as file:
        data = file.read(LARGEST_FILE + 1)
    if len(data) > LARGEST_FILE:
        raise InvalidInput(f"{path} is larger than the limit of {LARGEST_FILE // 10**6} MB")
    return data


def decode(data: bytes, name: str, encoding: str | None = None) -> str:
    """A file's text, with plain line ends. Unless `encoding` is given, the bytes decide it.

    >>> {decode("côté".encode(code), "a") for code in ("utf-8-sig", "utf-16", "cp1252", "cp850")}
    {'côté'}
    """
    try:
        text = data.decode(encoding) if encoding else _decoded(data)
    except (LookupError, UnicodeError) as error:
        raise InvalidInput(f"{name} cannot be read as text: {error}") from None
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        raise InvalidInput(f"{name} is not a text file: save it as CSV or xlsx")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _decoded(data: bytes) -> str:
    for mark, encoding in _MARKED.items():
        if data.startswith(mark):
            return data.decode(encoding)
    start = data[:200]
    if start.count(0) > len(start) / 3:
        return data.decode(
            "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
        )
    text = data.decode("utf-8", "replace")
    broken = text.count("\ufffd")
    if len(text) - len(text.encode("ascii", "ignore")) >= 2 * broken:  # but for a stray byte
        return text
    if word := _FOREIGN_WORD.search(data):
        line = data.count(b"\n", 0, word.start()) + 1
        raise UnicodeError(f"line {line} is in no western code page: give --encoding, as cp1256")
    return data.decode(max(_CODE_PAGES, key=lambda page: _plausibility(data, page)))


def _plausibility(data: bytes, page: str) -> int:
    try:
        return sum(map(data.decode(page).count, _USUAL_LETTERS))
    except UnicodeDecodeError:
        return -1
