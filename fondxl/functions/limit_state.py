"""A reliability problem from cells: the variables, the limit state's text and the correlations."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice
from typing import Annotated, Any

from fondxl.core.errors import InvalidInput
from fondxl.functions.cells.correlation import read_correlation
from fondxl.functions.cells.kinds import Text
from fondxl.functions.cells.values import Grid
from fondxl.functions.cells.variables import VariableTable
from fondxl.functions.formula import Formula, parse
from fondxl.functions.formula.builtins import BUILTINS, IF
from fondxl.functions.formula.catalogued import CataloguedCall
from fondxl.functions.formula.nodes import Call, Chain, Node
from fondxl.reliability import Problem

LimitState = Annotated[
    str,
    Text(
        "The formula G, as text over the variables' names; failure is G < 0. "
        "If empty, the row limit_state of the variables"
    ),
]

_MOST_MODES = 32
_SEARCHES = frozenset({"FS_SLOPE_SIMPLE"})
"""Functions that take arrays, yet run a whole search for each element."""


def formula_of(table: VariableTable, limit_state: str | None) -> Formula:
    text = limit_state or table.limit_state
    if text is None:
        raise InvalidInput("limit_state is empty, and the variables have no row of that name")
    return parse(text, table.variables)


def problem_of(table: VariableTable, limit_state: str | None, correlation: Grid | None) -> Problem:
    formula = formula_of(table, limit_state)
    modes = islice(_branches(formula.root), _MOST_MODES)
    return Problem(
        _by_keywords(formula),
        table.variables,
        read_correlation("correlation", correlation, table.variables),
        modes=[_by_keywords(replace(formula, root=mode)) for mode in modes],
        costly=_is_costly(formula.root),
        explain=formula.explain,
    )


def _by_keywords(formula: Formula) -> Callable[..., Any]:
    return lambda **values: formula(values)


def _branches(node: Node) -> Iterator[Node]:
    """The formula with one MIN, MAX or IF replaced by one of its alternatives, in every way."""
    if isinstance(node, Call) and node.builtin in (BUILTINS["MIN"], BUILTINS["MAX"], IF):
        for alternative in node.arguments[node.builtin is IF :]:
            inner = _branches(alternative)
            yield next(inner, alternative)
            yield from inner
    elif isinstance(node, Call | Chain):
        for index, part in enumerate(_parts(node)):
            for branch in _branches(part):
                yield _with_part(node, index, branch)


def _parts(node: Node) -> list[Node]:
    if isinstance(node, Chain):
        return [node.first, *(operand for _, operand in node.steps)]
    return list(node.arguments) if isinstance(node, Call | CataloguedCall) else []


def _with_part(node: Call | Chain, index: int, part: Node) -> Node:
    parts = _parts(node)
    parts[index] = part
    if isinstance(node, Call):
        return replace(node, arguments=tuple(parts))
    operators = (operator for operator, _ in node.steps)
    return replace(node, first=parts[0], steps=tuple(zip(operators, parts[1:], strict=True)))


def _is_costly(node: Node) -> bool:
    """Whether it calls a function that takes its points one by one."""
    if isinstance(node, CataloguedCall) and (
        not node.function.vectorised or node.function.name in _SEARCHES
    ):
        return True
    return any(map(_is_costly, _parts(node)))
