"""Cutting a formula into tokens, and telling a decimal comma from one between arguments."""

import re
from typing import NamedTuple

from fondxl.core.errors import FondxlError, InvalidInput
from fondxl.core.words import quote
from fondxl.functions.cells.numbers import decimal_mark
from fondxl.functions.formula.builtins import BUILTINS, FRENCH

LONGEST = 8192

# What word processors and keyboards put in place of our signs. One for one, so positions hold.
_PLAIN_SIGNS = str.maketrans("−–×·⋅÷“”’′", "--***/\"\"''")


def _pattern(marks: str) -> re.Pattern[str]:
    return re.compile(
        rf"(?P<number>(?:[0-9]+(?:[{marks}][0-9]+|\.)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)"
        r"|(?P<name>[^\W\d][\w.'\u0300-\u036f]*)"
        r'|(?P<text>"(?:[^"]|"")*+")'
        r"|(?P<sign><=|>=|<>|\S)"
    )


_ENGLISH, _FRENCH = _pattern("."), _pattern(".,")


class Token(NamedTuple):
    kind: str
    """One of number, name, text, sign and end."""
    text: str
    start: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    def fault(
        self, problem: str, hint: str = "", error: type[FondxlError] = InvalidInput
    ) -> FondxlError:
        return error(f"{quote(self.text)} at character {self.start + 1} {problem}{hint}")


def tokenize(text: str) -> tuple[list[Token], str]:
    """The tokens, closed by an `end`, and the sign that separates arguments."""
    if len(text) > LONGEST:
        raise InvalidInput(f"the formula has {len(text)} characters: the limit is {LONGEST}")
    text = text.translate(_PLAIN_SIGNS)
    english = _scan(_ENGLISH, text)
    french = _scan(_FRENCH, text)
    if any(token.text == ";" for token in english):
        return french, ";"
    if any(token.text == "," for token in french):
        return english, ","
    # From here on, every comma lies between two digits.
    if any(token.text.upper() in FRENCH for token, _ in _calls(english)):
        return french, ";"
    if _has_stray_comma(english):
        _refuse_thousands([token for token in french if token.kind == "number"])
        return french, ";"
    return english, ","


def _scan(pattern: re.Pattern[str], text: str) -> list[Token]:
    tokens = [Token(str(m.lastgroup), m[0], m.start()) for m in pattern.finditer(text)]
    return [*tokens, Token("end", "", len(text))]


def _calls(tokens: list[Token]) -> list[tuple[Token, int]]:
    """Each function's name, with the index of its opening bracket."""
    return [(tokens[i - 1], i) for i, token in enumerate(tokens) if token.text == "("]


def _has_stray_comma(tokens: list[Token]) -> bool:
    """Whether a comma stands where no second argument could follow."""
    lists = {
        bracket
        for name, bracket in _calls(tokens)
        if name.kind == "name" and _takes_several(name.text.upper())
    }
    opened = [-1]
    for index, token in enumerate(tokens):
        if token.text == "(":
            opened.append(index)
        elif token.text == ")" and len(opened) > 1:
            opened.pop()
        elif token.text == "," and opened[-1] not in lists:
            return True
    return False


def _takes_several(name: str) -> bool:
    return name not in BUILTINS or BUILTINS[name].most > 1


def _refuse_thousands(numbers: list[Token]) -> None:
    """With no other sign of French, the comma of 1,250 might be there to group digits."""
    if decimal_mark(token.text for token in numbers) == ",":
        return
    for token in numbers:
        if re.match(r"[1-9][0-9]{0,2},[0-9]{3}(?![0-9])", token.text):
            readings = (token.text.replace(",", mark) for mark in (".", ""))
            raise token.fault("is ambiguous: write {} or {}".format(*readings))
