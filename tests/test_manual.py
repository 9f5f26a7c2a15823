"""The manual's links lead somewhere, and its examples run."""

import re
import shlex
from pathlib import Path

import pytest

from fondxl.cli import main
from fondxl.functions import CATALOGUE, call

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.DOTALL)


def run(command):
    with pytest.raises(SystemExit) as stop:
        main(shlex.split(command, comments=True)[1:])
    return stop.value.code


@every_page
def test_links(page):
    targets = re.findall(r'(?:\]\(|src=")(?!https?:)([^)"#]+)', page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@every_page
def test_the_functions_named_exist(page):
    named = set(re.findall(r"`=?([A-Z]+(?:_[A-Z0-9]+)+)[`(]", page.read_text("utf-8")))
    assert named - set(CATALOGUE) - {"FONDXL_SOFFICE", "K_AT_REST"} == set()


def test_the_readmes_first_command(tmp_path, monkeypatch):
    command = blocks(ROOT / "README.md", "sh")[0].partition("&& ")[2]
    monkeypatch.chdir(ROOT)
    assert run(f"{command.partition(' -o ')[0]} -o '{tmp_path / 'out.xlsx'}'") == 0


def test_quick_start(tmp_path, monkeypatch):
    page = ROOT / "docs" / "quick-start.md"
    monkeypatch.chdir(tmp_path)
    commands = re.findall(r"^fondxl .*", "".join(blocks(page, "sh")), re.MULTILINE)
    assert [run(command) for command in commands] == [int("#NUM!" in c) for c in commands]
    exec(*blocks(page, "python"), {})
    assert (tmp_path / "F1-wider.xlsx").exists()

    rows = re.findall(r"^\| \d \|(.*)\|$", page.read_text("utf-8"), re.MULTILINE)
    variables = [row.replace("\\", "").split("|") for row in rows]
    assert isinstance(call("BETA_FORM", variables), float)


def test_adding_a_function(monkeypatch):
    registry = {}
    monkeypatch.setattr("fondxl.functions.catalogue.REGISTRY", registry)
    monkeypatch.setattr("fondxl.functions.CATALOGUE", registry)
    exec("".join(blocks(ROOT / "docs" / "adding-a-function.md", "python")), {})
    assert call("K_AT_REST", "30,0") == pytest.approx(0.5)
