"""Limit states written as spreadsheet text, parsed once and evaluated on arrays.

The text is data: it is read by the parser here, and never given to `eval`.

>>> g = parse("=RACINE(R) - 1,5*S", ["R", "S"])
>>> g({"R": 16.0, "S": np.array([1.0, 2.0])})
array([2.5, 1. ])
>>> g.explain({"R": -4.0, "S": 1.0})
'RACINE(R) has no value where R = -4: it needs a number of at least 0'
"""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache

import numpy as np

from fondxl.core.elementwise import Real, plain
from fondxl.core.errors import InvalidInput
from fondxl.functions.formula import tree
from fondxl.functions.formula.builtins import finite
from fondxl.functions.formula.nodes import Node, Values, explain
from fondxl.functions.formula.parser import Parser

__all__ = ["Formula", "parse"]

MOST_VARIABLES = 200


@dataclass(frozen=True)
class Formula:
    text: str
    names: tuple[str, ...]
    """The variables that it uses, spelt and ordered as they were given to `parse`."""
    root: Node = field(repr=False, compare=False)

    def __call__(self, values: Mapping[str, Real]) -> Real:
        """The value at each point, NaN where there is none.

        The values are floats or 1-D arrays of one length, which the result then has.
        """
        with np.errstate(all="ignore"):
            result = plain(finite(self.root.evaluate(self._used(values))))
        if isinstance(result, float):
            size = next((np.size(x) for x in values.values() if np.ndim(x)), None)
            return result if size is None else np.full(size, result)
        return result

    def explain(self, point: Mapping[str, float]) -> str:
        """Why the formula has no value at this point; empty if it has one."""
        with np.errstate(all="ignore"):
            return explain(self.root, self._used(point))

    @property
    def is_condition(self) -> bool:
        """Whether it can only be TRUE or FALSE."""
        return tree.is_condition(self.root)

    def is_costly(self, arrays: Collection[str]) -> bool:
        """Whether it is slow when these variables are long arrays."""
        return tree.is_costly(self.root, arrays)

    def branches(self) -> Iterator["Formula"]:
        """The formula with one MIN, MAX or IF replaced by one of its alternatives, in every way."""
        return (replace(self, root=root) for root in tree.branches(self.root))

    def _used(self, values: Mapping[str, Real]) -> Values:
        try:
            return {name: plain(np.asarray(values[name], dtype=float)) for name in self.names}
        except KeyError as error:
            raise InvalidInput(f"the formula needs a value for {error.args[0]}") from None


def parse(text: str, names: Iterable[str]) -> Formula:
    """Read a formula over these variables. A fault is an error that says where it is."""
    return _parse(text, tuple(names))


@lru_cache(maxsize=256)
def _parse(text: str, names: tuple[str, ...]) -> Formula:
    if len(names) > MOST_VARIABLES:
        raise InvalidInput(f"{len(names)} variables are too many: the limit is {MOST_VARIABLES}")
    parser = Parser(text, names)
    root = parser.formula()
    return Formula(text, tuple(name for name in names if name in parser.used), root)
