"""What the checking sheets of walls and slopes share. They are eight columns wide."""

from functools import cache

from fondxl.functions import CATALOGUE, call
from fondxl.functions.cells.values import as_grid
from fondxl.templates.sheet import Formula, Sheet
from fondxl.verification.check import FAIL, PASS


def title_block(sheet: Sheet, subject: str, identifier: str) -> None:
    """What is checked, by whom, when and with which version."""
    fields: list[list[tuple[str, str, str | None] | None]] = [
        [("Project", "project", "Worked example"), ("Prepared by", "prepared_by", None)],
        [(subject, "id", identifier), ("Checked by", "checked_by", None)],
        [None, ("Date", "check_date", None)],
    ]
    for pair in fields:
        n = sheet.line([None])
        for field, (label, first, last) in zip(pair, (list("ABD"), list("FGH")), strict=True):
            if field:
                caption, name, value = field
                digits = "yyyy-mm-dd" if name == "check_date" else None
                sheet.put(f"{label}{n}", caption)
                sheet.put(f"{first}{n}:{last}{n}", value, "input", digits, align="left")
                sheet.define(name, f"{first}{n}")
    sheet.put(f"A{n}", "Calculated with")
    sheet.put(f"B{n}:D{n}", Formula('="fondxl "&FONDXL_VERSION()'))


def verdict(factor: str, needed: str) -> Formula:
    test = f'IF({factor}>={needed},"{PASS}","{FAIL}")'
    known = f"AND(ISNUMBER({factor}),ISNUMBER({needed}))"
    return Formula(f'=IF({known},IF({needed}>=1,{test},"ERROR"),"ERROR")')


def notes(sheet: Sheet, formula: str) -> None:
    n = sheet.line(["Notes"])
    sheet.put(f"B{n}:H{n}", Formula(formula), "remark")
    sheet.xlsx.set_row(n - 1, 28)
    sheet.define("notes", f"B{n}")


@cache
def wall_report_labels() -> list[str]:
    """The labels of WALL_CHECK's rows, which are the same for every wall."""
    table = call("WALL_CHECK", *CATALOGUE["WALL_CHECK"].example.arguments)
    return [str(label) for label, *_ in as_grid(table)[1:]]


def wall_report_row(start: str) -> int:
    """The row of WALL_CHECK whose label starts so, counted from 1."""
    return next(n for n, label in enumerate(wall_report_labels(), 2) if label.startswith(start))
