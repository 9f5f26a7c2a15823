import numpy as np
import pytest
from hypothesis import given
from hypothesis.strategies import floats, lists

from fondxl.core.errors import NoAnswer
from fondxl.functions import CellError, call
from fondxl.settlement import curve_weights

CLEAN = [[0.02, 220], [0.05, 450], [0.1, 650]]
TESTS = [[2, 0.02, 100], [2, 0.1, 500], [4, 0.04, 500], [4, 0.08, 700]]


def points(curve):
    return np.array(call("LOAD_SETTLEMENT", curve, 2, 2)[1:])[:, :2]


@pytest.mark.parametrize(
    "curve",
    [
        [["Essai 1", None], ["ΔR/R₀", "pp (kPa)"], [0, 0], *CLEAN, [None, None]],
        [["Pression (bar)", "∆R/Ro (%)"], ["2,2", 2], ["4,5", 5], ["6,5", 10]],
        [["dR/R0", "p"], ["%", "MPa"], [2, 0.22], [5, 0.45], [10, 0.65]],
        [["ΔV/V0", "p"], [0.0404, 220], [0.1025, 450], [0.21, 650]],
        [["p", "V (cm3)", "V0 (cm³)"], [220, 20.2, 500], [450, 51.25, None], [650, 105, None]],
        [*CLEAN[:2], [0.051, 400], [0.045, 200], [0.052, 430], CLEAN[2], [0.09, 200], [0, 0]],
        [["V", "p", "V0"], ["cm³", "kPa", "cc"], [20.2, 220, 500], [51.25, 450], [105, 650]],
        [[0, 25], *CLEAN],
        [*CLEAN, [CellError("#N/A")] * 2],
    ],
    ids=["title", "french", "units row", "dV/V0", "volumes", "loop", "cm3", "at rest", "padded"],
)
def test_real_layouts_give_the_clean_curve(curve):
    assert points(curve) == pytest.approx(np.array(CLEAN))


@pytest.mark.parametrize(
    ("curve", "reason"),
    [
        ([[2, 220], [5, 450]], "strain in row 1 of curve = 2 must be a number from 0 to 1"),
        ([[0.02, 2.2], [0.05, 4.5]], "probably MPa or bar"),
        ([["dR/R0 (%)", "p"], *CLEAN], "formatted as percentages"),
        ([["dV/V0 (%)", "p"], [0.1, 220], [1.2, 650]], "formatted as percentages"),
        ([[0.02, 220]], "at least two readings"),
        (CLEAN[::-1], "in the order of the test"),
        ([*CLEAN, [0.01, 300], [0.15, 900]], "too far for an unload loop"),
        ([[0.02, 220], [None, 450], [0.1, 650]], "no strain beside the pressure 450"),
        ([[0.02, 220], [0.05, None]], "pressure in row 2 of curve is empty"),
        ([[0.02, 220, 300], [0.05, 450, 500]], "needs a header"),
        ([["p", "V"], [220, 20], [450, 51]], "column headed V0"),
        ([["p", "remark"], [220, "a"], [450, "b"]], "strain, dV/V0 or volume"),
        (500, "needs a header"),
    ],
)
def test_a_doubtful_curve_is_refused(curve, reason):
    assert reason in call("LOAD_SETTLEMENT", curve, 2, 2).reason


def test_the_mean_stops_with_the_shortest_test():
    mean = call("MEAN_CURVE", TESTS, None, None, None, [3, 1])
    expected = [[0.02, 137.5], [0.04, 275], [0.08, 475]]
    assert np.array(mean[1:]) == pytest.approx(np.array(expected))
    assert points(mean) == pytest.approx(np.array(expected))


def test_a_test_with_no_weight_does_not_shorten_the_mean():
    assert call("MEAN_CURVE", TESTS, None, None, None, [1, 0])[1:] == [[0.02, 100], [0.1, 500]]


def test_a_depth_holds_for_the_rows_below_it():
    merged = [["z (m)", "dR/R0", "p"], TESTS[0], [None, 0.1, 500], TESTS[2], [None, 0.08, 700]]
    assert call("MEAN_CURVE", merged, 2, 2, 1)[1] == pytest.approx([0.02, 100 * 2 / 3 + 250 / 3])


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ((2, 2), "B, L and D are all needed"),
        ((None, None, None, [1, 1, 1]), "3 weights are given for 2 tests"),
        ((None, None, None, [0, 0]), "all 0"),
    ],
)
def test_a_mean_needs_its_weights(arguments, reason):
    assert reason in call("MEAN_CURVE", TESTS, *arguments).reason


@pytest.mark.parametrize(
    ("depths", "L"), [([2, 3, 5], 2), ([2, 3, 5], "circle"), ([3, 5, 9], 0), ([2.5, 4, 7], 11)]
)
def test_weights_are_areas_of_the_triangle(depths, L):
    assert curve_weights(depths, 2, L, 1) == pytest.approx([23 / 48, 21 / 48, 4 / 48])


def test_tests_outside_the_zone_weigh_nothing_and_twins_share():
    weights = curve_weights([5, 0.5, 3, 2, 3, 20], 2, 2, 1)
    assert weights * 48 == pytest.approx([4, 0, 10.5, 23, 10.5, 0])


def test_shallow_tests_are_refused():
    with pytest.raises(NoAnswer, match=r"stop at 4 m, but must reach 5\.333 m"):
        curve_weights([1, 2, 4], 2, "strip", 0)


@given(lists(floats(0, 30), max_size=8), floats(0.5, 4), floats(0, 50))
def test_weights_add_up_to_one(depths, B, L):
    weights = curve_weights([*depths, 15], B, L, 1)
    assert weights.min() >= -1e-15
    assert weights.sum() == pytest.approx(1)


def test_the_first_strains_may_wander():
    assert points([[0.0002, 5], [0, 10], *CLEAN])[1:] == pytest.approx(np.array(CLEAN))


def test_one_V0_serves_every_test():
    tests = [["Prof. (m)", "V (cm3)", "P (MPa)", "V0"], [1, 20.2, 0.2, 500], [None, 105, 0.6, None]]
    tests += [[3, 20.2, 0.5, None], [None, 105, 0.9, None]]
    mean = call("MEAN_CURVE", tests, 2, 2, 0)[1:]
    assert np.array(mean) == pytest.approx(np.array([[0.02, 300], [0.1, 700]]))
