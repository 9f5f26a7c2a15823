"""Variables and correlations, as people type them."""

import math

import pytest

from fondxl.functions import CellError, call

R_S = [["R", "normal", 10, 0.6], ["S", "normal", 7, 0.8]]
THREE = [R_S[0], ["k", "constant", 1, None], R_S[1]]
_ = None


@pytest.mark.parametrize(
    "variables",
    [
        [*R_S, ["limit_state", "=R-S", _, _]],
        [["État limite", "r - s", _, _], [_] * 4, *R_S],
        [
            [_, "Variables du mur", _, _, _],
            [_, "Moyenne", "Nom", "Écart-type", "Loi"],
            [_, "10,0", "R", "0,6", "Normale"],
            [""] * 5,
            [_, 7, " S ", 0.8, "GAUSS"],
            [_, _, "limit_state", "RACINE(R^2) - 1,0*S", _],
        ],
        [
            ["name", "law", "mean", "cov (%)", "sd", "unit"],
            ["R", "normal", 10, 6, _, "kN"],
            ["S", "normal", 7, _, 0.8, "kN"],
            ["limit_state", "R - S", _, _, _, _],
        ],
        [
            ["name", "law", "mean", "cov"],
            ["G", "normal", -10, 0.1],
            ["k", "lognormal", 7, 0],
            ["limit_state", "-G - k", _, _],
        ],
    ],
    ids=["plain", "formula first", "french", "cov or sd", "negative mean"],
)
def test_layouts_of_variables(variables):
    assert call("BETA_FORM", variables) == pytest.approx(3)


def test_the_argument_overrides_the_row():
    assert call("BETA_FORM", [*R_S, ["limit_state", "R-S", _, _]], "R-S+1") == pytest.approx(4)


@pytest.mark.parametrize(
    ("variables", "code", "reason"),
    [
        ([*R_S, ["r", "normal", 1, 1]], "#VALUE!", "two rows"),
        ([R_S[0], ["S", "normall", 7, 1]], "#VALUE!", '"normall" is not one of'),
        ([R_S[0], ["S", "normal", 7, _]], "#VALUE!", '"S" in variables: a normal law needs'),
        ([R_S[0], ["S", "normal", 7, -1]], "#NUM!", "sd in row 2"),
        ([R_S[0], ["S", "normal", CellError("#REF!"), 1]], "#REF!", "row 2"),
        ([["R", "normal", 1, 0], ["S", "constant", 2, _]], "#NUM!", "no variable is random"),
        ([["name", "law", "mean", "cov"], ["R", "normal", 0, 0.1]], "#VALUE!", "other than 0"),
        ([["name", "law", "mean", "cov"], ["R", "normal", 9, 10]], "#NUM!", "below 5"),
        (
            [["name", "law", "mean", "sd", "cov"], ["R", "normal", 9, 1, 0.2]],
            "#VALUE!",
            "disagrees",
        ),
        ([[f"x{i}", "normal", 0, 1] for i in range(201)], "#NUM!", "more than 200"),
    ],
)
def test_faulty_variables(variables, code, reason):
    result = call("BETA_FORM", variables, "R - S")
    assert result.code == code
    assert reason in result.reason


def test_missing_limit_state():
    assert "limit_state is empty" in call("BETA_FORM", R_S).reason


@pytest.mark.parametrize(
    "correlation",
    [
        0.5,
        [[1, 0, 0.5], [0, 1, 0], [0.5, 0, 1]],
        [[0, 0, 0.5], [0, 0, 0], [0.5, 0, 0]],
        [[1, 0, 0.5], [0, 1, 0], [0, 0, 1]],
        [[_, _, _], [_, _, _], ["0,500", _, _]],
        [[1, 0.5], [0.5, 1]],
        [[1, _, 0.5, _], [_, 1, _, _], [_, _, 1, _], [_] * 4],
        [[_, "s", "R"], ["S", 1, 0.5], ["r", 0.5, 1]],
        [["rho", "R", "k", "S"], ["R", 1, _, _], ["k", 0, 1, _], ["S", 0.5, 0, 1]],
        [["Correlations", _], ["S", "R"], [1, 0.5], [0, 1]],
        [["S", 1, 0.5], ["R", 0.5, 1]],
        [["S", "R", 0.5]],
        [["first", "second", "rho"], [_, _, _], ["r", "s", "0,5"]],
    ],
)
def test_layouts_of_correlation(correlation):
    assert call("BETA_FORM", THREE, "R - k*S", correlation) == pytest.approx(3 / math.sqrt(0.52))


@pytest.mark.parametrize(
    ("correlation", "reason"),
    [
        ([[1, 0.5, 0], [0.4, 1, 0], [0, 0, 1]], "not symmetric: a and b have 0.5 and 0.4"),
        ([[1, 0.5, 0], [0, 1, 0], [0.2, 0, 1]], "not symmetric"),
        ([[1, 0.9, 0.9], [_, 1, -0.9], [_, _, 1]], "a, b, c contradict"),
        ([[2, 0, 0], [0, 1, 0], [0, 0, 1]], "from -1 to 1"),
        ([[0.5, 0, 0], [0, 1, 0], [0, 0, 1]], "a with itself"),
        ([[1, 0.5], [0.5, 1]], "each of the 3 variables"),
        (0.5, "each of the 3 variables"),
        ([["a", "b", 1]], "below 1"),
        ([["a", "d", 0.5]], '"d" in correlation is not a variable'),
        ([["a", "b", 0.5], ["b", "a", 0.3]], "two values"),
        ([["a", "b", _], ["a", "c", 0.3]], "a and b is empty"),
        ([["a", "b"]], "holds no number"),
        ("none", "holds no number"),
    ],
)
def test_faulty_correlation(correlation, reason):
    variables = [[name, "normal", 1, 1] for name in "abc"]
    assert reason in call("BETA_FORM", variables, "a + b + c", correlation).reason


@pytest.mark.parametrize(
    "variables",
    [
        [["Paramètre", "Loi de probabilité", "Moyenne (μ)", "Écart-type σ"], *R_S],
        [["name", "law", "mean", "sd"], ["Soil", _, _, _], R_S[0], ["Loads", _, _, _], R_S[1]],
        [[*row, "-", "–"] for row in R_S],
        *(
            [["nom", "loi", "moyenne", cov], ["R", "lognormal", 10, 0], ["S", "normal", 6.25, 20]]
            for cov in ("CV%", "%CV", "CV en %")
        ),
    ],
    ids=["long headings", "subtitles", "dashes", "CV%", "%CV", "CV en %"],
)
def test_variables_as_a_report_shows_them(variables):
    assert call("BETA_FORM", variables, "R - S") == pytest.approx(3)


@pytest.mark.parametrize(
    ("heading", "reason"), [("sd (%)", '"cov (%)"'), ("σ%", '"cov (%)"'), ("cov", "write 0.04")]
)
def test_a_percentage_is_not_taken_for_something_else(heading, reason):
    result = call("BETA_FORM", [["name", "law", "mean", heading], ["R", "normal", 10, 4]], "R - 8")
    assert reason in result.reason


@pytest.mark.parametrize(
    ("correlation", "rho"),
    [
        ([[1, 0.5, 0, _], [_, 1, 0, _], [_, _, 1, _], [_] * 4], 0.5),
        ([[1, _, 0.5, _], [_, 1, _, _], [_, _, 1, _], [_, _, _, 1]], 0.5),
        ([[_, _, 0.5, _], [_] * 4, [_] * 4, [_] * 4], 0.5),
        ([["R", _, _], ["T", 0, _], ["S", 0.5, 0]], 0.5),
        ([[_, "S"], ["R", 0.5]], 0.5),
        ([[_, "R", "S"], ["R", "-", 0.5], ["S", "-", "-"]], 0.5),
        ([[_, "R", "S"], ["R", _, _], ["S", _, _]], 0),
    ],
    ids=["random, padded", "all", "one cell", "no diagonal", "corner", "dashes", "blank"],
)
def test_a_correlation_reaches_its_own_pair(correlation, rho):
    beta = call("BETA_FORM", [*THREE, ["T", "normal", 0, 1]], "R - S", correlation)
    assert beta == pytest.approx(3 / math.sqrt(1 - 0.96 * rho))


@pytest.mark.parametrize("text", ["R < S", "R - S <= 0", "R = R - S", "OU(R < S; S > 9)"])
def test_a_condition_is_not_a_limit_state(text):
    result = call("PF_MC", R_S, text)
    assert result == CellError("#VALUE!")
    assert "write R - S" in result.reason
