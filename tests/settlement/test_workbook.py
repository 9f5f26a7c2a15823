import pytest

from fondxl.templates import TEMPLATES


@pytest.fixture(scope="module")
def opened():
    return TEMPLATES["briaud"].open()


@pytest.fixture
def book(opened):
    opened.reset()
    return opened


def paste(book, rows):
    book["curve"] = rows + [[None] * 3] * (len(book["curve"]) - len(rows))


def test_the_abutment(book):
    assert book.recalculate() == []
    assert book["Footing!A3"].startswith("56 rows: 55 agree")
    # Between the printed rows: 7.2 mm under 7510 kN, and 14.4 mm under 11730 kN.
    assert book["settlement"] == pytest.approx(7.2 + 7.2 * 1490 / 4220, rel=2e-3)
    assert book["verdict"] == "OK"
    book["s_limit"] = 9
    assert book["verdict"] == "NOT OK"


def test_a_pasted_test_changes_the_footing_but_not_the_papers_tables(book):
    tally = book["Footing!A3"]
    heading = ["volume (cm3)", "p (bar)", "V0 (cm3)"]
    paste(book, [heading, [10.05, 1.2, 500], [9, 0.5, None], [51.25, 4.5, None]])
    square = {"B": 2, "L": 2, "V": 496.8, "H": 0, "e": 0, "slope": 0, "gamma_fn": "design"}
    for name, value in (square | {"s_limit": 24}).items():
        book[name] = value
    assert book.recalculate() == []
    assert book["settlement"] == pytest.approx(2.4)  # half of 2.07 × 120 kPa × 4 m2, at 4.8 mm
    assert book["load_at_limit"] == pytest.approx(1.348 * 450 * 4)
    assert book["Footing!A3"] == tally


def test_a_load_beyond_the_curve_has_no_verdict_but_a_reason(book):
    book["V"] = 30000
    assert book["settlement"].code == "#NUM!"
    assert book["verdict"] == "NO RESULT"
    assert "the top of the curve" in book[book.address("verdict").replace("B", "D")]
