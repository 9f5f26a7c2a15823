"""`fondxl new` and `fondxl verify`."""

from dataclasses import replace

import openpyxl
import pytest

from fondxl.cli import main
from fondxl.templates import TEMPLATES
from fondxl.templates.comparison import WIDTHS, Row, comparison


def status(*arguments):
    with pytest.raises(SystemExit) as stop:
        main([str(argument) for argument in arguments])
    return stop.value.code


def test_new_lists_the_templates(capsys):
    assert status("new") == 0
    assert [line.split()[0] for line in capsys.readouterr().out.splitlines()] == sorted(TEMPLATES)


def test_new_writes_values_and_never_overwrites_unasked(tmp_path, capsys):
    assert status("new", "Recordon", "-o", tmp_path) == 0
    values = openpyxl.load_workbook(tmp_path / "recordon.xlsx", data_only=True)
    assert values["Design"]["A3"].value.endswith(" 0 differ.")
    assert status("new", "recordon", "-o", tmp_path) == 2
    assert "exists already" in capsys.readouterr().err


def test_new_names_the_templates_after_a_typo(capsys):
    assert status("new", "recrodon") == 2
    assert '"recordon"' in capsys.readouterr().err


def test_verify_passes_on_all_five_papers(capsys):
    assert status("verify") == 0
    report = capsys.readouterr().out
    assert all(
        author in report for author in ("Recordon", "Richir", "Briaud", "Cordary", "Mellaoui")
    )


def test_verify_fails_on_a_row_that_differs(monkeypatch, capsys):
    def drawing(book):
        rows = [
            Row("agrees", 18.4, "=NQ(30)", 1),
            Row("explained", 19, "=NQ(30)", 1, note="A slip", recomputed=18.4011),
            Row("unexplained", 19, "=NQ(30)", 1),
            Row("wrongly explained", 19, "=NQ(30)", 1, note="A slip", recomputed=18.5),
            Row("text", 19, '="19"', 1, note="A slip"),
        ]
        comparison(book.sheet("Table", "A paper", "", WIDTHS), "Its table", rows)

    paper = replace(TEMPLATES["recordon"], drawing=drawing)
    monkeypatch.setattr("fondxl.templates.TEMPLATES", {"paper": paper})
    assert status("verify") == 1
    report = capsys.readouterr()
    assert report.out.splitlines()[2].split()[:3] == ["1", "1", "3"]
    assert "wrongly explained: printed 19" in report.err
