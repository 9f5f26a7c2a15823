"""A workbook being drawn: its sheets, formats and names."""

import io
import re
from collections.abc import Sequence
from datetime import datetime
from typing import Any

import xlsxwriter

from fondxl.templates.comparison import Table, tally
from fondxl.templates.sheet import Sheet
from fondxl.templates.styles import FONT, STYLES, number_format

# Each language of Excel reserves its initials of "row" and "column" (Microsoft KB 111393):
# R and C in English, L in French, Z and S in German, K in Dutch, F in Spanish.
_LOOKS_LIKE_A_CELL = re.compile(r"[a-z]{1,3}[1-9]\d*|[a-z]{1,2}0|[rlzf][csk]?|[csk]", re.IGNORECASE)
_FIXED_DATE = datetime(2026, 1, 1)  # the same drawing gives the same bytes


class Workbook:
    def __init__(self, title: str) -> None:
        self._buffer = io.BytesIO()
        options = {"in_memory": True, "use_future_functions": True}
        self.xlsx = xlsxwriter.Workbook(self._buffer, options)
        self.xlsx.set_properties({"title": title, "author": "fondxl", "created": _FIXED_DATE})
        self.sheets: list[Sheet] = []
        self.tables: list[Table] = []
        self._formats: dict[str, Any] = {}

    def sheet(
        self, name: str, title: str, source: str, widths: Sequence[float], landscape: bool = False
    ) -> Sheet:
        """A new A4 sheet with a title and a source. About 95 characters of width fit upright."""
        self.sheets.append(Sheet(self, name, title, source, widths, landscape))
        return self.sheets[-1]

    def format(self, style: str, digits: int | str | None = None, **extra: Any) -> Any:
        properties = FONT | STYLES[style] | {"num_format": number_format(digits)} | extra
        key = repr(properties)
        if key not in self._formats:
            self._formats[key] = self.xlsx.add_format(properties)
        return self._formats[key]

    def define(self, name: str, reference: str) -> str:
        """Name a range. A name that Excel takes for a cell, such as `c`, gains a final `_`."""
        name += "_" if _LOOKS_LIKE_A_CELL.fullmatch(name) else ""
        self.xlsx.define_name(name, f"={reference}")
        return name

    def to_bytes(self) -> bytes:
        """Finish the drawing. Its formulas have no values until they are calculated."""
        for sheet in self.sheets:
            counted = [table for table in self.tables if table.sheet == sheet.name]
            if sheet is self.sheets[0]:
                counted = self.tables
            if counted:
                sheet.put("A3", tally(counted), "tally")
            sheet.finish()
        self.xlsx.close()
        return self._buffer.getvalue()
