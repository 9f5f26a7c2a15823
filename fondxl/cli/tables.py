"""The options of the commands that read a CSV or xlsx table."""

from typing import Annotated

import typer


def _mark(text: str | None) -> str | None:
    if text not in (None, ".", ","):
        raise typer.BadParameter('it must be "." or ","')
    return text


Decimal = Annotated[
    str | None,
    typer.Option(metavar=".|,", callback=_mark, help="The decimal mark, if the file leaves doubt."),
]
Encoding = Annotated[
    str | None, typer.Option(metavar="NAME", help="The code page, if not western: cp1250, cp1256.")
]
