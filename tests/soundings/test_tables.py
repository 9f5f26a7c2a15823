import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fondxl.core.errors import FondxlError
from fondxl.functions.cells.profile import read_profiles
from fondxl.soundings import Options, profile_csv, profile_table, read_soundings

CLEAN = "depth (m),qc (kPa)\n0.5,1250\n1,2500\n1.5,4000\n"


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    def read(text, encoding="utf-8", **options):
        path = tmp_path_factory.mktemp("soundings") / "site.csv"
        path.write_bytes(text.encode(encoding))
        return read_soundings(path, Options(**options))

    return read


@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        "Étude 12.5;;\n\nProf. (m);qc (MPa);fs (MPa)\n-0,5;1,250;0,1\n-1;2,5;-\n-1,5;4;0,1\nRefus",
        "fs\tqc\tz\nkPa\tMN/m²\tcm\n9\t4\t150\n9\t1.25\t50\n9\t2.5\t100\n9\t2.5\t100\n",
        'Depth [m],Cone resistance [kPa]\n0.5,"1,250"\n1.0,"2,500"\n1.5,"4,000"\n',
        "z;qc\n0,5;1 250\n1;2\u00a0500\n1,5;4.000,0\n",
    ],
)
def test_files_as_people_save_them(read, text):
    assert profile_csv(read(text, "cp1252")) == CLEAN


@pytest.mark.parametrize("marker", ["", "-9999", "-999.99", "9999", "NaN", "n/a", "#N/A", "-"])
def test_a_void_is_skipped_and_counted(read, marker):
    rows = f"0.5,1.25,{marker}\n0.7,{marker},0.1\n1,2.5,0.1\n1.5,4,0.1\n"
    (sounding,) = read("depth,qc (MPa),fs (MPa)\n" + rows)
    assert (profile_csv([sounding]), sounding.skipped) == (CLEAN, 1)


def test_a_marker_that_could_be_a_reading_needs_the_option(read):
    assert "--void 9999" in read(CLEAN + "2,9999\n")[0].notes[0]
    assert profile_csv(read(CLEAN + "2,9999\n", voids=[9999])) == CLEAN


def test_every_change_is_reported(read):
    (sounding,) = read("z,qc (MPa)\n-2.1,3\n-2,-0.01\n-2.2,3\n-2.3,3\n-2.3,3\n-5,3\n")
    notes = " ".join(sounding.notes)
    for words in ("set to 0", "negative", "sorted", "twice", "above 2 m", "from 2.3 to 5 m"):
        assert words in notes


def test_options_say_what_the_file_does_not(read):
    assert profile_csv(read("0.5,1.25\n1,2.5\n1.5,4\n", unit="MPa", quantity="CPT")) == CLEAN
    text = "depth\ttip\tshaft\n1\t1,250\t1\n2\t1,500\t1\n"
    (sounding,) = read(text, columns=["TIP"], unit="MPa", decimal=",")
    assert sounding.values.tolist() == [1250, 1500]


def test_a_pressuremeter_log(read):
    text = "Prof;EM (MPa);pl (MPa);pl* (MPa)\n1;8;0,82;0,8\n2;12;1,25;1,2\n"
    assert profile_csv(read(text)) == "depth (m),pl* (kPa)\n1,800\n2,1200\n"
    assert profile_csv(read(text, quantity="em")) == "depth (m),EM (kPa)\n1,8000\n2,12000\n"
    assert "p0 is not subtracted" in read("z,pl\n0,800\n1,900")[0].notes[0]


def test_layers_of_two_soundings_share_their_boundaries(read):
    found = read("test,top,bottom,qc\nA,0,2,500\nA,2,6,900\nB,0,3,700\n")
    assert profile_csv(found).splitlines() == [
        "top (m),bottom (m),qc A (kPa),qc B (kPa)",
        "0,2,500,700",
        "2,3,900,700",
        "3,6,900,",
    ]


names = st.sampled_from(["fs", "depth", "mean", "pl", "=1+1", "a/b", "(MPa)", "net", "CPT 1", "to"])
soundings = st.dictionaries(st.integers(0, 40), st.integers(100, 9000), min_size=2, max_size=5)


@given(st.dictionaries(names, soundings, min_size=1, max_size=3))
def test_what_is_written_reads_back_in_cells(read, tests):
    lines = (f"{name},{z},{qc}" for name, test in tests.items() for z, qc in test.items())
    table = profile_table(read("\n".join(["sounding,depth,qc", *lines])))
    for profile, test in zip(read_profiles("qc", table, "qc"), tests.values(), strict=True):
        assert {z: profile.at(z) for z in test} == pytest.approx(test)


def test_a_workbook_with_several_soundings_needs_their_sheets_named(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "site.xlsx"
    book.active.append(["Job", 1204])
    for title, qc in (("North", 2), ("South", 3)):
        sheet = book.create_sheet(title)
        for row in (["depth", "qc (MPa)"], [0, qc], [1, "4,5"]):
            sheet.append(row)
    book.save(path)
    with pytest.raises(FondxlError, match=r'"North", "South".*--sheet'):
        read_soundings(path)
    assert profile_table(read_soundings(path, Options(sheets=["north", "South"]))) == [
        ["depth (m)", "qc North (kPa)", "qc South (kPa)"],
        [0, 2000, 3000],
        [1, 4500, 4500],
    ]


@pytest.mark.parametrize(
    ("text", "options", "reason"),
    [
        ("", {}, "no readings"),
        ("z,qc\n1,2.5\n2,4", {}, "probably MPa"),
        (CLEAN + "1,2600", {}, "depth 1 m twice, in rows 3 and 5"),
        (CLEAN + "2,-500", {}, "row 5"),
        (CLEAN + "2,12o0", {}, "row 5 .* must be a number"),
        ("z\tqc (MPa)\n1\t1,250\n2\t1,500", {}, "could be 1.25 or 1250"),
        ("z,qc (MPa)\n0,5,1,25\n1,5,2,5", {}, "no heading"),
        ("z,qc (MPa)\n1,-9999\n2,-9999", {}, "not void"),
        (CLEAN, {"unit": "MPa"}, "says that it is in kPa"),
        (CLEAN, {"quantity": "pl"}, "no column headed pl"),
        (CLEAN, {"columns": ["qt"]}, 'no column "qt"'),
    ],
)
def test_what_cannot_be_mended_is_refused(read, text, options, reason):
    with pytest.raises(FondxlError, match=reason):
        read(text, **options)
