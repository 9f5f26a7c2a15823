"""The thesis's wall, and walls worked by hand."""

from dataclasses import replace
from math import atan, degrees, exp, pi, radians, sqrt, tan

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fondxl.core.errors import FondxlError
from fondxl.functions import call
from fondxl.walls import Wall, check, fs_wall_simple, k_active, least_width

MODES = ["sliding", "overturning", "bearing"]
TAN30 = tan(radians(30))
THESIS = Wall(height=3, B=0.2, phi=30, delta=20, c=10, gamma=20, surcharge=10, tension=True)
BLOCK = Wall(height=3, B=2, phi=30, gamma=20, surcharge=10)
"""It weighs 150. The soil thrusts by 30 at 1 m, and the surcharge by 10 at 1.5 m."""
TEE = Wall(height=5, B=3.5, stem=0.4, slab=0.5, toe=0.8, phi=30, gamma=18, surcharge=12)


def F(wall, mode, **changes):
    return check(replace(wall, **changes), mode).F


def test_thesis():
    sliding = check(THESIS, "sliding")
    soil, surcharge, cohesion, *_ = sliding.loading.thrusts.values()
    # The thesis rounds its coefficients to three digits.
    assert pytest.approx((25.11, 8.37, -27.66), rel=2e-3) == (soil.H, surcharge.H, cohesion.H)
    assert pytest.approx((9.14, 3.05, -10.07), rel=2e-3) == (soil.V, surcharge.V, cohesion.V)
    assert pytest.approx(5.82, abs=0.0005 * (90 + 30 + 30)) == sliding.total.H
    assert least_width(THESIS, "sliding") == pytest.approx(0.14, abs=0.005)


def test_soil_carries_no_tension():
    total = check(replace(BLOCK, c=10), "sliding").total
    at_base = (60 + 10) / 3 - 20 / sqrt(3)
    loaded = at_base / (20 / 3)
    assert (total.H, total.overturning) == pytest.approx(
        (at_base * loaded / 2, at_base * loaded**2 / 6)
    )


def test_block():
    width, lean = 2 - 2 * 45 / 150, degrees(atan(40 / 150))
    n_gamma = 1.85 * (3 * exp(pi * TAN30) - 1) * TAN30
    bearing = 10 * width**2 * n_gamma * (1 - lean / 30) ** 2 / 150
    assert [F(BLOCK, mode) for mode in MODES] == pytest.approx(
        [150 * TAN30 / 40, 150 / 45, bearing]
    )


def test_adhesion_acts_on_the_effective_width():
    assert F(BLOCK, "sliding", adhesion=5) == pytest.approx((5 * 1.4 + 150 * TAN30) / 40)


def test_partial_factors():
    friction = TAN30 / 1.25
    Ka = tan(pi / 4 - atan(friction) / 2) ** 2
    second = 150 * friction / (Ka * (90 + 1.3 * 30))
    assert (
        F(BLOCK, "sliding", code="DA1") == F(BLOCK, "sliding", code="DA3") == pytest.approx(second)
    )
    assert F(BLOCK, "sliding", code="DA2") == pytest.approx(
        150 * TAN30 / 1.1 / (1.35 * 30 + 1.5 * 10)
    )
    assert F(BLOCK, "overturning", code="DA2") == pytest.approx(0.9 * 150 / (Ka * (99 + 1.5 * 45)))
    width = 2 - 2 * (1.35 * 30 + 1.5 * 15) / 150
    q = 10 * width * 2 * (3 * exp(pi * TAN30) - 1) * TAN30 * (1 - 55.5 / 150) ** 3
    assert F(BLOCK, "bearing", code="DA2") == pytest.approx(q * width / 1.4 / 150)


def test_undrained_base():
    clay = replace(BLOCK, phi_base=0, c_base=35)
    assert F(clay, "sliding") == pytest.approx(35 * 1.4 / 40)
    assert F(clay, "sliding", code="DA2", c_base=200) == pytest.approx(0.4 * 150 / 55.5)


def test_passive_resistance():
    sliding = check(replace(BLOCK, D=1, passive=True), "sliding")
    assert (sliding.F, sliding.needed) == pytest.approx(((30 + 150 * TAN30) / 40, 2))
    by_code = (30 / 1.4 + 150 * TAN30 / 1.1) / 55.5
    assert F(BLOCK, "sliding", D=1, passive=True, code="DA2") == pytest.approx(by_code)


def test_water():
    total = check(replace(BLOCK, surcharge=0, water_depth=1, gamma_sat=21), "sliding").total
    soil = (10 + 40 + 2 * 11.19) / 3
    moment = (10 * (2 + 1 / 3) + 40 + 2 * 11.19 * 2 / 3) / 3 + 19.62 * 2 / 3 + 19.62 * 4 / 3
    assert total == pytest.approx((soil + 19.62, 150 - 19.62, moment, 150))


@pytest.mark.parametrize("wall", [replace(TEE, top=0.2), replace(BLOCK, top=0.6, batter=10)])
def test_a_drowned_wall_is_a_buoyant_one(wall):
    wall = replace(wall, D=1.2, passive=True)
    wet = replace(wall, water_depth=0, water_front=0)
    dry = replace(wall, gamma=wall.gamma - 9.81, gamma_wall=25 - 9.81)
    for mode in ("sliding", "bearing"):
        assert (F(wet, mode), check(wet, mode).e) == pytest.approx(
            (F(dry, mode), check(dry, mode).e)
        )


def test_cantilever():
    weights = [(25 * 0.4 * 4.5, 1.0), (25 * 0.5 * 3.5, 1.75), (18 * 2.3 * 4.5, 2.35)]
    V, moment = sum(w for w, _ in weights), sum(w * x for w, x in weights)
    assert check(TEE, "sliding").total == pytest.approx((75 + 20, V, 125 + 50, moment))
    loaded = check(replace(TEE, phi_base=0, c_base=100, B=8), "bearing")
    assert (loaded.combination, loaded.total.V) == (
        "global, heavy",
        pytest.approx(45 + 100 + (81 + 12) * 6.8),
    )


def test_cantilever_under_a_slope():
    cos, rise = np.cos(radians(15)), 2.3 * tan(radians(15))
    root = sqrt(cos**2 - 0.75)
    H = 9 * (5 + rise) ** 2 * cos**2 * (cos - root) / (cos + root)  # Rankine
    level = check(replace(TEE, surcharge=0), "sliding").total
    total = check(replace(TEE, surcharge=0, backfill=15), "sliding").total
    wedge, shear = 9 * 2.3 * rise, H * tan(radians(15))
    moment = level.stabilising + wedge * (3.5 - 2.3 / 3) + shear * 3.5
    assert total == pytest.approx((H, level.V + wedge + shear, H * (5 + rise) / 3, moment))


def test_battered_wall():
    back, H = 3 * tan(radians(10)), 90 * k_active(30, 20, 0, 10)
    front = 2 - 0.6 - back
    parts = [(front / 2, 2 * front / 3), (0.6, front + 0.3), (back / 2, 2 - 2 * back / 3)]
    moment = 75 * sum(w * x for w, x in parts) + H * TAN30 * (2 - back / 3)
    total = check(replace(BLOCK, surcharge=0, top=0.6, batter=10, delta=20), "sliding").total
    assert total == pytest.approx((H, 75 * 1.3 + H * TAN30, H, moment))


def test_a_resultant_outside_the_base_fails():
    table = {
        row[0]: row[1:] for row in call("WALL_CHECK", [["h", 3], ["B", 0.5], ["φ", 30], ["γ", 20]])
    }
    assert len(table) == 34
    assert table["F"][2] == 0
    assert table["verdict"] == ["NOT OK"] * 3
    assert table["resultant"] == ["outside the base"] * 3


def test_no_thrust():
    assert F(BLOCK, "sliding", c=50) == F(BLOCK, "overturning", c=50) == 1000


@given(
    st.sampled_from([BLOCK, TEE]),
    st.sampled_from(["global", "ec7-da1", "ec7-da2", "ec7-da3"]),
    st.floats(26, 40),
    st.floats(0, 5),
    st.none() | st.floats(2, 8),
)
def test_least_width_just_passes(wall, code, phi, c, water_depth):
    wall = replace(wall, code=code, phi=phi, c=c, water_depth=water_depth, D=0.8)

    def margin(B):
        checks = [check(replace(wall, B=B), mode) for mode in MODES]
        return min(each.F / each.needed for each in checks)

    B = least_width(wall)
    assert margin(B) >= 1 > margin(B - 1e-4)


@pytest.mark.parametrize("mode", MODES)
def test_simple_takes_arrays(mode):
    phi = np.array([15.0, 30.0, 38.0])
    expected = [F(BLOCK, mode, phi=one, c=2, delta=min(one, 20)) for one in phi]
    assert fs_wall_simple(mode, 3, 2, phi, 2, 20, 10, 20) == pytest.approx(expected)


def test_overrides_and_french_labels():
    case = [["Hauteur", 3], ["Largeur", 9], ["phi", 30], ["gamma", 20], ["Butée", "non"]]
    assert call("FS_WALL", case, "Renversement", "B", 2, "q", 10) == pytest.approx(150 / 45)
    assert call("WALL_WIDTH", case, "glissement") == pytest.approx(1.5 * 30 / (75 * TAN30))


@pytest.mark.parametrize(
    ("wall", "changes", "reason"),
    [
        (BLOCK, {"backfill": 32}, "steeper than phi"),
        (BLOCK, {"backfill": 27, "code": "DA3"}, "design phi of DA3"),
        (BLOCK, {"delta": 31}, "delta = 31"),
        (BLOCK, {"top": 2.5}, "B = 2 must be at least 2.5"),
        (BLOCK, {"B": None}, "B is empty"),
        (BLOCK, {"type": "cantilever"}, "stem is empty"),
        (TEE, {"stem": None, "toe": 0}, "stem is empty"),
        (TEE, {"stem": None, "slab": None}, "stem is empty"),
        (BLOCK, {"water_front": 2}, "water_depth is empty"),
        (BLOCK, {"water_depth": 1, "gamma_sat": 9}, "buoyant"),
        (TEE, {"B": 1}, "the toe and the stem"),
        (TEE, {"slab": 6}, "slab = 6"),
    ],
)
def test_errors(wall, changes, reason):
    with pytest.raises(FondxlError, match=reason):
        F(wall, "sliding", **changes)


@pytest.mark.parametrize("c", [20, 30, 60])
def test_a_wall_that_cohesion_holds_back_does_not_overturn(c):
    """At c = 30 the pull's moment is −87 overturning, against −1.2 stabilising."""
    assert F(THESIS, "overturning", B=0.4, c=c) == 1000


def test_no_width_will_do():
    with pytest.raises(FondxlError, match="no width up to"):
        least_width(replace(BLOCK, phi_base=0, c_base=5), "bearing")


def test_a_national_annex():
    case = [["height", 3], ["B", 2], ["phi", 30], ["gamma", 20], ["surcharge", 10], ["code", "DA2"]]
    case += [["gamma_Rh", 1.21], ["gamma_Q", 1.4], ["gamma_phi", 1], ["gamma_G_fav_EQU", 0.95]]
    assert call("FS_WALL", case, "sliding") == pytest.approx(150 * TAN30 / 1.21 / (40.5 + 14))
    assert call("FS_WALL", case, "overturning") == pytest.approx(0.95 * 150 / (33 + 22.5))
