"""Rules that hold for every declared function."""

import re

import pytest
from openpyxl.utils import FORMULAE

from fondxl.core.quantity import Quantity
from fondxl.functions import CATALOGUE, CellError, call
from fondxl.functions.cells.values import as_grid
from fondxl.functions.topics.about import MOST_ARGUMENTS

every_function = pytest.mark.parametrize("function", CATALOGUE.values(), ids=list(CATALOGUE))

# Built-ins newer than openpyxl's list, or French, German, Dutch or Italian, that are short enough
# to be an engineer's symbol.
LOCAL_BUILT_INS = set(
    """PHI GAMMA GAUSS NB NBVAL VA VC VAN VPM NPM TRI ET OU NON SI ENT MOD PENTE RANG TAUX DB DDB
    BW ZW RMZ ZZR NBW IKV KAPZ LIA DIA GDA NV UND ODER WENN HW TW BET NHW IR EN OF ALS RATA NON O E
    SE BASE SEC COT ARABE""".split()
)
VBA_KEYWORDS = set(
    """and any array as attribute boolean byref byte byval call caller case circle close const
    currency date debug decimal declare dim do double each else elseif empty end enum eqv erase
    event exit false fix for friend function get global gosub goto if imp implements in input int
    integer is len let like local lock long loop me mod new next not nothing null on open option
    optional or paramarray preserve print private pset public put redim rem resume return scale
    seek select set sgn shared single spc static stop string sub tab then to true type typeof
    unlock until variant wend while with write xor""".split()
)


def call_with(function, position, value):
    """The example's result with one argument changed."""
    arguments = [*function.example.arguments, *[None] * len(function.arguments)]
    arguments[position] = value
    return call(function.name, *arguments[: len(function.arguments)])


@every_function
def test_example(function):
    example = function.example
    result = call(function.name, *example.arguments)
    assert not isinstance(result, CellError), result.reason
    row, column = example.at
    expected = example.expected
    if not isinstance(expected, str):
        expected = pytest.approx(expected, rel=example.tolerance, abs=0)
    assert as_grid(result)[row - 1][column - 1] == expected


@every_function
def test_the_name_is_free_in_every_host(function):
    assert re.fullmatch(r"[A-Z][A-Z0-9_]*", function.name)
    assert not re.fullmatch(r"[A-Z]{1,3}\d+|R\d*(C\d*)?|C\d*", function.name), "looks like a cell"
    assert function.name not in FORMULAE | LOCAL_BUILT_INS
    assert function.name.lower() not in VBA_KEYWORDS


@every_function
def test_arguments_suit_vba(function):
    names = [argument.name.lower() for argument in function.arguments]
    assert len({function.name.lower(), *names}) == len(names) + 1
    assert all(re.fullmatch(r"[a-z][a-z0-9_]*", name) for name in names)
    assert not VBA_KEYWORDS.intersection(names)
    assert len(names) <= MOST_ARGUMENTS or function.name == "FONDXL_WHY"


@every_function
def test_help_fits_the_function_wizard(function):
    for text in (function.summary, *(argument.kind.help for argument in function.arguments)):
        assert 0 < len(text) <= 255
        assert not re.search("[\u0370-\u03ff]", text), "VBA loses Greek letters"


@every_function
def test_an_error_in_any_argument_is_passed_on(function):
    if function.name == "FONDXL_WHY":
        return
    for position in range(len(function.arguments)):
        assert call_with(function, position, CellError("#N/A")) == CellError("#N/A")


@every_function
def test_an_empty_required_argument_is_never_zero(function):
    for position, argument in enumerate(function.arguments):
        if argument.required:
            result = call_with(function, position, None)
            assert result == CellError("#VALUE!")
            assert argument.name in result.reason


@every_function
def test_nonsense_is_an_error_with_a_one_line_reason(function):
    if function.name == "FONDXL_WHY":
        return
    for position in range(len(function.arguments)):
        result = call_with(function, position, "n'importe\nquoi")
        assert result == CellError("#VALUE!"), function.arguments[position].name
        assert len(result.reason.splitlines()) == 1


@every_function
def test_a_column_gives_what_each_of_its_numbers_gives_alone(function):
    if function.result.table or not function.vectorised:
        return
    for position, argument in enumerate(function.arguments):
        if isinstance(argument.kind, Quantity):
            given = [*function.example.arguments, *[None] * position, None][position]
            usual = given if isinstance(given, int | float) else 1.0
            numbers = [usual, usual * 1.1, 0, -1, 1e-9, 1e6]
            together = call_with(function, position, [[number] for number in numbers])
            for number, row in zip(numbers, together, strict=True):
                alone = call_with(function, position, number)
                if isinstance(alone, CellError):
                    assert set(row) == {alone}, (argument.name, number)
                else:
                    assert row == pytest.approx(as_grid(alone)[0], rel=1e-6), (
                        argument.name,
                        number,
                    )
