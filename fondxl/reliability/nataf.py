"""Nataf's model: the correlation of normal variables that gives a stated Pearson correlation."""

import functools
import math
from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np

from fondxl.core.elementwise import Array
from fondxl.core.errors import InvalidInput, OutOfRange
from fondxl.core.words import quote, suggestion
from fondxl.reliability.variable import Variable, normal_quadrature

Pairs: TypeAlias = Mapping[tuple[str, str], float]

_DEGREES = np.arange(1, 41)
_GRID = np.linspace(-1, 1, 201)


def pairs_of(correlation: Pairs | Any | None, variables: Mapping[str, Variable]) -> Pairs:
    """The correlated pairs, checked, from a mapping of pairs or from a matrix.

    The matrix covers all the variables, or only the random ones, in their order. One triangle
    is enough, and a zero diagonal reads as ones.
    """
    if correlation is None:
        return {}
    if not isinstance(correlation, Mapping):
        correlation = _matrix_entries(np.asarray(correlation, dtype=float), variables)
    pairs: dict[tuple[str, str], float] = {}
    for (first, second), rho in correlation.items():
        for name in first, second:
            if name not in variables:
                hint = suggestion(name, variables)
                raise InvalidInput(f"{quote(name)} in correlation is not a variable{hint}")
        if first == second:
            if rho not in (0, 1):
                raise OutOfRange(f"the correlation of {first} with itself is {rho:g}, not 1")
            continue
        if not -1 < rho < 1:
            raise OutOfRange(
                f"the correlation {rho:g} of {first} and {second} must be above -1 and below 1"
            )
        mirrored = pairs.pop((second, first), rho)
        if abs(mirrored - rho) > 1e-9:
            raise InvalidInput(
                f"correlation is not symmetric: {second} and {first} have {mirrored:g} and {rho:g}"
            )
        pairs[first, second] = rho
    return {pair: rho for pair, rho in pairs.items() if rho}


def without_filling(entries: Pairs) -> Pairs:
    """A matrix's entries, row by row, less the zeros of a triangle that holds nothing else."""
    rows = {name: index for index, name in enumerate(dict.fromkeys(row for row, _ in entries))}
    sides = {rows[a] < rows[b] for (a, b), rho in entries.items() if rho and a != b and b in rows}
    return entries if len(sides) > 1 else {pair: rho for pair, rho in entries.items() if rho}


def _matrix_entries(matrix: Array, variables: Mapping[str, Variable]) -> Pairs:
    random = [name for name, variable in variables.items() if variable.random]
    for names in list(variables), random:
        if matrix.shape == (len(names), len(names)):
            cells = np.ndenumerate(matrix)
            return without_filling({(names[i], names[j]): float(rho) for (i, j), rho in cells})
    raise InvalidInput(
        f"correlation is {' × '.join(map(str, matrix.shape)) or 'one number'}, "
        f"but must have a row and a column for each of the {len(variables)} variables"
    )


def normal_factor(pairs: Pairs, variables: Mapping[str, Variable]) -> Array | None:
    """The Cholesky factor of the underlying normal correlation; None without any correlation."""
    pairs = {pair: rho for pair, rho in pairs.items() if variables.keys() >= set(pair)}
    if not pairs:
        return None
    index = {name: i for i, name in enumerate(variables)}
    series = {name: _hermite_series(variables[name]) for name in set().union(*pairs)}
    matrix = np.eye(len(variables))
    for (first, second), rho in pairs.items():
        i, j = index[first], index[second]
        terms = series[first] * series[second]
        matrix[i, j] = matrix[j, i] = _normal_correlation(rho, terms, f"{first} and {second}")
    try:
        return np.linalg.cholesky(matrix)
    except np.linalg.LinAlgError:
        shares = np.abs(np.linalg.eigh(matrix)[1][:, 0])
        involved = [name for name, i in index.items() if shares[i] > 0.2 * shares.max()]
        raise OutOfRange(
            f"the correlations between {', '.join(involved)} contradict each other: "
            "the matrix is not positive definite"
        ) from None


def _normal_correlation(rho: float, terms: Array, pair: str) -> float:
    """Solve Mehler's series, rho = Σ terms[k]·r^(k + 1), for the normal correlation r."""
    attainable = _grid_powers() @ terms
    if not attainable[0] < rho < attainable[-1]:
        raise OutOfRange(
            f"the laws of {pair} cannot have a correlation of {rho:g}: "
            f"it must be from {attainable[0]:.3f} to {attainable[-1]:.3f}"
        )
    r = np.interp(rho, attainable, _GRID)
    for _ in range(2):
        slopes = terms * r ** (_DEGREES - 1)
        r -= (r * slopes.sum() - rho) / (slopes @ _DEGREES)
    return r


def _hermite_series(variable: Variable) -> Array:
    """The variable, standardised, in orthonormal Hermite polynomials of its normal variable."""
    coefficients = _hermite_projection() @ variable.from_normal(normal_quadrature()[0])
    return coefficients / math.sqrt(coefficients @ coefficients)


@functools.cache
def _hermite_projection() -> Array:
    nodes, weights = normal_quadrature()
    polynomials = np.polynomial.hermite_e.hermevander(nodes, int(_DEGREES[-1]))[:, 1:]
    projection = (polynomials / np.sqrt(np.cumprod(_DEGREES, dtype=float))).T * weights
    return projection - np.outer(projection.sum(axis=1), weights)


@functools.cache
def _grid_powers() -> Array:
    return _GRID[:, None] ** _DEGREES
