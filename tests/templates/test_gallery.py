import openpyxl

from fondxl.batch import Book
from fondxl.templates import TEMPLATES
from fondxl.templates.books.gallery import ALL_AGREE, UNPROVEN


def test_only_a_fresh_calculation_gives_the_verdict(tmp_path):
    book = TEMPLATES["gallery"].open()
    assert book["verdict"] == UNPROVEN
    book["proof"] = 7
    assert book.recalculate() == []
    assert book["verdict"] == ALL_AGREE


def test_a_missing_function_fails_whatever_was_stored(tmp_path):
    TEMPLATES["gallery"].open().save(tmp_path / "gallery.xlsx")
    workbook = openpyxl.load_workbook(tmp_path / "gallery.xlsx")
    cell = next(row[2] for row in workbook["Gallery"].rows if row[0].value == "NQ")
    cell.value = cell.value.replace("NQ(", "NOT_INSTALLED(")
    book = Book(workbook)
    book["proof"] = 7
    assert book["verdict"] != ALL_AGREE
