"""Each link from Excel to a calculated cell, checked without starting Excel."""

import importlib
import subprocess
import sys

from fondxl.hosts.excel import addin, installation, server, sources
from fondxl.hosts.finding import Finding

_REINSTALL = "close Excel, then run: fondxl install excel"
_PROBE = (
    "import xlwings.com_server; from fondxl.hosts.excel.bridge import evaluate; "
    "print(evaluate('NQ', 0.0)[2])"
)
_PROBE_SECONDS = 120

_EXCEL_KEY = r"Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
_SECURITY_KEYS = (
    r"Software\Policies\Microsoft\Office\16.0\Excel\Security",
    r"Software\Microsoft\Office\16.0\Excel\Security",
)
_BLOCKING_SETTINGS = {
    ("", "DisableAllAddins"): "all add-ins are disabled",
    ("", "RequireAddinSig"): "add-ins must be signed",
    (r"\Trusted Locations", "AllLocationsDisabled"): "trusted locations are disabled",
}


def diagnose() -> list[Finding]:
    if not installation.on_windows():
        return [Finding("Excel", False, "the add-in needs Windows", installation.ELSEWHERE)]
    return [_program(), _trust(), _addin(), _paths(), _dll(), _server()]


def _registry(root: str, key: str, name: str) -> object:
    winreg = importlib.import_module("winreg")
    try:
        with winreg.OpenKey(getattr(winreg, root), key) as opened:
            return winreg.QueryValueEx(opened, name)[0]
    except OSError:
        return None


def _program() -> Finding:
    for root in ("HKEY_LOCAL_MACHINE", "HKEY_CURRENT_USER"):
        if path := _registry(root, _EXCEL_KEY, ""):
            return Finding("Excel", True, str(path))
    return Finding("Excel", False, "not found in the registry", "install Excel for the desktop")


def _trust() -> Finding:
    for (subkey, name), meaning in _BLOCKING_SETTINGS.items():
        values = (_registry("HKEY_CURRENT_USER", key + subkey, name) for key in _SECURITY_KEYS)
        if next((value for value in values if value is not None), 0):  # a policy comes first
            remedy = "change it in File > Options > Trust Center, or ask your administrator"
            return Finding("Trust Center", False, meaning, remedy)
    return Finding("Trust Center", True, "no setting known to block the add-in")


def _addin() -> Finding:
    path = installation.installed_path()
    if not path.exists():
        return Finding("add-in", False, f"{path} is missing", _REINSTALL)
    if not addin.is_ours(path):
        detail = f"{path} is damaged or was not written by fondxl"
        return Finding("add-in", False, detail, f"move it away, {_REINSTALL}")
    installed, wanted = addin.read_modules(path), sources.modules()
    if installed.get("Server") != wanted["Server"]:
        detail = f"{path} was built for another interpreter, or another version of xlwings"
        return Finding("add-in", False, detail, _REINSTALL)
    if installed != wanted:
        return Finding("add-in", False, f"{path} is from another version of fondxl", _REINSTALL)
    return Finding("add-in", True, str(path))


def _paths() -> Finding:
    if unusable := installation.unusable_path():
        detail = f"xlwings cannot start Python from {unusable}"
        return Finding("path", False, detail, "install fondxl in a folder with a plainer name")
    return Finding("path", True, sys.executable)


def _dll() -> Finding:
    folder = server.dll_folder()
    for name in map(server.dll_name, (64, 32)):
        if not (folder / name).is_file():
            return Finding("xlwings DLL", False, f"{folder / name} is missing", _pip("xlwings"))
    return Finding("xlwings DLL", True, str(folder))


def _server() -> Finding:
    """Start Python as the add-in does, and calculate NQ(0)."""
    try:
        probe = subprocess.run(
            [sys.executable, *server.OPTIONS, _PROBE],
            capture_output=True,
            text=True,
            errors="replace",
            timeout=_PROBE_SECONDS,
        )
    except subprocess.TimeoutExpired:
        detail = f"no answer in {_PROBE_SECONDS} s"
        return Finding("server", False, detail, "check that no antivirus is holding Python back")
    if probe.stdout.split()[-1:] == ["1.0"]:
        return Finding("server", True, "Python loads xlwings' COM server and calculates")
    last_line = (probe.stderr.strip() or "no answer").splitlines()[-1]
    return Finding("server", False, last_line, _pip("pywin32 xlwings"))


def _pip(packages: str) -> str:
    return f'run "{sys.executable}" -m pip install --force-reinstall {packages}; {_REINSTALL}'
