"""Calls that the engine gets right only once their arguments are rearranged or guarded."""

import re

from fondxl.batch.addresses import LAST_ROW, Area
from fondxl.batch.formulas.signatures import SIGNATURES
from fondxl.batch.formulas.syntax import Uncalculable
from fondxl.batch.formulas.translator import Code, Form, Translator, elementwise_form

_NUMBER = "({})*1"
_WRAPPED = {
    "MATCH": {0: "FX_SOUGHT({})"},
    "VLOOKUP": {0: "FX_SOUGHT({})"},
    "HLOOKUP": {0: "FX_SOUGHT({})"},
    "LARGE": {1: "FX_CEILING({},1)"},
    "MID": {2: _NUMBER},
    "RIGHT": {1: _NUMBER},
    "SEQUENCE": dict.fromkeys(range(4), _NUMBER),
}
_CONDITIONAL = ("SUMIFS", "AVERAGEIFS", "MAXIFS", "MINIFS")
_AGGREGATES = (
    *("AVERAGE", "COUNT", "COUNTA", "MAX", "MIN", "PRODUCT", "STDEV.S", "STDEV.P", "SUM"),
    *("VAR.S", "VAR.P", "MEDIAN", "MODE.SNGL", "LARGE", "SMALL", "PERCENTILE.INC"),
    *("QUARTILE.INC", "PERCENTILE.EXC", "QUARTILE.EXC"),
)
_SUBTOTALS, _WITHOUT_K = 11, 13
_NESTED = re.compile(r"(?:SUBTOTAL|AGGREGATE)\(", re.IGNORECASE)


def corrected(translator: Translator, name: str, codes: list[Code]) -> tuple[str, list[Code]]:
    """The function to call in place of `name`, and its arguments."""
    if name in ("SUBTOTAL", "AGGREGATE"):
        name, codes = _aggregate(translator, name, codes)
    elif name in ("SUMIF", "AVERAGEIF"):
        name, codes = f"{name}S", _values_first(translator, *codes)
    elif name in (*_CONDITIONAL, "COUNTIFS", "SUMPRODUCT") and len(codes) > 1:
        _require_one_size(translator, name, codes)
    if SIGNATURES[name] == SIGNATURES["SUM"]:  # these take unions, and ranges across sheets
        return name, [part for code in codes for part in [*map(Code.of, code.areas)] or [code]]
    for index, wrapper in _WRAPPED.get(name, {}).items():
        if index < len(codes) and (text := translator.text(codes[index])):
            codes[index] = Code(wrapper.format(text), elementwise_form(codes[index]))
    return name, codes


def native_call(name: str, arguments: list[str]) -> str:
    call = f"{name}({','.join(arguments)})"
    if name not in _CONDITIONAL:
        return call
    # The engine skips an error among the values that meet the criteria.
    values, *criteria = arguments
    error = f"FX_NUMBERED_ERROR(MAXIFS(FX_ERROR_NUMBERS({values}),{','.join(criteria)}))"
    return f"(IF(ISERROR(SUM({values})),{error},0)+{call})"


def _values_first(translator: Translator, keys: Code, criterion: Code, *rest: Code) -> list[Code]:
    """SUMIF's arguments as those of SUMIFS. Its values take the size of its keys."""
    values = next((code for code in rest if code.areas or code.text), keys)
    if values is not keys and values.areas and keys.areas:
        size, first = translator.areas(keys, "SUMIF")[0], values.areas[0]
        height = min(size.height, LAST_ROW + 1 - first.top)
        values = Code.of(Area.at(first.corner, height, size.width))
    return [values, keys, criterion]


def _require_one_size(translator: Translator, name: str, codes: list[Code]) -> None:
    pairs = zip(SIGNATURES[name].letters(len(codes)) or "", codes, strict=True)
    areas = [translator.areas(x, name)[0] for letter, x in pairs if letter != "v" and x.areas]
    if len({(area.height, area.width) for area in areas}) > 1:
        raise Uncalculable(f"the ranges of {name} differ in size", "#VALUE!")


def _aggregate(translator: Translator, name: str, codes: list[Code]) -> tuple[str, list[Code]]:
    """SUBTOTAL and AGGREGATE skip hidden rows and one another. The engine sees neither."""
    count = 1 if name == "SUBTOTAL" else 2
    if not all(code.text.isdigit() for code in codes[:count]):
        raise Uncalculable(f"{name} is only calculated when its options are written as numbers")
    number, option = int(codes[0].text), int(codes[count - 1].text)
    if name == "SUBTOTAL":
        number, option = number % 100, int(number > 100)
    if not (0 < number <= (_SUBTOTALS if count == 1 else len(_AGGREGATES)) and option < 8):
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
    return _AGGREGATES[number - 1], [kept, *k]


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
