"""The modes in which a wall fails, and the factors that each code puts on them."""

from typing import Annotated, NamedTuple

from fondxl.core.words import Choice
from fondxl.verification.codes import (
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
WallCode = Annotated[
    str,
    Choice(
        "Global factors of safety, or a design approach of Eurocode 7",
        {"global": ("globale", "classique", "traditional"), **APPROACH_SPELLINGS},
    ),
]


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


def combinations(code: str, mode: str) -> list[Factors]:
    if code == "global":
        return [GLOBAL]
    if mode == "overturning":
        return [EQU]
    return [
        Factors(
            name,
            actions,
            _GROUND_ACTIONS.get(code, actions),
            soil,
            resistance,
            _PASSIVE.get(code, 1.0),
        )
        for name, actions, soil, resistance in APPROACHES[code]
    ]
