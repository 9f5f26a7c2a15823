"""A profile in cells: one number, readings beside their depths, or layers."""

from itertools import chain

import numpy as np

from fondxl.core.errors import InvalidInput, OutOfRange
from fondxl.functions.cells.kinds import Range
from fondxl.functions.cells.readings import Readings, SoundingTable
from fondxl.functions.cells.units import conversion
from fondxl.functions.cells.values import Grid
from fondxl.ground.profile import Profile

LARGEST = {"qc": 200e3, "pl": 50e3, "EM": 10e6}
"""More than any test measures, in kPa: a larger value is a slip of unit or a void's marker."""
LAYOUT = "one number; or depth, then a column for each sounding; or top, bottom and a value"

_PROBABLY_MPA = 50
_DEEPEST_START = 50

_latest: tuple[object, tuple[Profile, ...]] = None, ()
"""The last range read, and its profiles: a sheet passes one long sounding to many formulas."""


def profile_range(help: str, quantity: str) -> Range:
    """The kind of an argument that holds soundings of "qc", "pl" or "EM"."""
    return Range(help, lambda name, grid: read_profiles(name, grid, quantity), LAYOUT, "kPa")


def read_profiles(name: str, grid: Grid, quantity: str) -> tuple[Profile, ...]:
    """Each sounding of `quantity` in a block of cells, in m and kPa.

    >>> grid = [["depth (m)", "qc (MPa)", "fs (MPa)"], [1.0, 2.0, 0.1], [3.0, 4.0, 0.1]]
    >>> [profile.at(2.0) for profile in read_profiles("qc", grid, "qc")]
    [3000.0]
    """
    global _latest
    key = name, quantity, len(grid), list(chain.from_iterable(grid))
    known, profiles = _latest
    if key != known:
        profiles = _read(name, grid, quantity)
        _latest = key, profiles
    return profiles


def _read(name: str, grid: Grid, quantity: str) -> tuple[Profile, ...]:
    found = [r.only(~np.isnan(r.values)) for r in SoundingTable(name, grid).soundings(quantity)]
    found = [readings for readings in found if readings.values.size]
    if not found:
        raise InvalidInput(f"{name} has no readings of {quantity}")
    return tuple(
        to_profile(f"{readings.name} of {name}" if found[1:] else name, readings, quantity)
        for readings in found
    )


def to_profile(name: str, readings: Readings, quantity: str) -> Profile:
    values, depths = in_kpa(name, readings, quantity), downward(name, readings)
    if depths.shape[1] == 2:
        return Profile.from_layers(depths[:, 0], depths[:, 1], values, name)
    if depths.shape[1] == 1:
        if depths.min() >= _DEEPEST_START:  # as when a row of values is read as a depth and values
            raise OutOfRange(f"{name} starts {depths.min():g} m deep, but must be {LAYOUT}")
        return Profile.from_readings(depths[:, 0], values, name)
    if values.size > 1:
        raise InvalidInput(f"{name} is a column of values with no depths, but must be {LAYOUT}")
    return Profile.uniform(values[0], name)


def in_kpa(name: str, readings: Readings, quantity: str) -> np.ndarray:
    """A sounding's values in kPa, unless they cannot be in the unit that it states or implies."""
    values, largest = readings.values * conversion(name, readings.unit, "kPa"), LARGEST[quantity]
    if (faulty := np.flatnonzero((values < 0) | (values > largest))).size:
        raise OutOfRange(
            f"{name} = {values[faulty[0]]:g} kPa in row {readings.rows[faulty[0]]} must be from 0 "
            f"to {largest:.0f}: check its unit, and leave a missing reading empty"
        )
    if not readings.unit and values.max() <= largest / 1000 and np.median(values) < _PROBABLY_MPA:
        raise OutOfRange(
            f"{name} is at most {values.max():g}, which is probably MPa: give it in kPa, "
            f'or under a heading such as "{quantity} (MPa)"'
        )
    return values


def downward(name: str, readings: Readings) -> np.ndarray:
    """A sounding's depths as positive numbers, whichever way they were counted."""
    depths = readings.depths
    if (missing := np.isnan(depths).any(axis=1)).any():
        raise InvalidInput(f"row {readings.rows[missing][0]} of {name} has a value but no depth")
    if depths.size and depths.min() < 0 < depths.max():
        raise InvalidInput(
            f"the depths of {name} run from {depths.min():g} to {depths.max():g}, as levels do: "
            "count them from the ground surface"
        )
    return np.abs(depths)
