"""Soundings in CSV and xlsx tables, laid out as a profile may be in cells."""

import re
from dataclasses import replace

import numpy as np

from fondxl.core.errors import InvalidInput
from fondxl.core.words import fold, quote
from fondxl.files.tables import Table, read_tables
from fondxl.functions.cells.headings import Column
from fondxl.functions.cells.profile import LARGEST
from fondxl.functions.cells.readings import Readings, SoundingTable
from fondxl.functions.cells.units import conversion
from fondxl.functions.cells.values import Cell, CellError
from fondxl.soundings.sounding import Options, Sounding, tidy

_VOID_TEXT = re.compile(r"[-–—/.?]+|#?n[/.]?[ad]\.?|nan|null|none|void", re.IGNORECASE)
_NINES = np.array([10.0**digits - rest for digits in range(2, 10) for rest in (1, 0.1, 0.01, 1e-3)])
"""The markers of a void that loggers write, with either sign: 99, 999.9, 999999..."""


def table_soundings(data: bytes, name: str, stem: str, options: Options) -> list[Sounding]:
    tables = read_tables(data, name, options.sheets, options.encoding)
    found, errors = [], []
    for table in tables:
        try:
            found.append((table, _sounding_table(table, options)))
        except InvalidInput as error:
            errors.append(error)
    if not found or (errors and options.sheets):
        raise errors[0] if errors else InvalidInput(f"{name} has no visible sheet")
    if not options.sheets:
        found = [(table, cells) for table, cells in found if cells.columns] or found
        if len(found) > 1:
            titles = ", ".join(quote(table.sheet) for table, _ in found)
            raise InvalidInput(f"{name} has the sheets {titles}: name those to read with --sheet")
    return [
        sounding
        for table, cells in found
        for sounding in _soundings(cells, table.sheet if found[1:] else stem, options)
    ]


def _sounding_table(table: Table, options: Options) -> SoundingTable:
    grid = [list(map(_unless_void, row)) for row in table.rows()]
    return SoundingTable(table.name, grid, lambda cells: options.decimal or table.mark(cells))


def _unless_void(cell: Cell) -> Cell:
    if isinstance(cell, CellError):
        return None if cell.code == "#N/A" and not cell.reason else cell
    return None if isinstance(cell, str) and _VOID_TEXT.fullmatch(cell) else cell


def _soundings(table: SoundingTable, title: str, options: Options) -> list[Sounding]:
    chosen = [_column(table, heading) for heading in options.columns]
    columns = chosen or table.columns
    named = (key for key in LARGEST if any(column.measure == key for column in columns))
    cones = any(column.matches(r"cptu?\b.*") for column in columns)
    quantity = options.quantity or next(named, "qc" if cones else None)
    if options.by_name_only:
        chosen = [column for column in columns if column.measure == quantity]
        if not chosen:
            raise InvalidInput(f"{table.name} has no column headed {quantity}")
    notes = []
    if quantity == "pl" and not any(c.measure == "pl" and c.is_net for c in columns):
        notes.append("the values are taken as the net limit pressure pl*: p0 is not subtracted")

    found = table.soundings(quantity or "qc", chosen)
    soundings = []
    for readings in found:
        place = f"{readings.name} of {table.name}" if found[1:] else table.name
        readings = replace(_with_unit(readings, place, options.unit), name=_name(readings, title))
        readings = _voided(readings, place, LARGEST[quantity or "qc"], options)
        doubts = ["9999 is taken as a reading: if it marks a void, give --void 9999"]
        soundings.append(
            tidy(readings, place, quantity, notes + doubts * (9999 in readings.values))
        )
    return soundings


def _column(table: SoundingTable, heading: str) -> Column:
    for spell in (str.casefold, fold):  # "pl" and "pl*" fold alike
        for column in table.columns:
            if spell(heading) in (spell(column.heading), spell(column.name)):
                return column
    known = ", ".join(quote(column.heading) for column in table.columns) or "no header"
    raise InvalidInput(f"{table.name} has no column {quote(heading)}: it has {known}")


def _name(readings: Readings, title: str) -> str:
    """What is left of a heading without the quantity's symbol; the file's name if nothing."""
    return re.sub(r"(?i)^(?:qc|pl\*?|em)(?![a-z])[ _-]*", "", readings.name) or title


def _with_unit(readings: Readings, place: str, unit: str | None) -> Readings:
    if not (unit and readings.unit):
        return replace(readings, unit=unit or readings.unit)
    if conversion(place, readings.unit, "kPa") != conversion("--unit", unit, "kPa"):
        raise InvalidInput(f"{place} says that it is in {readings.unit}, but --unit says {unit}")
    return readings


def _voided(readings: Readings, place: str, largest: float, options: Options) -> Readings:
    """Each marker as NaN. A run of nines is a marker only where it cannot be a measurement."""
    values, depths = readings.values, readings.depths
    impossible = (values < 0) | (values * conversion(place, readings.unit, "kPa") > largest)
    void = np.isin(values, options.voids) | (impossible & np.isin(np.abs(values), _NINES))
    void |= np.isin(np.abs(depths), _NINES[_NINES >= 999]).any(axis=1)
    blank = np.isnan(values) & np.isnan(depths).all(axis=1)
    return replace(readings, values=np.where(void, np.nan, values)).only(~blank)
