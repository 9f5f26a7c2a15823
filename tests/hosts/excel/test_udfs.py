"""fondxl.udfs through xlwings' own importer, wrapper generator and call path."""

import re
from datetime import datetime
from decimal import Decimal
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import MagicMock

import pytest
from pyvbaanalysis import analyze_module

from fondxl.functions import CATALOGUE
from fondxl.functions.cells.values import as_grid

MISSING = -2147352572
NA, SPILL, CALC = -2146826246, -2146826243, -2146826238


def com_range(value):
    """As much of Excel's Range as xlwings reads."""
    rows = as_grid(value)
    cells = MagicMock(Value=value, Row=1, Column=1)
    cells.Rows.Count, cells.Columns.Count = len(rows), len(rows[0])
    iid = "{00020846-0000-0000-C000-000000000046}"
    cells._oleobj_.GetTypeInfo().GetTypeAttr().iid = iid
    return cells


@pytest.fixture
def formula(windows):
    def formula(name, *arguments):
        omitted = [MISSING] * (len(CATALOGUE[name].arguments) - len(arguments))
        return windows.server.CallUDF("fondxl.udfs", name, (*arguments, *omitted))

    return formula


@pytest.fixture(scope="module")
def imported(windows):
    """What "Import Functions" gives to a workbook: VBA, and the wizard's help."""
    book, modules = MagicMock(), []
    book.Name, book.Application.Version = "Book1.xlsm", "16.0"
    book.VBProject.VBComponents.Import = lambda path: modules.append(Path(path).read_text())
    windows.xlwings.import_udfs("fondxl.udfs", book)
    calls = book.Application.MacroOptions.call_args_list
    return SimpleNamespace(vba=modules[0], help={c.args[0].split("!")[1]: c.kwargs for c in calls})


def test_every_function_is_imported_and_nothing_else(imported):
    assert sorted(re.findall(r"^Function (\w+)\(", imported.vba, re.MULTILINE)) == sorted(CATALOGUE)
    assert "Function NQ(phi, Optional method, Optional derivative)" in imported.vba


def test_the_imported_vba_is_sound(imported):
    assert max(map(len, imported.vba.splitlines())) <= 1023
    problems = analyze_module(imported.vba + "\nFunction XLPy()\nEnd Function\n")
    assert [p.message for p in problems if p.severity.value == "error"] == []


def test_the_wizard_has_categories_and_help(imported):
    assert imported.help["NQ"]["Category"] == "fondxl: Bearing capacity"
    phi, method, _ = imported.help["NQ"]["ArgumentDescriptions"]
    assert "(degrees)" in phi
    assert "from 0 to 50" in phi
    assert 'Default: "ec7"' in method
    for name, function in CATALOGUE.items():
        assert imported.help[name]["Description"].startswith(function.summary)


@pytest.mark.parametrize("function", CATALOGUE.values(), ids=list(CATALOGUE))
def test_example(formula, check_example, function):
    example = function.example
    result = formula(function.name, *(MISSING if a is None else a for a in example.arguments))
    check_example(function, result)


@pytest.mark.parametrize("phi", [30.0, "30,0", Decimal(30), datetime(1900, 1, 29)])
def test_a_number_in_any_format(formula, phi):
    assert formula("NQ", com_range(phi)) == pytest.approx(18.4011, abs=1e-4)


@pytest.mark.parametrize(
    ("phi", "start"),
    [
        (None, "#VALUE! phi is empty"),
        (-5.0, "#NUM! phi = -5"),
        (True, "#VALUE! phi = TRUE"),
        (NA, "#N/A phi holds"),
        (SPILL, "#SPILL! phi holds"),
        (CALC, "#CALC! phi holds"),
        ("#NUM! B = -1 must be positive", "#NUM! phi holds"),
    ],
)
def test_an_error_is_its_code_and_reason(formula, phi, start):
    assert formula("NQ", com_range(phi)).startswith(start)


def test_an_empty_option_takes_its_default_but_an_error_does_not(formula):
    assert formula("NQ", 0.0, com_range(None)) == 1
    assert formula("NQ", 0.0, com_range(NA)).startswith("#N/A")


def test_rows_and_columns_keep_their_shape(formula):
    column = formula("NQ", com_range(((0.0,), (NA,), (0.0,))))
    assert column == [[1], ["#N/A phi holds the error #N/A"], [1]]
    assert formula("NQ", com_range(((0.0, 0.0),))) == [1, 1]


def test_python_may_name_arguments():
    from fondxl.udfs import NGAMMA

    assert NGAMMA(20, derivative=0, method="recordon") == pytest.approx(6.143, abs=1e-3)
