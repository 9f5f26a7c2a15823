"""What a script may put in a cell."""

import math
import numbers
from collections.abc import Iterable, Mapping
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import Any

import numpy as np
from openpyxl.utils.datetime import to_excel

from fondxl.batch.addresses import Area, Position
from fondxl.core.errors import InvalidInput
from fondxl.core.words import quote
from fondxl.functions.cells.values import Cell, CellError

_LONGEST_TEXT = 32_767


def spread(key: str, area: Area, value: Any, epoch: datetime) -> dict[Position, Cell]:
    """One value, or a block of them, by position in `area`."""
    if _is_block(value):
        rows = [list(row) if _is_block(row) else row for row in value]
        if not any(map(_is_block, rows)):
            rows = [rows] if area.height == 1 else [[cell] for cell in rows]
        rows = [row if _is_block(row) else [row] for row in rows]
    elif area.size == 1 or value is None:
        rows = [[value]]
    else:
        raise InvalidInput(f"{key} is the range {area}: it takes a list of rows, not one value")
    width = max(map(len, rows), default=0)
    if len(rows) > area.height or width > area.width:
        raise InvalidInput(
            f"{len(rows)} × {width} values do not fit in {key}, "
            f"which is {area.height} × {area.width} ({area})"
        )
    cells: dict[Position, Cell] = {}
    for row, values in enumerate(rows, area.top):
        for column, item in enumerate(values, area.left):
            cells[area.sheet, row, column] = _cell(key, item, epoch)
    return cells


def _is_block(value: Any) -> bool:
    if isinstance(value, np.ndarray):
        return value.ndim > 0
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping | set)


def _cell(key: str, value: Any, epoch: datetime) -> Cell:
    if isinstance(value, np.generic | np.ndarray) and not value.ndim:
        value = value.item()
    if isinstance(value, str):
        if len(value) > _LONGEST_TEXT:
            raise InvalidInput(f"{key} cannot hold more than {_LONGEST_TEXT:,} characters")
        return str(value)
    if value is None or isinstance(value, bool | CellError):
        return value
    if isinstance(value, date | time | timedelta):
        return float(to_excel(value, epoch))
    if isinstance(value, float | numbers.Real | Decimal) and math.isfinite(value):
        return float(value)
    raise InvalidInput(f"{key} cannot hold {quote(value)}: give a finite number, text or None")
