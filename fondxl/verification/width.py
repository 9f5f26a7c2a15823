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
    overload = _trial(case, keep, MODES if checks == "all" else ("bearing",))
    high = ceil(NARROWEST / step - 1e-9)
    low = high - 1
    while True:
        try:
            utilisation = overload(high * step)
        except OutOfRange as error:
            # A sounding too short for this width may yet cover a narrower one that passes.
            if high - low == 1:
                raise NoAnswer(f"no width under {high * step:g} m passes, and {error}") from error
            high = (low + high) // 2
            continue
        if not utilisation:
            break
        if high * step >= WIDEST:
            raise NoAnswer(f"no width up to {WIDEST:g} m passes")
        low, high = high, min(ceil(high * _growth(utilisation)), ceil(WIDEST / step))
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if overload(middle * step) else (low, middle)
    return round(high * step, 9)


def _growth(utilisation: float) -> float:
    """A wider footing may reach a weak layer and fail again, so the search must not overshoot.

    It assumes that resistance grows no faster than B³, and takes short steps near the end.
    """
    return min(max(utilisation ** (1 / 3), 1.04), 1.5)


def _trial(case: FootingCase, keep: str, modes: tuple[str, ...]) -> Callable[[float], float | None]:
    verifier = Verifier(case)
    loads = verifier.loads.copy()

    def overload(B: float) -> float | None:
        """A utilisation above 1 at this width, or None if it passes."""
        scaled = keep == "ratio" and not isinstance(case.L, str)
        size = verifier.size(B, B * (float(case.L) / case.B) if scaled else case.L)
        for index, load in enumerate(loads):
            outcome = verifier.outcome(load, size)
            if "sliding" in modes and outcome.sliding.utilisation is None:
                raise InvalidInput("base_friction and phi are empty, so sliding cannot be checked")
            if (utilisation := max(map(outcome.utilisation, modes))) > 1:
                loads.insert(0, loads.pop(index))  # the likeliest to fail the next width too
                return utilisation
        return None

    return overload
