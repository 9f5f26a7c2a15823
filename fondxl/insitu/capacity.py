"""The ultimate pressure from a sounding, by any of the three methods."""

from collections.abc import Callable, Sequence

from fondxl.bearing.base import EccentricityB, EccentricityL, Embedment, Length, Width
from fondxl.core.elementwise import Real
from fondxl.core.quantity import checked
from fondxl.ground.profile import Profile, mean_profile
from fondxl.ground.soil import SaturatedWeight, UnitWeight, WaterDepth
from fondxl.insitu import belgian, french, uniform
from fondxl.insitu.reductions import Distance, Inclination, Slope
from fondxl.insitu.site import Footing, LayerEmbedment, Limit, Site, refuse_deep_layer
from fondxl.insitu.soils import Behaviour, Method, Soil, Test

Soundings = float | Profile | Sequence[Profile]
"""Uniform ground as one value in kPa, a sounding, or several."""


def one_profile(soundings: Soundings) -> Profile:
    if isinstance(soundings, Profile):
        return soundings
    return (
        mean_profile(soundings) if isinstance(soundings, Sequence) else Profile.uniform(soundings)
    )


def limit(
    profile: Profile, site: Site, footing: Footing, design: Callable[[Real], Real] | None = None
) -> Limit:
    """The ultimate pressure with its steps. `design` factors an angle derived from the cone."""
    if not footing.base.area > 0:
        return Limit(0.0, 0.0, (footing.D, footing.D), {})
    if site.method != "belgian":
        return french.limit(profile, site, footing)
    if site.test == "pressuremeter":
        return belgian.pressuremeter(profile, site, footing)
    return belgian.cone(profile, site, footing, design)


def ultimate_pressure(ground: Real | Sequence[Profile], site: Site, footing: Footing) -> Real:
    """`q` alone. On uniform ground given as a number, every number may be an array."""
    refuse_deep_layer(site.h, footing.D)
    if isinstance(ground, Sequence):
        return limit(mean_profile(ground), site, footing).q
    return uniform.pressure(ground, site, footing)


@checked
def ultimate_limit(
    test: Test,
    soundings: Soundings,
    gamma: UnitWeight,
    B: Width,
    L: Length,
    D: Embedment,
    method: Method,
    soil: Soil | None = None,
    inclination: Inclination = 0.0,
    eB: EccentricityB = 0.0,
    eL: EccentricityL = 0.0,
    water_depth: WaterDepth | None = None,
    gamma_sat: SaturatedWeight | None = None,
    slope: Slope = 0.0,
    distance: Distance = 0.0,
    behaviour: Behaviour | None = None,
    h: LayerEmbedment | None = None,
) -> Limit:
    """The ultimate pressure `q` on the mean of the soundings, with its steps.

    >>> round(ultimate_limit("pressuremeter", 1000, 20, 2, 2, 1, "f62", "sand B").q)
    1270
    """
    site = Site(test, method, soil, gamma, water_depth, gamma_sat, slope, distance, behaviour, h)
    return limit(one_profile(soundings), site, Footing.of(B, L, D, eB, eL, inclination))
