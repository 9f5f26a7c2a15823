"""A chart that draws a cross-section to scale, whatever its size.

A chart's axes cannot follow cells, and automatic ones would stretch the drawing. So the axes
are a fixed grid of squares, formulas turn metres into squares, and the numbers along the axes
are the names of series of one point.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

from xlsxwriter.utility import xl_col_to_name

from fondxl.templates import charts
from fondxl.templates.sheet import Formula, Sheet
from fondxl.templates.styles import GREY

SOIL, WATER, SLIP, INK = "#7F6A3F", "#1F8FD8", "#C62828", "#333333"

_SQUARE = 50
_LEFT, _TOP, _BELOW = 70, 44, 84
"""Pixels: the side of a square, and the margins round the grid."""
_ROUND_STEPS = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8)
_FIRST_ROW = 26
_ROOM_FOR_NUMBERS = '"' + "\u00a0" * 10 + '"'
_FONT = {"name": "Calibri", "size": 9, "color": GREY}


class Trace(NamedTuple):
    """A line in metres: a formula that gives so many `rows` of x and y, or a formula for each."""

    name: str
    points: str | Sequence[tuple[str, str]]
    colour: str
    look: str = "line"
    rows: int = 0
    in_legend: bool = True


def section_chart(sheet: Sheet, title: str, traces: Sequence[Trace], squares_up: int) -> None:
    """Place the chart across the page. A trace whose formulas fail is not drawn."""
    source = "What the chart draws, in metres and then in squares. There is nothing to change here."
    data = sheet.book.sheet("Chart data", "Chart data", source, [10] * (4 * len(traces)))
    data.xlsx.hide()
    width = sum(int(7 * characters) + 5 for characters in sheet.widths) - 8
    height = _TOP + squares_up * _SQUARE + _BELOW
    squares = (width - _LEFT - 15) // _SQUARE, squares_up

    metres, series = zip(
        *(_trace(data, 4 * i, trace) for i, trace in enumerate(traces)), strict=True
    )
    _scale(data, [",".join(ranges) for ranges in zip(*metres, strict=True)], squares)
    x, y = (
        charts.axis(
            name,
            min=0,
            max=count,
            major_unit=1,
            major_tick_mark="none",
            num_format=_ROOM_FOR_NUMBERS,
        )
        for name, count in zip(("x (m)", "y (m)"), squares, strict=True)
    )
    chart = charts.scatter(sheet, title, x, y, series)
    ticks = _ticks(data, squares)
    for tick in ticks:
        chart.add_series(tick)
    listed = [trace.in_legend for trace in traces] + [False] * len(ticks)
    unlisted = [index for index, shown in enumerate(listed) if not shown]
    chart.set_legend({"position": "bottom", "font": _FONT, "delete_series": unlisted})
    grid = {"width": squares[0] * _SQUARE / width, "height": squares[1] * _SQUARE / height}
    chart.set_plotarea({"layout": {"x": _LEFT / width, "y": _TOP / height, **grid}})
    charts.place(sheet, chart, height=height)


def _trace(data: Sheet, column: int, trace: Trace) -> tuple[list[str], charts.Series]:
    x, y, across, up = (xl_col_to_name(column + offset) for offset in range(4))
    last = _FIRST_ROW + (trace.rows or len(trace.points)) - 1
    data.put(f"{x}{_FIRST_ROW - 1}", trace.name, "tally")
    if isinstance(trace.points, str):
        data.array(f"{x}{_FIRST_ROW}:{y}{last}", f'=IFERROR({trace.points},"")', 2)
    else:
        for row, point in enumerate(trace.points, _FIRST_ROW):
            for letter, formula in zip((x, y), point, strict=True):
                data.put(f"{letter}{row}", Formula(f'=IFERROR({formula},"")'), digits=2)
    for row in range(_FIRST_ROW, last + 1):
        for letter, source, origin in ((across, x, "$B$7"), (up, y, "$B$8")):
            place = f"=IF(COUNT({x}{row}:{y}{row})=2,({source}{row}-{origin})/$B$6,0)"
            data.put(f"{letter}{row}", Formula(place), digits=2)
    x, y, across, up = (f"{letter}{_FIRST_ROW}:{letter}{last}" for letter in (x, y, across, up))
    return [x, y], charts.Series(
        trace.name, data.ref(across), data.ref(up), trace.look, trace.colour
    )


def _scale(data: Sheet, ranges: list[str], squares: tuple[int, int]) -> None:
    """The side of a square, a round length, in B6; the grid's origin in B7 and B8."""
    spans = (
        f"(MAX({cells})-MIN({cells}))/{n - 1}" for cells, n in zip(ranges, squares, strict=True)
    )
    step = "10"
    for size in reversed(_ROUND_STEPS):
        step = f"IF(B4<={size}*B5,{size},{step})"
    data.line(["least", Formula(f"=MAX({','.join(spans)},0.001)")])
    data.line(["decade", Formula("=10^INT(LOG10(B4))")])
    data.line(["square", Formula(f"=B5*{step}")])
    for axis, cells, count in zip("xy", ranges, squares, strict=True):
        centred = f"(MAX({cells})+MIN({cells}))/2/B6-{count / 2}"
        data.line([f"first {axis}", Formula(f"=ROUND({centred},0)*B6")])


def _ticks(data: Sheet, squares: tuple[int, int]) -> list[dict[str, Any]]:
    ticks = []
    for count, side, origin, letters in (
        (squares[0], "below", "$B$7", "EFG"),
        (squares[1], "left", "$B$8", "IJK"),
    ):
        for index in range(count + 1):
            label = Formula(f'=""&ROUND({origin}+{index}*$B$6,4)')
            values = (label, index, 0) if side == "below" else (label, 0, index)
            cells = [f"{letter}{4 + index}" for letter in letters]
            for cell, value in zip(cells, values, strict=True):
                data.put(cell, value)
            name, x, y = (f"={data.ref(cell)}" for cell in cells)
            ticks.append(
                {
                    "name": name,
                    "categories": x,
                    "values": y,
                    "line": {"none": True},
                    "marker": {"type": "none"},
                    "data_labels": {"series_name": True, "position": side, "font": _FONT},
                }
            )
    return ticks
