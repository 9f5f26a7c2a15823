"""Richir's in-situ footing, calculated again from the paper's annex with none of fondxl's code.

Averages are sums over fine slices. The footing is square, on clay A, and loaded along B.
"""

import numpy as np


def stress(z):
    """Effective, at Wavre, below the water table."""
    return 17 * 0.5 + (19.8 - 9.81) * (z - 0.5)


def sample(profile, top, bottom):
    edges = np.linspace(top, bottom, 4001)
    return np.interp((edges[1:] + edges[:-1]) / 2, *profile)


def geometric(profile, top, bottom):
    return np.exp(np.log(sample(profile, top, bottom)).mean())


def fascicule(test, profile, width, L, D, theta):
    """The ultimate pressure, and the part of it that the net forms leave whole."""
    if test == "pressuremeter":
        k0, gain, equivalent = 0.8, 0.25, geometric(profile, D, D + 1.5 * width)
    else:
        a = max(width / 2, 0.5)
        qc = sample(profile, D - min(a, D), D + 3 * a)
        k0, gain, equivalent = 0.32, 0.35, np.minimum(qc, 1.3 * qc.mean()).mean()
    De = sample(profile, 0, D).mean() * D / equivalent
    k = k0 * (1 + gain * (0.6 + 0.4 * width / L) * De / width)
    q0 = 17 * 0.5 + 19.8 * (D - 0.5)
    return q0 + (1 - theta / 90) ** 2 * k * equivalent, q0


def menard(profile, kp, width, D, theta):
    bottoms = [z for z in (D - width / 2, D + width / 2, D + 1.5 * width) if z > 0]
    ple = np.exp(np.mean([np.log(geometric(profile, max(z - width, 0), z)) for z in bottoms]))
    here, below = np.interp([D, D + width], *profile)
    weak = max(0, 1 - D / width) * max(0, 1 - here / below)
    delta = max(0, (1 - theta / 90) ** 2 * (1 - weak) + (1 - theta / 20) * weak)
    return delta * (stress(D) + kp * ple), delta * stress(D)


def meyerhof(profile, width, B, D, theta, gamma_phi):
    z = np.linspace(D, D + B, 4001)
    phi = np.arctan(np.log(np.interp(z, *profile) / stress(z)) / 7 / gamma_phi)
    Nq = np.exp(np.pi * np.tan(phi)) * np.tan(np.pi / 4 + phi / 2) ** 2
    iq, igamma = (1 - theta / 90) ** 2, np.maximum(1 - theta / np.degrees(phi), 0) ** 2
    q = stress(z) * Nq * iq + 9.99 * width / 2 * (Nq - 1) * np.tan(1.4 * phi) * igamma
    return q.min(), iq * stress(D)


COMBINATIONS = {  # on G, high and low; on Q; on tan phi; on the net pressure
    "french": [(1.35, 1.0125, 1.5, 1, 2), (1, 1, 1, 1, 3)],
    "belgian": [(1, 1, 1, 1, 3)],
    "ec7-da1": [(1.35, 1, 1.5, 1, None), (1, 1, 1.3, 1.25, None)],
}


def ratio(test, code, method, profile, kp, B=2, D=1.5, M=0, H=0):
    """Rd/Vd with two equal soundings, so that Eurocode 7 divides by 1.35."""
    G = 600 + B * B * (stress(D) + (method == "f62") * 9.81 * (D - 0.5))
    ratios = []
    for high, low, on_Q, gamma_phi, F in COMBINATIONS[code]:
        for V in (high * G + on_Q * 300, low * G):
            factor = (2 * high + on_Q) / 3
            width, theta = B - 2 * factor * M / V, np.degrees(np.arctan(factor * H / V))
            if width <= 0:
                return 0.0
            if method == "f62":
                q, q0 = fascicule(test, profile, width, B, D, theta)
            elif test == "pressuremeter":
                q, q0 = menard(profile, kp, width, D, theta)
            else:
                q, q0 = meyerhof(profile, width, B, D, theta, gamma_phi)
            ratios.append((q0 + (q - q0) / F if F else q / 1.35) * width * B / V)
    return min(ratios)
