"""Cone tests in the exchange formats GEF, BRO-XML and AGS4, through the field's own readers."""

import io
import logging
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from fondxl.core.elementwise import Array
from fondxl.core.errors import FondxlError, InvalidInput
from fondxl.functions.cells.readings import Readings, SoundingTable
from fondxl.functions.cells.units import conversion
from fondxl.functions.cells.values import Cell
from fondxl.soundings.sounding import Sounding, counted, tidy

_AGS_GROUPS = {"SCPT": ("SCPT_DPTH", "SCPT_RES"), "CPTT": ("CPTT_DPTH", "CPTT_QC")}
_GEF_COLUMNS = {"penetrationLength": 1, "coneResistance": 2, "depth": 11}
_WHOLE_NUMBER = re.compile(r"(?<![\w.+-])[+-]?\d+(?![\w.])")


@contextmanager
def _reading(name: str, format: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except ImportError:
        raise InvalidInput(
            f"{name} is a {format} file, which needs an extra: "
            'run pip install ".[soundings]" in the folder of fondxl'
        ) from None
    except FondxlError:
        raise
    except Exception as error:  # the readers pass on whatever their parsers raise
        cause = str(error).strip().partition("\n")[0] or type(error).__name__
        raise InvalidInput(f"{name} cannot be read as a {format} cone test: {cause}") from None


def gef_soundings(text: str, name: str, stem: str) -> list[Sounding]:
    with _reading(name, "GEF"):
        from pygef import read_cpt

        header, records = re.split(r"(?m)^#EOH\s*=.*\n", text, maxsplit=1)
        # pygef needs a level on a datum that it knows, and types a column by its first rows.
        header = re.sub(r"(?m)^#(?:ZID|XYID)\b.*\n", "", header) + "#ZID= 31000, 0\n#EOH=\n"
        source = io.BytesIO((header + _WHOLE_NUMBER.sub(r"\g<0>.0", records)).encode())
        # Left to itself, it would also make up a value for each void.
        cpt = read_cpt(
            source, engine="gef", replace_column_voids=False, remove_pre_excavated_rows=False
        )
        described = {int(info[3]): info[1].strip() for info in cpt.raw_headers["COLUMNINFO"]}
        if _GEF_COLUMNS["coneResistance"] not in described:
            raise InvalidInput(f"{name} has no column of cone resistance (quantity 2)")
        columns = {}
        for key, void in cpt.column_void_mapping.items():
            values = _floats(cpt, key)
            if key in ("penetrationLength", "depth"):  # pygef has dropped their sign
                factor = conversion(name, described[_GEF_COLUMNS[key]], "m")
                columns[key] = np.where(values == abs(void), np.nan, values * factor)
            else:
                columns[key] = np.where(values == void, np.nan, values)
        declared = int(cpt.raw_headers.get("LASTSCAN", [[0]])[0][0])
    count = sum(bool(line.strip()) for line in records.split("\n"))
    notes = [f"the header announces {declared} scans, but the file holds {count}"]
    unit = described[_GEF_COLUMNS["coneResistance"]]
    return [_cone_test(cpt, columns, unit, count, name, stem, notes * (count < declared))]


def bro_soundings(text: str, name: str, stem: str) -> list[Sounding]:
    with _reading(name, "BRO-XML"):
        from pygef.broxml.parse_cpt import read_cpt

        tests = read_cpt(io.BytesIO(re.sub(r"^<\?xml.*?\?>", "", text).encode()))
        # pygef leaves out the rows whose cone resistance is void, without counting them.
        blocks = re.findall(r"(?s)<\w+:cptResult\b.*?:values>(.*?)<", text)
        counts = [sum(bool(row.strip()) for row in block.split(";")) for block in blocks]
        columns = [{key: _floats(cpt, key) for key in cpt.columns} for cpt in tests]
    return [
        _cone_test(cpt, data, "MPa", count, name, stem, [])
        for cpt, data, count in zip(tests, columns, counts, strict=False)
    ]


def _floats(cpt: Any, key: str) -> Array:
    return cpt.data[key].cast(float, strict=False).to_numpy()


def _cone_test(
    cpt: Any,
    columns: dict[str, Array],
    unit: str,
    count: int,
    name: str,
    stem: str,
    notes: list[str],
) -> Sounding:
    """A test of `count` scans. Those that the reader has dropped are put back as voids."""
    length, qc = columns["penetrationLength"], columns["coneResistance"]
    if np.isnan(length).all():
        raise InvalidInput(f"{name} has no readings")
    depth = _true_depth(length, columns).round(3)
    in_hole = length < (cpt.predrilled_depth or 0) - 1e-9
    if in_hole.any():
        notes.append(
            f"{counted(in_hole.sum(), 'reading')} in the hole pre-excavated to "
            f"{cpt.predrilled_depth:g} m left out"
        )
    dropped = np.full(max(count - qc.size, 0), np.nan)
    depth = np.append(depth[~in_hole], dropped)
    qc = np.where(np.isnan(depth), np.nan, np.append(qc[~in_hole], dropped))
    rows = np.arange(1, qc.size + 1) + in_hole.sum()
    readings = Readings(cpt.bro_id or cpt.alias or stem, unit, rows, depth[:, None], qc)
    return tidy(readings, name, "qc", notes, recorded=True)


def _true_depth(length: Array, columns: dict[str, Array]) -> Array:
    """The file's corrected depth; failing that, the rods' length corrected for their lean."""
    depth, known = columns.get("depth", length * np.nan), ~np.isnan(length)
    if (both := known & ~np.isnan(depth)).any():
        shortening = np.interp(length, length[both], (length - depth)[both])
        return np.where(np.isnan(depth), length - shortening, depth)
    lean = columns.get("inclinationResultant", length * np.nan)
    if not (both := known & ~np.isnan(lean)).any():
        return length
    lean = np.radians(np.interp(length[known], length[both], lean[both]))
    depth = length.copy()
    depth[known] -= np.cumsum(np.diff(length[known], prepend=length[known][0]) * (1 - np.cos(lean)))
    return depth


def ags_soundings(text: str, name: str, stem: str) -> list[Sounding]:
    """One sounding for each location, whose successive pushes are joined."""
    with _reading(name, "AGS4"):
        from python_ags4.AGS4 import AGS4_to_dict

        logging.getLogger("python_ags4").addHandler(logging.NullHandler())  # it raises them too
        groups, *_ = AGS4_to_dict(io.StringIO(text), get_line_numbers=True)
        key = next((key for key in _AGS_GROUPS if key in groups), None)
        if key is None:
            raise InvalidInput(f"{name} has no cone test: no group {' or '.join(_AGS_GROUPS)}")
        headings = ("HEADING", "line_number", "LOCA_ID", *_AGS_GROUPS[key])
        records = list(zip(*(groups[key][heading] for heading in headings), strict=True))
        depth_unit, unit = next(record[3:] for record in records if record[0] == "UNIT")

    locations: dict[str, list[Any]] = {}
    for kind, line, location, depth, qc in records:
        if kind == "DATA":
            locations.setdefault(location or stem, []).append((line, [depth, qc]))
    soundings = []
    for location, scans in locations.items():
        if any(qc.strip() for _, (_, qc) in scans):
            header: list[Cell] = [f"depth ({depth_unit})", f"qc ({unit})"]
            table = SoundingTable(name, [header, *(cells for _, cells in scans)], lambda _: ".")
            table.rows = np.array([line for line, _ in scans])[table.rows - 2]
            (found,) = table.soundings("qc")
            readings = Readings(location, unit, found.rows, found.depths, found.values)
            soundings.append(tidy(readings, f"{location} of {name}", "qc", recorded=True))
    return soundings
