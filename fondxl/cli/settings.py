"""The `--set NAME=VALUE` option."""

from typing import Annotated

import typer

from fondxl.core.errors import InvalidInput
from fondxl.core.words import quote

Settings = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="NAME=VALUE",
        help="Type a value into a named cell, or an address such as 'Sheet 1!B4'. May be repeated.",
    ),
]

_LOGICAL = {"true": True, "vrai": True, "false": False, "faux": False}


def read_settings(settings: list[str] | None) -> dict[str, float | str | bool | None]:
    """Each value as a cell would take it, except that text is never a formula.

    >>> read_settings(["phi=32,5", "L=strip", "id='007", "D="])
    {'phi': 32.5, 'L': 'strip', 'id': '007', 'D': None}
    """
    values = {}
    for setting in settings or []:
        key, equals, text = (part.strip() for part in setting.partition("="))
        if not (key and equals):
            raise InvalidInput(f"--set {quote(setting)} must read NAME=VALUE")
        values[key] = _value(key, text)
    return values


def _value(key: str, text: str) -> float | str | bool | None:
    from fondxl.functions.cells.numbers import parse_number

    if text.startswith("'"):
        return text[1:]
    try:
        number = parse_number(text, None if "," in text else ".")
    except InvalidInput:
        point, whole = text.replace(",", "."), text.replace(",", "")
        raise InvalidInput(f"{key}={text} is ambiguous: write {point} or {whole}") from None
    return _LOGICAL.get(text.lower(), text or None) if number is None else number
