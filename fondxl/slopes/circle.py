"""The masses that a given circle cuts from a section."""

from itertools import pairwise

import numpy as np

from fondxl.core.elementwise import Array
from fondxl.core.errors import require
from fondxl.slopes.arcs import Arcs, Chords
from fondxl.slopes.lines import Line
from fondxl.slopes.section import Section
from fondxl.slopes.slicing import Masses

_ROUNDING = 2e-3
"""How far a circle typed to a few digits may miss a toe or the base, in slope heights."""


def masses_in(section: Section, x: float, y: float, radius: float) -> Masses:
    """One mass for each stretch of ground inside the circle. An arc through a toe ends there.

    The highest mass must be a sound one. Lower down, the circle may run on where it likes.
    """
    named = f"slip_circle ({x:g}, {y:g}, radius {radius:g})"
    require(radius > 0, f"the radius of {named} must be above 0")
    start, end, slack = _stretches(section, x, y, radius)
    require(len(start) > 0, f"{named} cuts no soil: it must cross the ground at two points")

    left, right = section.ground.at(start), section.ground.at(end)
    first, last = (np.arctan2(point.x - x, y - point.y) for point in (left, right))
    inside = np.maximum(*(radius - np.hypot(point.x - x, point.y - y) for point in (left, right)))
    top = np.maximum(left.y, right.y)
    upright = (top <= y + slack) & (first < last)
    rules = {
        "reaches past the end of the ground line: extend the ground": inside <= slack,
        "would overhang: its centre must be no lower than the ground at both its ends": upright,
    }
    columns = np.broadcast_arrays(x, y, radius, first.clip(-np.pi / 2), last.clip(max=np.pi / 2))
    arcs = Arcs(*columns)
    if section.base:
        chords = Chords(arcs.at(arcs.first), arcs.at(arcs.last))
        deepest = chords.resting_on(Line(section.base.x, section.base.y - slack), section.tolerance)
        clear = (arcs.last - arcs.first) / 2 <= deepest
        rules["passes below the firm base, which is the last layer's bottom"] = clear
    for fault, sound in rules.items():
        require(sound[top.argmax()].all(), f"{named} {fault}")
    return Masses(arcs, start, end).take(np.all([*rules.values()], axis=0)[:, 0])


def _stretches(section: Section, x: float, y: float, radius: float) -> tuple[Array, Array, float]:
    """Where each stretch starts and ends, in columns, and the slack left for rounding."""
    ground = section.ground
    crossings = ground.meets_circle(x, y, radius)
    crossings = crossings[np.isfinite(crossings)]
    (ux, uy), dx, dy = ground.direction, x - ground.x[1:-1], y - ground.y[1:-1]
    depth = radius - np.hypot(dx, dy)
    slack = _ROUNDING * min(radius, np.ptp(ground.y)) + section.tolerance
    thinnest = (dx * ux[:-1] + dy * uy[:-1] < 0) & (dx * ux[1:] + dy * uy[1:] > 0)
    toes = ground.chainage[1:-1][thinnest & (abs(depth) < slack)]
    marks = section.distinct(np.concatenate([ground.chainage[[0, -1]], crossings, toes]))
    ends = np.array(list(pairwise(marks)))
    middles = ground.at(ends.mean(axis=1))
    ends = ends[np.hypot(middles.x - x, middles.y - y) < radius - section.tolerance]
    return ends[:, :1], ends[:, 1:], slack
