"""The number and date formats of TEXT. One that we cannot read is reported, never guessed."""

import re
from datetime import datetime, timedelta
from decimal import ROUND_HALF_UP, Context, Decimal

from fondxl.batch.formulas.syntax import Uncalculable
from fondxl.batch.runtime.replacing import replaces
from fondxl.batch.runtime.values import as_number, as_text
from fondxl.core.errors import InvalidInput
from fondxl.core.words import quote
from fondxl.functions.cells.values import Cell

_TOKEN = re.compile(
    r'(?P<literal>"[^"]*"|\\.|_.)|(?P<colour>\[[a-z]{3,}\d*\])|(?P<general>general|standard|@)'
    r"|(?P<number>[.,]?[0#?](?:[0#?.,]|[ \u00a0\u202f](?=[0#?]{3}))*(?:e[+-]0+)?)"
    r"|(?P<date>y+|a{2,}|m+|d+|j+|h+|s+)|(?P<unknown>[a-z\[*])|(?P<sign>.)",
    re.IGNORECASE | re.DOTALL | re.ASCII,
)
_ENGLISH = re.compile(r"([0#?,]*?)(,*)(?:(\.)([0#?]*)(,*))?(?:(e[+-])(0+))?", re.IGNORECASE)
_FRENCH = re.compile(r"[^.,]*,(?!##[0#]|$)[0#?]+(?:e[+-]0+)?", re.IGNORECASE)
_SPACE = re.compile(r"[ \u00a0\u202f]")
_EXACT = Context(prec=400, rounding=ROUND_HALF_UP)
_MONTHS = "January February March April May June July August September October November December"
_DAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday"


@replaces("TEXT", watched=True)
def text(value: Cell, pattern: Cell) -> str:
    """A value in a format. French ones, such as `0,00` or `jj/mm/aaaa`, are read as such.

    >>> text(7.2e-5, "0.0E+00"), text(1234.5, "# ##0,00"), text(45000.0, "jj/mm/aaaa")
    ('7.2E-05', '1 234,50', '15/03/2023')
    """
    sections: list[list[tuple[str, str]]] = [[]]
    for match in _TOKEN.finditer(as_text(pattern)):
        if match[0] == ";":
            sections.append([])
        elif match.lastgroup != "colour":
            sections[-1].append((match.lastgroup or "", match[0]))
    try:
        number = None if isinstance(value, bool) else as_number(value)
    except InvalidInput:
        number = None
    if number is None:
        tokens = sections[-1] if ("general", "@") in sections[-1] else [("general", "@")]
        return "".join(as_text(value) if k == "general" else _literal(k, x) for k, x in tokens)

    index = 1 if number < 0 and sections[1:] else 2 if number == 0 and sections[2:] else 0
    tokens = sections[index]
    kinds = [kind for kind, _ in tokens]
    if "unknown" in kinds or kinds.count("number") + ("date" in kinds) > 1:
        raise Uncalculable(
            f"TEXT's format {quote(pattern)} is not one that fondxl reads", "#VALUE!"
        )
    if "date" in kinds:
        return _date(number, tokens)
    size = Decimal(f"{abs(number):.15g}") * 100 ** tokens.count(("sign", "%"))
    digits = next(
        (_digits(size, x) for kind, x in tokens if kind == "number"), as_text(float(size))
    )
    shown = "".join(digits if k in ("number", "general") else _literal(k, x) for k, x in tokens)
    return "-" * (number < 0 and not index and bool(re.search("[1-9]", digits))) + shown


def _literal(kind: str, token: str) -> str:
    return {'"': token[1:-1], "\\": token[1:], "_": " "}[token[0]] if kind == "literal" else token


def _digits(size: Decimal, pattern: str) -> str:
    space = _SPACE.search(pattern)
    marks = {",": space[0]} if space else {}
    if _FRENCH.fullmatch(pattern):
        pattern, marks["."] = pattern.replace(",", "."), ","
    match = _ENGLISH.fullmatch(_SPACE.sub(",", pattern))
    if not match:
        raise Uncalculable(
            f"TEXT's format {quote(pattern)} is not one that fondxl reads", "#VALUE!"
        )
    whole, thousands, point, decimals, more, e, exponent_zeros = match.groups("")
    size, step = size.scaleb(-3 * len(thousands + more)), Decimal(1).scaleb(-len(decimals))
    suffix = ""
    if e:
        places = max(len(whole), 1)
        power = size.adjusted() // places * places if size else 0
        if _EXACT.quantize(size.scaleb(-power), step) >= 10**places:
            power += places
        sign = "-" if power < 0 else e[1].strip("-")
        size, suffix = size.scaleb(-power), f"{e[0]}{sign}{abs(power):0{len(exponent_zeros)}}"
    units, _, fraction = f"{_EXACT.quantize(size, step):f}".partition(".")
    units = units.lstrip("0").rjust(whole.count("0"), "0")
    if "," in whole:
        units = re.sub(r"(?<=\d)(?=(\d{3})+$)", ",", units)
    fraction = fraction.rstrip("0").ljust(decimals.rfind("0") + 1, "0")
    units, fraction = (
        units.rjust(len(whole) * ("?" in whole)),
        fraction.ljust(decimals.rfind("?") + 1),
    )
    return (units + point + fraction).translate(str.maketrans(marks)) + suffix


def _date(serial: float, tokens: list[tuple[str, str]]) -> str:
    if serial < 0:
        raise InvalidInput("a date cannot be negative")
    moment = datetime(1899, 12, 30 + (serial < 61)) + timedelta(seconds=round(serial * 86_400))
    codes = [token.lower() for kind, token in tokens if kind == "date"]
    parts = []
    for before, code, after in zip(["", *codes], codes, [*codes[1:], ""], strict=False):
        letter = code[0]
        if letter == "m" and len(code) < 3 and (before[:1] == "h" or after[:1] == "s"):
            letter = "n"
        if letter in "ya":
            parts.append(str(moment.year)[-4 if len(code) > 2 else -2 :])
        elif letter in "mdj" and len(code) > 2:
            names, index = (
                (_MONTHS, moment.month - 1) if letter == "m" else (_DAYS, moment.weekday())
            )
            parts.append(names.split()[index][: 3 if len(code) == 3 else None])
        else:
            field = {"m": "month", "h": "hour", "n": "minute", "s": "second"}.get(letter, "day")
            parts.append(f"{getattr(moment, field):0{len(code)}}")
    return "".join(parts.pop(0) if kind == "date" else _literal(kind, x) for kind, x in tokens)
