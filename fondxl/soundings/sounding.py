"""A sounding put in order, with an account of everything that was done to it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from fondxl.core.elementwise import Array
from fondxl.core.errors import InvalidInput
from fondxl.functions.cells.profile import downward, in_kpa, to_profile
from fondxl.functions.cells.readings import Readings
from fondxl.functions.cells.units import conversion
from fondxl.ground.profile import Profile

_DRIFT = 100.0
"""How far below zero a cone may read, in kPa, from the drift of its gauge alone."""
_NOTABLE = 0.5
"""A length without readings, in m, that is worth a warning."""


@dataclass(frozen=True)
class Options:
    """What a file may leave unsaid. `quantity` is "qc", "pl" or "EM"."""

    quantity: str | None = None
    unit: str | None = None
    columns: Sequence[str] = ()
    sheets: Sequence[str] = ()
    voids: Sequence[float] = ()
    decimal: str | None = None
    encoding: str | None = None
    by_name_only: bool = False
    """Whether a column counts only if its heading names the quantity."""


@dataclass(frozen=True)
class Sounding:
    """Sorted `values` in kPa. `depths`, in m, has one column, or two for layers.

    `quantity` is None if the file does not name it. `skipped` counts the void readings.
    """

    name: str
    quantity: str | None
    depths: Array
    values: Array
    profile: Profile
    skipped: int
    notes: tuple[str, ...]

    @property
    def layered(self) -> bool:
        return self.depths.shape[1] == 2

    def __str__(self) -> str:
        return (
            f"{self.name}: {counted(self.values.size, 'layer' if self.layered else 'reading')} "
            f"of {self.quantity or 'an unnamed quantity'} from {self.depths.min():g} to "
            f"{self.depths.max():g} m, largest {self.values.max():g} kPa; "
            f"{counted(self.skipped, 'void reading')} skipped"
        )


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def tidy(
    readings: Readings,
    place: str,
    quantity: str | None,
    notes: Sequence[str] = (),
    *,
    recorded: bool = False,
) -> Sounding:
    """Skip voids, convert and sort; refuse what cannot be mended. `place` names it in errors.

    A rig that `recorded` two values at one depth had merely paused; in a table that someone
    typed, one of the two depths is wrong.
    """
    if not readings.depths.shape[1]:
        raise InvalidInput(f"{place} has no depths: it needs a column of them beside its values")
    present, notes = ~np.isnan(readings.values), list(notes)
    if not present.any():
        raise InvalidInput(f"{place} has no readings that are not void")
    readings = readings.only(present)

    lowest = -_DRIFT / conversion(place, readings.unit, "kPa") if quantity == "qc" else 0
    drifted = (readings.values < 0) & (readings.values >= lowest)
    if drifted.any() and readings.values.max() > 0:
        readings = replace(readings, values=np.where(drifted, 0.0, readings.values))
        notes.append(f"{counted(drifted.sum(), 'reading')} just below zero set to 0")
    if (readings.depths < 0).any():
        notes.append("depths were counted negative")
    depths, values = downward(place, readings), in_kpa(place, readings, quantity or "qc")
    if (np.diff(depths[:, 0]) < 0).any():
        notes.append("the rows were out of order, and are now sorted by depth")

    order = np.lexsort((values, depths[:, 0]))
    readings = Readings(readings.name, "kPa", readings.rows, depths, values).only(order)
    readings = _without_repeats(readings, place, recorded, notes)
    notes += _unmeasured(readings.depths)
    profile = to_profile(place, readings, quantity or "qc")
    skipped = int((~present).sum())
    return Sounding(
        readings.name, quantity, readings.depths, readings.values, profile, skipped, tuple(notes)
    )


def _without_repeats(readings: Readings, place: str, recorded: bool, notes: list[str]) -> Readings:
    repeated = (np.diff(readings.depths, axis=0) == 0).all(axis=1)
    conflicts = np.flatnonzero(repeated & (np.diff(readings.values) != 0))
    if conflicts.size and not recorded:
        first, second = sorted(readings.rows[conflicts[0] : conflicts[0] + 2])
        raise InvalidInput(
            f"{place} has the depth {readings.depths[conflicts[0], 0]:g} m twice, in rows {first} "
            f"and {second}, with different values: keep one"
        )
    if repeated.any():
        notes.append(
            f"{counted(repeated.sum(), 'reading')} at a depth given twice left out, first at "
            f"{readings.depths[repeated.argmax(), 0]:g} m"
            + "; the lowest value is kept"
            * bool(conflicts.size)
        )
    return readings.only(np.append(True, ~repeated))


def _unmeasured(depths: Array) -> list[str]:
    """Warnings about the lengths over which the profile is not measured but assumed."""
    notes = []
    if depths[0, 0] > _NOTABLE:
        notes.append(f"nothing above {depths[0, 0]:g} m: the first value holds up to the surface")
    if depths.shape[1] == 1 and (steps := np.diff(depths[:, 0])).size:
        gaps = steps > max(_NOTABLE, 3 * np.median(steps))
        if gaps.any():
            top, bottom = depths[steps.argmax() : steps.argmax() + 2, 0]
            notes.append(
                f"{counted(gaps.sum(), 'gap')} bridged by a straight line, "
                f"the longest from {top:g} to {bottom:g} m"
            )
    return notes
