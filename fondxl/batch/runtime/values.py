"""Values as they cross to and from the engine, and Excel's conversions between their types."""

import math
from decimal import Decimal
from typing import Any

from fondxl.core.errors import InvalidInput, NoAnswer
from fondxl.core.words import quote
from fondxl.functions.cells.values import Cell, CellError, PassedOn

CIRCULAR = "#CIRC!"
_CODES = {
    "Null": "#NULL!",
    "Div": "#DIV/0!",
    "Value": "#VALUE!",
    "Ref": "#REF!",
    "Name": "#NAME?",
    "Num": "#NUM!",
    "Na": "#N/A",
    "Spill": "#SPILL!",
    "Calc": "#CALC!",
    "Circ": CIRCULAR,
}
ERROR_CODES = tuple(_CODES.values())
_KINDS = {code: kind for kind, code in _CODES.items()}


def from_engine(value: Any) -> Any:
    kind = type(value)
    if kind is float:
        return value if math.isfinite(value) else CellError("#NUM!")
    if kind is list:
        return [x if x is None or type(x) is str else from_engine(x) for x in value]
    if kind is dict:
        return CellError(_CODES.get(value["kind"], "#VALUE!"))
    return float(value) if kind is int else value


def to_engine(value: Any) -> Any:
    if type(value) is list:
        return [to_engine(item) for item in value]
    if type(value) is CellError:
        return {"type": "Error", "kind": _KINDS.get(value.code, "Value"), "message": value.reason}
    return value


def same_number(a: float, b: float) -> bool:
    """Whether two numbers agree to the 15 digits that Excel compares."""
    return a == b or (abs(a - b) < 1e-13 * abs(a) and f"{a:.14e}" == f"{b:.14e}")


def as_number(cell: Cell) -> float:
    if type(cell) is float:
        return cell
    if isinstance(cell, CellError):
        raise PassedOn("an argument", cell)
    if not isinstance(cell, str):
        return float(cell or 0)
    try:
        number = float(cell.strip().removesuffix("%").replace("_", "?"))
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise InvalidInput(f"the text {quote(cell)} stands where a number is expected")
    return number / 100 if cell.strip().endswith("%") else number


def as_text(cell: Cell) -> str:
    """A value as `&` shows it.

    >>> as_text(0.1 + 0.2), as_text(1e-5), as_text(1e21), as_text(True)
    ('0.3', '0.00001', '1E+21', 'TRUE')
    """
    if isinstance(cell, CellError):
        raise PassedOn("an argument", cell)
    if isinstance(cell, bool):
        return str(cell).upper()
    if cell is None or isinstance(cell, str):
        return cell or ""
    text = f"{cell + 0.0:.15G}"
    if "E" not in text:
        return text
    written_out = f"{Decimal(text):f}"
    return written_out if len(written_out.lstrip("-")) <= 20 else text


def finite(number: Any) -> float:
    if not math.isfinite(number):
        raise NoAnswer("the result is not a finite number")
    return float(number)
