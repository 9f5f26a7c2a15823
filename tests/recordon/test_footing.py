from math import pi

import numpy as np
import pytest
from scipy import stats

from fondxl import InvalidInput, NoAnswer
from fondxl.bearing import qlim_cphi
from fondxl.recordon import epfl_factor, epfl_width, pf_footing, qlim_moments, recordon_width

SOIL, LOAD = (20, 30, 21), (400, 60, 300, 580)


def test_undrained_moments_are_exact():
    q = qlim_moments(0, 40, 20, 2, 2, 1.5, method="ec7")
    cohesion = 40 * (pi + 2) * 1.2
    assert q == pytest.approx((cohesion + 30, np.hypot(0.5 * cohesion, 0.03 * 30)))


@pytest.mark.parametrize(("mean", "sd"), [(0.3, 1), (1, 0.05), (2.5, 0.8), (40, 1)])
def test_random_water_against_a_fine_grid(mean, sd):
    depths = stats.norm(mean, sd).ppf((np.arange(200_000) + 0.5) / 200_000)
    q = qlim_cphi(35, 5, 18, 2, 3, 1, "recordon", np.maximum(depths, 0), 20)
    ours = qlim_moments(35, 5, 18, 2, 3, 1, 0, 0, 0, "recordon", mean, sd, 20)
    assert ours == pytest.approx((q.mean(), q.std()), rel=1e-4, abs=1e-3)


def test_water_that_hardly_varies_is_fixed_water():
    fixed = qlim_moments(*SOIL, 2, 0, 1, water_depth=1.7)
    varying = qlim_moments(*SOIL, 2, 0, 1, water_depth=1.7, sd_water=np.array([0, 1e-6]))
    assert pytest.approx(np.array([fixed, fixed]), rel=1e-7) == np.array(varying).T


def test_a_deviation_of_no_water_is_refused():
    with pytest.raises(InvalidInput, match="water_depth is empty"):
        qlim_moments(*SOIL, 2, 0, 1, sd_water=1)


@pytest.mark.parametrize("target", [0.1, 1e-2, 1e-6])
def test_the_width_reaches_its_target(target):
    B = recordon_width(target, *SOIL, "carrée", 1, *LOAD, water_depth=1, sd_water=0.4)
    assert pf_footing(*SOIL, B, B, 1, *LOAD, water_depth=1, sd_water=0.4) == pytest.approx(target)


def test_a_symmetric_capacity_has_its_median_at_its_mean():
    mean = 2 * qlim_moments(*SOIL, 2, 0, 1, cov_c=0.1).mean
    assert pf_footing(*SOIL, 2, 0, 1, mean, cov_c=0.1, lower_end="symmetric") == pytest.approx(0.5)


def test_no_width_is_enough():
    with pytest.raises(NoAnswer, match="no width up to 100 m"):
        epfl_width(1e6, 0, 5, 18, "strip", 0)


def test_epfl_rule_at_its_thresholds():
    assert list(epfl_factor([35, 34.9, 30.1, 30, 40], [21, 21, 21, 21, 20])) == [5, 4, 4, 3, 2]
