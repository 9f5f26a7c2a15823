"""The catalogue as plain data, and its examples as formulas."""

from collections.abc import Mapping
from typing import Any

from fondxl.core.quantity import Quantity
from fondxl.core.words import Choice
from fondxl.functions import CATALOGUE, Function
from fondxl.functions.cells.kinds import REQUIRED, Field, Kind, Range


def by_category() -> dict[str, list[Function]]:
    categories: dict[str, list[Function]] = {}
    for function in sorted(CATALOGUE.values(), key=lambda function: function.category):
        categories.setdefault(function.category, []).append(function)
    return categories


def literal(value: Any) -> str:
    """A value as a formula writes it.

    >>> literal([["a", 1.5], [True, None]])
    '{"a",1.5;TRUE,""}'
    """
    if isinstance(value, list | tuple):
        rows = value if isinstance(value[0], list | tuple) else [value]
        return "{" + ";".join(",".join(literal(x) or '""' for x in row) for row in rows) + "}"
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, str):
        return '"' + value.replace('"', '""') + '"'
    return "" if value is None else f"{value:.15g}"


def example_formula(function: Function, arguments: list[str] | None = None) -> str:
    """The example's formula. `arguments` may spell its arguments otherwise than as literals."""
    example, result = function.example, function.result
    formula = f"{function.name}({','.join(arguments or map(literal, example.arguments))})"
    if result.columns or result.table:
        return f"=INDEX({formula},{example.at[0]},{example.at[1]})"
    return f"={formula}"


def manifest() -> list[dict[str, Any]]:
    return [_function(f) for functions in by_category().values() for f in functions]


def _function(function: Function) -> dict[str, Any]:
    result, example = function.result, function.example
    shape = "table" if result.table else "row" if result.columns else "value"
    return {
        "name": function.name,
        "category": function.category,
        "summary": function.summary,
        "arguments": [_entry(*argument) for argument in function.arguments],
        "result": _stated(
            help=result.help, unit=result.unit, shape=shape, columns=list(result.columns)
        ),
        "source": function.source,
        "example": {
            "formula": example_formula(function),
            "expected": example.expected,
            "tolerance": example.tolerance,
            "basis": example.basis,
        },
    }


def _entry(name: str, kind: Kind, default: Any, synonyms: tuple[str, ...] = ()) -> dict[str, Any]:
    words = kind.words if isinstance(kind, Quantity) else kind
    fields: Mapping[str, Field] = kind.fields if isinstance(kind, Range) else {}
    entry = _stated(
        name=name,
        synonyms=list(synonyms),
        help=kind.help,
        unit=kind.unit,
        range=kind.allowed,
        words={w: list(s) for w, s in words.words.items()} if isinstance(words, Choice) else None,
        fields=[_entry(label, *field) for label, field in fields.items()],
    )
    if default is REQUIRED:
        return entry | {"required": True}
    return entry | {"required": False, "default": default}


def _stated(**items: Any) -> dict[str, Any]:
    return {key: value for key, value in items.items() if value}
