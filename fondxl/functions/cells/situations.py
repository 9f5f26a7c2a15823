"""The two tables of a calibration: design situations, and the partial factors to find."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Annotated

from fondxl.core.errors import FondxlError, InvalidInput
from fondxl.core.quantity import Quantity
from fondxl.core.words import fold, quote
from fondxl.functions.cells.kinds import Field, Range, Text, read_cell
from fondxl.functions.cells.numbers import decimal_mark
from fondxl.functions.cells.table import REMARKS, filled_rows, is_number, read_table, spellings
from fondxl.functions.cells.values import Cell, Grid, is_empty
from fondxl.functions.cells.variables import FRACTILE, NAME, spelt
from fondxl.reliability import Factor, Problem, Situation, Variable

MOST_SITUATIONS = 200

_WEIGHT = Quantity("Weight of the situation", at_least=0)
_MEAN = Quantity("Mean")
_WEIGHT_HEADINGS = frozenset({"weight", "poids", "ponderation", "frequency", "frequence"})
_LABEL_HEADINGS = REMARKS | {"situation", "name", "nom", "case", "cas"}
_FACTOR_COLUMNS = {
    "name": NAME,
    "fractile": FRACTILE,
    "factor": Field(
        Quantity("An imposed partial factor; calibrated if empty", above=0),
        None,
        ("partial factor", "coefficient", "facteur", "coefficient partiel"),
    ),
}

Situations = Annotated[
    Grid,
    Range(
        "A row for each design situation, under a header of variables' names and perhaps weight. "
        "A value replaces that variable's mean, keeping its cov",
        lambda name, grid: grid,
        "a header of variables' names, then a row for each situation",
    ),
]


def read_situations(name: str, grid: Grid, problem: Problem) -> list[Situation]:
    rows = filled_rows(name, grid)
    start = next((i for i, (_, row) in enumerate(rows) if any(map(is_number, row))), 0)
    if not start:
        raise InvalidInput(f"{name} needs a header of variables' names, then rows of numbers")
    if len(rows) - start > MOST_SITUATIONS:
        raise InvalidInput(f"{name} has more than {MOST_SITUATIONS} rows")
    columns = _columns(name, rows[start - 1][1], problem.variables)
    mark = decimal_mark(cell for _, row in rows for cell in row)
    situations = []
    for number, row in rows[start:]:
        variables, weight = dict(problem.variables), 1.0
        for symbol, index in columns.items():
            where = f"{symbol or 'weight'} in row {number} of {name}"
            if symbol is None:
                weight = read_cell(where, _WEIGHT, row[index], mark=mark)
                continue
            mean = read_cell(where, _MEAN, row[index], mark=mark)
            try:
                variables[symbol] = _moved(variables[symbol], mean)
            except FondxlError as error:
                raise type(error)(f"{where}: {error}") from None
        situations.append(Situation(replace(problem, variables=variables), weight))
    return situations


def _columns(name: str, header: list[Cell], names: Mapping[str, Variable]) -> dict[str | None, int]:
    """The position of each variable's column, and under None that of the weights."""
    known = {symbol.casefold() for symbol in names}
    columns: dict[str | None, int] = {}
    for index, heading in enumerate(header):
        word = "" if str(heading).strip().casefold() in known else fold(str(heading))
        if is_empty(heading) or word in _LABEL_HEADINGS:
            continue
        key = None if word in _WEIGHT_HEADINGS else spelt(heading, names, name)
        if columns.setdefault(key, index) != index:
            raise InvalidInput(f"{name} has two columns for {quote(heading)}")
    return columns


def _moved(variable: Variable, mean: float) -> Variable:
    """The variable with another mean. Its coefficient of variation and its bounds stay."""
    if not (variable.sd and variable.mean):
        return replace(variable, mean=mean)
    if not mean:
        return Variable("constant", 0.0)
    return replace(variable, mean=mean, sd=variable.sd * abs(mean / variable.mean))


def _read_factors(name: str, grid: Grid) -> list[tuple[str, Factor]]:
    if any(is_number(cell) for row in grid for cell in row):
        rows = [row for _, row in filled_rows(name, grid)]
        headed = any(fold(str(cell)) in _HEADINGS for row in rows for cell in row)
        # Without a header, rows that hold only a name would pass for a title.
        table = read_table(
            name, grid if headed else [list(_FACTOR_COLUMNS), *rows], _FACTOR_COLUMNS
        )
        return [(row["name"], Factor(row["fractile"], row["factor"])) for row in table]
    cells = (cell for _, row in filled_rows(name, grid) for cell in row if not is_empty(cell))
    names = (read_cell(name, Text(""), cell) for cell in cells)
    return [(symbol, Factor()) for symbol in names if fold(symbol) not in _HEADINGS]


_HEADINGS = spellings(_FACTOR_COLUMNS)

Factors = Annotated[
    list[tuple[str, Factor]],
    Range(
        "A row for each variable that takes a partial factor: name, [fractile], [factor]. "
        "A factor that is given is imposed",
        _read_factors,
        "rows of name, fractile, factor",
        fields=_FACTOR_COLUMNS,
    ),
]
