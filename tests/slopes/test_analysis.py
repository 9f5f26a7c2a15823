"""Published slopes, closed forms and a plain calculation by thin slices."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fondxl.core.errors import FondxlError, NoAnswer
from fondxl.slopes import Layer, Section, Surcharge, analyse, methods

ACADS = [(20, 25), (30, 25), (50, 35), (70, 35)]
ACADS_1A = [Layer(20, 3, 19.6, 20)]
ACADS_1C = [
    Layer(19.5, 0, 38, [(20, 25), (30, 25), (40, 27), (50, 29), (54, 31), (70, 31)]),
    Layer(19.5, 5.3, 23, [(20, 25), (30, 25), (40, 27), (52, 24), (70, 24)]),
    Layer(19.5, 7.2, 20, 20),
]
YAMAGAMI = [(0, 5), (5, 5), (15, 10), (25, 10)]
ARAI = [(0, 15), (18, 15), (48, 35), (66, 35)]
ARAI_SOIL = [Layer(18.82, 41.65, 15, 0)]
ARAI_WATER = [(0, 15), (18, 15), (30, 23), (48, 29), (66, 32)]
FK = [(0, 60), (60, 60), (140, 20), (180, 20)]
FK_SOIL = [Layer(120, 600, 20, 0)]
FK_WATER = [(0, 40), (140, 20), (180, 20)]
FK_CIRCLE = (120, 90, 80)

either_way = pytest.mark.parametrize("way", [1, -1], ids=["as drawn", "mirrored"])


def turned(way, ground, layers, water=None):
    def line(points):
        return [(way * x, y) for x, y in points] if np.ndim(points) else points

    layers = [Layer(s.gamma, s.c, s.phi, line(s.bottom), s.ru) for s in layers]
    return Section(line(ground), layers, line(water), 62.4 if ground is FK else 9.81)


def cut(angle, height=10):
    run = height / math.tan(math.radians(angle)) * (angle < 90)
    return [(-30, 0), (0, 0), (run, height), (run + 30, height)]


@either_way
@pytest.mark.parametrize(
    ("ground", "layers", "water", "method", "circle", "published", "recomputed"),
    [
        # Giam and Donald (1989), as computed by Slide2
        (ACADS, ACADS_1A, None, "bishop", None, 0.987, 0.9851),
        (ACADS, ACADS_1A, None, "fellenius", None, None, 0.9424),
        (ACADS, ACADS_1C, None, "bishop", None, 1.405, 1.4036),
        (ACADS, ACADS_1C, None, "fellenius", None, None, 1.2278),
        (ACADS, ACADS_1C, None, "bishop", (34.121, 43.254, 18.781), 1.405, 1.404),
        (ACADS, ACADS_1C, None, "fellenius", (34.121, 43.254, 18.781), None, 1.2634),
        # Yamagami and Ueta (1988)
        (YAMAGAMI, [Layer(17.64, 9.8, 10, 0)], None, "bishop", None, 1.348, 1.3426),
        # Arai and Tagyo (1985), examples 1 and 3
        (ARAI, ARAI_SOIL, None, "bishop", None, None, 1.404),
        (ARAI, ARAI_SOIL, ARAI_WATER, "bishop", None, None, 1.1129),
        # Fredlund and Krahn (1977), in feet and pounds
        (FK, FK_SOIL, None, "bishop", FK_CIRCLE, 2.080, 2.0756),
        (FK, FK_SOIL, None, "fellenius", FK_CIRCLE, 1.928, 1.9277),
        (FK, FK_SOIL, FK_WATER, "bishop", FK_CIRCLE, 1.834, 1.829),
        (FK, FK_SOIL, FK_WATER, "fellenius", FK_CIRCLE, 1.693, 1.6934),
    ],
)
def test_published(way, ground, layers, water, method, circle, published, recomputed):
    circle = circle and (way * circle[0], *circle[1:])
    F = analyse(turned(way, ground, layers, water), method, circle).F
    assert pytest.approx(recomputed, rel=1e-3) == F
    assert published is None or pytest.approx(published, rel=0.01) == F


@either_way
def test_the_search_goes_right_up_to_the_limit_on_m_alpha(way):
    """The critical arc climbs out of soft clay through a crust, as steeply as it may."""
    ground = [(-53.6, 0), (0, 0), (22.7, 10.3), (48.8, 10.3)]
    slip = analyse(turned(way, ground, [Layer(19, 21.0, 34.4, -1.2), Layer(17, 17.8, 0, -34.4)]))
    assert pytest.approx(0.8252, rel=0.005) == slip.F  # a dense grid, on 600 slices
    assert slip.slices()["m_alpha"].min() >= 0.2


@either_way
def test_a_small_scarp_in_a_long_rolling_hillside(way):
    hills = [(10, 4), (10, 0)] * 10
    ground = np.cumsum([(0, 0), *hills[:5], (4, 0), (0.5, 1.5), (4, 0), *hills], axis=0)
    slip = analyse(turned(way, ground, [Layer(19, 3, 30, -20)]))
    assert pytest.approx(1.047, rel=0.005) == slip.F  # a random search on the scarp alone


@either_way
@pytest.mark.parametrize(("angle", "number"), [(60, 0.191), (75, 0.219), (90, 0.261)])
def test_taylor(way, angle, number):
    section = turned(way, cut(angle), [Layer(18, 40, 0, -10)])
    slip = analyse(section)
    assert pytest.approx(number, abs=5e-4) == 40 / (slip.F * 18 * 10)
    typed = [round(value, 2) for value in slip.circle]
    assert pytest.approx(slip.F, rel=3e-3) == analyse(section, circle=typed).F


@pytest.mark.parametrize("method", ["bishop", "fellenius"])
def test_sand_slides_on_its_face(method):
    F = analyse(Section(cut(25), [Layer(19, 0, 35)]), method).F
    assert pytest.approx(math.tan(math.radians(35)) / math.tan(math.radians(25)), rel=1e-4) == F


def test_quarter_circle():
    # c·(πR/2)·R against γ·R³/3
    F = analyse(Section(cut(90), [Layer(18, 40, 0)]), circle=(0, 10, 10)).F
    assert pytest.approx(3 * math.pi * 40 / (2 * 18 * 10), rel=3e-4) == F


def test_surcharge_on_level_clay():
    # Fellenius's circle under the edge of a load carries 5.52·c
    section = Section([(-20, 0), (20, 0)], [Layer(18, 20, 0)], surcharges=[Surcharge(0, 5, 100)])
    assert pytest.approx(5.52 * 20 / 100, rel=2e-3) == analyse(section).F


@either_way
@pytest.mark.parametrize("angle", [30, 90])
@pytest.mark.parametrize("level", [4, 10, 200])
def test_still_water_makes_the_soil_buoyant(way, angle, level):
    wet = turned(way, cut(angle), [Layer(20, 25, 25, -5)], level)
    dry = turned(way, cut(angle), [Layer(20, 25, 25, level), Layer(20 - 9.81, 25, 25, -5)])
    assert pytest.approx(analyse(dry).F, rel=3e-3) == analyse(wet).F


@pytest.mark.parametrize("method", ["bishop", "fellenius"])
def test_against_thin_slices(method):
    """Benches, a sloping layer, ru above, a water line, wet unit weights and a surcharge."""
    ground = [(-20, 0), (0, 0), (6, 4), (9, 4), (16, 9), (40, 9)]
    boundary, water = [(-20, 1), (40, 7)], [(-20, -1), (0, -1), (40, 3)]
    layers = [Layer(17, 8, 30, boundary, ru=0.2), Layer(19, 15, 22, -12, gamma_sat=21)]
    section = Section(ground, layers, water, surcharges=[Surcharge(17, 20, 30)])

    x, b = np.linspace(-15, 25, 400_001, retstep=True)
    base = 15 - np.sqrt(np.maximum(19**2 - (x - 4) ** 2, 0))
    top, middle, table = (np.interp(x, *np.transpose(line)) for line in (ground, boundary, water))
    x, base, top, middle, table = (a[base < top] for a in (x, base, top, middle, table))
    lower, head = np.clip(np.minimum(middle, top) - base, 0, None), np.maximum(table - base, 0)
    stress = 17 * (top - base - lower) + 19 * lower + 2 * head
    W = (stress + 30 * ((x > 17) & (x < 20))) * b
    u, c = np.where(lower > 0, 9.81 * head, 0.2 * stress), np.where(lower > 0, 15, 8)
    tan, alpha = np.tan(np.radians(np.where(lower > 0, 22, 30))), np.arcsin((x - 4) / 19)
    l, driving = b / np.cos(alpha), (W * np.sin(alpha)).sum()
    F = (c * l + (W * np.cos(alpha) - u * l) * tan).sum() / driving
    for _ in range(15 if method == "bishop" else 0):
        m_alpha = np.cos(alpha) + np.sin(alpha) * tan / F
        F = ((c * b + (W - u * b) * tan) / m_alpha).sum() / driving
    assert pytest.approx(F, rel=5e-4) == analyse(section, method, (4, 15, 19)).F


def test_search_finds_a_thin_weak_layer():
    layers = [Layer(19, 30, 25, -2), Layer(19, 5, 0, -2.4), Layer(19, 200, 35, -15)]
    _, y, radius = analyse(Section(cut(25), layers)).circle
    assert y - radius == pytest.approx(-2.4, abs=0.01)


def test_search_finds_a_small_step_on_a_long_hillside():
    ground = [(-900, -90), (0, 0), (0, 3), (900, 93)]
    near = [(-10, -1), (0, 0), (0, 3), (10, 4)]
    soil = [Layer(19, 8, 25)]
    assert (
        pytest.approx(analyse(Section(near, soil)).F, rel=3e-3) == analyse(Section(ground, soil)).F
    )


def test_a_surveyed_line_and_map_coordinates():
    x = np.linspace(20, 70, 251)
    ground = np.c_[x + 650_000, np.interp(x, *np.transpose(ACADS)) + 1200]
    assert pytest.approx(0.9851, rel=1e-3) == analyse(Section(ground, [Layer(20, 3, 19.6, 1220)])).F


@settings(max_examples=25)
@given(st.floats(15, 50), st.floats(2, 40), st.floats(5, 35), st.floats(-6, 8), st.floats(2, 40))
def test_no_circle_beats_the_search(angle, c, phi, level, c_below):
    ground = cut(angle)
    section = Section(ground, [Layer(19, c, phi, level), Layer(20, c_below, 20, -8)])
    slip = analyse(section)
    assert pytest.approx(slip.F, rel=2e-3) == analyse(section, circle=slip.circle).F
    x, y, radius = slip.circle
    for dx, dy, dr in np.random.default_rng(0).normal(0, 1.5, (12, 3)):
        try:
            other = analyse(section, circle=(x + dx, y + dy, radius + dy + dr / 3))
        except FondxlError:
            continue
        if other.slices()["alpha"].max() < 75:
            assert other.F > slip.F * 0.997


@pytest.mark.parametrize(
    ("circle", "reason"),
    [
        ((30, 60, 5), "cuts no soil"),
        ((45, 25, 2), "cuts no soil"),
        ((30, 60, -5), "radius"),
        ((38, 40, 21), "below the firm base"),
        ((60, 45, 20), "past the end"),
        ((42, 31, 6), "overhang"),
        ((60, 40, 7), "nothing drives"),
    ],
)
def test_bad_circles(circle, reason):
    with pytest.raises(FondxlError, match=reason):
        analyse(Section(ACADS, ACADS_1A), circle=circle)


def test_a_toe_too_steep_for_bishop():
    layers = [Layer(20, 5, 45, -1), Layer(18, 4, 0)]
    with pytest.raises(NoAnswer, match="m_alpha"):
        analyse(Section(cut(30), layers), circle=(8, 10.5, 25))


def test_an_unfinished_iteration_is_no_answer(monkeypatch):
    monkeypatch.setattr(methods, "_ITERATIONS", 1)
    with pytest.raises(NoAnswer, match="does not converge"):
        analyse(Section(FK, FK_SOIL), circle=FK_CIRCLE)


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ((ACADS, [Layer(20, 3, 20, [(20, 24), (70, 21)]), Layer(20, 3, 20, 22)]), "layers cross"),
        ((ACADS, [Layer(20, 3, 20, 3), Layer(20, 3, 20, 8)]), "levels and not depths"),
        ((ACADS, [Layer(20, 3, 20), Layer(20, 3, 20, 8)]), "needs a bottom"),
        ((ACADS, [Layer(20, 3, 20, 40)]), "firm base"),
        (([(0, 0), (10, 0), (8, 5), (20, 5)], ACADS_1A), "turns back at x = 10"),
        (([(0, 0)], ACADS_1A), "at least two points"),
        (([(0, 25), (50, 25)], ACADS_1A), "ground is level"),
        ((FK, FK_SOIL, FK_WATER), "62.4 in feet and pounds"),
        ((ACADS, ACADS_1A, [(40, 30), (70, 32)]), "would flood"),
    ],
)
def test_bad_sections(arguments, reason):
    with pytest.raises(FondxlError, match=reason):
        analyse(Section(*arguments))


def test_a_toe_circle_may_run_on_below_the_base():
    section = Section(cut(90), [Layer(18, 40, 0, 0)])
    slip = analyse(section)
    assert slip.circle[1] - slip.circle[2] < -1
    assert pytest.approx(slip.F) == analyse(section, circle=slip.circle).F
