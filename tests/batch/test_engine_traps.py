"""Each way in which the formula engine, used as it comes, is silently wrong."""

import signal
import threading

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fondxl import Book
from fondxl.batch.runtime import engine
from fondxl.functions import CellError
from tests.batch.making import NQ_30, NQ_35, SHEET, edited, linked, make, opened


def faults(book):
    return {problem.cell: problem.code for problem in book.recalculate()}


def test_stored_results_do_not_block_their_own_spill():
    book = Book(make({"A1": 30, "A2": 35, "B1:B2": "#=NQ(A1:A2)", "C1": "=B2*2"}))
    assert book["C1"] == pytest.approx(2 * NQ_35)


def test_a_spill_grows_and_shrinks_in_the_saved_file():
    book = Book(make({"A1": 3, "B1:B3": "#=SEQUENCE(A1)", "C1": "#=SUM(B1#)", "D1": "=SUM(B:B)"}))
    for size, total in (5, 15), (2, 3):
        book["A1"] = size
        sheet = opened(book.to_bytes())
        assert [cell.value for cell in sheet["B"] if cell.value] == list(range(1, size + 1))
        assert sheet["C1"].value == sheet["D1"].value == total
        assert opened(book.to_bytes(), values=False)["B1"].value.ref == f"B1:B{size}"


def test_a_blocked_spill_is_reported_and_destroys_nothing():
    book = Book(make({"A1": 3, "B1": "#=SEQUENCE(A1)", "B3": "note"}))
    assert "#SPILL! S!B3 is in the way" in str(*book.recalculate())
    assert opened(book.to_bytes())["B3"].value == "note"
    book["B3"] = None
    assert book["B1:B3"] == [[1], [2], [3]]


def test_a_fixed_array_is_cropped_or_padded():
    book = Book(make({"A1:A2": "{=ROW(Z1:Z4)}", "B1:B3": "{=ROW(Z1:Z2)}", "C1:C2": "{=7}"}))
    assert book["A1:C3"] == [[1, 1, 7], [2, 2, 7], [None, CellError("#N/A"), None]]


def test_a_plain_formula_intersects_a_range_and_does_not_spill():
    book = Book(make({"A1": 30, "A2": 35, "B2": "=A1:A2*2", "C1": "=NQ(A1:A2)", "B5": "=A1:A2"}))
    assert book["B1:C2"] == [[None, pytest.approx(NQ_30)], [70, None]]
    assert "array formula" in book["B5"].reason


def test_a_long_chain_of_spills_settles():
    cells = {f"A{row}": f"#=A{row + 1}#+1" for row in range(1, 40)}
    book = Book(make(cells | {"A40": "#=SEQUENCE(1,Z50)", "Z50": 3}))
    assert book["A1:D1"] == [[40, 41, 42, None]]


def test_a_spill_may_exceed_ten_thousand_cells():
    assert Book(make({"A1": "#=SEQUENCE(10001)", "B1": "=SUM(A:A)"}))["B1"] == 10001 * 10002 / 2


def test_a_mismatch_of_spills_mends_with_their_sizes():
    cells = {"A1": "#=SEQUENCE(3)", "B1:B2": "#=SEQUENCE(3)", "C1": "#=SUMPRODUCT(A1#,B1#)"}
    assert Book(make(cells))["C1"] == 14


def test_omitted_and_empty_arguments_are_not_zero():
    book = Book(make({"B1": "=NQ(30,,0)", "B2": "=NQ(A1)", "B3": "=NQ(IF(TRUE,A1))"}))
    assert book["B1"] == pytest.approx(NQ_30)
    assert faults(book) == {"B2": "#VALUE!", "B3": "#VALUE!"}


def test_the_memo_tells_true_from_one():
    assert faults(Book(make({"A1": "=NQ(1)", "A2": "=NQ(TRUE)"}))) == {"A2": "#VALUE!"}


@pytest.mark.parametrize(
    "name",
    ["[1]!NQ", "_xludf.NQ", "_xldudf_NQ", "'fondxl.xlam'!NQ", "'C:\\a b\\fondxl.xlam'!nq", "nq"],
)
def test_a_call_is_found_under_each_prefix(name):
    book = Book(linked(make({"A1": f"={name}(30)"}), "file:///C:/Users/é/fondxl.xlam"))
    assert book["A1"] == pytest.approx(NQ_30)


def test_another_addins_function_is_not_taken_for_ours():
    assert "other.xlam" in Book(linked(make({"A1": "=[1]!NQ(30)"}), "other.xlam"))["A1"].reason


def test_tables_are_read_by_column_and_by_row():
    def draw(workbook, sheet):
        columns = [
            {"header": "c (kPa)"},
            {"header": "phi"},
            {"header": "N", "formula": "=NQ([@phi])"},
        ]
        data = [[5, 30], [7, 35]]
        sheet.add_table("A1:C3", {"name": "Soil", "columns": columns, "data": data})

    formulas = ["SUM(Soil[c (kPa)])", "Soil[[#This Row],[phi]]", "Soil[@phi]", "ROWS(Soil[#All])"]
    formulas += ["SUM(soil[[c (kPa)]:[phi]])", "Soil[[#Headers],[N]]", "COUNT(Soil)"]
    book = Book(make({f"E{n}": f"={f}" for n, f in enumerate(formulas, 1)}, draw=draw))
    assert book["E1:E7"] == [[12], [30], [35], [3], [77], ["N"], [6]]
    assert book["Soil[N]"] == [[pytest.approx(NQ_30)], [pytest.approx(NQ_35)]]


def test_each_error_keeps_its_code_and_reason():
    cells = {"A1": -5, "A2": "=NA()", "A3": 30, "B1:B3": "{=NQ(A1:A3)}", "C1": "=2*B1"}
    book = Book(make(cells | {"D1": "=INDEX(QLIM_CPHI_TABLE(A1,0,18,1,1,0),9,2)"}))
    assert book["B1:B3"] == [[CellError("#NUM!")], [CellError("#N/A")], [pytest.approx(NQ_30)]]
    assert book["C1"].reason.startswith("from S!B1: phi = -5 must be")
    assert book["D1"] == CellError("#NUM!")
    assert book["D1"].reason.startswith("phi = -5 must be")


def test_a_crash_in_a_function_cannot_be_hidden(monkeypatch):
    monkeypatch.setattr(engine, "call", lambda *_: {}["oops"])
    assert "KeyError" in Book(make({"A1": "=IFERROR(NQ(12.345),0)"}))["A1"].reason


@pytest.mark.parametrize("by_signal", [False, True])
def test_ctrl_c_stops_the_calculation_and_the_book_recovers(monkeypatch, by_signal):
    def interrupt(*_):
        if by_signal and threading.current_thread() is threading.main_thread():
            signal.raise_signal(signal.SIGINT)
        raise KeyboardInterrupt

    book = Book(make({"A1": "=IFERROR(NQ(30),0)"}))
    with monkeypatch.context() as patched:
        patched.setattr(engine, "_remembered", interrupt)
        with pytest.raises(KeyboardInterrupt):
            book.recalculate()
    assert book["A1"] == pytest.approx(NQ_30)


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        ("=IFERROR(NQQ(30),1)", 'did you mean "NQ"'),
        ("=IFERROR(phii,1)", "not a defined name"),
        ("=IFERROR([1]Loads!A1,1)", "another file, loads.xlsx"),
        ("=IFERROR(Gone!A1,1)", "no sheet"),
        ("=IFERROR(A1,1)", "circular"),
        ('=IFERROR(TEXT(1,"[>5]0;0.0"),1)', "format"),
        ('=IFERROR(INDIRECT("R1C2",FALSE),1)', "A1 style"),
        ("=loop", "calls itself"),
        ("=1+", "cannot be read"),
    ],
)
def test_what_cannot_be_calculated_spoils_all_that_depends_on_it(formula, reason):
    cells = {"A1": formula, "B1": "=COUNT(A1:A9)", "C1:C2": "{=IFERROR(B1,0)}", "D1": "=1+1"}
    book = Book(linked(make(cells, {"loop": "=loop+1"}), "C:/x/loads.xlsx"))
    assert faults(book).keys() == {"A1", "B1", "C1", "C2"}
    assert reason in book["A1"].reason
    assert str(opened(book.to_bytes())["B1"].value).startswith("#")
    book["A1"] = 4
    assert (book["C2"], faults(book)) == (1, {})


def test_a_circle_counts_only_while_it_is_closed():
    book = Book(make({"A1": 0, "B1": "=IF(A1,C1,5)", "C1": "=B1+1", "D1": "=IFERROR(C1,0)"}))
    for closed, expected in (0, 6), (1, CellError("#REF!")), (0, 6):
        book["A1"] = closed
        assert book["D1"] == expected


def test_a_data_table_does_not_keep_its_old_values():
    table = '<f t="dataTable" ref="B1:B2" dt2D="0" dtr="0" r1="A1"/>'
    data = edited(make({"B1": "=1", "B2": 5}), (SHEET, "<f>1</f>", table))
    assert faults(Book(data)).keys() == {"B1", "B2"}


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("0.1+0.2=0.3", True),
        ("MMULT({1,2},MINVERSE({2,0;0,4}))", [[0.5, 0.5]]),
        ("_xlfn.SINGLE(A1:A3)", 1),
        ('TEXT(0.000072,"0.00E+00")', "7.20E-05"),
        ('TEXT(2.5,"0,00")', "2,50"),
        ("_xlfn.MAP(A1:A2,_xlfn.LAMBDA(_xlpm.x,_xlpm.x+SUM(A1:A3)))", [[7], [8]]),
        ("LET(k,2,MAP(A1:A2,LAMBDA(x,SUM(MAP(A1:A3,LAMBDA(y,x*y*k))))))", [[12], [24]]),
        ("BYROW({1,2;3,4},LAMBDA(r,SUM(r)))", [[3], [7]]),
        ("BYCOL({1,2;3,4},LAMBDA(c,MAX(c)))", [[3, 4]]),
        ("LAMBDA(a,b,a-b)(5,3)+twice(4)", 10),
        ("LET(a,1,LET(a,a+1,a))", 2),
        ("SUM((A1,A3))", 4),
        ("HSTACK(TAKE(A1:A3,2),DROP(A1:A3,1))", [[1, 2], [2, 3]]),
        ("VSTACK(TOROW(A1:A2),CHOOSECOLS({4,5,6},3,1))", [[1, 2], [6, 4]]),
        ("TOCOL(CHOOSEROWS({1,2;3,4},-1))", [[3], [4]]),
    ],
)
def test_what_the_engine_lacks_and_libreoffice_cannot_confirm(formula, expected):
    book = Book(make({"A1": 1, "A2": 2, "A3": 3}, {"twice": "=_xlfn.LAMBDA(_xlpm.x,2*_xlpm.x)"}))
    assert book.evaluate(formula) == expected


def test_an_error_that_ends_a_formula_early_leaves_no_old_result():
    book = Book(make({"A1": 2, "B1": "#=TAKE({1;2;3},A1)*2", "C1": "#=SEQUENCE(A1)"}))
    assert book["B2:C2"] == [[4, 2]]
    book["A1"] = "two"
    assert book["B1:C2"] == [[CellError("#VALUE!")] * 2, [None, None]]
    assert book.evaluate("TAKE({1;2},A1)") == CellError("#VALUE!")


LIVE = {
    "B1:B3": "{=NQ(A1:A3)}",
    "C1": "=IFERROR(SUM(B1:B3),-1)",
    "C2": '=IF(A1>2,C1,"low")&COUNT(A:A)',
    "C3": '=SUMIF(A1:A6,">1",B1:B6)',
    "C4": "=IF(A2=4,C5,1)",
    "C5": "=C4+INDEX(A1:A6,3)",
}
SHIFTING = {
    "D1": "#=SEQUENCE(A1)*A2",
    "E1": "#=D1#+1",
    "F1": "=SUM(OFFSET(E1,0,0,A3))+SUM(D:D)",
    "F2": '=INDIRECT("B"&A3)+SUM(A1:INDEX(E1:E6,A2))',
}
EDITS = st.tuples(
    st.sampled_from(["A1", "A2", "A3", "A6", "A9", "C1", "D3", "reset"]),
    st.sampled_from([None, 1, 2, 3, 4, -5, "a", True]),
    st.sampled_from(["B2", "C2", "C3", "C5", "F1"]),
)


@settings(max_examples=40)
@given(st.booleans(), st.lists(EDITS, min_size=1, max_size=6))
def test_a_book_changed_step_by_step_equals_a_fresh_one(shifting, edits):
    data = make({"A1": 3, "A2": 2, "A3": 1} | LIVE | (SHIFTING if shifting else {}))
    book, inputs = Book(data), {}
    for key, value, cell in edits:
        if key == "reset":
            book.reset()
            inputs.clear()
        else:
            book[key] = inputs[key] = value
        fresh = Book(data)
        for name, given_value in inputs.items():
            fresh[name] = given_value
        problems = fresh.recalculate()
        assert book[cell] == fresh[cell]
    assert (book["A1:F9"], book.recalculate()) == (fresh["A1:F9"], problems)
    assert Book(book.to_bytes())["A1:F9"] == fresh["A1:F9"]
