"""Setting, reading and saving."""

import datetime
import io
import subprocess
import sys

import numpy as np
import openpyxl
import pytest
from PIL import Image

from fondxl import Book, InvalidInput
from fondxl.batch.runtime import engine
from fondxl.batch.xlsx import package
from tests.batch.making import (
    MAIN,
    NQ_30,
    NQ_35,
    SHEET,
    edited,
    linked,
    make,
    opened,
    parts,
    with_part,
    with_sheet,
)

NAMES = {"phi": "=S!$A$1", "c_": "=S!$A$2", "block": "=S!$D$1:$E$3", "gw": "=9.81"}
CELLS = {"A1": 30, "A2": 5, "B1": "=NQ(phi)", "B2": "=SUM(block)", "D3": 100}


def picture():
    buffer = io.BytesIO()
    Image.new("RGB", (4, 4)).save(buffer, "png")
    return buffer


def test_importing_fondxl_does_not_load_the_engine():
    check = "import sys, fondxl; assert 'formualizer' not in sys.modules; fondxl.Book"
    subprocess.run([sys.executable, "-c", check], check=True)


def test_cells_are_found_by_name_or_address():
    book = Book(make(CELLS, NAMES))
    book["PHI"] = np.int64(35)
    assert book["s!$b$1"] == book["'S'!B1"] == book["B1"] == pytest.approx(NQ_35)
    assert (book["c"], book["gw"], book.formula("B1")) == (5, 9.81, "=NQ(phi)")
    assert book.names == {"phi": "S!A1", "c_": "S!A2", "block": "S!D1:E3"}


def test_a_short_block_empties_the_rest_and_reset_restores_all():
    book = Book(make(CELLS, NAMES))
    book["block"], book["B1"] = [[1, 2], [3]], "typed"
    assert (book["block"], book["B2"]) == ([[1, 2], [3, None], [None, None]], 6)
    book.reset()
    assert book["B1:B2"] == [[pytest.approx(NQ_30)], [100]]


def test_reading_one_cell_calculates_only_what_it_needs(monkeypatch):
    book, calls = Book(make({"A1": 1, "B1": "=NQ(A1)", "B2": "=NC(A1)", "B3": "=NGAMMA(9)"})), []
    book.recalculate()
    monkeypatch.setattr(engine, "_remembered", lambda name, _: calls.append(name) or 7.0)
    book["A1"] = 2
    assert (book["B1"], calls) == (7, ["NQ"])
    assert (book["B2"], calls) == (7, ["NQ", "NC"])


@pytest.mark.parametrize(
    ("key", "value", "reason"),
    [
        ("phii", 1, 'did you mean "phi"'),
        ("T!A1", 1, "no sheet"),
        ("A1", 1, "several sheets"),
        ("gw", 1, "constant"),
        ("phi", float("nan"), "finite"),
        ("block", 1, "list of rows"),
        ("block", [[1, 2, 3]], "do not fit"),
        ("S!G2", 1, "array formula"),
    ],
)
def test_a_bad_input_is_refused(key, value, reason):
    book = Book(make(CELLS | {"G1:G2": "{=1}"}, NAMES, lambda w, s: w.add_worksheet()))
    with pytest.raises(InvalidInput, match=reason):
        book[key] = value


def test_what_is_set_is_saved_as_its_own_type():
    book = Book(make())
    values = ["=1+1", "#N/A", " <é> & ", "007", True, 0.1, datetime.date(2023, 3, 15)]
    book["B2:B8"] = values
    cells = [row[0] for row in opened(book.to_bytes(), values=False)["B2:B8"]]
    assert [cell.value for cell in cells] == [*values[:-1], 45000]
    assert "".join(cell.data_type for cell in cells) == "ssssbnn"
    book["A1"] = "\x01_x0041_"
    assert Book(book.to_bytes())["A1"] == "\x01_x0041_"


def test_an_openpyxl_workbook_is_left_usable():
    draw = lambda w, s: s.insert_image("H1", "a.png", {"image_data": picture()})  # noqa: E731
    workbook = openpyxl.load_workbook(io.BytesIO(make(CELLS, NAMES, draw)))
    workbook["S"]["A1"] = 35
    assert Book(workbook)["B1"] == pytest.approx(NQ_35)
    workbook.save(io.BytesIO())
    with pytest.raises(InvalidInput, match="data_only"):
        Book(openpyxl.load_workbook(io.BytesIO(make()), data_only=True))


def ornaments(workbook, sheet):
    sheet.insert_textbox("H2", "Checked")
    sheet.insert_image("H9", "a.png", {"image_data": picture()})
    sheet.write_comment("A1", "From the triaxial tests")
    sheet.add_sparkline("F1", {"range": "S!B1:B2"})
    sheet.data_validation("A1", {"validate": "decimal", "criteria": "<", "value": 50})
    workbook.add_vba_project(io.BytesIO(b"macros"), is_stream=True)
    chart = workbook.add_chart({"type": "line"})
    chart.add_series({"values": "=S!$B$1:$B$4", "name": "=S!$A$1"})
    sheet.insert_chart("J1", chart)
    workbook.add_worksheet("Untouched").write("A1", "text")


@pytest.mark.filterwarnings("ignore:Sparkline")
def test_saving_changes_only_the_cells_and_the_charts_values():
    data = make(CELLS | {"B3": "#=phi*2"}, NAMES, ornaments)
    book = Book(data)
    book["phi"] = 35
    before, after = parts(data), parts(book.to_bytes())
    assert list(after) == list(before)
    assert {part for part in before if before[part] != after[part]} == {
        SHEET,
        "xl/charts/chart1.xml",
    }
    assert after[SHEET].split(b"</sheetData>")[1] == before[SHEET].split(b"</sheetData>")[1]
    assert b'<c r="B3" cm="1"><f t="array" ref="B3">phi*2</f><v>70</v>' in after[SHEET]
    series = opened(book.to_bytes())._charts[0].series[0]
    assert [float(p.v) for p in series.val.numRef.numCache.pt] == pytest.approx([NQ_35, 100, 70])
    assert series.tx.strRef.strCache.pt[0].v == "35"
    assert Book(book.to_bytes()).to_bytes() == book.to_bytes()


def test_only_a_plotted_na_made_on_purpose_is_no_problem():
    cells = {"B1": "=NA()", "B2": "=B1*2", "B3": "=MATCH(9,{1},0)", "C1": "=NA()"}
    assert [p.cell for p in Book(make(cells, draw=ornaments)).recalculate()] == ["C1", "B3"]


def test_setting_the_first_of_shared_formulas_keeps_the_others():
    first, other = '<f t="shared" ref="B1:B3" si="0">A1*$A$1</f>', '<f t="shared" si="0"/>'
    rows = "".join(
        f'<row r="{n}"><c r="A{n}"><v>{n + 1}</v></c><c r="B{n}">{f}</c></row>'
        for n, f in enumerate([first, other, other], 1)
    )
    data = with_sheet(f'<worksheet xmlns="{MAIN}"><sheetData>{rows}</sheetData></worksheet>')
    chain = f'<calcChain xmlns="{MAIN}"><c r="B1" i="1"/></calcChain>'
    book = Book(with_part(data, "calcChain.xml", "calcChain", chain, "chain"))
    assert book["B1:B3"] == [[4], [6], [8]]
    book["B1"] = 0
    assert [c.value for c in opened(book.to_bytes(), values=False)["B"]] == [
        0,
        "=A2*$A$1",
        "=A3*$A$1",
    ]
    assert not any(b"calcChain" in part for part in parts(book.to_bytes()).values())


def test_a_sheet_with_prefixes_and_no_addresses_is_read_and_patched():
    cells = "<x:c><x:v>30</x:v></x:c><x:c><x:f>NQ(A1)+D1</x:f></x:c>"
    body = f"<x:sheetData><x:row>{cells}</x:row></x:sheetData>"
    book = Book(with_sheet(f'<x:worksheet xmlns:x="{MAIN}">{body}</x:worksheet>'))
    book["D1"] = 1
    assert [c.value for c in opened(book.to_bytes())[1]] == [30, pytest.approx(NQ_30 + 1), None, 1]


def test_plain_drops_the_addins_path_and_its_link_alone():
    cells = {"A1": '=[1]!NQ(30)&"[1]!NQ("', "A2": "=_xldudf_NC(0)+[2]Loads!A1", "A3": "=[1]!NQ(n)"}
    data = linked(make(cells, {"n": "=[1]!NQ(0)"}), "file:///C:/me/fondxl.xlam", "loads.xlsx")
    plain = Book(data).to_bytes(plain=True)
    sheet = opened(plain, values=False)
    assert [c.value for c in sheet["A"]] == ['=NQ(30)&"[1]!NQ("', "=NC(0)+[1]Loads!A1", "=NQ(n)"]
    assert sheet.parent.defined_names["n"].value == "NQ(0)"
    assert not any(b"fondxl.xlam" in part for part in parts(plain).values())
    assert "loads.xlsx" in Book(plain)["A2"].reason
    assert opened(Book(data).to_bytes(), values=False)["A3"].value == "=[1]!NQ(n)"


OLD = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
BAD_FILES = {
    "old .xls": lambda: OLD + bytes(600),
    "is encrypted": lambda: OLD + "EncryptedPackage".encode("utf-16-le"),
    "empty": lambda: b"",
    "not an .xlsx": lambda: b"phi;c\n30;5\n",
    "incomplete": lambda: make(CELLS)[:-40],
    "sheet1.xml": lambda: edited(make(CELLS), (SHEET, "</sheetData>", "")),
    "damaged": lambda: edited(make(CELLS), (SHEET, "<v>30</v>", "<v>nan</v>")),
    "too large": lambda: edited(make(), ("xl/media/big.bin", None, " " * 200_000)),
    "precision": lambda: edited(
        make(), ("xl/workbook.xml", "<calcPr", '<calcPr fullPrecision="0"')
    ),
}


@pytest.mark.parametrize("reason", BAD_FILES)
def test_a_bad_file_is_refused_in_one_line(tmp_path, monkeypatch, reason):
    monkeypatch.setattr(package, "MOST_BYTES", 100_000)
    path = tmp_path / "book.xlsx"
    path.write_bytes(BAD_FILES[reason]())
    with pytest.raises(InvalidInput, match=rf"^[^\n]*book.xlsx: it [^\n]*{reason}[^\n]*$"):
        Book(path)
