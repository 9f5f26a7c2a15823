"""What can be told of a formula from its tree, without evaluating it."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from fondxl.functions.formula.builtins import BUILTINS, IF, OPERATORS
from fondxl.functions.formula.catalogued import CataloguedCall
from fondxl.functions.formula.nodes import Call, Chain, Node

_CHOICES = BUILTINS["MIN"], BUILTINS["MAX"], IF
_LOGICAL = BUILTINS["AND"], BUILTINS["OR"], BUILTINS["NOT"]


def branches(node: Node) -> Iterator[Node]:
    """The tree with one MIN, MAX or IF replaced by one of its alternatives, in every way."""
    if isinstance(node, Call) and node.builtin in _CHOICES:
        for alternative in node.arguments[node.builtin is IF :]:
            inner = branches(alternative)
            yield next(inner, alternative)
            yield from inner
    elif isinstance(node, Call | CataloguedCall | Chain):
        for index, part in enumerate(_parts(node)):
            for branch in branches(part):
                yield _with_part(node, index, branch)


def is_costly(node: Node, arrays: Collection[str]) -> bool:
    """Whether some of the variables `arrays` reach a function that is slow on many points."""
    if isinstance(node, CataloguedCall) and (node.function.costly or not node.function.vectorised):
        return any(name in arrays for name in node.source.names)
    return any(is_costly(part, arrays) for part in _parts(node))


def is_condition(node: Node) -> bool:
    """Whether it can only be TRUE or FALSE."""
    if isinstance(node, Chain):
        return node.steps[-1][0].precedence == OPERATORS["<"].precedence
    return isinstance(node, Call) and node.builtin in _LOGICAL


def _parts(node: Node) -> list[Node]:
    if isinstance(node, Chain):
        return [node.first, *(operand for _, operand in node.steps)]
    return list(node.arguments) if isinstance(node, Call | CataloguedCall) else []


def _with_part(node: Call | CataloguedCall | Chain, index: int, part: Node) -> Node:
    parts = _parts(node)
    parts[index] = part
    if not isinstance(node, Chain):
        return replace(node, arguments=tuple(parts))
    operators = (operator for operator, _ in node.steps)
    return replace(node, first=parts[0], steps=tuple(zip(operators, parts[1:], strict=True)))
