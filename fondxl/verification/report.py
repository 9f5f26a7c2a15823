"""A check as tables: every number of every load case, and the codes side by side."""

import textwrap
from collections.abc import Iterator
from dataclasses import replace
from itertools import zip_longest
from math import inf
from typing import Any

from fondxl.core.errors import FondxlError
from fondxl.insitu.site import Steps
from fondxl.verification.case import Factors, FootingCase
from fondxl.verification.check import MODES, Check, Outcome, check
from fondxl.verification.formats import FORMATS
from fondxl.verification.loads import net_pressure
from fondxl.verification.notes import notes

Table = list[list[Any]]

SUMMARY_ROWS = 13
HEIGHT = 78
"""The rows of a check table, which has room for four soundings and grows for more."""
_LONGEST_TEXT = 255
"""What Excel accepts in one cell of an array."""
_CODE_FREE = ("psi1", "psi2", "model_factor")
"""The factors that describe the case, and so hold under any code."""


def check_table(result: Check, load_cases: int | None = None) -> Table:
    """A summary, then a column for each load case, or for the `load_cases` most severe."""
    shown = _most_severe(result, load_cases or len(result.outcomes))
    rows = _summary(result, len(shown))
    for title, columns in zip(SECTIONS, zip(*map(_sections, shown), strict=True), strict=True):
        rows.append([title])
        rows += ([label, *(steps.get(label) for steps in columns)] for label in _labels(columns))
    rows[SUMMARY_ROWS] += (result.outcomes.index(outcome) + 1 for outcome in shown)
    rows[0] += [None] * (1 + (load_cases or 0) - len(rows[0]))
    return rows + [[None]] * (HEIGHT - len(rows))


def _summary(result: Check, shown: int) -> Table:
    case, model = result.verifier.case, result.verifier.model
    zones = [outcome.limit.zone for outcome in result.outcomes if outcome.limit]
    tops, bottoms = zip(*zones or [(float(case.D),) * 2], strict=True)
    remarks = list(notes(result))
    if shown < len(result.outcomes):
        remarks.append(f"The {shown} most severe of {len(result.outcomes)} load cases are shown.")
    lines = textwrap.wrap(" ".join(remarks), _LONGEST_TEXT, max_lines=4, break_on_hyphens=False)
    return [
        ["Rd/Vd", result.ratio],
        ["verdict", result.verdict()],
        ["code, model, method", case.code, case.model or "cphi", model.method],
        ["check", "utilisation", "verdict", "governed by"],
        *(
            [mode, _shown(result.utilisation(mode)), result.verdict(mode), _governing(result, mode)]
            for mode in MODES
        ),
        ["zone of influence (m)", min(tops), max(bottoms)],
        *map(list, zip_longest(["notes", None, None, None], lines)),
        ["net quasi-permanent pressure (kPa)", net_pressure(case)],
    ]


def _governing(result: Check, mode: str) -> str:
    if result.utilisation(mode) is None:
        return "needs base_friction or phi"
    outcome = result.governing(mode)
    if not outcome.utilisation(mode):
        return "no horizontal load" if mode == "sliding" else "no moment"
    return f"case {result.outcomes.index(outcome) + 1}: {outcome.load.name}"


def _shown(utilisation: float | None) -> float | str:
    """Text where there is no number, so that a footing that simply fails is not an error."""
    return (
        "not checked" if utilisation is None else "unbounded" if utilisation == inf else utilisation
    )


def _most_severe(result: Check, count: int) -> list[Outcome]:
    governing = [result.governing(mode) for mode in MODES]
    ranked = sorted(result.outcomes, key=lambda one: (one not in governing, one.ratio))
    return sorted(ranked[:count], key=result.outcomes.index)


SECTIONS = ("LOAD CASE", "BEARING", "SLIDING", "ECCENTRICITY")


def _sections(outcome: Outcome) -> Iterator[Steps]:
    load, factors = outcome.load, outcome.load.rule.actions
    yield {
        "combination": load.rule.name,
        "leading action": load.leading,
        "vertical load": "largest" if load.largest else "smallest",
        "gamma_G": factors.unfavourable,
        "gamma_G_fav": factors.favourable,
        "gamma_Q": factors.variable,
        "psi, leading": load.psi[0],
        "psi, others": load.psi[1],
        **outcome.steps,
    }
    ratio = outcome.ratio if outcome.ratio < inf else "no load"
    yield {
        **(outcome.limit.steps if outcome.limit else {}),
        **outcome.bearing.steps,
        "Rd/Vd": ratio,
    }
    for usage, label in ((outcome.sliding, "Hd/Rh"), (outcome.eccentricity, "share of the limit")):
        checked = usage.steps or usage.utilisation
        yield {**usage.steps, label: _shown(usage.utilisation)} if checked else {}


def _labels(columns: tuple[Steps, ...]) -> list[str]:
    """Every column's labels, in order. One that some columns lack follows its predecessor."""
    labels: list[str] = []
    for order in dict.fromkeys(tuple(steps) for steps in columns):
        at = 0
        for label in order:
            if label not in labels:
                labels.insert(at, label)
            at = labels.index(label) + 1
    return labels


def codes_table(case: FootingCase) -> Table:
    """The case under each code. One that cannot take it says why, in place of its numbers."""
    own = check(case)
    plain = Factors(**{name: getattr(case.factors, name) for name in _CODE_FREE})
    rows: Table = [["code", "method", "Rd/Vd", *MODES, "verdict", "bearing governed by"]]
    for code, format in FORMATS.items():
        borrowed = own.verifier.model.method if case.in_situ and not format.insitu_method else None
        try:
            other = replace(case, code=code, method=borrowed, factors=plain)
            result = own if code == case.code else check(other)
        except FondxlError as error:
            rows.append([code, None, None, None, None, None, "not applicable", str(error)])
            continue
        utilisations = (_shown(result.utilisation(mode)) for mode in MODES)
        governing = result.governing("bearing").load.name
        method = result.verifier.model.method
        rows.append([code, method, result.ratio, *utilisations, result.verdict(), governing])
    return rows
