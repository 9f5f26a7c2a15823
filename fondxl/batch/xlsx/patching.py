"""Writing changed cells into the original package. All other parts stay byte for byte."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

from fondxl.batch.addresses import Area, Position, column_letters
from fondxl.batch.xlsx.cells import numbered_cells, write_value
from fondxl.batch.xlsx.document import Document, Sheet
from fondxl.batch.xlsx.package import Element, Package, namespace
from fondxl.functions.cells.values import Cell

Rows: TypeAlias = dict[int, set[int]]


@dataclass(frozen=True)
class Contents:
    """What a calculation leaves in a workbook."""

    inputs: dict[Position, Cell]
    """The cells that were set. An input replaces a formula."""
    results: dict[Position, Cell]
    """The values of formulas, and None where a spill has withdrawn."""
    spills: dict[Position, Area]
    unfinished: set[Position]
    """The formulas that a spreadsheet program must calculate, since we could not."""


def patch(document: Document, contents: Contents) -> Package:
    stored, formulas = document.stored, document.formulas
    replaced = contents.inputs.keys() & formulas.keys()
    touched = replaced | contents.unfinished
    touched.update(p for p, area in contents.spills.items() if area != formulas[p].area)
    for position, value in (contents.results | contents.inputs).items():
        before = stored.get(position)
        if value != before or type(value) is not type(before):
            touched.add(position)

    sheets: dict[str, Rows] = defaultdict(lambda: defaultdict(set))
    for sheet, row, column in touched:
        sheets[sheet][row].add(column)
    package = document.package.with_xml(
        {
            document.sheets[name].part: _patch_sheet(
                document, document.sheets[name], rows, contents
            )
            for name, rows in sheets.items()
        }
    )
    if replaced:  # Excel takes a chain that lists a cell without a formula for damage
        for chain in package.targets(document.main, "calcChain"):
            package = package.without(document.main, chain)
    return package


def _patch_sheet(document: Document, sheet: Sheet, rows: Rows, contents: Contents) -> Element:
    root = document.package.xml(sheet.part)
    tag = namespace(root) + "f"
    broken_groups = set()
    for position, cell in _cells(root, sheet.name, rows):
        typed = position in contents.inputs
        if typed:
            cell.attrib.pop("cm", None)
            for formula in cell.findall(tag):
                broken_groups.add(formula.get("si"))
                cell.remove(formula)
        elif position in contents.spills:
            cell.find(tag).set("ref", contents.spills[position].a1)
        if position in contents.unfinished:
            cell.find(tag).set("ca", "1")
        write_value(cell, (contents.inputs if typed else contents.results)[position], typed)
    if broken_groups - {None}:
        _unshare(document, sheet, root, broken_groups - {None})
    for dimension in root.iterfind("{*}dimension"):
        columns = set().union(*rows.values())
        area = Area(sheet.name, min(rows), min(columns), max(rows), max(columns))
        dimension.set("ref", area.span(Area.parse("", dimension.get("ref", "")) or area).a1)
    return root


def _numbered_rows(root: Element) -> Iterator[tuple[int, Element]]:
    number = 0
    for row in root.iterfind("{*}sheetData/{*}row"):
        number = int(row.get("r") or number + 1)
        yield number, row


def _cells(root: Element, sheet: str, wanted: Rows) -> Iterator[tuple[Position, Element]]:
    """The wanted cells' elements, made if need be with the style of their row or column."""
    rows = dict(_numbered_rows(root))
    if _add_missing(root.find("{*}sheetData"), "row", rows, wanted):
        for number, row in rows.items():
            row.set("r", str(number))
    styles = [
        (range(int(col.get("min")), int(col.get("max")) + 1), col.get("style"))
        for col in root.iterfind("{*}cols/{*}col[@style]")
    ]
    for number, columns in wanted.items():
        row = rows[number]
        cells = dict(numbered_cells(row))
        if not columns <= cells.keys():
            added = _add_missing(row, "c", cells, columns)
            row.attrib.pop("spans", None)
            for column, cell in cells.items():
                cell.set("r", f"{column_letters(column)}{number}")
            for column in added:
                inherited = next((style for span, style in styles if column in span), None)
                if style := row.get("s", inherited):
                    cells[column].set("s", style)
        for column in columns:
            yield (sheet, number, column), cells[column]


def _add_missing(
    parent: Element, tag: str, children: dict[int, Element], wanted: Iterable[int]
) -> set[int]:
    """Insert in order the wanted children that are absent, and return their numbers."""
    missing = {number for number in wanted if number not in children}
    previous = None
    for number in sorted(missing | children.keys()) if missing else ():
        if number in missing:
            children[number] = parent.makeelement(namespace(parent) + tag)
            if previous is None:
                parent.insert(0, children[number])
            else:
                previous.addnext(children[number])
        previous = children[number]
    return missing


def _unshare(document: Document, sheet: Sheet, root: Element, groups: set[str]) -> None:
    """Write out the shared formulas of groups that have lost a cell, which may be their first."""
    for number, row in _numbered_rows(root):
        for column, cell in numbered_cells(row):
            formula = cell.find("{*}f")
            if formula is not None and formula.get("si") in groups:
                formula.text = document.formulas[sheet.name, number, column].text
                for attribute in ("t", "si", "ref"):
                    formula.attrib.pop(attribute, None)
