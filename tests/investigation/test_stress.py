import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis.strategies import floats, sampled_from

from fondxl.investigation import vertical_stress

NODES, WEIGHTS = np.polynomial.legendre.leggauss(150)
POINTS = [(0, 0), (0.4, -0.7), (1, 0), (1, 1.5), (-2.5, 0.3), (3, 4)]


def point_loads(u, v, areas, x, y, z):
    """Boussinesq's point load, summed."""
    return np.sum(areas * 3 * z**3 / (2 * math.pi * ((u - x) ** 2 + (v - y) ** 2 + z**2) ** 2.5))


@pytest.mark.parametrize(("x", "y"), POINTS)
@pytest.mark.parametrize("z", [0.3, 2, 15])
def test_against_summed_point_loads(x, y, z):
    u, v = np.meshgrid(NODES, NODES)
    areas = np.outer(WEIGHTS, WEIGHTS)
    rectangle = point_loads(u, 1.5 * v, 1.5 * areas, x, y, z)
    assert vertical_stress(1, 2, 3, z, x, y) == pytest.approx(rectangle)

    r, angle = (u + 1) / 2, math.pi * v
    disc = point_loads(r * np.cos(angle), r * np.sin(angle), areas * r * math.pi / 2, x, y, z)
    assert vertical_stress(1, 2, "circle", z, x, y) == pytest.approx(disc)


@pytest.mark.parametrize("L", [0, "strip"])
@pytest.mark.parametrize("x", [0, 1, -3])
def test_strip_against_its_closed_form(L, x):
    near, far = math.atan((x - 1) / 2), math.atan((x + 1) / 2)
    expected = (far - near + math.sin(far - near) * math.cos(far + near)) / math.pi
    assert vertical_stress(1, 2, L, 2, x, 100) == pytest.approx(expected)


def test_at_the_surface():
    x, y = np.array([0, 1, 1, 2]), np.array([0, 0, 1.5, 0])
    assert vertical_stress(100, 2, 3, 0, x, y) == pytest.approx([100, 50, 25, 0])
    assert vertical_stress(100, 2, "circle", 0, x, y) == pytest.approx([100, 50, 0, 0])


@given(sampled_from([3, 0, "circle"]), floats(0, 1e3), floats(-50, 50), floats(-50, 50))
def test_is_greatest_under_the_centre(L, z, x, y):
    assert 0 <= vertical_stress(1, 2, L, z, x, y) <= vertical_stress(1, 2, L, z) + 1e-12
