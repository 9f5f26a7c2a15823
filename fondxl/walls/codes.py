"""The modes in which a wall fails, and the factors that each code puts on them."""

from collections.abc import Iterable, Mapping
from typing import Annotated, NamedTuple

from fondxl.core.quantity import Quantity
from fondxl.core.words import Choice
from fondxl.verification.codes import (
    A1,
    A2,
    APPROACH_SPELLINGS,
    APPROACHES,
    M1,
    M2,
    R1,
    UNFACTORED,
    ActionFactors,
    ResistanceFactors,
    SoilFactors,
)

MODES = {
    "sliding": ["glissement"],
    "overturning": ["renversement", "basculement"],
    "bearing": ["portance", "poinçonnement"],
}
Mode = Annotated[str, Choice("Mode of failure", MODES)]
ModeOrAll = Annotated[str, Choice("Mode of failure, or all three", MODES | {"all": ["tous"]})]
WALL_CODES = Choice(
    "Global factors of safety, or a design approach of Eurocode 7",
    {"global": ("globale", "classique", "traditional"), **APPROACH_SPELLINGS},
)
WallCode = Annotated[str, WALL_CODES]


class Factors(NamedTuple):
    name: str
    structure: ActionFactors
    """On the wall's own weight."""
    ground: ActionFactors
    """On what comes through the ground: its weight, its thrust, water and the surcharge."""
    soil: SoilFactors
    resistance: ResistanceFactors = R1
    passive: float = 1.0


GLOBAL = Factors("global", UNFACTORED, UNFACTORED, M1)
GLOBAL_NEEDS = {"sliding": 1.5, "overturning": 1.5, "bearing": 2.0}
SLIDING_NEEDS_WITH_PASSIVE = 2.0

_EQUILIBRIUM = ActionFactors(unfavourable=1.1, favourable=0.9, variable=1.5)
EQU = Factors("EQU", _EQUILIBRIUM, _EQUILIBRIUM, M2)
_GROUND_ACTIONS = {"ec7-da3": A2}
_PASSIVE = {"ec7-da2": 1.4}


_APPLIES_TO = {
    "gamma_G": "unfavourable permanent actions, set A1",
    "gamma_G_fav": "favourable permanent actions, set A1",
    "gamma_Q": "the surcharge, set A1",
    "gamma_G_A2": "unfavourable permanent actions, set A2",
    "gamma_G_fav_A2": "favourable permanent actions, set A2",
    "gamma_Q_A2": "the surcharge, set A2",
    "gamma_G_EQU": "permanent actions that overturn",
    "gamma_G_fav_EQU": "permanent actions that stabilise",
    "gamma_Q_EQU": "the surcharge, in overturning",
    "gamma_phi": "tan phi, set M2",
    "gamma_c": "c, set M2",
    "gamma_cu": "cu, set M2",
    "gamma_R": "bearing",
    "gamma_Rh": "sliding",
    "gamma_Re": "passive resistance",
}
AMENDABLE = {
    label: Quantity(f"Eurocode 7's partial factor on {what}", at_least=0.5, at_most=5)
    for label, what in _APPLIES_TO.items()
}
"""The partial factors that a national annex may change."""


def combinations(code: str, mode: str, amended: Mapping[str, float]) -> list[Factors]:
    if code == "global":
        return [GLOBAL]
    if mode == "overturning":
        return [_amend(EQU, amended)]
    passive = _PASSIVE.get(code, 1.0)
    recommended = [
        Factors(name, actions, _GROUND_ACTIONS.get(code, actions), soil, resistance, passive)
        for name, actions, soil, resistance in APPROACHES[code]
    ]
    return [_amend(factors, amended) for factors in recommended]


def _amend(factors: Factors, amended: Mapping[str, float]) -> Factors:
    def read(labels: str, values: Iterable[float], suffix: str = "") -> list[float]:
        pairs = zip(labels.split(), values, strict=True)
        return [amended.get(f"gamma_{label}{suffix}", value) for label, value in pairs]

    def actions(usual: ActionFactors) -> ActionFactors:
        suffix = {A1: "", A2: "_A2", _EQUILIBRIUM: "_EQU"}[usual]
        return ActionFactors(*read("G G_fav Q", usual, suffix))

    return Factors(
        factors.name,
        actions(factors.structure),
        actions(factors.ground),
        SoilFactors(*read("phi c cu", M2)) if factors.soil == M2 else factors.soil,
        ResistanceFactors(*read("R Rh", factors.resistance)),
        *read("Re", [factors.passive]),
    )
