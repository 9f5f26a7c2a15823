"""What a host passes to a cell function, and what it gets back."""

from dataclasses import dataclass, field
from typing import Any, TypeAlias

from fondxl.core.errors import FondxlError


@dataclass(frozen=True)
class CellError:
    """A spreadsheet's error value, such as `#NUM!`, with its reason when we know it."""

    code: str
    reason: str = field(default="", compare=False)

    @classmethod
    def of(cls, error: FondxlError) -> "CellError":
        return cls(error.code, str(error))

    def __str__(self) -> str:
        return self.code


Cell: TypeAlias = float | str | bool | CellError | None
"""One cell's content. `None` is an empty cell or an omitted argument."""
Grid: TypeAlias = list[list[Cell]]
Value: TypeAlias = Cell | Grid


class PassedOn(FondxlError):
    """An argument holds an error value, which becomes the result."""

    def __init__(self, name: str, error: CellError) -> None:
        super().__init__(name, error)
        self.code = error.code

    def __str__(self) -> str:
        name, error = self.args
        return f"{name} holds the error {error.code}"


def is_empty(cell: Any) -> bool:
    """Whether a cell is blank, or shows nothing as `=""` does."""
    return cell is None or (isinstance(cell, str) and not cell.strip())


def as_grid(value: Any) -> Grid:
    """Any value as rows of cells. A flat list is a row."""
    if not isinstance(value, list | tuple):
        return [[value]]
    if not value:
        return [[None]]
    return (
        [row if type(row) is list else list(row) for row in value]
        if isinstance(value[0], list | tuple)
        else [list(value)]
    )
