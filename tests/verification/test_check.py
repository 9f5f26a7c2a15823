"""The safety formats, against published examples and hand calculations."""

from math import pi, radians, tan

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fondxl.functions import CellError, call
from fondxl.verification.formats import FORMATS
from fondxl.verification.report import HEIGHT

NF = "nf p94-261"
PAD = {"B": 1.5, "L": 2.5, "D": 0.5, "phi": 35, "gamma": 18, "footing_weight": 46.9}
PAD |= {"V_perm": 800, "V_var": 450}
CLAY = {"B": 2, "L": 0, "D": 0, "phi": 0, "c": 100, "gamma": 20, "V_perm": 200}
CLAY_Q = 100 * (pi + 2)
PRESSIO = {"model": "pressuremeter", "soil": 1, "behaviour": "cohesive", "gamma": 20}
PRESSIO |= {"B": 2, "L": 2, "D": 1, "V_perm": 520}


def run(name, case, profile=None, *rest, **changes):
    return call(name, [list(pair) for pair in (case | changes).items()], profile, *rest)


def table(case, profile=None, **changes):
    rows = run("FOOTING_CHECK", case, profile, **changes)
    return {row[0]: row[1:] for row in rows}


def test_bond_and_harris_pad():
    first = table(PAD, code="ec7-da1")
    assert first["combination"] == ["DA1-1", "DA1-1", "DA1-2", "DA1-2"]
    assert [round(100 / ratio) for ratio in first["Rd/Vd"][::2]] == [54, 97]
    assert first["bearing"][1:3] == ["OK", "case 3: DA1-2, largest V"]
    assert round(100 / run("RD_VD", PAD, code="ec7-da2")) == 75


def test_cerema_strip():
    ground = [["top", "bottom", "pl*"], [0, 0.8, 1000], [0.8, 3.8, 700], [3.8, 8, 2000]]
    case = {"code": NF, "model": "pressuremeter", "soil": "silt", "behaviour": "frictional"}
    case |= {"B": 3, "L": 0, "D": 0.8, "gamma": 20, "footing_weight": 0}
    found = table(case, ground, V_perm=174 / 1.35, HB_perm=20.6 / 1.35)
    assert found["Rd (kN)"][0] == pytest.approx(1191, rel=0.01)
    assert found["Rd (kN)"][0] == pytest.approx(1198.5, abs=0.05)
    assert found["sliding"][:2] == ["not checked", "not checked"]
    assert found["verdict"][0] == "not checked"


@pytest.mark.parametrize(
    ("code", "changes", "expected"),
    [
        ("belgian", {}, 2 * CLAY_Q / 3 / 200),
        ("french", {}, 2 * CLAY_Q / 3 / 200),
        ("french", {"gamma_R_sls": 2}, 2 * CLAY_Q / 2 / 270),
        ("ec7-da1", {}, 2 * CLAY_Q / 1.4 / 200),
        ("ec7-da1", {"gamma_cu": 1.1}, 2 * CLAY_Q / 270),
        ("ec7-da1", {"gamma_G_A2": 1.2}, 2 * CLAY_Q / 1.4 / 240),
        ("ec7-da2", {}, 2 * CLAY_Q / 1.4 / 270),
        ("ec7-da2", {"gamma_R": 1.6, "gamma_G": 1.2, "model_factor": 1.1}, CLAY_Q / 1.76 / 120),
        ("ec7-da2", {"V_acc": 600}, 2 * CLAY_Q / 800),
        ("ec7-da3", {}, 2 * CLAY_Q / 1.4 / 270),
        (NF, {}, 2 * CLAY_Q / 2.76 / 200),
        (NF, {"V_acc": 600, "V_var": 100}, 2 * CLAY_Q / 1.44 / 850),
        # Undrained is total stress: water changes the weights, and takes no uplift off V.
        ("ec7-da2", {"D": 1, "water_depth": 0}, 2 * (CLAY_Q + 20) / 1.4 / 1.35 / 240),
    ],
)
def test_undrained_strip_by_hand(code, changes, expected):
    assert run("RD_VD", CLAY, code=code, **changes) == pytest.approx(expected)


def test_nf_drained_model_factor():
    q, area, V = 903.5, 3.75, 1296.9
    assert run("RD_VD", PAD, code=NF) == pytest.approx(area * (9 + (q - 9) / 4.6) / V, rel=1e-4)


def test_nf_leaves_the_overburden_whole_over_the_full_base():
    found = table(PRESSIO, 1000, code=NF, MB_perm=150)  # V = 600 and e = 0.25 m
    assert found["Rd (kN)"][0] == pytest.approx(4 * 20 + 3 * 1000 / 1.68)


def test_belgian_gross_form_and_inclined_overburden():
    assert run("RD_VD", PRESSIO, 1000, code="belgian", pressure="gross") == pytest.approx(
        4 * 340 / 600
    )
    leaning = run("RD_VD", PRESSIO, 1000, code="belgian", HB_perm=600)
    assert leaning == pytest.approx(4 * 0.25 * (20 + 1000 / 3) / 600)


def test_eurocode_takes_soundings_apart_and_the_others_their_mean():
    soundings = [["depth", "pl* 1", "pl* 2"], [0, 600, 1400], [9, 600, 1400]]
    apart = run("RD_VD", PRESSIO, soundings, code="ec7-da2", method="f62")
    assert apart == pytest.approx(4 * min(1020 / 1.35, 620 / 1.27) / 1.4 / 810)
    assert run("RD_VD", PRESSIO, soundings, code="french") == pytest.approx(
        4 * (20 + 1000 / 3) / 600
    )
    assert "only xi" in table(PRESSIO, soundings, code="ec7-da3", method="f62")["notes"][0]
    assert call("XI_FACTORS", [[6], [40]]) == [
        pytest.approx([1.28, 1.135]),
        pytest.approx([1.25, 1.08]),
    ]


def test_m2_reaches_only_the_angle_derived_from_the_cone():
    found = table(PRESSIO, 9000, code="ec7-da3", model="cpt", method="belgian")
    measured, design = (found[f"phi{x} (degrees)"][0] for x in (" from qc", ", design"))
    assert tan(radians(design)) == pytest.approx(tan(radians(measured)) / 1.25)
    assert f"{found['weakest level (m)'][0]:.2f} m" in found["notes"][0]


def test_variable_actions_lead_in_turn_and_count_only_where_they_harm():
    actions = {"V_var": 100, "V_var2": -40, "HB_perm": 10, "HB_var2": -30, "MB_acc": 7}
    found = table(CLAY, code=NF, **actions)
    assert found["leading action"][:4] == ["var", "var", "var2", "var2"]
    assert found["Vd (kN)"][:4] == pytest.approx([270 + 150, 200 - 42, 270 + 105, 200 - 60])
    assert found["HB (kN)"][:4] == pytest.approx([10 - 31.5] * 2 + [10 - 45] * 2)
    assert found["Vd (kN)"][4:8] == pytest.approx([250, 188, 230, 180])
    assert found["MB (kNm)"] == [0] * 4 + [7] * 4 + [0] * 6
    assert found["Vd (kN)"][-2:] == pytest.approx([230, 188])


SAND = {"phi": 30, "c": 90, "HB_var": 20}
TAN = tan(radians(30))


@pytest.mark.parametrize(
    ("code", "changes", "expected"),
    [
        ("ec7-da1", SAND, 26 / (200 * TAN / 1.25)),
        ("ec7-da2", SAND | {"base_friction": 20}, 30 * 1.1 / (200 * tan(radians(20)))),
        (NF, SAND, 30 * 1.21 / (200 * TAN)),
        ("belgian", SAND, 20 * 1.5 / (200 * TAN)),
        ("french", SAND, 30 / (202.5 * TAN / 1.2 + 2 * 75 / 1.5)),
        ("ec7-da2", {"HB_var": 20}, 30 * 1.1 / 80),
        ("ec7-da3", {"HB_var": 20, "c": 35}, 30 / 50),
    ],
)
def test_sliding(code, changes, expected):
    assert table(CLAY, code=code, **changes)["sliding"][0] == pytest.approx(expected)


def test_sliding_is_in_effective_stress_even_when_bearing_is_not():
    found = table(PRESSIO, 1000, code=NF, water_depth=0, base_friction=30, HB_perm=50)
    assert found["Vd (kN)"][1] == pytest.approx(600)
    assert found["Rh (kN)"][1] == pytest.approx((600 - 4 * 9.81) * TAN / 1.21)


@pytest.mark.parametrize(
    ("code", "L", "largest"),
    [
        (NF, 0, 2 / 6),
        (NF, "circle", 2 / 8),
        ("french", 0, 2 / 4),
        ("belgian", 3, 2 / 6),
        ("ec7-da2", 3, 2 / 3 / 1.35),
        ("ec7-da2", "circle", 0.6 / 1.35),
    ],
)
def test_largest_eccentricity(code, L, largest):
    assert table(CLAY, code=code, L=L, MB_perm=200 * largest)["eccentricity"][0] == pytest.approx(1)


@pytest.mark.parametrize("B", [1.2, 1.5, 1.8, 2.1, 2.4, 3])
def test_a_load_exactly_on_the_middle_third_passes(B):
    assert table(CLAY, code="belgian", B=B, V_perm=60, MB_perm=10 * B)["eccentricity"][1] == "OK"


@pytest.mark.parametrize("code", FORMATS)
@pytest.mark.parametrize(
    ("changes", "note"), [({"V_var": -300}, "lifts off"), ({"MB_perm": 300}, "outside the base")]
)
def test_a_failure_is_a_result(code, changes, note):
    assert run("RD_VD", CLAY, code=code, **changes) == 0
    found = table(CLAY, code=code, **changes)
    assert found["verdict"][0] == "NOT OK"
    assert note in found["notes"][0]


def test_notes():
    deep = table(PRESSIO, 3000, code="french", soil="clay A", D=4, gamma_Q_A2=1.2, gamma_Q=1.4)
    for words in ("no longer shallow", "would be clay C", "no use for gamma_Q_A2."):
        assert words in deep["notes"][0]


@pytest.mark.parametrize(
    ("case", "profile", "reason"),
    [
        (PRESSIO | {"code": "ec7-da1"}, 900, 'method is empty: code "ec7-da1"'),
        (PRESSIO | {"code": "french", "method": NF}, 900, 'model "pressuremeter" takes "f62"'),
        (PAD | {"code": "french", "method": "f62"}, None, 'with model "cphi"'),
        (PRESSIO | {"code": NF}, None, "profile is empty"),
        (PAD | {"code": NF}, 900, "model is empty"),
        (PAD | {"code": NF, "phi": None}, None, "phi is empty"),
        (PAD | {"code": NF, "slope": 20}, None, "slope = 20"),
        (PAD | {"code": NF, "V_perm": None}, None, "V_perm is empty"),
        (PAD | {"code": NF, "V_prem": 5}, None, "V_perm"),
        (PAD | {"code": NF, "pressure": "gross"}, None, 'for code "belgian"'),
        (CLAY | {"code": NF, "ML_var": 5}, None, "ML must be 0"),
        (CLAY | {"code": NF, "V_perm": 0}, None, "no load"),
    ],
)
def test_refusals(case, profile, reason):
    error = run("RD_VD", case, profile)
    assert isinstance(error, CellError)
    assert reason in error.reason


def test_side_by_side_says_why_a_code_cannot_apply():
    rows = run("FOOTING_CODES", PRESSIO, 1000, code=NF, soil="clay B", gamma_R=9)
    by_code = {row[0]: row for row in rows}
    assert by_code["belgian"][6] == "not applicable"
    assert "number kp" in by_code["belgian"][7]
    alone = run("RD_VD", PRESSIO, 1000, code="ec7-da2", soil="clay B", method=NF)
    assert by_code["ec7-da2"][1:3] == [NF, alone]


def test_width_is_the_first_to_pass_above_a_weak_layer():
    ground = [["top", "bottom", "pl*"], [0, 3.4, 3000], [3.4, 30, 60]]
    case = PRESSIO | {"code": "french", "V_perm": 2000}
    assert run("FOOTING_WIDTH", case, ground) == 1.42  # B² · 3000/3 = 2000
    assert run("RD_VD", case, ground, B=4, L=4) < 1


def test_width_on_a_short_sounding():
    case = PRESSIO | {"code": "french", "V_perm": 2000}
    assert run("FOOTING_WIDTH", case, [[0, 3000], [3.14, 3000]]) == 1.42
    assert "ends at 3 m" in run("FOOTING_WIDTH", case, [[0, 3000], [3, 3000]]).reason


def test_width_options():
    case, overrides = PRESSIO | {"code": "french", "V_perm": 2000}, [None] * 4
    assert run("FOOTING_WIDTH", case, 3000, *overrides, 0.25) == 1.5
    assert run("FOOTING_WIDTH", case, 2900, *overrides, None, "length") == 1.04
    assert "base_friction" in run("FOOTING_WIDTH", case, 3000, HB_var=1).reason
    assert run("FOOTING_WIDTH", case, 3000, *overrides, None, None, "bearing", HB_var=1) == 1.42
    assert "no width up to 50" in run("FOOTING_WIDTH", CLAY, code=NF, c=0).reason


cases = st.fixed_dictionaries(
    {
        "code": st.sampled_from(list(FORMATS)),
        "model": st.sampled_from(["cphi", "pressuremeter", "cpt"]),
        "L": st.sampled_from([0, 2, "circle"]),
        "phi": st.sampled_from([0, 25, 38]),
        "c": st.floats(40, 120),
        "water_depth": st.floats(0, 5),
        "V_var": st.floats(-100, 500),
        "HB_var2": st.floats(-60, 60),
        "MB_perm": st.floats(-300, 300),
        "MB_acc": st.sampled_from([0, 200]),
    }
)
SOUNDINGS = [["depth", *"abcd"], [0, 900, 1000, 1100, 1200], [99, 9000, 8000, 7000, 6000]]


def complete(case):
    borrowed = case["code"].startswith("ec7") and case["model"] != "cphi"
    return PRESSIO | case | {"method": "belgian" if borrowed else None}


@given(cases)
def test_the_table_keeps_its_size_and_what_governs(case):
    rows = run("FOOTING_CHECK", complete(case), SOUNDINGS, *[None] * 4, 4)
    assert (len(rows), len(rows[0])) == (HEIGHT, 5)
    assert not any(isinstance(cell, CellError) for row in rows for cell in row)
    ratios = {row[0]: row[1:] for row in rows}["Rd/Vd"]
    assert (
        min(r for r in ratios if r != "") == rows[0][1] == run("RD_VD", complete(case), SOUNDINGS)
    )


@given(cases)
def test_the_width_passes_and_a_step_less_fails(case):
    case = complete(case)
    width = run("FOOTING_WIDTH", case, SOUNDINGS)

    def verdict(B):
        return table(case, SOUNDINGS, B=B, L=B if case["L"] == 2 else case["L"])["verdict"][0]

    assert (verdict(width - 0.01), verdict(width)) == ("NOT OK", "OK")


def test_a_load_labelled_h_is_not_dropped():
    result = run("RD_VD", PAD, code="ec7-da2", H=200)
    assert "the embedment in the bearing layer, must be at most D" in result.reason


@pytest.mark.parametrize(
    ("case", "profile", "note"),
    [
        (PAD | {"base_friction": 40}, None, "base_friction exceeds phi"),
        (CLAY | {"base_friction": 20}, None, "base_friction is not used"),
        (PRESSIO, [["depth (m)", "pl* (kPa)"], [1, 0.8], [9, 1.5]], "are its values in MPa?"),
    ],
)
def test_a_doubtful_input_is_noted(case, profile, note):
    assert note in table(case, profile, code=NF, HB_perm=10)["notes"][0]


def test_a_range_of_values_for_one_name_spills():
    """On clay at the surface, Rd/Vd = B·q/(1.4·1.35·V)."""
    found = run("RD_VD", CLAY, None, "B", [[1], [2], [-1]], "V_perm", [[100, 200]], code="ec7-da2")
    for row, B in zip(found[:2], (1, 2), strict=True):
        assert row == pytest.approx([B * CLAY_Q / (1.4 * 1.35 * V) for V in (100, 200)])
    assert found[2] == [CellError("#NUM!")] * 2


def test_a_row_of_values_is_not_a_sounding():
    assert "starts 800 m deep" in run("RD_VD", PRESSIO, [[800, 1000]], code=NF).reason
