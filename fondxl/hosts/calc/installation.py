"""Adding the extension to LibreOffice, and taking it out."""

import contextlib
import os
from pathlib import Path

from fondxl.core.errors import FondxlError
from fondxl.hosts.calc import package
from fondxl.hosts.calc.office import GET_OFFICE, GET_PYTHON, Office


def kept_path() -> Path:
    """Our copy of the extension. LibreOffice unpacks its own, under a name of its choosing."""
    data = os.getenv("XDG_DATA_HOME") or os.getenv("LOCALAPPDATA") or Path.home() / ".local/share"
    return Path(data, "fondxl", package.FILE_NAME)


def install() -> Path:
    """Build the extension and add it, in place of any earlier one."""
    office = Office.find()
    if office is None:
        raise FondxlError(f"LibreOffice was not found: {GET_OFFICE}")
    office.checked_version()
    if not office.runs_python:
        raise FondxlError(f"LibreOffice cannot run Python extensions: {GET_PYTHON}")
    path = package.build(kept_path().parent)
    office.unopkg("add", "--force", path)
    return path


def uninstall() -> list[Path]:
    """Remove the extension, and return what was removed."""
    office, path = Office.find(), kept_path()
    removed = []
    if office and office.extension_version():
        office.unopkg("remove", package.IDENTIFIER)
        removed = [Path(package.FILE_NAME)]
    if path.exists():
        path.unlink()
        removed = [path]
        with contextlib.suppress(OSError):
            path.parent.rmdir()
    return removed
