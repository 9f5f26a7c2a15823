"""`fondxl reliability`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from fondxl.cli.app import app, warn
from fondxl.cli.workers import progress
from fondxl.core.errors import InvalidInput, NoAnswer

if TYPE_CHECKING:
    from fondxl.batch.assessment import Assessment

_VARIABLES = "A row for each input cell: its name or address, law, mean, sd, and perhaps min, max."


@app.command()
def reliability(
    book: Annotated[Path, typer.Argument(metavar="BOOK", help="It is never changed.")],
    variables: Annotated[str, typer.Option(metavar="RANGE", help=_VARIABLES)],
    limit_state: Annotated[
        str, typer.Option(metavar="CELL", help="The cell that is negative at failure.")
    ],
    correlation: Annotated[
        str | None, typer.Option(metavar="RANGE", help="A matrix, or rows of name, name, value.")
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="REPORT", help="By default, NAME.reliability.xlsx."),
    ] = None,
    simulation: Annotated[bool, typer.Option(help="Check FORM by simulation.")] = True,
    cov_target: Annotated[
        float, typer.Option(help="Coefficient of variation to reach on Pf.")
    ] = 0.05,
    seed: Annotated[int, typer.Option(help="Seed of the random numbers.")] = 1,
    budget: Annotated[
        int, typer.Option(help="Most recalculations to simulate, roughly.")
    ] = 200_000,
) -> None:
    """Find the probability that a cell of your own workbook is negative, and write a report."""
    from fondxl.batch import Book
    from fondxl.batch.assessment import assess
    from fondxl.files.atomic import write_atomically
    from fondxl.templates.assessment import report

    workbook = Book(book)
    output = _report_path(book, output)
    with progress(None, "Recalculating") as advance:
        result = assess(
            workbook,
            variables,
            limit_state,
            correlation,
            simulation=simulation,
            cov_target=cov_target,
            seed=seed,
            budget=budget,
            progress=advance,
        )
    _show(result)
    write_atomically(output, report(result, book.name))
    print(f"\nwrote {output}")
    if any(isinstance(outcome, NoAnswer) for outcome in result.estimates.values()):
        raise typer.Exit(1)


def _report_path(book: Path, output: Path | None) -> Path:
    """Checked first, since the calculation may be long."""
    name = f"{book.stem}.reliability.xlsx"
    output = output or book.parent
    output = output / name if output.is_dir() else output
    if output.exists() and output.samefile(book):
        raise InvalidInput(f"the report would replace {book}: give it another name")
    if output.suffix.lower() != ".xlsx":
        raise InvalidInput(f"the report's name must end in .xlsx, unlike {output}")
    if not output.parent.is_dir():
        raise InvalidInput(f"there is no folder {output.parent} for the report")
    return output


def _show(result: "Assessment") -> None:
    print(f"Failure is {result.limit_state} < 0. At the medians, G = {result.median_g:.5g}.\n")
    for method, outcome in result.estimates.items():
        if isinstance(outcome, NoAnswer):
            warn(f"{method} has no answer: {outcome}")
            continue
        line = f"{method:12}beta = {result.beta(outcome):.4f}   Pf = {outcome.pf:.3e}"
        if outcome.interval:
            low, high = outcome.interval
            line += f"   95 %: {low:.2e} to {high:.2e}, by {outcome.method}"
        print(line)
    print(f"{result.verdict}.")

    if not isinstance(result.form, NoAnswer):
        values, alpha = result.form.nearest.values, result.form.nearest.alpha
        width = max(map(len, ["variable", *values]))
        print(f"\n{'variable':{width}}  design value   alpha  importance")
        for name in result.by_importance:
            print(f"{name:{width}}{values[name]:14.5g}{alpha[name]:8.3f}{alpha[name] ** 2:12.1%}")
    for warning in result.warnings:
        warn(f"warning: {warning}")
