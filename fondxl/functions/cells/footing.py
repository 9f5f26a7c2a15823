"""A footing's case in cells: its labels, and the soundings that go with it."""

from dataclasses import MISSING, fields
from typing import Annotated, Any

from fondxl.core.errors import InvalidInput
from fondxl.core.quantity import Quantity, metadata
from fondxl.functions.cells.case import Case, Override, case_range
from fondxl.functions.cells.kinds import REQUIRED, Field, Range, kind_of
from fondxl.functions.cells.profile import LAYOUT, read_profiles
from fondxl.functions.cells.values import Grid
from fondxl.verification.case import Action, Factors, FootingCase

_SYNONYMS = {
    "code": ("règlement", "norme"),
    "model": ("modèle",),
    "method": ("méthode",),
    "B": ("width", "largeur"),
    "L": ("length", "longueur"),
    "D": ("depth", "profondeur", "encastrement"),
    "phi": ("φ", "friction angle", "angle de frottement"),
    "c": ("cohesion",),
    "gamma": ("γ", "unit weight", "poids volumique"),
    "gamma_sat": ("γ sat",),
    "water_depth": ("nappe", "profondeur de la nappe"),
    "soil": ("sol",),
    "behaviour": ("behavior", "comportement"),
    "slope": ("pente", "talus"),
    "base_friction": ("frottement de base",),
    "footing_weight": ("poids de la semelle",),
    "model_factor": ("coefficient de modèle",),
}
_COMPONENTS = {
    "V": ("Downward load", "kN"),
    "HB": ("Horizontal load along B", "kN"),
    "HL": ("Horizontal load along L", "kN"),
    "MB": ("Moment at the base that moves the load along B", "kNm"),
    "ML": ("Moment at the base that moves the load along L", "kNm"),
}
_VARIABLE = {"var": "variable", **{f"var{n}": f"variable action {n}" for n in range(2, 10)}}
_ACTIONS = {"perm": "permanent", **_VARIABLE, "acc": "accidental"}
QUANTITIES = {"pressuremeter": "pl", "cpt": "qc"}


def _labels_of(owner: Any) -> dict[str, Field]:
    return {
        f.name: Field(
            kind_of(f.type),
            REQUIRED if f.default is MISSING else f.default,
            _SYNONYMS.get(f.name, ()),
        )
        for f in fields(owner)
        if metadata(f.type)
    }


_FOOTING, _FACTORS = _labels_of(FootingCase), _labels_of(Factors)
_LOADS = {
    f"{symbol}_{suffix}": Field(
        Quantity(f"{help}, {nature}", unit),
        REQUIRED if (symbol, suffix) == ("V", "perm") else 0.0,
        (f"{symbol}_var1",) if suffix == "var" else (),
    )
    for suffix, nature in _ACTIONS.items()
    for symbol, (help, unit) in _COMPONENTS.items()
}
LABELS = _FOOTING | _LOADS | _FACTORS

Inputs = Annotated[Case, case_range("The footing's case: labels, then values", LABELS)]
# Which columns are soundings depends on the model, so the block is read with the case.
Soundings = Annotated[
    Grid, Range("Soundings of pl* or qc, for an in-situ model", lambda _, grid: grid, LAYOUT, "kPa")
]


def read_footing(inputs: Case, profile: Grid | None, *overrides: Override) -> FootingCase:
    values = inputs.values(*overrides)
    if profile and values["model"] is None:
        raise InvalidInput('model is empty, but must be "pressuremeter" or "cpt" to use a profile')
    quantity = QUANTITIES.get(values["model"])
    loads = [values[label] for label in _LOADS]
    size = len(_COMPONENTS)
    permanent, *variable, accidental = (
        Action(*loads[start : start + size]) for start in range(0, len(loads), size)
    )
    return FootingCase(
        **{label: values[label] for label in _FOOTING},
        permanent=permanent,
        variable=variable,
        accidental=accidental,
        soundings=read_profiles("profile", profile, quantity) if profile and quantity else (),
        factors=Factors(**{label: values[label] for label in _FACTORS}),
    )
