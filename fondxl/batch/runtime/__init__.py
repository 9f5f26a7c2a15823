"""The Python functions that the engine calls: ours, and those that it lacks or gets wrong."""

from fondxl.batch.runtime import (  # noqa: F401 (they fill the table)
    formats,
    laws,
    logic,
    matrices,
    rounding,
    searching,
    text,
)
from fondxl.batch.runtime.replacing import REPLACEMENTS, engine_name

__all__ = ["REPLACEMENTS", "engine_name"]
