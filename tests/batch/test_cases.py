"""Schedules through a user's own workbook, whose results are V / (B L) and q - V / (B L)."""

from concurrent.futures import ThreadPoolExecutor

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName

from fondxl.batch.cases import Batch
from fondxl.batch.cases.calculator import Calculator
from fondxl.cli import main
from fondxl.core.errors import InvalidInput

ROWS = [
    ["Pad footing"],
    ["Footing", "P0", None, None, "id"],
    ["Width (m)", 2, None, None, "B"],
    ["Length", 4, "m", None, "L"],
    ["Charge verticale :", 800, "kN", None, "V"],
    ["Allowable pressure", 0.2, "MPa"],
    ["Pressure", '=SUM(B5)/B3/IF(B4="long",1,B4)', "kPa", None, "pressure"],
    ["Margin", "=1000*B6-B7", "kPa", None, "margin"],
    ["Verdict", '=IF(B8>=0,"OK","NOT OK")', None, None, "verdict"],
]


def pad(path, named=True):
    book = openpyxl.Workbook()
    for number, row in enumerate(ROWS, 1):
        book.active.append(row[:3])
        if named and row[4:]:
            book.defined_names[row[4]] = DefinedName(row[4], attr_text=f"Sheet!$B${number}")
    book.save(path)
    return path


@pytest.fixture
def batch(tmp_path):
    def batch(text, named=True, **options):
        (tmp_path / "cases.csv").write_bytes(text.encode("cp1252"))
        return Batch(pad(tmp_path / "pad.xlsx", named), tmp_path / "cases.csv", **options)

    return batch


@pytest.fixture
def command(tmp_path, capsys, monkeypatch):
    def command(text, *options):
        monkeypatch.chdir(tmp_path)
        pad("pad.xlsx")
        (tmp_path / "cases.csv").write_text(text, encoding="utf-8")
        with pytest.raises(SystemExit) as end:
            main(["batch", "pad.xlsx", "cases.csv", "-o", "out", *options])
        return end.value.code, capsys.readouterr().err

    return command


def pressures(batch):
    return [outcome.problem or outcome.results["pressure"] for outcome in batch.run()]


def summary(path="out/summary.xlsx"):
    header, *rows = openpyxl.load_workbook(path)["Summary"].values
    return [dict(zip(header, row, strict=True)) for row in rows]


@pytest.mark.parametrize(
    "text",
    [
        "id,B,V,Remarks\na,2.5,1250,edge\nb,1,400\nTotal,3.5,1650\n",
        "Tour Été;;\nFooting;P1 à P2;\n;;\nID;b;Charge Verticale\n1.1;2,5;1 250\n;;\n1.2;1;400\n",
        "width\tV (MN)\n2,5\t1,250\n1\t0,4\n",
        "Width;V\ncm;kN\n250;1250\n100;400\n",
        'B (m),Sheet!B5\n2.5,"1,250"\n1,400\n',
    ],
)
def test_schedules_as_offices_save_them(batch, text):
    assert pressures(batch(text)) == pytest.approx([125, 100])


def test_a_schedule_in_a_workbook_beside_notes(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "cases.xlsx"
    book.active.append(["Loads from the frame model"])
    for row in (["Tower"], [], [None, "id", "V"], [None, 7, 1600], [None, 8, "400,0"]):
        (book["Loads"] if "Loads" in book else book.create_sheet("Loads")).append(row)
    book.save(path)
    outcomes = Batch(pad(tmp_path / "pad.xlsx"), path).run()
    assert [(o.case.id, o.results["pressure"]) for o in outcomes] == [("7", 200), ("8", 50)]
    book.copy_worksheet(book["Loads"])
    book.save(path)
    with pytest.raises(InvalidInput, match="choose one with --sheet"):
        Batch(tmp_path / "pad.xlsx", path)


def test_nothing_carries_over(batch):
    job = batch("B,V\n1,400\n,400\n5,x\n,1600\n4,\n1,(empty)")
    assert pressures(job) == [100, 50, 'V = "x" must be a number', 200, 50, 0]


def test_workers_give_the_same_results_in_the_same_order(batch):
    job = batch("V\n" + "".join(f"{8 * n if n != 25 else 'x'}\n" for n in range(70)))
    with ThreadPoolExecutor(2) as executor:
        found = [outcome.results.get("pressure") for outcome in job.run(executor=executor)]
    assert found == [n if n != 25 else None for n in range(70)]


@pytest.mark.parametrize(
    "formula",
    [
        "=SUM(A2:C2)",
        "=SUM(A2:INDEX(C2:C3,1))",
        "=SUM(OFFSET(A2,0,0,1,3))",
        '=SUM(INDIRECT("A2:C2"))',
        '=SUMIF(A3:C3,">0",A2)',
    ],
)
def test_the_summary_alone_leaves_out_no_formula_that_counts(tmp_path, formula):
    book = openpyxl.Workbook()
    for row in ([1, formula, "=B1*2"], ["=A1", "=A1*10", "=A1*100"], [1, 1, 1]):
        book.active.append(row)
    (tmp_path / "cases.csv").write_text("Sheet!A1\n2\n3")
    outcomes = Batch(book, tmp_path / "cases.csv", results=["Sheet!B1"]).run()
    assert [outcome.results["Sheet!B1"] for outcome in outcomes] == [222, 333]


def test_a_workbook_without_names_is_known_by_its_labels(batch):
    (outcome,) = batch("width;Allowable pressure (kPa)\n1;150", named=False).run()
    assert outcome.results == {"Verdict": "NOT OK", "Pressure": 200, "Margin": pytest.approx(-50)}


def test_labels_above_their_cells_or_before_a_symbol(tmp_path):
    book = openpyxl.Workbook()
    for row in (["a", "A", "sum"], [1, 2, "=SUM(A1:B2)*C4"], [], ["Factor", "k", 10]):
        book.active.append(row)
    (tmp_path / "cases.csv").write_text("A,factor\n5,2")
    (outcome,) = Batch(book, tmp_path / "cases.csv").run()
    assert outcome.results == {"sum": 12}


def test_inputs_for_all_cases_and_chosen_results(batch):
    (outcome,) = batch("V\n100", inputs={"L": 1}, results=["Margin"]).run()
    assert outcome.results == {"verdict": "OK", "margin": 150}


def test_a_word_stands_for_a_number_only_if_the_workbook_knows_it(batch):
    assert pressures(batch("L\nlong\nlnog")) == [400, 'L = "lnog" must be a number']


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("0\t400", "divides by zero"),
        ("1\t1,250", "could be 1.25 or 1250"),
        ("1\t400\t5", "column C, which has no heading"),
        ("1\t=1+1", "must be a number"),
        ("1\t-", "must be a number"),
    ],
)
def test_a_bad_row_stops_no_other(batch, row, reason):
    first, bad, last = pressures(batch(f"B\tV\n1\t400\n{row}\n2\t400"))
    assert (first, last) == (100, 50)
    assert reason in bad


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("id,B,Lenght\na,1,2", 'did you mean "Length"'),
        ("Widht\n1", "did you mean"),
        ("B,pressure\n1,2", "holds a formula"),
        ("B,Width\n1,2", "two columns"),
        ("B (kN)\n1", 'is in "kN"'),
        ("V (t)\n1", "is no input"),
        ("id,B\n", "no cases"),
        ("", "is empty"),
    ],
)
def test_a_bad_header_stops_the_run_at_once(command, tmp_path, text, reason):
    status, errors = command(text)
    assert (status, reason in errors, (tmp_path / "out").exists()) == (2, True, False)


def test_the_summary_and_the_workbooks(command, tmp_path):
    status, errors = command(
        "id,B,V,grid\nP1,1,400,edge\nP2,0,400,\nP3,,2400,\n", "--ignore", "grid"
    )
    assert status == 1
    assert errors.startswith('row 3, "P2": ')
    first, bad, last = summary()
    assert first == {
        **{"id": "P1", "B": 1, "V": 400, "grid": "edge", "verdict": "OK", "pressure": 100},
        **{"margin": 100, "problem": None, "row": 2, "file": "P1.xlsx"},
    }
    assert (bad["verdict"], bad["pressure"]) == ("ERROR", "#DIV/0!")
    assert (last["B"], last["verdict"], last["pressure"]) == (2, "NOT OK", 300)
    filled = openpyxl.load_workbook("out/P3.xlsx", data_only=True).active
    assert [filled[cell].value for cell in ("B2", "B3", "B7")] == ["P3", 2, 300]
    assert ("L", 4, "m", "'Sheet'!B4") in openpyxl.load_workbook("out/summary.xlsx")["Basis"].values

    assert "P1.xlsx is from an earlier run" in command("id,B\nP1,x\n")[1]


def test_an_id_is_neither_a_formula_nor_a_path(command, tmp_path):
    ids = ["=1+1", "../x", "C:\\x", "summary", "NUL", "a", "A", "007", "..", "é" * 300]
    assert command("id;V\n" + "".join(f"{id};400\n" for id in ids))[0] == 0
    rows = summary()
    assert [row["id"] for row in rows] == ids
    written = {path.name.casefold() for path in (tmp_path / "out").iterdir()}
    assert written == {"summary.xlsx", *(row["file"].casefold() for row in rows)}
    assert len(written) == len(ids) + 1
    assert sorted(path.name for path in tmp_path.iterdir()) == ["cases.csv", "out", "pad.xlsx"]
    for file, cell in (("summary.xlsx", "A2"), (rows[0]["file"], "B2")):
        written = openpyxl.load_workbook(f"out/{file}").active[cell]
        assert (written.value, written.data_type) == ("=1+1", "s")


def test_workbooks_may_be_declined(command, tmp_path):
    assert command("V\n400\n", "--summary-only") == (0, "")
    assert [path.name for path in (tmp_path / "out").iterdir()] == ["summary.xlsx"]


def test_the_inputs_are_never_overwritten(command, tmp_path):
    command("id,V\npad,400\n", "-o", ".")
    assert openpyxl.load_workbook("pad.xlsx").active["B5"].value == 800


def test_an_interrupted_run_keeps_the_last_summary(command, monkeypatch):
    command("V\n400\n")

    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(Calculator, "__call__", interrupt)
    assert command("V\n800\n")[0] == 130
    assert summary()[0]["V"] == 400
