"""Ordinary formulas, and saved files, against LibreOffice."""

import math
import re
import shutil
import subprocess
from pathlib import Path

import openpyxl
import pytest
import xlsxwriter
from openpyxl.utils.datetime import to_excel

from fondxl import Book
from fondxl.batch.formulas.signatures import SIGNATURES
from fondxl.functions import CellError

LINES = Path(__file__).with_name("ordinary_formulas.txt").read_text("utf-8").splitlines()
FORMULAS = [f for line in LINES if line and line[:2] != "# " for f in line.split(" | ")]
COLUMNS = {
    "xs": [1, 2, 4, 7, 11],
    "ys": [3.5, 9, 12, 40, 21],
    "mixed": [6, "text", None, -2, 0],
    "words": ["sand", "clay", "silt", "clay", "sable lâche"],
    "gappy": [2, None, 3, 5, 9],
    "faulty": [1, 2, "=1/0", 4, 5],
}
NAMES = {
    "blank": "Data!$C$3",
    "word": "Data!$C$2",
    "half": "Other!$A$1",
    "matrix": "Data!$J$1:$L$3",
    "double": "2*half",
    "first_three": "OFFSET(xs,0,0,3)",
}
SIZE = 6
"""Each formula has a square of cells, which an array formula fills."""


def write_formulas(path):
    with xlsxwriter.Workbook(path, {"use_future_functions": True}) as workbook:
        sheet, data, other = map(workbook.add_worksheet, ["Formulas", "Data", "Other"])
        for letter, (name, values) in zip("ABCDEF", COLUMNS.items(), strict=True):
            data.write_column(f"{letter}1", values)
            workbook.define_name(name, f"=Data!${letter}$1:${letter}$5")
        for name, text in NAMES.items():
            workbook.define_name(name, f"={text}")
        for row, values in enumerate([[2, 1, 0], [1, 3, 1], [5, 1, 4]]):
            data.write_row(row, 9, values)
        other.write("A1", 0.5)
        other.write_column("C1", [1, 20, 3, "=SUBTOTAL(9,C1:C3)"])
        other.set_row(1, options={"hidden": True})
        for index, formula in enumerate(FORMULAS):
            top = index * SIZE
            if formula.startswith("{"):
                corner = top + SIZE - 1, SIZE - 1
                sheet.write_array_formula(top, 0, *corner, f"{{={formula[1:]}", None, "")
            else:
                sheet.write_formula(top, 0, f"={formula}", None, "")


def convert(path):
    """The file as LibreOffice saves it, having calculated what had no value."""
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice is not installed")
    profile = f"-env:UserInstallation={(path.parent / 'profile').as_uri()}"
    folder = path.parent / "converted"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", folder, path]
    subprocess.run(command, check=True, capture_output=True, timeout=300)
    return folder / path.name


def agree(ours, theirs):
    if isinstance(ours, CellError):
        # Of errors, only #N/A and #DIV/0! mean the same to Excel and LibreOffice.
        kinds = {ours.code, theirs}
        return len(kinds) == 1 or (str(theirs)[0] == "#" and not kinds & {"#N/A", "#DIV/0!"})
    if isinstance(ours, float | bool) and isinstance(theirs, int | float):
        return math.isclose(ours, theirs, rel_tol=1e-9)
    return ours == (theirs or "")


def test_every_function_that_we_calculate_is_compared():
    used = {name for formula in FORMULAS for name in re.findall(r"([A-Z][A-Z0-9.]*)\(", formula)}
    newer_than_libreoffice = {"CHOOSECOLS", "CHOOSEROWS", "DROP", "TAKE", "HSTACK", "VSTACK"}
    assert SIGNATURES.keys() - used == newer_than_libreoffice | {"TOCOL", "TOROW"}


def test_ordinary_formulas_give_what_libreoffice_gives(tmp_path):
    path = tmp_path / "formulas.xlsx"
    write_formulas(path)
    openpyxl.load_workbook(path).save(path)  # drops the stored values
    theirs = openpyxl.load_workbook(convert(path), data_only=True)["Formulas"]
    ours = Book(path)[f"Formulas!A1:F{len(FORMULAS) * SIZE}"]
    differences = {}
    for row, values in enumerate(ours):
        for column, value in enumerate(values):
            cell = theirs.cell(row + 1, column + 1)
            expected = to_excel(cell.value) if cell.data_type == "d" else cell.value
            if not agree(value, expected) and (value, expected) != (None, None):
                differences.setdefault(FORMULAS[row // SIZE], (value, expected))
    assert not differences


def test_libreoffice_opens_a_saved_file_with_its_inputs_and_its_grown_spill(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "in.xlsx") as workbook:
        sheet = workbook.add_worksheet()
        sheet.write_dynamic_array_formula("C1:C2", "=SEQUENCE(A1)*10")
    book = Book(tmp_path / "in.xlsx")
    book["A1:A2"] = [4, " =1+1 <é> "]
    book.save(tmp_path / "out.xlsx")
    sheet = openpyxl.load_workbook(convert(tmp_path / "out.xlsx"), data_only=True).active
    assert [cell.value for cell in sheet["C"]] == [10, 20, 30, 40]
    assert sheet["A2"].value == " =1+1 <é> "
