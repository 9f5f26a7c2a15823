"""A reliability problem from cells: the variables, the limit state's text and the correlations."""

from typing import Annotated

from fondxl.core.errors import InvalidInput
from fondxl.functions.cells.correlation import read_correlation
from fondxl.functions.cells.kinds import Text
from fondxl.functions.cells.values import Grid
from fondxl.functions.cells.variables import VariableTable
from fondxl.functions.formula import parse
from fondxl.reliability import Problem

LimitState = Annotated[
    str,
    Text(
        "The formula G, as text over the variables' names; failure is G < 0. "
        "If empty, the row limit_state of the variables"
    ),
]


def problem_of(table: VariableTable, limit_state: str | None, correlation: Grid | None) -> Problem:
    text = limit_state or table.limit_state
    if text is None:
        raise InvalidInput("limit_state is empty, and the variables have no row of that name")
    formula = parse(text, table.variables)
    pairs = read_correlation("correlation", correlation, table.variables)
    return Problem(lambda **values: formula(values), table.variables, pairs, formula.explain)
