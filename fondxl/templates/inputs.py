"""The tinted cells that a user may change, each with a name and a validation."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from fondxl.core.quantity import Quantity
from fondxl.core.words import Choice
from fondxl.functions.cells.kinds import Flag, Kind, kind_of
from fondxl.templates.sheet import Digits, Sheet


class Input(NamedTuple):
    """A row of an input block. `kind` is a Quantity or Choice, or a type annotated with one."""

    label: str
    value: Any
    kind: Any
    remark: str | None = None
    """The kind's own help, if None."""
    digits: Digits = None


def input_block(sheet: Sheet, inputs: Sequence[Input]) -> str:
    """Label, value, unit and remark from column A on, each value named after its label.

    Returns the labels and values as a reference, which a function can take as a case.
    """
    top = sheet.row
    for label, value, annotation, remark, digits in inputs:
        kind = _kind(annotation)
        row = sheet.line([label])
        input_cell(sheet, f"B{row}", value, kind, label, digits)
        sheet.put(f"C{row}", kind.unit, "remark")
        remark = kind.help if remark is None else remark
        sheet.put(f"D{row}:{sheet.last_column}{row}", remark, "remark")
    return sheet.ref(f"A{top}:B{sheet.row - 1}")


def input_cell(
    sheet: Sheet, cell: str, value: Any, kind: Any, name: str = "", digits: Digits = None
) -> str:
    """One input. Returns its name, or else its reference."""
    sheet.put(cell, value, "input", digits, align="right")
    validate(sheet, cell, kind)
    return sheet.define(name, cell) if name else sheet.ref(cell)


def validate(sheet: Sheet, cells: str, annotation: Any) -> None:
    """Give cells a drop-down list, or a valid range."""
    kind = _kind(annotation)
    rule: dict[str, Any]
    if isinstance(kind, Choice):
        rule = {"validate": "list", "source": list(kind.words)}
    elif isinstance(kind, Flag):
        rule = {"validate": "list", "source": ["yes", "no"]}
    elif isinstance(kind, Quantity) and kind.words:
        rule = {"validate": "list", "source": list(kind.words.words), "show_error": False}
    elif isinstance(kind, Quantity):
        low = next((x for x in (kind.at_least, kind.above) if x is not None), -1e12)
        high = next((x for x in (kind.at_most, kind.below) if x is not None), 1e12)
        numbers = "integer" if kind.whole else "decimal"
        rule = {"validate": numbers, "criteria": "between", "minimum": low, "maximum": high}
    else:
        return
    message = f"This must be {kind.allowed}."[:255]
    if sheet.xlsx.data_validation(cells, rule | {"error_message": message}) not in (0, None):
        raise ValueError(f"Excel cannot hold the validation of {cells}: give it a shorter list")


def _kind(annotation: Any) -> Any:
    return annotation if isinstance(annotation, Kind) else kind_of(annotation)
