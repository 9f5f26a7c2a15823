"""The checking sheets of walls and slopes, and the thesis's workbook, as a user fills them."""

import numpy as np
import pytest

from fondxl.batch import Book
from fondxl.functions import call
from fondxl.slopes import fs_slope_simple
from fondxl.templates import TEMPLATES
from fondxl.templates.verify import outcome


def filled(name, **inputs):
    book = TEMPLATES[name].open()
    for label, value in inputs.items():
        book[label] = value
    return book


def table(header, rows, count):
    return [header, *rows, *[[None] * len(header)] * (count - len(rows))]


ACADS = {
    "ground": table(["x", "y"], [[20, 25], [30, 25], [50, 35], [70, 35]], 12),
    "soils": table(
        ["name", "gamma", "c", "phi", "bottom", "ru", "gamma_sat"],
        [["clay", 20, 3, 19.6, 20, None, None]],
        5,
    ),
    "water": table(["x", "y"], [], 12),
    "boundaries": table(["layer", "x", "y"], [], 12),
}


def test_slope_sheet_on_acads():
    book = filled("slope_check", **ACADS)
    assert not book.recalculate()
    assert book["safety_factor"] == pytest.approx(0.987, rel=0.01)
    assert book["verdict"] == "NOT OK"
    assert book["Slices!M5"] / book["Slices!N5"] == pytest.approx(book["safety_factor"])


def test_slope_sheet_says_why():
    book = filled("slope_check", centre_x=0, centre_y=90, radius=5)
    assert book["verdict"] == "ERROR"
    assert "cuts no soil" in book["notes"]


@pytest.mark.parametrize("needed", [None, 0, "high"])
def test_slope_sheet_needs_a_factor_to_reach(needed):
    book = filled("slope_check", F_needed=needed)
    assert book["verdict"] == "ERROR"
    assert "F_needed" in book["notes"]


def test_slope_sheet_draws_a_surcharge_up_to_the_end_of_the_ground():
    book = filled("slope_check", surcharges=table(["x1", "x2", "q"], [[25, 99, 20]], 3))
    bracket = np.array(book["'Chart data'!AG26:AH29"])
    assert bracket[[0, -1]].tolist() == [[25, 10], [42, 10]]


def test_slope_sheet_warns_of_a_short_ground_line():
    short = table(["x", "y"], [[20, 25], [30, 25], [50, 35]], 12)
    assert "extend the ground" in filled("slope_check", **ACADS | {"ground": short})["notes"]


@pytest.mark.parametrize("height", [2, 4.5, 15])
def test_the_wall_is_drawn_to_scale_and_whole(height):
    book = filled("wall_check", height=height, B=0.8 * height, water_depth=None)
    outline = np.array(book["'Chart data'!Q26:T34"])
    metres, squares = np.ptp(outline[:, :2], axis=0), np.ptp(outline[:, 2:], axis=0)
    assert metres == pytest.approx([0.8 * height, height])
    assert squares[0] / squares[1] == pytest.approx(0.8)
    assert 0 <= outline[:, 3].min() < outline[:, 3].max() <= 8


def test_wall_sheet_at_its_least_width():
    book = filled("wall_check", type="gravity", top=0.6, code="ec7-da2")
    width = book["required_width"]
    book["B"] = width
    assert book["verdict"] == "OK"
    book["B"] = width - 0.01
    assert book["verdict"] == "NOT OK"


def test_wall_sheet_says_why():
    book = filled("wall_check", backfill=40)
    assert book["verdict"] == "ERROR"
    assert "steeper than phi" in book["notes"]


@pytest.fixture(scope="module")
def thesis():
    workbook = TEMPLATES["mellaoui"].draw()
    return workbook.tables, Book(workbook.to_bytes())


def test_no_row_of_the_thesis_differs(thesis):
    tables, book = thesis
    outcomes = [outcome(book, each) for each in tables]
    assert [(o.agree, o.explained, o.differing) for o in outcomes] == [
        (10, 1, []),
        (1, 6, []),
        (9, 0, []),
        (43, 7, []),
    ]


def test_the_three_approaches(thesis):
    _, book = thesis
    results = np.array(book["sizes_and_betas"])
    assert results[-1, 1::2] == pytest.approx(3.8, abs=1e-3)
    assert fs_slope_simple(12, results[0, 6], 20, 8.75, 28.875) == pytest.approx(1.5)


def test_a_slope_in_a_limit_state():
    # With φ = 0, F is Taylor's c/(0.261·γ·H): lognormal, so that β has a closed form.
    variables = [["c", "lognormal", 80, 16], ["gamma", "lognormal", 18, 0.9]]
    c, gamma = np.log1p(0.2**2), np.log1p(0.05**2)
    beta = (np.log(80 / (0.261 * 18 * 10)) - (c - gamma) / 2) / np.sqrt(c + gamma)
    limit_state = "FS_SLOPE_SIMPLE(10, 90, gamma, c, 0) - 1"
    assert call("BETA_FORM", variables, limit_state) == pytest.approx(beta, abs=0.01)


def test_a_wall_in_a_limit_state():
    # It tips when 25·3·1.2²/2 = (4.5·γ + 4.5·q)/3, which is linear in normal variables.
    variables = [["gamma", "normal", 20, 1.5], ["q", "normal", 10, 2]]
    limit_state = 'FS_WALL_SIMPLE("overturning", 3, 1.2, 30, 0, gamma, q) - 1'
    assert call("BETA_FORM", variables, limit_state) == pytest.approx((36 - 30) / 2.5, abs=1e-4)
