"""A workbook written against a release keeps working in every later one."""

import copy
from pathlib import Path

import pytest
import yaml

from fondxl.functions.manifest import manifest

RELEASED = yaml.safe_load(
    (Path(__file__).parents[1] / "released_manifest.yaml").read_text("utf-8")
)["functions"]


def breaks(released, current):
    functions = {function["name"]: function for function in current}
    for old in released:
        name, new = old["name"], functions.get(old["name"])
        if new is None:
            yield f"{name} is gone"
            continue
        yield from entry_breaks(name, old["arguments"], new["arguments"])
        columns = old["result"].get("columns", [])
        if new["result"].get("columns", [])[: len(columns)] != columns or any(
            old["result"].get(key) != new["result"].get(key) for key in ("unit", "shape")
        ):
            yield f"{name}: the result changed"


def entry_breaks(owner, released, current):
    """Arguments, columns or labels: new ones come last, and are optional."""
    if [entry["name"] for entry in current[: len(released)]] != [e["name"] for e in released]:
        yield f"{owner}: dropped or reordered"
        return
    if any(entry["required"] for entry in current[len(released) :]):
        yield f"{owner}: a new entry is required"
    for old, new in zip(released, current, strict=False):
        where = f"{owner}.{old['name']}"
        if old.get("unit") != new.get("unit"):
            yield f"{where}: the unit changed"
        if not old["required"] and (new["required"] or old["default"] != new["default"]):
            yield f"{where}: the default changed"
        if spellings(old) - spellings(new):
            yield f"{where}: a word is gone"
        yield from entry_breaks(where, old.get("fields", []), new.get("fields", []))


def spellings(entry):
    words = entry.get("words", {}).items()
    meanings = {(spelling, word) for word, others in words for spelling in (word, *others)}
    return meanings | set(entry.get("synonyms", []))


def test_nothing_released_is_dropped_or_reordered():
    assert list(breaks(RELEASED, manifest())) == []


@pytest.mark.parametrize(
    "change",
    [
        lambda f: f["NQ"].update(name="N_Q"),
        lambda f: f["NQ"]["arguments"].reverse(),
        lambda f: f["NQ"]["arguments"].append({"name": "more", "required": True}),
        lambda f: f["NQ"]["arguments"][0].update(unit="radians"),
        lambda f: f["NQ"]["arguments"][1].update(default="dtu"),
        lambda f: f["NQ"]["arguments"][1]["words"].pop("dtu"),
        lambda f: f["QLIM_MOMENTS"]["result"]["columns"].reverse(),
        lambda f: f["RD_VD"]["arguments"][0]["fields"].pop(),
    ],
)
def test_a_break_is_noticed(change):
    later = copy.deepcopy(RELEASED)
    change({function["name"]: function for function in later})
    assert list(breaks(RELEASED, later))
