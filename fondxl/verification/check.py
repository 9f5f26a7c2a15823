"""The verification of a footing: every load case of its code, and the ones that govern."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import atan2, degrees, hypot, inf
from operator import methodcaller
from typing import NamedTuple

from fondxl.bearing.base import Base, base_of
from fondxl.bearing.corrections import Load
from fondxl.core.elementwise import Real
from fondxl.core.errors import require
from fondxl.insitu.site import Footing, Limit, Steps
from fondxl.verification import modes
from fondxl.verification.amendments import format_of
from fondxl.verification.case import FootingCase
from fondxl.verification.loads import LoadCase, load_cases, weight_and_uplift
from fondxl.verification.models import model_of
from fondxl.verification.modes import Usage

MODES = ("bearing", "sliding", "eccentricity")
PASS, FAIL, UNCHECKED = "OK", "NOT OK", "not checked"


class Outcome(NamedTuple):
    """One load case's verifications."""

    load: LoadCase
    ratio: float
    """Rd/Vd."""
    bearing: Usage
    sliding: Usage
    eccentricity: Usage
    steps: Steps
    """The design actions and the effective base."""
    limit: Limit | None = None
    lifted: bool = False

    def utilisation(self, mode: str) -> float:
        return getattr(self, mode).utilisation or 0.0


class Size(NamedTuple):
    B: float
    L: Real | str
    whole: Base
    weight: float
    uplift: float


class Verifier:
    """What a case keeps whatever its size: the factors, the soil model and the load cases."""

    def __init__(self, case: FootingCase) -> None:
        self.case, self.format, self.model = case, format_of(case), model_of(case)
        self.loads = list(load_cases(case, self.format))

    def size(self, B: float, L: Real | str) -> Size:
        whole = base_of(B, L, 0.0, 0.0)
        return Size(B, L, whole, *weight_and_uplift(self.case, whole.area))

    def outcome(self, load: LoadCase, size: Size) -> Outcome:
        case, format, rule = self.case, self.format, load.rule
        permanent = case.permanent.V + size.weight
        V = V_effective = load.vertical(permanent - size.uplift)
        if size.uplift and not self.model.effective:
            V = load.vertical(permanent)
        _, HB, HL, MB, ML = load.design
        steps: Steps = {
            "footing and backfill (kN)": size.weight,
            "uplift subtracted (kN)": size.uplift * self.model.effective,
            "Vd (kN)": V,
            "HB (kN)": HB,
            "HL (kN)": HL,
            "MB (kNm)": MB,
            "ML (kNm)": ML,
        }
        if V <= 0 or V_effective < 0:
            return _unloaded(load, steps, V_effective)

        eB, eL, H = MB / V, ML / V, hypot(HB, HL)
        base, inclination = base_of(size.B, size.L, eB, eL), degrees(atan2(H, V))
        steps |= {
            "inclination (degrees)": inclination,
            "eB (m)": eB,
            "eL (m)": eL,
            "B' (m)": base.B,
            "L' (m)": base.L,
            "A' (m2)": base.area,
        }
        limit, Rd = None, 0.0
        working: Steps = {}
        if base.area > 0:
            footing = Footing(
                size.whole, base, float(case.D), inclination, not rule.state.in_service
            )
            limit = self.model.limit(footing, Load(V, *base.components(HB, HL)), rule.soil)
            gamma_Rd = format.gamma_Rd_drained if self.model.drained else format.gamma_Rd
            Rd, working = modes.bearing_resistance(
                limit, footing, rule, format.spared, gamma_Rd, case.factors.model_factor
            )
        return Outcome(
            load,
            Rd / V,
            Usage(V / Rd if Rd > 0 else inf, working),
            modes.sliding(case, format, rule, H, V, V_effective, base.area),
            modes.eccentricity(rule, size.whole, size.B, size.L, eB, eL),
            steps,
            limit,
        )


def _unloaded(load: LoadCase, steps: Steps, V_effective: float) -> Outcome:
    """With nothing pressing it down, a footing fails under any other action."""
    _, HB, HL, MB, ML = load.design
    lifted = V_effective < 0 or any((HB, HL, MB, ML))
    slides = (HB or HL) and load.rule.sliding
    bearing, sliding, tilting = (Usage(inf if x else 0.0, {}) for x in (lifted, slides, MB or ML))
    return Outcome(load, 0.0 if lifted else inf, bearing, sliding, tilting, steps, lifted=lifted)


@dataclass(frozen=True)
class Check:
    verifier: Verifier
    outcomes: tuple[Outcome, ...]

    @property
    def ratio(self) -> float:
        """The least Rd/Vd. Sliding and eccentricity are kept apart from it."""
        return min(outcome.ratio for outcome in self.outcomes)

    def governing(self, mode: str) -> Outcome:
        return self._governing[mode]

    @cached_property
    def _governing(self) -> dict[str, Outcome]:
        return {mode: max(self.outcomes, key=methodcaller("utilisation", mode)) for mode in MODES}

    def utilisation(self, mode: str) -> float | None:
        """At most 1 to pass; infinite without any resistance; None if it cannot be checked."""
        worst = self.governing(mode).utilisation(mode)
        unchecked = any(getattr(outcome, mode).utilisation is None for outcome in self.outcomes)
        return None if unchecked and worst <= 1 else worst

    def verdict(self, *modes: str) -> str:
        """Of these modes, or of all three."""
        utilisations = [self.utilisation(mode) for mode in modes or MODES]
        if any(used is not None and not used <= 1 for used in utilisations):
            return FAIL
        return UNCHECKED if None in utilisations else PASS


@lru_cache(maxsize=8)  # a sheet asks for one case in several tables
def check(case: FootingCase) -> Check:
    """Verify bearing, sliding and eccentricity under every load case.

    >>> from fondxl.verification import Action
    >>> pad = FootingCase(code="ec7-da2", B=1.5, L=2.5, D=0.5, phi=35, gamma=18,
    ...                   footing_weight=46.9, permanent=Action(800), variable=[Action(450)])
    >>> round(check(pad).utilisation("bearing"), 2)
    0.75
    """
    verifier = Verifier(case)
    size = verifier.size(float(case.B), case.L)
    result = Check(verifier, tuple(verifier.outcome(load, size) for load in verifier.loads))
    require(result.ratio < inf, "V_perm = {V:g} leaves no load to check", V=case.permanent.V)
    return result
