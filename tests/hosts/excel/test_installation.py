"""`fondxl install`, `uninstall` and `doctor` for Excel, on a mock of a Windows user's profile."""

import contextlib
import locale
import platform
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from fondxl.cli import main
from fondxl.hosts import calc, excel
from fondxl.hosts.excel import diagnosis, server, sources
from fondxl.hosts.finding import Finding

SECURITY = r"Software\Microsoft\Office\16.0\Excel\Security"
POLICY = r"Software\Policies\Microsoft\Office\16.0\Excel\Security"


@pytest.fixture
def fondxl(capsys):
    def fondxl(*arguments):
        with pytest.raises(SystemExit) as exit:
            main([str(argument) for argument in arguments])
        return exit.value.code, "".join(capsys.readouterr())

    return fondxl


@pytest.fixture
def pc(tmp_path, monkeypatch):
    registry = {(diagnosis._EXCEL_KEY, ""): r"C:\Office\EXCEL.EXE"}

    def query(key, name):
        if (key, name) not in registry:
            raise FileNotFoundError
        return registry[key, name], 1

    winreg = SimpleNamespace(
        HKEY_LOCAL_MACHINE=0,
        HKEY_CURRENT_USER=1,
        OpenKey=lambda root, key: contextlib.nullcontext(key),
        QueryValueEx=query,
    )
    monkeypatch.setitem(sys.modules, "winreg", winreg)
    monkeypatch.setattr(platform, "system", lambda: "Windows")
    monkeypatch.setenv("APPDATA", str(tmp_path / "Hélène Dupont"))
    monkeypatch.setattr(server, "dll_folder", lambda: tmp_path)
    for bits in (32, 64):
        (tmp_path / server.dll_name(bits)).touch()
    monkeypatch.setattr(diagnosis, "_PROBE", "print(1.0)")
    addin = tmp_path / "Hélène Dupont/Microsoft/Excel/XLSTART/fondxl.xlam"
    return SimpleNamespace(addin=addin, registry=registry, dll=tmp_path / server.dll_name(64))


def broken():
    return {finding.link: finding.detail for finding in excel.diagnose() if not finding.ok}


def test_install_then_uninstall_leaves_the_rest(pc, fondxl):
    assert fondxl("doctor", "excel")[0] == 1
    assert fondxl("install", "Excel")[0] == 0
    assert fondxl("install", "excel")[0] == 0
    assert list(pc.addin.parent.iterdir()) == [pc.addin]
    status, report = fondxl("doctor", "excel")
    assert (status, report.splitlines()[-1]) == (0, "Ready: Excel.")

    personal = pc.addin.with_name("PERSONAL.XLSB")
    personal.touch()
    assert fondxl("uninstall", "excel") == (0, f"Removed {pc.addin}\n")
    assert list(pc.addin.parent.iterdir()) == [personal]
    assert fondxl("uninstall", "excel") == (0, "fondxl is not installed in Excel.\n")
    assert "run: fondxl install excel" in fondxl("doctor", "excel")[1]


@pytest.mark.parametrize("command", ["install", "uninstall"])
def test_a_file_of_the_same_name_is_left_alone(pc, fondxl, command):
    pc.addin.parent.mkdir(parents=True)
    pc.addin.write_text("someone's own")
    status, message = fondxl(command, "excel")
    assert (status, pc.addin.read_text()) == (2, "someone's own")
    assert "not written by fondxl" in message
    assert "not written by fondxl" in broken()["add-in"]


def test_excel_holding_the_file(pc, fondxl, monkeypatch):
    def locked(*_):
        raise PermissionError(13, "Access is denied")

    excel.install()
    monkeypatch.setattr(Path, "replace", locked)
    status, message = fondxl("install", "excel")
    assert status == 2
    assert "close Excel" in message
    assert list(pc.addin.parent.iterdir()) == [pc.addin]


def test_a_path_outside_the_code_page_is_refused(pc, fondxl, monkeypatch):
    monkeypatch.setattr(locale, "getencoding", lambda: "cp1252")
    monkeypatch.setattr(sys, "executable", r"C:\Łukasz\python.exe")
    assert fondxl("install", "excel")[0] == 2
    assert not pc.addin.exists()
    monkeypatch.setattr(sys, "executable", r"C:\Hélène\python.exe")
    assert fondxl("install", "excel")[0] == 0


def test_doctor_sees_an_outdated_add_in(pc, monkeypatch):
    with monkeypatch.context() as earlier:
        earlier.setattr(sys, "executable", "old/python.exe")
        excel.install()
    assert "another interpreter" in broken()["add-in"]
    with monkeypatch.context() as earlier:
        earlier.setattr(sources, "CATALOGUE", {"NQ": sources.CATALOGUE["NQ"]})
        excel.install()
    assert "another version of fondxl" in broken()["add-in"]


def test_doctor_names_each_broken_link(pc, monkeypatch):
    excel.install()
    pc.dll.unlink()
    pc.registry.clear()
    pc.registry.update({(POLICY, "RequireAddinSig"): 1, (SECURITY, "RequireAddinSig"): 0})
    monkeypatch.setattr(diagnosis, "_PROBE", "import absent_module")
    assert broken() == {
        "Excel": "not found in the registry",
        "Trust Center": "add-ins must be signed",
        "xlwings DLL": f"{pc.dll} is missing",
        "server": "ModuleNotFoundError: No module named 'absent_module'",
    }


def test_the_probe_calculates(windows, capsys):
    exec(diagnosis._PROBE)
    assert capsys.readouterr().out == "1.0\n"


def test_the_server_imports_nothing_from_a_workbook_s_folder(tmp_path):
    (tmp_path / "beside_the_workbook.py").touch()
    command = [sys.executable, *server.OPTIONS, "import beside_the_workbook"]
    assert (
        b"ModuleNotFoundError" in subprocess.run(command, cwd=tmp_path, capture_output=True).stderr
    )


def test_off_windows_the_add_in_can_only_be_written(fondxl, monkeypatch, tmp_path):
    monkeypatch.setattr(platform, "system", lambda: "Darwin")
    status, message = fondxl("install", "excel")
    assert status == 2
    assert "xlwings Lite" in message
    assert fondxl("install", "excel", "--to", tmp_path / "new")[0] == 0
    assert [path.name for path in (tmp_path / "new").iterdir()] == ["fondxl.xlam"]
    assert fondxl("install", "excel", "--to", tmp_path / "new/fondxl.xlam")[0] == 2


def test_doctor_is_content_with_one_working_host(pc, fondxl, monkeypatch):
    monkeypatch.setattr(
        calc, "diagnose", lambda: [Finding("LibreOffice", False, "absent", "get it")]
    )
    status, report = fondxl("doctor")
    assert status == 1
    assert "-> get it" in report
    excel.install()
    assert [fondxl("doctor", *host)[0] for host in ([], ["excel"], ["calc"])] == [0, 0, 1]


def test_calc_s_advice_follows_its_installation(fondxl, monkeypatch):
    monkeypatch.setattr(calc, "install", lambda: Path("fondxl.oxt"))
    monkeypatch.setattr(calc, "advice", lambda: "Start it from the desktop")
    status, message = fondxl("install", "calc")
    assert (status, message.splitlines()[-1]) == (0, "Start it from the desktop")
