"""A case: labels in the first column of a range, and their values in the second."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, Any

from fondxl.core.errors import InvalidInput
from fondxl.core.words import fold, quote, suggestion
from fondxl.functions.cells.kinds import Field, Range
from fondxl.functions.cells.numbers import decimal_mark
from fondxl.functions.cells.table import filled_rows, identify, is_number, read_field, spellings
from fondxl.functions.cells.units import is_rescaled, split_unit
from fondxl.functions.cells.values import Cell, CellError, Grid, PassedOn, is_empty

_VALUE_HEADINGS = frozenset({"value", "values", "valeur", "valeurs"})


def _flatten(name: str, grid: Grid) -> tuple[Cell, ...]:
    if len(grid) > 1 and len(grid[0]) > 1:
        raise InvalidInput(f"{name} must be one cell, one row or one column")
    return tuple(cell for row in grid for cell in row)


OverrideNames = Annotated[
    Sequence[Cell], Range("A label of the case to override, or a row of labels", _flatten, "labels")
]
OverrideValues = Annotated[
    Sequence[Cell], Range("Its value, or a row of as many values", _flatten, "values", paired=True)
]
Override = tuple[Sequence[Cell] | None, Sequence[Cell] | None]


@dataclass(frozen=True)
class Case:
    """The cells of a case by label, each with the unit that its label states."""

    name: str
    labels: Mapping[str, Field]
    spellings: Mapping[str, str]
    cells: dict[str, tuple[Cell, str]]

    def values(self, *overrides: Override) -> dict[str, Any]:
        """Every label's checked value or default, after the (names, values) overrides."""
        changed = self.by_label([pair for override in overrides for pair in _pairs(*override)])
        cells = self.cells | changed
        mark = decimal_mark(cell for cell, _ in cells.values())
        return {
            label: read_field(label, field, *cells.get(label, (None, "")), mark)
            for label, field in self.labels.items()
        }

    def by_label(self, pairs: list[tuple[Cell, Cell]]) -> dict[str, tuple[Cell, str]]:
        cells: dict[str, tuple[Cell, str]] = {}
        for heading, cell in pairs:
            label, unit = identify(heading, self.spellings)
            if label is None:
                hint = suggestion(str(heading), self.labels) or f": {', '.join(self.labels)}"
                raise InvalidInput(f"{quote(heading)} is not a label of {self.name}{hint}")
            if label in cells:
                raise InvalidInput(f"the label {label} is given twice")
            cells[label] = cell, unit
        return cells


def _pairs(
    names: Sequence[Cell] | None, values: Sequence[Cell] | None
) -> Iterator[tuple[Cell, Cell]]:
    names, values = names or [None], values or [None]
    if len(names) != len(values):
        raise InvalidInput(f"{len(names)} overriding names come with {len(values)} values")
    for name, value in zip(names, values, strict=True):
        if isinstance(name, CellError):
            raise PassedOn("an overriding name", name)
        if is_empty(name) != is_empty(value):
            # Keeping the case's value, or the default, would both be guesses.
            given = value if is_empty(name) else name
            raise InvalidInput(f"the override {quote(given)} needs both a name and a value")
        if not is_empty(name):
            yield name, value


def case_range(help: str, labels: Mapping[str, Field]) -> Range:
    """The kind of an argument that holds a case with these labels."""
    names = spellings(labels)

    def refuse_other_unit(heading: Cell, cell: Cell, remark: Cell) -> None:
        """The third column is never read, so 0.2 beside "MPa" must not pass for 0.2 kPa."""
        label, stated = identify(heading, names)
        ours = labels[label].kind.unit if label and not stated else ""
        if ours and is_number(cell) and is_rescaled(str(remark), ours):
            raise InvalidInput(
                f"{label} = {quote(cell)} has {quote(remark)} beside it, but is read in {ours}: "
                f'convert it, or write the label as "{label} ({str(remark).strip("()[] ")})"'
            )

    def read(name: str, grid: Grid) -> Case:
        if len(grid[0]) < 2:
            raise InvalidInput(f"{name} needs two columns: labels, then values")
        # Only two columns count: an error among the remarks beside them is not ours to pass on.
        margin = next((i for i, column in enumerate(zip(*grid, strict=True)) if any(column)), 0)
        pairs = []
        for number, row in filled_rows(name, [row[margin : margin + 2] for row in grid]):
            heading, cell = [*row, None][:2]
            if is_empty(heading):
                raise InvalidInput(f"{quote(cell)} in row {number} of {name} has no label")
            is_title = is_empty(cell) or fold(split_unit(str(cell))[0]) in _VALUE_HEADINGS
            if not is_title or identify(heading, names)[0]:
                pairs.append((heading, cell))
            for remark in grid[number - 1][margin + 2 : margin + 3]:
                refuse_other_unit(heading, cell, remark)
        case = Case(name, labels, names, {})
        case.cells.update(case.by_label(pairs))
        return case

    return Range(help, read, "labels in the first column, values in the second", fields=labels)
