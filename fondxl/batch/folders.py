"""Recalculating many workbooks, on any executor."""

import itertools
import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from fondxl.batch.book import Book
from fondxl.batch.results import Problem
from fondxl.batch.storage import file_bytes, write_workbook
from fondxl.core.errors import FondxlError, InvalidInput

PathLike: TypeAlias = str | os.PathLike[str]

_WORKBOOKS = (".xlsx", ".xlsm", ".xltx", ".xltm")
_OTHER_FORMATS = (".xls", ".xlsb", ".ods")
_NEW_NAME = ".recalc"


class Job(NamedTuple):
    source: Path
    target: Path | None


@dataclass(frozen=True)
class Outcome:
    """What became of one workbook. With a `failure`, nothing was written."""

    source: Path
    target: Path | None
    problems: list[Problem] = field(default_factory=list)
    values: dict[str, Any] = field(default_factory=dict)
    failure: str = ""


def recalculate_files(
    books: PathLike | Iterable[PathLike],
    output: PathLike | None = None,
    *,
    inputs: Mapping[str, Any] | None = None,
    read: Sequence[str] = (),
    save: bool = True,
    plain: bool = False,
    executor: Executor | None = None,
    at_once: int = 32,
    on_done: Callable[[Outcome], None] = lambda outcome: None,
) -> list[Outcome]:
    """Set `inputs` in each workbook or folder of them, recalculate, `read` some keys, and save.

    A bad file does not stop the others. The executor's workers get and return bytes, `at_once`
    files at a time: they need no shared disk, and a worker that dies leaves no file half written.
    """
    jobs = [job if save else job._replace(target=None) for job in plan(books, output)]
    outcomes: dict[Path, Outcome] = {}

    def start(job: Job) -> Future[tuple[Outcome, bytes]]:
        future: Future[tuple[Outcome, bytes]] = Future()
        try:
            arguments = job, file_bytes(job.source), dict(inputs or {}), tuple(read), plain
            if executor:
                return executor.submit(_recalculate, *arguments)
            future.set_result(_recalculate(*arguments))
        except Exception as error:
            future.set_exception(error)
        return future

    waiting = iter(jobs)
    running: dict[Future[tuple[Outcome, bytes]], Job] = {}
    try:
        while True:
            room = (max(at_once, 1) if executor else 1) - len(running)
            running.update({start(job): job for job in itertools.islice(waiting, room)})
            if not running:
                return [outcomes[job.source] for job in jobs]
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                job = running.pop(future)
                outcomes[job.source] = _finish(job, future)
                on_done(outcomes[job.source])
    finally:
        for future in running:
            future.cancel()


def _recalculate(
    job: Job, data: bytes, inputs: dict[str, Any], read: tuple[str, ...], plain: bool
) -> tuple[Outcome, bytes]:
    try:
        book = Book(data)
        for key, value in inputs.items():
            book[key] = value
        outcome = Outcome(*job, book.recalculate(), {key: book[key] for key in read})
    except FondxlError as error:
        reason = str(error).removeprefix("the workbook: ")
        return Outcome(*job, failure=f"{job.source}: {reason}"), b""
    return outcome, book.to_bytes(plain=plain) if job.target else b""


def _finish(job: Job, future: Future[tuple[Outcome, bytes]]) -> Outcome:
    try:
        outcome, data = future.result()
    except Exception as error:
        reason = str(error) if isinstance(error, FondxlError) else f"it failed with {error!r}"
        return Outcome(*job, failure=f"{job.source}: {reason}")
    try:
        if job.target and not outcome.failure:
            job.target.parent.mkdir(parents=True, exist_ok=True)
            write_workbook(job.target, data)
    except FondxlError as error:
        return replace(outcome, failure=str(error))
    except OSError as error:
        return replace(outcome, failure=f"{job.target}: it cannot be written ({error.strerror})")
    return outcome


def plan(books: PathLike | Iterable[PathLike], output: PathLike | None) -> list[Job]:
    """Each workbook, and where it goes. An input is overwritten only if `output` names it."""
    given = [Path(books)] if isinstance(books, str | os.PathLike) else list(map(Path, books))
    out = None if output is None else Path(output)
    if out and not out.is_dir() and (out.suffix.lower() in _WORKBOOKS + _OTHER_FORMATS + (".csv",)):
        return [_single(given, out)]
    if out and out.exists() and not out.is_dir():
        raise InvalidInput(f"the output {out} is neither a workbook nor a folder")

    jobs: dict[Path, Job] = {}
    in_place = set()
    for path in given:
        for source in _workbooks_in(path, out) if path.is_dir() else [path]:
            inside = source.relative_to(path) if path.is_dir() else source.name
            target = out / inside if out else source
            if out and path.resolve() == out.resolve():
                in_place.add(source)
            elif target.resolve() == source.resolve():
                target = source.with_stem(source.stem + _NEW_NAME)
            jobs.setdefault(source.resolve(), Job(source, target))
    if not jobs:
        raise InvalidInput(f"there is no workbook in {', '.join(map(str, given))}")

    taken = {path: job.source for path, job in jobs.items() if job.source not in in_place}
    for job in jobs.values():
        if (
            job.target
            and (other := taken.setdefault(job.target.resolve(), job.source)) != job.source
        ):
            raise InvalidInput(f"{job.source} and {other} both need the name {job.target}")
    return list(jobs.values())


def _single(given: list[Path], target: Path) -> Job:
    source = given[0]
    if len(given) > 1 or source.is_dir():
        raise InvalidInput(f"several workbooks need a folder as output, not the file {target}")
    expected = source.suffix.lower() if source.suffix.lower() in _WORKBOOKS else ".xlsx"
    if target.suffix.lower() != expected:
        raise InvalidInput(f"the output {target} must end in {expected}, or Excel will not open it")
    return Job(source, target)


def _workbooks_in(folder: Path, output: Path | None) -> Iterator[Path]:
    """A folder's workbooks at any depth, but for lock files, hidden ones and earlier outputs."""
    for parent, folders, files in os.walk(folder):
        skipped = output.resolve() if output else None
        folders[:] = sorted(
            name for name in folders if name[0] != "." and Path(parent, name).resolve() != skipped
        )
        for path in (Path(parent, name) for name in sorted(files)):
            is_workbook = path.suffix.lower() in _WORKBOOKS + _OTHER_FORMATS
            is_copy = path.stem.endswith(_NEW_NAME) and (
                path.stem.removesuffix(_NEW_NAME) + path.suffix in files
            )
            if is_workbook and not is_copy and not path.name.startswith(("~$", ".")):
                yield path
