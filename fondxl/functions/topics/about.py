"""Functions about fondxl itself."""

from typing import Any

from fondxl import __version__
from fondxl.core.errors import InvalidInput
from fondxl.core.words import quote, suggestion
from fondxl.functions.calling import call
from fondxl.functions.catalogue import REGISTRY, Argument, Category, Example, Function, Result
from fondxl.functions.cells.kinds import Range, Text
from fondxl.functions.cells.values import CellError, Grid, as_grid

ABOUT = Category("About fondxl")

MOST_ARGUMENTS = 24


@ABOUT.function(
    Result("The version, as text"), "fondxl", Example((), __version__, "the package's metadata")
)
def FONDXL_VERSION() -> str:
    """The version of fondxl that calculated this cell."""
    return __version__


def _why(name: str, *grids: Grid | None) -> str:
    function = REGISTRY.get(name.upper().lstrip("="))
    if function is None:
        raise InvalidInput(f"{quote(name)} is not a fondxl function{suggestion(name, REGISTRY)}")
    values: list[Any] = list(grids)
    while values and values[-1] is None:
        values.pop()
    cells = (cell for row in as_grid(call(function, values)) for cell in row)
    return next((cell.reason for cell in cells if isinstance(cell, CellError)), "no error")


# Numbered arguments in place of *args, which no two hosts pass in the same way.
_AS_GIVEN = Range("That function's argument", lambda name, grid: grid, "anything", errors=True)
REGISTRY["FONDXL_WHY"] = Function(
    name="FONDXL_WHY",
    category=ABOUT.name,
    summary='The reason why a fondxl function gives an error for these arguments, or "no error".',
    details="Of a range of results, it explains the first error.",
    arguments=(
        Argument("name", Text("Name of the function")),
        *(Argument(f"argument{n}", _AS_GIVEN, None) for n in range(1, MOST_ARGUMENTS + 1)),
    ),
    result=Result("The reason, as text"),
    source="fondxl",
    example=Example(
        ("NQ", -5), "phi = -5 must be a number from 0 to 50 (degrees)", "the range of NQ"
    ),
    compute=_why,
)
