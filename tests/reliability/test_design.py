"""Moments, characteristic values, design for a target, and calibration."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

from fondxl.functions import CellError, call

_ = None


def sized(start=1, lower=_, upper=_):
    return [
        ["R", "lognormal", 100, 15, _, _],
        ["S", "lognormal", 200, 40, _, _],
        ["B", "constant", start, _, lower, upper],
    ]


def exact_ratio(beta):
    """B·R/S is lognormal."""
    r, s = math.log1p(0.15**2), math.log1p(0.2**2)
    return 2 * math.exp(beta * math.sqrt(r + s) + (r - s) / 2)


@given(st.floats(-0.9, 0.9))
def test_cornell_is_form_for_normal_variables(rho):
    variables = [["R", "normal", 10, 2], ["S", "normal", 4, 1]]
    exact = 6 / math.sqrt(5 - 4 * rho)
    assert call("BETA_CORNELL", 10, 2, 4, 1, rho) == pytest.approx(exact)
    assert call("BETA_FORM", variables, "R - S", rho) == pytest.approx(exact)


def test_taylor_moments_of_a_product():
    variables = [["x", "gumbel", 4, 0.3], ["y", "lognormal", 2, 0.2], ["k", "constant", 1, _]]
    sd = math.sqrt(0.6**2 + 0.8**2 + 2 * 0.5 * 0.6 * 0.8)
    assert call("TAYLOR_MOMENTS", variables, "k*x*y", 0.5) == [pytest.approx([8, sd])]
    assert call("TAYLOR_MOMENTS", variables, "k*x*y", 0.5, 2) == [pytest.approx([8.03, sd])]
    assert call("TAYLOR_MOMENTS", variables[2:], "3*k") == [[3, 0]]
    assert "undefined" in call("TAYLOR_MOMENTS", variables, "LN(x - 5)").reason


def test_characteristic_value():
    spread = math.sqrt(math.log1p(0.04))
    exact = 10 / math.sqrt(1.04) * math.exp(2 * spread)
    assert call("CHARACTERISTIC_VALUE", 10, 2, 2, "sup", "lognormale") == pytest.approx(exact)


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ((), 30 - 2.132 * math.sqrt(2.5 / 5)),  # Student's table, 4 degrees of freedom
        (("fractile",), 30 - 2.132 * math.sqrt(2.5 * 1.2)),
        (("moyenne", "high"), 30 + 2.132 * math.sqrt(2.5 / 5)),
        (("Schneider",), 30 - math.sqrt(2.5) / 2),
    ],
)
def test_characteristic_from_tests(options, expected):
    for results in [["phi"], [28], [29], [_], ["30,0"], [31], [32]], [["phi", 28, 29, 30, 31, 32]]:
        assert call("CHARACTERISTIC_TESTS", results, *options) == pytest.approx(expected, abs=1e-3)


def test_characteristic_from_lognormal_tests():
    found = call("CHARACTERISTIC_TESTS", [[1, 10, 100]], "schneider", "low", "lognormal")
    assert found == pytest.approx(math.sqrt(10))


@pytest.mark.parametrize("results", [[[30]], [[30], ["n/a"], [32]], [["a", "b"]]])
def test_faulty_test_results(results):
    assert call("CHARACTERISTIC_TESTS", results) == CellError("#VALUE!")


@given(st.floats(0.01, 1000), st.floats(-2, 6))
def test_design_constant_from_any_start(start, beta):
    found = call("DESIGN_CONSTANT", sized(start), "b", beta, "B^2*R - S")
    assert found == pytest.approx(math.sqrt(exact_ratio(beta)), rel=1e-5)


@pytest.mark.parametrize(
    ("start", "limit_state", "expected"),
    [
        (1, "(B + 20)*R - S", exact_ratio(3.8) - 20),
        (0, "B*R - S", exact_ratio(3.8)),
        (1, "R - B*S", 1 / exact_ratio(3.8)),
        (1, "SQRT(B - 3)*R - S", 3 + exact_ratio(3.8) ** 2),
        (1, "MIN((B*R - S/2)/1000, 1000*(B*100 - 3*R))", 3 * math.exp(3.8 * 0.149166 - 0.011125)),
    ],
)
def test_design_constant(start, limit_state, expected):
    found = call("DESIGN_CONSTANT", sized(start), "B", 3.8, limit_state)
    assert found == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("variables", "constant", "limit_state", "reason"),
    [
        (sized(1, 0.5, 3), "B", "B*R - S", "at B = 3"),
        (sized(), "B", "MIN(B, 3)*R - S", "no value of B gives beta = 3.8"),
        (sized(), "B", "R - S", "does not use B"),
        (sized(), "R", "B*R - S", "R is random"),
        (sized(), "width", "B*R - S", "is not a variable"),
    ],
)
def test_no_design(variables, constant, limit_state, reason):
    assert reason in call("DESIGN_CONSTANT", variables, constant, 3.8, limit_state).reason


def test_beta_against_a_column_of_widths():
    betas = call("BETA_AT", sized(), "B", [[exact_ratio(2)], [exact_ratio(4)]], "B*R - S")
    assert np.ravel(betas) == pytest.approx([2, 4])


def test_the_implied_factors_give_back_the_design():
    _header, R, S, B = call("DESIGN_FACTORS", sized(), "B", 3.8, "B*R - S", _, 0.05)
    assert B[3] == pytest.approx(exact_ratio(3.8), rel=1e-5)
    assert B[3] * R[2] / R[4] == pytest.approx(S[2] * S[4])
    assert R[2] == pytest.approx(
        stats.lognorm.ppf(0.05, 0.1491664, scale=100 / math.hypot(1, 0.15))
    )


def test_a_factor_on_a_negative_load_is_above_one():
    assert call("PARTIAL_FACTOR", "normal", -10, 1, 0.5, 4) == pytest.approx(1.2)
    assert call("PARTIAL_FACTOR", "normal", 1, 1, 0.8, 3.8) == CellError("#NUM!")


LOADS = [["R", "normal", 1, 0.1], ["G", "normal", 1, 0.1], ["Q", "normal", 1, 0.3]]
SITUATIONS = [["case", "g", "Q", "poids"], ["a", 9, 1, 1], ["b", 5, 5, 2], ["c", 1, 9, 1]]


def calibrated(factors, situations=SITUATIONS):
    variables = [*LOADS, ["z", "constant", 1, _]]
    return call("CALIBRATE_FACTORS", variables, "z", 3.8, situations, factors, "z*R - G - Q")


def test_calibration_against_a_direct_minimisation():
    G, Q, weights = np.array([row[1:] for row in SITUATIONS[1:]]).T

    def betas(factors):
        z = 1.2 * (factors[0] * G + factors[1] * Q * (1 + 0.3 * stats.norm.ppf(0.98)))
        return (z - G - Q) / np.sqrt((0.1 * z) ** 2 + (0.1 * G) ** 2 + (0.3 * Q) ** 2)

    best = optimize.minimize(lambda x: weights @ (betas(x) - 3.8) ** 2 / 4, [1.3, 1.3], tol=1e-12)
    table = calibrated([["G", _, _], ["Q", 0.98, _], ["R", _, 1.2]])
    assert [row[1] for row in table[1:4]] == pytest.approx([*best.x, 1.2], rel=1e-4)
    assert [row[2] for row in table[5:8]] == pytest.approx(betas(best.x), abs=1e-4)
    assert table[8][2] == pytest.approx(math.sqrt(best.fun), rel=1e-4)
    # Freeing the third factor adds nothing, since only its products with the others count.
    assert calibrated([["R", "G", "Q"]])[-1][2] == pytest.approx(math.sqrt(best.fun), rel=1e-3)


def test_imposed_factors_are_only_assessed():
    table = calibrated([["name", "factor"], ["G", 1.35], ["Q", 1.5]], [["G", "Q"], [10, 0]])
    assert table[4][1:] == pytest.approx([13.5, 3.5 / math.hypot(1.35, 1)])


@pytest.mark.parametrize(
    ("factors", "situations", "reason"),
    [
        ("W", SITUATIONS, '"W" in factors'),
        ("z", SITUATIONS, "can take a factor"),
        ([["R", "r"]], SITUATIONS, "two rows"),
        ([["name"]], SITUATIONS, "no variable"),
        ("R", [["W"], [1]], '"W" in situations'),
        ("R", [[1, 2]], "needs a header"),
        ("R", [["G", "Q"], [1, _]], "Q in row 2 of situations is empty"),
        ("R", [["G", "weight"], [1, 0]], "not all 0"),
    ],
)
def test_faulty_calibration(factors, situations, reason):
    assert reason in calibrated(factors, situations).reason


@pytest.mark.parametrize("start", [0.01, 2, 50])
def test_a_width_is_found_from_any_start(start):
    # With phi = 0 on the surface, q = (π + 2)·c; and c·B/P is lognormal.
    variables = [["c", "lognormal", 100, 15], ["P", "lognormal", 200, 40], ["B", "fixe", start, _]]
    limit_state = "QLIM_CPHI(0, c, 19, B, 0, 0, , , , , , , 0.4)*(B - 0.8) - P"
    width = call("DESIGN_CONSTANT", variables, "B", 3.8, limit_state)
    assert width == pytest.approx(0.8 + exact_ratio(3.8) / (math.pi + 2), rel=1e-5)


def test_a_width_that_starts_deep_in_failure():
    variables = [["phi", "lognormal", 30, 2.5], ["P", "gumbel", 800, 160], ["B", "fixe", 0.01, _]]
    limit_state = "QLIM_CPHI(phi, 10, 19, B, 0, 1)*B - P"
    width = call("DESIGN_CONSTANT", variables, "B", 3.8, limit_state)
    assert call("BETA_AT", variables, "B", width, limit_state) == pytest.approx(3.8, abs=1e-4)


@pytest.mark.parametrize(
    ("formula", "order"), [("ABS(x)", 2), ("IF(x > 0, 1, 0)", 1), ("ROUND(5 + x, 2)", 1)]
)
def test_taylor_moments_need_a_smooth_formula(formula, order):
    result = call("TAYLOR_MOMENTS", [["x", "normal", 0, 1]], formula, _, order)
    assert "no Taylor series" in result.reason
