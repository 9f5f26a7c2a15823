"""The `fondxl` command.

Exit status: 0 all calculated; 1 finished and written, but some cells or cases are errors;
2 nothing could be done.
"""

import atexit
import gc
import importlib
import io
import pkgutil
import sys

from fondxl.cli import commands
from fondxl.cli.app import app, warn
from fondxl.core.errors import FondxlError

for _command in pkgutil.iter_modules(commands.__path__):
    importlib.import_module(f"{commands.__name__}.{_command.name}")


def main(arguments: list[str] | None = None) -> None:
    atexit.register(gc.freeze)  # spares a last pass over every cell of the workbook
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # Windows code pages lack Greek letters
    try:
        app(arguments, prog_name="fondxl")
    except FondxlError as error:
        warn(f"fondxl: {error}")
        sys.exit(2)
    except OSError as error:
        subject = f"{error.filename}: " if error.filename else ""
        warn(f"fondxl: {subject}{error.strerror or error}")
        sys.exit(2)
