"""Characteristic values, from a variable's moments or from test results."""

import math
from typing import Annotated, Any

import numpy as np
import scipy

from fondxl.core.elementwise import Real, exp, log1p, sqrt
from fondxl.core.errors import InvalidInput, require
from fondxl.core.quantity import Quantity, checked
from fondxl.core.words import Choice
from fondxl.reliability.variable import LAWS

Side = Annotated[
    str,
    Choice(
        "Which side is cautious: low for a strength, high for a load",
        {
            "low": ["lower", "inf", "inferieur", "inferieure", "bas", "basse", "min"],
            "high": ["upper", "sup", "superieur", "superieure", "haut", "haute", "max"],
        },
    ),
]
NormalOrLognormal = Annotated[
    str, Choice("Probability law", {law: LAWS.words[law] for law in ("normal", "lognormal")})
]
Estimator = Annotated[
    str,
    Choice(
        "What governs: the mean over a large volume, or a local fractile; or Schneider's rule",
        {"mean": ["moyenne", "average"], "fractile": ["quantile", "local"], "schneider": []},
    ),
]
Confidence = Annotated[float, Quantity("Confidence level", at_least=0.5, below=1)]

K_5_PERCENT = 1.645
_SIGNS = {"low": -1.0, "high": 1.0}


@checked
def characteristic_value(
    mean: Annotated[Real, Quantity("Mean")],
    sd: Annotated[Real, Quantity("Standard deviation", at_least=0)],
    k: Annotated[Real, Quantity("Number of standard deviations", at_least=0)] = K_5_PERCENT,
    side: Side = "low",
    law: NormalOrLognormal = "normal",
) -> Real:
    """The value k standard deviations to the cautious side of the mean; 1.645 gives a 5 % fractile.

    For a lognormal law, the rule applies to the logarithm.

    >>> characteristic_value(30, 2, k=0.5)
    29.0
    """
    if law == "normal":
        return mean + _SIGNS[side] * k * sd
    require(mean > 0, "mean = {mean:g} must be above 0 for a lognormal law", mean=mean)
    variance = log1p((sd / mean) ** 2)
    return mean * exp(_SIGNS[side] * k * sqrt(variance) - variance / 2)


@checked
def characteristic_from_tests(
    results: Any,
    method: Estimator = "mean",
    side: Side = "low",
    law: NormalOrLognormal = "normal",
    confidence: Confidence = 0.95,
) -> float:
    """A cautious value from n test results, whose scatter is not known beforehand.

    It lies t·s·√(1/n) from their mean for a mean value, t·s·√(1 + 1/n) for a fractile, and s/2 by
    Schneider's rule. For a lognormal law the rule applies to the logarithms.
    """
    values = np.ravel(Quantity("Test results").check("results", results))
    count = len(values)
    require(count >= 2, f"results holds {count} number, but a scatter needs two", InvalidInput)
    if law == "lognormal":
        require(values > 0, "the result {x:g} must be above 0 for a lognormal law", x=values)
        values = np.log(values)
    k = 0.5
    if method != "schneider":
        student = scipy.special.stdtrit(count - 1, confidence)
        k = student * math.sqrt(1 / count + (method == "fractile"))
    value = float(values.mean() + _SIGNS[side] * k * values.std(ddof=1))
    return math.exp(value) if law == "lognormal" else value
