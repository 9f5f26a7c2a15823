"""The extension in a real LibreOffice. These skip without one, except where CI is set."""

import math
from pathlib import Path

import openpyxl
import psutil
import pytest
import xlsxwriter
from openpyxl.styles import Alignment
from openpyxl.utils import get_column_letter

import fondxl
from fondxl.functions import CATALOGUE, call
from fondxl.functions.excel import description, parameters
from fondxl.hosts import calc as host
from fondxl.hosts.calc import package
from tests.hosts.calc_session import isolate, running_calc, usable_office

WORKBOOKS = sorted((Path(__file__).parents[2] / "workbooks").glob("[!~]*.xlsx"))
NQ_30 = pytest.approx(3 * math.exp(math.pi / math.sqrt(3)), rel=1e-12)
DRY, FLOODED = (call("QLIM_CPHI", 30, 0, 20, 2, 0, 1, None, depth) for depth in (None, 0))


@pytest.fixture(scope="module")
def office():
    return usable_office()


@pytest.fixture(scope="module")
def session(office, tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        isolate(patch, tmp_path_factory.mktemp("calc é"))
        host.install()
        with running_calc(office) as running:
            patch.undo()
            yield running


@pytest.fixture
def calc(session):
    session.open()
    return session


def column(calc, address):
    """A column's values, which must be the same as typed and after a full recalculation."""
    typed = calc.read(address)
    calc.recalculate()
    assert calc.read(address) == typed
    return [value for (value,) in typed]


def shown(calc, *formulas):
    calc.type({f"Z{row}": formula for row, formula in enumerate(formulas, 1)})
    return column(calc, f"Z1:Z{len(formulas)}")


def agrees(in_calc, ours):
    if isinstance(ours, int | float):
        return isinstance(in_calc, float) and math.isclose(
            in_calc, ours, rel_tol=1e-9, abs_tol=1e-12
        )
    return in_calc == str(ours or "") or (ours is None and in_calc == 0)


@pytest.mark.parametrize("path", WORKBOOKS, ids=lambda path: path.stem)
def test_workbook_gives_the_same_values_as_recalc(session, path):
    session.open(str(path))
    session.recalculate()
    results = session.results()
    assert results

    book = fondxl.Book(path)
    differences = []
    for sheet, row, column, value in results:
        address = f"'{sheet}'!{get_column_letter(column)}{row}"
        if not agrees(value, book[address]):
            differences.append(f"{address}: {value!r} in Calc, {book[address]!r} in fondxl")
    assert not differences, "\n".join(differences[:30])


def test_a_typed_formula_gives_its_value(calc):
    calc.type({"A1": 30, "A2": "Médiane ≥ γ"})
    assert shown(calc, "=NQ(30)", "=nq(A1;;0)", '=NQ("30,0";"EC 7")') == [NQ_30] * 3
    assert "Médiane ≥ γ" in shown(calc, '=FONDXL_WHY("NQ";30;A2)')[0]


def test_every_function_gives_its_example(calc):
    row, formulas = 1, []
    for name, function in CATALOGUE.items():
        written = []
        for argument in function.example.arguments:
            grid = argument if isinstance(argument, list) else [[argument]]
            calc.put(row, grid)
            last = f":{get_column_letter(len(grid[0]))}{row + len(grid) - 1}"
            written.append(f"A{row}{last if grid is argument else ''}")
            row += len(grid)
        formulas.append(
            "=INDEX({}({});{};{})".format(name, ";".join(written), *function.example.at)
        )
    for function, value in zip(CATALOGUE.values(), shown(calc, *formulas), strict=True):
        expected = function.example.expected
        if not isinstance(expected, str):
            expected = pytest.approx(expected, rel=function.example.tolerance, abs=0)
        assert value == expected, function.name


def test_errors_are_real_errors(calc):
    formulas = ["NQ(-5)", 'NQ("sand")', "NQ()", "NQ(NA())", "NQ(1/0)", "NQ(1/{0})", "NQ(NQ(-5))"]
    codes = ["#NUM!", "#VALUE!", "#VALUE!", "#N/A", "#DIV/0!", "#DIV/0!", "#NUM!"]
    assert shown(calc, *(f"={x}" for x in formulas)) == codes
    assert shown(calc, *(f"=ISERROR({x})" for x in formulas)) == [1] * len(codes)
    assert shown(calc, '=FONDXL_WHY("NQ";-5)') == [call("NQ", -5).reason]


def test_a_bad_element_spoils_only_its_own_result(calc):
    calc.type({"A1": 30, "A2": -5, "A4": 0, "B1:B4": "=NQ(A1:A4)"})
    assert column(calc, "B1:B4") == [NQ_30, "#NUM!", "#VALUE!", 1]


def test_the_wizard_has_the_help(calc):
    listed = {name: (text, arguments) for name, text, arguments in calc.wizard()}
    assert listed == {
        name: (f"{description(f)} (fondxl)", [[p.name, p.help] for p in parameters(f)])
        for name, f in CATALOGUE.items()
    }


def test_an_empty_cell_is_not_zero(calc):
    calc.add_sheet("Sol d'été")
    calc.define("phi_k", "$'Sol d''été'.$B$2")
    calc.type({"A2": 0, "A3": "=1-1", "Sol d'été!A1": 0})
    empty = ["A1", "$A$1", "( A1 )", "+A1", "A1:A1", "phi_k", "$'Sol d''été'.A2"]
    zero = ["0", "A2", "A3", "A2*2", "$'Sol d''été'.A1"]
    for argument in empty:
        assert shown(calc, f"=NQ({argument})") == ["#VALUE!"]
    together = shown(calc, *(f"=NQ({argument})" for argument in empty + zero))
    assert together == ["#VALUE!"] * len(empty) + [1] * len(zero)
    assert shown(calc, '=FONDXL_WHY("NQ";A1)') == [call("NQ", None).reason]


def test_an_empty_optional_cell_takes_its_default(calc):
    calc.type({"A2": 0, "A4": "=0*1"})
    formulas = [f"=QLIM_CPHI(30;0;20;2;0;1;B{row};A{row})" for row in range(1, 5)]
    assert shown(calc, *formulas) == [DRY, FLOODED, DRY, FLOODED]
    assert DRY > FLOODED


def test_looking_for_the_caller_spoils_no_cell_that_depends_on_it(calc):
    water = "=IFERROR(QLIM_CPHI(30;0;20;2;0;1;;{});-1)"
    chain = [water.format(x) for x in ("0*Z3", "A1", "0*Z2")]
    assert shown(calc, *chain) == [FLOODED, DRY, FLOODED]


def test_an_undecidable_zero_is_an_error(calc):
    both = "=QLIM_CPHI(30;0;20;2;0;1;;{})-QLIM_CPHI(30;0;20;2;0;1;;0)"
    assert shown(calc, both.format("A1")) == ["#VALUE!"]
    for mended in ("A1:A1", 'IF(ISBLANK(A1);"";A1)'):
        assert shown(calc, both.format(mended)) == [pytest.approx(DRY - FLOODED)]


def test_an_empty_cell_that_is_looked_up_is_not_zero(calc):
    calc.put(1, [["sand", 30, 0, 0], ["clay", None, 0, None]])
    calc.define("soils", "$Sheet1.$A$1:$D$2")
    for lookup in ['VLOOKUP("clay";soils;2;0)', "INDEX(B1:B2;2)", 'XLOOKUP("clay";A:A;B:B)']:
        assert shown(calc, f'=FONDXL_WHY("NQ";{lookup})') == [call("NQ", None).reason], lookup
    sure = ['VLOOKUP("sand";soils;2;0)', 'VLOOKUP("clay";soils;3;0)', "INDEX(soils;1;4)"]
    assert shown(calc, *(f"=NQ({lookup})" for lookup in sure)) == [NQ_30, 1, 1]
    doubtful = 'VLOOKUP("sand";soils;4;0)'
    plain, mended = f"=NQ({doubtful})", f'=NQ(IF(ISBLANK({doubtful});"";{doubtful}))'
    assert shown(calc, plain, mended, mended.replace("sand", "clay")) == ["#VALUE!", 1, "#VALUE!"]


def test_an_empty_cell_of_an_excel_table_is_not_zero(calc, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "table.xlsx") as book:
        sheet = book.add_worksheet()
        headings = [{"header": "phi' (deg; k)"}, {"header": "Nq"}]
        sheet.add_table("A1:B4", {"name": "Soil", "data": [[30], [None], [0]], "columns": headings})
        sheet.write_column("B2", ["=NQ(Soil[[#This Row],[phi'' (deg; k)]])"] * 3)
        sheet.write("B5", "=NQ(INDEX(Soil[[phi'' (deg; k)]],2))")
    calc.open(str(tmp_path / "table.xlsx"))
    calc.recalculate()
    assert column(calc, "B2:B5") == [NQ_30, "#VALUE!", 1, "#VALUE!"]


def test_emptiness_follows_each_edit(calc, tmp_path):
    # Calc calculates a wrapped cell within the edit, to find the height of its row.
    book = openpyxl.Workbook()
    book.active["B1"] = "=NQ(A1)"
    book.active["B1"].alignment = Alignment(wrap_text=True)
    for _ in range(1000):
        book.active.append(["=1+1"])
    book.save(tmp_path / "wrapped.xlsx")
    calc.open(str(tmp_path / "wrapped.xlsx"))
    edits = [{"A1": 0}, {"A1": ""}, {"B1": "=NQ(0)"}, {"B1": "=NQ(A1)"}] * 5
    assert calc.edit_and_read(edits, "B1") == [1, "#VALUE!"] * 10


def test_a_long_schedule_tells_empty_from_zero(calc):
    rows = [
        [20 + n / 100, [None, 0][n % 2], f"=QLIM_CPHI(A{n};0;20;2;0;1;;B{n})"]
        for n in range(1, 601)
    ]
    calc.put(1, [row[:2] for row in rows])
    calc.type({f"C{n}": row[2] for n, row in enumerate(rows, 1)})
    expected = [call("QLIM_CPHI", phi, 0, 20, 2, 0, 1, None, water) for phi, water, _ in rows]
    assert column(calc, "C1:C600") == expected


def test_a_dead_worker_is_restarted(calc):
    assert shown(calc, "=NQ(30)") == [NQ_30]
    family = psutil.Process(calc.pid).children(recursive=True)
    workers = [child for child in family if package.worker_command()[-1] in child.cmdline()]
    assert workers
    for worker in workers:
        worker.kill()
    assert shown(calc, "=NQ(30)", "=NQ(0)") == [NQ_30, 1]


def test_a_saved_workbook_has_plain_names(calc, tmp_path):
    calc.type({"A1": "=NQ(30)"})
    calc.save(str(tmp_path / "saved.xlsx"))
    assert openpyxl.load_workbook(tmp_path / "saved.xlsx").active["A1"].value == "=NQ(30)"


def test_install_doctor_uninstall(office, tmp_path, monkeypatch):
    def broken():
        return [(finding.link, finding.detail) for finding in host.diagnose() if not finding.ok]

    isolate(monkeypatch, tmp_path)
    assert broken() == [("Extension", "not installed")]
    with monkeypatch.context() as patch:
        patch.setattr(package, "worker_command", lambda: [str(tmp_path / "moved" / "python")])
        host.install()
        assert broken()[0][0] == "Worker"
    assert "another interpreter" in broken()[0][1]
    path = host.install()
    assert broken() == []

    neighbour = path.with_name("notes.txt")
    neighbour.write_text("not ours")
    assert host.uninstall() == [path]
    assert office.extension_version() is None
    assert list(path.parent.iterdir()) == [neighbour]
    assert host.uninstall() == []
