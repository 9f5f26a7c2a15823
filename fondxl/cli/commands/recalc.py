"""`fondxl recalc`"""

import os
import signal
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from fondxl.cli.app import app, warn
from fondxl.cli.settings import Settings, read_settings

if TYPE_CHECKING:
    from fondxl.batch import Outcome

_MOST_LINES = 50
_MOST_WINDOWS_WORKERS = 61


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
    from fondxl.batch.folders import plan, recalculate_files

    inputs, count = read_settings(settings), len(plan(books, output))

    def report(outcome: "Outcome") -> None:
        _report(outcome, named=count > 1, most=None if every_error else _MOST_LINES)
        advance()

    with _workers(min(jobs or _cores(), count)) as executor, _progress(count) as advance:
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


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return min(os.cpu_count() or 1, _MOST_WINDOWS_WORKERS)


@contextmanager
def _workers(count: int) -> Iterator[Executor | None]:
    if count == 1:
        yield None
        return
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import get_context

    # Workers write nothing, so Ctrl-C may end them at once and without a traceback.
    quietly = signal.SIGINT, signal.SIG_DFL
    with ProcessPoolExecutor(count, get_context("spawn"), signal.signal, quietly) as pool:
        yield pool


@contextmanager
def _progress(count: int) -> Iterator[Callable[[], None]]:
    if count == 1 or not sys.stderr.isatty():
        yield lambda: None
        return
    from rich.console import Console
    from rich.progress import Progress

    console = Console(stderr=True, soft_wrap=True)
    with Progress(console=console, transient=True, redirect_stdout=sys.stdout.isatty()) as bar:
        task = bar.add_task("Recalculating", total=count)
        yield lambda: bar.advance(task)
