"""The application that each command adds itself to."""

import sys
from typing import Annotated

import typer

from fondxl import __version__

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)


def warn(line: str) -> None:
    print(line, file=sys.stderr)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"fondxl {__version__}")
        raise typer.Exit


@app.callback()
def fondxl(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Foundation design and reliability as spreadsheet functions."""
