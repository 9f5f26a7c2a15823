"""Belgian practice, in effective stress: Ménard's rule for pl*, and Meyerhof's for the cone."""

from collections.abc import Callable
from dataclasses import replace
from math import prod

import numpy as np

from fondxl.bearing.base import TINY
from fondxl.bearing.capacity import Capacity, capacity_on
from fondxl.bearing.corrections import Load, uncorrected
from fondxl.bearing.methods import METHODS
from fondxl.core.elementwise import RADIAN, Array, Real, anywhere, clip, tan
from fondxl.core.errors import require
from fondxl.ground.profile import Profile
from fondxl.ground.soil import effective_stress
from fondxl.insitu.readings import STEEPEST, friction_from_cone
from fondxl.insitu.reductions import for_inclination
from fondxl.insitu.site import Footing, Limit, Site, Steps

_MEYERHOF_PLAIN = replace(METHODS["meyerhof"], shape=uncorrected, depth=uncorrected)
LEVELS = np.linspace(0, 1, 101)
"""Where the cone's capacity is tried between the readings, in widths below the base."""


def zone(footing: Footing, test: str) -> tuple[float, float]:
    """The depths between which a profile is read."""
    D, reach = float(footing.D), 1.5 * float(footing.base.B)
    return (D, D + float(footing.whole.B)) if test == "cpt" else (max(D - reach, 0.0), D + reach)


def bands(profile: Profile, D: float, width: float) -> dict[str, float]:
    """The geometric means of pl* a width above the base, at it, and a width below."""
    centres = {"below": D + width, "at": D, "above": D - width}  # the deepest is missed first
    means = {
        f"pl* {place} the base (kPa)": float(
            profile.geometric_mean(max(centre - width / 2, 0.0), centre + width / 2)
        )
        for place, centre in centres.items()
        if centre + width / 2 > 0
    }
    return dict(reversed(means.items()))


def equivalent(means: dict[str, float]) -> float:
    return float(prod(means.values()) ** (1 / len(means)))


def weakness(profile: Profile, D: float, width: float) -> float:
    """λ: how far a shallow base rests on softer ground than lies a width below it."""
    contrast = float(profile.at(D) / max(float(profile.at(D + width)), TINY))
    return max(0.0, 1 - D / width) * max(0.0, 1 - contrast)


def delta(inclination: Real, weak: float) -> float:
    sound = for_inclination(inclination, False, 0.0)
    return max(0.0, float(sound * (1 - weak) + (1 - inclination / 20) * weak))


def pressuremeter(profile: Profile, site: Site, footing: Footing) -> Limit:
    """q = δ·(q0′ + kp·ple*), on the effective width."""
    D, width = float(footing.D), float(footing.base.B)
    means = bands(profile, D, width)
    ple, kp = equivalent(means), site.factor.k0
    weak = weakness(profile, D, width)
    reduction = delta(footing.inclination, weak)
    q0 = effective_stress(D, site.gamma, site.water_depth, site.gamma_sat)
    q = reduction * (q0 + kp * ple)
    steps: Steps = {
        **means,
        "ple* (kPa)": ple,
        "kp": kp,
        "lambda": weak,
        "delta": reduction,
        "q0, effective (kPa)": q0,
        "q (kPa)": q,
    }
    return Limit(q, reduction * q0, zone(footing, site.test), steps)


def cone(
    profile: Profile, site: Site, footing: Footing, design: Callable[[Real], Real] | None = None
) -> Limit:
    """The least capacity of the footing founded at each level down to a width below its base.

    `design` turns the friction angle that the cone gives into its design value.
    """
    depths = zone(footing, site.test)
    levels, qc = _levels(profile, *depths, site.water_depth)
    parts, measured, phi = founded_at(levels, qc, site, footing, design)
    q = np.asarray(parts.q)
    weakest = q.argmin()

    def there(values: Real) -> float:
        return float(values[weakest] if isinstance(values, np.ndarray) else values)

    q0 = effective_stress(footing.D, site.gamma, site.water_depth, site.gamma_sat)
    iq = there(parts.inclination.q)
    steps: Steps = {
        "weakest level (m)": there(levels),
        "qc there (kPa)": there(qc),
        "q0 there, effective (kPa)": there(parts.q0),
        "phi from qc (degrees)": there(measured),
        "phi, design (degrees)": there(phi),
        "gamma there (kN/m3)": there(parts.gamma),
        "Nq": there(parts.N.q),
        "Ngamma": there(parts.N.gamma),
        "iq": iq,
        "igamma": there(parts.inclination.gamma),
        "q0, effective (kPa)": q0,
        "q (kPa)": there(q),
    }
    return Limit(there(q), iq * q0, depths, steps)


def founded_at(
    level: Real,
    qc: Real,
    site: Site,
    footing: Footing,
    design: Callable[[Real], Real] | None = None,
) -> tuple[Capacity, Real, Real]:
    """The capacity of the footing moved down to a level; then φ from qc, and its design value."""
    gamma, water, leaning = site.gamma, (site.water_depth, site.gamma_sat), footing.inclination
    reason = 'D = {D:g} and gamma = {gamma:g} must be above 0 in the "belgian" CPT method'
    require(footing.D * gamma > 0, reason, D=footing.D, gamma=gamma)
    measured = friction_from_cone(qc, effective_stress(level, gamma, *water))
    measured = clip(measured, TINY, STEEPEST)  # at exactly 0 the soil would read as undrained
    phi = design(measured) if design else measured
    load = Load(1.0, tan(leaning * RADIAN), 0.0) if anywhere(leaning) else None
    parts = capacity_on(footing.base, _MEYERHOF_PLAIN, phi, 0.0, gamma, level, *water, load)
    return parts, measured, phi


def _levels(
    profile: Profile, top: float, bottom: float, water_depth: Real | None
) -> tuple[Array, Array]:
    """The levels to try, with qc at each. A boundary between layers counts for both."""
    profile.at(bottom)  # so that a short sounding's error names the whole depth needed
    spread = top + LEVELS * (bottom - top)
    if water_depth is not None and top < water_depth < bottom:
        spread = np.append(spread, water_depth)
    first, last = profile.breaks.searchsorted([top, bottom], "right")
    inner = profile.breaks[first:last]
    levels = np.concatenate([spread, inner])
    return (
        np.concatenate([levels, inner]),
        np.concatenate([np.asarray(profile.at(levels)), profile.lower[first - 1 : last - 1]]),
    )
