"""Ménard's settlement from the pressuremeter modulus, and his rheological factor α."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Any, NamedTuple

import numpy as np

from fondxl.bearing.base import TINY, Embedment, Length, Width, base_of
from fondxl.core.elementwise import Real, maximum, minimum, plain, where
from fondxl.core.errors import NoAnswer, require
from fondxl.core.quantity import Quantity, checked
from fondxl.core.words import Choice
from fondxl.ground.profile import Profile

B0 = 0.6
"""The reference width, in metres."""

SHAPE_COEFFICIENTS = {
    # L/B: λc, λd
    1: (1.1, 1.12),
    2: (1.2, 1.53),
    3: (1.3, 1.78),
    5: (1.4, 2.14),
    20: (1.5, 2.65),
}

GROUPS = ((1, 1), (2, 2), (3, 5), (6, 8), (9, 16))
"""The first and last slice of each group. A slice is B/2 thick."""

GROUP_WEIGHTS = {
    # Each group's share of 1/Ed, for a log that covers three, four or all five of them.
    "nf p94-261": np.array(
        [
            [0.25, 0.3, 0.45, 0.0, 0.0],
            [0.25, 0.3, 0.25, 0.2, 0.0],
            [0.25, 0.3, 0.25, 0.1, 0.1],
        ]
    ),
    "f62": np.tri(5)[2:] / [1, 0.85, 1, 2.5, 2.5] / [[3.2], [3.6], [4]],
}

SOFTER_BELOW = 1.1
"""How far a log's last metres may prove 1/Ed to be above what a short form gives."""

ALPHAS: dict[str, tuple[tuple[float, float], ...]] = {
    # Each α, after the EM/pl above which it holds. Clay's middle class includes 9.
    "peat": ((0, 1),),
    "clay": ((0, 1 / 2), (math.nextafter(9, 0), 2 / 3), (16, 1)),
    "silt": ((0, 1 / 2), (14, 2 / 3)),
    "sand": ((0, 1 / 3), (12, 1 / 2)),
    "gravel": ((0, 1 / 4), (10, 1 / 3)),
}

NetPressure = Annotated[
    Real,
    Quantity("Net pressure in service: that on the base, less the soil dug out", "kPa", at_least=0),
]
Alpha = Annotated[Real, Quantity("Rheological factor; see ALPHA_MENARD", above=0, at_most=1)]
MethodName = Annotated[
    str,
    Choice(
        "Rule for the deviatoric modulus Ed",
        {
            "nf p94-261": ["nf", "p94-261"],
            "f62": ["fascicule 62", "fascicule 62 titre V", "french"],
        },
    ),
]
SoilKind = Annotated[
    str,
    Choice(
        "Nature of the soil",
        {
            "peat": ["tourbe", "tourbes"],
            "clay": ["argile", "argiles"],
            "silt": ["limon", "limons"],
            "sand": ["sable", "sables"],
            "gravel": ["grave", "graves", "gravier", "graviers", "sable et gravier"],
        },
    ),
]


class Menard(NamedTuple):
    """A settlement in mm, kept as its parts. A group that the log does not cover weighs 0."""

    depths: tuple[tuple[Real, Real], ...]
    """The top and bottom of each group below the ground, cut where the log ends."""
    moduli: tuple[Real, ...]
    weights: tuple[Real, ...]
    Ed: Real
    lambda_c: Real
    lambda_d: Real
    spherical: Real
    deviatoric: Real

    @property
    def total(self) -> Real:
        return self.spherical + self.deviatoric


@checked
def settlement_menard(
    q_net: NetPressure,
    modulus_profile: Profile,
    alpha: Alpha,
    B: Width,
    L: Length,
    D: Embedment,
    method: MethodName = "nf p94-261",
) -> Menard:
    """s = α·q·λc·B/(9·E1) + 2·q·B0·(λd·B/B0)^α/(9·Ed), with every term.

    >>> log = Profile.from_layers([0, 0.8, 3.8], [0.8, 3.8, 30], [10e3, 6e3, 20e3])
    >>> round(settlement_menard(23.3, log, 0.5, 3, 15, 0.8).total, 2)
    2.07
    """
    log, base = modulus_profile, base_of(B, L, 0.0, 0.0)
    B = base.full_width
    ends = [D + last * B / 2 for _, last in GROUPS]
    covered = sum(end <= log.bottom + 1e-9 for end in ends)
    require(
        covered >= 3,
        "{name} ends at {end:g} m, but is needed down to {needed:g} m: D + 2.5·B",
        NoAnswer,
        name=log.name,
        end=log.bottom,
        needed=ends[2],
    )
    breaks = [minimum(depth, log.bottom) for depth in (D, *ends)]
    depths = tuple(pairwise(breaks))
    moduli = tuple(log.harmonic_mean(*group) for group in depths)
    weights = tuple(plain(column[covered - 3]) for column in GROUP_WEIGHTS[method].T)
    for (top, bottom), modulus, weight in zip(depths, moduli, weights, strict=True):
        reason = "{name} must be above 0 all the way from {top:g} to {bottom:g} m"
        require((modulus > 0) | (weight == 0), reason, name=log.name, top=top, bottom=bottom)

    Ed = 1 / sum(w / maximum(E, TINY) for w, E in zip(weights, moduli, strict=True))
    _refuse_softer_below(log, B, depths, moduli, covered, Ed, method)
    lambda_c, lambda_d = (1.0, 1.0) if base.circular else _shape_coefficients(base.ratio)
    reference = minimum(B, B0)
    spherical = alpha * q_net * lambda_c * B / (9 * moduli[0])
    deviatoric = 2 * q_net * reference * (lambda_d * B / reference) ** alpha / (9 * Ed)
    return Menard(
        depths, moduli, weights, Ed, lambda_c, lambda_d, 1e3 * spherical, 1e3 * deviatoric
    )


def _refuse_softer_below(
    log: Profile, B: Real, depths: Any, moduli: Any, covered: Any, Ed: Real, method: str
) -> None:
    """A short form supposes no softer ground below: the rest of the log must not disprove it."""
    longer = GROUP_WEIGHTS[method][np.minimum(covered - 2, 2)].T
    thicknesses = [(last - first + 1) * B / 2 for first, last in GROUPS]
    # The next longer form's 1/Ed, even if all were rigid from the end of the log.
    least = sum(
        weight * (bottom - top) / thickness / maximum(E, TINY)
        for weight, (top, bottom), thickness, E in zip(
            longer, depths, thicknesses, moduli, strict=True
        )
    )
    require(
        least * Ed <= SOFTER_BELOW,
        "{name} ends at {end:g} m in ground too soft for a short log, and is needed down to "
        "{needed:g} m",
        NoAnswer,
        name=log.name,
        end=log.bottom,
        needed=depths[0][0] + where(covered == 3, 4.0, 8.0) * B,
    )


def _shape_coefficients(B_over_L: Real) -> Iterator[Real]:
    for column in zip(*SHAPE_COEFFICIENTS.values(), strict=True):
        yield plain(np.interp(1 / maximum(B_over_L, TINY), list(SHAPE_COEFFICIENTS), column))


@checked
def alpha_menard(
    soil: SoilKind,
    EM: Annotated[Real, Quantity("Pressuremeter modulus", "kPa", above=0)],
    pl: Annotated[Real, Quantity("Limit pressure, in the same unit as EM", "kPa", above=0)],
) -> Real:
    """Menard's rheological factor, from the nature of the soil and the ratio EM/pl.

    >>> alpha_menard("sable", 15000, 1000)
    0.5
    """
    ratio = plain(np.round(EM / pl, 9))  # 2.7/0.3 is 9, not a hair above or below
    require(
        (ratio >= 1) & (ratio <= 500),
        "EM/pl = {ratio:g} must be from 1 to 500: give both in the same unit",
        ratio=ratio,
    )
    thresholds, alphas = np.transpose(ALPHAS[soil])
    return plain(alphas[thresholds.searchsorted(ratio) - 1])
