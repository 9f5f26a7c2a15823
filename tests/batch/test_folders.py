"""Many workbooks, and the `recalc` and `eval` commands."""

import errno
import os
from concurrent.futures import ThreadPoolExecutor

import pytest

from fondxl.batch import recalculate_files
from fondxl.cli import main
from tests.batch.making import NQ_30, NQ_35, make, opened

BOOK = make({"A1": 30, "B1": "=NQ(phi)"}, {"phi": "=S!$A$1"})


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main(list(arguments))
        return stop.value.code, *capsys.readouterr()

    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.xlsx").write_bytes(BOOK)
    return run


@pytest.fixture
def archive(tmp_path):
    folder = tmp_path / "archive"
    (folder / "2019").mkdir(parents=True)
    files = {"a.xlsx": BOOK, "2019/a.XLSX": BOOK, "bad.xlsx": b"PK", "~$a.xlsx": b"", "a.txt": b""}
    for name, data in files.items():
        (folder / name).write_bytes(data)
    return folder


def result(path):
    return opened(path.read_bytes())["B1"].value


def files_in(folder):
    return sorted(p.relative_to(folder).as_posix() for p in folder.rglob("*") if p.is_file())


def check_archive(archive, executor):
    output = archive.parent / "out"
    good, bad, nested = recalculate_files(
        archive, output, inputs={"phi": 35}, read=["B1"], executor=executor, at_once=2
    )
    assert good.values == nested.values == {"B1": pytest.approx(NQ_35)}
    assert "bad.xlsx: it is damaged" in bad.failure
    assert files_in(output) == ["2019/a.XLSX", "a.xlsx"]
    assert result(output / "a.xlsx") == pytest.approx(NQ_35)


def test_a_folder_on_threads(archive):
    with ThreadPoolExecutor(2) as executor:
        check_archive(archive, executor)


def test_a_folder_on_a_local_dask_cluster(archive):
    distributed = pytest.importorskip("distributed")
    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with (
        distributed.LocalCluster(n_workers=1, **options) as cluster,
        cluster.get_client() as client,
    ):
        check_archive(archive, client.get_executor())


def test_a_full_disk_leaves_no_file(archive, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    before = files_in(archive)
    assert "No space left" in recalculate_files(archive)[0].failure
    assert files_in(archive) == before


def test_the_command_goes_past_a_bad_file_and_skips_its_own_outputs(run, archive):
    for jobs in "2", "1":
        status, out, err = run("recalc", "archive", "-j", jobs)
        assert (status, err.count("\n")) == (1, 1)
        assert "2 of 3 workbooks written" in out
    assert result(archive / "a.recalc.xlsx") == pytest.approx(NQ_30)


def test_an_input_is_overwritten_only_when_named(run, tmp_path):
    assert run("recalc", "a.xlsx", "-o", ".", "--set", "phi=35,0")[0] == 0
    assert (tmp_path / "a.xlsx").read_bytes() == BOOK
    assert result(tmp_path / "a.recalc.xlsx") == pytest.approx(NQ_35)
    assert run("recalc", "a.xlsx", "a.recalc.xlsx")[0] == 2
    assert run("recalc", "a.xlsx", "-o", "a.xlsx")[0] == 0
    assert result(tmp_path / "a.xlsx") == pytest.approx(NQ_30)


def test_errors_are_listed_and_the_file_is_written(run, tmp_path):
    status, _, err = run("recalc", "a.xlsx", "--set", "S!A1=-5", "-o", "b.xlsx")
    assert (status, result(tmp_path / "b.xlsx")) == (1, "#NUM!")
    assert err.startswith("S!B1: #NUM! phi = -5 must be")


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (["absent.xlsx"], "no such file"),
        (["a.xlsx", "--set", "fi=3"], "neither a defined name"),
        (["a.xlsx", "--set", "phi"], "NAME=VALUE"),
        (["a.xlsx", "--set", "phi=1,250"], "ambiguous"),
        (["a.xlsx", "-o", "b.xlsm"], "must end in .xlsx"),
        (["a.xlsx", "-o", "a.xlsx"], "locked"),
    ],
)
def test_nothing_done_is_one_line_and_status_2(run, tmp_path, arguments, reason):
    (tmp_path / "~$a.xlsx").touch()
    status, _, err = run("recalc", *arguments)
    assert (status, err.count("\n"), reason in err) == (2, 1, True)
    assert (files_in(tmp_path), (tmp_path / "a.xlsx").read_bytes()) == (
        ["a.xlsx", "~$a.xlsx"],
        BOOK,
    )


@pytest.mark.parametrize(
    ("arguments", "status", "printed"),
    [
        (['=ROUND(NQ("30,0"),4)'], 0, "18.4011\n"),
        (["-2^2"], 0, "4\n"),
        (["=EFFECTIVE_BASE(3,4,0,1)"], 0, "2\t3\t6\n"),
        (["=ROUND(B1,1)", "--book", "a.xlsx", "--set", "phi=35"], 0, "33.3\n"),
        (["=NQ(-5)"], 1, "#NUM!\n"),
        (["=NQ(A1)"], 1, "#VALUE!\n"),
        (["=NQ(#N/A)"], 1, "#N/A\n"),
        (["=NQ(30"], 2, ""),
        (['=NQ(30;"ec7")'], 2, ""),
        ([""], 2, ""),
    ],
)
def test_eval(run, arguments, status, printed):
    code, out, err = run("eval", *arguments)
    assert (code, out, err.count("\n")) == (status, printed, min(status, 1))
