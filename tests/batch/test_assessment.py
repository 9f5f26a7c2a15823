"""The reliability of a user's own workbook, from Python and through `fondxl reliability`."""

import re
import zipfile
from pathlib import Path

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName
from scipy.special import ndtr

from fondxl import Book, FondxlError
from fondxl.batch.assessment import assess
from fondxl.cli import main

R_AND_S = [["B1", "normal", 10, 0.6], ["B2", "normal", 7, 0.8]]


def name_cells(workbook, **names):
    for name, cells in names.items():
        workbook.defined_names[name] = DefinedName(name, attr_text=cells)


def wall():
    """Sliding of the wall of Mellaoui and Zaddam (2011), in the steps that an engineer writes."""
    workbook = openpyxl.Workbook()
    sheet = workbook.active
    sheet.title = "Mur d'essai"
    for row in [
        ["tan φ", 0.58],
        ["tan δ", 0.36],
        ["c", 10],
        ["γ", 20],
        ["q", 10],
        ["Thrust of the soil", "=1.255*gamma"],
        ["Thrust of the surcharge", "=0.837*B5"],
        ["Vertical thrust", "=tan_delta*(SUM(B6:B7)-2.766*c_)"],
        ["Resistance", "=tan_phi*(15+B8)+3.166*c_"],
        ["Margin", "=B9-B6-B7"],
    ]:
        sheet.append(row)
    laws = workbook.create_sheet("Lois")
    for row in [
        ["Variables aléatoires"],
        ["Nom", "Loi", "Moyenne", "Écart-type"],
        ["tan_phi", "Log-normale", "='Mur d''essai'!B1", 0.052],
        ["TAN_DELTA", "lognormale", "0,36", 0.035],
        ["c", "lognormal", 10, 1],
        ["gamma", "normale", 20, 1],
        ["'Mur d''essai'!B5", "normal", 10, 1],
        [],
        ["tan_phi", "tan_delta", -0.5],
    ]:
        laws.append(row)
    cells = {"tan_phi": 1, "tan_delta": 2, "c_": 3, "gamma": 4, "margin": 10}
    name_cells(workbook, **{name: f"'Mur d''essai'!$B${row}" for name, row in cells.items()})
    name_cells(workbook, variables="Lois!$A$1:$D$7", correlation="Lois!$A$9:$C$9")
    return workbook


def simple(formula="=B1-B2", variables=R_AND_S):
    """Inputs in B1:B3, the limit state in B4 and the variables from D1 on."""
    workbook = openpyxl.Workbook()
    sheet = workbook.active
    for row, value in enumerate([10, 7, 1, formula], 1):
        sheet.cell(row, 2, value)
    for row, values in enumerate(variables, 1):
        for column, value in enumerate(values, 4):
            sheet.cell(row, column, value)
    name_cells(workbook, R_="Sheet!$B$1")
    return workbook


@pytest.fixture
def run(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(workbook, *options, variables="D1:G5", limit_state="B4"):
        workbook.save("book.xlsx")
        before = Path("book.xlsx").read_bytes()
        keys = ["--variables", variables, "--limit-state", limit_state]
        with pytest.raises(SystemExit) as exit:
            main(["reliability", "book.xlsx", *keys, *options])
        assert Path("book.xlsx").read_bytes() == before
        return exit.value.code, *capsys.readouterr()

    return run


def chart_count(path):
    with zipfile.ZipFile(path) as package:
        return sum(name.startswith("xl/charts/chart") for name in package.namelist())


def test_the_thesis_s_wall(run):
    """β and the simulated Pf were recomputed with outside libraries."""
    options = "--correlation", "correlation", "--cov-target", "0.1"
    status, out, err = run(wall(), *options, variables="variables", limit_state="margin")
    assert (status, err) == (0, "")
    assert "beta = 2.9026" in out
    assert "FORM agrees with simulation" in out
    shares = [float(share) for share in re.findall(r"([\d.]+)%\n", out)]
    assert len(shares) == 5
    assert shares == sorted(shares, reverse=True)
    assert sum(shares) == pytest.approx(100, abs=0.25)

    report = Book("book.reliability.xlsx")
    assert report["beta_form"] == pytest.approx(2.90258, abs=1e-5)
    assert report["pf_simulation"] == pytest.approx(1.676e-3, rel=0.2)
    assert chart_count("book.reliability.xlsx") == 3


def test_from_python_the_book_is_left_as_it_was():
    book = Book(wall())
    book["gamma"] = 19
    before = book["margin"]
    result = assess(book, "variables", "margin", simulation=False)
    assert result.form.beta == pytest.approx(2.85097, abs=1e-5)
    assert (book["gamma"], book["margin"]) == (19, before)


def test_an_interruption_too_leaves_the_book_as_it_was():
    def interrupt():
        raise KeyboardInterrupt

    book = Book(simple(variables=[["B1", "normal", 99, 1]]))
    with pytest.raises(KeyboardInterrupt):
        assess(book, "D1:G1", "B4", progress=interrupt)
    assert book["B4"] == 3


def test_a_closed_form_with_a_constant_and_a_fondxl_function():
    variables = [["R", *R_AND_S[0][1:]], R_AND_S[1], ["B3", "constant", 0]]
    result = assess(Book(simple("=B1*NQ(B3)-B2", variables)), "D1:G3", "B4", cov_target=0.2)
    assert result.form.beta == pytest.approx(3)
    assert result.form.nearest.importance == pytest.approx({"R": 0.36, "B2": 0.64, "B3": 0})
    low, high = result.simulation.interval
    assert low < ndtr(-3) < high
    assert result.sample.mean() == pytest.approx(3, abs=0.1)
    assert result.warnings == []


def test_a_bare_address_is_on_the_sheet_of_the_variables():
    workbook = simple()
    workbook.create_sheet("Cover", 0)["B1"] = 1
    result = assess(Book(workbook), "Sheet!D1:G2", "Sheet!B4", simulation=False)
    assert result.inputs == {"B1": "Sheet!B1", "B2": "Sheet!B2"}


@pytest.mark.parametrize(
    ("formula", "third", "reason"),
    [
        ("=B1-B2", "x1", "the cell Sheet!X1, which is empty"),
        ("=B1-B2", "D1", 'which holds "B1"'),
        ("=B1-B2", "B4", "a variable must be an input cell"),
        ("=B1-B2", "R", "B1 and R are both the cell Sheet!B1"),
        ("=B1-B2", "B1:B2", "must be one cell"),
        ("=B1-B2", "phi", 'the variable "phi": .*neither a defined name nor an address'),
        (3, "B3", "holds no formula"),
        ("=B1>B2", "B3", "is TRUE, but must be a number"),
        ('=IF(B1>B2,"OK","no")', "B3", 'is "OK", but must be a number'),
        ("=NQ(-B1)", "B3", "#NUM! phi = -10"),
        ("=IFERROR(MY_MACRO(B1),9)-B2", "B3", "MY_MACRO"),
        ("=B1-B2+B4", "B3", "circular"),
        ("=1+B1^2", "B3", "never fails.*subtract 1"),
    ],
)
def test_refusals_name_their_cause(formula, third, reason):
    book = Book(simple(formula, [*R_AND_S, [third, "normal", 1, 0.1]]))
    with pytest.raises(FondxlError, match=reason):
        assess(book, "D1:G3", "B4", simulation=False)


def test_warnings_of_an_idle_variable_and_of_a_failing_median(run):
    workbook = simple("=B2-B1", [*R_AND_S, ["B3", "normal", 1, 0.1]])
    status, out, err = run(workbook, "--no-simulation", "-o", "Étude.xlsx")
    assert status == 0
    assert "beta = -3.0000" in out
    assert "B3 (Sheet!B3) shows no effect" in err
    assert "G is negative" in err
    assert chart_count("Étude.xlsx") == 2


def test_a_factor_of_safety_taken_for_g_is_suspected():
    [warning] = assess(Book(simple("=B1/7", R_AND_S[:1])), "D1:G1", "B4", simulation=False).warnings
    assert "subtract 1" in warning


def test_the_manual_s_script(tmp_path, monkeypatch, capsys):
    page = (Path(__file__).parents[2] / "docs/own-workbook.md").read_text("utf-8")
    monkeypatch.chdir(tmp_path)
    wall().save("wall.xlsx")
    exec(page.split("```python")[1].split("```")[0])
    assert capsys.readouterr().out.startswith("2.9026")
    assert chart_count("report.xlsx") == 2


def test_samples_that_leave_the_domain_are_not_dropped(run):
    workbook = simple("=B1-B2+0*SQRT(B3)", [*R_AND_S, ["B3", "normal", 1, 0.5]])
    status, out, err = run(workbook, "--cov-target", "0.2")
    assert status == 1
    assert "no simulation confirms it" in out
    assert "give B3 a min" in err
    assert "pf_simulation" not in Book("book.reliability.xlsx")


def test_simulation_answers_where_form_cannot(run):
    """Both of two standard normal variables exceed 1."""
    workbook = simple("=MAX(1-B1,1-B2)", [["B1", "normal", 0, 1], ["B2", "normal", 0, 1]])
    status, _, err = run(workbook, "--cov-target", "0.1")
    assert status == 1
    assert "FORM has no answer" in err
    assert Book("book.reliability.xlsx")["pf_simulation"] == pytest.approx(ndtr(-1) ** 2, rel=0.25)


def test_a_variable_s_name_stays_text_in_the_report(run):
    workbook = simple(variables=[["=Sheet!B1", *R_AND_S[0][1:]], R_AND_S[1]])
    workbook.active["D1"].data_type = "s"
    assert run(workbook, "--no-simulation")[0] == 0
    report = openpyxl.load_workbook("book.reliability.xlsx")
    cells = [cell for sheet in report for row in sheet for cell in row]
    assert "=Sheet!B1" in [cell.value for cell in cells]
    assert "f" not in {cell.data_type for cell in cells}


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        (["-o", "book.xlsx"], "would replace"),
        (["-o", "report.pdf"], "must end in .xlsx"),
        (["-o", "absent/report.xlsx"], "no folder absent"),
        (["--correlation", "K1:L2"], "correlation: Sheet!K1:L2 is empty"),
        (["--cov-target", "5"], "cov_target = 5"),
    ],
)
def test_a_wrong_option_writes_nothing(run, options, reason):
    status, _, err = run(simple(), *options)
    assert (status, len(err.splitlines())) == (2, 1)
    assert reason in err
    assert [path.name for path in Path().iterdir()] == ["book.xlsx"]
