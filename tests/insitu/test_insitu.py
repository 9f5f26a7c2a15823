"""The in-situ methods, against published examples and hand calculations."""

from math import atan, degrees, exp, log, pi, radians, sqrt, tan

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fondxl.functions import CellError, call
from fondxl.ground.profile import Profile
from fondxl.insitu.plotting import outline

NF = "nf p94-261"
PL = [["top", "bottom", "pl* (MPa)"], [0, 0.8, 1.0], [0.8, 3.8, 0.7], [3.8, 8, 2.0]]
QC = [["top", "bottom", "qc (MPa)"], [0, 1, 1.0], [1, 3, 2.5], [3, 6, 4.0]]


def layers(*rows):
    return [["top", "bottom", "value"], *map(list, rows)]


def qlim(name, *arguments, **options):
    rest = "inclination eB eL water_depth gamma_sat slope distance behaviour h"
    names = rest.split()[: 9 if name == "QLIM_CPT" else 8]
    assert set(options) <= set(names)
    return call(name, *arguments, *map(options.get, names))


def test_cerema_pressuremeter_example():
    theta = degrees(atan(20.6 / 174))
    assert call("PLE_MENARD", PL, 3, 0, 0.8, NF) == pytest.approx(990, abs=5)
    assert call("DE_MENARD", PL, 3, 0, 0.8, NF) == pytest.approx(0.81, abs=0.005)
    q = qlim("QLIM_MENARD", PL, "limon", 20, 3, 0, 0.8, NF, inclination=theta, behaviour="frottant")
    assert 3 * 16 + 3 * (q - 16) / 1.68 == pytest.approx(1191, rel=0.01)


def test_cerema_cone_example():
    q = qlim("QLIM_CPT", QC, "silt", 20, 3, "strip", 1, NF, slope=35, distance=3.5)
    assert q - 20 == pytest.approx(800, rel=0.01)


def test_f62_takes_the_effective_sides_throughout():
    ground = layers((0, 2.5, 900), (2.5, 9, 1600))
    ple = 900 ** (1.5 / 2.25) * 1600 ** (0.75 / 2.25)  # B' = 1.5, so from 1 to 3.25 m
    kp = 0.8 * (1 + 0.35 * (0.6 + 0.4 * 1.5 / 3) * 900 / ple / 1.5)
    q = qlim("QLIM_MENARD", ground, "argile B", 18, 2, 4, 1, "f62", eB=0.25, eL=0.5, inclination=9)
    assert q == pytest.approx(18 + 0.81 * kp * ple)


@pytest.mark.parametrize(
    ("B", "h", "expected"),
    [
        (2, None, (3 * 4000 + 1.3 * 8000) / 4),  # 1 to 5 m, whose mean of 8000 clips the lens
        (2, 0, (2 * 4000 + 1.3 * 28000 / 3) / 3),
        (0.4, None, (1.5 * 4000 + 0.5 * 1.3 * 8000) / 2),  # a stays at 0.5 m
    ],
)
def test_f62_clips_the_cone_resistance(B, h, expected):
    ground = layers((0, 3, 4000), (3, 4, 20000), (4, 9, 4000))
    assert call("QCE_CPT", ground, B, B, 2, "f62", 0, 0, h) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("L", "eB", "eL", "hr"),
    [
        (4, 0.5, 0, 3),
        (4, 0.6, 0, 2.4),
        (4, 0, 1.7, 1.8),
        ("circle", 0.4, 0, 3),
        ("circle", 0.3, 0.4, 8 * 2 / 3 - 16 * 0.5 / 3),
    ],
)
def test_nf_thins_its_zone_under_a_large_eccentricity(L, eB, eL, hr):
    assert call("INFLUENCE_ZONE", "cpt", 2, L, 1, NF, eB, eL)[0] == pytest.approx([1, 1 + hr])


@pytest.mark.parametrize(
    ("name", "soil", "strip", "square"),
    [  # k0 + (a + 2b)(1 - e^(-2c)), by hand
        ("KP_MENARD", "clay", 1.022, 1.123),
        ("KP_MENARD", "sand", 1.393, 1.580),
        ("KP_MENARD", "chalk", 1.517, 1.768),
        ("KP_MENARD", "marl", 1.399, 1.598),
        ("KC_CPT", "clay", 0.348, 0.378),
        ("KC_CPT", "gravel", 0.141, 0.160),
        ("KC_CPT", "weathered rock", 0.210, 0.240),
    ],
)
def test_nf_factors_stop_growing(name, soil, strip, square):
    found = [call(name, soil, 9, 1, L, NF) for L in (0, 2, 1, "circle")]
    assert found == pytest.approx([strip, (strip + square) / 2, square, square], abs=6e-4)


def test_frictional_slope():
    t = tan(radians(30))
    near = 1 - 0.9 * t * (2 - t) * (1 - (2 + 1 / t) / 16) ** 2
    found = call("I_BETA", [[30, 30, 0]], [[2, 16, 2]], "frictional", 1, 2)
    assert found[0] == pytest.approx([near, 1, 1])


def test_belgian_pressuremeter():
    ground = layers((0, 2, 500), (2, 9, 1000))
    ple = (500 * sqrt(500 * 1000) * 1000) ** (1 / 3)  # 0 to 1 m, 1 to 3 m, 3 to 5 m
    assert call("PLE_MENARD", ground, 2, 2, 2, "belge") == pytest.approx(ple)
    # At D = 1 the upper band vanishes, and lambda = (1 - 1/2)(1 - 500/1000).
    delta = 0.75 * (80 / 90) ** 2 + 0.25 * 0.5
    options = {"inclination": 10, "water_depth": 0, "gamma_sat": 20}
    q = qlim("QLIM_MENARD", ground, 1.2, 18, 2, 2, 1, "belgian", **options)
    assert q == pytest.approx(delta * (10.19 + 1.2 * sqrt(500 * 1000)))
    assert call("I_DELTA_BELGIAN", ground, 80, 2, 1) == 0


def meyerhof(qc, z, gamma, B):
    phi = atan(log(qc / (gamma * z)) / 7)
    Nq = exp(pi * tan(phi)) * tan(pi / 4 + phi / 2) ** 2
    return gamma * z * Nq + gamma * B / 2 * (Nq - 1) * tan(1.4 * phi)


def test_belgian_cone_takes_the_weakest_level():
    thin_soft_layer = layers((0, 2.011, 9000), (2.011, 2.013, 1500), (2.013, 9, 9000))
    assert call("QLIM_CPT", thin_soft_layer, None, 18, 2, 2, 1, "belgian") == pytest.approx(
        min(meyerhof(1500, z, 18, 2) for z in (2.011, 2.013))
    )
    least = min(meyerhof(9000, z, 18, 2) for z in np.linspace(1, 3, 2001))
    assert call("QLIM_CPT", 9000, None, 18, 2, 2, 1, "belgian") == pytest.approx(least, rel=1e-5)


@pytest.mark.parametrize(
    ("soil", "value", "test", "expected"),
    [
        ("argile", 600, "pressiomètre", "clay A"),
        ("clay", 700, "pressuremeter", "between clay A and clay B"),
        ("silt", 1200, "pressuremeter", "silt B"),
        ("clay", 3000, "cpt", "clay B"),
        ("clay", 6000, "cpt", "clay B"),
        ("silt", 6001, "cpt", "clay C"),
        ("gravel", 17000, "cpt", "between gravel B and gravel C"),
        ("marl", 900, "pressuremeter", "below marl"),
    ],
)
def test_soil_class(soil, value, test, expected):
    assert call("SOIL_CLASS", soil, value, test) == expected


def test_net_pressure_under_water():
    assert call("PL_NET", 900, 4, 18, 0.8, 1, 20) == pytest.approx(900 - 0.8 * (78 - 29.43) - 29.43)


@pytest.mark.parametrize(
    ("name", "arguments", "options", "code", "reason"),
    [
        ("QLIM_MENARD", (900, "clay B", 18, 2, 2, 1, "belgian"), {}, "#VALUE!", "number kp"),
        ("QLIM_MENARD", (900, "clay", 18, 2, 2, 1, "f62"), {}, "#VALUE!", "clay A, clay B"),
        ("QLIM_CPT", (9000, "marl", 18, 2, 2, 1, "f62"), {}, "#VALUE!", "has no kc"),
        ("QLIM_CPT", (9000, None, 18, 2, 2, 1, NF), {}, "#VALUE!", "soil is empty"),
        ("QLIM_CPT", (9000, 1.2, 18, 2, 2, 1, NF), {}, "#NUM!", "at most 1"),
        ("QLIM_CPT", (9000, 0.2, 18, 2, 2, 1, NF), {"inclination": 5}, "#VALUE!", "behaviour"),
        ("QLIM_CPT", (9000, "sand B", 18, 2, 2, 1, "f62"), {"slope": 9}, "#VALUE!", "slope = 9"),
        ("QLIM_CPT", (9000, "sand B", 18, 2, 2, 1, "f62"), {"h": 2}, "#NUM!", "h = 2"),
        ("QLIM_CPT", (9000, None, 18, 2, 2, 0, "belgian"), {}, "#NUM!", "D = 0"),
        ("QLIM_CPT", (9, "sand", 18, 2, 2, 1, NF), {}, "#NUM!", "probably MPa"),
        ("QLIM_CPT", (QC, "sand", 18, 4, 4, 1, NF), {}, "#NUM!", "down to 7 m"),
        ("QLIM_CPT", (QC, None, 18, 6, 6, 1, "belgian"), {}, "#NUM!", "down to 7 m"),
        ("QLIM_MENARD", (PL, 1, 18, 9, 9, 1, "belgian"), {}, "#NUM!", "down to 14.5 m"),
    ],
)
def test_refusals(name, arguments, options, code, reason):
    error = qlim(name, *arguments, **options)
    assert isinstance(error, CellError)
    assert error.code == code
    assert reason in error.reason


@given(
    st.sampled_from(["QLIM_MENARD", "QLIM_CPT"]),
    st.sampled_from([NF, "f62", "belgian"]),
    st.floats(0.5, 3),
    st.floats(0.5, 3),
    st.floats(0, 0.3),
    st.floats(0, 60),
)
def test_a_turned_footing_is_the_same_and_leaning_never_helps(name, method, B, L, e, angle):
    ground = [[1, 900], [3, 2500], [4, 1200], [9, 3000]]

    def q(B, L, **options):
        return qlim(name, ground, 0.3, 18, B, L, 1, method, behaviour="frictional", **options)

    leaning = q(B, L, eB=e, inclination=angle)
    assert leaning == pytest.approx(q(L, B, eL=-e, inclination=angle))
    assert 0 <= leaning <= q(B, L, eB=e) * (1 + 1e-12)
    assert q(B, L, eB=B / 2) == 0


def test_the_outline_of_a_long_sounding_keeps_its_spikes():
    values = np.full(6000, 5000.0)
    values[[1234, 4321]] = 300, 40000
    depths, kept = outline(Profile.from_readings(np.arange(6000) / 100, values), 300)
    assert depths[[kept.argmin(), kept.argmax()]].tolist() == [12.34, 43.21]
    assert (np.diff(depths) >= 0).all()
