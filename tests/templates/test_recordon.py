import pytest

from fondxl.batch import Book
from fondxl.templates import TEMPLATES
from fondxl.templates.verify import outcome


@pytest.fixture(scope="module")
def drawing():
    workbook = TEMPLATES["recordon"].draw()
    return workbook.tables, Book(workbook.to_bytes())


def test_every_independent_recomputation_is_met(drawing):
    tables, book = drawing
    rows = [row for table in tables for row in book[table.cells] if row[5] is not None]
    assert len(rows) == 253
    for label, _, computed, _, _, recomputed, *_ in rows:
        assert computed == pytest.approx(recomputed, rel=1e-4, abs=1e-12), label


def test_the_tables_follow_phi_and_then_differ_from_the_paper(drawing):
    tables, book = drawing
    book["phi_1"], book["c_1"] = 20, 30  # soil 1 becomes soil 2
    first, second, _ = (table for table in tables if table.title.startswith("Table 7"))
    assert [row[2] for row in book[first.cells]] == [row[2] for row in book[second.cells]]
    assert outcome(book, first).explained == 0
    assert len(outcome(book, first).differing) > 25
    assert not outcome(book, second).differing
    book.reset()
