"""What can be tested of the Calc extension without LibreOffice."""

import ast
import os
import subprocess
import sys
import zipfile
from xml.etree import ElementTree

import pytest

from fondxl.core.errors import FondxlError
from fondxl.hosts import calc as host
from fondxl.hosts.calc import package, worker
from fondxl.hosts.calc.extension.addin import ERROR_NUMBERS, AddIn, from_calc, to_calc
from fondxl.hosts.calc.extension.callers import Callers
from fondxl.hosts.calc.extension.client import Client
from fondxl.hosts.calc.office import Office
from tests.hosts.calc_session import usable_office


def test_the_extension_needs_only_the_standard_library_of_an_older_python(tmp_path):
    with zipfile.ZipFile(host.build(tmp_path / "new folder")) as archive:
        archive.extractall(tmp_path)
    for file in [*tmp_path.rglob("*.xml"), *tmp_path.glob("*.xcu"), *tmp_path.glob("*.components")]:
        ElementTree.parse(file)
    for file in tmp_path.rglob("*.py"):
        ast.parse(file.read_text("utf-8"), feature_version=(3, 9))
    load = "import sys; sys.path.append('pythonpath'); import fondxl_calc.addin"
    subprocess.run([sys.executable, "-I", "-S", "-c", load], cwd=tmp_path, check=True)


@pytest.mark.parametrize("code", ERROR_NUMBERS)
def test_an_error_value_survives_the_round_trip(code):
    assert from_calc(to_calc([[{"error": code}, 1.5, "a"]])) == [[{"error": code}, 1.5, "a"]]


def test_the_worker_ignores_libreoffices_python_and_the_working_folder(tmp_path, monkeypatch):
    (tmp_path / "fondxl.py").write_text("raise SystemExit")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONHOME", str(tmp_path))
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    client = Client(package.worker_command())
    try:
        assert client.call("NQ", [[[0], [-5]]]) == [[1], [{"error": "#NUM!"}]]
        assert client.call("GONE", []) == [[{"error": "#NAME?"}]]
        client.process.kill()
        assert client.call("NQ", [0]) == [[1]]
    finally:
        client.stop()


def test_a_fault_of_ours_spoils_one_cell(monkeypatch):
    monkeypatch.setattr(worker, "call", lambda *arguments: 1 / 0)
    assert str(worker.answer("NQ", [30])[0][0]) == "#VALUE!"


@pytest.mark.parametrize("command", [["no-such-python"], [sys.executable, "-c", "print('hello')"]])
def test_without_a_worker_cells_are_errors_and_why_says_so(command):
    addin = AddIn({"command": command, "functions": ["NQ", "FONDXL_WHY"]}, Callers())
    assert from_calc(addin.NQ(None, 30.0)) == [[{"error": "#N/A"}]]
    assert f"cannot run in {command[0]}" in addin.FONDXL_WHY(None, "NQ", 30.0)[0][0]


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere LibreOffice brings its own Python")
def test_another_python_on_the_path_earns_advice(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert host.advice() == ""
    (tmp_path / "python3").touch(mode=0o755)
    assert "PATH=/usr/bin" in host.advice()


@pytest.fixture
def no_office(tmp_path, monkeypatch):
    monkeypatch.setenv("FONDXL_SOFFICE", str(tmp_path / "soffice"))
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))


def test_without_libreoffice(no_office):
    with pytest.raises(FondxlError, match="not found: install LibreOffice"):
        host.install()
    assert [finding[:3] for finding in host.diagnose()] == [("LibreOffice", False, "not found")]
    assert host.uninstall() == []


@pytest.mark.parametrize(("ci", "outcome"), [("", pytest.skip), ("true", pytest.fail)])
def test_without_libreoffice_the_tests_skip_except_in_ci(no_office, monkeypatch, ci, outcome):
    monkeypatch.setenv("CI", ci)
    with pytest.raises((pytest.skip.Exception, pytest.fail.Exception)) as raised:
        usable_office()
    assert raised.type is outcome.Exception


@pytest.mark.skipif(os.name == "nt", reason="the stand-in for LibreOffice is a shell script")
@pytest.mark.parametrize(
    ("version", "reason"),
    [("7.4.7.2", "is 7.4.7.2, but fondxl needs 25.2 or later"), ("25.8.1.1", "Python extensions")],
)
def test_an_unfit_libreoffice_is_told_what_it_needs(no_office, tmp_path, version, reason):
    for name in ("soffice", "unopkg"):
        (tmp_path / name).write_text(f"#!/bin/sh\necho LibreOffice {version} 40")
        (tmp_path / name).chmod(0o755)
    assert Office.find() == Office(tmp_path.resolve())
    with pytest.raises(FondxlError, match=reason):
        host.install()
    assert reason in host.diagnose()[-1].detail
    assert not (tmp_path / "data").exists()
