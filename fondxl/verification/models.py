"""The ultimate pressure under one load case, from c and φ or from soundings."""

from fondxl.bearing.capacity import capacity_on
from fondxl.bearing.corrections import Load
from fondxl.bearing.methods import METHODS
from fondxl.core.errors import InvalidInput
from fondxl.ground.profile import mean_profile
from fondxl.insitu.capacity import limit
from fondxl.insitu.site import Footing, Limit, Site, Steps, refuse_slope
from fondxl.verification.case import FootingCase
from fondxl.verification.codes import SoilFactors
from fondxl.verification.formats import FORMATS
from fondxl.verification.soundings import characteristic_resistance, correlation_factors

_TERM_LABELS = [
    *(f"{factor}{term}" for factor in "Nsdi" for term in ("c", "q", "gamma")),
    *(f"{term} term (kPa)" for term in ("cohesion", "overburden", "weight")),
]


class Laboratory:
    """The c-φ model: effective stress, or total when φ = 0."""

    def __init__(self, case: FootingCase) -> None:
        if case.phi is None:
            raise InvalidInput('phi is empty, but model "cphi" needs it: 0 for undrained clay')
        self.case, self.phi, self.method = case, case.phi, case.bearing_method()
        self.effective = self.drained = bool(case.phi > 0)
        refuse_slope(case.slope, self.method)

    def limit(self, footing: Footing, load: Load, factors: SoilFactors) -> Limit:
        case, base = self.case, footing.base
        if (case.code, self.method) == ("belgian", "meyerhof"):
            base = base._replace(full_width=base.B)  # B′ in the depth factors too
        phi, c = factors.friction(self.phi), factors.cohesion(case.c, self.phi)
        water = case.water_depth, case.gamma_sat
        leaning = load if footing.inclination else None
        parts = capacity_on(base, METHODS[self.method], phi, c, case.gamma, case.D, *water, leaning)
        values = (*parts.N, *parts.shape, *parts.depth, *parts.inclination, *parts.terms)
        steps: Steps = {
            "phi, design (degrees)": phi,
            "c, design (kPa)": c,
            "gamma under the base (kN/m3)": parts.gamma,
            f"q0, {'effective' if self.effective else 'total'} (kPa)": parts.q0,
        }
        steps.update(zip(_TERM_LABELS, values, strict=True))
        steps["q (kPa)"] = q = parts.q
        return Limit(q, parts.q0, (footing.D, footing.D + 1.5 * float(footing.whole.B)), steps)


class InSitu:
    """The mean of the soundings or, under Eurocode 7, each of them apart."""

    drained = False

    def __init__(self, case: FootingCase) -> None:
        self.method = case.bearing_method()
        if not case.soundings:
            raise InvalidInput(f'profile is empty, but model "{case.model}" needs a sounding')
        self.effective = self.method == "belgian"
        self.site = Site(
            str(case.model),
            self.method,
            case.soil,
            case.gamma,
            case.water_depth,
            case.gamma_sat,
            case.slope,
            case.distance,
            case.behaviour,
            case.h,
        )
        self.apart = FORMATS[case.code].insitu_method is None
        self.profiles = case.soundings if self.apart else [mean_profile(case.soundings)]
        if self.apart:
            xi3, xi4 = map(float, correlation_factors(len(self.profiles)))
            self.xi = case.factors.xi3 or xi3, case.factors.xi4 or xi4

    def limit(self, footing: Footing, load: Load, factors: SoilFactors) -> Limit:
        if not self.apart:
            return limit(self.profiles[0], self.site, footing)
        each = [limit(profile, self.site, footing, factors.friction) for profile in self.profiles]
        pressures = [float(one.q) for one in each]
        weakest = each[pressures.index(min(pressures))]
        steps = weakest.steps.copy()
        if len(each) > 1:
            steps.update((f"q, sounding {n} (kPa)", q) for n, q in enumerate(pressures, 1))
        q = characteristic_resistance(pressures, *self.xi)
        steps |= {"xi3": self.xi[0], "xi4": self.xi[1], "q, characteristic (kPa)": q}
        return Limit(q, weakest.q0, weakest.zone, steps)


def model_of(case: FootingCase) -> Laboratory | InSitu:
    return InSitu(case) if case.in_situ else Laboratory(case)
