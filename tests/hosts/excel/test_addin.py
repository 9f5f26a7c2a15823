"""The built add-in: read back by oletools, linted, and run in a VBA interpreter.

Its calls go through xlwings' real COM server to the real functions. Only the two functions that
it declares from DLLs, and COM's conversion of values, are stand-ins.
"""

import re
import sys
from datetime import datetime, timedelta
from importlib import resources

import pytest
from hypothesis import given
from hypothesis import strategies as st
from oletools.olevba import VBA_Parser
from pyopenvba import interpreter as vba
from pyopenvba.apps.excel import ExcelApplication
from pyvbaanalysis import analyze_office_file

from fondxl.functions import CATALOGUE
from fondxl.functions.cells.values import as_grid
from fondxl.hosts import excel
from fondxl.hosts.excel import sources

INTERPRETER = r"C:\Users\Hélène & Co (100%)\mon env\Scripts\python.exe"
VALUE, NAME, NUM, NA, SPILL = map(vba.VBAErrorValue, (2015, 2029, 2036, 2042, 2045))

DLLS = """
Public System As Object
Function LoadLibraryA(ByVal path As String) As Long
    LoadLibraryA = System.Load(path)
End Function
Function XLPyDLLActivateAuto(Result As Variant, ByVal Config As String, ByVal mode As Long) As Long
    If System.Start(Config) Then
        Set Result = System
    Else
        Result = "no such file."
        XLPyDLLActivateAuto = -1
    End If
End Function
Sub Attach(given)
    Set System = given
End Sub
"""


def to_python(value):
    if isinstance(value, vba.VBAArray):
        items = [to_python(item) for item in value.items]
        if value.dimensions == 1:
            return tuple(items)
        height = value.bounds[0][1] - value.bounds[0][0] + 1
        return tuple(tuple(items[row::height]) for row in range(height))
    if isinstance(value, vba.VBAErrorValue):
        return 0x800A0000 + value.number - 2**32
    return None if value is vba.EMPTY else int(value) if isinstance(value, vba.VBAInt) else value


class System(vba.VBAObject):
    """Windows and COM, between the add-in and xlwings' server."""

    def __init__(self, server):
        self.server, self.commands, self.has_dll, self.starts = server, [], True, True

    @vba.method
    def Load(self, path):
        return int(self.has_dll)

    @vba.method
    def Start(self, command):
        self.commands.append(command)
        return self.starts

    @vba.method
    def CallUDF(self, module, name, arguments):
        try:
            reply = self.server.CallUDF(module, name, to_python(arguments))
        except KeyError as error:
            raise vba.VBARuntimeError(440, f"Python error: {error!r}") from error
        items = [vba.VBAInt(x, "Long") if type(x) is int else x for x in reply]
        return vba.VBAArray([(0, len(items) - 1)], items=items)


@pytest.fixture(scope="module")
def addin(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "executable", INTERPRETER)
        return excel.build(tmp_path_factory.mktemp("dossier accentué"))


@pytest.fixture(scope="module")
def modules(addin):
    parser = VBA_Parser(str(addin))
    code = {file.split(".")[0]: source for *_, file, source in parser.extract_macros()}
    parser.close()
    return code


@pytest.fixture
def app(modules, windows):
    app = ExcelApplication()
    app.add_workbook()
    for name, source in modules.items():
        if name in ("Calls", "Server") or name.startswith("Functions"):
            app.add_module(re.sub(r"(?m)^ *Private Declare .*$", "", source), name=name)
    app.add_module(DLLS, name="Dlls")
    app.system = System(windows.server)
    app.interpreter.run("Attach", [app.system])
    return app


def test_the_linter_finds_no_fault(addin):
    problems = analyze_office_file(str(addin))
    assert "Calls" in problems
    assert [(module, p.message) for module, found in problems.items() for p in found] == []


def test_within_the_limits_of_vba(modules):
    for source in modules.values():
        assert source.isascii()
        assert len(source) < 64_000
        assert max(map(len, source.splitlines())) <= 1023
        assert not re.search(r"(?:.* _\r\n){25}", source)


def test_only_the_catalogue_shows_in_excel(modules):
    visible = "".join(code for code in modules.values() if "Option Private Module" not in code)
    assert re.findall(r"Public (?:Function|Sub) (\w+)", visible) == list(CATALOGUE)


def test_the_dll_is_declared_as_xlwings_declares_it(modules):
    theirs = (resources.files("xlwings") / "xlwings_custom_addin.bas").read_text("latin-1")
    declarations = re.findall(r"Declare PtrSafe Function XLPyDLLActivateAuto[^\r\n]*", theirs)
    assert len(declarations) == 2
    assert all(declaration in modules["Server"] for declaration in declarations)


def test_a_workbook_cannot_choose_what_is_run(app, modules):
    app.sheet(1).sheet.vba_set("Name", "xlwings.conf")
    app.sheet(1).set_value("A1", "INTERPRETER_WIN")
    app.sheet(1).set_value("B1", "other.exe")
    app.evaluate("NQ(30)")
    serve = "import xlwings; xlwings.serve('$(CLSID)')"
    assert app.system.commands == [f'"{INTERPRETER}" -P -c "{serve}"']
    assert not re.search("ActiveWorkbook|GetConfig|Environ", "".join(modules.values()))


def test_every_example(app, check_example):
    for name, function in CATALOGUE.items():
        example, arguments = function.example, []
        for argument in example.arguments:
            if isinstance(argument, list | tuple):
                rows = as_grid(argument)
                items = [vba.EMPTY if x is None else x for c in zip(*rows, strict=True) for x in c]
                argument = vba.VBAArray([(1, len(rows)), (1, len(rows[0]))], items=items)
            arguments.append(vba.EMPTY if argument is None else argument)
        result = to_python(app.interpreter.run(name, arguments))
        check_example(function, result)


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ('NQ("30,0")', pytest.approx(18.4011, abs=1e-4)),
        ("NQ(0, , 0)", 1),
        ('NQ(0, Range("A1"))', 1),
        ('NQ(Range("A1"))', VALUE),
        ('NQ(Range("A2"))', NA),
        ('NQ(Range("A3,A4"))', VALUE),
        ("NQ(CVErr(2045))", SPILL),
        ("NQ(-5)", NUM),
        ("NQ(NQ(-5))", NUM),
        ('FONDXL_WHY("NQ", Range("A4"))', "phi = -5 must be a number from 0 to 50 (degrees)"),
        ('CallFondxl(Array("WITHDRAWN"))', VALUE),
    ],
)
def test_cells_and_errors(app, call, expected):
    for address, value in {"A2": NA, "A3": 0.0, "A4": -5.0}.items():
        app.sheet(1).set_value(address, value)
    assert app.evaluate(call) == expected


def test_an_array_holds_real_errors(app):
    for address, value in {"A1": 0.0, "B1": -5.0, "C1": 0.0, "A2": NA, "C2": "x"}.items():
        app.sheet(1).set_value(address, value)
    assert app.evaluate('NQ(Range("A1:C2"))') == [[1, NUM, 1], [NA, VALUE, VALUE]]


def test_a_failed_start_is_explained_and_retried_later(app):
    noon = datetime(2026, 1, 1, 12)
    app.interpreter.freeze(noon)
    app.system.starts = False
    assert app.evaluate("NQ(0)") == NAME
    why = app.evaluate('FONDXL_WHY("NQ", 0)')
    assert why == "Python did not start: no such file. Run: fondxl doctor"
    assert len(app.system.commands) == 1

    app.system.starts = True
    app.interpreter.freeze(noon + timedelta(seconds=31))
    assert app.evaluate("NQ(0)") == 1


def test_a_missing_dll_is_named(app):
    app.system.has_dll = False
    assert re.match(r"Could not load .*xlwings\d\d-.*\.dll", app.evaluate('FONDXL_WHY("NQ", 0)'))


class Wizard(vba.VBAObject):
    def __init__(self):
        self.help = {}

    @vba.member
    def Name(self):
        return "fondxl.xlam"

    @vba.method
    def MacroOptions(self, Macro, Description, Category, ArgumentDescriptions=vba.MISSING):
        arguments = () if ArgumentDescriptions is vba.MISSING else to_python(ArgumentDescriptions)
        self.help[Macro] = Description, Category, arguments


def test_the_wizard_is_told_of_every_function(modules):
    interpreter, wizard = vba.Interpreter(), Wizard()
    interpreter.add_module(
        "Public Application, ThisWorkbook\n"
        "Sub Attach(x)\nSet Application = x\nSet ThisWorkbook = x\nEnd Sub\n",
        name="Excel",
    )
    for name, source in modules.items():
        if name.startswith("Help"):
            interpreter.add_module(source, name=name)
    interpreter.run("Attach", [wizard])
    for procedure in re.findall(r"DescribeGroup\d+", modules["ThisWorkbook"]):
        interpreter.run(procedure)

    for name, function in CATALOGUE.items():
        description, category, arguments = wizard.help[f"'fondxl.xlam'!{name}"]
        assert description.startswith(function.summary)
        assert category == f"fondxl: {function.category}"
        for help, argument in zip(arguments, function.arguments, strict=True):
            assert help.startswith(argument.kind.help.rstrip("."))
        assert max(map(len, [description, *arguments])) <= 255


@given(st.text(st.characters(max_codepoint=0xD7FF), max_size=255))
def test_any_text_survives_as_a_literal(text):
    source = f"Function Echo()\nEcho = {sources.literal(text)}\nEnd Function\n"
    interpreter = vba.Interpreter()
    interpreter.add_module(source, name="Module1")
    assert interpreter.run("Echo") == text
    assert source.count("_\n") <= 24


def test_help_is_given_once_a_workbook_is_visible(modules):
    first, *others = re.findall(r"DescribeGroup\d+", modules["ThisWorkbook"])
    app = ExcelApplication()
    app.add_workbook()
    app.add_module(
        f"Public Attempts As Long\nSub {first}()\nAttempts = Attempts + 1\n"
        "If Attempts = 1 Then Err.Raise 1004\nEnd Sub\n"
        + "".join(f"Sub {name}()\nEnd Sub\n" for name in others),
        name="Help",
    )
    # The interpreter raises no application event, so the test calls their handlers.
    events = modules["ThisWorkbook"].replace("WithEvents", "").replace("Private ", "Public ")
    app.add_module(events, name="ThisWorkbook", kind="document")
    app.evaluate("ThisWorkbook.Workbook_Open()")
    assert not app.evaluate("ThisWorkbook.excelEvents Is Nothing")
    app.evaluate("ThisWorkbook.excelEvents_WorkbookActivate(ActiveWorkbook)")
    assert app.evaluate("ThisWorkbook.excelEvents Is Nothing")
    assert app.evaluate("Attempts") == 2


def test_no_argument_hides_a_name_that_its_wrapper_needs():
    for name, function in CATALOGUE.items():
        arguments = {argument.name.upper() for argument in function.arguments}
        assert not arguments & {name, "CALLFONDXL", "XLPY", "APPLICATION", "ERR", "CALLER"}, name
