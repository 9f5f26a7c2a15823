"""`fondxl batch`"""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from fondxl.cli.app import app, warn
from fondxl.cli.settings import Settings, read_settings
from fondxl.cli.tables import Decimal, Encoding
from fondxl.cli.workers import cores, progress, workers
from fondxl.core.words import quote

if TYPE_CHECKING:
    from fondxl.batch.cases import CaseResult

_CASES_PER_WORKER, _WORKBOOKS_PER_WORKER = 300, 30
"""Fewer would not pay for starting a process."""


@app.command()
def batch(
    book: Annotated[Path, typer.Argument(help="One of fondxl's checking sheets, or your own.")],
    cases: Annotated[Path, typer.Argument(help="CSV or xlsx: the inputs' names, a row per case.")],
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FOLDER", help="Where the files go.")
    ],
    summary_only: Annotated[
        bool,
        typer.Option("--summary-only", "--no-workbooks", help="Write no workbook for each case."),
    ] = False,
    result: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="A result to list. By default, all named formulas."),
    ] = None,
    settings: Settings = None,
    ignore: Annotated[
        list[str] | None,
        typer.Option(metavar="HEADING", help="A column that is no input, such as remarks."),
    ] = None,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="The sheet of cases.")] = None,
    decimal: Decimal = None,
    encoding: Encoding = None,
    jobs: Annotated[
        int | None, typer.Option("--jobs", "-j", min=1, help="Processes. By default, all cores.")
    ] = None,
) -> None:
    """Run a schedule of cases through a workbook: a summary, and a filled copy for each case."""
    from fondxl.batch.cases import SUMMARY, Batch, write_summary

    job = Batch(
        book,
        cases,
        inputs=read_settings(settings),
        results=result or (),
        ignored=ignore or (),
        sheet=sheet,
        decimal=decimal,
        encoding=encoding,
    )
    bad = incomplete = 0

    def reported(outcomes: Iterable["CaseResult"]) -> Iterator["CaseResult"]:
        nonlocal bad, incomplete
        for outcome in outcomes:
            advance()
            incomplete += bool(outcome.case.kept)
            if outcome.problem:
                bad += 1
                warn(f"row {outcome.case.row}, {quote(outcome.case.id)}: {outcome.problem}")
            yield outcome

    worthwhile = len(job) // (_CASES_PER_WORKER if summary_only else _WORKBOOKS_PER_WORKER)
    count = jobs or max(min(cores(), worthwhile), 1)
    with workers(count) as executor, progress(len(job), "Running the cases") as advance:
        outcomes = job.run(None if summary_only else output, executor)
        verdicts = write_summary(output / SUMMARY, job, reported(outcomes))
    print(f"wrote {output / SUMMARY}: " + ", ".join(f"{n} {word}" for word, n in verdicts.items()))
    if incomplete:
        print(f"{incomplete} of {len(job)} rows have empty cells, which take the workbook's values")
    raise typer.Exit(1 if bad else 0)
