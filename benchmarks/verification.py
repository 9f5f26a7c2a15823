"""A footing checked on a long sounding, the reading of its cells included."""

from collections.abc import Iterator
from functools import partial
from itertools import count

import numpy as np

from benchmarks.harness import Figure, Job, Scaling, best_times
from fondxl.functions import CellError, call

CASE = {"model": "cpt", "soil": "sand B", "B": 2.2, "L": 2.2, "D": 1.2, "gamma": 18.0}
CASE |= {"water_depth": 3.0, "base_friction": 30.0, "V_perm": 900.0, "V_var": 350.0}
CASE |= {"HB_var2": 60.0, "MB_var2": 110.0}
READINGS = 6000


def job(function: str, code: str, readings: int) -> Job:
    depths = np.linspace(0.01, 30, readings)
    qc = np.random.default_rng(0).lognormal(np.log(8000 + 200 * depths), 0.2)
    sounding = [["depth (m)", "qc (kPa)"], *np.column_stack([depths, qc]).tolist()]
    inputs = [["code", code], *map(list, CASE.items())]
    runs = count()

    def run() -> None:
        sounding[-1][1] = 9000.0 + next(runs)  # a new sounding each time, so that no cache helps
        result = call(function, inputs, sounding)
        assert not isinstance(result, CellError), result.reason

    return run


def milliseconds(function: str, code: str) -> float:
    return 1e3 * best_times(job(function, code, READINGS))[0]


def benchmarks() -> Iterator[Figure | Scaling]:
    for function, code in (
        ("FOOTING_CHECK", "nf p94-261"),
        ("FOOTING_CHECK", "french"),
        ("FOOTING_CHECK", "belgian"),
        ("FOOTING_CODES", "nf p94-261"),
        ("FOOTING_WIDTH", "nf p94-261"),
    ):
        work = f"`{function}`, {code}, on {READINGS:,} readings"
        yield Figure(work, partial(milliseconds, function, code), "ms", at_most=50)
    yield Scaling("`FOOTING_CODES`, by readings", partial(job, "FOOTING_CODES", "french"), READINGS)
