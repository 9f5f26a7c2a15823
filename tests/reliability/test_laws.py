"""Laws against scipy.stats, and Nataf's model against closed forms."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from fondxl.core.errors import FondxlError
from fondxl.functions import call
from fondxl.reliability import Problem, Variable

U = np.linspace(-12, 12, 49)
LAWS = ["normal", "lognormal", "gumbel", "weibull", "gamma", "exponential", "rayleigh", "uniform"]


@pytest.mark.parametrize(
    ("law", "frozen"),
    [
        ("normal", stats.norm(-3.1, 2)),
        ("lognormal", stats.lognorm(0.4, scale=7)),
        ("gumbel", stats.gumbel_r(5, 2)),
        ("weibull", stats.weibull_min(3.5, scale=9)),
        ("gamma", stats.gamma(2.5, scale=3)),
        ("exponential", stats.expon(4, 2)),
        ("rayleigh", stats.rayleigh(-1, 3)),
        ("uniform", stats.uniform(2, 5)),
    ],
)
def test_both_tails_keep_their_digits(law, frozen):
    expected = np.where(U < 0, frozen.ppf(stats.norm.cdf(U)), frozen.isf(stats.norm.sf(U)))
    found = Variable(law, frozen.mean(), frozen.std()).from_normal(U)
    np.testing.assert_allclose(found, expected, rtol=1e-8)


def test_beta_law():
    frozen = stats.beta(2, 5, 10, 20)
    variable = Variable("beta", frozen.mean(), frozen.std(), 10, 30)
    p = np.array([1e-12, 0.05, 0.5, 0.999])
    np.testing.assert_allclose(variable.quantile(p), frozen.ppf(p))
    assert (np.diff(variable.from_normal(np.linspace(-30, 30, 121))) >= 0).all()


@pytest.mark.parametrize(
    ("lower", "upper"), [(0, None), (None, 1), (-1, 4), (13, None), (-13, -11)]
)
def test_truncated_normal(lower, upper):
    a, b = (-math.inf if lower is None else lower), (math.inf if upper is None else upper)
    frozen = stats.truncnorm((a - 1) / 2, (b - 1) / 2, 1, 2)
    variable = Variable("normal", 1, 2, lower, upper)
    p = np.array([1e-6, 0.3, 0.9, 1 - 1e-6])
    np.testing.assert_allclose(variable.quantile(p), frozen.ppf(p), rtol=1e-7)
    assert variable.moments == pytest.approx((frozen.mean(), frozen.std()))


@given(st.sampled_from(LAWS), st.floats(0.1, 1e4), st.floats(0.01, 1))
def test_every_law_has_the_moments_asked_for(law, mean, cov):
    assert Variable(law, mean, cov * mean, -1e50).moments == pytest.approx((mean, cov * mean))


@given(
    st.sampled_from(LAWS[:-1]), st.floats(0.05, 0.45), st.floats(0.55, 0.95), st.floats(0.01, 0.99)
)
def test_truncation_rescales_the_probabilities(law, low, high, p):
    whole = Variable(law, 10, 3)
    cut = Variable(law, 10, 3, whole.quantile(low), whole.quantile(high))
    assert cut.quantile(p) == pytest.approx(whole.quantile(low + p * (high - low)))


@pytest.mark.parametrize(
    ("law", "cov", "p", "expected"),
    [
        ("normal", 0.1, 0.05, 0.8355),
        ("normal", 0.5, 0.05, 0.1776),
        ("Gumbel", 0.2, 0.05, 0.7389),
        ("gamma", 0.3, 0.05, 0.5627),
        ("gamma", 0.3, 0.95, 1.539),
        ("gamma", 0.4, 0.05, 0.4446),
        ("gamma", 0.4, 0.95, 1.736),
    ],
)
def test_misprinted_quantiles_of_mellaoui_and_zaddam(law, cov, p, expected):
    assert call("LAW_QUANTILE", law, 1, cov, p) == pytest.approx(expected, rel=4e-4)


def test_one_parameter_laws_start_at_zero():
    assert Variable("exponential", 2).quantile(0.5) == pytest.approx(2 * math.log(2))
    assert Variable("rayleigh", math.sqrt(math.pi / 2)).quantile(0.5) == pytest.approx(1.177410)


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (("lognormal", -1, 1), "above 0"),
        (("normal", 1), "standard deviation"),
        (("normal", None, 1), "needs a mean"),
        (("beta", 1, 0.2), "both bounds"),
        (("beta", 1, 2, 0, 3), "sd = 2 must be below 1.41421"),
        (("uniform", 5, 1, 0, 4), "mean = 2, not 5"),
        (("normal", 0, 1, 2, 1), "below max"),
        (("lognormal", 1, 1, None, -1), "leave nothing"),
        (("constant", 1, 2), "cannot have sd"),
        (("normal", 1, 0, 2), "outside its bounds"),
    ],
)
def test_refusals(arguments, reason):
    with pytest.raises(FondxlError, match=reason):
        Variable(*arguments)


def normal_correlation(first, second, rho):
    return Problem(min, {"a": first, "b": second}, {("a", "b"): rho}).factor[1, 0]


@given(
    st.floats(0.02, 1), st.floats(0.02, 1), st.floats(-0.45, 0.8).filter(lambda x: abs(x) > 1e-3)
)
def test_nataf_between_lognormals(v1, v2, rho):
    exact = math.log1p(rho * v1 * v2) / math.sqrt(math.log1p(v1**2) * math.log1p(v2**2))
    found = normal_correlation(Variable("lognormal", 1, v1), Variable("lognormal", 5, 5 * v2), rho)
    assert found == pytest.approx(exact, abs=1e-9)


def test_nataf_between_uniforms():
    flat = Variable("uniform", lower=0, upper=1)
    assert normal_correlation(flat, flat, 0.7) == pytest.approx(2 * math.sin(math.pi * 0.7 / 6))


def test_samples_have_the_correlation_asked_for():
    variables = {"a": Variable("gumbel", 1, 1), "b": Variable("exponential", 1, 1, None, 4)}
    points = np.random.default_rng(0).standard_normal((200_000, 2))
    values = Problem(min, variables, [[0, 0], [-0.6, 0]]).values(points)
    assert np.corrcoef(values["a"], values["b"])[0, 1] == pytest.approx(-0.6, abs=0.005)


def test_unattainable_correlation():
    law = Variable("exponential", 1)  # the least is 1 − π²/6
    with pytest.raises(FondxlError, match=r"a and b .* from -0.645 to 1.000"):
        normal_correlation(law, law, -0.7)
