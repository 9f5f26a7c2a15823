"""The smallest width that passes."""

from collections.abc import Callable
from math import ceil
from typing import Annotated

from fondxl.core.errors import InvalidInput, NoAnswer, OutOfRange
from fondxl.core.quantity import Quantity, checked
from fondxl.core.words import Choice
from fondxl.verification.case import FootingCase
from fondxl.verification.check import MODES, Verifier

NARROWEST, WIDEST = 0.2, 50.0
_GROWTH = 1.1
"""A wider footing may reach a weak layer and fail again, so widths are tried upward in turn."""

Step = Annotated[
    float, Quantity("The width is a multiple of this", "m", at_least=1e-6, at_most=NARROWEST * 5)
]
Kept = Annotated[
    str,
    Choice(
        "What a rectangle keeps as B changes: its ratio L/B, or its length",
        {"ratio": ["proportions", "rapport", "shape", "forme"], "length": ["longueur", "L"]},
    ),
]
Modes = Annotated[
    str,
    Choice(
        "The checks to pass: bearing alone, or sliding and eccentricity too",
        {"all": ["tout", "tous", "toutes"], "bearing": ["portance"]},
    ),
]


@checked
def smallest_width(
    case: FootingCase, step: Step = 0.01, keep: Kept = "ratio", checks: Modes = "all"
) -> float:
    """The smallest multiple of `step`, from 0.2 m up, at which the case passes."""
    passes = _trial(case, keep, MODES if checks == "all" else ("bearing",))
    high = ceil(NARROWEST / step - 1e-9)
    low = high - 1
    while True:
        try:
            if passes(high * step):
                break
        except OutOfRange as error:
            # A sounding too short for this width may yet cover a narrower one that passes.
            if high - low == 1:
                raise NoAnswer(f"no width under {high * step:g} m passes, and {error}") from error
            high = (low + high) // 2
            continue
        if high * step >= WIDEST:
            raise NoAnswer(f"no width up to {WIDEST:g} m passes")
        low, high = high, min(ceil(high * _GROWTH), ceil(WIDEST / step))
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if passes(middle * step) else (middle, high)
    return round(high * step, 9)


def _trial(case: FootingCase, keep: str, modes: tuple[str, ...]) -> Callable[[float], bool]:
    verifier = Verifier(case)
    loads = verifier.loads.copy()

    def passes(B: float) -> bool:
        scaled = keep == "ratio" and not isinstance(case.L, str)
        size = verifier.size(B, B * (float(case.L) / case.B) if scaled else case.L)
        for index, load in enumerate(loads):
            outcome = verifier.outcome(load, size)
            if "sliding" in modes and outcome.sliding.utilisation is None:
                raise InvalidInput("base_friction and phi are empty, so sliding cannot be checked")
            if any(outcome.utilisation(mode) > 1 for mode in modes):
                loads.insert(0, loads.pop(index))  # the likeliest to fail the next width too
                return False
        return True

    return passes
