import io

import openpyxl
import pytest

from fondxl.core.errors import InvalidInput
from fondxl.files.tables import read_tables

ROWS = [["repère", "charge (kN/m²)"], ["Béton; côté A", "12,5"], ["007", "3"]]


def rows_of(data):
    (table,) = read_tables(data, "file")
    return [row for row in table.rows() if any(row)]


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252", "cp850"]
)
@pytest.mark.parametrize(("separator", "end"), [(";", "\r\n"), (",", "\n"), ("\t", "\r")])
def test_encodings_separators_and_line_ends(encoding, separator, end):
    text = end.join(separator.join(f'"{cell}"' for cell in row) for row in ROWS)
    assert rows_of(text.encode(encoding)) == ROWS


@pytest.mark.parametrize(
    "text",
    [
        "Site A, phase 2\n\nz (m);qc\n0,5;1,2\n1,5;2,5\n",
        "sep=|\nz (m)|qc\n0,5|1,2\n1,5|2,5\n",
        "  z (m)   qc\n  0,5  1,2\n  1,5  2,5\n",
    ],
)
def test_a_decimal_comma_is_no_separator(text):
    assert rows_of(text.encode())[-3:] == [["z (m)", "qc"], ["0,5", "1,2"], ["1,5", "2,5"]]


@pytest.mark.parametrize(
    ("text", "mark"),
    [
        ("a;b\n1,250;3", ","),
        ("a;b\n1.250;3", None),
        ("a;b\n1.250;3,5", ","),
        ("a;b\n1.250;3.5", "."),
        ("a,b\n1.250,3", "."),
        ('a,b\n"1,250","3,5"', ","),
        ("a\tb\n1,250\t3", None),
        ("a;b;c\n1,250;3,5;4.5", None),
    ],
)
def test_the_decimal_mark_is_decided_once(text, mark):
    (table,) = read_tables(text.encode(), "file")
    assert table.mark(cell for row in table.rows() for cell in row) == mark


def test_a_stray_byte_spoils_no_other_letter():
    assert rows_of("côté;".encode() + b"\xe9")[0][0] == "côté"


def test_a_formula_never_calculated_is_not_an_empty_cell():
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.active.append([2, "=A1*2", " text ", None, "#DIV/0!"])
    book.create_sheet("hidden").sheet_state = "hidden"
    book.save(data)
    ((number, formula, text, empty, error),) = rows_of(data.getvalue())
    assert (number, text, empty, error.code) == (2.0, "text", None, "#DIV/0!")
    assert "never calculated" in formula.reason


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (b"\xd0\xcf\x11\xe0....", "xls file or has a password"),
        ("id\nأساس".encode("cp1256"), "line 2 .* give --encoding"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"%PDF-1.4\n\x00\x01 stream", "not a text file"),
        (b'a,b\n"1,2\n3,4\n5,6\n', "line 2 .* not closed"),
    ],
)
def test_what_is_no_table_is_refused(data, reason):
    with pytest.raises(InvalidInput, match=reason):
        rows_of(data)
