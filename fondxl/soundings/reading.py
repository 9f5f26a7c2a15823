"""Which reader a file needs. Its content decides, as extensions cannot be trusted."""

import os
import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from fondxl.core.errors import InvalidInput
from fondxl.core.words import Choice, fold, quote
from fondxl.files.tables import is_workbook
from fondxl.files.text import decode, read_bytes
from fondxl.soundings.exchange import ags_soundings, bro_soundings, gef_soundings
from fondxl.soundings.sounding import Options, Sounding
from fondxl.soundings.tables import table_soundings

QUANTITY = Choice(
    "What was measured",
    {"qc": ["cpt"], "pl": ["pl net", "pressuremeter", "pressiomètre"], "EM": ["modulus", "module"]},
)

_FORMATS = {r"#GEFID": gef_soundings, r"<[?\w]": bro_soundings, r'"GROUP" ?,': ags_soundings}


def read_soundings(path: str | os.PathLike[str], options: Options | None = None) -> list[Sounding]:
    """The soundings of a CSV, xlsx, GEF, BRO-XML or AGS4 file, sorted and in m and kPa."""
    path, options = Path(path), options or Options()
    if options.quantity:
        options = replace(options, quantity=QUANTITY.check("the quantity", options.quantity))
    data, name = read_bytes(path), path.name
    text = "" if is_workbook(data) else decode(data, name, options.encoding)
    if text.lstrip().startswith('"**'):
        raise InvalidInput(f"{name} is an AGS3 file: convert it to AGS4")
    reader = next((f for start, f in _FORMATS.items() if re.match(rf"\s*{start}", text)), None)
    if reader is None:
        return table_soundings(data, name, path.stem, options)
    if options.quantity not in (None, "qc"):
        raise InvalidInput(f"only qc is read from the format of {name}, not {options.quantity}")
    if options.unit or options.columns or options.voids:
        raise InvalidInput(f"{name} states its own units, columns and voids: give no such option")
    soundings = reader(text if reader is ags_soundings else text.lstrip(), name, path.stem)
    if not soundings:
        raise InvalidInput(f"{name} has no readings of qc")
    return soundings


def choose(soundings: Sequence[Sounding], wanted: Sequence[str]) -> list[Sounding]:
    """The soundings that have these names, or else these numbers from 1; all if none is wanted."""
    chosen = set()
    for text in wanted:
        named = {i for i, sounding in enumerate(soundings) if fold(sounding.name) == fold(text)}
        numbered = {i for i in range(len(soundings)) if str(i + 1) == text}
        if not (named or numbered):
            known = ", ".join(quote(sounding.name) for sounding in soundings)
            raise InvalidInput(f"there is no sounding {quote(text)}, only {known}")
        chosen |= named or numbered
    return [sounding for i, sounding in enumerate(soundings) if i in chosen or not wanted]
