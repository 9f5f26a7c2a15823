"""`fondxl recalc`"""

import gc
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from fondxl.cli.app import app, warn
from fondxl.cli.settings import Settings, read_settings
from fondxl.cli.workers import cores, progress, workers

if TYPE_CHECKING:
    from fondxl.batch import Outcome

_MOST_LINES = 50


@app.command()
def recalc(
    books: Annotated[list[Path], typer.Argument(help="Workbooks, or folders of them.")],
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="A file or a folder. By default, NAME.recalc.xlsx."),
    ] = None,
    settings: Settings = None,
    plain: Annotated[
        bool,
        typer.Option(
            "--plain", help="Drop the add-in's path from calls, so that they work anywhere."
        ),
    ] = False,
    jobs: Annotated[
        int | None, typer.Option("--jobs", "-j", min=1, help="Processes. By default, all cores.")
    ] = None,
    every_error: Annotated[
        bool, typer.Option("--all", help=f"List every error, not a file's first {_MOST_LINES}.")
    ] = False,
) -> None:
    """Recalculate workbooks without Excel, and save them with their values."""
    gc.set_threshold(200_000)  # a workbook is a great many small objects, and few are garbage
    from fondxl.batch.folders import plan, recalculate_files

    inputs, count = read_settings(settings), len(plan(books, output))

    def report(outcome: "Outcome") -> None:
        _report(outcome, named=count > 1, most=None if every_error else _MOST_LINES)
        advance()

    with (
        workers(min(jobs or cores(), count)) as executor,
        progress(count, "Recalculating") as advance,
    ):
        outcomes = recalculate_files(
            books, output, inputs=inputs, plain=plain, executor=executor, on_done=report
        )
    failed = sum(bool(outcome.failure) for outcome in outcomes)
    faulty = sum(bool(outcome.problems) and not outcome.failure for outcome in outcomes)
    if count > 1:
        print(f"{count - failed} of {count} workbooks written, {faulty} of them with errors")
    raise typer.Exit(2 if failed == count else 1 if failed or faulty else 0)


def _report(outcome: "Outcome", named: bool, most: int | None) -> None:
    if outcome.failure:
        warn(f"fondxl: {outcome.failure}")
        return
    prefix = f"{outcome.source}: " if named else ""
    causes_first = sorted(outcome.problems, key=lambda problem: bool(problem.source))
    for problem in causes_first[:most]:
        warn(f"{prefix}{problem}")
    if most and len(causes_first) > most:
        warn(f"{prefix}and {len(causes_first) - most} more errors, which --all lists")
    print(f"wrote {outcome.target}")
