import mpmath as mp
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from fondxl import InvalidInput, OutOfRange
from fondxl.recordon import beta_quantile, pearson_exponents, pf_beta


def moments(a, b, p, q):
    """pf_beta's four arguments for the law with these bounds and shapes."""
    law = stats.beta(p, q, a, b - a)
    return law.mean(), law.std(), a, b


def by_mpmath(capacity, load):
    (aQ, bQ, pQ, qQ), (aP, bP, pP, qP) = capacity, load

    def integrand(t):
        x = (aP - aQ + t * (bP - aP)) / (bQ - aQ)
        below = mp.betainc(pQ, qQ, 0, min(max(x, 0), 1), regularized=True)
        return below * t ** (pP - 1) * (1 - t) ** (qP - 1) / mp.beta(pP, qP) if 0 < t < 1 else 0

    with mp.workdps(40):
        kinks = {min(max(mp.mpf(x - aP) / (bP - aP), 0), 1) for x in (aQ, bQ)}
        return float(mp.quad(integrand, sorted(kinks | set(mp.linspace(0, 1, 5))), maxdegree=4))


@pytest.mark.parametrize(
    ("capacity", "load"),
    [
        pytest.param((0, 3466, 3.5, 3.8), (300, 580, 1.43, 2.57), id="the paper's"),
        pytest.param((0, 20000, 9, 4), (300, 580, 1.43, 2.57), id="1e-12"),
        pytest.param((579, 3000, 2, 3), (300, 580, 1.43, 2.57), id="tips that barely touch"),
        pytest.param((350, 500, 0.4, 0.3), (300, 580, 0.5, 0.3), id="U within U"),
        pytest.param((400, 410, 3, 3), (300, 580, 2, 5), id="narrow capacity within the load"),
        pytest.param((0, 1000, 60, 20), (0, 1000, 12, 50), id="two far tails"),
    ],
)
def test_pf_against_arbitrary_precision(capacity, load):
    pf = pf_beta(*moments(*capacity), *moments(*load))
    assert pf == pytest.approx(by_mpmath(capacity, load), rel=1e-5, abs=0)


shapes = st.floats(0.1, 300)


@given(shapes, shapes, shapes, shapes, st.floats(0, 2), st.floats(0.01, 3))
def test_one_law_or_the_other_is_larger(p, q, r, s, a, width):
    first, second = moments(1, 2, p, q), moments(a, a + width, r, s)
    assert pf_beta(*first, *second) + pf_beta(*second, *first) == pytest.approx(1, abs=1e-5)


@given(shapes, shapes, st.integers(1, 20))
def test_a_power_law_capacity_gives_the_loads_moment(p, q, n):
    # F_Q(x) = x^n, so Pf is the load's nth moment.
    exact = float(mp.beta(p + n, q) / mp.beta(p, q))
    pf = pf_beta(*moments(0, 1, n, 1), *moments(0, 1, p, q))
    assert pf == pytest.approx(exact, rel=1e-5, abs=1e-20)


def test_laws_that_do_not_meet():
    assert pf_beta(900, 50, 600, 1200, 400, 60, 300, 580) == 0
    assert pf_beta(100, 20, 0, 200, 400, 60, 300, 580) == pytest.approx(1, abs=1e-6)


def test_a_fixed_load():
    assert pf_beta(*moments(0, 1000, 2, 1), 400) == pytest.approx(0.16)


@given(shapes, shapes)
def test_exponents_and_quantiles_recover_the_law(p, q):
    law = moments(10, 30, p, q)
    assert pearson_exponents(*law) == pytest.approx((p - 1, q - 1), abs=1e-8)
    assert beta_quantile(*law, 0.05) == pytest.approx(stats.beta(p, q, 10, 20).ppf(0.05))


def test_refusals():
    with pytest.raises(OutOfRange, match="muP = 200 must lie between aP = 300"):
        pf_beta(900, 50, 600, 1200, 200, 60, 300, 580)
    with pytest.raises(OutOfRange, match=r"sd = 0\.5 must be below 0\.5"):
        pearson_exponents(0.5, 0.5, 0, 1)
    with pytest.raises(InvalidInput, match="aP is empty"):
        pf_beta(900, 50, 600, 1200, 400, 60)
