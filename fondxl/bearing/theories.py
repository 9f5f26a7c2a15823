"""The formulas for Nq and Nγ, with φ in radians.

They work with Nq − 1, which keeps its digits as φ tends to 0.
"""

from math import pi

from fondxl.core.elementwise import Real, asinh, expm1, log1p, sin, tan


def prandtl(phi: Real) -> Real:
    """Nq − 1, where Nq = e^(π tan φ)·tan²(45° + φ/2)."""
    slope = tan(phi)
    return expm1(pi * slope + 2 * asinh(slope))


def terzaghi(phi: Real) -> Real:
    """Nq − 1 under a rough base, where Nq = e^((3π/2 − φ) tan φ) / (2 cos²(45° + φ/2))."""
    return expm1((1.5 * pi - phi) * tan(phi) - log1p(-sin(phi)))


def ngamma_ec7(phi: Real, nq_less_1: Real) -> Real:
    return 2 * nq_less_1 * tan(phi)


def ngamma_dtu(phi: Real, nq_less_1: Real) -> Real:
    return 1.85 * nq_less_1 * tan(phi)


def ngamma_meyerhof(phi: Real, nq_less_1: Real) -> Real:
    return nq_less_1 * tan(1.4 * phi)


def ngamma_vesic(phi: Real, nq_less_1: Real) -> Real:
    return 2 * (nq_less_1 + 2) * tan(phi)


def ngamma_coduto(phi: Real, nq_less_1: Real) -> Real:
    """Coduto's fit to Terzaghi's values, for which he gave no formula."""
    return ngamma_vesic(phi, nq_less_1) / (1 + 0.4 * sin(4 * phi))
