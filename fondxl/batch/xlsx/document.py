"""What a workbook's file says: its cells, formulas, names and tables."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from fondxl.batch.addresses import LAST_COLUMN, LAST_ROW, Area, Position
from fondxl.batch.formulas.text import shift
from fondxl.batch.xlsx.cells import decode, numbered_cells, rich_text
from fondxl.batch.xlsx.package import Element, Package, link_id, namespace
from fondxl.core.errors import InvalidInput
from fondxl.functions.cells.values import Cell

MOST_CELLS = 2_000_000
"""The most cells that one range may have when it is filled, read or set."""

_TRUE = ("1", "true")


class Formula(NamedTuple):
    """A formula's text, without `=`. All kinds but a plain one fill an `area`."""

    text: str
    kind: Literal["plain", "array", "spill", "data table"] = "plain"
    area: Area | None = None


class Name(NamedTuple):
    name: str
    sheet: str
    """The sheet to which the name belongs; empty for the whole workbook."""
    text: str
    hidden: bool


class Table(NamedTuple):
    name: str
    area: Area
    columns: tuple[str, ...]
    header_rows: int
    total_rows: int


@dataclass
class Sheet:
    name: str
    part: str
    merged: list[Area] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    filtered: bool = False


class Document:
    def __init__(self, package: Package) -> None:
        self.package = package
        self.main = _main_part(package)
        self.sheets: dict[str, Sheet] = {}
        self.stored: dict[Position, Cell] = {}
        """Every value in the file, be it an input or the last result of a formula."""
        self.formulas: dict[Position, Formula] = {}
        self.names: dict[tuple[str, str], Name] = {}
        """By sheet and case-folded name."""
        self.tables: dict[str, Table] = {}
        self.linked_files: list[str] = []
        self.epoch = WINDOWS_EPOCH
        try:
            self._read()
        except InvalidInput:
            raise
        except (ValueError, LookupError, TypeError, AttributeError) as error:
            raise InvalidInput(f"it is damaged ({error})") from None

    def _read(self) -> None:
        package, root = self.package, self.package.xml(self.main)
        links = package.links(self.main)
        if any(e.get("date1904") in _TRUE for e in root.iterfind("{*}workbookPr")):
            self.epoch = MAC_EPOCH
        if any(e.get("fullPrecision", "1") not in _TRUE for e in root.iterfind("{*}calcPr")):
            raise InvalidInput('it rounds every result: turn off "Set precision as displayed"')
        strings = [
            rich_text(item)
            for part in package.targets(self.main, "sharedStrings")
            for item in package.stream(part, "si")
        ]
        tabs = root.findall("{*}sheets/{*}sheet")
        for tab in tabs:
            kind, part = links[link_id(tab)]
            if kind == "worksheet":
                sheet = self.sheets[tab.get("name")] = Sheet(tab.get("name"), part)
                self._read_sheet(sheet, strings)
                for table in package.targets(part, "table"):
                    self._read_table(sheet, package.xml(table))
        if not self.sheets:
            raise InvalidInput("it has no worksheet")
        for element in root.iterfind("{*}definedNames/{*}definedName"):
            name, owner = element.get("name"), element.get("localSheetId")
            scope = tabs[int(owner)].get("name") if owner else ""
            hidden = element.get("hidden") in _TRUE or name.startswith("_xl")
            text = (element.text or "").removeprefix("=")
            self.names[scope, name.casefold()] = Name(name, scope, text, hidden)
        for element in root.iterfind("{*}externalReferences/{*}externalReference"):
            link = links.get(link_id(element))
            paths = package.links(link.target).values() if link else ()
            self.linked_files.append(next((path.target for path in paths), ""))

    def _read_sheet(self, sheet: Sheet, strings: list[str]) -> None:
        shared: dict[str, tuple[str, Position]] = {}
        followers: list[tuple[Position, str]] = []
        row = 0
        for element in self.package.stream(sheet.part, "row", "mergeCell", "filterColumn"):
            prefix = namespace(element)
            if element.tag == prefix + "mergeCell":
                sheet.merged.append(_area(sheet.name, element.get("ref")))
            elif element.tag == prefix + "filterColumn":
                sheet.filtered |= len(element) > 0
            elif element.getparent().tag == prefix + "sheetData":
                row = int(element.get("r") or row + 1)
                if element.get("hidden") in _TRUE:
                    sheet.hidden_rows.add(row)
                for column, cell in numbered_cells(element):
                    if not (0 < row <= LAST_ROW and column <= LAST_COLUMN):
                        raise ValueError(f"{sheet.name} has a cell outside the sheet")
                    position = sheet.name, row, column
                    formula = self._read_cell(position, cell, prefix, strings)
                    if formula is None:
                        continue
                    if formula.get("t") != "shared":
                        self._read_formula(position, cell, formula)
                    elif formula.text:
                        shared[formula.get("si")] = formula.text, position
                        self.formulas[position] = Formula(formula.text)
                    else:
                        followers.append((position, formula.get("si")))
        for position, group in followers:
            text, (_, row, column) = shared[group]
            self.formulas[position] = Formula(shift(text, position[1] - row, position[2] - column))

    def _read_cell(
        self, position: Position, cell: Element, prefix: str, strings: list[str]
    ) -> Element:
        """Store a cell's value, and return its formula's element if it has one."""
        formula = None
        for child in cell:
            tag = child.tag[len(prefix) :]
            if tag == "f":
                formula = child
            elif tag == "is":
                self.stored[position] = rich_text(child)
            elif tag == "v":
                value = decode(cell.get("t"), child.text, strings, self.epoch)
                if value is not None:
                    self.stored[position] = value
        return formula

    def _read_formula(self, position: Position, cell: Element, element: Element) -> None:
        text, kind = (element.text or "").removeprefix("="), element.get("t")
        if kind in ("array", "dataTable"):
            given = _area(position[0], element.get("ref") or Area.at(position).a1)
            area = Area.at(position, given.height, given.width)
            if area.size > MOST_CELLS:
                raise InvalidInput(f"the array {area} has over {MOST_CELLS:,} cells")
            if kind == "dataTable":
                self.formulas[position] = Formula(text, "data table", area)
            elif text:
                self.formulas[position] = Formula(
                    text, "spill" if cell.get("cm") else "array", area
                )
        elif text:
            self.formulas[position] = Formula(text)

    def _read_table(self, sheet: Sheet, root: Element) -> None:
        name = root.get("displayName") or root.get("name")
        columns = root.iterfind("{*}tableColumns/{*}tableColumn")
        self.tables[name.casefold()] = Table(
            name,
            _area(sheet.name, root.get("ref")),
            tuple(str(decode("str", column.get("name"), [], self.epoch)) for column in columns),
            int(root.get("headerRowCount", 1)),
            int(root.get("totalsRowCount", 0)),
        )
        sheet.filtered |= root.find("{*}autoFilter/{*}filterColumn/*") is not None


def _main_part(package: Package) -> str:
    main = next(iter(package.targets("", "officeDocument")), "")
    if main.endswith(".bin"):
        raise InvalidInput("it is a binary .xlsb workbook: save it as .xlsx or .xlsm")
    if b"opendocument" in package.parts.get("mimetype", b""):
        raise InvalidInput("it is an OpenDocument file: save it as .xlsx")
    if not main or not package.xml(main).tag.endswith("}workbook"):
        raise InvalidInput("it is not an .xlsx or .xlsm workbook")
    return main


def _area(sheet: str, text: str) -> Area:
    area = Area.parse(sheet, text)
    if area is None:
        raise ValueError(f"{text} is not a range")
    return area
