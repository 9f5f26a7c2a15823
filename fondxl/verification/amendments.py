"""A code's format, once the factors that a case gives have replaced its own."""

from functools import lru_cache
from typing import TypeVar

from fondxl.core.errors import InvalidInput
from fondxl.verification.case import Factors, FootingCase
from fondxl.verification.formats import FORMATS, Format, Rule, Spared, State

T = TypeVar("T", bound=tuple[object, ...])


def format_of(case: FootingCase) -> Format:
    """The combinations that apply to a case, with its own factors."""
    return _format(case.code, case.factors, any(case.accidental or ()))


@lru_cache(maxsize=64)
def _format(code: str, given: Factors, accidental: bool) -> Format:
    format = FORMATS[code]
    if given.pressure and code != "belgian":
        raise InvalidInput(f'pressure = "{given.pressure}" is for code "belgian", not "{code}"')
    rules = (r for r in format.rules if r.state != State.ACCIDENTAL or accidental)
    return _with(
        format,
        rules=tuple(_amended(rule, given) for rule in rules),
        spared=Spared.NONE if given.pressure == "gross" else None,
        psi0=given.psi0,
        gamma_Rd=given.gamma_Rd,
        gamma_Rd_drained=given.gamma_Rd,
        adhesion=format.adhesion and given.gamma_Rh_c,
    )


def _amended(rule: Rule, given: Factors) -> Rule:
    if rule.state.in_service:
        return _with(rule, bearing=given.gamma_R_sls)
    if rule.state == State.ACCIDENTAL:
        return _with(rule, bearing=given.gamma_R_acc, sliding=given.gamma_Rh_acc)
    high, low, variable = given.gamma_G, given.gamma_G_fav, given.gamma_Q
    if rule.name == "DA1-2":
        high, low, variable = given.gamma_G_A2, given.gamma_G_fav_A2, given.gamma_Q_A2
    soil = _with(rule.soil, tan_phi=given.gamma_phi, c=given.gamma_c, cu=given.gamma_cu)
    return _with(
        rule,
        actions=_with(rule.actions, unfavourable=high, favourable=low, variable=variable),
        soil=None if rule.name == "DA1-1" else soil,
        bearing=given.gamma_R,
        sliding=given.gamma_Rh,
        centring=_with(rule.centring, rectangle=given.ie_min, circle=given.ie_min),
    )


def _with(row: T, **changes: object) -> T:
    """A named tuple with those of `changes` that are not None."""
    given = {name: value for name, value in changes.items() if value is not None}
    return row._replace(**given) if given else row  # type: ignore[attr-defined]
