import pytest

from fondxl.functions import CellError
from fondxl.templates import TEMPLATES


@pytest.fixture(scope="module")
def opened():
    return TEMPLATES["cordary"].open()


@pytest.fixture
def book(opened):
    opened.reset()
    return opened


def test_the_papers_tables_and_charts_calculate(book):
    assert book.recalculate() == []
    assert "0 differ" in book["Building!A3"]
    assert (book["depth"], book["governing"]) == (
        pytest.approx(15 * 2.90864, rel=1e-5),
        "settlement",
    )


def test_a_building_typed_over_the_tower(book):
    for name, value in {"q": 250, "B": 1.25, "L": 1.25, "D": 1, "B0": 10}.items():
        book[name] = value
    assert book["depth_below_ground"] == pytest.approx(1 + 1.25 * 5.46215, rel=1e-5)
    assert book["governing"] == "stability"


def test_a_pressure_too_high_shows_its_reason(book):
    book["q"] = 2000
    assert isinstance(book["depth"], CellError)
    assert any(
        "a shallow foundation will not do" in str(row[0]) for row in book["Building!E20:E35"]
    )


def test_a_building_added_to_the_schedule(book):
    book["Schedule!A10:M10"] = [["Turned block", 60, 80, 20, 2, 25, 40, 20, None, 20, 5, 700, None]]
    *depths, governing = book["Schedule!N10:S10"][0]
    below_base = [20 * ratio for ratio in (0.82428, 0.88724, 0.935036, 0.935036)]
    assert depths == pytest.approx([*below_base, below_base[-1] + 2], rel=1e-5)
    assert governing == "settlement"
