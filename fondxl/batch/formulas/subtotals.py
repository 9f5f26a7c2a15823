"""SUBTOTAL and AGGREGATE, which skip hidden rows and one another. The engine sees neither."""

import re

from fondxl.batch.addresses import Area
from fondxl.batch.formulas.syntax import Uncalculable
from fondxl.batch.formulas.translator import Code, Form, Translator

_FUNCTIONS = (
    *("AVERAGE", "COUNT", "COUNTA", "MAX", "MIN", "PRODUCT", "STDEV.S", "STDEV.P", "SUM"),
    *("VAR.S", "VAR.P", "MEDIAN", "MODE.SNGL", "LARGE", "SMALL", "PERCENTILE.INC"),
    *("QUARTILE.INC", "PERCENTILE.EXC", "QUARTILE.EXC"),
)
_SUBTOTALS, _WITHOUT_K = 11, 13
_NESTED = re.compile(r"(?:SUBTOTAL|AGGREGATE)\(", re.IGNORECASE)


def as_plain_function(
    translator: Translator, name: str, codes: list[Code]
) -> tuple[str, list[Code]]:
    """The function that a call amounts to, and its arguments."""
    count = 1 if name == "SUBTOTAL" else 2
    if not all(code.text.isdigit() for code in codes[:count]):
        raise Uncalculable(f"{name} is only calculated when its options are written as numbers")
    number, option = int(codes[0].text), int(codes[count - 1].text)
    if name == "SUBTOTAL":
        number, option = number % 100, int(number > 100)
    if not (0 < number <= (_SUBTOTALS if count == 1 else len(_FUNCTIONS)) and option < 8):
        raise Uncalculable(f"{name} has no such option", "#VALUE!")
    rest = codes[count:]
    data, k = (rest, []) if number <= _WITHOUT_K else (rest[:1], rest[1:])
    parts = []
    for code in data:
        skipped = [
            offset
            for area in (translator.areas(code, name) if code.form is not Form.ARRAY else ())
            for offset in _skipped(translator, translator.cropped(area), name, option)
        ]
        parts.append(f"{translator.text(code)},{{{','.join(map(str, skipped or [-1]))}}}")
    kept = Code(f"FX_EXCEPT({option & 2},{','.join(parts)})", Form.ARRAY)
    return _FUNCTIONS[number - 1], [kept, *k]


def _skipped(translator: Translator, area: Area, name: str, option: int) -> list[int]:
    document = translator.references.document
    sheet = document.sheets[area.sheet]
    hidden = sheet.hidden_rows if option & 1 or (sheet.filtered and name == "SUBTOTAL") else ()
    return [
        offset
        for offset, position in enumerate(area.positions())
        if position[1] in hidden
        or (option < 4 and (f := document.formulas.get(position)) and _NESTED.search(f.text))
    ]
