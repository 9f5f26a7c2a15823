"""Pressuremeter curves and the function Γ, as they are laid out in cells."""

from itertools import groupby, pairwise
from typing import Any

from fondxl.core.errors import InvalidInput, require
from fondxl.core.quantity import Quantity
from fondxl.functions.cells.kinds import Field, Range, read_cell
from fondxl.functions.cells.numbers import decimal_mark
from fondxl.functions.cells.table import filled_rows, is_number, read_table
from fondxl.functions.cells.values import CellError, Grid, is_empty
from fondxl.settlement.curve import PRESSURE, STRAIN, TEST_DEPTH, VOLUME_RATIO, Curve
from fondxl.settlement.gamma import GAMMA, GAMMA_NAMES, RELATIVE_SETTLEMENT, Gamma

Rows = list[dict[str, Any]]


def _ratios(symbol: str) -> tuple[str, ...]:
    """ΔR/R0 as it gets typed. The increment sign ∆ is no letter, so it folds to nothing."""
    return tuple(f"{d}{symbol}/{symbol}{o}" for d in ("d", "Δ", "delta", "") for o in "0o")


_READINGS = {
    "strain": Field(
        STRAIN,
        None,
        (*_ratios("R"), "dR/R", "ΔR/R", "ε", "radial strain", "déformation", "déformation radiale"),
    ),
    "pressure": Field(PRESSURE, synonyms=("p", "pp", "pression", "p corr", "pression corrigée")),
}
_VOLUMES = {
    "dV/V0": Field(VOLUME_RATIO, None, _ratios("V")),
    "volume": Field(
        Quantity("Corrected volume injected, with V0", "cm3", at_least=0),
        None,
        ("V", "dV", "ΔV", "V60", "V corr", "volume corrigé", "volume injecté"),
    ),
    "V0": Field(
        Quantity("Initial volume of the cavity; once is enough", "cm3", above=0),
        None,
        ("Vo", "volume initial", "initial volume"),
    ),
}
_TESTS = {"depth": Field(TEST_DEPTH, None, ("z", "profondeur", "prof"))} | _READINGS
_GAMMA = {
    "s/B": Field(RELATIVE_SETTLEMENT, synonyms=("s_over_B",)),
    "Gamma": Field(GAMMA, synonyms=("Γ",)),
}


def _table(name: str, grid: Grid, plain: dict[str, Field], others: dict[str, Field]) -> Rows:
    """A table that holds exactly the `plain` columns, unless a header says otherwise."""
    # An array formula pads its range with #N/A below a result such as MEAN_CURVE's.
    end = len(grid)
    while end > 1 and all(cell == CellError("#N/A") for cell in grid[end - 1]):
        end -= 1
    grid = grid[:end]
    for _, row in filled_rows(name, grid):
        filled = sum(not is_empty(cell) for cell in row)
        if any(map(is_number, row)):
            if filled != len(plain):
                raise InvalidInput(f"{name} needs a header, or just the columns {', '.join(plain)}")
            break
        if filled > 1:
            break
    return read_table(name, grid, plain | others)


def _column(name: str, rows: Rows, key: str) -> list[float]:
    for row in rows:
        if row[key] is None:
            raise InvalidInput(f"{name} has no {key} beside the pressure {row['pressure']:g} kPa")
    return [row[key] for row in rows]


def _curve(name: str, rows: Rows) -> Curve:
    pressure = [row["pressure"] for row in rows]
    require(
        max(pressure) >= 50,
        "the pressure in {name} is at most {most:g}, which is probably MPa or bar: give it in "
        'kPa, or under a heading such as "pressure (MPa)"',
        name=name,
        most=max(pressure),
    )
    given = {key for row in rows for key, value in row.items() if value is not None}
    if "strain" in given:
        return Curve.from_strains(_column(name, rows, "strain"), pressure, name)
    if "dV/V0" in given:
        return Curve.from_volumes(_column(name, rows, "dV/V0"), pressure, name)
    if "volume" not in given:
        raise InvalidInput(f"{name} needs a column headed strain, dV/V0 or volume")
    initial = {row["V0"] for row in rows} - {None}
    if len(initial) != 1:
        raise InvalidInput(f"{name} has volumes, so it needs one value in a column headed V0")
    V0 = initial.pop()
    return Curve.from_volumes([V / V0 for V in _column(name, rows, "volume")], pressure, name)


def _read_curve(name: str, grid: Grid) -> Curve:
    return _curve(name, _table(name, grid, _READINGS, _VOLUMES))


def _read_tests(name: str, grid: Grid) -> list[tuple[float, Curve]]:
    rows = _table(name, grid, _TESTS, _VOLUMES)
    if rows[0]["depth"] is None:
        raise InvalidInput(f"{name} needs a depth on the first row of each test")
    for above, row in pairwise(rows):
        for key in ("depth", "V0"):
            if row[key] is None:
                row[key] = above[key]
    return [
        (depth, _curve(f"the test at {depth:g} m of {name}", list(test)))
        for depth, test in groupby(rows, lambda row: row["depth"])
    ]


def _read_gamma(name: str, grid: Grid) -> Gamma | str:
    cells = [cell for row in grid for cell in row if not is_empty(cell)]
    if len(cells) == 1:
        return GAMMA_NAMES.check(name, cells[0])
    rows = _table(name, grid, _GAMMA, {})
    return Gamma.from_points([row["s/B"] for row in rows], [row["Gamma"] for row in rows], name)


def numbers_range(help: str, quantity: Quantity) -> Range:
    """The kind of an argument that holds a row or a column of numbers."""

    def read(name: str, grid: Grid) -> list[float]:
        if len(grid) > 1 and len(grid[0]) > 1:
            raise InvalidInput(f"{name} must be one row or one column")
        cells = [cell for row in grid for cell in row if not is_empty(cell)]
        mark = decimal_mark(cells)
        return [read_cell(name, quantity, cell, mark=mark) for cell in cells]

    return Range(help, read, "a row or a column of numbers", quantity.unit)


CURVE = Range(
    "Pressuremeter curve, in the order read: dR/R0, then pressure; or volumes, under a header",
    _read_curve,
    "strain then pressure; or, under a header, pressure with dV/V0 or with volume and V0",
    fields=_READINGS | _VOLUMES,
)
TESTS = Range(
    "Pressuremeter tests, one below another: depth, dR/R0, pressure; or volumes, under a header",
    _read_tests,
    "depth, then the columns of a curve; the depth is needed on the first row of each test",
    fields=_TESTS | _VOLUMES,
)
GAMMA_FN = Range(
    'Function Gamma: "design", "mean", "example", or your own s/B and Gamma in two columns',
    _read_gamma,
    f"{GAMMA_NAMES.allowed}, or two columns: s/B, Gamma",
    fields=_GAMMA,
)
