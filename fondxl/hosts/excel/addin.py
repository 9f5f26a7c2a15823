"""The file fondxl.xlam, written and read without Excel."""

import os
import tempfile
import zipfile
from pathlib import Path

import pyopenvba  # type: ignore[import-untyped]

from fondxl.files.atomic import write_atomically
from fondxl.hosts.excel import sources

FILE_NAME = "fondxl.xlam"


def build(folder: str | os.PathLike[str]) -> Path:
    """Write the add-in, which runs this interpreter, into `folder`."""
    with tempfile.TemporaryDirectory() as scratch:
        draft = Path(scratch, FILE_NAME)
        with pyopenvba.ExcelFile.create_new(draft) as book:
            project = book.vba_project()
            project.delete_module("Module1")
            for name, source in sources.modules().items():
                write = book.set_module if name in project.module_names() else project.add_module
                write(name, source.replace("\n", "\r\n"))
            book.save()
        content = draft.read_bytes()
    path = Path(folder, FILE_NAME)
    path.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(path, content)
    return path


def read_modules(path: Path) -> dict[str, str]:
    """An add-in's code by module, less attributes. A damaged or foreign file may have none."""
    try:
        with pyopenvba.ExcelFile(path) as book:
            stored = {name: book.get_module(name).splitlines() for name in book.module_names()}
    except (pyopenvba.PyOpenVBAError, zipfile.BadZipFile):
        return {}
    code = {
        name: "".join(f"{line}\n" for line in lines if not line.startswith("Attribute "))
        for name, lines in stored.items()
    }
    return {name: source for name, source in code.items() if source}


def is_ours(path: Path) -> bool:
    return "fondxl.hosts.excel.bridge" in read_modules(path).get("Calls", "")
