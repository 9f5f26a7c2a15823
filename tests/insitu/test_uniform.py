"""QLIM_MENARD and QLIM_CPT in a limit state, where their numbers are arrays."""

from math import log, sqrt

import numpy as np
import pytest
from scipy.special import ndtr

from fondxl.core.errors import InvalidInput
from fondxl.functions import CellError, call
from fondxl.insitu.capacity import ultimate_pressure
from fondxl.insitu.site import Footing, Site

NAMES = {"pressuremeter": "QLIM_MENARD", "cpt": "QLIM_CPT"}


@pytest.mark.parametrize("L", [0.0, 2.5, "circle"])
@pytest.mark.parametrize("method", ["nf p94-261", "f62", "belgian"])
@pytest.mark.parametrize("test", NAMES)
def test_arrays_give_what_the_cells_give(test, method, L):
    soil = 1.2 if method == "belgian" else "sand B"
    steepest = 30 * (method == "nf p94-261")
    low, high = (60, 16, 0.5, 0.2, 0, 0, 0, 0), (20000, 20, 4, 3, 50, 1, 6, steepest)
    points = np.random.default_rng(1).uniform(low, high, (25, 8))
    ground, gamma, B, D, inclination, eB, water, slope = points.T
    site = Site(test, method, soil, gamma, water, 21.0, slope, 1.0)
    found = ultimate_pressure(ground, site, Footing.of(B, L, D, eB, 0.0, inclination))
    expected = [
        call(NAMES[test], v, soil, g, b, L, d, method, i, e, 0, w, 21, s, 1)
        for v, g, b, d, i, e, w, s in points.tolist()
    ]
    assert 0 in expected
    assert found == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize("name", NAMES.values())
def test_a_million_samples_of_uniform_ground(name):
    """20 + 0.5·x < 320 where x < 600, of a lognormal law."""
    variables = [["x", "lognormal", 1000, 300], ["B", "uniform", 2, 0.1]]
    sd = sqrt(log(1.09))
    pf = call("PF_MC", variables, f'{name}(x, 0.5, 20, B, 2, 1, "f62") - 320')
    assert pf == pytest.approx(ndtr(log(0.6) / sd + sd / 2), rel=0.015)


@pytest.mark.parametrize("ground", ["x", "1.2"])
def test_megapascals_are_refused_in_a_limit_state(ground):
    limit_state = f'QLIM_MENARD({ground}, "clay B", 20, 2, 2, 1, "f62") - 300*x'
    result = call("PF_MC", [["x", "lognormal", 1.2, 0.3]], limit_state)
    assert isinstance(result, CellError)
    assert "kPa" in result.reason


def test_a_missing_behaviour_spoils_only_the_leaning_loads():
    footing = Footing.of(2.0, 2.0, 1.0, 0.0, 0.0, np.array([0.0, 5.0]))
    with pytest.raises(InvalidInput, match="behaviour is empty") as caught:
        ultimate_pressure(5000.0, Site("cpt", "f62", 0.2, 18.0), footing)
    assert caught.value.where.tolist() == [False, True]
