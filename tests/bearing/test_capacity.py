from math import acos, atan, degrees, pi, radians, sin, sqrt, tan

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fondxl import InvalidInput, OutOfRange
from fondxl.bearing import capacity, effective_base, qlim_cphi
from fondxl.bearing.methods import METHODS

PUBLISHED = {
    "Das, example 3.2": ((25, 20, 16.5, 2, 2, 1.5, "vesic"), {}, 1373.2),
    "Meyerhof strip, worked problem": ((34, 0, 18, 4, 0, 1.5, "meyerhof"), {}, 2056),
    "Bond and Harris 10.1, M1": ((35, 0, 18, 1.5, 2.5, 0.5), {}, 903.5),
    "Bond and Harris 10.1, M2": (
        (degrees(atan(tan(radians(35)) / 1.25)), 0, 18, 1.5, 2.5, 0.5),
        {},
        394.4,
    ),
    "JRC EUR 26227, A.4": (
        (32.5, 0, 19, 3.9, 0, 0.8),
        {"V": 716.9, "HB": 274.6, "eB": 0.9241},
        279.8,
    ),
    "HTW Dresden 17a": (
        (0, 90, 18, 3, 5, 1.5),
        {"V": 595, "HB": 158.114, "eB": 0.336134, "eL": 0.252101},
        515.25,
    ),
}


@pytest.mark.parametrize(("arguments", "load", "q"), PUBLISHED.values(), ids=list(PUBLISHED))
def test_published_examples(arguments, load, q):
    assert qlim_cphi(*arguments, **load) == pytest.approx(q, rel=0.005)


def test_effective_sides_swap():
    load = qlim_cphi(0, 50, 18, 3, 4, 0, eL=1) * effective_base(3, 4, eL=1).area
    assert load == pytest.approx(50 * (pi + 2) * (1 + 0.2 * 2 / 3) * 6)
    assert round(load, 1) == 1748.1


def test_annex_d_as_written():
    phi, c, r, area, V, HB, HL = radians(28), 12, 1.6 / 2.4, 1.6 * 2.4, 900, 90, 120
    parts = capacity(28, c, 19, 2, 3, 1, V=V, HB=HB, HL=HL, eB=0.2, eL=-0.3)
    Nc, Nq, _ = parts.N
    sq = 1 + r * sin(phi)
    m = (2 + r) / (1 + r) * 0.6**2 + (1 + 2 * r) / (1 + r) * 0.8**2
    X = 1 - 150 / (V + area * c / tan(phi))
    assert parts.shape == pytest.approx(((sq * Nq - 1) / (Nq - 1), sq, 1 - 0.3 * r))
    ic = X**m - (1 - X**m) / (Nc * tan(phi))
    assert parts.inclination == pytest.approx((ic, X**m, X ** (m + 1)))


def test_undrained_inclination():
    assert capacity(0, 50, 18, 2, 0, 1, V=200, HB=75).inclination.c == pytest.approx(0.75)
    vesic = capacity(0, 50, 18, 2, 0, 1, "vesic", V=200, HB=75).inclination
    assert vesic[:2] == pytest.approx((1 - 2 * 75 / (100 * (pi + 2)), 1))
    for method in ("ec7", "vesic"):
        assert qlim_cphi(0, 50, 18, 2, 0, 1, method, V=200, HB=101) == 0


def test_inclination_by_angle():
    at_15_degrees = capacity(30, 0, 18, 2, 0, 1, "dtu", V=1, HB=tan(radians(15))).inclination
    assert at_15_degrees == pytest.approx((25 / 36, 25 / 36, 0.25))
    assert capacity(30, 0, 18, 2, 0, 1, "dtu", V=1, HB=1).inclination.gamma == 0


def test_depth_factors():
    assert capacity(30, 0, 18, 1, 0, 2, "vesic").depth.q == pytest.approx(1 + atan(2) / sqrt(12))
    assert capacity(10, 0, 18, 2, 2, 1, "meyerhof").depth[1:] == (1, 1)
    dq = capacity(30, 0, 18, 2, 2, 1, "meyerhof", eB=0.5).depth.q
    assert dq == pytest.approx(1 + 0.1 * sqrt(3) / 2)


def test_circle():
    base = effective_base(2, "cercle", 0.3, 0.4)
    assert base[:3] == pytest.approx((1, sqrt(3), 2 * (acos(0.5) - 0.5 * sqrt(0.75))))
    assert capacity(20, 5, 18, 2, "circle", 1, "dtu").shape == pytest.approx((1.3, 1, 0.6))
    turned = qlim_cphi(30, 5, 18, 2, "circle", 1, V=500, HB=30, HL=40, eB=0.3, eL=0.4)
    assert turned == pytest.approx(qlim_cphi(30, 5, 18, 2, "circle", 1, V=500, HB=50, eB=0.5))


@pytest.mark.parametrize(
    ("water_depth", "q0", "gamma"),
    [(0, 10.19, 10.19), (0.5, 14.095, 10.19), (2, 18, 14.095), (3, 18, 18), (9, 18, 18)],
)
def test_water(water_depth, q0, gamma):
    parts = capacity(30, 0, 18, 2, 0, 1, water_depth=water_depth, gamma_sat=20)
    assert (parts.q0, parts.gamma) == pytest.approx((q0, gamma))


def test_undrained_is_in_total_stress():
    assert qlim_cphi(0, 50, 18, 2, 0, 1, "ec7", 0, 20) == pytest.approx(50 * (pi + 2) + 20)


@pytest.mark.parametrize("L", [0, 3, "circle"])
@pytest.mark.parametrize("method", METHODS)
def test_load_outside_the_base_gives_zero(method, L):
    assert qlim_cphi(30, 10, 18, 2, L, 1, method, 1, V=100, HB=10, eB=1.2) == 0


@pytest.mark.parametrize(
    ("options", "error", "reason"),
    [
        ({"HB": 10}, InvalidInput, "V is empty"),
        ({"HB": 10, "V": 0}, OutOfRange, "V = 0"),
        ({"eL": 0.1}, OutOfRange, "under a strip"),
        ({"water_depth": 0, "gamma_sat": 9}, OutOfRange, "buoyant"),
        ({"method": "hansen"}, InvalidInput, '"ec7", "dtu"'),
    ],
)
def test_refusals(options, error, reason):
    with pytest.raises(error, match=reason):
        qlim_cphi(30, 0, 18, 2, 0, 1, **options)


footings = st.fixed_dictionaries(
    {
        "phi": st.just(0.0) | st.floats(0, 50),
        "c": st.floats(0, 200),
        "gamma": st.floats(12, 24),
        "B": st.floats(0.3, 8),
        "L": st.floats(0.3, 8),
        "D": st.floats(0, 4),
        "method": st.sampled_from(list(METHODS)),
        "water_depth": st.floats(0, 10),
        "V": st.floats(1, 3000),
        "HB": st.floats(-300, 300),
        "HL": st.floats(-300, 300),
        "eB": st.floats(-0.5, 0.5),
        "eL": st.floats(-0.5, 0.5),
    }
)


@given(footings)
def test_a_turned_footing_is_the_same_footing(footing):
    other = {"B": "L", "L": "B", "HB": "HL", "HL": "HB", "eB": "eL", "eL": "eB"}
    turned = {other.get(name, name): value for name, value in footing.items()}
    assert qlim_cphi(**turned) == pytest.approx(qlim_cphi(**footing), rel=1e-9, abs=1e-9)


@given(footings)
def test_arrays_agree_with_numbers(footing):
    arrays = {name: x if name == "method" else np.array([x, x]) for name, x in footing.items()}
    assert list(qlim_cphi(**arrays)) == pytest.approx([qlim_cphi(**footing)] * 2, abs=1e-9)


@given(footings)
def test_leaning_never_helps(footing):
    assert 0 <= qlim_cphi(**footing) <= qlim_cphi(**footing | {"HB": 0, "HL": 0}) * (1 + 1e-12)


def test_long_arrays_give_the_same_results_and_mark_the_same_faults():
    phi = np.linspace(0, 50, 40_001)
    assert qlim_cphi(phi, 5, 18, 2, 3, 1) == pytest.approx(capacity(phi, 5, 18, 2, 3, 1).q)
    phi[30_000] = 51
    with pytest.raises(OutOfRange) as refusal:
        qlim_cphi(phi, 5, 18, 2, 3, 1)
    assert np.flatnonzero(refusal.value.where).tolist() == [30_000]
