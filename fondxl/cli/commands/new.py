from pathlib import Path
from typing import Annotated

import typer

from fondxl.cli.app import app
from fondxl.core.errors import InvalidInput


@app.command()
def new(
    template: Annotated[str | None, typer.Argument(help="Without it, lists them.")] = None,
    out: Annotated[Path | None, typer.Option("--output", "-o", help="A file or a folder.")] = None,
) -> None:
    """Write a checking sheet, or a paper's workbook."""
    from fondxl.templates import TEMPLATES, find_template

    if template is None:
        for name, known in sorted(TEMPLATES.items()):
            print(f"{name:15}{known.summary}")
        return
    chosen = find_template(template)
    if out is None or out.is_dir():
        out = (out or Path()) / f"{chosen.name}.xlsx"
        if out.exists():
            raise InvalidInput(f"{out} exists already: name it with -o to overwrite it")
    if out.suffix.lower() != ".xlsx":
        raise InvalidInput(f"{out} must end in .xlsx, or be a folder that exists")
    chosen.open().save(out)
    print(f"wrote {out}")
