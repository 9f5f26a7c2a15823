import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis.strategies import floats

from fondxl.core.errors import NoAnswer, OutOfRange
from fondxl.functions import call
from fondxl.ground.profile import Profile
from fondxl.settlement import alpha_menard, settlement_menard

CEREMA = Profile.from_layers([0, 0.8, 3.8], [0.8, 3.8, 30], [10e3, 6e3, 20e3])
UNIFORM = Profile.uniform(10e3)


def groups_down_to(bottom):
    """Under B = 2 m at the surface, the five groups of slices have 2, 4, 5, 10 and 20 MPa."""
    layers = zip([0, 1, 2, 5, 8], [1, 2, 5, 8, 99], [2e3, 4e3, 5e3, 10e3, 20e3], strict=True)
    known = [(top, min(end, bottom), EM) for top, end, EM in layers if top < bottom]
    return Profile.from_layers(*np.transpose(known))


def test_ceremas_example_to_its_rounding():
    parts = settlement_menard(23.3, CEREMA, 0.5, 3, 15, 0.8)
    found = parts.Ed / 1000, parts.spherical, parts.deviatoric
    assert np.round(found, 2).tolist() == [8.76, 0.91, 1.16]


@pytest.mark.parametrize(
    ("method", "bottom", "per_MPa"),
    [
        ("nf", 16, 0.25 / 2 + 0.3 / 4 + 0.25 / 5 + 0.1 / 10 + 0.1 / 20),
        ("nf", 15.9, 0.25 / 2 + 0.3 / 4 + 0.25 / 5 + 0.2 / 10),
        ("nf", 8, 0.25 / 2 + 0.3 / 4 + 0.25 / 5 + 0.2 / 10),
        ("nf", 5, 0.25 / 2 + 0.3 / 4 + 0.45 / 5),
        ("f62", 16, (1 / 2 + 1 / 3.4 + 1 / 5 + 1 / 25 + 1 / 50) / 4),
        ("f62", 8, (1 / 2 + 1 / 3.4 + 1 / 5 + 1 / 25) / 3.6),
        ("f62", 7.9, (1 / 2 + 1 / 3.4 + 1 / 5) / 3.2),
    ],
)
def test_deviatoric_modulus(method, bottom, per_MPa):
    parts = settlement_menard(100, groups_down_to(bottom), 0.5, 2, 2, 0, method)
    assert parts.Ed == pytest.approx(1000 / per_MPa)


def test_a_slice_takes_the_harmonic_mean():
    log = Profile.from_readings([0, 1, 20], [2e3, 8e3, 8e3])
    assert settlement_menard(100, log, 1, 2, 2, 0).moduli[0] == pytest.approx(6e3 / math.log(4))


@pytest.mark.parametrize(
    ("L", "lambda_c", "lambda_d"),
    [
        ("circle", 1, 1),
        (2, 1.1, 1.12),
        (1, 1.2, 1.53),
        (8, 1.35, 1.96),
        (90, 1.5, 2.65),
        (0, 1.5, 2.65),
    ],
)
def test_shape_coefficients(L, lambda_c, lambda_d):
    parts = settlement_menard(100, UNIFORM, 0.5, 2, L, 1)
    assert (parts.lambda_c, parts.lambda_d) == pytest.approx((lambda_c, lambda_d))


def test_a_footing_narrower_than_the_reference():
    parts = settlement_menard(90, UNIFORM, 0.5, 0.4, 0.4, 1)
    assert parts.deviatoric == pytest.approx(2 * 90 * 0.4 * math.sqrt(1.12) / 90)


def test_a_short_log_is_refused():
    with pytest.raises(NoAnswer, match=r"ends at 4\.9 m, but is needed down to 5 m"):
        settlement_menard(100, groups_down_to(4.9), 0.5, 2, 2, 0)


@pytest.mark.parametrize(("bottom", "needed"), [(7, 8), (15.9, 16)])
@pytest.mark.parametrize("method", ["nf", "f62"])
def test_a_short_form_does_not_hide_soft_ground_that_the_log_shows(bottom, needed, method):
    def log(EM):
        return Profile.from_layers([0, bottom - 2], [bottom - 2, bottom], [20e3, EM])

    with pytest.raises(NoAnswer, match=f"too soft for a short log, .* down to {needed} m"):
        settlement_menard(100, log(500), 0.5, 2, 2, 0, method)
    assert settlement_menard(100, log(15e3), 0.5, 2, 2, 0, method).Ed == pytest.approx(20e3, 0.01)


def test_a_modulus_of_zero_is_refused_only_where_it_counts():
    log = Profile.from_layers([0, 6], [6, 7], [5e3, 0])
    assert settlement_menard(100, log, 0.5, 0.7, 0.7, 0).Ed == pytest.approx(5e3)
    with pytest.raises(OutOfRange, match="above 0 all the way from 4 to 7 m"):
        settlement_menard(100, log, 0.5, 2, 2, 2)


@given(floats(0.2, 10), floats(0.2, 10), floats(0.25, 1))
def test_is_linear_and_the_same_when_turned(B, L, alpha):
    once = settlement_menard(100, CEREMA, alpha, B, L, 1).total
    assert settlement_menard(200, CEREMA, alpha, L, B, 1).total == pytest.approx(2 * once)


def test_a_column_of_widths_spans_long_and_short_logs():
    log = [["top", "bottom", "EM (MPa)"], [0, 3, 6], [3, 12, 20]]
    widths = [0.5, 2, 4, 5]
    column = call("SETTLEMENT_MENARD", 100, log, 0.5, [[B] for B in widths], 0, 1)
    alone = [call("SETTLEMENT_MENARD", 100, log, 0.5, B, 0, 1) for B in widths]
    assert [row[0] for row in column[:3]] == pytest.approx(alone[:3])
    assert column[3][0].reason == alone[3].reason


def test_the_sounding_that_settles_most_is_kept():
    logs = [["depth", "EM 1 (MPa)", "EM 2 (MPa)"], [1, 20, 10], [9, 20, 10]]
    footing = (0.5, 2, 2, 0)
    softer = call("SETTLEMENT_MENARD", 100, 10e3, *footing)
    assert call("SETTLEMENT_MENARD", 100, logs, *footing) == pytest.approx(softer)
    table = call("SETTLEMENT_MENARD_TABLE", 100, logs, *footing)
    assert [row[1] for row in table[-2:]] == pytest.approx([softer, 2])
    assert table[5] == pytest.approx(["E9-16 (kPa)", 10e3, 0, 8, 9])


@pytest.mark.parametrize(
    ("soil", "ratios", "alphas"),
    [
        ("tourbe", [3, 30], [1, 1]),
        ("clay", [8.9, 9, 16, 16.1], [1 / 2, 2 / 3, 2 / 3, 1]),
        ("Limon", [5, 14, 14.1], [1 / 2, 1 / 2, 2 / 3]),
        ("sand", [5, 12, 12.1], [1 / 3, 1 / 3, 1 / 2]),
        ("gravel", [5, 10, 10.1], [1 / 4, 1 / 4, 1 / 3]),
    ],
)
def test_alpha(soil, ratios, alphas):
    assert alpha_menard(soil, 0.7 * np.array(ratios), 0.7).tolist() == alphas


def test_alpha_refuses_mixed_units():
    with pytest.raises(OutOfRange, match="same unit"):
        alpha_menard("sand", 15, 1000)
