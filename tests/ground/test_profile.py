import math
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

from fondxl.core.errors import InvalidInput, OutOfRange
from fondxl.ground.profile import Profile, mean_profile

readings = st.dictionaries(st.integers(0, 200), st.floats(10, 1e4), min_size=2, max_size=8)
LAYERS = Profile.from_layers([0, 0.8, 3.8], [0.8, 3.8, 8], [1000, 700, 2000])


@given(readings, st.floats(0, 0.45), st.floats(0.55, 1), st.floats(10, 1e4))
def test_averages_equal_quadrature(readings, start, end, cap):
    z, v = (np.array(column, float) for column in zip(*sorted(readings.items()), strict=True))
    z /= 10
    profile, top, bottom = Profile.from_readings(z[::-1], v[::-1]), start * z[-1], end * z[-1]
    kinks = [np.interp(cap, *zip(*sorted([(a, y), (b, x)]), strict=True))
             for (y, a), (x, b) in pairwise(zip(z, v, strict=True))]  # fmt: skip
    edges = np.unique(np.clip([top, bottom, *z, *kinks], top, bottom))

    def mean(f):
        parts = (quad(lambda x: f(np.interp(x, z, v)), a, b)[0] for a, b in pairwise(edges))
        return sum(parts) / (bottom - top)

    assert profile.integral(top, bottom) == pytest.approx(mean(float) * (bottom - top))
    assert profile.geometric_mean(top, bottom) == pytest.approx(math.exp(mean(math.log)))
    assert profile.harmonic_mean(top, bottom) == pytest.approx(1 / mean(lambda x: 1 / x))
    assert profile.clipped_mean(top, bottom, cap) == pytest.approx(mean(lambda x: min(x, cap)))


@given(readings, st.lists(st.tuples(st.floats(0, 1), st.floats(0, 1)), min_size=1, max_size=5))
def test_arrays_give_what_lone_numbers_give(readings, shares):
    profile = Profile.from_readings(list(readings), list(readings.values()))
    tops, bottoms = np.sort(shares).T * profile.bottom
    for average in (profile.mean, profile.geometric_mean, profile.harmonic_mean):
        assert average(tops, bottoms) == pytest.approx(list(map(average, tops, bottoms)))
    caps = profile.mean(tops, bottoms)
    alone = list(map(profile.clipped_mean, tops, bottoms, caps))
    assert profile.clipped_mean(tops, bottoms, caps) == pytest.approx(alone)


def test_layers():
    assert LAYERS.geometric_mean(0.8, 5.3) == pytest.approx(700 ** (2 / 3) * 2000 ** (1 / 3))
    assert LAYERS.harmonic_mean(2.8, 4.8) == pytest.approx(2 / (1 / 700 + 1 / 2000))
    assert LAYERS.clipped_mean(2.8, 4.8, 1000) == pytest.approx(850)
    assert LAYERS.at(np.array([0, 0.8, 3.8, 8])).tolist() == [1000, 700, 2000, 2000]


def test_limits_broadcast_and_may_coincide():
    tops, bottoms = np.array([[0.0], [0.8]]), np.array([0.8, 3.8])
    expected = [[1000, (800 + 2100) / 3.8], [700, 700]]
    assert LAYERS.mean(tops, bottoms) == pytest.approx(np.array(expected))
    assert LAYERS.clipped_mean(tops, bottoms, 5000) == pytest.approx(np.array(expected))
    assert LAYERS.mean(3.8 - 1e-12, 3.8) == pytest.approx(700)


def test_uniform_ground_has_no_bottom():
    uniform = Profile.uniform(500)
    assert uniform.bottom == math.inf
    for average in (uniform.mean, uniform.geometric_mean, uniform.harmonic_mean):
        assert average(1, 1e3) == pytest.approx(500)
    assert uniform.clipped_mean(1, 3, 400) == 400
    assert mean_profile([uniform, Profile.uniform(700)]).at(99) == 600


def test_a_zero_spoils_only_the_averages_that_reach_it():
    ramp = Profile.from_readings([0, 1, 2, 3, 4, 5], [0, 0, 0, 100, 100, 100])
    assert ramp.geometric_mean(2, 3) == pytest.approx(100 / math.e)
    assert ramp.geometric_mean(0.5, 4.5) == ramp.harmonic_mean(0.5, 4.5) == 0
    assert (ramp.geometric_mean(3, 5), ramp.harmonic_mean(3, 5)) == pytest.approx((100, 100))


def test_the_first_reading_holds_up_to_the_surface():
    assert Profile.from_readings([2, 4], [100, 300]).integral(0, 4) == pytest.approx(600)


def test_nothing_is_extrapolated():
    with pytest.raises(OutOfRange, match=r"ends at 8 m, but is needed down to 9\.5 m") as error:
        LAYERS.mean(1, np.array([5, 9.5]))
    assert error.value.where.tolist() == [False, True]
    assert Profile.from_readings([0, 0.3], [5, 5]).mean(0, 0.1 + 0.2) == 5


def test_mean_profile_keeps_steps_and_stops_at_the_shortest():
    mean = mean_profile([LAYERS, Profile.from_readings([0, 5], [0, 500], "short")])
    assert (mean.at(0.8), mean.at(0.8 - 1e-9)) == pytest.approx((390, 540))
    assert mean.integral(0, 5) == pytest.approx((800 + 2100 + 2400 + 1250) / 2)
    with pytest.raises(OutOfRange, match="short ends at 5 m"):
        mean.at(6)


@pytest.mark.parametrize(
    ("build", "columns", "reason"),
    [
        (Profile.from_readings, ([1, 2, 1], [5, 6, 7]), "two readings at 1 m"),
        (Profile.from_readings, ([1, 2], [5]), "one value for each depth"),
        (Profile.from_readings, ([1, 2], [5, math.nan]), "holds nan"),
        (Profile.from_readings, ([-1, 2], [5, 6]), "depth -1"),
        (Profile.from_layers, ([0, 3], [2, 5], [5, 6]), "no gap"),
        (Profile.from_layers, ([2], [1], [5]), "must end deeper"),
    ],
)
def test_bad_data_are_refused(build, columns, reason):
    with pytest.raises((InvalidInput, OutOfRange), match=reason):
        build(*columns)
