"""Keeping large jobs from costing more than their size."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

import numpy as np

from fondxl.core.elementwise import Real
from fondxl.core.errors import FondxlError

_BLOCK = 16_384


@contextmanager
def without_collection() -> Iterator[None]:
    """Pause the garbage collector, whose passes grow with the rows or classes being made."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def in_blocks(formula: Callable[..., Real], *arguments: Any) -> Real:
    """An elementwise formula on long arrays, a slice at a time, so that it works in the cache."""
    if np.ndarray not in map(type, arguments):
        return formula(*arguments)
    shape, *others = {np.shape(x) for x in arguments} - {()} or {()}
    if not others and len(shape) == 1 and shape[0] > _BLOCK:
        with suppress(FondxlError):  # raised again below, marking the faults of the whole array
            results = np.empty(shape)
            for start in range(0, shape[0], _BLOCK):
                block = slice(start, start + _BLOCK)
                results[block] = formula(*(x[block] if np.ndim(x) else x for x in arguments))
            return results
    return formula(*arguments)
