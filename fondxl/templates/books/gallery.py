"""Every function with its help and a live example: the proof that an installation works."""

from typing import Any

from xlsxwriter.utility import xl_col_to_name

from fondxl.functions import CATALOGUE, Function
from fondxl.functions.cells.values import as_grid
from fondxl.functions.manifest import by_category, example_formula, literal
from fondxl.templates.registry import template
from fondxl.templates.sheet import Formula, Sheet
from fondxl.templates.workbook import Workbook

AGREES = "agrees"
ALL_AGREE = f"All {len(CATALOGUE)} functions agree"
UNPROVEN = "Not proven yet: type a number above"


@template()
def gallery(book: Workbook) -> None:
    """Every function with a live example: open it to prove an installation."""
    how = (
        "To prove an installation, type any whole number from 1 to 99 in the tinted cell. Every "
        "example depends on it, so each is calculated afresh, here and now."
    )
    sheet = book.sheet("Gallery", "fondxl's functions", how, [24, 90, 14, 14, 9, 40], True)
    data = book.sheet("Ranges", "The ranges that the examples read", "", [14] * 8)
    proof = sheet.line(["Your number", None], styles="plain")
    sheet.put(f"B{proof}", None, "input", align="left")
    rule = {"validate": "integer", "criteria": "between", "minimum": 1, "maximum": 99}
    sheet.xlsx.data_validation(f"B{proof}", rule)
    sheet.define("proof", f"B{proof}")
    verdict = sheet.line(["Verdict"], styles="tally")
    top = sheet.row
    for category, functions in by_category().items():
        sheet.keep_together(len(functions) + 3, rows_a_page=23)
        sheet.heading(category)
        sheet.header(["Function", "What it gives", "Example", "Expected", "", "Basis"], "llrrcl")
        for function in functions:
            _example(sheet, data, function)
    checks = f"E{top}:E{sheet.row - 1}"
    count = f'COUNTIF({checks},"{AGREES}")'
    failed = f'({len(CATALOGUE)}-{count})&" functions fail: run fondxl doctor"'
    judged = f'IF({count}={len(CATALOGUE)},"{ALL_AGREE}",{failed})'
    sheet.put(f"B{verdict}", Formula(f'=IF(ISNUMBER(proof),{judged},"{UNPROVEN}")'), "verdict")
    sheet.define("verdict", f"B{verdict}")
    sheet.colour_verdicts(f"B{verdict}", ALL_AGREE, UNPROVEN)


def _example(sheet: Sheet, data: Sheet, function: Function) -> None:
    example, n = function.example, sheet.row
    arguments = [
        _block(data, f"{function.name}: {argument.name}", value)
        if isinstance(value, list | tuple)
        else literal(value)
        for argument, value in zip(function.arguments, example.arguments, strict=False)
    ]
    call = example_formula(function, arguments)[1:]
    # Reading `proof` makes any host call the function again when the number is typed.
    live = Formula(f"=IF(N(proof)>=0,{call})")
    if isinstance(example.expected, str):
        agrees = f"IF(ISTEXT(C{n}),EXACT(C{n},D{n}),FALSE)"
    else:
        agrees = f"IF(ISNUMBER(C{n}),ABS(C{n}-D{n})<={example.tolerance}*ABS(D{n}),FALSE)"
    check = Formula(f'=IF({agrees},"{AGREES}","FAILS")')
    described = f"{function.summary}\n{function.signature}"
    if isinstance(example.expected, str):
        styles = ["result", "wrapped", "remark", "remark", "verdict", "remark"]
    else:
        styles = ["result", "wrapped", "cell", "cell", "verdict", "remark"]
    digits = "0.000E+00" if _is_tiny(example.expected) else "0.0###"
    sheet.line(
        [function.name, described, live, example.expected, check, example.basis], digits, styles
    )
    sheet.colour_verdicts(f"E{n}", AGREES)


def _is_tiny(expected: float | str) -> bool:
    return not isinstance(expected, str) and 0 < abs(expected) < 0.01


def _block(data: Sheet, title: str, value: Any) -> str:
    rows = as_grid(value)
    data.keep_together(len(rows) + 2, rows_a_page=56)
    data.heading(title)
    numbers = [data.line(row, styles="wrapped", align="right") for row in rows]
    return data.ref(f"A{numbers[0]}:{xl_col_to_name(len(rows[0]) - 1)}{numbers[-1]}")
