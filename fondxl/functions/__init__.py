"""The cell functions.

>>> round(call("NQ", "30,0"), 4)
18.4011
>>> call("NQ", -5).reason
'phi = -5 must be a number from 0 to 50 (degrees)'
"""

import importlib
import pkgutil
from collections.abc import Mapping
from types import MappingProxyType
from typing import Any

from fondxl.core.memory import without_collection
from fondxl.functions import calling, topics
from fondxl.functions.catalogue import REGISTRY, Function
from fondxl.functions.cells.values import CellError, Value

__all__ = ["CATALOGUE", "CellError", "Function", "call"]

with without_collection():
    for _topic in pkgutil.iter_modules(topics.__path__):
        importlib.import_module(f"{topics.__name__}.{_topic.name}")

CATALOGUE: Mapping[str, Function] = MappingProxyType(REGISTRY)


def call(name: str, *values: Any) -> Value:
    """What a cell shows for `=NAME(values...)`. A range is a list of rows, an empty cell None."""
    return calling.call(CATALOGUE[name], values)
