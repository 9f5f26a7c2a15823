"""The figures that Recordon prints, each beside a recomputation made without fondxl."""

import csv
from importlib import resources
from typing import NamedTuple

SOILS = {
    1: ("dense sand", 35, 5, 21),
    2: ("stiff clay", 20, 30, 21),
    3: ("soft clay", 15, 25, 18),
}
"""Name, φ, c and γ."""


class Printed(NamedTuple):
    """In table 5, `case` is the derivative and `at` is φ; elsewhere the soil, and B or P."""

    quantity: str
    case: int
    at: int
    value: float | None
    digits: int
    recomputed: float


def printed(table: int) -> list[Printed]:
    lines = (resources.files(__package__) / "printed.csv").read_text("utf-8").splitlines()
    return [
        Printed(
            row["quantity"],
            int(row["case"]),
            int(row["at"]),
            float(row["printed"]) if row["printed"] else None,
            len((row["printed"] or "0.00").partition(".")[2]),
            float(row["recomputed"]),
        )
        for row in csv.DictReader(lines)
        if row["table"] == str(table)
    ]
