"""Text made from numbers, to which the engine gives 17 digits where Excel gives 15."""

from fondxl.batch.runtime.replacing import replaces
from fondxl.batch.runtime.values import as_number, as_text
from fondxl.functions.cells.values import Cell, Grid


@replaces("CONCATENATE")
def concatenate(*cells: Cell) -> str:
    return "".join(map(as_text, cells))


@replaces("CONCAT")
def concat(*grids: Grid) -> str:
    return textjoin("", False, *grids)


@replaces("TEXTJOIN")
def textjoin(separator: Cell, skip_empty: Cell, *grids: Grid) -> str:
    texts = [as_text(cell) for grid in grids for row in grid for cell in row]
    skip = skip_empty is None or as_number(skip_empty)
    return as_text(separator).join(filter(None, texts) if skip else texts)
