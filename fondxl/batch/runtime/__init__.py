"""The Python functions that the engine calls: ours, and those that it lacks or gets wrong."""

from fondxl.batch.runtime import logic, matrices, text  # noqa: F401 (they fill the table)
from fondxl.batch.runtime.replacing import REPLACEMENTS, engine_name

__all__ = ["REPLACEMENTS", "engine_name"]
