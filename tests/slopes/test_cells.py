import numpy as np
import pytest

from fondxl.functions import call

GROUND = [[0, 60], [60, 60], [140, 20], [180, 20]]
SOILS = [["gamma", "c", "phi", "bottom"], [120, 600, 20, 0]]
WATER = [[0, 40], [140, 20], [180, 20]]
CIRCLE = [[120, 90, 80]]


def test_feet_and_pounds():
    assert call("FS_SLOPE", GROUND, SOILS, None, CIRCLE, WATER, None, 62.4) == pytest.approx(
        1.829, 1e-3
    )


def test_ranges_as_a_sheet_has_them():
    ground = [["Terrain", None], ["Cote", "x"], *([y, x] for x, y in GROUND[::-1]), [None, None]]
    soils = [["Couche", "φ", "Cohésion", "γ", "Fond", "ru"], ["argile", 20, "600,0", 120, 0, None]]
    circle = [["x", 120], ["y", 90], ["rayon", 80]]
    unused = [["x", "y"], [None, None]]
    assert call("FS_SLOPE", ground, soils, "Fellénius", circle, unused) == pytest.approx(
        1.928, 1e-3
    )


def test_boundaries_replace_bottoms():
    ground = [[20, 25], [30, 25], [50, 35], [70, 35]]
    soils = [SOILS[0], [19.5, 0, 38, None], [19.5, 5.3, 23, 99], [19.5, 7.2, 20, 20]]
    lines = [[1, 40, 27], [1, 50, 29], [1, 54, 31], [2, 40, 27], [2, 52, 24]]
    lines = [[1, 30, 25], [2, 30, 25], *lines]
    assert call("FS_SLOPE", ground, soils, None, None, None, lines) == pytest.approx(1.405, 0.003)


def test_the_circle_found_can_be_given_back():
    circle = call("SLOPE_CIRCLE", GROUND, SOILS)
    assert call("FS_SLOPE", GROUND, SOILS, None, circle) == pytest.approx(
        call("FS_SLOPE", GROUND, SOILS)
    )


def test_the_slices_add_up_by_hand():
    header, total, *rows = call("SLOPE_SLICES", GROUND, SOILS, None, CIRCLE, WATER, None, 62.4)
    assert len(rows) == 60
    s = dict(zip((name.split()[0] for name in header), np.transpose(rows), strict=True))
    alpha, tan = np.radians(s["alpha"]), np.tan(np.radians(s["phi"]))
    F = total[-2] / total[-1]
    resisting = (s["c"] * s["b"] + (s["W"] - s["u"] * s["b"]) * tan) / s["m_alpha"]
    assert s["m_alpha"] == pytest.approx(np.cos(alpha) + np.sin(alpha) * tan / F)
    assert (
        resisting.sum() / (s["W"] * np.sin(alpha)).sum()
        == pytest.approx(F)
        == pytest.approx(1.829, 1e-3)
    )


@pytest.mark.parametrize(
    ("arguments", "code", "reason"),
    [
        ((GROUND, SOILS, "janbu"), "#VALUE!", "fellenius"),
        ((GROUND, SOILS, None, [[120, 90, None]]), "#VALUE!", "must have 3"),
        ((GROUND, SOILS, None, [[120, 190, 10]]), "#NUM!", "cuts no soil"),
        ((GROUND, SOILS, None, None, None, [[2, 0, 9], [2, 9, 9]]), "#VALUE!", "names layer 2"),
        (([[0, 60, 140, 180], [60, 60, 20, 20]], SOILS), "#VALUE!", "4 columns"),
        (([["x (ft)", "y (ft)"], *GROUND], SOILS), "#VALUE!", "feet and pounds"),
        ((GROUND, [SOILS[0], [120, None, 20, 0]]), "#VALUE!", "c in row 2"),
    ],
)
def test_errors(arguments, code, reason):
    error = call("FS_SLOPE", *arguments)
    assert error.code == code
    assert reason in error.reason
