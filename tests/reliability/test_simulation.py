"""The simulations, and the table that compares them."""

import tracemalloc

import numpy as np
import pytest
from scipy import stats

from fondxl import reliability
from fondxl.core.errors import NoAnswer
from fondxl.functions import CellError, call
from fondxl.reliability import Problem, Variable
from tests.reliability.problems import BENCHMARKS, SLIDING, wall

XY = [["x", "normal", 0, 1], ["y", "normal", 0, 1]]


def standard(limit_state, size):
    variables = {f"x{i}": Variable("normal", 0, 1) for i in range(size)}
    return Problem(lambda **x: limit_state(np.array(list(x.values()))), variables)


@pytest.mark.parametrize("problem", BENCHMARKS.values(), ids=list(BENCHMARKS))
def test_benchmarks_on_five_seeds(problem):
    found = call("PF_AUTO", problem.variables, problem.limit_state, None, None, [[1, 2, 3, 4, 5]])
    assert found == [pytest.approx([problem.pf] * 5, rel=0.2)]


@pytest.mark.parametrize(
    ("limit_state", "size", "exact"),
    [
        (lambda u: 30 - (u**2).sum(axis=0), 2, stats.chi2.sf(30, 2)),
        (lambda u: 45 - (u**2).sum(axis=0), 10, stats.chi2.sf(45, 10)),
        (lambda u: 4.5 - np.abs(u).max(axis=0), 20, 40 * stats.norm.sf(4.5)),
        (lambda u: 1.5 - u.min(axis=0), 5, stats.norm.sf(1.5) ** 5),
        (lambda u: np.where(u.sum(axis=0) > 9, -1.0, 1.0), 4, stats.norm.sf(4.5)),
        (lambda u: (u**2).sum(axis=0) - 0.01, 3, stats.chi2.cdf(0.01, 3)),
        (lambda u: 12 - u[0], 2, stats.norm.sf(12)),
    ],
    ids=["circle", "sphere", "40 modes", "parallel", "step", "small ball", "far"],
)
def test_closed_forms(limit_state, size, exact):
    estimate = reliability.simulate(standard(limit_state, size))
    assert estimate.cov <= 0.05
    assert estimate.pf == pytest.approx(exact, rel=0.15, abs=0)


@pytest.mark.parametrize("method", [reliability.importance_sampling, reliability.subset_simulation])
def test_intervals_hold_the_answer_about_as_often_as_they_claim(method):
    problem = standard(lambda u: 3 - u.sum(axis=0) / 2, 4)
    intervals = [method(problem, 0.1, seed).interval for seed in range(40)]
    assert sum(low < stats.norm.sf(3) < high for low, high in intervals) >= 34


def test_wall_of_mellaoui_and_zaddam():
    arguments = wall(), SLIDING.format(k=15, kc=3.166), [["x1", "x2", -0.5]]
    assert call("PF_AUTO", *arguments, 0.005) == pytest.approx(1.676e-3, rel=0.015)
    assert call("PF_MC", *arguments) == pytest.approx(1.676e-3, rel=0.075)


def test_the_seed_decides_the_result():
    default, again, other = (call("PF_MC", XY, "1 - x", None, 10**4, s) for s in (None, None, 7))
    assert default == again != other


def test_no_failure():
    result = call("PF_MC", XY, "6 - x", None, 1000)
    assert result == CellError("#NUM!")
    assert "Pf < 3/n = 0.003" in result.reason


@pytest.mark.parametrize("function", ["PF_AUTO", "PF_TABLE"])
@pytest.mark.parametrize("limit_state", ["1 + x^2", "EXP(x)", "5"])
def test_never_failing(function, limit_state):
    assert "never fails" in call(function, XY, limit_state).reason


@pytest.mark.parametrize("function", ["PF_MC", "PF_AUTO"])
def test_samples_outside_the_domain_are_an_error_until_a_bound_is_given(function):
    limit_state = "QLIM_CPHI(phi, c, 18, 2, 0, 1) - 350"
    variables = [["phi", "lognormal", 30, 3, None], ["c", "normal", 10, 5, None]]
    result = call(function, variables, limit_state)
    assert result == CellError("#NUM!")
    assert "give c a min" in result.reason
    variables[1][4] = 0
    assert 0 < call(function, variables, limit_state) < 0.01


def test_a_rare_undefined_sample_counts_as_a_failure():
    estimate = reliability.monte_carlo(standard(lambda u: 1 - u[0] + 0 * np.sqrt(u[1] + 4), 2))
    assert 0 < estimate.undefined < 1e-4
    assert estimate.pf == pytest.approx(stats.norm.sf(1), rel=0.01)


def test_undefined_samples_far_from_the_design_point_are_seen():
    assert "give y a min" in call("PF_AUTO", XY, "5 - x + 0*SQRT(y + 4.5)").reason


def test_a_budget_is_kept():
    calls = []
    problem = standard(lambda u: calls.append(u.shape[1]) or 4 - u[0], 2)
    with pytest.raises(NoAnswer):
        reliability.simulate(problem, 0.005, budget=20_000)
    assert sum(calls) < 25_000


def test_memory_does_not_grow_with_the_samples():
    tracemalloc.start()
    call("PF_MC", XY, "x + y", None, 3e6)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 5e6
    assert call("PF_MC", XY, "x + y", None, 1e8 + 1) == CellError("#NUM!")


@pytest.mark.parametrize(
    ("name", "trust", "remark"),
    [
        ("R-S", "trusted", "agrees"),
        ("RP107", "trusted", "agrees"),
        ("RP31", "doubtful", "times the simulated one"),
        ("RP75", "doubtful", "2 design points"),
        ("RP25", "doubtful", "no answer"),
    ],
)
def test_table(name, trust, remark):
    problem = BENCHMARKS[name]
    table = call("PF_TABLE", problem.variables, problem.limit_state, None, 0.1)
    assert np.shape(table) == (9, 8)
    assert table[7][1] == call("PF_AUTO", problem.variables, problem.limit_state, None, 0.1)
    assert table[8][1] == trust
    assert remark in table[8][7]


@pytest.mark.parametrize(
    "limit_state",
    ['PLE_MENARD(100*c, 2, 2, 1, "f62") - 900', "FS_SLOPE_SIMPLE(10, 30, 19, c, 25) - 1"],
)
def test_a_million_costly_samples_are_refused(limit_state):
    result = call("PF_MC", [["c", "lognormal", 10, 3]], limit_state)
    assert result == CellError("#NUM!")
    assert "at most 200000" in result.reason


def test_a_slow_function_of_constants_is_not_costly():
    variables = [["pl", "constant", 1000, None], ["q", "normal", 1100, 120]]
    pf = call("PF_MC", variables, '20 + 1.2*PLE_MENARD(pl, 2, 2, 1, "f62") - q')
    assert pf == pytest.approx(stats.norm.sf(1), rel=0.01)  # q = 20 + 1.2·1000
