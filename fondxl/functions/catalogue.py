"""A cell function is declared once, here; every host and document derives from that."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar

from fondxl.functions.cells.kinds import REQUIRED, Kind, kind_of

F = TypeVar("F", bound=Callable[..., Any])


class Argument(NamedTuple):
    name: str
    kind: Kind
    default: Any = REQUIRED

    @property
    def required(self) -> bool:
        return self.default is REQUIRED


class Result(NamedTuple):
    """What a function returns: one value, a row with these `columns`, or a whole `table`."""

    help: str
    unit: str = ""
    columns: tuple[str, ...] = ()
    table: bool = False


@dataclass(frozen=True)
class Example:
    """Arguments, and the result that a paper, a closed form or an outside calculation gives.

    An argument is a value, None where omitted, or a list of rows. Of a row or a table, `expected`
    is the cell `at` this row and column, counted from 1. `tolerance` is relative.
    """

    arguments: tuple[Any, ...]
    expected: float | str
    basis: str
    tolerance: float = 1e-4
    at: tuple[int, int] = (1, 1)


@dataclass(frozen=True)
class Function:
    name: str
    category: str
    summary: str
    details: str
    arguments: tuple[Argument, ...]
    result: Result
    source: str
    example: Example
    compute: Callable[..., Any] = field(repr=False)
    vectorised: bool = False
    """Whether `compute` takes arrays for its numbers. Otherwise it is called for each element."""
    costly: bool = False
    """Whether each element of an array still costs a whole search."""

    @property
    def signature(self) -> str:
        names = (a.name if a.required else f"[{a.name}]" for a in self.arguments)
        return f"{self.name}({', '.join(names)})"


REGISTRY: dict[str, Function] = {}


class Category:
    """A topic of the catalogue, whose `function` decorator declares a cell function.

    The arguments are read from the Python signature, each annotated with its kind, and the
    help from the docstring.
    """

    def __init__(self, name: str) -> None:
        self.name = name

    def function(
        self,
        result: Result,
        source: str,
        example: Example,
        *,
        vectorised: bool = False,
        costly: bool = False,
        name: str | None = None,
    ) -> Callable[[F], F]:
        def declare(compute: F) -> F:
            cell_name = name or compute.__name__.upper()
            if cell_name in REGISTRY:
                raise ValueError(f"{cell_name} is declared twice")
            summary, *details = _paragraphs(compute)
            REGISTRY[cell_name] = Function(
                cell_name,
                self.name,
                summary,
                "\n\n".join(details),
                _arguments(inspect.signature(compute).parameters),
                result,
                source,
                example,
                compute,
                vectorised,
                costly,
            )
            return compute

        return declare


def _paragraphs(compute: Callable[..., Any]) -> list[str]:
    prose = (inspect.getdoc(compute) or "").partition(">>>")[0].strip()
    return [" ".join(paragraph.split()) for paragraph in prose.split("\n\n")]


def _arguments(parameters: Mapping[str, inspect.Parameter]) -> tuple[Argument, ...]:
    return tuple(
        Argument(p.name, kind_of(p.annotation), REQUIRED if p.default is p.empty else p.default)
        for p in parameters.values()
    )
