import pytest

from fondxl import FondxlError
from fondxl.core.quantity import Quantity
from fondxl.functions import CellError
from fondxl.functions.cells.case import case_range
from fondxl.functions.cells.kinds import Field
from fondxl.functions.cells.table import read_table

FIELDS = {
    "depth": Field(Quantity("Depth", "m", at_least=0), synonyms=("profondeur",)),
    "c": Field(Quantity("Cohesion", "kPa"), 0.0),
}


@pytest.mark.parametrize(
    "grid",
    [
        [[1.25, 20], [2, None]],
        [["Boring 4", None], [1.25, 20], [None, ""], [2, 0]],
        [["Site", "Wavre"], ["C (MPa)", "Profondeur [cm]"], [0.02, 125], [None, 200]],
        [["depth", "c", "Remark"], ["(mm)", "bar", None], [1250, 0.2, "soft"], [2000, 0, None]],
        [[None, "depth", "c"], [None, "1,250", "20,0"], [None, "2", None]],
    ],
)
def test_tables_as_people_lay_them_out(grid):
    assert read_table("soils", grid, FIELDS) == [{"depth": 1.25, "c": 20}, {"depth": 2, "c": 0}]


@pytest.mark.parametrize(
    ("grid", "reason"),
    [
        ([["dept", "c"], [1, 2]], 'did you mean "depth"'),
        ([["depth", "profondeur"], [1, 2]], "two columns for depth"),
        ([["c", "note"], [1, "x"]], "needs a column headed depth"),
        ([["depth (kPa)", "c"], [1, 2]], "cannot be converted to m"),
        ([[1, 2], [-1, 2]], "depth in row 2 of soils = -1"),
        ([[1, 2], [2, CellError("#REF!")]], "row 2 of soils holds the error #REF!"),
        ([["1,250", 2]], "could be 1.25 or 1250"),
        ([["depth", "source"], ["1,250", "3.2"]], "could be 1.25 or 1250"),
        ([[None, "c (MPa)"], [1, 0.02]], "needs a column headed depth"),
        ([["depth (m)", "c"], ["5 %", 2]], "must be in m, not in %"),
    ],
)
def test_faulty_tables(grid, reason):
    with pytest.raises(FondxlError, match=reason):
        read_table("soils", grid, FIELDS)


def case(grid, *overrides):
    return case_range("A case", FIELDS).read("inputs", grid).values(*overrides)


def test_a_case_with_a_title_a_header_and_remarks():
    grid = [["Pad 3", None, None], ["Label", "Value", "Unit"], ["Profondeur (cm)", "150", 7]]
    assert case(grid) == {"depth": 1.5, "c": 0}


def test_a_unit_beside_a_value_passes_if_it_changes_nothing():
    grid = [["Donnée", "Valeur (SI)", None], ["depth", 2, "m"], ["c (MPa)", 0.02, "MPa"]]
    assert case(grid) == {"depth": 2, "c": 20}


def test_overrides():
    assert case([["depth", 1]], (["depth", "c"], [2, 5]), (None, None)) == {"depth": 2, "c": 5}


@pytest.mark.parametrize(
    ("grid", "overrides", "reason"),
    [
        ([["depth", 1], ["cc", 5]], [], '"cc" is not a label of inputs; did you mean "c"'),
        ([["depth", 1], ["Depth", 2]], [], "given twice"),
        ([["c", 1]], [], "depth is empty"),
        ([["depth", 150, "cm"]], [], r'is read in m: .* "depth \(cm\)"'),
        ([[None, "depth", 1, "m"], [None, "c", 0.02, "[MPa]"]], [], "is read in kPa"),
        ([["depth", 1], [None, 5]], [], "has no label"),
        ([["depth", 1]], [(["c"], [None])], "needs both a name and a value"),
        ([["depth", 1]], [(["c", "depth"], [1])], "2 overriding names come with 1"),
    ],
)
def test_faulty_cases(grid, overrides, reason):
    with pytest.raises(FondxlError, match=reason):
        case(grid, *overrides)


def test_a_heading_in_percent_over_cells_formatted_as_percentages():
    def cov(*cells):
        grid = [["cov (%)"], *([cell] for cell in cells)]
        return [row["cov"] for row in read_table("x", grid, {"cov": Field(Quantity("cov"))})]

    assert cov(10, 0.5) == cov("10 %", "0,5 %") == pytest.approx([0.1, 0.005])
    with pytest.raises(FondxlError, match="formatted as percentages"):
        cov(0.1, 0.005)
