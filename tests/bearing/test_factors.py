import mpmath as mp
import numpy as np
import pytest

from fondxl import OutOfRange
from fondxl.bearing import nc, ngamma, nq


def prandtl(phi):
    return mp.exp(mp.pi * mp.tan(phi)) * mp.tan(mp.pi / 4 + phi / 2) ** 2


def terzaghi(phi):
    return mp.exp((3 * mp.pi / 2 - phi) * mp.tan(phi)) / (2 * mp.cos(mp.pi / 4 + phi / 2) ** 2)


TEXTBOOK = {
    "ec7": (prandtl, lambda x: 2 * (prandtl(x) - 1) * mp.tan(x)),
    "dtu": (prandtl, lambda x: 1.85 * (prandtl(x) - 1) * mp.tan(x)),
    "meyerhof": (prandtl, lambda x: (prandtl(x) - 1) * mp.tan(1.4 * x)),
    "vesic": (prandtl, lambda x: 2 * (prandtl(x) + 1) * mp.tan(x)),
    "recordon": (terzaghi, lambda x: 2 * (terzaghi(x) + 1) * mp.tan(x)),
    "terzaghi": (terzaghi, lambda x: 2 * (terzaghi(x) + 1) * mp.tan(x) / (1 + 0.4 * mp.sin(4 * x))),
}
ANGLES = [0, 1e-9, 1e-5, 0.01, 0.99, 1.01, 10, 33.3, 50]


@pytest.mark.parametrize("derivative", [0, 1, 2])
@pytest.mark.parametrize("method", TEXTBOOK)
def test_factors_match_the_textbook_forms_in_120_digits(method, derivative):
    Nq, Ngamma = TEXTBOOK[method]
    for ours, exact in [(nq, Nq), (ngamma, Ngamma), (nc, lambda x: (Nq(x) - 1) / mp.tan(x))]:
        with mp.workdps(120):
            expected = [float(mp.diff(exact, mp.radians(x or 1e-40), derivative)) for x in ANGLES]
        close = pytest.approx(expected, rel=1e-8, abs=1e-30)
        assert [ours(phi, method, derivative) for phi in ANGLES] == close
        assert list(ours(np.array(ANGLES), method, derivative)) == close


def test_the_order_of_the_derivative_broadcasts():
    assert nq(30, "ec7", [0, 0]).shape == (2,)
    assert list(nq(0, "ec7", [0, 1])) == pytest.approx([1, np.pi + 2])


@pytest.mark.parametrize("phi", [-0.001, 50.001, np.nan, np.inf, [10, 60]])
def test_phi_out_of_range_is_refused(phi):
    with pytest.raises(OutOfRange, match=r"phi = .* from 0 to 50"):
        nq(phi)
