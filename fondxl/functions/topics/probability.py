"""Laws, moments and characteristic values."""

from typing import Annotated

from fondxl import reliability
from fondxl.core.errors import InvalidInput
from fondxl.core.quantity import Quantity
from fondxl.functions.catalogue import Category, Example, Result
from fondxl.functions.cells.correlation import Correlation
from fondxl.functions.cells.kinds import Range, Text, read_cell
from fondxl.functions.cells.numbers import decimal_mark
from fondxl.functions.cells.table import filled_rows, is_number
from fondxl.functions.cells.values import Grid, is_empty
from fondxl.functions.cells.variables import Variables
from fondxl.functions.limit_state import problem_of
from fondxl.reliability import Moments, Variable
from fondxl.reliability.characteristic import Confidence, Estimator, NormalOrLognormal, Side
from fondxl.reliability.moments import Order
from fondxl.reliability.variable import Deviation, LawName, Lower, Mean, Probability, Upper

PROBABILITY = Category("Probability")


@PROBABILITY.function(
    Result("The quantile"),
    "Mellaoui and Zaddam (2011), table 3",
    Example(("gumbel", 1, 0.2, 0.95), 1.373, "Mellaoui and Zaddam (2011), table 3", 5e-4),
)
def LAW_QUANTILE(
    law: LawName,
    mean: Mean,
    sd: Deviation,
    p: Probability,
    lower: Lower | None = None,
    upper: Upper | None = None,
) -> float:
    """The value that a variable stays below with probability p, from its law, mean and sd."""
    return float(Variable(law, mean, sd, lower, upper).quantile(p))


PROBABILITY.function(
    Result("Reliability index"),
    "Cornell (1969)",
    Example((10, 0.6, 7, 0.8), 3, "closed form: (10 − 7)/√(0.6² + 0.8²)"),
    vectorised=True,
)(reliability.beta_cornell)

PROBABILITY.function(
    Result("Probability of failure"),
    "EN 1990:2002, C.1",
    Example((3,), 1.349898e-3, "tables of the normal law"),
    vectorised=True,
)(reliability.pf_from_beta)

PROBABILITY.function(
    Result("Reliability index"),
    "EN 1990:2002, C.1",
    Example((1e-4,), 3.71902, "tables of the normal law"),
    vectorised=True,
)(reliability.beta_from_pf)


@PROBABILITY.function(
    Result("Mean and standard deviation", columns=("mean", "sd")),
    "Benjamin and Cornell (1970)",
    Example(
        ([["x", "normal", 4, 0.3], ["y", "normal", 2, 0.2]], "x*y"),
        1,
        "closed form: √((2·0.3)² + (4·0.2)²)",
        at=(1, 2),
    ),
)
def TAYLOR_MOMENTS(
    variables: Variables,
    formula: Annotated[str, Text("Any formula, as text; if empty, the row limit_state")]
    | None = None,
    correlation: Correlation | None = None,
    order: Order = 1,
) -> Moments:
    """Mean and standard deviation of any formula, from its Taylor series at the variables' means.

    Their ratio is the mean-value reliability index, which depends on how the formula is written.
    """
    return reliability.taylor_moments(problem_of(variables, formula, correlation), order)


PROBABILITY.function(
    Result("Characteristic value"),
    "EN 1990:2002, 4.2",
    Example((30, 2), 26.71, "closed form: 30 − 1.645·2"),
    vectorised=True,
)(reliability.characteristic_value)


def _read_results(name: str, grid: Grid) -> list[float]:
    """The numbers of a range, less the text that heads them."""
    rows = [[cell for cell in row if not is_empty(cell)] for _, row in filled_rows(name, grid)]
    start = next((i for i, row in enumerate(rows) if any(map(is_number, row))), None)
    if start is None:
        raise InvalidInput(f"{name} holds no number")
    cells = [cell for row in rows[start:] for cell in row]
    if len(rows) == 1 and not is_number(cells[0]):
        del cells[0]
    mark = decimal_mark(cells)
    return [read_cell(f"a cell of {name}", Quantity(name), cell, mark=mark) for cell in cells]


@PROBABILITY.function(
    Result("Characteristic value"),
    "EN 1990:2002, D.7.2; Schneider (1997)",
    Example(([[28], [30], [32]],), 26.6283, "closed form: 30 − 2.920·2/√3, with Student's table"),
)
def CHARACTERISTIC_TESTS(
    results: Annotated[list[float], Range("The test results", _read_results, "numbers")],
    method: Estimator = "mean",
    side: Side = "low",
    law: NormalOrLognormal = "normal",
    confidence: Confidence = 0.95,
) -> float:
    """Characteristic value from tests: a cautious mean, a fractile, or Schneider's mean - s/2."""
    return reliability.characteristic_from_tests(results, method, side, law, confidence)
