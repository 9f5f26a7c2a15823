"""Eurocode 7's sets of partial factors and its design approaches (EN 1997-1:2004, Annex A)."""

from typing import NamedTuple

from fondxl.core.elementwise import RADIAN, Real, atan, tan, where


class ActionFactors(NamedTuple):
    """A favourable variable action is left out."""

    unfavourable: float
    favourable: float
    variable: float


class SoilFactors(NamedTuple):
    tan_phi: float
    c: float
    cu: float

    def friction(self, phi: Real) -> Real:
        """The design value of a friction angle, in degrees.

        >>> round(M2.friction(35.0), 2)
        29.26
        """
        return phi if self.tan_phi == 1 else atan(tan(phi * RADIAN) / self.tan_phi) / RADIAN

    def cohesion(self, c: Real, phi: Real) -> Real:
        """The design cohesion. With φ = 0, `c` is the undrained strength."""
        return c / where(phi == 0, self.cu, self.c)


class ResistanceFactors(NamedTuple):
    bearing: float
    sliding: float


class Combination(NamedTuple):
    name: str
    actions: ActionFactors
    soil: SoilFactors
    resistance: ResistanceFactors


A1 = ActionFactors(unfavourable=1.35, favourable=1.0, variable=1.5)
A2 = ActionFactors(unfavourable=1.0, favourable=1.0, variable=1.3)
UNFACTORED = ActionFactors(1.0, 1.0, 1.0)

M1 = SoilFactors(tan_phi=1.0, c=1.0, cu=1.0)
M2 = SoilFactors(tan_phi=1.25, c=1.25, cu=1.4)

R1 = ResistanceFactors(bearing=1.0, sliding=1.0)
R2 = ResistanceFactors(bearing=1.4, sliding=1.1)
R3 = ResistanceFactors(bearing=1.0, sliding=1.0)

APPROACHES = {
    "ec7-da1": (Combination("DA1-1", A1, M1, R1), Combination("DA1-2", A2, M2, R1)),
    "ec7-da2": (Combination("DA2", A1, M1, R2),),
    "ec7-da3": (Combination("DA3", A1, M2, R3),),
}
"""In approach 3, A1 is for actions from the structure; those from the ground take A2."""

APPROACH_SPELLINGS = {
    f"ec7-da{n}": (f"da{n}", f"approach {n}", f"approche {n}", f"ec7 approche {n}", f"ec7-{n}")
    for n in (1, 2, 3)
}
