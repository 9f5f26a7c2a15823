"""The bearing-capacity factors Nc, Nq and Nγ, and their derivatives with respect to φ."""

from functools import cache
from typing import Annotated, Any

import numpy as np

from fondxl.bearing.corrections import Terms
from fondxl.bearing.methods import METHODS, Method, MethodName
from fondxl.core.elementwise import RADIAN, Real, anywhere, maximum, plain, tan, where
from fondxl.core.jet import Jet
from fondxl.core.quantity import Quantity, checked
from fondxl.ground.soil import FrictionAngle

Derivative = Annotated[
    int,
    Quantity("Order of the derivative in phi, per radian", at_least=0, at_most=2, whole=True),
]

_SMALL_ANGLE = 1 * RADIAN


@checked
def nq(phi: FrictionAngle, method: MethodName = "ec7", derivative: Derivative = 0) -> Real:
    """The overburden factor Nq: Prandtl's, or Terzaghi's for a rough base.

    >>> round(nq(30), 2)
    18.4
    """
    return _factors(phi, method, derivative).q


@checked
def nc(phi: FrictionAngle, method: MethodName = "ec7", derivative: Derivative = 0) -> Real:
    """The cohesion factor Nc = (Nq - 1)/tan(phi).

    >>> round(nc(0), 4)
    5.1416
    """
    return _factors(phi, method, derivative).c


@checked
def ngamma(phi: FrictionAngle, method: MethodName = "ec7", derivative: Derivative = 0) -> Real:
    """The self-weight factor Ngamma, on which the methods differ most.

    >>> round(ngamma(30, "vesic"), 1)
    22.4
    """
    return _factors(phi, method, derivative).gamma


def _factors(phi: Real, method: str, derivative: Any) -> Terms:
    if isinstance(derivative, int) and not derivative:
        return METHODS[method].factors(phi * RADIAN)
    orders: Any = zip(*factor_derivatives(phi * RADIAN, METHODS[method]), strict=True)
    return Terms(*(plain(np.choose(np.int_(derivative), values)) for values in orders))


def factor_derivatives(phi: Real, method: Method) -> tuple[Terms, Terms, Terms]:
    """The three factors, their first derivatives and their second, for φ in radians."""
    angle: Any = Jet(phi, 1.0)
    nq_less_1: Any = method.nq_less_1(angle)
    weight: Any = method.ngamma(angle, nq_less_1)
    cohesion = _nc(method, Jet(maximum(phi, _SMALL_ANGLE), 1.0))

    def of_order(n: int) -> Terms:
        Nc = cohesion.terms[n]
        if anywhere(phi < _SMALL_ANGLE):
            Nc = where(phi < _SMALL_ANGLE, _nc_near_zero(method, n)(phi), Nc)
        return Terms(Nc, nq_less_1.terms[n], weight.terms[n])

    return method.factors(phi), of_order(1), of_order(2)


def _nc(method: Method, phi: Any) -> Any:
    return method.nq_less_1(phi) / tan(phi)


@cache
def _nc_near_zero(method: Method, order: int) -> Any:
    """Nc's derivatives cancel as φ tends to 0, but Nc is smooth there: fit it from both sides."""
    span = (-5 * _SMALL_ANGLE, 5 * _SMALL_ANGLE)
    return np.polynomial.Chebyshev.interpolate(lambda x: _nc(method, x), 11, span).deriv(order)
