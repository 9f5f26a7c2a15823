"""The checking sheet, filled in as a user would."""

import pytest

from fondxl.functions import CellError, call
from fondxl.templates import TEMPLATES
from fondxl.verification.case import Action

MODES = ("bearing", "sliding", "eccentricity", "settlement")


@pytest.fixture(scope="module")
def example():
    return TEMPLATES["footing_check"].open()


@pytest.fixture
def sheet(example):
    def fill(**inputs):
        for name, value in inputs.items():
            example[name] = value
        return example

    yield fill
    example.reset()


def reason(book):
    """The cell beside the caption "Notes"."""
    return dict(row for row in book["Check!A1:B30"] if row[0] == "Notes")["Notes"]


def padded(rows, height, width):
    return [[*row, *[None] * (width - len(row))] for row in [*rows, *[[]] * (height - len(rows))]]


def test_the_example_passes_just_above_its_required_width(sheet):
    book = sheet()
    assert book.recalculate() == []
    assert book["verdict"] == "OK"
    width = book["required_width"]
    assert sheet(B=width, L=width)["verdict"] == "OK"
    assert sheet(B=width - 0.01, L=width - 0.01)["verdict"] == "NOT OK"


def test_bond_and_harris_pad(sheet):
    unloaded = {f"{x}_{kind}": None for x in Action._fields for kind in ("perm", "var2")}
    sheet(**unloaded, water_depth=None, code="ec7-da1", model="cphi")
    book = sheet(B=1.5, L=2.5, D=0.5, phi=35, footing_weight=46.9, V_perm=800, V_var=450)
    assert book["utilisation_bearing"] == pytest.approx(0.97, abs=0.005)
    ratios = {code: ratio for code, _, ratio in book["Check!A55:C70"]}
    assert 1 / ratios["ec7-da2"] == pytest.approx(0.75, abs=0.005)
    assert sheet(gamma_Q_A2=1.5)["verdict"] == "NOT OK"


@pytest.mark.parametrize(
    ("inputs", "verdict"),
    [
        ({"settlement_limit": 1}, "NOT OK"),
        ({"settlement_limit": None, "EM": None}, "OK"),
        ({"EM": None}, "ERROR"),
        ({"settlement_limit": -25}, "ERROR"),
        ({"phi": None}, "not checked"),
        ({"base_friction": 5}, "NOT OK"),
        ({"MB_perm": 5000}, "NOT OK"),
        ({"V_var3": -2000}, "NOT OK"),
        ({"B": "two"}, "ERROR"),
        ({"V_perm": None}, "ERROR"),
    ],
)
def test_only_a_complete_pass_reads_ok(sheet, inputs, verdict):
    assert sheet(**inputs)["verdict"] == verdict


def test_a_footing_that_fails_leaves_no_error(sheet):
    book = sheet(V_perm=1e6, MB_perm=1e7)
    assert (book["bearing_ratio"], book["required_width"]) == (0, "none")
    assert book.recalculate() == []


def test_an_error_shows_its_reason(sheet):
    book = sheet(B=8, L=8)
    assert isinstance(book["bearing_ratio"], CellError)
    assert "needed down to 13.2 m" in reason(book)


def test_settlement_takes_the_log_when_no_modulus_is_typed(sheet):
    log = [["depth (m)", "EM (MPa)"], [1, 8], [20, 30]]
    book = sheet(EM=None, moduli=padded(log, 41, 2))
    pressure = (900 + 0.3 * 350) / 2.2**2
    expected = call("SETTLEMENT_MENARD", pressure, log, 0.33, 2.2, 2.2, 1.2)
    assert book["settlement"] == pytest.approx(expected)


def test_settlement_follows_the_code_however_it_is_spelt(sheet):
    log = [["depth (m)", "EM (MPa)"], [1, 30], [20, 3]]
    book = sheet(code="Fascicule 62", EM=None, moduli=padded(log, 41, 2))
    pressure = (900 + 0.3 * 350) / 2.2**2
    expected = call("SETTLEMENT_MENARD", pressure, log, 0.33, 2.2, 2.2, 1.2, "f62")
    assert book["settlement"] == pytest.approx(expected)


def test_the_last_row_and_column_of_the_sounding_are_read():
    rows = padded([["depth (m)", *(f"qc {n} (MPa)" for n in range(4))], [1, 9, 9, 9, 5]], 10_001, 5)
    rows[-1] = [20, 9, 9, 9, 5]
    book = TEMPLATES["footing_check"].open()
    book["sounding"] = rows
    assert book["bearing_ratio"] == pytest.approx(call("RD_VD", book["inputs"], 8000))
    assert book["'Chart data'!G311:H311"] == [[20, 5000]]
