"""Native charts with labelled axes."""

import math
from collections.abc import Sequence
from itertools import cycle
from typing import Any, NamedTuple

from fondxl.templates.sheet import Sheet
from fondxl.templates.styles import GREY, NAVY, RULE, SERIES_COLOURS

_ROW_PIXELS = 20
_SMALL = {"name": "Calibri", "size": 9, "color": GREY}


class Series(NamedTuple):
    """`x` and `y` are references from `Sheet.ref`. `look` is line, dashed, points or both."""

    name: str
    x: str
    y: str
    look: str = "line"
    colour: str | None = None


def axis(title: str, **options: Any) -> dict[str, Any]:
    """An axis. `options` are XlsxWriter's: min, max, log_base, reverse, num_format..."""
    return {
        "name": title,
        "name_font": _SMALL | {"bold": False},
        "num_font": _SMALL,
        "num_format": "General",
        "label_position": "low",
        "line": {"color": GREY},
        "major_gridlines": {"visible": True, "line": {"color": RULE, "width": 0.5}},
    } | options


def scatter(
    sheet: Sheet, title: str, x: dict[str, Any], y: dict[str, Any], series: Sequence[Series]
) -> Any:
    """An x-y chart, to `place`."""
    chart = _chart(sheet, {"type": "scatter", "subtype": "straight"}, title, x, y, len(series))
    for one, fallback in zip(series, cycle(SERIES_COLOURS)):
        colour = one.colour or fallback
        line = {"color": colour, "width": 1.5, "dash_type": "solid"}
        dot = {"type": "circle", "size": 5, "fill": {"color": colour}, "border": {"color": colour}}
        looks = {
            "line": (line, {"type": "none"}),
            "dashed": (line | {"dash_type": "dash"}, {"type": "none"}),
            "points": ({"none": True}, dot),
            "both": (line, dot),
        }
        chart.add_series(_data(one) | dict(zip(("line", "marker"), looks[one.look], strict=True)))
    return chart


def columns(
    sheet: Sheet, title: str, x: dict[str, Any], y: dict[str, Any], series: Sequence[Series]
) -> Any:
    """A column chart whose `x` are categories, to `place`."""
    x = x | {"major_gridlines": {"visible": False}}
    chart = _chart(sheet, {"type": "column"}, title, x, y, len(series))
    for one, fallback in zip(series, cycle(SERIES_COLOURS)):
        chart.add_series(_data(one) | {"fill": {"color": one.colour or fallback}, "gap": 60})
    return chart


def place(sheet: Sheet, *charts: Any, height: int = 300) -> None:
    """Set charts side by side across the page, from the next row."""
    width = sum(int(7 * characters) + 5 for characters in sheet.widths) // len(charts)
    for index, chart in enumerate(charts):
        chart.set_size({"width": width - 8, "height": height})
        offsets = {"x_offset": index * width + 2, "y_offset": 6}
        sheet.xlsx.insert_chart(f"A{sheet.row}", chart, offsets)
    sheet.row += math.ceil((height + 10) / _ROW_PIXELS)


def _data(series: Series) -> dict[str, Any]:
    return {"name": series.name, "categories": f"={series.x}", "values": f"={series.y}"}


def _chart(
    sheet: Sheet, kind: dict[str, str], title: str, x: dict[str, Any], y: dict[str, Any], count: int
) -> Any:
    chart = sheet.book.xlsx.add_chart(kind)
    chart.set_title({"name": title, "name_font": {"name": "Calibri", "size": 11, "color": NAVY}})
    chart.set_x_axis(x)
    chart.set_y_axis(y)
    chart.set_legend({"position": "bottom", "font": _SMALL} if count > 1 else {"none": True})
    chart.set_chartarea({"border": {"color": RULE}})
    return chart
