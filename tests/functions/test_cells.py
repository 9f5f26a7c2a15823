"""How every function reads its cells, shown on a few."""

from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fondxl import InvalidInput
from fondxl.functions import CellError, call
from fondxl.functions.cells.numbers import parse_number

VALUE, NUM, NA = CellError("#VALUE!"), CellError("#NUM!"), CellError("#N/A")
NQ_30 = pytest.approx(18.4011, abs=5e-5)


@pytest.mark.parametrize(
    ("phi", "result"),
    [
        *[(empty, VALUE) for empty in (None, "", "  ", [[None]])],
        *[(wrong, VALUE) for wrong in (True, "sand", "nan", "1,250", date(2020, 5, 30))],
        *[(thirty, NQ_30) for thirty in (30, "30,0", " 30.0 ", "3e1", [[30.0]])],
        *[(beyond, NUM) for beyond in (-5, "1e999", 10**30)],
        (NA, NA),
    ],
)
def test_one_cell(phi, result):
    assert call("NQ", phi) == result


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("1 250,0", 1250),
        ("1\u202f250", 1250),
        ("1'250.5", 1250.5),
        ("1.250,5", 1250.5),
        ("1,250.5", 1250.5),
        ("1,250,000", 1_250_000),
        ("0,250", 0.25),
        ("1250,000", 1250),
        ("\u22122,5", -2.5),
        ("12,5 %", 0.125),
        (",5", 0.5),
        *[(text, None) for text in ("1 2", "1,2,3", "1_000", "inf", "12 kPa", "1/300", "-")],
    ],
)
def test_numbers_as_text(text, number):
    assert parse_number(text) == number


@pytest.mark.parametrize("text", ["1,250", "1.250", "-12,000"])
def test_a_mark_that_could_be_either_is_refused(text):
    with pytest.raises(InvalidInput, match="could be"):
        parse_number(text)


@given(st.text())
def test_any_text_gives_a_number_or_an_error(text):
    assert isinstance(call("NQ", text), float | CellError)


def test_words_and_defaults():
    assert call("NQ", 30, " Eurocode-7 ") == call("NQ", 30, None, "") == NQ_30
    assert '"ec7", "dtu", "meyerhof"' in call("NQ", 30, "hansen").reason
    assert call("NQ", 30, "ec7", 0.5) == NUM
    assert call("NQ", 30, "ec7", 0, 1) == VALUE


def test_a_bad_element_spoils_only_its_own_result():
    assert call("NQ", [[30, None], [-5, NA], ["30", 0]]) == [[NQ_30, VALUE], [NUM, NA], [NQ_30, 1]]


def test_a_fault_found_while_computing_spoils_only_its_own_result():
    [[strip], [square]] = call("QLIM_CPHI", 0, 50, 18, 3, [[0], [4]], 0, *[None] * 7, 1)
    assert "under a strip" in strip.reason
    assert square == pytest.approx(1748.1 / 6, rel=1e-4)


def test_a_row_and_a_column_broadcast_even_of_words():
    table = call("NGAMMA", [[0], [30]], [["ec7", "vesic"]])
    assert table == [[0, 0], pytest.approx([20.09, 22.40], abs=0.005)]


def test_results_that_are_rows_are_stacked():
    assert call("LOAD_MOMENTS", 0, [[50], [-1], [100]]) == [[20, 10], [NUM, NUM], [40, 20]]


def test_ranges_that_cannot_be_broadcast():
    assert "do not match" in call("NQ", [[1], [2]], "ec7", [[0], [1], [2]]).reason
    assert "must be one cell" in call("QLIM_CPHI_TABLE", [[1], [2]], 0, 18, 2, 2, 1).reason


def test_why():
    assert call("FONDXL_WHY", "nq", 30) == "no error"
    assert call("FONDXL_WHY", "NQ", [[30], [51]]).startswith("phi = 51 must be")
    assert call("FONDXL_WHY", "NQ", NA) == "phi holds the error #N/A"
    assert call("FONDXL_WHY", "NQ").startswith("phi is empty")
    assert 'did you mean "NGAMMA"' in call("FONDXL_WHY", "NGAMA", 30).reason


def test_a_fraction_is_read_only_where_the_value_cannot_exceed_1():
    tower = (200, 15, 15, 15, 5, 700)
    assert call("DEPTH_SETTLEMENT", *tower, "1/150") == pytest.approx(1.83895 * 15, 1e-5)
    assert call("DEPTH_SETTLEMENT", *tower, "1/0") == CellError("#VALUE!")
    assert call("BRIAUD_FACTORS", 2, 2, 0, 0, "1/2") == CellError("#VALUE!")


def test_a_slope_in_percent_does_not_pass_for_degrees():
    assert "must be in degrees" in call("BRIAUD_FACTORS", 2, 2, 0, 0, "30 %").reason
