import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fondxl.slopes import Layer, Section, analyse, fs_slope_simple


@pytest.mark.parametrize(
    ("angle", "base_depth", "number"),
    [(60, 10, 0.191), (75, 10, 0.219), (90, 10, 0.261), (30, 1e6, 0.181)],
)
def test_taylor(angle, base_depth, number):
    F = fs_slope_simple(10, angle, 18, 40, 0, base_depth=base_depth)
    assert pytest.approx(number, abs=5e-4) == 40 / (F * 18 * 10)


def test_acads_1a():
    assert fs_slope_simple(10, math.degrees(math.atan(0.5)), 20, 3, 19.6) == pytest.approx(
        0.9851, 1e-3
    )


@pytest.mark.parametrize("ru", [0, 0.3])
def test_sand_is_an_infinite_slope(ru):
    beta, phi = math.radians(20), math.radians(35)
    expected = (1 - ru / math.cos(beta) ** 2) * math.tan(phi) / math.tan(beta)
    assert fs_slope_simple(10, 20, 19, 0, 35, ru) == pytest.approx(expected, rel=1e-4)


def test_no_strength():
    assert fs_slope_simple(10, 30, 19, 0, 0) == 0


@given(
    st.floats(8, 90),
    st.floats(1, 120),
    st.just(0.0) | st.floats(5, 45),
    st.floats(0, 0.3),
    st.sampled_from(["bishop", "fellenius"]),
    st.floats(0, 25),
)
def test_agrees_with_the_general_search(angle, c, phi, ru, method, depth):
    run = 10 / math.tan(math.radians(angle))
    far = run + 2 * depth + 20
    ground = [(-far, 0), (0, 0), (run, 10), (run + far, 10)]
    general = analyse(Section(ground, [Layer(20, c, phi, -depth, ru)]), method).F
    simple = fs_slope_simple(10, angle, 20, c, phi, ru, method, depth)
    assert simple == pytest.approx(general, rel=5e-3, abs=1e-3)


def test_an_array_gives_what_its_elements_do():
    c, angle = np.array([[5.0], [12.0]]), np.array([20.0, 35.0, 70.0])
    alone = [[fs_slope_simple(8, a, 19, one, 28) for a in angle] for one in c[:, 0]]
    assert fs_slope_simple(8, angle, 19, c, 28) == pytest.approx(np.array(alone), rel=1e-9)


@pytest.mark.parametrize("name", ["c", "phi", "angle", "ru", "height"])
def test_finite_differences_do_not_depend_on_the_step(name):
    mean = {"height": 10, "angle": 30, "gamma": 19, "c": 10, "phi": 28, "ru": 0.2}
    values = mean[name] * np.linspace(0.75, 1.25, 51)

    def slope(step):
        ahead, behind = (fs_slope_simple(**mean | {name: values * (1 + s)}) for s in (step, -step))
        return (ahead - behind) / step

    assert slope(1e-6) == pytest.approx(slope(1e-3), rel=1e-3)
