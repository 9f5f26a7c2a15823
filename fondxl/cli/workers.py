"""Spreading a command's work over the cores, and showing how far it has gone."""

import os
import signal
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager

_MOST_WINDOWS_WORKERS = 61


def cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return min(os.cpu_count() or 1, _MOST_WINDOWS_WORKERS)


@contextmanager
def workers(count: int) -> Iterator[Executor | None]:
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
def progress(count: int | None, title: str) -> Iterator[Callable[[], None]]:
    """A bar on a terminal, and the call that advances it. `count` is None if unknown."""
    if count == 1 or not sys.stderr.isatty():
        yield lambda: None
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    console = Console(stderr=True, soft_wrap=True)
    columns = *Progress.get_default_columns(), MofNCompleteColumn()
    with Progress(
        *columns, console=console, transient=True, redirect_stdout=sys.stdout.isatty()
    ) as bar:
        task = bar.add_task(title, total=count)
        yield lambda: bar.advance(task)
