"""Getting a workbook's bytes, and putting them in a file."""

import io
import os
from pathlib import Path
from typing import Any, TypeAlias

from openpyxl import Workbook

from fondxl.batch.xlsx.package import require_size
from fondxl.core.errors import InvalidInput
from fondxl.files.atomic import write_atomically

Source: TypeAlias = str | os.PathLike[str] | bytes | Workbook


def file_bytes(source: Source) -> bytes:
    if isinstance(source, bytes):
        return source
    if isinstance(source, Workbook):
        return _saved(source)
    path = Path(source)
    try:
        require_size(path.stat().st_size)
        if path.is_dir():
            raise InvalidInput("it is a folder, not a workbook")
        return path.read_bytes()
    except FileNotFoundError:
        raise InvalidInput("there is no such file") from None
    except PermissionError:
        raise InvalidInput("it is locked by another program, or you may not read it") from None
    except OSError as error:
        raise InvalidInput(f"it cannot be read ({error.strerror})") from None


def _saved(workbook: Any) -> bytes:
    if workbook.data_only or workbook.read_only:
        raise InvalidInput("it must be loaded without data_only and read_only, to have formulas")
    # openpyxl closes the images that it saves, and could then not save the workbook again.
    images = [image for sheet in workbook.worksheets for image in sheet._images]
    copies = [(image, image.ref.getvalue()) for image in images if type(image.ref) is io.BytesIO]
    buffer = io.BytesIO()
    workbook.save(buffer)
    for image, data in copies:
        image.ref = io.BytesIO(data)
    return buffer.getvalue()


def write_workbook(path: str | os.PathLike[str], data: bytes) -> None:
    """Write atomically, unless Excel or LibreOffice has the file open and would write over it."""
    target = Path(path)
    for lock in f"~${target.name}", f".~lock.{target.name}#":
        if target.is_file() and target.with_name(lock).exists():
            raise InvalidInput(f"{target}: it is locked by another program: close it ({lock})")
    write_atomically(path, data)
