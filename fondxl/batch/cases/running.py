"""Running each case of a schedule through a workbook."""

import os
import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from fondxl.batch.book import Book
from fondxl.batch.cases.form import Form, Slot
from fondxl.batch.cases.schedule import Case, Schedule
from fondxl.batch.storage import Source
from fondxl.core.errors import InvalidInput
from fondxl.files.tables import read_tables
from fondxl.files.text import read_bytes
from fondxl.functions.cells.values import Cell, CellError

SUMMARY = "summary.xlsx"

_RESERVED_BY_WINDOWS = re.compile(r"(?i)con|prn|aux|nul|com\d|lpt\d")
_LONGEST_STEM = 60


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
        self._book = Book(book)
        for name, value in (inputs or {}).items():
            self._book[name] = value
        self.form = Form(self._book)
        self.schedule = Schedule(tables, self.form, ignored, decimal)
        self.results = _chosen_results(self.form, results)
        self._id = next((s for s in self.form.inputs if s.name.casefold() == "id"), None)

    def __len__(self) -> int:
        return len(self.schedule)

    def run(self, folder: str | os.PathLike[str] | None = None) -> Iterator[CaseResult]:
        """Each case's outcome in turn. With a `folder`, its filled workbook is saved there."""
        taken = {name.casefold() for name in (SUMMARY, *(file.name for file in self.files))}
        suffix = ".xlsm" if self.source and self.source.suffix.lower() == ".xlsm" else ".xlsx"
        if folder is not None:
            Path(folder).mkdir(parents=True, exist_ok=True)
        for case in self.schedule:
            outcome = self._outcome(case)
            if folder is not None:
                outcome = self._saved(outcome, Path(folder, _file_name(case, suffix, taken)))
            yield outcome

    def _outcome(self, case: Case) -> CaseResult:
        if case.fault:
            return CaseResult(case, {}, case.fault)
        try:
            # Every column is set for every case, so that nothing is left from the one before.
            for column, value in zip(self.schedule.columns, case.values, strict=True):
                if column.slot:
                    self._book[column.slot.key] = value
            if self._id:
                self._book[self._id.key] = case.id
        except InvalidInput as error:
            return CaseResult(case, {}, str(error))
        results = {name: self._book[slot.key] for name, slot in self.results.items()}
        errors = (
            f"{name} is {c} {c.reason}" for name, c in results.items() if type(c) is CellError
        )
        return CaseResult(case, results, next(errors, ""))

    def _saved(self, outcome: CaseResult, path: Path) -> CaseResult:
        problems = [outcome.problem] if outcome.problem else []
        if outcome.results:
            try:
                self._book.save(path)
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
