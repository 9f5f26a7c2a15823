"""The range of random variables: name, law, mean, sd, and perhaps min and max."""

from collections.abc import Iterable
from typing import Annotated, Any, NamedTuple

from fondxl.core.errors import FondxlError, InvalidInput, require
from fondxl.core.quantity import Quantity
from fondxl.core.words import fold, quote, suggestion
from fondxl.functions.cells.kinds import Field, Range, Text, kind_of, read_cell
from fondxl.functions.cells.table import identify, read_table, spellings
from fondxl.functions.cells.values import Cell, Grid, is_empty
from fondxl.reliability.design import Fractile
from fondxl.reliability.problem import MOST_VARIABLES
from fondxl.reliability.variable import LAWS, ROUNDING, Deviation, Lower, Mean, Upper, Variable


def _with_symbol(symbol: str, *words: str) -> tuple[str, ...]:
    """Headings such as "mean", "μ" and "mean (μ)"."""
    return symbol, *words, *(f"{word} {symbol}" for word in words)


NAME = Field(Text("Name of the variable"), synonyms=("nom", "variable", "symbol", "symbole"))
_NAME = "variables", "parameter", "paramètre", "variable aléatoire", "cell", "cellule"
_LAW = "loi", "distribution", "dist", "type", "distribution type", "loi de probabilité"
_MEAN = _with_symbol("μ", "mean", "mean value", "moyenne", "valeur moyenne", "moy", "mu", "m")
_SD = _with_symbol("σ", "sd", "écart-type", "std", "std dev", "stdev", "standard deviation")
FRACTILE = Field(kind_of(Fractile), None, ("quantile",))
COLUMNS = {
    "name": NAME._replace(synonyms=(*NAME.synonyms, *_NAME)),
    "law": Field(LAWS, synonyms=_LAW),
    "mean": Field(kind_of(Mean), None, (*_MEAN, "value", "valeur")),
    "sd": Field(kind_of(Deviation), None, (*_SD, "sigma", "s")),
    "min": Field(kind_of(Lower), None, ("minimum", "lower", "inf", "borne inf", "lower bound")),
    "max": Field(kind_of(Upper), None, ("maximum", "upper", "sup", "borne sup", "upper bound")),
    "cov": Field(
        Quantity("Coefficient of variation, sd/|mean|, as a fraction", at_least=0, below=5),
        None,
        ("cv", "V", "coefficient of variation", "coefficient de variation"),
    ),
    "fractile": FRACTILE,
}

_HEADINGS = spellings(COLUMNS)
_DASHES = frozenset("-–—/")
_WIDE_LAWS = frozenset({"lognormal", "gamma", "weibull"})
"""A cov above 1 is likely a percentage, unless the law suits something like a permeability."""
_LIMIT_STATE_LABELS = frozenset({"limitstate", "etatlimite", "fonctiondetatlimite"})


class VariableTable(NamedTuple):
    variables: dict[str, Variable]
    limit_state: str | None
    """The text of the row named `limit_state`, if there is one."""
    fractiles: dict[str, float]
    """Of the characteristic values, for the variables that state one."""


def read_variables(name: str, grid: Grid) -> VariableTable:
    """The variables of a range, by name as typed. A name may be any text, even a cell's address."""
    limit_state, grid = _take_limit_state(name, grid)
    grid = [_without_subtitle(row) for row in without_dashes(grid)]
    grid = [[_with_percent_plain(name, cell) for cell in row] for row in grid]
    rows = read_table(name, grid, COLUMNS)
    require(len(rows) <= MOST_VARIABLES, f"{name} has more than {MOST_VARIABLES} variables")
    table, seen = VariableTable({}, limit_state, {}), set()
    for row in rows:
        symbol = row["name"]
        if symbol.casefold() in seen:
            raise InvalidInput(f"{name} has two rows for {quote(symbol)}; case does not count")
        seen.add(symbol.casefold())
        try:
            variable = Variable(row["law"], row["mean"], _deviation(row), row["min"], row["max"])
        except FondxlError as error:
            raise type(error)(f"{quote(symbol)} in {name}: {error}") from None
        table.variables[symbol] = variable
        if row["fractile"] is not None:
            table.fractiles[symbol] = row["fractile"]
    return table


def spelt(text: object, names: Iterable[str], where: str) -> str:
    """The variable that a cell names, in any case."""
    by_case = {name.casefold(): name for name in names}
    if (name := by_case.get(str(text).strip().casefold())) is None:
        hint = suggestion(str(text), by_case.values())
        raise InvalidInput(f"{quote(text)} in {where} is not a variable{hint}")
    return name


def without_dashes(grid: Grid) -> Grid:
    """The range with the dashes that stand for "nothing here" emptied."""
    return [
        [None if isinstance(cell, str) and cell.strip() in _DASHES else cell for cell in row]
        for row in grid
    ]


def _without_subtitle(row: list[Cell]) -> list[Cell]:
    """A row that holds a lone text, such as "Loads", is there for the reader."""
    filled = [cell for cell in row if not is_empty(cell)]
    return [None] * len(row) if len(filled) == 1 and isinstance(filled[0], str) else row


def _with_percent_plain(name: str, cell: Cell) -> Cell:
    """A heading such as "CV%" or "%CV", spelt so that its unit cannot pass for punctuation."""
    key = identify(cell, _HEADINGS)[0] if isinstance(cell, str) and "%" in cell else None
    if key == "sd":
        raise InvalidInput(
            f"{name} has the heading {quote(cell)}, but sd is in the mean's own unit: "
            'head a share of the mean "cov (%)"'
        )
    return f"{key} (%)" if key else cell


def _take_limit_state(name: str, grid: Grid) -> tuple[str | None, Grid]:
    """The formula beside the label `limit_state`, and the range with that row emptied."""
    found = [
        (number, column)
        for number, row in enumerate(grid)
        for column, cell in enumerate(row)
        if isinstance(cell, str) and fold(cell) in _LIMIT_STATE_LABELS
        if not all(map(is_empty, row[column + 1 :] + row[:column]))
    ]
    if len(found) > 1:
        raise InvalidInput(f"{name} has two rows for limit_state")
    text = None
    for number, column in found:
        beside = grid[number][column + 1 :] + grid[number][:column]
        cell = next(cell for cell in beside if not is_empty(cell))
        text = read_cell(f"limit_state in {name}", Text(""), cell)
        grid = [*grid[:number], [None] * len(grid[number]), *grid[number + 1 :]]
    return text, grid


def _deviation(row: dict[str, Any]) -> float | None:
    mean, sd, cov = row["mean"], row["sd"], row["cov"]
    if cov is None:
        return sd
    if not mean and cov:
        raise InvalidInput("cov needs a mean other than 0: give sd instead")
    if cov > 1 and row["law"] not in _WIDE_LAWS:
        raise InvalidInput(
            f"cov = {cov:g} would be {cov:.0%}: write {cov / 100:g} for {cov:g}%, or else give sd"
        )
    implied = cov * abs(mean or 0.0)
    if sd is not None and abs(sd - implied) > ROUNDING * sd:
        raise InvalidInput(f"sd = {sd:g} disagrees with cov = {cov:g}: give only one")
    return implied if sd is None else sd


Variables = Annotated[
    VariableTable,
    Range(
        "A row for each variable: name, law, mean, sd, [min], [max]. Under a header, cov may "
        "replace sd. A row named limit_state may hold that formula",
        read_variables,
        "rows of name, law, mean, sd",
        fields=COLUMNS,
    ),
]
