"""The three methods on uniform ground, where no profile is read and any number may be an array."""

from functools import reduce

from fondxl.core.elementwise import Real, clip, minimum, where
from fondxl.ground.soil import effective_stress
from fondxl.insitu import belgian, french
from fondxl.insitu.reductions import for_inclination
from fondxl.insitu.site import Footing, Site


def pressure(value: Real, site: Site, footing: Footing) -> Real:
    """The gross ultimate pressure where pl* or qc is `value` at every depth."""
    if site.method != "belgian":
        q, *_ = french.pressures(value, footing.D, site, footing)  # De = D
    elif site.test == "pressuremeter":
        q = _belgian_pressuremeter(value, site, footing)
    else:
        q = _belgian_cone(value, site, footing)
    return where(footing.base.area > 0, q, 0.0)


def _belgian_pressuremeter(pl_net: Real, site: Site, footing: Footing) -> Real:
    q0 = effective_stress(footing.D, site.gamma, site.water_depth, site.gamma_sat)
    return for_inclination(footing.inclination, False, 0.0) * (q0 + site.factor.k0 * pl_net)


def _belgian_cone(qc: Real, site: Site, footing: Footing) -> Real:
    """One level at a time, so that memory does not grow with their number."""
    top, width = footing.D, footing.whole.B
    levels = (top + share * width for share in belgian.LEVELS.tolist())
    least = reduce(minimum, (belgian.founded_at(z, qc, site, footing)[0].q for z in levels))
    if site.water_depth is None:
        return least
    water = clip(site.water_depth, top, top + width)
    return minimum(least, belgian.founded_at(water, qc, site, footing)[0].q)
