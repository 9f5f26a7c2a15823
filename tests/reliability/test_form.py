"""FORM and SORM."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from fondxl.bearing import qlim_cphi
from fondxl.functions import CellError, call
from fondxl.functions.formula import parse
from fondxl.reliability import Problem, Variable, form
from tests.reliability.problems import BENCHMARKS, SLIDING, wall

XY = [["x", "normal", 0, 1], ["y", "normal", 0, 1]]
R_S = [["R", "normal", 10, 0.6], ["S", "normal", 7, 0.8]]


@pytest.mark.parametrize("problem", BENCHMARKS.values(), ids=list(BENCHMARKS))
def test_benchmarks(problem):
    beta = call("BETA_FORM", problem.variables, problem.limit_state)
    if problem.kink:
        assert beta == CellError("#NUM!")
        assert f"a kink or a jump near beta = {problem.beta:.3g}" in beta.reason
    else:
        assert beta == pytest.approx(problem.beta, abs=1e-5)


@pytest.mark.parametrize(
    ("variables", "k", "kc", "rho", "expected"),
    [
        (wall(), 15, 3.166, -0.5, 2.90258),
        (wall(), 15, 3.166, 0, 2.85097),
        (wall(), 15, 2.966, -0.5, 2.25994),
        (wall(x2=(0.036, 0.035)), 30, 3.166, 0, 4.62976),
        (wall(), 30, 3.166, 0, 5.59903),
        (wall((0.839, 0.069), (0.502, 0.046)), 30, 3.166, 0, 8.90799),
        (wall((0.839, 0.069), (0.502, 0.046), q=1), 30, 3.166, 0, 11.30051),
    ],
)
def test_wall_of_mellaoui_and_zaddam(variables, k, kc, rho, expected):
    beta = call("BETA_FORM", variables, SLIDING.format(k=k, kc=kc), [["x1", "x2", rho]])
    assert beta == pytest.approx(expected, abs=1e-5)


def test_gumbel_load():
    scale = 20 * math.sqrt(6) / math.pi
    exact = stats.norm.isf(stats.gumbel_r.sf(250, 100 - np.euler_gamma * scale, scale))
    assert call("BETA_FORM", [["S", "gumbel", 100, 20]], "250 - S") == pytest.approx(exact)


@pytest.mark.parametrize(
    ("limit_state", "expected"),
    [
        ("x - 1", -1),
        ("x", 0),
        ("50 - x", 50),
        ("SQRT(x + 3) - 0.3", 2.91),
        ("LN(x + 2) + 3", 2 - math.exp(-3)),
        ("9 - x^2 - y^2", 3),
        ("x^2 + y^2 - 1", -1),
        ("(x - 3)^2 + (y - 4)^2 - 0.04", 4.8),
        ("EXP(10*(3 - x)) - 1", 3),
        ("ATAN(20*(3 - x - y))", 3 / math.sqrt(2)),
        ("(3 - x)^3", 3),
        ("MIN(1, 3 - x)", 3),
        ("ROUND(3 - x - y/2, 4)", 3 / math.sqrt(1.25)),
        ("3 - x - y/2 + 0.0001*SIN(100000*x*y)", 3 / math.sqrt(1.25)),
        ("1 - MAX(0.9 + x/40, 1 - 10000*(3 - y + 50*x^2))", 3),
    ],
)
def test_awkward_limit_states(limit_state, expected):
    assert call("BETA_FORM", XY, limit_state) == pytest.approx(expected, rel=2e-4, abs=1e-9)


@pytest.mark.parametrize(
    ("limit_state", "reason"),
    [
        ("1 + x^2", "never fails"),
        ("EXP(x)", "never fails"),
        ("(x - 3)^2", "never fails"),
        ("MAX(3 - x, 0)", "never fails"),
        ("5", "never fails"),
        ("-1 - x^2", "always fails"),
        ("IF(x + y > 3, -1, 1)", "a kink or a jump"),
        ("SQRT(x - 1)", "undefined at the variables' medians"),
        ("SQRT(x + 3) + 0.1", "give x a min"),
        ("3 + x + y + 0*SQRT(y + 1)", "give y a min"),
    ],
)
def test_no_answer(limit_state, reason):
    result = call("BETA_FORM", XY, limit_state)
    assert result == CellError("#NUM!")
    assert reason in result.reason


@given(st.integers(0, 10**6), st.integers(2, 8))
def test_the_nearest_mode_of_a_series_system_is_found_whatever_its_scale(seed, size):
    random = np.random.default_rng(seed)
    distances, modes = random.uniform(2.5, 3.5, 3), []
    squares = "+".join(f"x{i}^2" for i in range(size))
    for distance in distances:
        normal = random.standard_normal(size)
        along = "+".join(f"{a}*x{i}" for i, a in enumerate(normal / np.linalg.norm(normal)))
        scale, bend = 10 ** random.uniform(-3, 3), random.uniform(-0.05, 0.3)
        modes.append(f"{scale}*({distance}-({along})+{bend}*({squares}-({along})^2))")
    variables = [[f"x{i}", "normal", 0, 1] for i in range(size)]
    assert call("BETA_FORM", variables, f"MIN({','.join(modes)})") == pytest.approx(distances.min())


@pytest.mark.parametrize("costly", [False, True])
def test_a_callable_that_hides_its_modes(costly):
    standard = Variable("normal", 0, 1)
    problem = Problem(
        lambda x, y: np.minimum(8 - x**2 - y, 6 - x / 5 - y),
        {"x": standard, "y": standard},
        costly=costly,
    )
    result = form(problem)
    assert [point.beta for point in result.points[:2]] == pytest.approx([math.sqrt(7.75)] * 2)
    assert not costly or result.evaluations < 700


def test_a_callable_that_raises_outside_its_domain():
    # With phi = 0, q = (π + 2)·c: probes reach a negative c, which qlim_cphi refuses.
    problem = Problem(
        lambda c: qlim_cphi(0, c, 18, 2, 0, 0) - 10 * (math.pi + 2),
        {"c": Variable("normal", 40, 10)},
    )
    assert form(problem).beta == pytest.approx(3)


def test_table():
    header, R, S, beta, pf, *_, others = call("FORM_TABLE", R_S, "R - S", None, 0.05)
    assert header[:4] == ["variable", "design value", "alpha", "importance"]
    assert R[1:6] == pytest.approx([8.92, 0.6, 0.36, 9.013088, 9.013088 / 8.92])
    assert S[1:6] == pytest.approx([8.92, -0.8, 0.64, 8.315883, 8.92 / 8.315883])
    assert [beta[1], pf[1], others[1]] == pytest.approx([3, stats.norm.sf(3), 0])


def test_table_shows_other_design_points():
    header, x, _, beta, *_, others = call("FORM_TABLE", XY, "MIN(3 - x, 3.5 + x)")
    assert (header[6:], others[1]) == (["point 2", "", ""], 1)
    assert [x[6], beta[6]] == pytest.approx([-3.5, 3.5])


def test_a_saddle_is_not_a_design_point():
    problem = BENCHMARKS["RP28"]
    assert call("FORM_TABLE", problem.variables, problem.limit_state)[-1][1] == 1


def test_importance_does_not_depend_on_the_order_of_correlated_variables():
    for variables in R_S, R_S[::-1]:
        rows = {row[0]: row for row in call("FORM_TABLE", variables, "R - S", 0.5)}
        assert [rows["R"][2], rows["S"][2]] == pytest.approx([0.6, -0.8])
        assert rows["beta"][1] == pytest.approx(3 / math.sqrt(1 - 0.48))


@pytest.mark.parametrize(
    ("limit_state", "method", "expected"),
    [
        ("2.5 - (x + y)/SQRT(2) + 0.1*(x - y)^2", "Breitung", stats.norm.sf(2.5) / math.sqrt(2)),
        (
            "3 - x - 0.1*y^2",
            "Hohenbichler",
            stats.norm.sf(3) / math.sqrt(1 - 0.2 * stats.norm.pdf(3) / stats.norm.sf(3)),
        ),
        ("x - 3 - y^2/2", "breitung", 1 - stats.norm.sf(3) / 2),
        ("3 - x*y", "breitung", 2 * stats.norm.sf(math.sqrt(6)) / math.sqrt(2)),
        ("MIN(1 - x, 1 - y)", "breitung", 1 - stats.norm.cdf(1) ** 2),
    ],
)
def test_sorm(limit_state, method, expected):
    assert call("PF_SORM", XY, limit_state, None, method) == pytest.approx(expected, rel=1e-4)


def test_sorm_with_one_variable_is_form():
    assert call("PF_SORM", XY[:1], "3 - x") == pytest.approx(stats.norm.sf(3))


def test_sorm_refuses_a_circle_round_the_origin():
    assert "curves round the origin" in call("PF_SORM", XY, "9 - x^2 - y^2").reason


@pytest.mark.parametrize(("size", "decades"), [(3, 3), (5, 0.5)])
def test_hidden_modes_are_seldom_missed(size, decades):
    def nearest_is_found(seed):
        random = np.random.default_rng(seed)
        distances, normals = random.uniform(2.5, 3.5, (3, 1)), random.standard_normal((3, size))
        normals /= np.linalg.norm(normals, axis=1, keepdims=True)
        scales = 10 ** random.uniform(-decades, decades, (3, 1))
        bends = random.uniform(-0.05, 0.3, (3, 1))

        def least(**values):
            x = np.array(list(values.values()))
            along = normals @ x
            return (scales * (distances - along + bends * ((x**2).sum(axis=0) - along**2))).min(0)

        problem = Problem(least, {f"x{i}": Variable("normal", 0, 1) for i in range(size)})
        return form(problem).beta == pytest.approx(distances.min(), rel=1e-3)

    assert sum(map(nearest_is_found, range(60))) >= 59


def test_the_alternatives_within_a_function_are_modes():
    modes = parse("K_ACTIVE(MIN(x, y)) - 1", ["x", "y"]).branches()
    assert [mode({"x": 30.0, "y": 0.0}) for mode in modes] == pytest.approx([-2 / 3, 0])


def test_sorm_does_not_take_a_nearby_kink_for_curvature():
    assert "smooth" in call("PF_SORM", XY, "3 - x + MAX(y - 0.01, 0)").reason
