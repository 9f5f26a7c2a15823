"""The three verifications of one load case: bearing, sliding and eccentricity."""

from math import hypot, inf, radians, tan
from typing import NamedTuple

from fondxl.bearing.base import Base
from fondxl.core.elementwise import Real
from fondxl.insitu.site import Footing, Limit, Steps
from fondxl.verification.case import FootingCase
from fondxl.verification.formats import AREA, EACH_SIDE, KERN, Format, Rule, Spared

LARGEST_ADHESION = 75.0
"""Fascicule 62-V counts no more cohesion than this against sliding, in kPa."""
UNDRAINED_CAP = 0.4
"""Where water can reach the base, undrained sliding resistance is at most this share of V."""

_MEASURES = {
    AREA: lambda a, b: max(1 - a, 0.0) * max(1 - b, 0.0),
    EACH_SIDE: lambda a, b: 1 - max(a, b),
    KERN: lambda a, b: 1 - a - b,
}


class Usage(NamedTuple):
    """The share of a resistance or a limit that is used: None if it cannot be checked."""

    utilisation: float | None
    steps: Steps


def bearing_resistance(
    limit: Limit, footing: Footing, rule: Rule, spared: Spared, gamma_Rd: float, model_factor: float
) -> tuple[float, Steps]:
    """Rd, which never exceeds the ultimate load A′·q."""
    area = footing.base.area
    q0 = 0.0 if spared == Spared.NONE else limit.q0
    R0 = q0 * (footing.whole.area if spared == Spared.WHOLE else area)
    factored = area * (limit.q - q0) / (rule.bearing * gamma_Rd)
    Rd = min(float((R0 + factored) / model_factor), float(area * limit.q))
    steps: Steps = {
        "gamma_R": rule.bearing,
        "gamma_Rd": gamma_Rd,
        "R0, overburden left whole (kN)": R0,
        "factored resistance (kN)": factored,
        "model_factor": model_factor,
        "design pressure Rd/A' (kPa)": Rd / area,
        "Rd (kN)": Rd,
    }
    return Rd, steps


def sliding(
    case: FootingCase,
    format: Format,
    rule: Rule,
    H: float,
    V: float,
    V_effective: float,
    area: Real,
) -> Usage:
    if rule.sliding is None or not H:
        return Usage(0.0, {})
    angle = case.phi if case.base_friction is None else case.base_friction
    if angle is None:
        return Usage(None, {"Hd (kN)": H})
    friction = 0.0 if case.undrained else tan(radians(angle)) / rule.soil.tan_phi
    c = float(rule.soil.cohesion(case.c, 0.0 if case.undrained else 1.0))
    resistance = max(V_effective, 0.0) * friction / rule.sliding
    steps: Steps = {"Hd (kN)": H, "Vd, effective (kN)": V_effective, "tan delta, design": friction}
    if format.adhesion:
        steps["c on the base (kPa)"] = c = min(c, LARGEST_ADHESION)
        steps["gamma_Rh_c"] = format.adhesion
        resistance += float(area) * c / format.adhesion
    elif case.undrained:
        steps["cu, design (kPa)"] = c
        resistance = min(float(area) * c, UNDRAINED_CAP * V) / rule.sliding
    steps |= {"gamma_Rh": rule.sliding, "Rh (kN)": resistance}
    return Usage(H / resistance if resistance > 0 else inf, steps)


def eccentricity(rule: Rule, whole: Base, B: float, L: Real | str, eB: float, eL: float) -> Usage:
    """Along one axis the utilisation is the eccentricity over the largest one allowed."""
    if whole.circular:
        label, measure, least = "1 - 2e/B", 1 - 2 * hypot(eB, eL) / B, rule.centring.circle
    else:
        label, least = rule.centring.measure, rule.centring.rectangle
        measure = _MEASURES[label](2 * abs(eB) / B, 2 * abs(eL) / float(L) if eL else 0.0)
    used = round((1 - measure) / (1 - least), 12)  # a load exactly at its limit passes
    return Usage(used, {label: measure, "least allowed": least})
