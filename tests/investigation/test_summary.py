import pytest

from fondxl.functions import call

TOWER = {"q": 200, "B": 15, "L": 15, "phi": 25, "c": 40, "gamma": 20, "B0": 15, "H2": 5, "E2": 700}


def summary(**changes):
    return call("DEPTH_INVESTIGATION", [list(pair) for pair in (TOWER | changes).items()])


def test_the_tower():
    _, *rows = summary(D=2, foundation="raft")
    below_base = [15 * ratio for ratio in (1.88831, 1.37628, 2.90864, 2.90864, 1.34668, 1.5)]
    assert [row[1] for row in rows] == pytest.approx(below_base, rel=1e-5)
    assert [row[2] for row in rows] == pytest.approx([z + 2 for z in below_base], rel=1e-5)


@pytest.mark.parametrize(
    ("changes", "criterion"),
    [({}, "settlement"), ({"E2": 7000}, "stability"), ({"E2": 7000, "c": 400}, "stress")],
)
def test_names_the_governing_criterion(changes, criterion):
    rows = {name: rest for name, *rest in summary(**changes)}
    assert rows["governing"] == [*rows[criterion][:2], criterion]


def test_a_turned_building_keeps_its_width():
    assert summary(B=40, L=15)[1:] == [pytest.approx(row) for row in summary(B=15, L=40)[1:]]


def test_gross_pressure():
    assert summary(q=None, p=236, D=2, gamma0=18) == summary(D=2)
    assert summary(q=None, p=240, D=2) == summary(D=2)


def test_french_labels_and_units():
    case = [["Pression nette (MPa)", "0,2"], ["Largeur", 15], ["Longueur", 15], ["φ (°)", 25]]
    case += [["Cohésion", 40], ["γ", 20], ["Bo", 15], ["H2", 5], ["E2 (bar)", 7]]
    assert call("DEPTH_INVESTIGATION", case) == summary()


@pytest.mark.parametrize(
    ("changes", "code", "reason"),
    [
        ({"p": 240}, "#VALUE!", "exactly one of q"),
        ({"q": None}, "#VALUE!", "exactly one of q"),
        ({"q": None, "p": 30, "D": 2}, "#NUM!", "40 kPa of soil dug out"),
        ({"q": 2000}, "#NUM!", "a shallow foundation will not do"),
        ({"E2": None}, "#VALUE!", "E2 is empty"),
        ({"distortion": 300}, "#NUM!", "at most 0.1"),
    ],
)
def test_refusals(changes, code, reason):
    error = summary(**changes)
    assert error.code == code
    assert reason in error.reason
