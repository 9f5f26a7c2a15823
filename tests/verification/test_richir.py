"""Richir's tables, against values recomputed apart from fondxl."""

import pytest

from fondxl.functions import call
from fondxl.templates.books.richir.tables import BACK_FIGURED, BACK_FIGURED_KP, STEPS, TABLES
from tests.verification import by_hand

WAVRE = {"phi": 21.8, "c": 32, "gamma": 17, "gamma_sat": 19.8, "water_depth": 0.5}
WAVRE |= {"V_perm": 600, "V_var": 300}


def ratio(model, rules, B=2, D=1.5, M=0, H=0):
    case = WAVRE | {"code": rules.code, "model": model, "B": B, "L": B, "D": D}
    case |= {"MB_perm": 2 * M / 3, "MB_var": M / 3, "HB_perm": 2 * H / 3, "HB_var": H / 3}
    profile = None
    if model != "cphi":
        imposed = (model, rules.method) == ("pressuremeter", "belgian")
        case |= {"method": rules.method, "soil": BACK_FIGURED_KP if imposed else "clay A"}
        readings = zip(*BACK_FIGURED[model], strict=True)
        symbol = "qc" if model == "cpt" else "pl*"
        profile = [
            ["depth", f"{symbol} 1", f"{symbol} 2"],
            *([z, value, value] for z, value in readings),
        ]
    return call("RD_VD", [list(pair) for pair in case.items()], profile)


@pytest.mark.parametrize("table", TABLES, ids=lambda table: table.number)
def test_recomputed_values_are_met(table):
    for rules, (_, recomputed) in zip(table.rules, table.values, strict=True):
        found = [ratio(table.model, rules, **{table.varied: x}) for x in STEPS[table.varied]]
        assert found == pytest.approx(recomputed, rel=1e-3)


@pytest.mark.parametrize("table", [t for t in TABLES if t.model != "cphi"], ids=lambda t: t.number)
def test_the_in_situ_values_are_those_of_the_hand_calculation(table):
    for (_, code, method), (_, recomputed) in zip(table.rules, table.values, strict=True):
        ground = table.model, code, method, BACK_FIGURED[table.model], BACK_FIGURED_KP
        found = [by_hand.ratio(*ground, **{table.varied: x}) for x in STEPS[table.varied]]
        assert found == pytest.approx(recomputed, rel=1e-4)
