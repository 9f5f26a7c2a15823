"""Pressuremeter curves: the loading branch of a test, and the mean of several."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from fondxl.bearing.base import Embedment, Length, Width, base_of
from fondxl.core.elementwise import Array
from fondxl.core.errors import InvalidInput, NoAnswer, require
from fondxl.core.quantity import Quantity, checked

STRAIN = Quantity("Radial strain dR/R0, as a fraction", at_least=0, at_most=1)
VOLUME_RATIO = Quantity("Volume strain dV/V0, as a fraction", at_least=0, at_most=3)
PRESSURE = Quantity("Corrected pressure on the wall of the cavity", "kPa", at_least=0)
TEST_DEPTH = Quantity("Depth of the test below the ground", "m", at_least=0)
WEIGHT = Quantity("Weight of a test in the mean", at_least=0)

_SCATTER = 5e-4
"""How far the first strains may wander, while the probe seats."""


@dataclass(frozen=True, eq=False)
class Curve:
    """Pressure in kPa against ΔR/R0, rising from the origin, which is its first point."""

    strain: Array
    pressure: Array

    @classmethod
    def from_strains(cls, strain: ArrayLike, pressure: ArrayLike, name: str = "curve") -> Self:
        """The loading branch of readings in the order taken: loops and unloading are dropped.

        >>> Curve.from_strains([0.01, 0.02, 0.018, 0.03], [120, 220, 90, 300]).pressure
        array([  0., 120., 220., 300.])
        """
        x, p = paired(name, STRAIN.check("strain", strain), PRESSURE.check("pressure", pressure))
        _refuse_restart(name, x)
        kept = [(0.0, 0.0)]
        for point in zip(x.tolist(), p.tolist(), strict=True):
            if point[0] > kept[-1][0] and point[1] >= kept[-1][1]:
                kept.append(point)
        if len(kept) < 3 or kept[-1][1] == 0:
            raise InvalidInput(
                f"{name} needs at least two readings of rising strain and pressure, "
                "in the order of the test"
            )
        return cls(*np.array(kept).T)

    @classmethod
    def from_volumes(cls, ratio: ArrayLike, pressure: ArrayLike, name: str = "curve") -> Self:
        """The same from ΔV/V0, where V0 is the initial volume of the cavity."""
        return cls.from_strains(np.sqrt(1 + VOLUME_RATIO.check("dV/V0", ratio)) - 1, pressure, name)


def paired(name: str, first: ArrayLike, second: ArrayLike) -> tuple[Array, Array]:
    """Two columns of the same length."""
    x, y = np.atleast_1d(first), np.atleast_1d(second)
    if x.ndim != 1 or x.shape != y.shape or not x.size:
        raise InvalidInput(f"{name} needs two columns of one length, not {x.size} and {y.size}")
    return x, y


def _refuse_restart(name: str, strain: Array) -> None:
    """Unloading gives back little strain, so a second test must not pass for a loop."""
    reached = np.maximum.accumulate(strain)[:-1]
    require(
        (strain[:-1] >= reached / 5 - _SCATTER) | (np.diff(strain) <= 0),
        "the strain in {name} falls from {reached:g} to {strain:g} and rises again, too far for "
        "an unload loop: give one test, in the order of its readings",
        InvalidInput,
        name=name,
        reached=reached,
        strain=strain[:-1],
    )


def mean_curve(curves: Sequence[Curve], weights: ArrayLike) -> Curve:
    """The weighted mean pressure at each strain read, as far as the shortest test goes."""
    shares = np.atleast_1d(WEIGHT.check("weight", weights))
    if shares.shape != (len(curves),):
        raise InvalidInput(f"{shares.size} weights are given for {len(curves)} tests")
    require(shares.any(), "the weights are all 0, but one must be above 0")
    used = [(curve, share) for curve, share in zip(curves, shares, strict=True) if share]
    strain = np.unique(np.concatenate([curve.strain for curve, _ in used]))
    strain = strain[strain <= min(curve.strain[-1] for curve, _ in used)]
    total = sum(share * np.interp(strain, curve.strain, curve.pressure) for curve, share in used)
    return Curve(strain, total / shares.sum())


@checked
def curve_weights(depths: ArrayLike, B: Width, L: Length, D: Embedment) -> Array:
    """Each test's share of the strain influence, for tests at these depths below the ground.

    The influence is a triangle that peaks 0.5B below a square and ends at 2B; it is twice as
    deep from L/B = 10. A test stands for the ground up to halfway to its neighbours.

    >>> curve_weights([1, 2, 4], 2, 2, 0).round(4)
    array([0.4792, 0.4375, 0.0833])
    """
    z = np.atleast_1d(TEST_DEPTH.check("depth", depths)) - D
    base = base_of(B, L, 0.0, 0.0)
    end = 2 * base.B * np.interp(1 / max(base.ratio, 0.1), [1, 10], [1, 2])
    needed = D + 2 / 3 * end
    require(
        z.max() + D >= needed * (1 - 1e-9),
        "the tests stop at {deepest:g} m, but must reach {needed:.4g} m below the ground: "
        "two thirds of the depth of influence",
        NoAnswer,
        deepest=z.max() + D,
        needed=needed,
    )
    below = z >= 0
    levels, level, count = np.unique(z[below], return_inverse=True, return_counts=True)
    bounds = np.minimum(np.r_[0, (levels[:-1] + levels[1:]) / 2, end] / end, 1)
    share_above = np.where(bounds < 0.25, 4 * bounds**2, 1 - 4 / 3 * (1 - bounds) ** 2)
    weights = np.zeros(z.size)
    weights[below] = (np.diff(share_above) / count)[level]
    return weights
