"""Bearing capacity from the pressuremeter and the cone, and each of its intermediates."""

from typing import Annotated, Any

from fondxl import insitu
from fondxl.bearing.base import EccentricityB, EccentricityL, Embedment, Length, Width
from fondxl.core.errors import require
from fondxl.core.quantity import Quantity
from fondxl.functions.catalogue import Category, Example, Result
from fondxl.functions.cells.footing import QUANTITIES, Soundings
from fondxl.functions.cells.kinds import REQUIRED
from fondxl.functions.cells.profile import profile_range, read_profiles
from fondxl.ground.profile import Profile, mean_profile
from fondxl.ground.soil import SaturatedWeight, UnitWeight, WaterDepth
from fondxl.insitu import belgian, french
from fondxl.insitu.capacity import ultimate_pressure
from fondxl.insitu.factors import FrenchMethod
from fondxl.insitu.plotting import outline
from fondxl.insitu.reductions import Distance, Inclination, Slope
from fondxl.insitu.site import Footing, LayerEmbedment, Site
from fondxl.insitu.soils import Behaviour, Method, Soil, Test

INSITU = Category("Pressuremeter and CPT")

_Profiles = tuple[Profile, ...]
_NetPressures = Annotated[
    _Profiles, profile_range("Net limit pressure; several are averaged", "pl")
]
_ConeResistances = Annotated[
    _Profiles, profile_range("Cone resistance; several are averaged", "qc")
]

_RICHIR = "Richir, Radu and Charlier"
_FRENCH = "NF P94-261; Fascicule 62-V"
_SOURCES = f"{_FRENCH}; {_RICHIR}"
_NF = "nf p94-261"
_CEREMA = "Cerema's guide to NF P94-261"
_PL = [["top", "bottom", "pl*"], [0, 0.8, 1000], [0.8, 3.8, 700], [3.8, 8, 2000]]
_QC = [["top", "bottom", "qc"], [0, 1, 1000], [1, 3, 2500], [3, 6, 4000]]
_NEAR_SLOPE = (_QC, "silt", 20, 3, 0, 1, _NF, None, None, None, None, None, 35, 3.5)


@INSITU.function(
    Result("Gross ultimate pressure", "kPa"),
    _SOURCES,
    Example((_PL, "silt", 20, 3, 0, 0.8, _NF), 867, f"{_CEREMA}: 16 + 0.86·990", tolerance=0.01),
)
def QLIM_MENARD(
    pl_net: _NetPressures,
    soil: Soil,
    gamma: UnitWeight,
    B: Width,
    L: Length,
    D: Embedment,
    method: Method,
    inclination: Inclination = 0.0,
    eB: EccentricityB = 0.0,
    eL: EccentricityL = 0.0,
    water_depth: WaterDepth | None = None,
    gamma_sat: SaturatedWeight | None = None,
    slope: Slope = 0.0,
    distance: Distance = 0.0,
    behaviour: Behaviour | None = None,
) -> Any:
    """Gross ultimate pressure on the effective area, from the Menard pressuremeter.

    The French methods are in total stress, the Belgian one in effective stress, and there soil
    must be the number kp. Only "nf p94-261" takes a slope, with the load leaning toward it.
    """
    ground = soil, gamma, water_depth, gamma_sat, slope, distance, behaviour
    site = Site("pressuremeter", method, *ground)
    return ultimate_pressure(pl_net, site, Footing.of(B, L, D, eB, eL, inclination))


@INSITU.function(
    Result("Gross ultimate pressure", "kPa"),
    _SOURCES,
    Example(_NEAR_SLOPE, 820, f"{_CEREMA}: 20 + 800", tolerance=0.01),
)
def QLIM_CPT(
    qc: _ConeResistances,
    soil: Soil | None = None,
    gamma: UnitWeight = REQUIRED,
    B: Width = REQUIRED,
    L: Length = REQUIRED,
    D: Embedment = REQUIRED,
    method: Method = REQUIRED,
    inclination: Inclination = 0.0,
    eB: EccentricityB = 0.0,
    eL: EccentricityL = 0.0,
    water_depth: WaterDepth | None = None,
    gamma_sat: SaturatedWeight | None = None,
    slope: Slope = 0.0,
    distance: Distance = 0.0,
    behaviour: Behaviour | None = None,
    h: LayerEmbedment | None = None,
) -> Any:
    """Gross ultimate pressure on the effective area, from the cone penetration test.

    The Belgian method needs no soil: it takes the least capacity of the footing founded at each
    level down to a width below its base, with phi from qc.
    """
    site = Site("cpt", method, soil, gamma, water_depth, gamma_sat, slope, distance, behaviour, h)
    return ultimate_pressure(qc, site, Footing.of(B, L, D, eB, eL, inclination))


def _footing(B: Any, L: Any, D: Any, eB: Any, eL: Any) -> Footing:
    footing = Footing.of(B, L, D, eB, eL)
    reason = "eB = {eB:g} and eL = {eL:g} put the load outside the base"
    require(footing.base.area > 0, reason, eB=eB, eL=eL)
    return footing


def _equivalent(
    soundings: _Profiles, test: str, method: str, footing: Footing, h: float | None = None
) -> french.Equivalent:
    zone = french.zone(footing, test, method, h)
    return french.equivalent(mean_profile(soundings), test, float(footing.D), *zone)


@INSITU.function(
    Result("ple*", "kPa"), _SOURCES, Example((_PL, 3, 0, 0.8, _NF), 990, _CEREMA, tolerance=5e-3)
)
def PLE_MENARD(
    pl_net: _NetPressures,
    B: Width,
    L: Length,
    D: Embedment,
    method: Method,
    eB: EccentricityB = 0.0,
    eL: EccentricityL = 0.0,
) -> float:
    """The equivalent net limit pressure: a geometric mean over the method's zone of influence."""
    footing = _footing(B, L, D, eB, eL)
    if method == "belgian":
        bands = belgian.bands(mean_profile(pl_net), float(footing.D), float(footing.base.B))
        return belgian.equivalent(bands)
    return _equivalent(pl_net, "pressuremeter", method, footing).value


@INSITU.function(
    Result("qce", "kPa"), _FRENCH, Example((_QC, 3, 0, 1, _NF), 3330, _CEREMA, tolerance=1.5e-3)
)
def QCE_CPT(
    qc: _ConeResistances,
    B: Width,
    L: Length,
    D: Embedment,
    method: FrenchMethod,
    eB: EccentricityB = 0.0,
    eL: EccentricityL = 0.0,
    h: LayerEmbedment | None = None,
) -> float:
    """The equivalent cone resistance: the mean of qc, clipped at 1.3 times its own mean."""
    return _equivalent(qc, "cpt", method, _footing(B, L, D, eB, eL), h).value


@INSITU.function(
    Result("De", "m"), _FRENCH, Example((_PL, 3, 0, 0.8, _NF), 0.81, _CEREMA, tolerance=6.2e-3)
)
def DE_MENARD(
    pl_net: _NetPressures,
    B: Width,
    L: Length,
    D: Embedment,
    method: FrenchMethod,
    eB: EccentricityB = 0.0,
    eL: EccentricityL = 0.0,
) -> float:
    """The equivalent embedment: the integral of pl* from the surface to the base, over ple*."""
    return _equivalent(pl_net, "pressuremeter", method, _footing(B, L, D, eB, eL)).De


@INSITU.function(Result("De", "m"), _FRENCH, Example((_QC, 3, 0, 1, _NF), 0.30, _CEREMA))
def DE_CPT(
    qc: _ConeResistances,
    B: Width,
    L: Length,
    D: Embedment,
    method: FrenchMethod,
    eB: EccentricityB = 0.0,
    eL: EccentricityL = 0.0,
    h: LayerEmbedment | None = None,
) -> float:
    """The equivalent embedment: the integral of qc from the surface to the base, over qce."""
    return _equivalent(qc, "cpt", method, _footing(B, L, D, eB, eL), h).De


@INSITU.function(
    Result("Top and bottom of the zone, below the ground", "m", ("top", "bottom")),
    _SOURCES,
    Example(("cpt", 2, 2, 1.5, "f62"), 0.5, "closed form: D − B/2"),
)
def INFLUENCE_ZONE(
    test: Test,
    B: Width,
    L: Length,
    D: Embedment,
    method: Method,
    eB: EccentricityB = 0.0,
    eL: EccentricityL = 0.0,
    h: LayerEmbedment | None = None,
) -> tuple[float, float]:
    """The depths between which a method reads a sounding, which must reach the second."""
    footing = _footing(B, L, D, eB, eL)
    return (
        belgian.zone(footing, test)
        if method == "belgian"
        else french.zone(footing, test, method, h)
    )


@INSITU.function(
    Result("delta"),
    f"{_RICHIR}, equation A.11",
    Example((1000, 45, 2, 1), 0.25, "closed form: (1 − 45/90)²"),
)
def I_DELTA_BELGIAN(
    pl_net: _NetPressures, inclination: Inclination, B: Width, D: Embedment
) -> float:
    """The Belgian pressuremeter method's reduction for a leaning load. B is the effective width."""
    return belgian.delta(inclination, belgian.weakness(mean_profile(pl_net), float(D), float(B)))


@INSITU.function(
    Result("A header, then the points: depth in m, value in kPa", table=True),
    "The sounding itself",
    Example((_QC, "cpt", 1, 6), 2500, "the second layer", at=(4, 2)),
)
def SOUNDING_POINTS(
    profile: Soundings,
    test: Test,
    number: Annotated[int, Quantity("Which sounding, from the left", at_least=1, whole=True)] = 1,
    points: Annotated[
        int, Quantity("Number of points", at_least=2, at_most=4000, whole=True)
    ] = 400,
) -> list[list[Any]]:
    """A sounding as fondxl reads it, in a fixed number of points for a chart.

    A short one repeats its last point. A long one keeps the least and largest of each stretch.
    """
    found = read_profiles("profile", profile, QUANTITIES[test])
    reason = "number = {number} must be at most {count}, the number of soundings"
    require(number <= len(found), reason, number=number, count=len(found))
    sounding = found[number - 1]
    header = ["depth (m)", sounding.name.removesuffix(" of profile")]
    return [header, *map(list, zip(*outline(sounding, points), strict=True))]


INSITU.function(
    Result("pl*", "kPa"),
    f"{_RICHIR}, equations A.4 to A.7",
    Example((800, 2, 20), 780, "closed form: 800 − 0.5·20·2"),
    vectorised=True,
)(insitu.pl_net)

INSITU.function(
    Result("Friction angle", "degrees"),
    f"Meyerhof, as equation A.17 of {_RICHIR}",
    Example((21932.7, 1, 20), 45, "closed form: qc = 20·e^7"),
    vectorised=True,
)(insitu.phi_cpt)

INSITU.function(
    Result("kp"),
    _FRENCH,
    Example(("silt", 0.81, 3, 0, _NF), 0.86, _CEREMA, tolerance=6e-3),
    vectorised=True,
)(insitu.kp_menard)

INSITU.function(
    Result("kc"),
    _FRENCH,
    Example(("silt", 0.3, 3, 0, _NF), 0.28, _CEREMA, tolerance=0.018),
    vectorised=True,
)(insitu.kc_cpt)

INSITU.function(
    Result("i_delta"),
    _FRENCH,
    Example((6.75, "frictional", 0.81, 3), 0.75, _CEREMA, tolerance=7e-3),
    vectorised=True,
)(insitu.i_delta)

INSITU.function(
    Result("i_beta"),
    "NF P94-261",
    Example((35, 3.5, "cohesive", 0.3, 3), 0.86, _CEREMA, tolerance=6e-3),
    vectorised=True,
)(insitu.i_beta)

INSITU.function(
    Result("ie"),
    "NF P94-261",
    Example((2, 4, 0.5, 1), 0.25, "closed form: (1 − 1/2)(1 − 2/4)"),
    vectorised=True,
)(insitu.i_eccentricity)

INSITU.function(
    Result("The class, or the two that it lies between"),
    f"Fascicule 62-V, as table A.9 of {_RICHIR}",
    Example(("sand", 10000, "cpt"), "sand B", "table A.9"),
)(insitu.soil_class)

INSITU.function(
    Result("The category, or the two that it lies between"),
    f"{_RICHIR}, table A.6",
    Example(("sand", 1500), "III", "table A.6"),
)(insitu.menard_category)
