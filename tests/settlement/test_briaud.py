"""Printed values are those of Briaud, Hossain and Barfknecht."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis.strategies import floats, sampled_from

from fondxl.core.errors import InvalidInput, NoAnswer
from fondxl.functions import call
from fondxl.settlement import Curve, Gamma, briaud_factors, gamma_briaud, load_settlement

# The last two strains are printed 0.20 and 0.30; their own s/B make them 0.15 and 0.20.
FIGURE_22 = [
    [0.005, 60, 0.0012, 3.6, 2.25, 0.689, 93.0, 4180],
    [0.01, 120, 0.0024, 7.2, 2.02, 0.689, 167.0, 7510],
    [0.02, 220, 0.0048, 14.4, 1.72, 0.689, 260.7, 11730],
    [0.03, 300, 0.0071, 21.3, 1.54, 0.689, 318.3, 14320],
    [0.05, 450, 0.0119, 35.7, 1.33, 0.689, 412.3, 18550],
    [0.10, 650, 0.0238, 71.4, 1.15, 0.689, 515.0, 23170],
    [0.15, 800, 0.0357, 107.1, 1.02, 0.689, 562.2, 25300],
    [0.20, 900, 0.0476, 142.8, 0.97, 0.689, 601.5, 27070],
]
CELLS = [row[:2] for row in FIGURE_22]
CURVE = Curve.from_strains(*np.transpose(CELLS))
SITUATION = (0.2, math.degrees(math.atan(0.1)), 18.4, 2)


def test_figure_22():
    _, *rows = call("LOAD_SETTLEMENT", CELLS, 3, 15, "example", *SITUATION)
    assert np.array(rows) == pytest.approx(np.array(FIGURE_22), rel=0.015)
    factors = briaud_factors(3, 15, *SITUATION)
    assert np.round(factors, 3).tolist() == [0.84, 0.978, 0.996, 0.842, 0.689]


def test_design_gamma_is_a_standard_deviation_below_the_mean():
    at = np.array([0.0025, 0.005, 0.0075, 0.01, 0.015, 0.02, 0.03, 0.04, 0.045])
    sd = [1.47, 0.95, 0.76, 0.64, 0.54, 0.48, 0.42, 0.57, 0.51]
    assert gamma_briaud(at, "mean") - gamma_briaud(at) == pytest.approx(sd, abs=0.015)


def test_gamma_is_constant_then_linear_then_ends():
    *found, beyond = call("GAMMA_BRIAUD", [[0, 0.035, 0.0454, 0.0455]])[0]
    assert found == pytest.approx([2.07, 0.965, 0.83])
    assert "at most 0.045" in beyond.reason


def test_factors_at_the_edge():
    factors = briaud_factors(4, "strip", -1, -22.5, point="bord")
    assert factors == pytest.approx((0.8, 0.5, 0.75, 1, 0.3))


@pytest.mark.parametrize(
    ("slope", "distance", "factor"),
    [
        (0, 0, 1),
        (5, 0, 0.8),
        (22.5, 0, 0.75),
        (26.6, 0, 0.7),
        (26.6, 2, 0.7 * 2**0.15),
        (20, 20, 1),
    ],
)
def test_slope_factor(slope, distance, factor):
    assert briaud_factors(2, 2, slope=slope, distance=distance).slope == pytest.approx(factor)


@pytest.mark.parametrize(
    ("situation", "reason"),
    [((1.13,), "at most 1.125 m"), ((0, 31), "-30 to 30"), ((0, 0, 27), "0 to 26.6")],
)
def test_what_lies_beyond_the_study_is_refused(situation, reason):
    error = call("SETTLEMENT_BRIAUD", 1000, CELLS, 15, 3, None, *situation)
    assert error.code == "#NUM!"
    assert reason in error.reason


@pytest.mark.parametrize(("L", "f_times_area"), [(2, 4), ("circle", math.pi), (0, 1.6), (1, 1.8)])
def test_the_load_follows_the_plan(L, f_times_area):
    assert load_settlement(CURVE, 2, L).load[1] == pytest.approx(2.07 * 60 * f_times_area)


def test_the_curve_ends_with_gamma():
    footing = load_settlement(CURVE, 2, 2)
    assert footing.s_over_B[-2:] == pytest.approx([0.036, 0.045])
    assert footing.load[-1] == pytest.approx(0.83 * 875 * 4)
    with pytest.raises(NoAnswer, match="at most 90 mm, where Gamma ends"):
        footing.load_at(91)


def test_the_curve_ends_with_a_test_that_stops_early():
    error = call("SETTLEMENT_BRIAUD", 1000, CELLS[:2], 2, 2)
    assert error.code == "#NUM!"
    assert "at most 993.6 kN" in error.reason
    assert "the test" in error.reason


def test_a_load_is_read_where_it_is_first_reached():
    gamma = Gamma.from_points([0.024, 0.036, 0.048], [1, 0.5, 1])
    footing = load_settlement(Curve.from_strains([0.1, 0.15, 0.2], [100, 100, 150]), 1, 1, gamma)
    assert footing.load == pytest.approx([0, 100, 50, 150])
    assert footing.settlement_under(np.array([0, 75, 100, 125])) == pytest.approx([0, 18, 24, 45])
    assert footing.load_at(36) == pytest.approx(50)


@given(floats(0.3, 10), floats(0, 1), sampled_from(["design", "mean", "example"]))
def test_load_and_settlement_are_inverses(B, share, gamma):
    footing = load_settlement(CURVE, B, 4, gamma)
    load = share * footing.load.max()
    assert footing.load_at(footing.settlement_under(load)) == pytest.approx(load, abs=1e-9)


def test_a_column_of_loads_spoils_only_the_one_too_large():
    low, high = call("SETTLEMENT_BRIAUD", [[248.4], [1e5]], CELLS, 2, 2)
    assert low == [pytest.approx(1.2)]
    assert high[0].code == "#NUM!"


def test_a_curve_is_that_of_one_footing():
    with pytest.raises(InvalidInput, match="one footing"):
        load_settlement(CURVE, np.array([1, 2]), 2)


@pytest.mark.parametrize(
    "gamma", [[[0.01, 2], [0.03, 1]], [["Γ", "s/B (%)"], [1, 3], [None, None], [2, 1]]]
)
def test_a_users_gamma(gamma):
    assert call("GAMMA_BRIAUD", 0.02, gamma) == pytest.approx(1.5)


@pytest.mark.parametrize(
    ("gamma", "reason"),
    [
        ("median", '"design", "mean", "example"'),
        ([[0.01, 2], [0.01, 1]], "twice"),
        ([[2, 0.01], [1, 0.03]], "s/B in row 1"),
        ([[0.01, 3.54, 1.47], [0.03, 1.48, 0.42]], "just the columns s/B, Gamma"),
    ],
)
def test_a_bad_gamma(gamma, reason):
    assert reason in call("GAMMA_BRIAUD", 0.02, gamma).reason
