"""A reliability problem from cells: the variables, the limit state's text and the correlations."""

from collections.abc import Callable
from itertools import islice
from typing import Annotated, Any

from fondxl.core.errors import InvalidInput
from fondxl.core.words import quote
from fondxl.functions.cells.correlation import read_correlation
from fondxl.functions.cells.kinds import Text
from fondxl.functions.cells.values import Grid
from fondxl.functions.cells.variables import VariableTable
from fondxl.functions.formula import Formula, parse
from fondxl.reliability import Problem

LimitState = Annotated[
    str,
    Text(
        "The formula G, as text over the variables' names; failure is G < 0. "
        "If empty, the row limit_state of the variables"
    ),
]

_MOST_MODES = 32


def formula_of(table: VariableTable, limit_state: str | None) -> Formula:
    text = limit_state or table.limit_state
    if text is None:
        raise InvalidInput("limit_state is empty, and the variables have no row of that name")
    return parse(text, table.variables)


def problem_of(table: VariableTable, limit_state: str | None, correlation: Grid | None) -> Problem:
    formula = formula_of(table, limit_state)
    if formula.is_condition:
        raise InvalidInput(
            f"{quote(formula.text)} is TRUE or FALSE, but must be a margin that is negative at "
            "failure: write R - S, not R < S or G = R - S"
        )
    return Problem(
        _by_keywords(formula),
        table.variables,
        read_correlation("correlation", correlation, table.variables),
        modes=[_by_keywords(mode) for mode in islice(formula.branches(), _MOST_MODES)],
        costly=formula.is_costly({name for name, x in table.variables.items() if x.random}),
        explain=formula.explain,
    )


def _by_keywords(formula: Formula) -> Callable[..., Any]:
    return lambda **values: formula(values)
