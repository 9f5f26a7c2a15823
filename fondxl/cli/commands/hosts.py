"""`fondxl install`, `uninstall` and `doctor`."""

import importlib
import platform
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from fondxl import __version__
from fondxl.cli.app import app
from fondxl.hosts.finding import Finding


class Host(StrEnum):
    EXCEL = "excel"
    CALC = "calc"

    @property
    def package(self) -> Any:
        return importlib.import_module(f"fondxl.hosts.{self}")

    @property
    def program(self) -> str:
        return "Excel" if self is Host.EXCEL else "LibreOffice Calc"


_HOST = typer.Argument(case_sensitive=False, help="Excel on Windows, or LibreOffice Calc.")


@app.command()
def install(
    host: Annotated[Host, _HOST],
    to: Annotated[
        Path | None,
        typer.Option(metavar="FOLDER", help="Only write the add-in there, on any system."),
    ] = None,
) -> None:
    """Put the functions in Excel or LibreOffice Calc, calculated by this Python."""
    if to is not None:
        print(f"wrote {host.package.build(to)}")
        return
    print(f"Installed {host.package.install()}")
    print(f"Restart {host.program}, then type =NQ(30) in a cell: it gives 18.40.")
    if host is Host.CALC and (advice := host.package.advice()):
        print(advice)


@app.command()
def uninstall(host: Annotated[Host, _HOST]) -> None:
    """Remove what `fondxl install` put in place, and nothing else."""
    removed = [f"Removed {path}" for path in host.package.uninstall()]
    print("\n".join(removed) or f"fondxl is not installed in {host.program}.")


@app.command()
def doctor(host: Annotated[Host | None, _HOST] = None) -> None:
    """Check each link from interpreter to add-in, and say how to mend a broken one.

    The exit status is 0 if a host works (the one named, if any), and 1 otherwise.
    """
    python = f"{platform.python_version()}, {sys.executable}"
    _show("Python", [Finding("interpreter", True, python), Finding("fondxl", True, __version__)])
    working = []
    for candidate in [host] if host else Host:
        findings = candidate.package.diagnose()
        _show(candidate.program, findings)
        if all(finding.ok for finding in findings):
            working.append(candidate.program)
    print(f"Ready: {', '.join(working)}." if working else "No spreadsheet program is ready.")
    raise typer.Exit(0 if working else 1)


def _show(title: str, findings: list[Finding]) -> None:
    print(title)
    for link, ok, detail, remedy in findings:
        print(f"  {'ok' if ok else 'FAILED':8}{link}: {detail}")
        if remedy and not ok:
            print(f"  {'':8}-> {remedy}")
