"""The object that Calc calls, with a method for each function."""

from __future__ import annotations

import math
import struct
from functools import partial
from typing import Any

from .callers import Callers
from .client import Client, WorkerError

# Calc keeps an error value as a NaN, with the error's number in its low bits.
ERROR_NUMBERS = {
    "#NUM!": 503,
    "#VALUE!": 519,
    "#NULL!": 521,
    "#REF!": 524,
    "#NAME?": 525,
    "#DIV/0!": 532,
    "#N/A": 32767,
}
_ERROR_CODES = {number: code for code, number in ERROR_NUMBERS.items()}
_NAN = 0x7FF8 << 48

UNDECIDED = 'Calc does not say whether an argument x is 0 or empty: write IF(ISBLANK(x); ""; x)'


def from_calc(value: Any) -> Any:
    if isinstance(value, tuple):
        return [from_calc(item) for item in value]
    if isinstance(value, float) and math.isnan(value):
        (bits,) = struct.unpack("Q", struct.pack("d", value))
        return {"error": _ERROR_CODES.get(bits & 0xFFFF, "#VALUE!")}
    return None if value == "" else value


def to_calc(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(to_calc(item) for item in value)
    if isinstance(value, dict):
        bits = _NAN | ERROR_NUMBERS.get(value["error"], ERROR_NUMBERS["#VALUE!"])
        return struct.unpack("d", struct.pack("Q", bits))[0]
    return value


class AddIn:
    def __init__(self, settings: dict[str, Any], callers: Callers) -> None:
        self.client = Client(settings["command"])
        self.callers = callers
        for name in settings["functions"]:
            setattr(self, name, partial(self.calculate, name))

    def calculate(self, name: str, document: Any, *values: Any) -> Any:
        try:
            with self.callers.during_call():
                readings = self.callers.empty_arguments(document, name, values)
                first, *others = (self.client.call(name, _less(values, x)) for x in readings)
        except WorkerError as error:
            return _failure(name, "#N/A", str(error))
        if any(other != first for other in others):
            return _failure(name, "#VALUE!", UNDECIDED)
        return to_calc(first)


def _less(values: tuple[Any, ...], empty: frozenset[int]) -> list[Any]:
    return [None if i in empty else from_calc(value) for i, value in enumerate(values)]


def _failure(name: str, code: str, reason: str) -> Any:
    return to_calc([[reason if name == "FONDXL_WHY" else {"error": code}]])
