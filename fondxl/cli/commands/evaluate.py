"""`fondxl eval`"""

from pathlib import Path
from typing import Annotated

import typer

from fondxl.cli.app import app, warn
from fondxl.cli.settings import Settings, read_settings


@app.command("eval", context_settings={"ignore_unknown_options": True})
def evaluate(
    formula: Annotated[str, typer.Argument(help='A formula, such as "=NQ(30)".')],
    book: Annotated[
        Path | None, typer.Option(help="A workbook whose names and cells the formula may use.")
    ] = None,
    settings: Settings = None,
) -> None:
    """Print the value of one formula. A table is printed with tabs between its columns."""
    import openpyxl

    from fondxl.batch import Book
    from fondxl.batch.formulas.syntax import parse
    from fondxl.batch.runtime.values import as_text
    from fondxl.functions.cells.values import CellError, as_grid

    parse(formula.strip().removeprefix("="))  # what cannot be read is no result at all
    workbook = Book(book or openpyxl.Workbook())
    for key, value in read_settings(settings).items():
        workbook[key] = value
    grid = as_grid(workbook.evaluate(formula))
    for row in grid:
        print("\t".join(x.code if isinstance(x, CellError) else as_text(x) for x in row))
    errors = [f"{x.code} {x.reason}" for row in grid for x in row if isinstance(x, CellError)]
    for line in dict.fromkeys(errors):
        warn(line)
    raise typer.Exit(1 if errors else 0)
