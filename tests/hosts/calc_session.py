"""A real LibreOffice with a profile of its own, so that the user's is left alone."""

import json
import os
import subprocess
import sys
import uuid
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import pytest

from fondxl.core.errors import FondxlError
from fondxl.hosts.calc.office import Office

DRIVER = Path(__file__).with_name("calc_driver.py")


def lacking(reason):
    (pytest.fail if os.getenv("CI") else pytest.skip)(reason)


def usable_office():
    office = Office.find() or lacking("LibreOffice is not installed")
    try:
        office.checked_version()
    except FondxlError as error:
        lacking(str(error))
    return office if office.runs_python else lacking("LibreOffice has no Python support")


def python_with_uno(office):
    bundled = ["python", "python.exe", "../Resources/python"]
    for python in (
        *(office.folder / name for name in bundled),
        Path("/usr/bin/python3"),
        Path(sys.executable),
    ):
        if python.is_file() and not subprocess.run([python, "-c", "import uno"]).returncode:
            return python
    return lacking("no Python can import uno")


def isolate(patch, folder):
    """Point the profile, and the shared extensions that root installs, into a folder."""
    (folder / "shared").mkdir()
    patch.setenv("UserInstallation", (folder / "profile").as_uri())
    patch.setenv("UNO_SHARED_PACKAGES_CACHE", (folder / "shared").as_uri())
    patch.setenv("XDG_DATA_HOME", str(folder / "data"))


class Remote:
    """Stands for the driver's `Calc`."""

    def __init__(self, driver):
        self.driver = driver

    def __getattr__(self, method):
        return partial(self._ask, method)

    def _ask(self, *request):
        print(json.dumps(request), file=self.driver.stdin, flush=True)
        reply = json.loads(self.driver.stdout.readline())
        assert "failure" not in reply, reply["failure"]
        return reply["value"]


@contextmanager
def running_calc(office):
    pipe, python = f"fondxl{uuid.uuid4().hex}", python_with_uno(office)
    command = [
        office.program("soffice"),
        "--headless",
        "--norestore",
        f"--accept=pipe,name={pipe};urp;",
    ]
    streams = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with (
        subprocess.Popen(command, env=office.environment() | {"LC_ALL": "C.UTF-8"}) as soffice,
        subprocess.Popen([python, DRIVER, pipe], **streams) as driver,
    ):
        calc = Remote(driver)
        calc.pid = soffice.pid
        try:
            yield calc
        finally:
            print('["quit"]', file=driver.stdin, flush=True)
            try:
                soffice.wait(60)
            finally:
                soffice.kill()
                driver.kill()
