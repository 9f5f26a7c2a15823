"""What a checker should know about a result, beside its numbers."""

from collections.abc import Iterator
from dataclasses import fields, replace
from typing import Any

from fondxl.insitu.french import EQUIVALENTS, SHALLOW
from fondxl.insitu.soils import class_of, split
from fondxl.verification.amendments import format_of
from fondxl.verification.case import Factors
from fondxl.verification.check import Check
from fondxl.verification.models import InSitu

_PROBABLY_MPA = 50


def notes(result: Check) -> Iterator[str]:
    outcomes = result.outcomes
    if any(outcome.lifted for outcome in outcomes):
        yield "The footing lifts off: no effective vertical load holds it down."
    if any(not outcome.limit and not outcome.lifted and not outcome.ratio for outcome in outcomes):
        yield "The load falls outside the base."
    if result.utilisation("sliding") is None:
        yield "Sliding is not checked: give base_friction or phi."
    yield from _on_base_friction(result)
    if isinstance(model := result.verifier.model, InSitu):
        yield from _on_soundings(result, model)
    yield from _on_factors(result)


def _on_base_friction(result: Check) -> Iterator[str]:
    case = result.verifier.case
    if case.base_friction is None or not result.utilisation("sliding"):
        return
    if case.undrained:
        yield "With phi = 0 sliding is undrained, and base_friction is not used."
    elif case.phi and case.base_friction > case.phi:
        yield "base_friction exceeds phi: the soil under the base would slide first."


def _on_soundings(result: Check, model: InSitu) -> Iterator[str]:
    case, site = result.verifier.case, model.site
    limit = result.governing("bearing").limit
    steps: dict[str, Any] = limit.steps if limit else {}
    if any(max(one.upper.max(), one.lower.max()) < _PROBABLY_MPA for one in case.soundings):
        yield f"A sounding stays under {_PROBABLY_MPA} kPa: are its values in MPa?"
    deepest = max(float(o.limit.steps.get("De/B", 0)) if o.limit else 0 for o in result.outcomes)
    if deepest > SHALLOW:
        yield f"De/B reaches {deepest:.2f}, above {SHALLOW}: the footing is no longer shallow."
    if level := steps.get("weakest level (m)"):
        yield f"The level at {level:.2f} m sets the capacity."
    if steps and site.method == "f62" and isinstance(site.soil, str) and split(site.soil)[1]:
        label = EQUIVALENTS[site.test]
        found = class_of(site.soil, steps[label], site.test)
        if site.soil not in found:
            yield f'By {label.split()[0]} the soil would be {found}, not "{site.soil}".'
    if model.apart:
        yield "xi is borrowed from piles: Richir's hypothesis, not a rule of Eurocode 7."
        factored = site.test == "cpt" and site.method == "belgian"
        if not factored and result.verifier.format.rules[0].bearing == 1:
            yield "In this approach only xi, and model_factor if given, reduce the resistance."
    if len(case.soundings) > 1:
        count = len(case.soundings)
        apart = f"The steps shown are those of the weakest of {count} soundings."
        yield apart if model.apart else f"The profile is the mean of {count} soundings."


def _on_factors(result: Check) -> Iterator[str]:
    """Name the factors that the case sets, and among them those that change nothing."""
    case, model = result.verifier.case, result.verifier.model
    given = {f.name: getattr(case.factors, f.name) for f in fields(Factors)}
    given = {name: value for name, value in given.items() if value != getattr(Factors, name)}
    if given:
        listed = (f"{name} = {x if isinstance(x, str) else f'{x:g}'}" for name, x in given.items())
        yield f"Set by the case: {', '.join(listed)}."

    def has_no_place(name: str) -> bool:
        if name.startswith("xi"):
            return not (isinstance(model, InSitu) and model.apart)
        probes: list[Any] = [{name: 0.5}, {name: 0.6}]
        first, second = (format_of(replace(case, factors=Factors(**probe))) for probe in probes)
        return first == second

    if idle := [name for name in given if name.startswith(("gamma", "xi")) and has_no_place(name)]:
        yield f"This code and case have no use for {', '.join(idle)}."
