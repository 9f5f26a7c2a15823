"""Printed values are Cordary, Giroud and Obin's; recomputed ones come from a separate solver."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis.strategies import floats

from fondxl.core.errors import NoAnswer, OutOfRange
from fondxl.investigation import (
    depth_ec7,
    depth_failure_zone,
    depth_settlement,
    depth_stability,
    depth_stress,
    ks_punching,
    vertical_stress,
)

TOWER, BLOCK, PAD, MARKET = (200, 15, 15), (60, 20, 80), (250, 1.25, 1.25), (7.2, 20, 50)
widths, pressures = floats(0.3, 100), floats(1, 1000)


def test_table_1():
    found = depth_failure_zone(np.arange(0, 55, 5), 1)
    printed = [0.71, 0.79, 0.89, 1.01, 1.16, 1.35, 1.59, 1.9, 2.35, 3.0, 4.03]
    recomputed = [0.707107, 0.79274, 0.893472, 1.01413, 1.16172, 1.34668, 1.58528, 1.90391]
    assert found.round(2).tolist() == printed
    assert found == pytest.approx([*recomputed, 2.34797, 3.00093, 4.03013], rel=1e-5)


@pytest.mark.parametrize(
    ("building", "stress", "stability"),
    [
        (TOWER, 1.37628, 1.88831),
        (BLOCK, 0.88724, 0.82428),
        (PAD, 3.58952, 5.46215),
        (MARKET, 0.176974, 0.192357),
    ],
)
def test_table_2_stress_and_stability(building, stress, stability):
    q, B, L = building
    assert depth_stress(q, 20, B, L) / B == pytest.approx(stress, rel=1e-5)
    assert depth_stability(q, 25, 40, 20, B) / B == pytest.approx(stability, rel=1e-5)


@pytest.mark.parametrize(
    ("building", "B0", "one_in", "recomputed"),
    [
        (TOWER, 15, 300, 2.90864),
        (TOWER, 15, 150, 1.83895),
        (BLOCK, 20, 300, 0.935036),
        (BLOCK, 20, 150, 0),
        (PAD, 10, 300, 4.16307),
        (MARKET, 10, 300, 0),
    ],
)
def test_table_2_settlement(building, B0, one_in, recomputed):
    depth = depth_settlement(*building, B0, 5, 700, 1 / one_in)
    assert depth / building[1] == pytest.approx(recomputed, rel=1e-5, abs=0)


def test_stability_in_sand_follows_equation_5():
    assert depth_stability(120, 40, 0, 20, 2) / 2 / math.sqrt(3) == pytest.approx(1.24678, rel=1e-5)


def test_stability_in_clay_is_a_straight_line():
    assert depth_stability(np.array([0, 30, 60]), 0, 50, 20, 2) == pytest.approx([0, 1.8, 3.6])


def test_stability_takes_the_users_factors():
    # 2·100·2 = 20·H²·5·tan 45°
    assert depth_stability(100, 45, 0, 20, 2, F=2, Ks=5) == pytest.approx(2)


def test_ks():
    assert ks_punching(np.array([0, 25, 32.5, 45, 50])) == pytest.approx([0.9, 0.9, 1.4, 3.4, 3.4])


def test_a_pressure_that_uniform_ground_cannot_carry_is_refused():
    limit = (math.pi + 2) * 30 / 3
    assert depth_stability(limit - 0.01, 0, 30, 20, 2, D=3) > 0
    with pytest.raises(NoAnswer, match=r"51\.42 kPa.*a shallow foundation will not do"):
        depth_stability(limit + 0.01, 0, 30, 20, 2, D=3)


def test_embedment_serves_only_the_test_of_capacity():
    with pytest.raises(NoAnswer):
        depth_stability(150, 30, 0, 20, 1)
    assert depth_stability(150, 30, 0, 20, 1, D=1) == depth_stability(150, 30, 0, 20, 1, D=2)


@pytest.mark.parametrize("L", [3, "strip", "circle"])
def test_no_pressure_needs_no_depth(L):
    assert depth_stability(0, 0, 0, 20, 2) == 0
    assert depth_stress(0, 20, 2, L) == 0
    assert depth_settlement(0, 2, L, 5, 1, 700) == 0


def test_a_modulus_in_mpa_is_refused():
    with pytest.raises(OutOfRange, match="probably in MPa"):
        depth_settlement(*TOWER, 15, 5, 0.7)


def test_eurocode_rule():
    assert (depth_ec7(1), depth_ec7(3), depth_ec7(20, "radier")) == (6, 9, 30)


@pytest.mark.parametrize("L", [7.0, 0.0, "circle"])
@given(q=pressures, B=widths)
def test_depths_solve_their_equations(L, q, B):
    z = depth_stress(q, 11, B, L, 0.2)
    assert vertical_stress(q, B, L, z) == pytest.approx(0.2 * 11 * z)

    z = depth_settlement(q, B, L, 6, 4, 500, 1 / 500, 0.25)
    if L == 0:  # the corner of a strip's end has half of what its edge has
        stress = vertical_stress(q, B, L, z, B / 2) / 2
    else:
        stress = vertical_stress(q, B, L, z, B / 2, 0 if L == "circle" else L / 2)
    distortion = stress * 4 / (1.2 * 500) / 6
    assert distortion == pytest.approx(1 / 500) if z else distortion <= 1 / 500


@given(pressures, widths, widths)
def test_a_turned_building_is_the_same(q, B, L):
    assert depth_stress(q, 20, B, L) == pytest.approx(depth_stress(q, 20, L, B))
    assert depth_settlement(q, B, L, 5, 2, 700) == pytest.approx(
        depth_settlement(q, L, B, 5, 2, 700)
    )


def test_arrays_match_lone_numbers():
    q, B, L = np.transpose([TOWER, BLOCK, PAD, MARKET, (100, 2, 0)])
    each = list(zip(q, B, L, strict=True))
    assert depth_stress(q, 20, B, L) == pytest.approx([depth_stress(a, 20, *b) for a, *b in each])
    lens = (10, 5, 700)
    assert depth_settlement(q, B, L, *lens) == pytest.approx(
        [depth_settlement(*a, *lens) for a in each]
    )
