"""What a reference denotes: an address, a defined name, or part of a table."""

import itertools
import re

from fondxl.batch.addresses import LAST_COLUMN, Area, Position, split_sheet
from fondxl.batch.formulas.syntax import Uncalculable
from fondxl.batch.formulas.text import file_name
from fondxl.batch.xlsx.document import Document, Name, Table
from fondxl.core.words import quote, suggestion

_OLD_LAST_ROW = 65_536
_TABLE_REFERENCE = re.compile(r"([^\[\]]*)\[(.*)\]", re.DOTALL)
_TABLE_ITEM = re.compile(r"\[((?:'.|[^\[\]'])*)\]|([^\[\],:\s][^\[\],:]*)", re.DOTALL)


class References:
    def __init__(self, document: Document) -> None:
        self.document = document
        self._sheets = {name.casefold(): name for name in document.sheets}
        self.spills: dict[Position, Area] = {}
        """The cells that each array formula now fills."""
        self._last_rows: dict[tuple[str, int], int] = {}
        """By sheet and column, the last row that has ever been in use."""
        for sheet, row, column in itertools.chain(document.stored, document.formulas):
            if row > self._last_rows.get((sheet, column), 0):
                self._last_rows[sheet, column] = row

    def sheet(self, name: str) -> str:
        if "[" in name or (name.casefold() not in self._sheets and ".xl" in name.lower()):
            file = file_name(name, self.document.linked_files)
            raise Uncalculable(f"it links to another file{file and ', '}{file}", "#REF!")
        if name.casefold() not in self._sheets:
            hint = suggestion(name, self.document.sheets)
            raise Uncalculable(f"there is no sheet {quote(name)}{hint}", "#REF!")
        return self._sheets[name.casefold()]

    def sheets(self, prefix: str, home: str) -> list[str]:
        """The sheets that a reference's prefix names: none means `home`, `A:C` all between."""
        if prefix in ("", "[0]"):
            return [home]
        if ":" not in prefix or "[" in prefix:
            return [self.sheet(prefix)]
        order = list(self.document.sheets)
        ends = [order.index(self.sheet(end)) for end in prefix.split(":")]
        return order[min(ends) : max(ends) + 1]

    def name(self, sheet: str, text: str) -> Name | None:
        names, folded = self.document.names, text.casefold()
        return names.get((sheet, folded)) or names.get(("", folded))

    def area(self, text: str, home: str) -> Area | None:
        """The range that text gives by address, by a name for an address, or by a table."""
        prefix, rest = split_sheet(text.strip())
        sheet = self.sheet(prefix) if prefix not in ("", "[0]") else home
        if name := self.name(sheet, rest):
            prefix, rest = split_sheet(name.text)
            sheet = self.sheet(prefix) if re.fullmatch(r"[^(,]+", prefix) else sheet
        return Area.parse(sheet, rest) or self.table(rest, (sheet, 0, 0))

    def table(self, text: str, origin: Position) -> Area | None:
        """The cells of `Soil`, `Soil[c]`, `[@c]`, `Soil[[#This Row],[c]:[phi]]` and the like."""
        tables = self.document.tables
        match = _TABLE_REFERENCE.fullmatch(text)
        name, inside = match.groups() if match else (text, "")
        table = tables.get(name.casefold())
        if not name:
            table = next((table for table in tables.values() if table.area.holds(origin)), None)
        if table is None:
            return None
        rest = inside.strip().removeprefix("@")
        items = [rest] * bool(rest)
        if rest.startswith("["):
            items = [bracketed or bare for bracketed, bare in _TABLE_ITEM.findall(rest)]
        parts = [item.lower() for item in items if item.startswith("#")]
        if rest != inside.strip():
            parts.append("#this row")
        rows = [row for part in parts or ["#data"] for row in _rows(table, part, origin[1])]
        columns = [_column(table, item) for item in items if not item.startswith("#")]
        columns = columns or [table.area.left, table.area.right]
        if not rows:
            raise Uncalculable(f"{text} is outside the table {table.name}", "#REF!")
        return Area(table.area.sheet, min(rows), min(columns), max(rows), max(columns))

    def cropped(self, area: Area) -> Area:
        """Whole columns or rows, less the emptiness beyond the workbook's last used cell."""
        height, width = area.height, area.width
        if area.bottom >= _OLD_LAST_ROW:
            height = min(height, max([2, *self._last_rows.values()]))
        if area.right == LAST_COLUMN:
            width = min(width, max([2, *(column for _, column in self._last_rows)]))
        return Area.at(area.corner, height, width)

    def used_height(self, area: Area) -> int:
        """How many of an area's rows lie above its empty end."""
        columns = range(area.left, area.right + 1)
        last = max(self._last_rows.get((area.sheet, column), 0) for column in columns)
        return max(min(last, area.bottom) - area.top + 1, 0)

    def reach(self, area: Area) -> bool:
        """Note that an area is in use, and say whether the used cells now go further."""
        columns = ((area.sheet, column) for column in range(area.left, area.right + 1))
        longer = [column for column in columns if self._last_rows.get(column, 0) < area.bottom]
        self._last_rows.update(dict.fromkeys(longer, area.bottom))
        return bool(longer)


def is_vast(area: Area) -> bool:
    return area.size > 1 and (area.bottom >= _OLD_LAST_ROW or area.right == LAST_COLUMN)


def _rows(table: Table, part: str, this_row: int) -> list[int]:
    top, bottom = table.area.top, table.area.bottom
    first, last = top + table.header_rows, bottom - table.total_rows
    return {
        "#all": [top, bottom],
        "#data": [first, last],
        "#headers": [top] * table.header_rows,
        "#totals": [bottom] * table.total_rows,
        "#this row": [this_row] * (first <= this_row <= last),
    }.get(part, [])


def _column(table: Table, written: str) -> int:
    name = re.sub("'(.)", r"\1", written)
    for index, column in enumerate(table.columns):
        if column.strip().casefold() == name.strip().casefold():
            return table.area.left + index
    hint = suggestion(name, table.columns)
    raise Uncalculable(f"the table {table.name} has no column {quote(name)}{hint}", "#REF!")
