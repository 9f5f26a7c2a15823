"""Cutting the soil above arcs into slices, and weighing them."""

from typing import Any, NamedTuple

import numpy as np

from fondxl.core.elementwise import Array, Real
from fondxl.slopes.arcs import Arcs
from fondxl.slopes.lines import Point
from fondxl.slopes.methods import Slices, total
from fondxl.slopes.section import Section


class Masses(NamedTuple):
    """Arcs in a column, with the chainages of their ends on the ground."""

    arcs: Arcs
    start: Array
    end: Array

    def take(self, rows: Any) -> "Masses":
        return Masses(Arcs(*(a[rows] for a in self.arcs)), self.start[rows], self.end[rows])


class Sliced(NamedTuple):
    slices: Slices
    base: Point
    """The middle of each slice's base."""
    layer: Array


def cuts(section: Section, arcs: Arcs) -> Array:
    """The inclinations at which arcs pass a break or change layer, then their right ends."""
    x = [np.broadcast_to(section.breaks[1:-1], (len(arcs.x), len(section.breaks) - 2))]
    for line in [*section.interfaces, *([section.water] if section.water else [])]:
        met = line.at(line.meets_circle(arcs.x, arcs.y, arcs.radius))
        x.append(np.where(met.y < arcs.y, met.x, np.inf))
    angles = arcs.inclination(np.concatenate(x, axis=1))
    inside = (angles > arcs.first + 1e-7) & (angles < arcs.last - 1e-7)
    angles = np.sort(np.where(inside, angles, arcs.last), axis=1)
    return angles[:, : inside.sum(axis=1).max()]


def slice_up(section: Section, masses: Masses, count: int) -> Sliced:
    """`count` slices of equal angle, cut again at each break. Unused slices have no width."""
    arcs = masses.arcs
    even = arcs.first + (arcs.last - arcs.first) * (np.arange(count + 1) / count)
    edges = np.sort(np.concatenate([even, cuts(section, arcs)], axis=1), axis=1)
    spread = edges[:, 1:] - edges[:, :-1]
    # An unused slice is put at the middle of the arc, where no formula can stumble on it.
    angle = np.where(spread > 1e-12, edges[:, :-1] + spread / 2, (arcs.first + arcs.last) / 2)
    sin, cos = np.sin(angle), np.cos(angle)
    width = 2 * arcs.radius * np.sin(spread / 2) * cos
    base = Point(arcs.x + arcs.radius * sin, arcs.y - arcs.radius * cos)

    stress, u, layer = _stresses(section, base)
    for load in section.surcharges:
        stress = stress + load.q * ((base.x > load.x1) & (base.x < load.x2))
    soil = section.c[layer], section.tan_phi[layer]
    slices = Slices.facing(width, sin, cos, stress * width, u, *soil, _flood(section, masses))
    return Sliced(slices, base, layer)


def _stresses(section: Section, at: Point) -> tuple[Array, Array, Array]:
    """The weight of the soil above each point, its pore pressure and its layer."""
    cover = [np.maximum(section.ground.level(at.x) - at.y, 0.0)]
    layer = np.zeros((1, 1), dtype=int)
    for interface in section.interfaces:
        below = interface.level(at.x) - at.y
        cover.append(np.minimum(np.maximum(below, 0.0), cover[-1]))
        layer = layer + (below > section.tolerance)
    stress = _weigh(section.gamma, cover)
    if section.water is None:
        return stress, section.ru[layer] * stress, layer
    head = np.minimum(np.maximum(section.water.level(at.x) - at.y, 0.0), cover[0])
    stress += _weigh(section.gamma_sat - section.gamma, [np.minimum(c, head) for c in cover])
    return stress, np.maximum(section.ru[layer] * stress, section.gamma_w * head), layer


def _weigh(unit_weights: Array, cover: list[Array]) -> Array:
    """`cover` is the height up to the top of each layer."""
    stress = unit_weights[0] * cover[0]
    for k in range(1, len(cover)):
        stress += (unit_weights[k] - unit_weights[k - 1]) * cover[k]
    return stress


def _flood(section: Section, masses: Masses) -> Real:
    """The clockwise moment, over the radius, of the water that stands on each mass."""
    if section.water is None:
        return 0.0
    ground, water, arcs = section.ground, section.water, masses.arcs
    marks = section.water_marks
    middles = ground.at((marks[:-1] + marks[1:]) / 2)
    flooded = water.level(middles.x) > middles.y + section.tolerance
    if not flooded.any():
        return 0.0
    start, end = (s[flooded].clip(masses.start, masses.end) for s in (marks[:-1], marks[1:]))
    a, b = ground.at(start), ground.at(end)
    moment = np.zeros_like(arcs.x)
    for share in 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3):  # Gauss: exact on a straight stretch
        x, y = a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)
        arm = (x - arcs.x) * (b.x - a.x) + (y - arcs.y) * (b.y - a.y)
        moment += total(section.gamma_w * (water.level(x) - y) * arm) / 2
    return moment / arcs.radius
