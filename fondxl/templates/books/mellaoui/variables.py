"""A block of random variables that the user may change."""

from collections.abc import Sequence
from typing import Any

from fondxl.core.quantity import Quantity
from fondxl.reliability.variable import LAWS
from fondxl.templates.inputs import input_cell
from fondxl.templates.sheet import Sheet

_KINDS = {"B": LAWS, "C": Quantity("Mean"), "D": Quantity("Standard deviation", at_least=0)}


def variables(sheet: Sheet, name: str, rows: Sequence[Sequence[Any]]) -> int:
    """Each row is a name, a law, a mean and a deviation. Returns the first one's number."""
    header = sheet.header(["name", "law", "mean", "sd"])
    for label, *values in rows:
        n = sheet.line([label])
        for (letter, kind), value in zip(_KINDS.items(), values, strict=True):
            input_cell(sheet, f"{letter}{n}", value, kind)
    sheet.define(name, f"A{header}:D{sheet.row - 1}")
    return header + 1
