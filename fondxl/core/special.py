"""Special functions, where scipy's own need mending."""

import numpy as np
import scipy

from fondxl.core.elementwise import Array, Real


def inverse_beta(p: Real, q: Real, probability: Real) -> Array:
    """The quantile of the beta law on [0, 1] with these shapes.

    scipy's can fail within 1e-16 of 0, where the first term of the series is exact.
    """
    log_term = (scipy.special.xlogy(1, probability * p) + scipy.special.betaln(p, q)) / p
    first_term = np.exp(np.minimum(log_term, 0))
    near_zero = first_term * (1 + q) < 1e-12
    return np.where(near_zero, first_term, scipy.special.betaincinv(p, q, probability))
