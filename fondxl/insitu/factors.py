"""The bearing factors kp and kc of the two French methods."""

from typing import Annotated, NamedTuple

from fondxl.bearing.base import Length, Width, base_of
from fondxl.core.elementwise import Real, expm1, minimum
from fondxl.core.errors import InvalidInput, require
from fondxl.core.quantity import Quantity, checked
from fondxl.core.words import Choice
from fondxl.insitu.soils import METHODS, SoilName, family, split

EquivalentDepth = Annotated[Real, Quantity("Equivalent embedment De", "m", at_least=0)]
FrenchMethod = Annotated[
    str, Choice("French method", {name: METHODS.words[name] for name in ("nf p94-261", "f62")})
]

SYMBOLS = {"pressuremeter": "kp", "cpt": "kc"}


class Line(NamedTuple):
    """Fascicule 62-V: k = k0·[1 + a·(0.6 + 0.4·B/L)·De/B]."""

    k0: float
    a: float

    def at(self, x: Real, ratio: Real) -> Real:
        return self.k0 * (1 + self.a * (0.6 + 0.4 * ratio) * x)


class Curves(NamedTuple):
    """NF P94-261: k = k0 + (a + b·x)(1 − e^(−c·x)), with x = De/B at most 2."""

    k0: float
    strip: tuple[float, float, float]
    square: tuple[float, float, float]

    def at(self, x: Real, ratio: Real) -> Real:
        x = minimum(x, 2.0)
        return self.k0 + (1 - ratio) * _gain(x, *self.strip) + ratio * _gain(x, *self.square)


def _gain(x: Real, a: float, b: float, c: float) -> Real:
    return -(a + b * x) * expm1(-c * x)


F62 = {
    "pressuremeter": {
        "clay A": Line(0.8, 0.25),
        "clay B": Line(0.8, 0.35),
        "clay C": Line(0.8, 0.50),
        "sand A": Line(1.0, 0.35),
        "sand B": Line(1.0, 0.50),
        "sand C": Line(1.0, 0.80),
        "chalk A": Line(0.8, 0.25),
        "chalk B": Line(1.3, 0.27),
        "chalk C": Line(1.3, 0.27),
        "marl": Line(1.0, 0.27),
    },
    "cpt": {
        "clay A": Line(0.32, 0.35),
        "clay B": Line(0.32, 0.35),
        "clay C": Line(0.32, 0.35),
        "sand A": Line(0.14, 0.35),
        "sand B": Line(0.11, 0.50),
        "sand C": Line(0.08, 0.80),
        "chalk A": Line(0.32, 0.35),
        "chalk B": Line(0.17, 0.27),
    },
}

NF = {
    "pressuremeter": {
        "clay": Curves(0.8, (0.2, 0.02, 1.3), (0.3, 0.02, 1.5)),
        "sand": Curves(1.0, (0.3, 0.05, 2.0), (0.22, 0.18, 5.0)),
        "chalk": Curves(0.8, (0.28, 0.22, 2.8), (0.35, 0.31, 3.0)),
        "marl": Curves(0.8, (0.2, 0.2, 3.0), (0.2, 0.3, 3.0)),
    },
    "cpt": {
        "clay": Curves(0.27, (0.07, 0.007, 1.3), (0.1, 0.007, 1.5)),
        "sand": Curves(0.09, (0.04, 0.006, 2.0), (0.03, 0.02, 5.0)),
        "chalk": Curves(0.11, (0.04, 0.03, 3.0), (0.05, 0.04, 3.0)),
        "marl": Curves(0.11, (0.04, 0.03, 3.0), (0.05, 0.04, 3.0)),
    },
}


def factor_for(soil: float | str | None, test: str, method: str) -> Line | Curves:
    """The row of a method's table that a class selects, or the constant that a number imposes."""
    symbol = SYMBOLS[test]
    if soil is None:
        wanted = "" if method == "belgian" else 'a class such as "sand B", or '
        raise InvalidInput(f"soil is empty, but must be {wanted}the number {symbol}")
    if not isinstance(soil, str):
        require(test != "cpt" or soil <= 1, "soil = {k:g} must be at most 1 as a kc", k=soil)
        return Line(soil, 0.0)
    if method == "belgian":
        raise InvalidInput(
            f'soil = "{soil}" must be the number kp in the "belgian" method: '
            "read it from Briaud's chart, which fondxl does not hold"
        )
    if method == "nf p94-261":
        return NF[test][family(soil)]
    row = f"{family(soil)} {split(soil)[1]}".strip()
    if row not in F62[test]:
        raise InvalidInput(
            f'soil = "{soil}" has no {symbol} in "f62": give the number {symbol}, '
            f"or one of {', '.join(F62[test])}"
        )
    return F62[test][row]


@checked
def kp_menard(
    soil: SoilName, De: EquivalentDepth, B: Width, L: Length, method: FrenchMethod
) -> Real:
    """The pressuremeter bearing factor kp. Under an eccentric load, "f62" takes B' and L'.

    >>> round(kp_menard("sand B", 1, 2, 2, "f62"), 2)
    1.25
    """
    return _factor(factor_for(soil, "pressuremeter", method), De, B, L)


@checked
def kc_cpt(soil: SoilName, De: EquivalentDepth, B: Width, L: Length, method: FrenchMethod) -> Real:
    """The penetrometer bearing factor kc. Under an eccentric load, "f62" takes B' and L'."""
    return _factor(factor_for(soil, "cpt", method), De, B, L)


def _factor(row: Line | Curves, De: Real, B: Real, L: Real | str) -> Real:
    base = base_of(B, L, 0.0, 0.0)
    return row.at(De / base.B, base.ratio)
