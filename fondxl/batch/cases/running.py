"""Running each case of a schedule through a workbook."""

import os
import re
import unicodedata
import uuid
from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Executor, Future
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from fondxl.batch.cases.calculator import Calculated, Calculator, Recipe, calculate, opened
from fondxl.batch.cases.form import Form, Slot
from fondxl.batch.cases.schedule import Case, Schedule
from fondxl.batch.storage import Source, file_bytes, write_workbook
from fondxl.core.errors import InvalidInput
from fondxl.files.tables import read_tables
from fondxl.files.text import read_bytes
from fondxl.functions.cells.values import Cell, CellError

SUMMARY = "summary.xlsx"

_RESERVED_BY_WINDOWS = re.compile(r"(?i)con|prn|aux|nul|com\d|lpt\d")
_LONGEST_STEM = 60
_MOST_TASKS = 32


class CaseResult(NamedTuple):
    """A case's results by name. If it has a `problem`, some of them are errors or missing."""

    case: Case
    results: dict[str, Cell]
    problem: str = ""
    file: str = ""


class Batch:
    """A workbook and a CSV or xlsx schedule, whose headings are checked at once.

    `inputs` are set once, for all cases. `results` are names, labels or addresses: by default
    the named formula cells. `ignored` are the headings of columns that are no inputs.
    """

    def __init__(
        self,
        book: Source,
        cases: str | os.PathLike[str],
        *,
        inputs: Mapping[str, Any] | None = None,
        results: Sequence[str] = (),
        ignored: Sequence[str] = (),
        sheet: str | None = None,
        decimal: str | None = None,
        encoding: str | None = None,
    ) -> None:
        path = Path(cases)
        tables = read_tables(read_bytes(path), path.name, [sheet] if sheet else [], encoding)
        self.source = Path(book) if isinstance(book, str | os.PathLike) else None
        self.files = [file for file in (self.source, path) if file]
        self._inputs = dict(inputs or {})
        try:
            self._workbook = file_bytes(book)
            self.form = Form(opened(self._workbook, self._inputs))
        except InvalidInput as error:
            reason = str(error).removeprefix("the workbook: ")
            raise InvalidInput(f"{self.source or 'the workbook'}: {reason}") from None
        self.schedule = Schedule(tables, self.form, ignored, decimal)
        self.results = _chosen_results(self.form, results)
        self._ids = [slot for slot in self.form.inputs if slot.name.casefold() == "id"]

    def __len__(self) -> int:
        return len(self.schedule)

    def run(
        self, folder: str | os.PathLike[str] | None = None, executor: Executor | None = None
    ) -> Iterator[CaseResult]:
        """Each case's outcome, in order. With a `folder`, its filled workbook is saved there."""
        varied = self._ids + [column.slot for column in self.schedule.columns if column.slot]
        results, saving = list(self.results.values()), folder is not None
        recipe = Recipe(self._workbook, self._inputs, varied, results, saving)
        taken = {name.casefold() for name in (SUMMARY, *(file.name for file in self.files))}
        suffix = ".xlsm" if self.source and self.source.suffix.lower() == ".xlsm" else ".xlsx"
        if folder is not None:
            Path(folder).mkdir(parents=True, exist_ok=True)
        for case, calculated in self._shared(recipe, executor) if executor else self._here(recipe):
            values = dict(zip(self.results, calculated.results, strict=False))
            errors = (f"{k} is {v} {v.reason}" for k, v in values.items() if type(v) is CellError)
            outcome = CaseResult(case, values, calculated.fault or next(errors, ""))
            if folder is not None:
                path = Path(folder, _file_name(case, suffix, taken))
                outcome = _saved(outcome, calculated.workbook, path)
            yield outcome

    def _values(self, case: Case) -> list[Cell]:
        filling = zip(self.schedule.columns, case.values, strict=True)
        return [*(case.id for _ in self._ids), *(value for column, value in filling if column.slot)]

    def _here(self, recipe: Recipe) -> Iterator[tuple[Case, Calculated]]:
        calculator = Calculator(recipe)
        for case in self.schedule:
            yield (
                case,
                Calculated(fault=case.fault) if case.fault else calculator(self._values(case)),
            )

    def _shared(self, recipe: Recipe, executor: Executor) -> Iterator[tuple[Case, Calculated]]:
        """A bounded number of small tasks is under way at any time."""
        run, waiting = uuid.uuid4().hex, iter(self.schedule)
        tasks: deque[tuple[list[Case], Future[list[Calculated]]]] = deque()
        size = 2 if recipe.saving else 20
        try:
            while True:
                while len(tasks) < _MOST_TASKS and (cases := list(islice(waiting, size))):
                    sound = [self._values(case) for case in cases if not case.fault]
                    tasks.append((cases, executor.submit(calculate, run, recipe, sound)))
                if not tasks:
                    return
                cases, task = tasks.popleft()
                done = iter(task.result())
                for case in cases:
                    yield case, Calculated(fault=case.fault) if case.fault else next(done)
        finally:
            for _, task in tasks:
                task.cancel()


def _saved(outcome: CaseResult, workbook: bytes, path: Path) -> CaseResult:
    problems = [outcome.problem] if outcome.problem else []
    if workbook:
        try:
            write_workbook(path, workbook)
        except (InvalidInput, PermissionError) as error:  # someone has it open
            problems.append(f"its workbook was not written ({error})")
        else:
            return outcome._replace(file=path.name)
    if path.exists():
        problems.append(f"{path.name} is from an earlier run")
    return outcome._replace(problem="; ".join(problems))


def _chosen_results(form: Form, wanted: Sequence[str]) -> dict[str, Slot]:
    """The results by name, the verdict first if the workbook has one."""
    slots = []
    for text in wanted:
        if (slot := form.find(text)) is None:
            raise form.unknown(text, "result")
        slots.append(slot)
    verdicts = [slot for slot in form.results if slot.name.casefold() == "verdict"]
    results: dict[str, Slot] = {}
    for slot in dict.fromkeys(verdicts + (slots or form.results)):
        results[f"{slot.name} {slot.key}" if slot.name in results else slot.name] = slot
    if not results:
        raise InvalidInput(
            "the workbook names no result: name its cells, or give --result Sheet!B9"
        )
    return results


def _file_name(case: Case, suffix: str, taken: set[str]) -> str:
    """A plain name that any system takes, and that no other case has in any letter case."""
    stem = re.sub(r"[^\w .+-]", "_", unicodedata.normalize("NFC", case.id)[:_LONGEST_STEM])
    stem = stem.strip(". -") or "case"
    if _RESERVED_BY_WINDOWS.fullmatch(stem.partition(".")[0].strip()):
        stem = f"_{stem}"
    name = stem + suffix
    if name.casefold() in taken:
        name = f"{stem} (row {case.row}){suffix}"
    taken.add(name.casefold())
    return name
