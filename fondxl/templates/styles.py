"""The look of every workbook."""

from typing import Any

NAVY, GREY, RULE = "#1F3A5F", "#666666", "#D0D5DD"
SERIES_COLOURS = ("#1F5FA8", "#D9730D", "#2E8B57", "#B03A48", "#7A5AA6", "#7F6A3F", "#555555")

FONT = {"font_name": "Calibri", "font_size": 10, "valign": "vcenter"}
_RULED = {"bottom": 1, "bottom_color": RULE}

STYLES: dict[str, dict[str, Any]] = {
    "title": {"font_size": 16, "bold": True, "font_color": NAVY},
    "source": {"italic": True, "font_color": GREY, "text_wrap": True, "valign": "top"},
    "heading": {"font_size": 12, "bold": True, "font_color": NAVY, "bottom": 2},
    "note": {"text_wrap": True, "valign": "top"},
    "header": {"bold": True, "font_color": "white", "bg_color": NAVY, "text_wrap": True},
    "cell": _RULED,
    "wrapped": _RULED | {"text_wrap": True},
    "remark": _RULED | {"font_color": GREY, "font_size": 9, "text_wrap": True, "indent": 1},
    "input": {"bg_color": "#FFF7DB", "font_color": "#0033A0", "border": 1, "border_color": RULE},
    "result": _RULED | {"bold": True},
    "verdict": _RULED | {"bold": True, "align": "center"},
    "tally": {"bold": True},
    "plain": {},
}
STYLES["heading"]["bottom_color"] = NAVY

GOOD = {"font_color": "#17663A", "bg_color": "#DFF3E4"}
FAIR = {"font_color": "#7A5200", "bg_color": "#FDEBC8"}
BAD = {"font_color": "#9C0006", "bg_color": "#FFD9DC"}


def number_format(digits: int | str | None) -> str:
    """A count of decimals as a number format. Text is one already."""
    if digits is None:
        return "General"
    return digits if isinstance(digits, str) else f"0.{'0' * digits}".rstrip(".")
