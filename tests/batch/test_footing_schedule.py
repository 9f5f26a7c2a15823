"""The footing checking sheet under `fondxl batch`, and the manual's scripts."""

import random
import re
import shutil
from pathlib import Path

import openpyxl
import pytest

from fondxl import Book
from fondxl.batch.cases.form import Form
from fondxl.cli import main

ROOT = Path(__file__).parents[2]
SHEET = ROOT / "workbooks" / "footing_check.xlsx"
MANUAL = (ROOT / "docs" / "batch.md").read_text(encoding="utf-8")


def batch(*arguments):
    with pytest.raises(SystemExit) as end:
        main(["batch", *map(str, arguments)])
    return end.value.code


def rows_of(path):
    header, *rows = openpyxl.load_workbook(path).active.values
    return [dict(zip(header, row, strict=True)) for row in rows]


def test_two_hundred_footings_with_one_bad_row(tmp_path, capsys):
    draw = random.Random(8)
    cases = [
        {
            "B": draw.randint(12, 30) / 10,
            "L": draw.choice([3, 4.5, "circle", None]),
            "V_perm": draw.randint(300, 1600),
            "MB_var": draw.choice([None, 0, 60]),
            "code": draw.choice([None, "french", "belgian"]),
        }
        for _ in range(200)
    ]
    cases[77]["B"] = -2
    lines = [["id", *cases[0]], *([f"F{n}", *case.values()] for n, case in enumerate(cases))]
    text = "\n".join(";".join("" if x is None else str(x) for x in line) for line in lines)
    (tmp_path / "cases.csv").write_text("Bâtiment A\n\n" + text.replace(".", ","), "cp1252")

    assert batch(SHEET, tmp_path / "cases.csv", "-o", tmp_path, "--summary-only") == 1
    (error,) = capsys.readouterr().err.splitlines()
    assert re.match(r'row 81, "F77": .*B = -2 must be', error)
    rows = rows_of(tmp_path / "summary.xlsx")
    assert [row["id"] for row in rows if row["problem"]] == ["F77"]
    assert {row["verdict"] for row in rows} == {"OK", "NOT OK", "ERROR"}

    results, alone = list(rows[0])[6:-3], Book(SHEET)
    assert {"verdict", "bearing_ratio", "required_width"} <= set(results)
    for case, row in reversed(list(zip(cases, rows, strict=True))):
        if not row["problem"]:
            alone.reset()
            for name in (name for name in case if case[name] is not None):
                alone[name] = case[name]
            for name in results:
                value = alone[name]  # a file keeps 16 digits
                expected = pytest.approx(value, rel=1e-15) if isinstance(value, float) else value
                assert row[name] == expected


def test_the_units_of_the_checking_sheet_are_found():
    form = Form(Book(SHEET))
    units = {"B": "m", "V_var": "kN", "ML_acc": "kNm", "alpha": "", "Check!C61": ""}
    assert {name: form.find(name).unit for name in units} == units


def test_the_manual(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    shutil.copy(SHEET, "check.xlsx")
    Path("columns.csv").write_text(re.search(r"(?s)```csv\n(.*?)```", MANUAL)[1])
    assert batch("check.xlsx", "columns.csv", "-o", "results") == 0
    filling, sweeping, collecting = re.findall(r"(?s)```python\n(.*?)```", MANUAL)

    exec(filling, {})
    filled, direct = Book("warehouse.xlsx"), Book(SHEET)
    direct["B"], direct["L"], direct["V_perm"] = 2.6, 2.6, 1100
    assert (filled["project"], filled["bearing_ratio"]) == ("Warehouse", direct["bearing_ratio"])

    exec(sweeping, {})
    sweep = rows_of("sweep.xlsx")
    assert [row["verdict"] for row in sweep] == ["NOT OK", "NOT OK", "OK", "OK"]
    assert sorted(sweep, key=lambda row: row["Rd/Vd"]) == sweep

    capsys.readouterr()
    exec(collecting, {})
    listed = [f"{row['id']} {row['verdict']}" for row in rows_of("results/summary.xlsx")]
    assert capsys.readouterr().out.splitlines() == listed == ["P1 OK", "P2 OK", "P3 NOT OK"]
