"""`fondxl import`"""

import sys
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from fondxl.cli.app import app, warn
from fondxl.cli.settings import Settings, read_settings
from fondxl.cli.tables import Decimal, Encoding
from fondxl.core.errors import FondxlError, InvalidInput

if TYPE_CHECKING:
    from fondxl.batch import Book
    from fondxl.soundings import Options, Sounding

_MODELS = {"qc": "cpt", "pl": "pressuremeter"}
_MOST_LINES = 10


@app.command("import")
def import_(
    files: Annotated[
        list[Path], typer.Argument(metavar="SOUNDING...", help="CSV, xlsx, GEF, BRO-XML or AGS4.")
    ],
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="A .csv profile, or a filled .xlsx checking sheet."),
    ] = None,
    quantity: Annotated[
        str | None, typer.Option(metavar="qc|pl|EM", help="By default, what the header names.")
    ] = None,
    sounding: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Keep this one, by name or number.")
    ] = None,
    settings: Settings = None,
    into: Annotated[
        Path | None, typer.Option(metavar="BOOK", help="Fill a copy of your own checking sheet.")
    ] = None,
    unit: Annotated[str | None, typer.Option(help="The values' unit, if not stated: MPa.")] = None,
    column: Annotated[
        list[str] | None, typer.Option(metavar="HEADING", help="Read this column of a table.")
    ] = None,
    sheet: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Read this sheet of a workbook.")
    ] = None,
    void: Annotated[
        list[float] | None, typer.Option(metavar="NUMBER", help="What marks a missing reading.")
    ] = None,
    decimal: Decimal = None,
    encoding: Encoding = None,
) -> None:
    """Turn soundings into a profile in m and kPa, or fill a footing checking sheet with them."""
    from fondxl.files.atomic import write_atomically
    from fondxl.soundings import Options, choose, profile_csv, read_soundings

    inputs = read_settings(settings)
    _check_output(output, files, into, filling=bool(inputs or into))
    options = Options(quantity, unit, column or (), sheet or (), void or (), decimal, encoding)
    found = choose([s for file in files for s in read_soundings(file, options)], sounding or ())
    for each in found:
        warn("\n  ".join([str(each), *each.notes]))
    if output is None:
        sys.stdout.write(profile_csv(found))
    elif output.suffix.lower() in (".csv", ".txt"):
        text = profile_csv(found)
        write_atomically(output, text.encode("ascii" if text.isascii() else "utf-8-sig"))
        print(f"wrote {output}")
    else:
        book = _sheet(into, found)
        _fill(book, found, ", ".join(file.name for file in files))
        if found[0].quantity == "pl" and "moduli" in book and not (unit or column or sounding):
            _add_moduli(book, files, replace(options, quantity="EM", by_name_only=True))
        for name, value in inputs.items():
            book[name] = value
        _save(book, output, from_example=into is None)


def _check_output(output: Path | None, files: list[Path], into: Path | None, filling: bool) -> None:
    workbook = into.suffix.lower() if into else ".xlsx"
    allowed = (workbook,) if filling else (".csv", ".txt", workbook)
    if output is None and filling:
        raise InvalidInput(f"--set and --into fill a workbook: give -o NAME{workbook}")
    if output and output.suffix.lower() not in allowed:
        raise InvalidInput(f"the output {output} must end in {' or '.join(allowed)}")
    if output and output.resolve() in (file.resolve() for file in files):
        raise InvalidInput(f"{output} is the sounding itself, whose other columns would be lost")


def _sheet(into: Path | None, soundings: list["Sounding"]) -> "Book":
    from fondxl.batch import Book
    from fondxl.templates import find_template

    if soundings[0].quantity is None:
        raise InvalidInput(f"{soundings[0].name} does not say what it measures: give --quantity")
    return Book(into) if into else find_template("footing_check").open()


def _fill(book: "Book", soundings: list["Sounding"], source: str) -> None:
    from fondxl.soundings import profile_table

    table, model = profile_table(soundings), _MODELS.get(soundings[0].quantity or "")
    target = "sounding" if model else "moduli"
    if target not in book:
        raise InvalidInput(f"the workbook has no range named {target} to take the profile")
    try:
        book[target] = table
    except InvalidInput as error:
        hint = ": choose fewer soundings with --sounding" if soundings[1:] else ""
        raise InvalidInput(f"{error}{hint}") from None
    related: dict[str, str | None] = {"EM": None}  # a uniform modulus would hide the log
    if model:
        names = ", ".join(sounding.name for sounding in soundings)
        related = {"model": model, "sounding_source": f"{source}: {names}"}
    for name, value in related.items():
        if name in book and not book.formula(name):
            book[name] = value


def _add_moduli(book: "Book", files: list[Path], options: "Options") -> None:
    """A pressuremeter log gives the modulus too, which the check of settlement needs."""
    from fondxl.soundings import read_soundings

    try:
        moduli = [sounding for file in files for sounding in read_soundings(file, options)]
        _fill(book, moduli, "")
    except FondxlError as error:
        warn(f"The sheet keeps its own modulus: {error}")
    else:
        warn("\n".join(map(str, moduli)))


def _save(book: "Book", output: Path, from_example: bool) -> None:
    problems = sorted(book.recalculate(), key=lambda problem: bool(problem.source))
    book.save(output)
    if from_example:
        warn("The other inputs (soil class, footing, loads) are the example's, unless --set.")
    for problem in problems[:_MOST_LINES]:
        warn(str(problem))
    if problems[_MOST_LINES:]:
        warn(f"and {len(problems) - _MOST_LINES} more errors")
    print(f"wrote {output}" + (f": {book['verdict']}" if "verdict" in book else ""))
    raise typer.Exit(1 if problems else 0)
