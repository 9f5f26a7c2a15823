"""The kinds of argument, and how one cell is read as a number or a word."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

from fondxl.core.errors import InvalidInput
from fondxl.core.quantity import Quantity, metadata
from fondxl.core.words import Choice, quote
from fondxl.functions.cells.numbers import parse_fraction, parse_number
from fondxl.functions.cells.values import Cell, CellError, Grid, PassedOn, is_empty

REQUIRED: Any = object()
"""The default of an argument that has none."""


@dataclass(frozen=True)
class Text:
    """Free text in one cell, such as a name or a formula."""

    help: str
    unit = ""
    allowed = "text"

    def check(self, name: str, value: object) -> str:
        if not isinstance(value, str):
            raise InvalidInput(f"{name} = {quote(value)} must be text")
        return value.strip()


@dataclass(frozen=True)
class Flag:
    """A switch: TRUE or FALSE, 1 or 0, yes or no."""

    help: str
    unit = ""
    allowed = "TRUE or FALSE"

    def check(self, name: str, value: object) -> bool:
        if isinstance(value, int | float) and value in (0, 1):
            return bool(value)
        return _TRUTH.check(name, value) == "true"


_TRUTH = Choice("", {"true": ["vrai", "yes", "oui"], "false": ["faux", "no", "non"]})


@dataclass(frozen=True, eq=False)
class Range:
    """An argument that takes a block of cells whole, and is never broadcast.

    `read(name, grid)` turns the block into what the function needs. A lone value arrives as a
    block of one cell. `fields` lists the block's labels or columns, for the manifest.
    An error value in its first cell is passed on, unless `errors` lets it through.
    A `paired` range holds a value for each name in the argument before it; with a single name, it
    is broadcast after all.
    """

    help: str
    read: Callable[[str, Grid], Any]
    allowed: str = "a range"
    unit: str = ""
    fields: Mapping[str, "Field"] = field(default_factory=dict)
    errors: bool = False
    paired: bool = False


Scalar: TypeAlias = Quantity | Choice | Text | Flag
Kind: TypeAlias = Scalar | Range


class Field(NamedTuple):
    """A table's column or a case's label: its kind, default and other spellings."""

    kind: Scalar
    default: Any = REQUIRED
    synonyms: tuple[str, ...] = ()


def kind_of(annotation: Any) -> Any:
    """The kind that an `Annotated` type carries. A later one overrides an earlier."""
    return [item for item in metadata(annotation) if isinstance(item, Kind)][-1]


def read_cell(
    name: str, kind: Scalar, cell: Cell, default: Any = REQUIRED, mark: str | None = None
) -> Any:
    """One cell as a checked number or word. `mark` is the decimal mark of text, if known."""
    if type(cell) is not float:
        if is_empty(cell):
            if default is REQUIRED:
                raise InvalidInput(f"{name} is empty, but must be {kind.allowed}")
            return default
        if isinstance(cell, CellError):
            raise PassedOn(name, cell)
        if isinstance(cell, str) and isinstance(kind, Quantity):
            if kind.unit and cell.rstrip().endswith("%"):
                raise InvalidInput(f"{name} = {quote(cell)} must be in {kind.unit}, not in %")
            number = parse_number(cell, mark, name)
            if number is None and kind.high <= 1:
                number = parse_fraction(cell)
            cell = cell if number is None else number
    return kind.check(name, cell)
