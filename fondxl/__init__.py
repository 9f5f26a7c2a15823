"""Foundation design and reliability as spreadsheet functions."""

from fondxl.core.errors import FondxlError, InvalidInput, NoAnswer, OutOfRange

__version__ = "0.1.0"
__all__ = ["FondxlError", "InvalidInput", "NoAnswer", "OutOfRange"]
