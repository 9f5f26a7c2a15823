"""The report on the reliability of a user's workbook. It records one run, so it holds values."""

import math
from typing import Any

import numpy as np
from xlsxwriter.utility import xl_col_to_name

from fondxl import __version__
from fondxl.batch.assessment import SCORES, Assessment
from fondxl.core.elementwise import Array
from fondxl.reliability import Estimate, Form, partial_factors
from fondxl.templates.charts import Series, axis, columns, place, scatter
from fondxl.templates.sheet import Sheet
from fondxl.templates.styles import SERIES_COLOURS
from fondxl.templates.workbook import Workbook

_PF = "0.00E+00"
_SAFE, _FAILED = SERIES_COLOURS[0], SERIES_COLOURS[3]
_BINS = 24
_MOST_BARS = 12


def report(assessment: Assessment, book_name: str) -> bytes:
    """The report, as the bytes of an .xlsx file."""
    title = f"Reliability of {book_name}"
    source = (
        f"Failure is {assessment.limit_state} < 0. Calculated by fondxl {__version__} with seed "
        f"{assessment.seed}. These are the values of one run: they do not follow the workbook."
    )
    book = Workbook(title)
    sheet = book.sheet("Reliability", title, source, (18, 17, 12, 11, 11, 13, 13))
    data = book.sheet("Chart data", "Chart data", source, [12] * (len(SERIES_COLOURS) + 1))

    _estimates(sheet, assessment)
    _variables(sheet, assessment)
    charts = []
    if isinstance(assessment.form, Form):
        charts.append(_design_point(sheet, assessment, assessment.form))
    charts.append(_sweeps(data, assessment))
    if np.isfinite(assessment.sample).any():
        charts.append(_histogram(data, assessment.sample))
    sheet.page_break()
    sheet.heading("Charts")
    for chart in charts:
        place(sheet, chart, height=285)
    return book.to_bytes()


def _estimates(sheet: Sheet, assessment: Assessment) -> None:
    sheet.heading("Result")
    sheet.header(["Method", "β", "Pf", "95 % from", "95 % to", "cov", "Evaluations"])
    for method, outcome in assessment.estimates.items():
        if not isinstance(outcome, Estimate):
            sheet.note(f"{method} has no answer: {outcome}.")
            continue
        row = sheet.line(
            [
                outcome.method[0].upper() + outcome.method[1:],
                _number(assessment.beta(outcome)),
                outcome.pf,
                *(outcome.interval or (None, None)),
                outcome.cov,
                outcome.evaluations,
            ],
            [None, 4, _PF, _PF, _PF, "0.0%", 0],
            ["cell", "result", "result", *["cell"] * 4],
        )
        sheet.define(f"beta_{method.lower()}", f"B{row}")
        sheet.define(f"pf_{method.lower()}", f"C{row}")
    sheet.note(f"{assessment.verdict}. At the medians, G = {assessment.median_g:.5g}.")
    for warning in assessment.warnings:
        sheet.note(f"Warning: {warning}.")


def _variables(sheet: Sheet, assessment: Assessment) -> None:
    sheet.heading("Variables")
    sheet.header(["Variable", "Cell", "Law", "Mean", "Sd", "Min", "Max"], align="lllrrrr")
    for name, x in assessment.problem.variables.items():
        sheet.line(
            [name, assessment.inputs[name], x.law, x.mean, x.sd, x.lower, x.upper],
            styles=["wrapped", "remark", "remark", *["cell"] * 4],
        )
    pairs = assessment.problem.correlation.items()
    listed = "; ".join(f"{first} and {second}, {rho:g}" for (first, second), rho in pairs)
    sheet.note(f"Correlation: {listed}." if listed else "The variables are independent.")


def _design_point(sheet: Sheet, assessment: Assessment, form: Form) -> Any:
    point = form.nearest
    alpha, factors = point.alpha, partial_factors(point, assessment.fractiles)
    sheet.heading("Design point")
    sheet.header(
        ["Variable", "Cell", "Design value", "α", "Importance", "Characteristic", "Partial factor"],
        align="llrrrrr",
    )
    top = sheet.row
    for name in assessment.by_importance:
        characteristic, design, factor = factors[name]
        sheet.line(
            [
                name,
                assessment.inputs[name],
                design,
                alpha[name],
                alpha[name] ** 2,
                characteristic,
                factor,
            ],
            [None, None, _digits(design), 3, "0.0%", _digits(characteristic), 3],
            ["wrapped", "remark", *["cell"] * 5],
        )
    bottom = min(sheet.row, top + _MOST_BARS) - 1
    names, shares = (sheet.ref(f"{column}{top}:{column}{bottom}") for column in "AE")
    sheet.note(
        "α is positive for a resistance, as in EN 1990, and the importance is α². The "
        "characteristic value is the mean, unless the variable states a fractile."
    )
    y = axis("Importance", num_format="0%", min=0)
    return columns(
        sheet,
        "Importance of the variables, by FORM",
        axis("Variable"),
        y,
        [Series("α²", names, shares)],
    )


def _sweeps(data: Sheet, assessment: Assessment) -> Any:
    names = assessment.by_importance[: len(SERIES_COLOURS)]
    data.heading("G when one variable moves and the others stay at their medians")
    header = data.header(["Normal score", *names], align="r" * (len(names) + 1))
    for index, score in enumerate(SCORES):
        g = [_number(assessment.sweeps[name][index]) for name in names]
        data.line([score, *g], [1, *[_digits(assessment.median_g)] * len(g)])
    scores = data.ref(f"A{header + 1}:A{data.row - 1}")
    series = [
        # By reference, since a variable's name may itself read as one.
        Series(
            f"={data.ref(f'{c}{header}')}", scores, data.ref(f"{c}{header + 1}:{c}{data.row - 1}")
        )
        for c in map(xl_col_to_name, range(1, len(names) + 1))
    ]
    x = axis("Normal score (standard deviations, for a normal law)", min=-3, max=3)
    return scatter(data, "G as each variable moves alone", x, axis("G"), series)


def _histogram(data: Sheet, sample: Array) -> Any:
    g = sample[np.isfinite(sample)]
    low, high = np.quantile(g, [0.001, 0.999])
    width = _round_step((max(high, 0) - min(low, 0)) / _BINS)
    # Whole multiples of the width, so that no class straddles G = 0.
    first, last = min(math.floor(low / width), -1), max(math.floor(high / width), 0)
    classes = np.clip(np.floor(g / width), first, last).astype(int)
    counts = np.bincount(classes - first, minlength=last - first + 1)

    data.heading(f"G at {len(g)} points drawn at random")
    top = data.header(["G, mid-class", "Safe", "Failed"], align="rrr") + 1
    for index, count in enumerate(counts.tolist(), first):
        share = count / len(sample)
        shares = [None, share] if index < 0 else [share, None]
        data.line([float(f"{(index + 0.5) * width:.6g}"), *shares], [None, "0.0%", "0.0%"])
    middles, safe, failed = (data.ref(f"{c}{top}:{c}{data.row - 1}") for c in "ABC")
    data.note("The two outer classes include what lies beyond them.")
    series = [
        Series("Safe", middles, safe, colour=_SAFE),
        Series("Failed", middles, failed, colour=_FAILED),
    ]
    y = axis("Share of samples", num_format="0%", min=0)
    return columns(data, "Distribution of G", axis("G"), y, series)


def _round_step(least: float) -> float:
    if not least:
        return 1.0
    power = 10.0 ** math.floor(math.log10(least))
    return next(step * power for step in (1, 2, 5, 10) if step * power >= least)


def _digits(value: float) -> int | str:
    """The decimals that show four significant figures."""
    magnitude = math.floor(math.log10(abs(value))) if value else 0
    return max(3 - magnitude, 0) if magnitude > -5 else "0.000E+00"


def _number(value: float) -> float | None:
    return float(value) if math.isfinite(value) else None
