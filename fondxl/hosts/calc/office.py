"""Finding LibreOffice, and running its programs."""

import os
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from fondxl.core.errors import FondxlError
from fondxl.hosts.calc.package import IDENTIFIER, OLDEST_OFFICE

GET_OFFICE = f"install LibreOffice {OLDEST_OFFICE} or later, or set FONDXL_SOFFICE to its soffice"
GET_PYTHON = "install its Python support (python3-uno on Debian, libreoffice-pyuno on Fedora)"

_PATIENCE = 180  # seconds


def advice() -> str:
    """How to start Calc, if it would take the wrong Python when started from this shell."""
    python = shutil.which("python3")
    if sys.platform != "linux" or python in (None, "/usr/bin/python3", "/bin/python3"):
        return ""
    return "Start Calc from the desktop, or from this shell as: PATH=/usr/bin:$PATH soffice"


def _release(version: str) -> list[int]:
    return [int(part) for part in version.split(".")]


@dataclass(frozen=True)
class Office:
    folder: Path
    """Where `soffice` and `unopkg` are."""

    @classmethod
    def find(cls) -> "Office | None":
        if chosen := os.getenv("FONDXL_SOFFICE"):
            places = [chosen]
        else:
            places = [
                "soffice",
                "libreoffice",
                "/Applications/LibreOffice.app/Contents/MacOS/soffice",
                f"{os.getenv('PROGRAMFILES', 'C:/Program Files')}/LibreOffice/program/soffice.exe",
                *map(str, sorted(Path("/opt").glob("libreoffice*/program/soffice"), reverse=True)),
            ]
        offices = (
            cls(Path(found).resolve().parent) for found in map(shutil.which, places) if found
        )
        return next((office for office in offices if office.program("unopkg").exists()), None)

    def program(self, name: str) -> Path:
        # On Windows, only the .com writes to a console.
        return self.folder / (f"{name}.com" if os.name == "nt" else name)

    def environment(self) -> dict[str, str]:
        """Ours, with the system's programs first, as they are when a desktop starts LibreOffice.

        On Linux its Python takes its library from the first python3 on the PATH, and finds no
        `uno` in that of a virtual environment.
        """
        path = os.getenv("PATH", "")
        return os.environ | {"PATH": f"/usr/bin:{path}" if sys.platform == "linux" else path}

    def run(self, name: str, *arguments: str | Path) -> subprocess.CompletedProcess[str]:
        try:
            return subprocess.run(
                [self.program(name), *arguments],
                stdin=subprocess.DEVNULL,
                capture_output=True,
                text=True,
                errors="replace",
                env=self.environment(),
                timeout=_PATIENCE,
            )
        except subprocess.TimeoutExpired:
            raise FondxlError(f"{name} does not answer: close LibreOffice and try again") from None

    def checked_version(self) -> str:
        """Its version, which is an error if too old."""
        found = re.search(r"\d+(\.\d+)+", self.run("soffice", "--version").stdout)
        if not found:
            raise FondxlError(f"{self.program('soffice')} does not tell its version")
        if _release(found[0]) < _release(OLDEST_OFFICE):
            raise FondxlError(
                f"LibreOffice is {found[0]}, but fondxl needs {OLDEST_OFFICE} or later"
            )
        return found[0]

    @property
    def runs_python(self) -> bool:
        folders = self.folder, self.folder.parent / "Resources"
        return any((folder / "pythonloader.py").exists() for folder in folders)

    def unopkg(self, command: str, *arguments: str | Path) -> str:
        """Run the extension manager: for this user, or for everyone as root, as it demands."""
        shared = ["--shared"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
        done = self.run("unopkg", command, *shared, *arguments)
        if done.returncode:
            reason = " ".join((done.stderr or done.stdout).split())
            raise FondxlError(f"unopkg {command} failed; close LibreOffice if it is open: {reason}")
        return done.stdout

    def extension_version(self) -> str | None:
        """The version of our extension, if it is installed."""
        entry = rf"Identifier: {re.escape(IDENTIFIER)}\s+Version: (\S+)"
        found = re.search(entry, self.unopkg("list"))
        return found[1] if found else None
