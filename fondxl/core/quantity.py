"""Units and valid ranges as data, checked from a function's own annotations."""

import functools
import inspect
import math
from collections.abc import Callable
from dataclasses import dataclass, field, fields
from typing import Annotated, Any, ParamSpec, TypeVar, get_args, get_origin

import numpy as np

from fondxl.core.elementwise import plain
from fondxl.core.errors import InvalidInput, OutOfRange, require
from fondxl.core.words import Choice, quote

P = ParamSpec("P")
R = TypeVar("R")

LARGEST = 1e100
"""No input is larger, so that products of inputs stay finite."""


@dataclass(frozen=True, slots=True)
class Quantity:
    """A finite number with a unit and a valid range; `words` may stand in its place."""

    help: str
    unit: str = ""
    at_least: float | None = None
    above: float | None = None
    at_most: float | None = None
    below: float | None = None
    whole: bool = False
    words: Choice | None = None
    low: float = field(init=False, repr=False)
    high: float = field(init=False, repr=False)

    def __post_init__(self) -> None:
        low = -LARGEST if self.at_least is None else self.at_least
        high = LARGEST if self.at_most is None else self.at_most
        if self.above is not None:
            low = math.nextafter(self.above, math.inf)
        if self.below is not None:
            high = math.nextafter(self.below, -math.inf)
        object.__setattr__(self, "low", low)
        object.__setattr__(self, "high", high)

    @property
    def allowed(self) -> str:
        """The valid range, in words."""
        bounds = {
            "at least": self.at_least,
            "above": self.above,
            "at most": self.at_most,
            "below": self.below,
        }
        limits = [f"{words} {bound:g}" for words, bound in bounds.items() if bound is not None]
        if self.at_least is not None and self.at_most is not None:
            limits = [f"from {self.at_least:g} to {self.at_most:g}"]
        text = f"a {'whole ' * self.whole}number {' and '.join(limits)}".strip()
        return f"{text}, or {self.words.allowed}" if self.words else text

    def check(self, name: str, value: Any) -> Any:
        """`value` as a float (an int if `whole`), an array or one of `words`."""
        kind = type(value)
        if (kind is float or kind is int) and self.low <= value <= self.high:
            if not self.whole:
                return float(value)
            if value % 1 == 0:
                return int(value)
        if self.words and (word := self.words.find(value)):
            return word
        numbers = np.asarray(float(value) if kind is int else value)
        if numbers.dtype.kind not in "fiu":
            raise InvalidInput(f"{name} = {quote(value)} must be {self.allowed}")
        valid = (numbers >= self.low) & (numbers <= self.high)
        if self.whole:
            valid &= numbers == np.floor(numbers)
        unit = f" ({self.unit})" if self.unit else ""
        reason = f"{name} = {{value:.10g}} must be {self.allowed}{unit}"
        require(valid, reason, OutOfRange, value=numbers)
        if self.whole and not numbers.ndim:
            return int(numbers)
        return plain(numbers.astype(float, copy=False))


def metadata(annotation: Any) -> tuple[Any, ...]:
    """What `Annotated` attaches to a type, looking through `| None`."""
    if get_origin(annotation) is Annotated:
        return annotation.__metadata__
    annotated = (part for part in get_args(annotation) if get_origin(part) is Annotated)
    return next((part.__metadata__ for part in annotated), ())


def _checker(annotation: Any) -> Callable[[str, Any], Any] | None:
    kinds = (item for item in metadata(annotation) if isinstance(item, Quantity | Choice))
    return next((kind.check for kind in kinds), None)


def checked(function: Callable[P, R]) -> Callable[P, R]:
    """Check each argument annotated with a `Quantity` or a `Choice` before the call.

    The function then sees floats, float arrays and canonical words.
    """
    parameters = inspect.signature(function).parameters.values()
    rules = {
        p.name: (position, check, p.default)
        for position, p in enumerate(parameters)
        if (check := _checker(p.annotation))
    }

    @functools.wraps(function)
    def wrapper(*args: Any, **kwargs: Any) -> Any:
        values, count = list(args), len(args)
        for name, (position, check, default) in rules.items():
            if position < count:
                if values[position] is not default:
                    values[position] = check(name, values[position])
            elif kwargs.get(name, default) is not default:
                kwargs[name] = check(name, kwargs[name])
        return function(*values, **kwargs)

    return wrapper


def check_fields(instance: Any) -> None:
    """Do for a frozen dataclass what `checked` does for a function, from its `__post_init__`."""
    for name, check, default in _field_rules(instance.__class__):
        if (value := getattr(instance, name)) is not default:
            object.__setattr__(instance, name, check(name, value))


@functools.cache
def _field_rules(cls: Any) -> list[tuple[str, Callable[[str, Any], Any], Any]]:
    return [(f.name, check, f.default) for f in fields(cls) if (check := _checker(f.type))]
