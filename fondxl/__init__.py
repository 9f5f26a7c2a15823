"""Foundation design and reliability as spreadsheet functions."""

import importlib
from typing import Any

from fondxl.core.errors import FondxlError, InvalidInput, NoAnswer, OutOfRange

__version__ = "0.1.0"
__all__ = ["Book", "FondxlError", "InvalidInput", "NoAnswer", "OutOfRange"]


def __getattr__(name: str) -> Any:
    """`Book` on first use: Excel must not wait for the formula engine, nor need it."""
    if name == "Book":
        return importlib.import_module("fondxl.batch").Book
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
