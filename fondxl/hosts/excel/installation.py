"""The add-in's place: XLSTART, the user's own folder that Excel trusts and opens at start-up."""

import locale
import os
import platform
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from fondxl.core.errors import FondxlError
from fondxl.hosts.excel import addin, server

ELSEWHERE = "on macOS and the web, use the xlwings Lite plug-in"


def on_windows() -> bool:
    return platform.system() == "Windows"


def installed_path() -> Path:
    roaming = os.getenv("APPDATA") or Path.home() / "AppData" / "Roaming"
    return Path(roaming, "Microsoft", "Excel", "XLSTART", addin.FILE_NAME)


def unusable_path() -> str | None:
    """A path that the DLL of xlwings would garble: it knows only Windows' code page."""
    for path in (sys.executable, str(server.dll_folder())):
        encoding = locale.getencoding()
        if "$(" in path or path.encode(encoding, "replace").decode(encoding) != path:
            return path
    return None


def install() -> Path:
    """Build the add-in where Excel loads it at its next start."""
    if not on_windows():
        raise FondxlError(f"the Excel add-in needs Windows; {ELSEWHERE}")
    if unusable := unusable_path():
        raise FondxlError(
            f"xlwings cannot start Python from {unusable}: "
            "install fondxl in a folder with a plainer name"
        )
    path = installed_path()
    with _unless_open_in_excel(path):
        _require_ours(path)
        return addin.build(path.parent)


def uninstall() -> list[Path]:
    """Remove the add-in, and return what was removed."""
    path = installed_path()
    if not (on_windows() and path.exists()):
        return []
    with _unless_open_in_excel(path):
        _require_ours(path)
        path.unlink()
    return [path]


def _require_ours(path: Path) -> None:
    if path.exists() and not addin.is_ours(path):
        raise FondxlError(f"{path} is damaged or was not written by fondxl: move it away yourself")


@contextmanager
def _unless_open_in_excel(path: Path) -> Iterator[None]:
    try:
        yield
    except PermissionError as error:
        raise FondxlError(f"{path} cannot be changed: close Excel, then try again") from error
