"""Slopes, by the method of slices."""

import functools
import inspect
from collections.abc import Callable
from typing import Annotated, Any

import numpy as np

from fondxl import slopes
from fondxl.core.errors import OutOfRange
from fondxl.core.quantity import Quantity
from fondxl.core.words import Choice
from fondxl.functions.catalogue import Category, Example, Result
from fondxl.functions.cells.section import (
    Boundaries,
    Ground,
    SlipCircle,
    Soils,
    Surcharges,
    Water,
    bounded,
)
from fondxl.ground.soil import GAMMA_WATER
from fondxl.slopes import Section, Slip
from fondxl.slopes.analysis import SLICES
from fondxl.slopes.lines import Line
from fondxl.slopes.methods import SlopeMethod
from fondxl.slopes.section import WaterWeight

SLOPES = Category("Slopes")

ARC_POINTS, LINE_POINTS = 41, 60

_SOURCES = "Fellenius (1936); Bishop (1955)"
_HEADER = ["gamma", "c", "phi", "bottom"]
_ACADS = ([[20, 25], [30, 25], [50, 35], [70, 35]], [_HEADER, [20, 3, 19.6, 20]])
_CUT = ([[-20, 0], [0, 0], [0, 10], [20, 10]], [_HEADER, [18, 40, 0, -10]])
_QUADRANT = (*_CUT, "bishop", [[0, 10, 10]])
_UNITS = {"x": "m", "y": "m", "b": "m", "alpha": "degrees", "l": "m", "W": "kN/m", "u": "kPa"} | {
    "c": "kPa",
    "phi": "degrees",
    "resisting": "kN/m",
    "driving": "kN/m",
}


def _slip(
    ground: Ground,
    soils: Soils,
    method: SlopeMethod = "bishop",
    slip_circle: SlipCircle | None = None,
    water: Water | None = None,
    boundaries: Boundaries | None = None,
    gamma_w: WaterWeight = GAMMA_WATER,
    surcharges: Surcharges | None = None,
) -> Slip:
    section = Section(ground, bounded(soils, boundaries or {}), water, gamma_w, surcharges or ())
    return slopes.analyse(section, method, slip_circle)


def _of_the_slip(report: Callable[[Slip], Any]) -> Callable[..., Any]:
    """A report on a slip, as a function of the ranges that describe the slope."""

    @functools.wraps(report)
    def function(*arguments: Any) -> Any:
        return report(_slip(*arguments))

    function.__dict__["__signature__"] = inspect.signature(_slip)
    return function


@SLOPES.function(
    Result("Factor of safety"),
    _SOURCES,
    Example(_ACADS, 0.987, "Giam and Donald (1989), problem 1a, by Slide2", tolerance=0.01),
)
@_of_the_slip
def FS_SLOPE(slip: Slip) -> float:
    """Factor of safety of a slope on a given circle or, without one, on the critical circle.

    Any consistent units will do. The search stays between the ends of the ground line and above
    the firm base. Where a layer has both ru and water, the larger pore pressure counts.
    """
    return slip.F


@SLOPES.function(
    Result("Centre and radius of the circle", "m", ("x", "y", "radius")),
    _SOURCES,
    Example(_ACADS, 28.57, "an independent search on the same problem", 0.02, at=(1, 3)),
)
@_of_the_slip
def SLOPE_CIRCLE(slip: Slip) -> tuple[float, float, float]:
    """The circle behind FS_SLOPE. Give it as slip_circle to other cells, to search only once."""
    return slip.circle


@SLOPES.function(
    Result("A header, a row of totals, then a row for each slice", table=True),
    _SOURCES,
    Example(_QUADRANT, 1413.7, "closed form: the weight of a quarter circle", 1e-3, at=(2, 8)),
)
@_of_the_slip
def SLOPE_SLICES(slip: Slip) -> list[list[Any]]:
    """The slices behind FS_SLOPE, which is the total resisting over the total driving force.

    There are 60 slices, or more when the arc passes over 30 breaks. x and y are the middle of
    the base. W includes surcharges. Water that stands on the ground is left out of W and u, and
    its moment is in the driving total.
    """
    columns = slip.slices()
    totals = {key: columns[key].sum() for key in ("b", "l", "W", "resisting")}
    totals["driving"] = slip.driving
    rows = [[n, *row] for n, row in enumerate(zip(*columns.values(), strict=True), 1)]
    return [
        ["slice", *(f"{key} ({_UNITS[key]})" if key in _UNITS else key for key in columns)],
        ["total", *map(totals.get, columns)],
        *rows,
        *[[None]] * (SLICES - len(rows)),
    ]


@SLOPES.function(
    Result("x and y of 41 points, from left to right", "m", table=True),
    _SOURCES,
    Example(_QUADRANT, 7.0711, "closed form: 10·sin 45°", at=(21, 1)),
)
@_of_the_slip
def SLOPE_ARC(slip: Slip) -> list[list[float]]:
    """Points along the slip behind FS_SLOPE, for a chart."""
    return [list(point) for point in zip(*slip.points(ARC_POINTS), strict=True)]


_LINES = Choice("Line", {"ground": ["terrain"], "water": ["eau", "nappe"]})


@SLOPES.function(
    Result("x and y of at least 60 points; the last is repeated as needed", "m", table=True),
    "Geometry",
    Example((1, *_CUT), -10, "the firm base", at=(1, 2)),
)
def SLOPE_LINE(
    which: Annotated[
        int | str,
        Quantity("The layer whose bottom is wanted", at_least=1, whole=True, words=_LINES),
    ],
    ground: Ground,
    soils: Soils,
    water: Water | None = None,
    boundaries: Boundaries | None = None,
    gamma_w: WaterWeight = GAMMA_WATER,
) -> list[list[float]]:
    """A line of the section as FS_SLOPE understands it, for a chart.

    A layer's bottom follows the ground wherever it would lie above it.
    """
    section = Section(ground, bounded(soils, boundaries or {}), water, gamma_w)
    lines: dict[Any, Line | None] = dict(enumerate(section.bottoms, 1))
    lines |= {"ground": section.ground, "water": section.water}
    if (line := lines.get(which)) is None:
        raise OutOfRange(f"which = {which} is not a line of this section")
    x, y = section.ground.at(section.marks(line))
    if which != "ground":
        y = line.level(x) if which == "water" else np.minimum(line.level(x), y)
    points = np.column_stack([x, y]).tolist()
    return points + points[-1:] * (LINE_POINTS - len(points))


SLOPES.function(
    Result("Angle of the face to the horizontal", "degrees"),
    _SOURCES,
    Example((10, 1.5, 19, 0, 35), 25.023, "closed form: tan(angle) = tan(phi)/F"),
)(slopes.slope_angle)

SLOPES.function(
    Result("Factor of safety"),
    _SOURCES,
    Example((10, 90, 18, 40, 0), 0.851, "Taylor (1937): c/(F·gamma·H) = 0.261", tolerance=2e-3),
    vectorised=True,
    costly=True,
)(slopes.fs_slope_simple)
