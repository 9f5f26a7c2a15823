from datetime import date

import pytest

from fondxl.core.errors import FondxlError
from fondxl.functions.cells.profile import profile_range
from fondxl.functions.cells.values import CellError


def at_two_metres(grid, quantity="qc"):
    return [profile.at(2.0) for profile in profile_range("", quantity).read("profile", grid)]


@pytest.mark.parametrize(
    "grid",
    [
        [[3000.0]],
        [["qc (MPa)"], [3]],
        [[1, 2000], [3, 4000]],
        [[None, 3, 4000], [None, None, None], [None, 1, 2000], ["", "", ""]],
        [["CPT 7", None], [-1, 2000], [-3, 4000]],
        [["Site", 12], ["qc [MPa]", "Profondeur (cm)"], ["2,0", 100], [4, 300], ["Refus", None]],
        [["z", "qc", "fs", "Rf"], ["m", "MPa", "kPa", "%"], [1, 2, 90, 4], [3, 4, 80, 2]],
        [["depth", "qc", "qt", "u2", "qc net"], [1, 2000, 2100, 90, 1], [3, 4000, 4100, 80, 1]],
        [["depth", "qc 1", "qc 2"], [1, 2000, None], [2, None, ""], [3, 4000, None]],
        [["depth", "value", "remark"], [1, 2000, "sand"], [3, 4000, None]],
        [["top", "bottom", "soil", "qc (MPa)"], [0, 2, "clay", 1], [2, 5, "sand", 3]],
        [["de (m)", "à (m)", "Résistance de pointe (bar)"], [0, -2, 10], [-2, -5, 30]],
    ],
)
def test_one_sounding_however_it_is_laid_out(grid):
    assert at_two_metres(grid) == pytest.approx([3000])


@pytest.mark.parametrize(
    "grid",
    [
        [[1, 2000, 4000], [3, 4000, 6000]],
        [["depth", "CPT-01", "CPT-02", "fs"], [1, 2000, 4000, 60], [3, 4000, 6000, 70]],
        [["depth", "A", "B"], [1, 2000, 4000], [3, 4000, 6000]],
        [["depth", "qc north", "qc (MPa) south"], [1, 2000, 4], [3, 4000, 6]],
        [["z", "qc", "z", "qc"], [1, 2000, 0, 3000], [3, 4000, 4, 7000]],
        [["test", "z", "qc"], ["a", 1, 2000], [None, 3, 4000], ["b", 1, 4000], ["b", 3, 6000]],
    ],
)
def test_several_soundings(grid):
    assert at_two_metres(grid) == pytest.approx([3000, 5000])


def test_a_range_is_read_again_once_it_changes():
    grid = [[1, 2000], [3, 4000]]
    assert at_two_metres(grid) == [3000]
    grid[1][1] = 6000
    assert at_two_metres(grid) == [4000]


def test_a_pressuremeter_log_gives_the_quantity_asked_for():
    header = ["Prof. (m)", "EM (MPa)", "pf* (MPa)", "pl (MPa)", "pl* (MPa)", "EM/pl*"]
    grid = [header, [1, 8, 0.4, 0.82, 0.8, 10], [3, 12, 0.6, 1.25, 1.2, 10]]
    assert at_two_metres(grid, "pl") == pytest.approx([1000])
    assert at_two_metres(grid, "EM") == pytest.approx([10000])


@pytest.mark.parametrize(
    ("grid", "reason"),
    [
        ([[3.0]], "probably MPa"),
        ([[1, 12], [2, 20], [3, 62]], "probably MPa"),
        ([["depth", "qc (MPa)"], [1, 2000], [3, 4000]], "check its unit"),
        ([["depth", "qc (psi)"], [1, 2000], [3, 4000]], "cannot be converted"),
        ([[0, 2, 1000], [2, 5, 3000]], "layers or two soundings"),
        ([[1, 2000, 60], [3, 4000, 90]], "differ too much"),
        ([["depth", "fs"], [1, 60], [3, 90]], "no column headed qc"),
        ([["depth", "pl*"], [1, 600], [3, 900]], "no column headed qc"),
        ([["depth", "tip", "shaft"], [1, 600, 500], [3, 900, 500]], "no column headed qc"),
        ([["depth", "qc", None], [1, 600, 500], [3, 900, 500]], "no heading"),
        ([["level", "qc"], [101, 600], [99, 900]], "headed depth"),
        ([["depth", "qc"], [None, None]], "no readings"),
        ([[1, 2000], [1, 2500], [3, 4000]], "two readings at 1 m"),
        ([[1, 2000], [2, -9999], [3, 4000]], "row 2"),
        ([[1, 2000], [None, 2500], [3, 4000]], "row 2 of profile has a value but no depth"),
        ([[1, 2000], [2, ">5000"], [3, 4000]], "row 2 .* must be a number"),
        ([[1, 2000], [date(2026, 5, 2), 2500], [3, 4000]], "row 2 .* must be a number"),
        ([[1, 2000], [date(2026, 5, 2), date(2026, 5, 3)]], "row 2 .* must be a number"),
        ([[date(2026, 5, 2)]], "no readings"),
        ([[1, 2000], [2, True], [3, 4000]], "row 2 .* must be a number"),
        ([[1, 2000], [3, CellError("#N/A")]], "holds the error #N/A"),
        ([[1, 2000], [-3, 4000]], "as levels do"),
        ([[2000], [4000]], "no depths"),
        ([[0, 2000], [1, 4000]], "ends at 1 m, but is needed down to 2 m"),
    ],
)
def test_what_cannot_be_trusted_is_refused(grid, reason):
    with pytest.raises(FondxlError, match=reason):
        at_two_metres(grid)
