"""The depth of site investigation."""

from dataclasses import MISSING, fields
from typing import Annotated, Any

from fondxl import investigation
from fondxl.functions.catalogue import Category, Example, Result
from fondxl.functions.cells.case import Case, case_range
from fondxl.functions.cells.kinds import REQUIRED, Field, kind_of
from fondxl.investigation import Building

INVESTIGATION = Category("Depth of investigation")

_SYNONYMS = {
    "q": ("q_net", "net pressure", "pression nette"),
    "p": ("gross pressure", "pression brute"),
    "B": ("width", "largeur"),
    "L": ("length", "longueur"),
    "D": ("embedment", "encastrement"),
    "foundation": ("fondation",),
    "phi": ("φ", "friction angle", "angle de frottement"),
    "c": ("cohesion",),
    "gamma": ("γ", "unit weight", "poids volumique"),
    "gamma0": ("γ0",),
    "F": ("Fs", "safety factor", "coefficient de sécurité"),
    "B0": ("Bo", "span", "portée"),
    "distortion": ("distorsion",),
    "nu": ("ν", "poisson"),
}
LABELS = {
    f.name: Field(
        kind_of(f.type), REQUIRED if f.default is MISSING else f.default, _SYNONYMS.get(f.name, ())
    )
    for f in fields(Building)
}

_PAPER = "Cordary, Giroud and Obin"
_DEPTH = Result("Depth below the base", "m")
_CHART = f"{_PAPER}, table 2: the tower, read off a chart"
_TOWER = {"q": 200, "B": 15, "L": 15, "phi": 25, "c": 40, "gamma": 20, "B0": 15, "H2": 5, "E2": 700}

INVESTIGATION.function(
    _DEPTH,
    f"{_PAPER}, table 1",
    Example((30, 1), 1.59, f"{_PAPER}, table 1", tolerance=3.2e-3),
    vectorised=True,
)(investigation.depth_failure_zone)

INVESTIGATION.function(
    _DEPTH,
    f"{_PAPER}; punching after Meyerhof and Hanna (1978)",
    Example((80, 40, 0, 20, 1), 2.5, f"{_PAPER}, equation 5: 1.25·√(80/20)", tolerance=4e-3),
    vectorised=True,
)(investigation.depth_stability)

INVESTIGATION.function(
    _DEPTH,
    f"{_PAPER}, equation 6, after Burmister",
    Example((200, 20, 15, 15), 21, _CHART, tolerance=0.025),
    vectorised=True,
)(investigation.depth_stress)

INVESTIGATION.function(
    _DEPTH,
    f"{_PAPER}, equations 14 and 15",
    Example((200, 15, 15, 15, 5, 700), 44, _CHART, tolerance=0.012),
    vectorised=True,
)(investigation.depth_settlement)

INVESTIGATION.function(
    _DEPTH,
    "EN 1997-2 Annex B (second-hand)",
    Example((2.5,), 7.5, "closed form: 3·B"),
    vectorised=True,
)(investigation.depth_ec7)

INVESTIGATION.function(
    Result("Ks"),
    "Meyerhof and Hanna (1978), unconfirmed",
    Example((40,), 2.287, f"{_PAPER}, equation 5: 3/(1.25²·tan 40°)", tolerance=8e-3),
    vectorised=True,
)(investigation.ks_punching)

INVESTIGATION.function(
    Result("Added vertical stress", "kPa"),
    "Boussinesq (1885)",
    Example((100, 2, "strip", 1), 81.831, "closed form: 100·(1/2 + 1/π)"),
    vectorised=True,
)(investigation.vertical_stress)


@INVESTIGATION.function(
    Result("A header, the three criteria, the largest, and two others to compare", table=True),
    f"{_PAPER}; EN 1997-2 Annex B (second-hand)",
    Example(([[*pair] for pair in _TOWER.items()],), 44, _CHART, tolerance=0.012, at=(5, 2)),
)
def DEPTH_INVESTIGATION(
    inputs: Annotated[Case, case_range("The building, its soil and the soft lens to fear", LABELS)],
) -> list[list[Any]]:
    """Depth to investigate by each criterion, and the one that governs, in 7 rows and 4 columns.

    The failure zone and the rule of EN 1997-2 are shown for comparison, and never govern.
    """
    building = Building(**inputs.values())
    found = investigation.depths(building)
    rows = [
        ("stability", found.stability, ""),
        ("stress", found.stress, ""),
        ("settlement", found.settlement, ""),
        ("governing", found.required, found.governing),
        ("failure zone", found.failure_zone, "for comparison"),
        ("EN 1997-2", found.ec7, "for comparison"),
    ]
    return [
        ["criterion", "below the base (m)", "below the ground (m)", "remark"],
        *([name, depth, depth + building.D, remark] for name, depth, remark in rows),
    ]
