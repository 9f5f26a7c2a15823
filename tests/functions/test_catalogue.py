"""Rules that hold for every declared function."""

import pytest

from fondxl.functions import CATALOGUE, CellError, call
from fondxl.functions.cells.values import as_grid

every_function = pytest.mark.parametrize("function", CATALOGUE.values(), ids=list(CATALOGUE))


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
