"""The factor of safety of sliced masses: one mass for each row, its slices on the last axis."""

from collections.abc import Callable
from typing import Annotated, NamedTuple

import numpy as np

from fondxl.core.elementwise import Array, Real
from fondxl.core.words import Choice

LEAST_M_ALPHA = 0.2
_ITERATIONS = 30
_NEGLIGIBLE = 1e-9


class Slices(NamedTuple):
    """α is positive where the base dips the way the mass slides.

    Water that stands on a slice presses all round it, so it is left out of `weight` and `u`.
    """

    width: Array
    sin: Array
    cos: Array
    weight: Array
    u: Array
    c: Real
    tan_phi: Real
    driving: Array
    """The driving moment over the radius: ΣW sin α, with the share of any standing water."""

    @classmethod
    def facing(
        cls,
        width: Array,
        sin: Array,
        cos: Array,
        weight: Array,
        u: Array,
        c: Real,
        tan_phi: Real,
        outside: Real = 0.0,
    ) -> "Slices":
        """Slices whose bases rise to the right by `sin`, turned to face the way they slide."""
        clockwise = total(weight * sin) + outside
        moves = abs(clockwise) > _NEGLIGIBLE * total(weight)
        driving = np.where(moves, abs(clockwise), np.nan)
        return cls(width, sin * np.sign(clockwise), cos, weight, u, c, tan_phi, driving)

    def m_alpha(self, F: Real) -> Array:
        return self.cos + self.sin * self.tan_phi / np.maximum(F, _NEGLIGIBLE)

    def fellenius_resistance(self) -> Array:
        length = self.width / self.cos
        return self.c * length + (self.weight * self.cos - self.u * length) * self.tan_phi

    def bishop_strength(self) -> Array:
        """Each slice's resistance times its mα."""
        effective = np.maximum(self.weight - self.u * self.width, 0.0)
        return self.c * self.width + effective * self.tan_phi

    def locks(self, F: Real) -> Array:
        """Whether friction on a base that climbs brings mα so near 0 that Bishop's F is false."""
        locked = (self.m_alpha(F) < LEAST_M_ALPHA) & (self.sin * self.tan_phi * self.width < 0)
        return np.asarray(locked.any(axis=-1, keepdims=True))


def steepest(method: str, tan_phi: Real, F: Real) -> Array:
    """The steepest start that a search allows an arc: where mα falls to its least.

    Steeper than that, Bishop's slices are in tension and friction turns negative. With φ = 0
    mα cancels out, and there is no such limit.
    """
    mobilised = np.arctan2(tan_phi, F)
    limit = np.minimum(mobilised + np.arccos(LEAST_M_ALPHA * np.cos(mobilised)), np.pi / 2)
    return np.where((tan_phi > 0) & (method == "bishop"), limit, np.pi / 2)


def total(values: Array) -> Array:
    return np.einsum("...i->...", values)[..., None]  # much quicker than sum on short rows


def fellenius(slices: Slices) -> Array:
    """F = Σ[c·l + (W cos α − u·l)·tan φ] / ΣW sin α; NaN where nothing drives the mass."""
    return np.maximum(total(slices.fellenius_resistance()) / slices.driving, 0.0)


def bishop(slices: Slices, tolerance: float = 1e-7) -> Array:
    """F = Σ[(c·b + (W − u·b)·tan φ)/mα] / ΣW sin α; NaN where it has no trustworthy root.

    Plain substitution crawls on steep slips. This is Newton's method on 1/Σ[strength/(F·mα)],
    which is concave in F and nearly straight, so that a step of `tolerance` leaves its square.
    """
    strength = slices.bishop_strength() / slices.cos
    offset = slices.sin / slices.cos * slices.tan_phi
    pole = np.maximum(-offset.min(axis=-1, keepdims=True), 0.0)
    F = np.maximum(fellenius(slices), 1.1 * pole + _NEGLIGIBLE)
    for _ in range(_ITERATIONS):
        inverse = 1 / (F + offset)
        terms = strength * inverse
        resisting = total(terms) + 1e-200
        step = resisting * (resisting / slices.driving - 1) / (total(terms * inverse) + 1e-200)
        step = np.maximum(np.where(resisting > 1e-200, step, -F), 0.99 * (pole - F))
        F = F + step
        moving = abs(step) > tolerance * F + _NEGLIGIBLE
        if not moving.any():
            break
    return np.where(moving | slices.locks(F), np.nan, np.where(F < _NEGLIGIBLE, 0.0, F))


METHODS: dict[str, Callable[[Slices], Array]] = {"bishop": bishop, "fellenius": fellenius}

SlopeMethod = Annotated[
    str,
    Choice(
        "Method of slices",
        {
            "bishop": ["bishop simplified", "simplified bishop", "bishop simplifiée"],
            "fellenius": ["ordinary", "ordinaire", "swedish", "suédoise"],
        },
    ),
]
