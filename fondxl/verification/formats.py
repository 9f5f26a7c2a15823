"""The six safety formats: each is a few combinations, and a way of factoring the resistance."""

from enum import StrEnum
from typing import NamedTuple

from fondxl.core.words import Choice
from fondxl.insitu.soils import METHODS
from fondxl.verification.codes import (
    A1,
    APPROACH_SPELLINGS,
    APPROACHES,
    M1,
    UNFACTORED,
    ActionFactors,
    SoilFactors,
)


class State(StrEnum):
    ULTIMATE = "ultimate"
    ACCIDENTAL = "accidental"
    CHARACTERISTIC = "characteristic"
    QUASI_PERMANENT = "quasi-permanent"

    @property
    def in_service(self) -> bool:
        return self in (State.CHARACTERISTIC, State.QUASI_PERMANENT)


class Spared(StrEnum):
    """The area over which the overburden escapes the resistance factor."""

    NONE = "none"
    EFFECTIVE = "effective"
    WHOLE = "whole"


class Centring(NamedTuple):
    """How centred a load must stay: the least value of `measure`, or of 1 − 2e/B on a circle."""

    measure: str
    rectangle: float
    circle: float


AREA = "(1 - 2eB/B)(1 - 2eL/L)"
EACH_SIDE = "1 - max(2eB/B, 2eL/L)"
KERN = "1 - 2eB/B - 2eL/L"

TENTH_COMPRESSED = Centring(AREA, 1 / 15, 3 / 40)
THREE_QUARTERS_COMPRESSED = Centring(AREA, 1 / 2, 9 / 16)
ALL_COMPRESSED = Centring(AREA, 2 / 3, 3 / 4)
MIDDLE_THIRD = Centring(KERN, 2 / 3, 3 / 4)
MIDDLE_TWO_THIRDS = Centring(EACH_SIDE, 1 / 3, 0.4)


class Rule(NamedTuple):
    """One combination of a code. Sliding is checked where it has a factor."""

    name: str
    state: State
    actions: ActionFactors
    bearing: float
    sliding: float | None
    centring: Centring
    soil: SoilFactors = M1


class Format(NamedTuple):
    rules: tuple[Rule, ...]
    spared: Spared
    cphi_method: str
    insitu_method: str | None
    """None where the code has no method of its own, and takes each sounding apart."""
    psi0: float = 0.7
    gamma_Rd: float = 1.0
    gamma_Rd_drained: float = 1.0
    adhesion: float | None = None
    """The factor on c·A′, where cohesion adds to friction against sliding."""


def _eurocode(approach: str) -> Format:
    rules = [
        Rule(name, State.ULTIMATE, actions, *resistance, MIDDLE_TWO_THIRDS, soil)
        for name, actions, soil, resistance in APPROACHES[approach]
    ]
    accidental = Rule("accidental", State.ACCIDENTAL, UNFACTORED, 1.0, 1.0, MIDDLE_TWO_THIRDS)
    return Format((*rules, accidental), Spared.NONE, "ec7", None)


FORMATS = {
    "belgian": Format(
        (
            Rule("working", State.ULTIMATE, UNFACTORED, 3.0, 1.5, MIDDLE_THIRD),
            Rule("accidental", State.ACCIDENTAL, UNFACTORED, 3.0, 1.5, MIDDLE_TWO_THIRDS),
        ),
        Spared.EFFECTIVE,
        "meyerhof",
        "belgian",
        psi0=1.0,
    ),
    "french": Format(
        (
            Rule("ULS", State.ULTIMATE, A1._replace(favourable=1.0125), 2.0, 1.2, TENTH_COMPRESSED),
            Rule("accidental", State.ACCIDENTAL, UNFACTORED, 2.0, 1.2, TENTH_COMPRESSED),
            Rule(
                "SLS rare", State.CHARACTERISTIC, UNFACTORED, 3.0, None, THREE_QUARTERS_COMPRESSED
            ),
        ),
        Spared.EFFECTIVE,
        "dtu",
        "f62",
        psi0=0.77,
        adhesion=1.5,
    ),
    **{approach: _eurocode(approach) for approach in APPROACHES},
    "nf p94-261": Format(
        (
            Rule("ULS", State.ULTIMATE, A1, 1.4, 1.21, TENTH_COMPRESSED),
            Rule("accidental", State.ACCIDENTAL, UNFACTORED, 1.2, 1.21, TENTH_COMPRESSED),
            Rule(
                "SLS char.", State.CHARACTERISTIC, UNFACTORED, 2.3, None, THREE_QUARTERS_COMPRESSED
            ),
            Rule("SLS q-perm.", State.QUASI_PERMANENT, UNFACTORED, 2.3, None, ALL_COMPRESSED),
        ),
        Spared.WHOLE,
        "ec7",
        "nf p94-261",
        gamma_Rd=1.2,
        gamma_Rd_drained=2.0,
    ),
}

CODES = Choice(
    "Code of practice",
    {
        "belgian": METHODS.words["belgian"],
        "french": ["français", "française", "france", "règles françaises", "f62", "fascicule 62"],
        **APPROACH_SPELLINGS,
        "nf p94-261": METHODS.words["nf p94-261"],
    },
)
