"""A random variable, as an engineer states it: a law, a mean, a standard deviation, bounds."""

import functools
import math
from dataclasses import dataclass, field
from typing import Annotated

import numpy as np
import scipy

from fondxl.core.elementwise import Array, Real, plain
from fondxl.core.errors import InvalidInput, require
from fondxl.core.quantity import Quantity, check_fields, checked
from fondxl.core.words import Choice
from fondxl.reliability import laws

LAWS = Choice(
    "Probability law",
    {
        "normal": ["normale", "loi normale", "gauss", "gaussian", "gaussienne", "N"],
        "lognormal": ["lognormale", "loi lognormale", "galton", "LN"],
        "gumbel": ["gumbel max", "loi de gumbel"],
        "weibull": ["weibull min", "loi de weibull"],
        "gamma": ["loi gamma"],
        "exponential": ["exponentielle", "loi exponentielle", "exp"],
        "rayleigh": ["loi de rayleigh"],
        "uniform": ["uniforme", "loi uniforme"],
        "beta": ["loi beta"],
        "constant": ["constante", "const", "deterministic", "deterministe", "fixed", "fixe"],
    },
)

LawName = Annotated[str, LAWS]
Mean = Annotated[float, Quantity("Mean, before any truncation")]
Deviation = Annotated[float, Quantity("Standard deviation, before any truncation", at_least=0)]
Lower = Annotated[float, Quantity("Lower bound of a uniform or beta law; it truncates the others")]
Upper = Annotated[float, Quantity("Upper bound of a uniform or beta law; it truncates the others")]
Probability = Annotated[Real, Quantity("Probability of a lower value", above=0, below=1)]

ROUNDING = 0.02
"""How far a figure that repeats another may stray from it, as a share of the deviation."""


@dataclass(frozen=True)
class Variable:
    """A law by its mean and standard deviation. With sd = 0 it is a constant.

    `lower` and `upper` are the bounds of a beta law, and may replace a uniform law's moments.
    They truncate any other law, whose `mean` and `sd` are those before truncation.

    >>> round(Variable("gumbel", 1, 0.2).quantile(0.05), 4)
    0.7389
    """

    law: LawName
    mean: Mean | None = None
    sd: Deviation | None = None
    lower: Lower | None = None
    upper: Upper | None = None
    from_normal: laws.Map = field(init=False, repr=False, compare=False)
    """The value that has the same probability as a standard normal value, or an array of them."""

    def __post_init__(self) -> None:
        check_fields(self)
        object.__setattr__(self, "from_normal", self._map())

    @property
    def random(self) -> bool:
        return self.law != "constant" and self.sd != 0

    @property
    def bounds(self) -> tuple[float, float]:
        return (
            -math.inf if self.lower is None else self.lower,
            math.inf if self.upper is None else self.upper,
        )

    @property
    def moments(self) -> tuple[float, float]:
        """The mean and standard deviation that the variable really has, once truncated."""
        whole = self.law == "beta" or (self.lower is None and self.upper is None)
        if self.mean is not None and not self.random:
            return self.mean, 0.0
        if self.mean is not None and self.sd is not None and whole:
            return self.mean, self.sd
        nodes, weights = normal_quadrature()
        values = self.from_normal(nodes)
        mean = float(weights @ values)
        return mean, math.sqrt(weights @ (values - mean) ** 2)

    @checked
    def quantile(self, p: Probability) -> Real:
        return plain(self.from_normal(scipy.special.ndtri(p)))

    def _map(self) -> laws.Map:
        law, mean, sd = self.law, self.mean, self.sd
        lower, upper = self.bounds
        bounded = math.isfinite(upper - lower)
        if law == "uniform" and bounded and lower < upper:
            self._check_uniform_moments(lower, upper)
            return laws.between(lower, upper).from_normal
        if lower > upper or (lower == upper and self.random):
            raise InvalidInput(f"min = {lower:g} must be below max = {upper:g}")
        if mean is None:
            raise InvalidInput(f"a {law} law needs a mean" + " or two bounds" * (law == "uniform"))
        if not self.random:
            require(not sd, "a constant cannot have sd = {sd:g}", InvalidInput, sd=sd)
            require(lower <= mean <= upper, f"the constant {mean:g} lies outside its bounds")
            return lambda u: np.full(np.shape(u), mean)
        if sd is None and law in laws.UNSHIFTED_VARIATION and mean > 0:
            sd = mean * laws.UNSHIFTED_VARIATION[law]
        if sd is None:
            raise InvalidInput(f"a {law} law needs a standard deviation")
        if law == "beta":
            require(bounded, "a beta law needs both bounds, min and max", InvalidInput)
            return laws.beta(mean, sd, lower, upper).from_normal
        whole = laws.BY_MOMENTS[law](mean, sd)
        if self.lower is None and self.upper is None:
            return whole.from_normal
        return laws.truncated(whole, lower, upper)

    def _check_uniform_moments(self, lower: float, upper: float) -> None:
        mean, sd = (lower + upper) / 2, (upper - lower) / math.sqrt(12)
        for name, given, implied in ("mean", self.mean, mean), ("sd", self.sd, sd):
            if given is not None and abs(given - implied) > ROUNDING * sd:
                raise InvalidInput(
                    f"a uniform law from {lower:g} to {upper:g} has {name} = {implied:g}, "
                    f"not {given:g}: give the bounds or the moments"
                )


@functools.cache
def normal_quadrature() -> tuple[Array, Array]:
    """Nodes and weights that average a function of a standard normal variable."""
    nodes = np.linspace(-14, 14, 225)
    weights = np.exp(-(nodes**2) / 2)
    return nodes, weights / weights.sum()
