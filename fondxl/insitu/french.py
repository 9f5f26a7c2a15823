"""Fascicule 62-V and NF P94-261, in total stress: q = q0 + iδ·iβ·k·(ple* or qce)."""

from functools import lru_cache
from typing import NamedTuple

from fondxl.bearing.base import TINY
from fondxl.core.elementwise import Real, anywhere, maximum
from fondxl.core.errors import NoAnswer, require
from fondxl.ground.profile import Profile
from fondxl.ground.soil import total_stress
from fondxl.insitu.factors import SYMBOLS
from fondxl.insitu.reductions import for_inclination, for_slope
from fondxl.insitu.site import Footing, Limit, Site, Steps, refuse_deep_layer

CLIPPING = 1.3
"""A cone resistance counts for no more than this many times its mean."""
SHALLOW = 1.5
"""The De/B beyond which a footing is no longer shallow."""
EQUIVALENTS = {"pressuremeter": "ple* (kPa)", "cpt": "qce (kPa)"}


class Equivalent(NamedTuple):
    """The uniform ground that stands for a profile: its ple* or qce, and the embedment in it."""

    value: float
    De: float
    steps: Steps


def zone(footing: Footing, test: str, method: str, h: float | None) -> tuple[float, float]:
    """The depths between which a profile is averaged."""
    D, width = float(footing.D), float(footing.base.B)
    if method == "nf p94-261":
        return D, D + _thickness(footing)
    if test == "pressuremeter":
        return D, D + 1.5 * width
    refuse_deep_layer(h, D)
    a = max(width / 2, 0.5)
    return D - min(a, D if h is None else h), D + 3 * a


def _thickness(footing: Footing) -> float:
    """NF P94-261's hr, which a large eccentricity thins at the ultimate state."""
    whole, base = footing.whole, footing.base
    if whole.circular:
        thinned, hr = base.B / whole.B < 9 / 16, 8 / 3 * base.B
    else:
        thinned, hr = base.area / whole.area < 1 / 2, 3 * base.B
    full = 1.5 * float(whole.B)
    return min(full, float(hr)) if thinned and footing.ultimate else full


@lru_cache(maxsize=16)  # most load cases of a check share their zone
def equivalent(profile: Profile, test: str, D: float, top: float, bottom: float) -> Equivalent:
    steps: Steps = {"zone: top (m)": top, "zone: bottom (m)": bottom}
    if test == "pressuremeter":
        value = profile.geometric_mean(top, bottom)
    else:
        steps["mean qc (kPa)"] = mean = profile.mean(top, bottom)
        value = profile.clipped_mean(top, bottom, CLIPPING * mean)
    reason = "{name} is 0 between {top:g} and {bottom:g} m: leave a missing reading empty"
    require(value > 0, reason, NoAnswer, name=profile.name, top=top, bottom=bottom)
    De = _above_the_base(profile, D) / value
    return Equivalent(float(value), float(De), steps | {EQUIVALENTS[test]: value, "De (m)": De})


@lru_cache(maxsize=8)  # the same at every width
def _above_the_base(profile: Profile, D: float) -> float:
    return float(profile.integral(0.0, D))


def limit(profile: Profile, site: Site, footing: Footing) -> Limit:
    depths = zone(footing, site.test, site.method, site.h)
    value, De, steps = equivalent(profile, site.test, float(footing.D), *depths)
    q, q0, working = pressures(value, De, site, footing)
    return Limit(q, q0, depths, steps | working)


def pressures(value: Real, De: Real, site: Site, footing: Footing) -> tuple[Real, Real, Steps]:
    """q and q0 from ple* or qce, and the steps between."""
    base = footing.base if site.method == "f62" else footing.whole
    x = De / maximum(base.B, TINY)
    k = site.factor.at(x, base.ratio)
    frictional, sloping = site.frictional(footing.inclination), anywhere(site.slope)
    i_delta = for_inclination(footing.inclination, frictional, x)
    i_beta = for_slope(site.slope, site.distance, frictional, De, base.B) if sloping else 1.0
    q0 = total_stress(footing.D, site.gamma, site.water_depth, site.gamma_sat)
    net = i_delta * i_beta * k * value
    steps: Steps = {
        "De/B": x,
        SYMBOLS[site.test]: k,
        "i_delta": i_delta,
        "i_beta": i_beta,
        "q_net (kPa)": net,
        "q0, total (kPa)": q0,
        "q (kPa)": q0 + net,
    }
    return q0 + net, q0, steps
