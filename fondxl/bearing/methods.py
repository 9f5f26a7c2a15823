"""Each bearing-capacity method, as one row of formulas."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated

from fondxl.bearing import corrections as fix
from fondxl.bearing import theories
from fondxl.bearing.base import TINY
from fondxl.bearing.corrections import Load, Situation, Terms
from fondxl.core.elementwise import Real, maximum, tan
from fondxl.core.words import Choice


@dataclass(frozen=True)
class Method:
    nq_less_1: Callable[[Real], Real]
    ngamma: Callable[[Real, Real], Real]
    shape: Callable[[Situation], Terms]
    depth: Callable[[Situation], Terms] = fix.uncorrected
    inclination: Callable[[Situation, Load], Terms] = fix.inclination_by_angle

    def factors(self, phi: Real) -> Terms:
        """Nc, Nq and Nγ, for φ in radians."""
        nearly_phi = maximum(phi, TINY)  # gives Nc its limit at 0
        nq_less_1 = self.nq_less_1(nearly_phi)
        return Terms(nq_less_1 / tan(nearly_phi), nq_less_1 + 1, self.ngamma(phi, nq_less_1))


METHODS = {
    "ec7": Method(
        theories.prandtl, theories.ngamma_ec7, fix.shape_ec7, inclination=fix.inclination_ec7
    ),
    "dtu": Method(theories.prandtl, theories.ngamma_dtu, fix.shape_dtu),
    "meyerhof": Method(
        theories.prandtl, theories.ngamma_meyerhof, fix.shape_meyerhof, fix.depth_meyerhof
    ),
    "vesic": Method(
        theories.prandtl,
        theories.ngamma_vesic,
        fix.shape_vesic,
        fix.depth_hansen,
        fix.inclination_vesic,
    ),
    "recordon": Method(theories.terzaghi, theories.ngamma_vesic, fix.shape_meyerhof),
    "terzaghi": Method(theories.terzaghi, theories.ngamma_coduto, fix.shape_terzaghi),
}

METHOD_NAMES = Choice(
    "Bearing-capacity method",
    dict.fromkeys(METHODS, ())
    | {"ec7": ("eurocode", "eurocode 7", "en 1997", "en 1997-1"), "dtu": ("dtu 13.12",)},
)
MethodName = Annotated[str, METHOD_NAMES]
