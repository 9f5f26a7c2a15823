"""A parsed formula is a tree of these. Each evaluates itself, and says why when it cannot."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Protocol, TypeAlias

from fondxl.core.elementwise import Real
from fondxl.core.words import quote
from fondxl.functions.formula.builtins import IF, IFERROR, Builtin, Operator, finite

Values: TypeAlias = Mapping[str, Real]


class Node(Protocol):
    def evaluate(self, values: Values) -> Any:
        """A float or an array, which is not finite where there is no value."""

    def inputs(self, values: Values) -> Sequence["Node"]:
        """The nodes on which its value depends, at one point."""

    def reason(self, values: Values) -> str:
        """Why it has no value at a point where its inputs all have one."""


def explain(node: Node, values: Values) -> str:
    """The reason of the innermost part of `node` that has no value at this point, if any."""
    culprit, suspects = None, [node]
    while faulty := next((x for x in suspects if not math.isfinite(x.evaluate(values))), None):
        culprit, suspects = faulty, list(faulty.inputs(values))
    return culprit.reason(values) if culprit else ""


@dataclass(frozen=True, slots=True)
class Source:
    """The piece of the text that a node was read from, and the variables in it."""

    text: str
    names: tuple[str, ...]

    def no_value(self, values: Values, reason: str) -> str:
        point = ", ".join(f"{name} = {values[name]:.6g}" for name in self.names[:6])
        where = f" where {point}{', …' * (len(self.names) > 6)}" if point else ""
        return f"{quote(self.text)[1:-1]} has no value{where}: {reason}"


def _outside(needs: str) -> str:
    return f"it needs {needs}" if needs else "the result is too large"


@dataclass(frozen=True, slots=True)
class Number:
    value: float

    def evaluate(self, values: Values) -> float:
        return self.value

    def inputs(self, values: Values) -> Sequence[Node]:
        return ()

    def reason(self, values: Values) -> str:
        return ""


@dataclass(frozen=True, slots=True)
class Variable:
    name: str

    def evaluate(self, values: Values) -> Real:
        return values[self.name]

    def inputs(self, values: Values) -> Sequence[Node]:
        return ()

    def reason(self, values: Values) -> str:
        return f"{self.name} is not a finite number"


@dataclass(frozen=True, slots=True)
class Chain:
    """Operations from left to right. Being flat, a sum of any length costs no recursion."""

    source: Source
    first: Node
    steps: tuple[tuple[Operator, Node], ...]

    def evaluate(self, values: Values) -> Any:
        result = self.first.evaluate(values)
        for operator, operand in self.steps:
            result = operator.compute(result, operand.evaluate(values))
        return result

    def inputs(self, values: Values) -> Sequence[Node]:
        return [self.first, *(operand for _, operand in self.steps)]

    def reason(self, values: Values) -> str:
        result = self.first.evaluate(values)
        for operator, operand in self.steps:
            right = operand.evaluate(values)
            left, result = result, operator.compute(result, right)
            if not math.isfinite(result):
                break
        overflow = math.isinf(result) and left != 0 and right != 0
        return self.source.no_value(values, _outside("" if overflow else operator.needs))


@dataclass(frozen=True, slots=True)
class Call:
    """A call to one of the spreadsheet's own functions."""

    source: Source
    builtin: Builtin
    arguments: tuple[Node, ...]

    def evaluate(self, values: Values) -> Any:
        return self.builtin.compute(*[finite(x.evaluate(values)) for x in self.arguments])

    def inputs(self, values: Values) -> Sequence[Node]:
        if self.builtin is IF:
            condition = self.arguments[0]
            return condition, self.arguments[1 if condition.evaluate(values) else -1]
        return self.arguments[1:] if self.builtin is IFERROR else self.arguments

    def reason(self, values: Values) -> str:
        return self.source.no_value(values, _outside(self.builtin.needs))
