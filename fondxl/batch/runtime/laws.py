"""Student's, chi-square and F laws, whose degrees of freedom the engine fails to truncate."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
import scipy

from fondxl.batch.runtime.replacing import replaces
from fondxl.batch.runtime.values import as_number, finite
from fondxl.functions.cells.values import Cell


def _student_density(x: float, n: int) -> float:
    return float(
        (1 + x * x / n) ** (-(n + 1) / 2) / (math.sqrt(n) * scipy.special.beta(n / 2, 0.5))
    )


def _chi_square_density(x: float, n: int) -> float:
    return math.exp(scipy.special.xlogy(n / 2 - 1, x / 2) - x / 2 - math.lgamma(n / 2)) / 2


def _fisher_density(x: float, m: int, n: int) -> float:
    u = m * x / (m * x + n)
    return (
        math.pow(u, m / 2 - 1) * (1 - u) ** (n / 2 + 1) * m / n / scipy.special.beta(m / 2, n / 2)
    )


def _student_tails(x: float, n: int, tails: int) -> float:
    return tails * scipy.special.stdtr(n, -x) if x >= 0 and tails in (1, 2) else math.nan


def _student_two_sided(p: float, n: int) -> float:
    return -scipy.special.stdtrit(n, p / 2) if 0 < p <= 1 else math.nan


# Each takes a real number, then degrees of freedom and switches, which are whole.
_LAWS: dict[str, Callable[..., Any]] = {
    "T.DIST": lambda x, n, total: scipy.special.stdtr(n, x) if total else _student_density(x, n),
    "T.DIST.RT": lambda x, n: scipy.special.stdtr(n, -x),
    "T.DIST.2T": lambda x, n: _student_tails(x, n, 2),
    "TDIST": _student_tails,
    "T.INV": lambda p, n: scipy.special.stdtrit(n, p) if 0 < p < 1 else math.nan,
    "T.INV.2T TINV": _student_two_sided,
    "CHISQ.DIST": lambda x, n, total: (
        scipy.special.chdtr(n, x) if total else _chi_square_density(x, n)
    ),
    "CHISQ.DIST.RT CHIDIST": lambda x, n: scipy.special.chdtrc(n, x) if x >= 0 else math.nan,
    "CHISQ.INV": lambda p, n: 2 * scipy.special.gammaincinv(n / 2, p),
    "CHISQ.INV.RT CHIINV": lambda p, n: scipy.special.chdtri(n, p),
    "F.DIST": lambda x, m, n, total: (
        scipy.special.fdtr(m, n, x) if total else _fisher_density(x, m, n)
    ),
    "F.DIST.RT FDIST": lambda x, m, n: scipy.special.fdtrc(m, n, x),
    "F.INV": lambda p, m, n: scipy.special.fdtri(m, n, p),
    "F.INV.RT FINV": lambda p, m, n: 1 / scipy.special.fdtri(n, m, p),
    "GAMMA": math.gamma,
}


def _declare(names: str, law: Callable[..., Any]) -> None:
    @replaces(*names.split())
    def compute(*cells: Cell) -> float:
        x, *whole = map(as_number, cells)
        with np.errstate(all="ignore"):
            return finite(law(x, *map(int, whole)) if min(whole[:1], default=1) >= 1 else math.nan)


for _names, _law in _LAWS.items():
    _declare(_names, _law)
