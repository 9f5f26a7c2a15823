"""The ranges that describe a slope: lines of points, soils, surcharges and a circle."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from typing import Annotated, Any

from fondxl.core.errors import InvalidInput
from fondxl.core.quantity import Quantity
from fondxl.core.words import fold, quote
from fondxl.functions.cells.kinds import Field, Range, Text, kind_of, read_cell
from fondxl.functions.cells.table import filled_rows, is_number, read_table
from fondxl.functions.cells.values import Grid, is_empty
from fondxl.ground.soil import Cohesion, FrictionAngle
from fondxl.slopes import Layer, Surcharge
from fondxl.slopes.lines import COORDINATE
from fondxl.slopes.section import PoreRatio, SoilWeight, WetWeight

Points = list[tuple[float, float]]


class _Name(Text):
    """A layer's name or number, which is there for the reader."""

    def check(self, name: str, value: object) -> str:
        return str(value)


POINT = {
    "x": Field(COORDINATE, synonyms=("abscisse", "distance")),
    "y": Field(COORDINATE, synonyms=("z", "level", "elevation", "cote", "altitude", "ordonnée")),
}
SOIL = {
    "gamma": Field(kind_of(SoilWeight), synonyms=("γ", "unit weight", "poids volumique")),
    "c": Field(kind_of(Cohesion), synonyms=("cohesion", "cu")),
    "phi": Field(kind_of(FrictionAngle), synonyms=("φ", "friction angle", "angle de frottement")),
    "bottom": Field(
        Quantity("Level of the layer's bottom; the last is the firm base", "m"),
        None,
        ("base", "fond", "cote de la base"),
    ),
    "ru": Field(kind_of(PoreRatio), 0.0),
    "gamma_sat": Field(kind_of(WetWeight), None, ("γsat",)),
    "name": Field(_Name("The layer's name"), None, ("nom", "layer", "couche", "soil", "sol")),
}
BOUNDARY = {
    "layer": Field(
        Quantity("The layer whose bottom this is, from 1 at the top", at_least=1, whole=True),
        synonyms=("layer number", "couche"),
    ),
    **POINT,
}
SURCHARGE = {
    "x1": Field(COORDINATE, synonyms=("from", "de")),
    "x2": Field(COORDINATE, synonyms=("to", "à")),
    "q": Field(Quantity("Vertical pressure", "kPa", at_least=0), synonyms=("surcharge",)),
}
_IMPERIAL = {"ft", "feet", "pcf", "psf"}


def _rows(name: str, grid: Grid, columns: Mapping[str, Field]) -> list[dict[str, Any]]:
    """The rows of a table that may hold only its header, as an unused one on a sheet does."""
    rows = [row for _, row in filled_rows(name, grid)]
    if len(rows) == 1 and len(rows[0]) > 1 and not any(map(is_number, rows[0])):
        return []
    for heading in (cell for row in rows[:3] for cell in row if isinstance(cell, str)):
        # One range converted to metres beside others left in feet would go unnoticed.
        if _IMPERIAL & set(map(fold, heading.replace("(", " ").replace("[", " ").split())):
            raise InvalidInput(
                f"{name} has the heading {quote(heading)}: in feet and pounds, leave the units out "
                "of all headings, and give gamma_w = 62.4 with water"
            )
    table = read_table(name, grid, columns)
    width = max(i for row in rows for i, cell in enumerate(row, 1) if i == 1 or is_number(cell))
    if width > len(columns) and len(table) == len(rows):
        raise InvalidInput(f"{name} has {width} columns, but must have {', '.join(columns)}")
    return table


def _points(name: str, grid: Grid) -> Points:
    return [(row["x"], row["y"]) for row in _rows(name, grid, POINT)]


def _water(name: str, grid: Grid) -> Points | float | None:
    if len(grid) == len(grid[0]) == 1:
        return read_cell(name, COORDINATE, grid[0][0])
    return _points(name, grid) or None


def _soils(name: str, grid: Grid) -> list[Layer]:
    rows = _rows(name, grid, SOIL)
    return [Layer(**{key: value for key, value in row.items() if key != "name"}) for row in rows]


def _boundaries(name: str, grid: Grid) -> dict[int, Points]:
    lines = defaultdict(list)
    for row in _rows(name, grid, BOUNDARY):
        lines[row["layer"]].append((row["x"], row["y"]))
    return lines


def _surcharges(name: str, grid: Grid) -> list[Surcharge]:
    return [Surcharge(**row) for row in _rows(name, grid, SURCHARGE)]


def _circle(name: str, grid: Grid) -> list[float]:
    cells = [cell for _, row in filled_rows(name, grid) for cell in row if not is_empty(cell)]
    numbers = [read_cell(name, COORDINATE, cell) for cell in cells if is_number(cell)]
    if len(numbers) != 3:
        raise InvalidInput(f"{name} has {len(numbers)} numbers, but must have 3: x, y and radius")
    return numbers


def bounded(layers: list[Layer], boundaries: Mapping[int, Points]) -> list[Layer]:
    """The layers, with these lines in place of their level bottoms."""
    if boundaries and max(boundaries) > len(layers):
        raise InvalidInput(f"boundaries names layer {max(boundaries)}, but soils has {len(layers)}")
    return [
        replace(layer, bottom=boundaries.get(number, layer.bottom))
        for number, layer in enumerate(layers, 1)
    ]


Ground = Annotated[
    Points, Range("The ground line, from one end to the other", _points, "x, y points", "m", POINT)
]
Soils = Annotated[
    list[Layer],
    Range(
        "A row for each layer, from the top. bottom is a level; the last is the firm base",
        _soils,
        "a table headed gamma, c, phi, bottom and maybe ru and gamma_sat",
        fields=SOIL,
    ),
]
SlipCircle = Annotated[
    list[float],
    Range("The circle; if empty, the critical one is searched", _circle, "x, y and radius", "m"),
]
Water = Annotated[
    Points | float,
    Range("The water line; dry if empty", _water, "x, y points, or one level", "m", POINT),
]
Boundaries = Annotated[
    dict[int, Points],
    Range("Lines that replace level bottoms", _boundaries, "layer number, x, y", "m", BOUNDARY),
]
Surcharges = Annotated[
    list[Surcharge],
    Range("Pressures on the ground, a row each", _surcharges, "x1, x2, q", fields=SURCHARGE),
]
