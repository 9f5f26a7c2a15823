"""A slope's factor of safety, on a given circle or on the critical one."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fondxl.core.elementwise import Array
from fondxl.core.errors import InvalidInput, NoAnswer, require
from fondxl.core.quantity import checked
from fondxl.slopes.arcs import Arcs
from fondxl.slopes.circle import masses_in
from fondxl.slopes.lines import COORDINATE, Point
from fondxl.slopes.methods import LEAST_M_ALPHA, METHODS, SlopeMethod
from fondxl.slopes.search import critical_mass
from fondxl.slopes.section import Section
from fondxl.slopes.slicing import Masses, Sliced, cuts, slice_up

SLICES = 60
"""The slices of a result, unless its arc passes more than half as many breaks."""


@dataclass(frozen=True)
class Slip:
    """A sliding mass and its factor of safety."""

    F: float
    method: str
    arc: Arcs
    sliced: Sliced

    @property
    def circle(self) -> tuple[float, float, float]:
        """The centre's x and y, and the radius."""
        return self.arc.x.item(), self.arc.y.item(), self.arc.radius.item()

    def points(self, count: int) -> Point:
        """Points along the arc, from its left end to its right."""
        x, y = self.arc.at(np.linspace(self.arc.first.item(), self.arc.last.item(), count))
        return Point(x[0], y[0])

    def slices(self) -> dict[str, Array]:
        """The columns of the table of slices."""
        slices, base, layer = self.sliced
        m_alpha = slices.m_alpha(self.F)
        by_bishop = self.method == "bishop"
        columns = {
            "x": base.x,
            "y": base.y,
            "layer": layer + 1,
            "b": slices.width,
            "alpha": np.degrees(np.arctan2(slices.sin, slices.cos)),
            "l": slices.width / slices.cos,
            "W": slices.weight,
            "u": slices.u,
            "c": slices.c,
            "phi": np.degrees(np.arctan(slices.tan_phi)),
            "m_alpha": m_alpha,
            "resisting": (
                slices.bishop_strength() / m_alpha if by_bishop else slices.fellenius_resistance()
            ),
            "driving": slices.weight * slices.sin,
        }
        used = slices.width > 1e-9 * slices.width.max()
        return {key: np.broadcast_to(column, used.shape)[used] for key, column in columns.items()}

    @property
    def driving(self) -> float:
        """The driving moment over the radius, that of standing water included."""
        return self.sliced.slices.driving.item()


@checked
def analyse(
    section: Section, method: SlopeMethod = "bishop", circle: Sequence[float] | None = None
) -> Slip:
    """The slip on `circle` (x, y, radius) or, without one, on the critical circle.

    Where a circle cuts several masses, this is the least safe.

    >>> from fondxl.slopes import Layer
    >>> ground = [(20, 25), (30, 25), (50, 35), (70, 35)]
    >>> round(analyse(Section(ground, [Layer(gamma=20, c=3, phi=19.6, bottom=20)])).F, 3)
    0.985
    """
    if circle is not None and np.shape(circle) != (3,):
        raise InvalidInput("slip_circle must be three numbers: x, y and radius")
    with np.errstate(all="ignore"):
        if circle is None:
            masses = critical_mass(section, method)
        else:
            masses = masses_in(section, *COORDINATE.check("slip_circle", circle))
        slips = [_slip(section, method, masses.take([row])) for row in range(len(masses.start))]
    slips = [slip for slip in slips if np.isfinite(slip.driving)]
    require(slips != [], "nothing drives the soil in this circle: it is balanced", NoAnswer)
    answered = [slip for slip in slips if np.isfinite(slip.F)]
    require(
        len(answered) == len(slips),
        "Bishop's iteration does not converge to a sound F: the arc climbs so steeply at its "
        f"toe that m_alpha falls under {LEAST_M_ALPHA:g}",
        NoAnswer,
    )
    return min(answered, key=lambda slip: slip.F)


def _slip(section: Section, method: str, mass: Masses) -> Slip:
    count = max(SLICES - cuts(section, mass.arcs).size, SLICES // 2)
    sliced = slice_up(section, mass, count)
    return Slip(METHODS[method](sliced.slices).item(), method, mass.arcs, sliced)
