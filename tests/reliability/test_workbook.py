"""The template, against EN 1997-1 Annex D written out and minimised by scipy."""

import math

import numpy as np
import pytest
from scipy import optimize, stats

from fondxl.templates import TEMPLATES


def lognormal(mean, sd, z):
    variance = math.log1p((sd / mean) ** 2)
    return mean * math.exp(math.sqrt(variance) * z - variance / 2)


def beta(B):
    v1, v2 = 2.5 / 30, 0.3
    r = math.log1p(-0.4 * v1 * v2) / math.sqrt(math.log1p(v1**2) * math.log1p(v2**2))
    scale = 125 * math.sqrt(6) / math.pi

    def margin(u):
        phi = math.radians(lognormal(30, 2.5, u[0]))
        c = lognormal(10, 3, r * u[0] + math.sqrt(1 - r**2) * u[1])
        gamma, tan = 19 + u[2], math.tan(phi)
        Nq = math.exp(math.pi * tan) * math.tan(math.pi / 4 + phi / 2) ** 2
        sq = 1 + math.sin(phi)
        q = c * (sq * Nq - 1) / tan + gamma * Nq * sq + 0.7 * gamma * B * (Nq - 1) * tan
        Q = stats.gumbel_r.isf(stats.norm.sf(u[5]), 500 - np.euler_gamma * scale, scale)
        return lognormal(1, 0.1, u[3]) * q * B**2 / (1200 + 120 * u[4] + Q) - 1

    limit = {"type": "eq", "fun": margin}
    return math.sqrt(optimize.minimize(lambda u: u @ u, np.zeros(6), constraints=limit).fun)


@pytest.fixture(scope="module")
def book():
    return TEMPLATES["reliability"].open()


def test_results(book):
    assert book["beta"] == pytest.approx(beta(2), abs=1e-4)
    assert book["pf"] == pytest.approx(stats.norm.sf(beta(2)), rel=0.2)
    assert beta(book["needed"]) == pytest.approx(3.8, abs=1e-4)
    assert book["verdict"] == "OK"


@pytest.mark.parametrize(("width", "verdict"), [(1.5, "NOT OK"), ("wide", "ERROR")])
def test_verdict(book, width, verdict):
    book["B_mean"] = width
    assert book["verdict"] == verdict
