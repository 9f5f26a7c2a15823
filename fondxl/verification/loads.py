"""The load cases of a combination: each variable action leads in turn, at both extremes of V."""

from collections.abc import Iterator
from typing import NamedTuple

from fondxl.bearing.base import base_of
from fondxl.core.elementwise import Real
from fondxl.ground.soil import pore_pressure, total_stress
from fondxl.verification.case import Action, FootingCase
from fondxl.verification.codes import ActionFactors
from fondxl.verification.formats import Format, Rule, State


class LoadCase(NamedTuple):
    """Design actions. Those that depend on the footing's size join V in `vertical`."""

    rule: Rule
    leading: str
    largest: bool
    psi: tuple[float, float]
    """The shares of the leading variable action and of the others."""
    design: Action
    """Its V is that of the variable and accidental actions alone."""

    def vertical(self, permanent: float) -> float:
        return _permanent(permanent, self.rule.actions, self.largest) + self.design.V

    @property
    def name(self) -> str:
        leading = f", {self.leading} leading" if self.leading else ""
        return f"{self.rule.name}{leading}, {'largest' if self.largest else 'smallest'} V"


def load_cases(case: FootingCase, format: Format) -> Iterator[LoadCase]:
    """H and M keep their most unfavourable values, whichever way each action pushes."""
    variable = {f"var{n if n > 1 else ''}": q for n, q in enumerate(case.variable, 1) if any(q)}
    psi0, psi1, psi2 = format.psi0, case.factors.psi1, case.factors.psi2
    shares = {State.ACCIDENTAL: (psi1, psi2), State.QUASI_PERMANENT: (psi2, psi2)}
    for rule in format.rules:
        psi = first, others = shares.get(rule.state, (1.0, psi0))
        accidental = case.accidental if rule.state == State.ACCIDENTAL else None
        in_turn = len(variable) > 1 and first != others
        for leading in variable if in_turn else [""]:
            weighted = [
                (rule.actions.variable * (others if in_turn and name != leading else first), q)
                for name, q in variable.items()
            ]
            permanent = case.permanent._replace(V=0.0)
            high, low = _envelope(permanent, weighted, accidental or Action(), rule.actions)
            worst = [
                up if abs(up) >= abs(down) else down for up, down in zip(high, low, strict=True)
            ]
            for largest, V in ((True, high[0]), (False, low[0])):
                yield LoadCase(rule, leading, largest, psi, Action(V, *worst[1:]))


def _envelope(
    permanent: Action,
    variable: list[tuple[float, Action]],
    accidental: Action,
    factors: ActionFactors,
) -> tuple[list[float], list[float]]:
    """The highest and the lowest design value of each component."""
    high = [_permanent(g, factors, True) + a for g, a in zip(permanent, accidental, strict=True)]
    low = [_permanent(g, factors, False) + a for g, a in zip(permanent, accidental, strict=True)]
    for factor, action in variable:
        for component, value in enumerate(action):
            (high if value > 0 else low)[component] += factor * value
    return high, low


def _permanent(value: float, factors: ActionFactors, highest: bool) -> float:
    return value * (factors.unfavourable if highest == (value > 0) else factors.favourable)


def weight_and_uplift(case: FootingCase, area: Real) -> tuple[float, float]:
    """The weight of a footing of this area with its backfill, and the water's push on its base."""
    replaced = area * total_stress(case.D, case.gamma, case.water_depth, case.gamma_sat)
    weight = replaced if case.footing_weight is None else case.footing_weight
    return float(weight), float(area * pore_pressure(case.D, case.water_depth))


def net_pressure(case: FootingCase) -> float:
    """The mean quasi-permanent pressure under the base, less the total overburden, in kPa."""
    area = base_of(case.B, case.L, 0.0, 0.0).area
    weight, _ = weight_and_uplift(case, area)
    V = case.permanent.V + weight + case.factors.psi2 * sum(max(q.V, 0.0) for q in case.variable)
    return float(V / area - total_stress(case.D, case.gamma, case.water_depth, case.gamma_sat))
