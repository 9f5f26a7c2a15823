"""The Python process behind the add-in: how it is started, and by which DLL of xlwings."""

import sys
from importlib import metadata
from pathlib import Path

# -P keeps Excel's current folder, which may be that of a received workbook, off the import path.
OPTIONS = ("-P", "-c")


def command() -> str:
    """The command line. The DLL fills in $(CLSID) and runs it without a shell."""
    return f'"{sys.executable}" {" ".join(OPTIONS)} "import xlwings; xlwings.serve(\'$(CLSID)\')"'


def dll_name(bits: int) -> str:
    return f"xlwings{bits}-{metadata.version('xlwings')}.dll"


def dll_folder() -> Path:
    """Where pip put the DLLs, which depends on the kind of installation."""
    for file in metadata.files("xlwings") or ():
        if file.name == dll_name(64):
            return Path(str(file.locate())).resolve().parent
    return Path(sys.prefix)
