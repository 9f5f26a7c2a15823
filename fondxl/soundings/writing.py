"""Soundings as one table in m and kPa, which any profile argument reads back unchanged."""

import csv
import io
import math
import re
from collections.abc import Sequence

import numpy as np

from fondxl.core.errors import InvalidInput
from fondxl.functions.cells.headings import columns_of
from fondxl.functions.cells.values import Cell, Grid
from fondxl.soundings.sounding import Sounding

_SYMBOLS = {"qc": "qc", "pl": "pl*", "EM": "EM", None: "sounding"}


def profile_table(soundings: Sequence[Sounding]) -> Grid:
    """A header, then a row for each depth. A sounding is empty where it has no reading."""
    if len({sounding.quantity for sounding in soundings}) > 1:
        measures = ", ".join(f"{s.name} ({s.quantity or 'unnamed'})" for s in soundings)
        raise InvalidInput(f"one profile holds one quantity, not {measures}: give --quantity")
    if len({sounding.layered for sounding in soundings}) > 1:
        raise InvalidInput("layers and readings cannot share one profile: import them apart")
    depths = np.unique(np.concatenate([sounding.depths.ravel() for sounding in soundings]))
    layered = soundings[0].layered
    limits = [depths[:-1], depths[1:]] if layered else [depths]
    columns = np.full((len(soundings), limits[0].size), np.nan)
    for column, sounding in zip(columns, soundings, strict=True):
        rows = np.maximum(sounding.depths[:, 0].searchsorted(limits[0], "right") - 1, 0)
        tops, bottoms = sounding.depths[rows, 0], sounding.depths[rows, -1]
        inside = (tops <= limits[0]) & (limits[-1] <= bottoms)
        column[inside] = sounding.values[rows[inside]]
    header: list[Cell] = ["top (m)", "bottom (m)"] if layered else ["depth (m)"]
    header += [_heading(s, n if soundings[1:] else 0) for n, s in enumerate(soundings, 1)]
    table = np.column_stack([*limits, *columns]).round(6)
    return [header, *([None if math.isnan(x) else x for x in row] for row in table.tolist())]


def _heading(sounding: Sounding, number: int) -> str:
    """The sounding's name follows its symbol, unless that would change what the column means."""
    symbol = _SYMBOLS[sounding.quantity]
    if not number:
        return f"{symbol} (kPa)"
    name = " ".join(re.sub(r"[^\w.+-]", " ", sounding.name[:40]).split())
    (column,) = columns_of([f"{symbol} {name} (kPa)"])
    harmless = sounding.quantity and column.measure == sounding.quantity and not column.is_depth
    return column.heading if harmless else f"{symbol} {number} (kPa)"


def profile_csv(soundings: Sequence[Sounding]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(
        [f"{cell:.12g}" if isinstance(cell, float) else cell for cell in row]
        for row in profile_table(soundings)
    )
    return text.getvalue()
