"""The masses that a given circle cuts from a section."""

from itertools import pairwise

import numpy as np

from fondxl.core.errors import require
from fondxl.slopes.arcs import Arcs, Chords
from fondxl.slopes.lines import Line
from fondxl.slopes.section import Section
from fondxl.slopes.slicing import Masses

_ROUNDING = 1e-3
"""How far a circle typed to a few digits may miss a toe or the base, as a share of its chord."""


def masses_in(section: Section, x: float, y: float, radius: float) -> Masses:
    """One mass for each stretch of ground inside the circle. An arc through a toe ends there."""
    ground = section.ground
    named = f"slip_circle ({x:g}, {y:g}, radius {radius:g})"
    require(radius > 0, f"the radius of {named} must be above 0")

    crossings = ground.meets_circle(x, y, radius)
    crossings = crossings[np.isfinite(crossings)]
    depth = radius - np.hypot(ground.x - x, ground.y - y)
    slack = _ROUNDING * (np.ptp(crossings) if crossings.size else 0.0) + section.tolerance
    (ux, uy), dx, dy = ground.direction, x - ground.x[1:-1], y - ground.y[1:-1]
    thinnest = (dx * ux[:-1] + dy * uy[:-1] < 0) & (dx * ux[1:] + dy * uy[1:] > 0)
    pinches = ground.chainage[np.r_[False, thinnest, False] & (depth > 0) & (depth < slack)]
    marks = section.distinct(np.concatenate([ground.chainage[[0, -1]], crossings, pinches]))
    ends = np.array(list(pairwise(marks)))
    middles = ground.at(ends.mean(axis=1))
    ends = ends[np.hypot(middles.x - x, middles.y - y) < radius - section.tolerance]
    require(len(ends) > 0, f"{named} cuts no soil: it must cross the ground at two points")

    start, end = ends[:, :1], ends[:, 1:]
    left, right = ground.at(start), ground.at(end)
    # Past a toe the circle may run on under the flat, and out of the section: that is no mass.
    whole = np.maximum(*(radius - np.hypot(p.x - x, p.y - y) for p in (left, right))) <= slack
    run_on = ~whole & (np.isin(start, pinches) | np.isin(end, pinches))
    require(
        whole.any() and (whole | run_on).all(),
        f"{named} reaches past the end of the ground line: extend the ground",
    )
    first, last = (np.arctan2(p.x - x, y - p.y) for p in (left, right))
    require(
        (np.maximum(left.y, right.y) <= y + slack) & (first < last) | run_on,
        f"{named} would overhang: its centre must be no lower than the ground at both its ends",
    )
    columns = np.broadcast_arrays(x, y, radius, first.clip(-np.pi / 2), last.clip(max=np.pi / 2))
    masses = Masses(Arcs(*columns), start, end).take(whole[:, 0])
    if section.base:
        arcs = masses.arcs
        chords = Chords(arcs.at(arcs.first), arcs.at(arcs.last))
        lowered = Line(section.base.x, section.base.y - slack)
        require(
            (arcs.last - arcs.first) / 2 <= chords.resting_on(lowered, section.tolerance),
            f"{named} passes below the firm base, which is the last layer's bottom",
        )
    return masses
