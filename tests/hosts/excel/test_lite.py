"""The plug-in for xlwings Lite, in a Python that has only what Pyodide would give it."""

import json
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

from fondxl.functions import CATALOGUE

ROOT = Path(__file__).parents[3]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]

PYODIDE = """
import importlib, json, sys, threading

class OnlyPyodide:
    def find_spec(self, name, path=None, target=None):
        top = name.partition(".")[0]
        known = {*sys.stdlib_module_names, "fondxl", "xlwings", "numpy", "scipy"}
        if top not in known and not top.startswith("_"):
            raise ModuleNotFoundError(name)

sys.meta_path.insert(0, OnlyPyodide())
threading.Thread.start = None
import scipy.special, xlwings
before = set(sys.modules)
platform, sys.platform = sys.platform, "emscripten"
udfs = importlib.import_module(sys.argv[1])
sys.platform = platform
loaded = sorted(set(sys.modules) - before)
results = [getattr(udfs, name)(*arguments) for name, arguments in json.load(sys.stdin)]
print(json.dumps([loaded, results]))
"""

CASES = [
    ("NQ", [[[0], [-5], [None], ["#N/A"], ["#SPILL!"]]]),
    *((name, function.example.arguments) for name, function in CATALOGUE.items()),
]


@pytest.fixture(scope="module")
def lite():
    [module] = PROJECT["entry-points"]["xlwings_lite"].values()
    command = [sys.executable, "-c", PYODIDE, module]
    done = subprocess.run(command, input=json.dumps(CASES), capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def test_lite_installs_no_native_wheel_but_its_own():
    requirements = map(Requirement, PROJECT["dependencies"])
    pyodide = {"sys_platform": "emscripten"}
    needed = [r for r in requirements if not r.marker or r.marker.evaluate(pyodide)]
    assert {r.name for r in needed} <= {"numpy", "scipy", "xlwings", "openpyxl"}
    assert not any(r.specifier for r in needed if r.name in ("numpy", "scipy"))


def test_errors_are_the_bare_codes_that_lite_makes_real(lite):
    assert lite[1][0] == [[1], ["#NUM!"], ["#VALUE!"], ["#N/A"], ["#VALUE!"]]


def test_every_example(lite, check_example):
    for function, result in zip(CATALOGUE.values(), lite[1][1:], strict=True):
        check_example(function, result)


def test_the_import_leaves_the_slow_parts_of_scipy_for_later(lite):
    assert [name for name in lite[0] if name.startswith("scipy.")] == []
