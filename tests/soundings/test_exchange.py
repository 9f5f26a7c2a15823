import sys
from pathlib import Path

import pytest

from fondxl.core.errors import InvalidInput
from fondxl.soundings import profile_table, read_soundings

FIELD = Path(__file__).parents[3] / "shared" / "field"
GEF = """#GEFID= 1, 1, 0
#TESTID= S1
#COLUMN= 4
#COLUMNINFO= 1, m, length, 1
#COLUMNINFO= 2, {unit}, qc, 2
#COLUMNINFO= 3, MPa, fs, 3
#COLUMNINFO= 4, degrees, lean, 8
#COLUMNVOID= 1, -1000
#COLUMNVOID= 2, 99
#COLUMNVOID= 3, 4
#COLUMNVOID= 4, -9999
#MEASUREMENTVAR= 13, {hole}, m, voorgeboord
#REPORTCODE= GEF-CPT-Report, 1, 1, 2
#EOH=
"""
AGS = """
"GROUP","SCPT"
"HEADING","LOCA_ID","SCPG_TESN","SCPT_DPTH","SCPT_RES","SCPT_FRES"
"UNIT","","","m","MN/m2","kN/m2"
"TYPE","ID","X","2DP","3DP","3DP"
"DATA","A","1","1.00","2.500",""
"DATA","A","1","1.50","","30"
"DATA","A","1","2.00","3.500","30"
"DATA","A","2","2.00","3.100","30"
"DATA","B","1","1.00","4.000","30"
"DATA","B","1","3.00","5.000","30"
"""


@pytest.fixture
def read(tmp_path):
    def read(text):
        (tmp_path / "test.txt").write_text(text, encoding="latin-1")
        return read_soundings(tmp_path / "test.txt")

    return read


def test_a_gef_void_is_that_of_its_own_column(read):
    scans = "0 2 4 0\n1 99 0.1 0\n-1000 7 0.1 0\n2 4 0.1 -9999\n3 5.5 0.1 0\n"
    (sounding,) = read(GEF.format(unit="MPa", hole=0) + scans)
    assert profile_table([sounding])[1:] == [[0, 2000], [2, 4000], [3, 5500]]
    assert sounding.skipped == 2


def test_gef_units_lean_and_pre_excavation(read):
    scans = "".join(f"{length} 800 0.1 60\n" for length in range(120)) + "120 900.5 0.1 60\n"
    (sounding,) = read(GEF.format(unit="kPa", hole=2) + scans)
    assert profile_table([sounding])[1::118] == [[1, 800], [60, 900.5]]
    assert "2 readings in the hole" in sounding.notes[0]


@pytest.mark.parametrize("text", [AGS, AGS.replace("SCPT_RES", "CPTT_QC").replace("SCPT", "CPTT")])
def test_ags_gives_a_sounding_for_each_location(read, text):
    found = read(text)
    assert profile_table(found) == [
        ["depth (m)", "qc A (kPa)", "qc B (kPa)"],
        [1, 2500, 4000],
        [2, 3100, None],
        [3, None, 5000],
    ]
    assert [sounding.skipped for sounding in found] == [1, 0]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("#GEFID= 1, 1, 0\n", "cannot be read as a GEF"),
        (GEF.format(unit="psi", hole=0) + "0 2 4 0\n1 2 4 0\n", "cannot be converted"),
        ("<html><body/></html>", "cannot be read as a BRO-XML"),
        (AGS.replace('"SCPT"', '"GEOL"'), "no cone test"),
        (AGS.replace("4.000", "four"), "row 10 .* must be a number"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(read, text, reason):
    with pytest.raises(InvalidInput, match=reason):
        read(text)


def test_a_missing_extra_is_named(read, monkeypatch):
    monkeypatch.setitem(sys.modules, "pygef", None)
    with pytest.raises(InvalidInput, match=r"\.\[soundings\]"):
        read(GEF)


@pytest.mark.skipif(not FIELD.is_dir(), reason="the real files are not distributed with fondxl")
@pytest.mark.parametrize(
    ("file", "count", "skipped", "top", "bottom", "largest"),
    [
        ("cpt.gef", 1003, 1, 0.01, 20.004, 18949),
        ("cpt2.gef", 839, 0, 2, 10.38, 14043),
        ("CPT000000155283.xml", 305, 0, 0.5, 6.57, 10359),
        ("N6016_BH_WFS1-2A_AGS4_150909.ags", 1765, 0, 10, 64.39, None),
    ],
)
def test_real_files(file, count, skipped, top, bottom, largest):
    (sounding,) = read_soundings(FIELD / file)
    assert (sounding.values.size, sounding.skipped) == (count, skipped)
    assert sounding.depths[[0, -1], 0] == pytest.approx([top, bottom], abs=0.005)
    assert largest is None or sounding.values.max() == pytest.approx(largest)


@pytest.mark.skipif(not FIELD.is_dir(), reason="the real files are not distributed with fondxl")
def test_a_void_in_bro_xml_is_counted(read):
    text = (FIELD / "CPT000000155283.xml").read_text(encoding="utf-8")
    (sounding,) = read(text.replace(",10.359,", ",-999999,", 1).encode("ascii", "ignore").decode())
    assert (sounding.values.size, sounding.skipped) == (304, 1)
    assert sounding.values.max() < 10359
