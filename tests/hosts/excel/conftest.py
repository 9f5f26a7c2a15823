"""xlwings as it loads on Windows, with only COM replaced."""

import asyncio  # noqa: F401  # loaded before the platform is disguised
import ctypes
import importlib
import sys
from datetime import datetime
from types import SimpleNamespace
from unittest.mock import MagicMock

import pytest
import xlwings  # noqa: F401  # and so is all that xlwings imports

from fondxl.functions.cells.values import as_grid

COM_MODULES = [
    *["pythoncom", "pywintypes", "win32api", "win32con", "win32event", "win32gui", "win32process"],
    *["win32timezone", "win32com", "win32com.client", "win32com.server", "win32com.server.util"],
    *["win32com.server.dispatcher", "win32com.server.policy"],
]
RELOADED = ("xlwings", "fondxl.udfs", "fondxl.hosts.excel.bridge")


def com_stubs():
    stubs = {name: MagicMock(name=name, __file__=name) for name in COM_MODULES}
    for name, stub in stubs.items():
        parent, _, child = name.rpartition(".")
        if parent:
            setattr(stubs[parent], child, stub)
    stubs["pywintypes"].com_error = type("com_error", (Exception,), {})
    stubs["pywintypes"].TimeType = type("TimeType", (datetime,), {})
    stubs["pywintypes"].IID = str
    for name in ("CDispatch", "CoClassBaseClass", "DispatchBaseClass"):
        setattr(stubs["win32com.client"], name, type(name, (), {}))
    stubs["win32com.client"].Dispatch = lambda thing, **_: thing
    stubs["win32com.server.util"].unwrap.side_effect = ValueError
    return stubs


@pytest.fixture(scope="module")
def windows():
    """The real xlwings on stubbed COM, and its COM server."""

    def loaded():
        return [name for name in sys.modules if name.startswith(RELOADED)]

    with pytest.MonkeyPatch.context() as patch:
        for name in loaded():
            patch.delitem(sys.modules, name)
        for name, stub in com_stubs().items():
            patch.setitem(sys.modules, name, stub)
        for name in ("oledll", "windll", "PyDLL"):
            patch.setattr(ctypes, name, MagicMock(), raising=False)
        with pytest.MonkeyPatch.context() as disguise:
            disguise.setattr(sys, "platform", "win32")
            module = importlib.import_module("xlwings")
        assert module.has_pywin32
        yield SimpleNamespace(xlwings=module, server=module.com_server.XLPython())
        module.com_server.loop.close()
        importlib.import_module("atexit").unregister(module._xlwindows.cleanup)
        for name in loaded():
            del sys.modules[name]
        vars(sys.modules["fondxl"]).pop("udfs", None)


@pytest.fixture
def check_example():
    def check(function, result):
        example = function.example
        expected = example.expected
        if not isinstance(expected, str):
            expected = pytest.approx(expected, rel=example.tolerance, abs=0)
        assert as_grid(result)[example.at[0] - 1][example.at[1] - 1] == expected, function.name

    return check
