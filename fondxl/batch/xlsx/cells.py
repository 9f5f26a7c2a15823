"""How a sheet's XML numbers its cells and holds their values."""

import math
import re
from collections.abc import Iterator
from datetime import datetime

from lxml import etree
from openpyxl.utils.datetime import from_ISO8601, to_excel

from fondxl.batch.addresses import column_number
from fondxl.batch.xlsx.package import Element, namespace
from fondxl.functions.cells.values import Cell, CellError

_CLASSIC_ERRORS = {"#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"}
_ESCAPED = re.compile(r"_x([0-9A-Fa-f]{4})_")
_TO_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"


def numbered_cells(row: Element) -> Iterator[tuple[int, Element]]:
    """A row's cells with their columns. One without an address follows the one before."""
    column = 0
    for cell in row:
        name = cell.get("r")
        if not (name or cell.tag.endswith("}c")):
            continue
        column = column_number(name.rstrip("0123456789")) if name else column + 1
        yield column, cell


def rich_text(element: Element) -> str:
    """The text of a shared or inline string, less its phonetic guide."""
    runs = (t for t in element.iter("{*}t") if not t.getparent().tag.endswith("rPh"))
    return _unescape("".join(run.text or "" for run in runs))


def decode(kind: str | None, text: str | None, strings: list[str], epoch: datetime) -> Cell:
    """The value of a cell whose `t` attribute is `kind` and whose `v` element holds `text`."""
    if kind == "str":
        return _unescape(text or "")
    if not text:
        return None
    match kind:
        case "s":
            return strings[int(text)]
        case "b":
            return text in ("1", "true")
        case "e":
            return CellError(text)
        case "d":
            return float(to_excel(from_ISO8601(text), epoch))
    if not math.isfinite(number := float(text)):
        raise ValueError(f"{text} is not a number")
    return number


def encode(value: float | str | bool | CellError) -> tuple[str | None, str]:
    """The `t` attribute and the text of a calculated value."""
    if isinstance(value, float):
        return None, repr(value + 0.0).removesuffix(".0")
    if isinstance(value, bool):
        return "b", str(int(value))
    if isinstance(value, CellError):
        # As Excel does: the format has no code for #SPILL! or #CALC!.
        return "e", value.code if value.code in _CLASSIC_ERRORS else "#VALUE!"
    return "str", _TO_ESCAPE.sub(lambda match: f"_x{ord(match[0]):04X}_", value)


def write_value(cell: Element, value: Cell, typed: bool) -> None:
    """Give a cell its value, keeping its formula and style. `typed` marks an input."""
    if type(value) is float and len(cell) and cell.get("t") is None:
        last = cell[-1]
        if last.tag.endswith("}v"):  # most often, a number merely replaces another
            last.text = encode(value)[1]
            return
    prefix, place = namespace(cell), 0
    for child in list(cell):
        if child.tag == prefix + "f":
            place = 1
        elif child.tag != prefix + "extLst":
            cell.remove(child)
    for attribute in cell.keys():  # noqa: SIM118 (an element iterates over its children)
        if attribute in ("t", "vm"):
            del cell.attrib[attribute]
    if value is None:
        return
    kind, text = encode(value)
    if typed and kind == "str":
        kind, child = "inlineStr", etree.SubElement(cell, prefix + "is")
        holder = etree.SubElement(child, prefix + "t")
    else:
        child = holder = etree.SubElement(cell, prefix + "v")
    holder.text = text
    if len(cell) > place + 1:
        cell.insert(place, child)
    if kind:
        cell.set("t", kind)
        if text != text.strip():
            holder.set(_SPACE, "preserve")


def _unescape(text: str) -> str:
    return _ESCAPED.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text
