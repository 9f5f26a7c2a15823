"""Limit states as text. Expected values are closed forms, or what Excel documents."""

import math
import sys
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fondxl.core.errors import FondxlError, InvalidInput, OutOfRange
from fondxl.functions import CATALOGUE, call
from fondxl.functions.formula import parse
from fondxl.functions.formula.builtins import BUILTINS, FRENCH, OPERATORS

POINT = {"x1": 2.0, "phi": 30.0, "c'": 5.0, "γ": 18.0}
NQ_30 = 3 * math.exp(math.pi / math.sqrt(3))


def value(text):
    return parse(text, POINT)(POINT)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *{"-2^2": 4, "2^3^2": 64, "0-2^2": -4, "2^-1": 0.5, "-x1^2": 4, "--x1": 2}.items(),
        *{"1-2-3": -4, "12/2/3": 2, "1+2*3^2-4": 15, "2*3+4*5": 26, "1+1=2": 1}.items(),
        *{"50%*x1": 1, "x1%": 0.02, "4^50%": 2, ".5+1.e1+2E-1": 10.7}.items(),
        *{" = X1 * PHI\n": 60, "C’+Γ": 23, "x1 × 3 − 1": 5, "TRUE+faux+TRUE()": 2}.items(),
        *{"0.1+0.2=0.3": 1, "0.1+0.2>0.3": 0, "x1<>2": 0, "x1≥2": 1, "0<=0": 1}.items(),
        *{"IF(x1>3,1)": 0, "IF(AND(x1>1,OR(0,phi)),7,8)": 7, "NOT(x1)": 0, "AND(3)": 1}.items(),
        *{"MIN(3,x1,5)": 2, "MAX(1,5)": 5, "SUMSQ(3,4)": 25, "AVERAGE(1,x1,6)": 3}.items(),
        *{"LOG(1000)": 3, "LOG(8,2)": 3, "LN(EXP(x1))": 2, "POWER(-2,3)": -8}.items(),
        *{"ATAN2(0,1)": math.pi / 2, "SIN(RADIANS(phi))": 0.5, "DEGREES(PI())": 180}.items(),
        *{"MOD(-3,2)": 1, "INT(-8.9)": -9, "TRUNC(-8.9)": -8, "ROUND(0,2)": 0}.items(),
        *{"ROUND(2.5,0)": 3, "ROUND(-1.475,2)": -1.48, "ROUND(1.005,2)": 1.01}.items(),
        *{"ROUNDUP(0.1+0.2,1)": 0.3, "ROUNDDOWN(31415.9,-2)": 31400, "GAMMA(5)": 24}.items(),
        *{"NORM.S.DIST(0,FALSE)": math.tau**-0.5, "NORM.S.INV(NORMSDIST(x1))": 2}.items(),
        *{"IFERROR(1/0,x1)": 2, "IF(x1>0,1,SQRT(-1))": 1}.items(),
        *{"nq(phi)": NQ_30, 'NQ(phi,"EC 7")': NQ_30, "NQ(phi,,x1-2)": NQ_30}.items(),
        ('QLIM_CPHI(0,c\',γ,x1,"strip",1)', 5 * (math.pi + 2) + 18),
        ("INDEX(EFFECTIVE_BASE(x1,4,0.25),3)", 6),
        ("INDEX(EFFECTIVE_BASE(x1,4,0.25),1,2)", 4),
        ("INDEX(QLIM_CPHI_TABLE(phi,0,γ,2,0,1),3,3)", NQ_30),
    ],
)
def test_value_alone_and_on_arrays(text, expected):
    assert value(text) == pytest.approx(expected, rel=1e-12)
    assert type(value(text)) is float
    arrays = {name: np.full(3, x) for name, x in POINT.items()}
    assert parse(text, POINT)(arrays).tolist() == pytest.approx([expected] * 3, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "expected"),
    {
        "=SI(x1>1,5;RACINE(6,25);0)": 2.5,
        "MAX(1,5;x1/4)": 1.5,
        "MAX(1.5;x1/4)": 1.5,
        "1,5*x1": 3,
        "SQRT(2,25)": 1.5,
        "(1,5+x1)*LOG(0,1)": -3.5,
        "RACINE(4)*LOG(0,1)": -2,
        "1,255*x1-0,837": 1.673,
        "RACINE(4)*1,250": 2.5,
        "SI(x1>0,1,2)": 1,
        "NQ(30,0;;0)": NQ_30,
    }.items(),
)
def test_french_spelling(text, expected):
    assert value(text) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "reason"),
    {
        " = ": "is empty",
        "x1-phy": '"phy" at character 4 is not a variable; did you mean "phi"?',
        "2*load": "they are x1, phi, c', γ",
        "2*pi": "write PI()",
        "1+SQRTT(2)": '"SQRTT" at character 3 is not a function; did you mean "SQRT"?',
        "phi(1+2)": "put * before",
        "2*(x1+(1)": '"(" at character 3 is never closed',
        "MAX(1,": '"(" at character 4 is never closed',
        "x1+1)": '")" at character 5 closes no bracket',
        "x1+": '"+" at character 3 ends the formula',
        "2 x1": '"x1" at character 3 stands where an operator',
        "x1**2": "a power is written ^",
        "1e999": "too large",
        "SQRT(x1,2)": "takes 1 argument, not 2",
        "MIN(x1,,2)": "needs a number for each argument",
        "MAX(x1,2)*1,5": "put ; between arguments",
        "x1-1,250": "write 1.250 or 1250",
        'NQ(phi,"ec7)': "never closed",
        'NQ(phi,"ec8")': 'method = "ec8" is not one of',
        "NQ(30,1)": "method = 1 is not one of",
        "NQ(phi,x1)": "method must be in quotes",
        "NQ()": "phi is empty",
        "NQ(-5)": "phi = -5 must be",
        "NQ(1,,0,4)": "too many",
        "SHAPE_FACTORS(phi,1,1)": "2 for sq",
        "INDEX(SHAPE_FACTORS(phi,1,1),4)": "outside",
        "INDEX(x1,1)": "takes a call",
        "FONDXL_VERSION()": "gives text",
        '__import__("os")': "is not a function",
        "x1.__class__": "is not a variable",
    }.items(),
)
def test_a_fault_is_pointed_at(text, reason):
    with pytest.raises(FondxlError) as error:
        value(text)
    assert reason in str(error.value)


def test_a_number_out_of_range_keeps_its_error_value():
    with pytest.raises(OutOfRange):
        value("NQ(60)")


def test_names_are_those_used_and_an_exact_spelling_wins():
    formula = parse("Q - q*b", ["B", "unused", "q", "Q"])
    assert formula.names == ("B", "q", "Q")
    assert formula({"B": 2, "q": 3, "Q": 10}) == 4
    assert parse("Q - q*b", ("B", "unused", "q", "Q")) is formula
    with pytest.raises(InvalidInput, match="could be Ab or aB"):
        parse("ab", ["Ab", "aB"])
    with pytest.raises(InvalidInput, match="needs a value for B"):
        formula({"q": 3, "Q": 10})


@pytest.mark.parametrize(
    ("text", "bad", "reason"),
    [
        ("1+SQRT(x)", -1, "SQRT(x) has no value where x = -1: it needs a number of at least 0"),
        ("1/(1/x)", 0, "1/x has no value where x = 0: it needs a divisor other than 0"),
        ("EXP(LN(x))", 0, "LN(x) has no value"),
        ("1/EXP(x)", 800, "below 709"),
        ("ATAN(x*x)", 1e200, "too large"),
        ("x^0.5", -1, "a base above 0"),
        ("x^x", 0, "a base above 0"),
        ("LOG(2,x)", 0, "numbers above 0"),
        ("IF(x>0,LN(x),SQRT(x))", -1, "SQRT(x)"),
        ("IF(x<0,LN(x),SQRT(x))", -1, "LN(x)"),
        ("IFERROR(LN(x),SQRT(x))", -1, "SQRT(x)"),
        ("NQ(x)", 51, "phi = 51 must be a number from 0 to 50"),
        ("NQ(SQRT(x))", -1, "SQRT(x)"),
        ("NQ(30,,x)", 0.5, "derivative = 0.5"),
        ("QLIM_CPHI(30,x,18,2,0,1)", -1, "c = -1 must be"),
        ("QLIM_CPHI(30,0,10*x,2,0,1,,0)", 0.5, "gamma_sat = 5"),
    ],
)
def test_leaving_a_domain_spoils_only_that_element(text, bad, reason):
    formula = parse(text, ["x"])
    good = formula({"x": 2.0})
    assert math.isfinite(good)
    assert math.isnan(formula({"x": bad}))
    np.testing.assert_allclose(formula({"x": np.array([2.0, bad, 2.0])}), [good, np.nan, good])
    assert reason in formula.explain({"x": bad})
    assert formula.explain({"x": 2.0}) == ""


def _with_one_bad_argument():
    for sign in OPERATORS:
        yield from (f"bad{sign}{other}" for other in "01x")
        yield from (f"{other}{sign}bad" for other in "01x")
    for name, builtin in BUILTINS.items():
        count = min(builtin.most, 2)
        for at in range(0 if name == "IFERROR" else count):
            yield f"{name}({', '.join('bad' if i == at else 'x' for i in range(count))})"


@pytest.mark.parametrize("bad", ["SQRT(-x)", "(x/0)", "LN(x-1)"])
def test_an_error_never_becomes_a_number(bad):
    for text in _with_one_bad_argument():
        formula = parse(text.replace("bad", bad), ["x"])
        assert math.isnan(formula({"x": 1.0})), text
        assert np.isnan(formula({"x": np.ones(2)})).all(), text


def _takes_numbers_and_words(function):
    example = function.example
    lone = not any(isinstance(x, list) for x in example.arguments)
    return lone and not isinstance(example.expected, str)


@pytest.mark.parametrize("name", [n for n, f in CATALOGUE.items() if _takes_numbers_and_words(f)])
def test_every_function_of_numbers_and_words_serves(name):
    example = CATALOGUE[name].example
    point, written = {}, []
    for position, x in enumerate(example.arguments):
        if x is None or isinstance(x, str):
            written.append("" if x is None else f'"{x}"')
        else:
            written.append(f"x{position}")
            point[f"x{position}"] = np.full(2, float(x))
    formula = parse("INDEX({}({}), {}, {})".format(name, ", ".join(written), *example.at), point)
    assert formula(point) == pytest.approx(example.expected, rel=example.tolerance)


def test_arrays_agree_with_cells():
    phi, c = np.random.default_rng(1).uniform(-5, 55, (2, 200))
    cells = [call("QLIM_CPHI", a, b, 18, 2, 0, 1) for a, b in zip(phi, c, strict=True)]
    expected = [2 * q - 900 if isinstance(q, float) else np.nan for q in cells]
    formula = parse("QLIM_CPHI(phi, c, gamma, 2, 0, 1)*2 - P", ["phi", "c", "gamma", "P"])
    np.testing.assert_allclose(formula({"phi": phi, "c": c, "gamma": 18, "P": 900}), expected)


def test_limits():
    assert parse("x" + "+x" * 4095, ["x"])({"x": 1.0}) == 4096
    assert parse("-" * 8191 + "x", ["x"])({"x": 1.0}) == -1
    deepest = parse("0<1+1*1^-ABS(" * 64 + "1/x" + ")" * 64, ["x"])
    assert deepest({"x": 1.0}) == 1
    assert "divisor" in deepest.explain({"x": 0.0})
    for text, names, reason in [
        ("1" * 8193, [], "limit is 8192"),
        ("(" * 65 + "1" + ")" * 65, [], "more than 64 levels"),
        ("ABS(" * 2000, [], "more than 64 levels"),
        ("1", [f"x{i}" for i in range(201)], "limit is 200"),
    ]:
        with pytest.raises(InvalidInput, match=reason):
            parse(text, names)


_ATOMS = ["x", "Y", "0", "1", "2.5", "1,5", "1e308", "30", '"ec7"', '"strip"', "TRUE", ""]
_NAMES = [*BUILTINS, *FRENCH, "NQ", "QLIM_CPHI", "EFFECTIVE_BASE", "INDEX", "eval", ""]
_scraps = st.sampled_from([*_ATOMS, *OPERATORS, *"(),;%\" .'", "NQ(", "IF(", "INDEX(", "lambda:"])
_grammatical = st.recursive(
    st.sampled_from(_ATOMS),
    lambda inner: st.one_of(
        st.builds("{}{}{}".format, inner, st.sampled_from(list(OPERATORS)), inner),
        st.builds(
            lambda name, separator, parts: f"{name}({separator.join(parts)})",
            st.sampled_from(_NAMES),
            st.sampled_from(",;"),
            st.lists(inner, min_size=1, max_size=3),
        ),
    ),
    max_leaves=8,
)


@settings(max_examples=600)
@given(_grammatical | st.lists(_scraps).map("".join) | st.text())
def test_any_text_gives_a_value_or_our_error(text):
    try:
        formula = parse(text, ["x", "y"])
    except FondxlError as error:
        reason = str(error)
        assert len(reason.splitlines()) == 1
        return
    xs = np.array([-1.0, 0.0, 0.5, 1e300])
    for x, result in zip(xs, formula({"x": xs, "y": 2.0}), strict=True):
        point = {"x": x, "y": 2.0}
        assert not math.isinf(result)
        assert formula(point) == pytest.approx(result, nan_ok=True)
        assert bool(formula.explain(point)) == math.isnan(result)


def test_no_code_is_compiled_or_run(monkeypatch):
    ran = []
    with monkeypatch.context() as patch:
        for name in ("eval", "exec", "compile"):
            patch.setattr(sys.modules["builtins"], name, lambda *args: ran.append(args))
        for text in ["3*x1+NQ(phi)", 'exec("1")', "[x1 for x1 in ()]", "().__class__"]:
            with suppress(FondxlError):
                value(text)
    assert not ran
