import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fondxl.core.errors import OutOfRange
from fondxl.walls import k_active, k_cohesion, k_passive
from fondxl.walls.coefficients import k_surcharge


def test_thesis():
    assert (k_active(30, 20), k_cohesion(30, 20)) == pytest.approx((0.279, 0.922), abs=5e-4)


@pytest.mark.parametrize("phi", [0, 20, 45])
def test_rankine(phi):
    Ka = np.tan(np.radians(45 - phi / 2)) ** 2
    assert (k_active(phi), k_cohesion(phi), k_passive(phi)) == pytest.approx(
        (Ka, 2 * Ka**0.5, 1 / Ka)
    )


@given(st.floats(15, 45), st.floats(0, 1), st.floats(-0.8, 0.8), st.floats(-20, 20))
def test_against_trial_wedges(phi, roughness, steepness, batter):
    """The largest thrust over planes through the foot of a wall of height 1."""
    angles = phi, roughness * phi, steepness * phi, batter
    f, delta, beta, lean = np.radians(angles)
    plane = np.linspace(beta + 1e-3, np.pi / 2 + lean, 20_000)
    length = np.cos(lean - beta) / (np.cos(lean) * np.sin(plane - beta))
    span = length * np.cos(plane) + np.tan(lean)
    area = length * np.cos(plane - lean) / np.cos(lean) / 2
    turn = np.cos(plane - f - delta - lean)
    horizontal = np.cos(delta + lean) / np.where(turn > 1e-3, turn, np.nan)
    assert k_active(*angles) / 2 == pytest.approx(
        np.nanmax(area * np.sin(plane - f) * horizontal), 1e-4
    )
    assert k_surcharge(*angles) == pytest.approx(
        np.nanmax(span * np.sin(plane - f) * horizontal), 1e-4
    )
    assert k_cohesion(*angles) == pytest.approx(np.nanmin(length * np.cos(f) * horizontal), 1e-4)


def test_passive_on_a_rough_wall_is_prandtls_fan():
    phi = np.radians(30)
    assert k_passive(30, 30) == pytest.approx(
        (1 + np.sin(phi)) * np.exp((np.pi / 2 + phi) * np.tan(phi))
    )


@pytest.mark.parametrize("slope", [10, 25])
def test_passive_under_a_slope_is_rankines_when_the_thrust_is_parallel(slope):
    cos, root = np.cos(np.radians(slope)), np.sqrt(np.cos(np.radians(slope)) ** 2 - 0.75)
    assert k_passive(30, slope, -slope) == pytest.approx(cos**2 * (cos + root) / (cos - root))


def test_passive_on_a_battered_wall_in_rankines_state():
    # The stresses σh = 3·γ·z and σv = γ·z, on a plane that leans by 10°
    obliquity = 10 - np.degrees(np.arctan(np.tan(np.radians(10)) / 3))
    assert k_passive(30, obliquity, 0, 10) == pytest.approx(3)


@pytest.mark.parametrize("coefficient", [k_active, k_cohesion, k_passive])
def test_limits(coefficient):
    with pytest.raises(OutOfRange, match="backfill = 31 must not be steeper than phi = 30"):
        coefficient(30, 0, 31)
    with pytest.raises(OutOfRange, match="delta = 35"):
        coefficient(30, 35)
    assert coefficient(30, 30, 30) > 0
