"""The workbook that sums up a batch. Its rows go to disk as they come, so memory stays flat."""

import io
import os
import tempfile
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import xlsxwriter

from fondxl import __version__
from fondxl.batch.cases.form import Slot
from fondxl.batch.cases.running import Batch, CaseResult
from fondxl.batch.storage import write_workbook
from fondxl.core.errors import InvalidInput
from fondxl.functions.cells.values import Cell, CellError

NOT_CALCULATED = "ERROR"

_HEADER = {"bold": True, "font_color": "white", "text_wrap": True, "valign": "vcenter"}
_LOOKS: dict[str, dict[str, Any]] = {
    "header": _HEADER | {"bg_color": "#1F3A5F", "align": "center"},
    "result header": _HEADER | {"bg_color": "#2E6B4F", "align": "center"},
    "plain": {},
    "input": {"font_color": "#0033A0", "align": "center"},
    "kept": {"font_color": "#666666", "italic": True, "align": "center"},
    "text": {"indent": 1},
    "good": {"font_color": "#17663A", "bg_color": "#DFF3E4", "bold": True, "align": "center"},
    "other": {"bold": True, "align": "center"},
    "bad": {"font_color": "#9C0006", "bg_color": "#FFD9DC", "bold": True, "align": "center"},
    "problem": {"font_color": "#9C0006", "indent": 1},
    "large": {"num_format": "0.0", "align": "center"},
    "usual": {"num_format": "0.000", "align": "center"},
    "small": {"num_format": "0.00E+00", "align": "center"},
}
_VERDICT_LOOKS = {"OK": "good", "NOT OK": "bad", "FAIL": "bad", NOT_CALCULATED: "bad"}
_A4 = 9


def write_summary(
    path: str | os.PathLike[str], batch: Batch, outcomes: Iterable[CaseResult]
) -> Counter[str]:
    """Write the summary once the last outcome has come, and return the count of each verdict."""
    target, file = Path(path), io.BytesIO()
    if target.resolve() in (given.resolve() for given in batch.files):
        raise InvalidInput(f"the summary would replace its own input {target}: use another folder")
    if target.parent.is_file():
        raise InvalidInput(f"{target.parent} is a file, but the output must be a folder")
    target.parent.mkdir(parents=True, exist_ok=True)
    if target.is_file():  # if it is open in Excel, say so before the run rather than after
        target.open("r+b").close()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        book = xlsxwriter.Workbook(file, {"constant_memory": True, "tmpdir": folder})
        looks = {name: book.add_format({"font_size": 10} | look) for name, look in _LOOKS.items()}
        try:
            verdicts = _cases(_Page(book, "Summary", looks), batch, outcomes)
            _basis(_Page(book, "Basis", looks), batch, verdicts)
        finally:
            book.close()
    write_workbook(target, file.getvalue())
    return verdicts


class _Page:
    def __init__(self, book: Any, name: str, looks: dict[str, Any]) -> None:
        self.sheet, self._looks, self.row = book.add_worksheet(name), looks, 0
        self.sheet.set_paper(_A4)
        self.sheet.set_footer(f"&L&8fondxl {__version__}&C&8&A&R&8&P / &N")

    def line(self, cells: Iterable[tuple[Cell, str]]) -> None:
        """The next row, each cell with its look. Text is never a formula, a link or a number."""
        for column, (cell, look) in enumerate(cells):
            if isinstance(cell, str | CellError):
                self.sheet.write_string(self.row, column, str(cell), self._looks[look])
            else:
                self.sheet.write(self.row, column, cell, self._looks[look])
        self.row += 1


def _cases(page: _Page, batch: Batch, outcomes: Iterable[CaseResult]) -> Counter[str]:
    inputs = [c.slot.name if c.slot else c.heading for c in batch.schedule.columns]
    header = [(name, "header") for name in ("id", *inputs)]
    header += [(name, "result header") for name in batch.results]
    header += [(name, "header") for name in ("problem", "row", "file")]
    sheet, widths = page.sheet, [max(len(name) + 3, 8) for name, _ in header]
    sheet.set_row(0, 30)
    page.line(header)
    verdicts: Counter[str] = Counter()
    for case, results, problem, file in outcomes:
        cells: list[tuple[Cell, str]] = [(case.id, "plain")]
        cells += [(x, "kept" if i in case.kept else "input") for i, x in enumerate(case.values)]
        verdict = NOT_CALCULATED if problem else "calculated"
        for name in batch.results:
            if name.casefold() == "verdict":
                verdict = NOT_CALCULATED if problem else str(results[name])
                shown = NOT_CALCULATED if problem else results[name]
                cells.append((shown, _VERDICT_LOOKS.get(verdict.upper(), "other")))
            else:
                cells.append((results.get(name), _look(results.get(name))))
        cells += [(problem or None, "problem"), (case.row, "plain"), (file or None, "text")]
        page.line(cells)
        verdicts[verdict if verdict in verdicts or len(verdicts) < 12 else "others"] += 1
        for column, (cell, _) in enumerate(cells):
            if isinstance(cell, str):
                widths[column] = max(widths[column], min(len(cell) + 2, 60))
    for column, width in enumerate(widths):
        sheet.set_column(column, column, width)
    sheet.autofilter(0, 0, page.row - 1, len(header) - 1)
    sheet.freeze_panes(1, 1)
    sheet.set_landscape()
    sheet.repeat_rows(0)
    sheet.repeat_columns(0)
    sheet.fit_to_pages(round(sum(widths) / 170) or 1, 0)
    return verdicts


def _look(result: Cell) -> str:
    if not isinstance(result, float):
        return "text"
    if 0 < abs(result) < 0.01:
        return "small"
    return "large" if abs(result) >= 100 else "usual"


def _basis(page: _Page, batch: Batch, verdicts: Counter[str]) -> None:
    """What a checker needs beside the cases: the cells filled, and the inputs common to all."""
    page.sheet.set_column(0, 3, 22)
    page.sheet.fit_to_pages(1, 0)
    facts: list[tuple[str, Cell]] = [
        ("Workbook", batch.source.name if batch.source else None),
        ("Cases", batch.schedule.table.name),
        ("Calculated with", f"fondxl {__version__}"),
        ("Inputs in grey italics", "were left empty, and are the workbook's own"),
    ]
    for label, value in facts + [(f"Cases: {word}", str(n)) for word, n in verdicts.items()]:
        page.line([(label, "plain"), (value, "plain")])

    def block(title: str, second: str, rows: Iterable[tuple[Slot, Cell]]) -> None:
        page.row += 1
        page.line((name, "header") for name in (title, second, "Unit", "Cell"))
        for slot, value in rows:
            page.line(
                [(slot.name, "plain"), (value, "input"), (slot.unit, "text"), (slot.key, "text")]
            )

    filled = [(column.slot, column.heading) for column in batch.schedule.columns if column.slot]
    varied = {slot.position for slot, _ in filled}
    common = (s for s in batch.form.inputs if s.position not in varied and s.value is not None)
    block("Set by each case", "From the column", filled)
    block("The same in every case", "Value", ((s, s.value) for s in common if s.name != "id"))
    block("Result", "", ((slot, None) for slot in batch.results.values()))
