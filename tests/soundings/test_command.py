from pathlib import Path

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName

from fondxl import Book
from fondxl.cli import main

REAL_GEF = Path(__file__).parents[3] / "shared" / "field" / "cpt.gef"
FILES = {
    "a.csv": "z;qc (MPa)\n0;2\n1;-9999\n9;2,5\n",
    "b.csv": "z,qc\n0,3000\n8,3000\n",
    "pmt.csv": "Prof. (m);EM (MPa);pl* (MPa)\n1;9;1\n12;9;1\n",
    "bare.csv": "0,2000\n9,2000\n",
}


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text)

    def run(*arguments):
        with pytest.raises(SystemExit) as end:
            main(["import", *map(str, arguments)])
        return end.value.code, *capsys.readouterr()

    return run


def test_the_profile_goes_to_the_screen_and_the_account_apart(run):
    status, out, err = run("a.csv")
    assert (status, out) == (0, "depth (m),qc (kPa)\n0,2000\n9,2500\n")
    assert "1 void reading skipped" in err


def test_several_files_and_a_choice_among_them(run):
    run("a.csv", "b.csv", "-o", "both.csv")
    assert Path("both.csv").read_text().splitlines()[:2] == [
        "depth (m),qc a (kPa),qc b (kPa)",
        "0,2000,3000",
    ]
    assert run("both.csv", "--sounding", "B")[1] == run("both.csv", "--sounding", "2")[1]
    assert run("both.csv", "--sounding", "B")[1] == run("b.csv")[1]


def test_a_pressuremeter_log_fills_the_checking_sheet(run):
    cleared = [f"--set={name}=" for name in ("V_var", "HB_perm", "MB_perm", "HB_var2", "MB_var2")]
    settings = [f"--set={s}" for s in ("soil=1", "code=belgian", "B=2", "L=2", "D=1", "V_perm=928")]
    assert run("pmt.csv", "-o", "check.xlsx", *cleared, *settings)[0] == 0
    book = Book("check.xlsx")
    assert (book["model"], book["sounding"][3][:2]) == ("pressuremeter", [None, None])
    assert (book["EM"], book["moduli"][1]) == (None, [1, 9000])
    # kp = 1, so Rd = 4 m2 x (18 + 1000 / 3) kPa, against 928 kN and a footing of 72 kN.
    assert book["bearing_ratio"] == pytest.approx(4 * (18 + 1000 / 3) / 1000)


def test_a_users_own_workbook(run):
    own = openpyxl.Workbook()
    own.active["D1"] = "=MAX(sounding)"
    own.defined_names["sounding"] = DefinedName("sounding", attr_text="Sheet!$A$1:$B$3")
    own.save("own.xlsx")
    assert run("a.csv", "--into", "own.xlsx", "-o", "out.xlsx")[0] == 0
    assert openpyxl.load_workbook("out.xlsx", data_only=True).active["D1"].value == 2500
    status, _, err = run("a.csv", "b.csv", "--into", "own.xlsx", "-o", "out.xlsx")
    assert (status, "do not fit" in err) == (2, True)


@pytest.mark.skipif(not REAL_GEF.is_file(), reason="real files are not distributed with fondxl")
def test_a_real_gef_file_goes_to_a_filled_sheet(run):
    status, out, _ = run(REAL_GEF, "-o", "check.xlsx", "--set", "soil=clay A")
    book = Book("check.xlsx")
    values = [row[1] for row in book["sounding"][1:] if row[1] is not None]
    assert (status, len(values), max(values)) == (0, 1003, 18949)
    assert out == "wrote check.xlsx: NOT OK\n"  # 1,250 kN on soft clay


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (["missing.csv"], "missing.csv"),
        (["a.csv", "-o", "a.csv"], "the sounding itself"),
        (["a.csv", "-o", "a.pdf"], "must end in"),
        (["a.csv", "--set", "B=2"], "give -o"),
        (["a.csv", "--sounding", "c"], 'only "a"'),
        (["a.csv", "pmt.csv"], "one quantity"),
        (["bare.csv", "-o", "x.xlsx"], "give --quantity"),
    ],
)
def test_nothing_is_written_after_a_mistake(run, tmp_path, arguments, reason):
    status, _, err = run(*arguments)
    assert (status, reason in err) == (2, True)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == FILES
