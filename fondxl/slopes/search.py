"""The search for the critical circle: a coarse grid of arcs, then a descent from its best.

An arc is placed by its two ends on the ground and by its depth. Critical arcs often end at a
toe or graze the bottom of a layer, where F has a crease that a descent could not follow. So
ends are counted in stations, which include every corner, and depth runs from 0 to 1 between
grazing the top of a layer and grazing its bottom: each crease then lies along the axes.
"""

from itertools import pairwise, product

import numpy as np

from fondxl.core.elementwise import Array
from fondxl.core.errors import NoAnswer, require
from fondxl.slopes.arcs import FLATTEST, Chords
from fondxl.slopes.lines import Line, Point
from fondxl.slopes.methods import METHODS, steepest
from fondxl.slopes.section import Section
from fondxl.slopes.slicing import Masses, slice_up

_MOST_CORNERS, _MOST_SCARPS = 16, 4
_DEPTHS = np.array([0.0, 0.06, 0.25, 0.5, 0.75, 1.0])
_STARTS_PER_LAYER = 4
_GRID_SLICES, _DESCENT_SLICES = 8, 20
_FINEST_STEP = 1 / 64
_MOST_ROUNDS = 200
_BLOCK = 200_000
"""Slices computed at once, which bounds the memory."""

_MOVES = np.array([(*move, 0) for move in product((0, -1, 1), (0, -1, 1), (0, -0.25, 0.25))])
_STRIDES = np.array([[0.5], [1.5], [4.0]])
"""Multiples of the recent drift, which follow a valley that lies askew."""


def critical_mass(section: Section, method: str) -> Masses:
    search = _Search(section, method)
    return search.masses(search.descend(search.starts()))[0]


class _Search:
    """A trial is a row: the stations of the left and right ends, the depth, and the layer."""

    def __init__(self, section: Section, method: str) -> None:
        self.section, self.method = section, method
        self.stations = _stations(section)
        self.layers = len(section.c)

    def masses(self, trials: Array) -> tuple[Masses, Array]:
        """The masses of those trials that make one, and which trials they are."""
        section, ground = self.section, self.section.ground
        ends = np.interp(trials[:, :2], np.arange(len(self.stations)), self.stations)
        start, end, depth, layer = ends[:, :1], ends[:, 1:], trials[:, 2:3], trials[:, 3:]
        chords = Chords(ground.at(start), ground.at(end))

        margin = 100 * section.tolerance
        between = (ground.chainage > start + margin) & (ground.chainage < end - margin)
        corners = np.where(between, chords.through(Point(ground.x, ground.y)), 0.0)
        low = np.maximum(corners.max(axis=1, keepdims=True), FLATTEST)
        high = chords.upright()
        for number, bottom in enumerate(section.bottoms):
            grazing = chords.resting_on(bottom, section.tolerance / 2)
            low = np.where(number < layer, np.maximum(low, grazing), low)
            high = np.where(number >= layer, np.minimum(high, grazing), high)

        valid = ((low <= high) & (end > start + margin))[:, 0]
        arcs = chords.arcs(low + depth * (high - low))
        return Masses(arcs, start, end).take(valid), valid

    def factors(self, trials: Array, count: int) -> Array:
        """F for each trial; infinite for those that are no slip."""
        F = np.full(len(trials), np.inf)
        size = _BLOCK // (count + len(self.section.breaks) * self.layers) + 1
        for first in range(0, len(trials), size):
            masses, valid = self.masses(trials[first : first + size])
            if valid.any():
                F[first : first + size][valid] = self._admissible(masses, count)
        return F

    def _admissible(self, masses: Masses, count: int) -> Array:
        slices = slice_up(self.section, masses, count).slices
        F = METHODS[self.method](slices)
        tan_phi = np.broadcast_to(slices.tan_phi, slices.sin.shape)
        at_top = np.take_along_axis(tan_phi, slices.sin.argmax(axis=1)[:, None], axis=1)
        top = np.maximum(masses.arcs.last, -masses.arcs.first)
        allowed = np.isfinite(F) & (top <= steepest(self.method, at_top, F) + 1e-9)
        if self.method == "bishop":
            # At the slices' edges, so that the finer slices of the result cannot lock either.
            turn = slices.width / (2 * masses.arcs.radius * slices.cos)
            sin, cos = slices.sin * np.sqrt(1 - turn**2), slices.cos * np.sqrt(1 - turn**2)
            edges = slices._replace(sin=sin - turn * slices.cos, cos=cos + turn * slices.sin)
            allowed &= ~edges.locks(F)
        return np.where(allowed, F, np.inf)[:, 0]

    def starts(self) -> Array:
        """For each layer, the grid's best trials among those that beat their neighbours."""
        count = len(self.stations)
        left, right = np.triu_indices(count, 1)
        shape = self.layers, len(left), len(_DEPTHS)
        layer, pair, depth = np.indices(shape).reshape(3, -1)
        trials = np.column_stack([left[pair], right[pair], _DEPTHS[depth], layer])
        F = self.factors(trials, _GRID_SLICES).reshape(shape)
        require(
            np.isfinite(F).any(),
            "no circle can slide: the ground is level, or there is no soil above the firm base",
            NoAnswer,
        )
        best = F.min(axis=2)
        chart = np.full((self.layers, count + 2, count + 2), np.inf)
        chart[:, left + 1, right + 1] = best
        around = [chart[:, left + i, right + j] for i, j in ((0, 1), (2, 1), (1, 0), (1, 2))]
        hollows = np.where(best <= np.min(around, axis=0), best, np.inf)
        pair = hollows.argsort(axis=1)[:, :_STARTS_PER_LAYER].ravel()
        layer = np.arange(self.layers).repeat(len(pair) // self.layers)
        chosen = trials.reshape(*shape, 4)[layer, pair, F[layer, pair].argmin(axis=1)]
        # A hollow narrower than the grid hides among the runners-up, or at a toe.
        ranked = trials[F.ravel().argsort()[: np.isfinite(F).sum()]]
        ends = self.stations[ranked[:, :2].astype(int)]
        at_toe = ranked[np.isin(ends.round(6), self.section.ground.toes.round(6)).any(axis=1)]
        chosen = chosen[np.isfinite(hollows[layer, pair])]
        return np.unique([*chosen, *ranked[:2], *at_toe[:2]], axis=0)

    def descend(self, trials: Array) -> Array:
        """Move each trial to its best neighbour, halving the step when it has none."""
        upper = np.array([len(self.stations) - 1] * 2 + [1, self.layers])
        step, F = np.full(len(trials), 0.5), np.full(len(trials), np.inf)
        drift = np.zeros_like(trials)
        for _ in range(_MOST_ROUNDS):
            # A trial far above the best has too little left to gain at its present step.
            active = np.flatnonzero((step >= _FINEST_STEP) & (F.min() * (1 + step) + 1e-9 >= F))
            if not active.size:
                return trials[[F.argmin()]]
            moves = [step[active, None, None] * _MOVES, drift[active, None] * _STRIDES]
            near = (trials[active, None] + np.concatenate(moves, axis=1)).clip(0, upper)
            values = self.factors(near.reshape(-1, 4), _DESCENT_SLICES).reshape(len(active), -1)
            best = np.arange(len(active)), values.argmin(axis=1)
            drift[active] = 0.7 * drift[active] + near[best] - trials[active]
            trials[active], F[active] = near[best], values[best]
            step[active] *= np.where(values[best] < values[:, 0] * (1 - 2e-5) - 1e-6, 1, 0.5)
        raise NoAnswer(
            f"the search for the critical circle has not settled in {_MOST_ROUNDS} steps"
        )


def _corners(ground: Line) -> Array:
    """Those that shape the ground most, and those of its worst scarps, which may be small."""
    main = ground.corners(_MOST_CORNERS)
    if len(main) < _MOST_CORNERS:
        return main
    fine = ground.corners(6 * _MOST_CORNERS)
    run, rise = abs(np.diff(ground.at(fine)))
    # The cohesion that a face needs grows with its height, and faster with its angle.
    worst = np.argsort(rise * np.arctan2(rise, run) ** 3)[-_MOST_SCARPS:]
    return np.concatenate([main, fine[worst], fine[worst + 1]])


def _stations(section: Section) -> Array:
    """Chainages for the ends of arcs: each corner and outcrop, and others that thin out between."""
    ground = section.ground
    spaced = np.linspace(0, len(section.outcrops), 2 * _MOST_CORNERS, endpoint=False).astype(int)
    outcrops = np.sort(section.outcrops)[spaced] if section.outcrops.size else []
    marks = section.distinct(np.concatenate([_corners(ground), outcrops]))
    lengths = np.diff(marks)
    relief = np.ptp(ground.y) or np.inf
    nearest = np.minimum(np.minimum(np.r_[np.inf, lengths], np.r_[lengths, np.inf]), relief) / 2
    stations = [marks]
    for (start, end), scales in zip(pairwise(marks), pairwise(nearest), strict=True):
        half = (end - start) / 2
        stations.append(np.array([start + half]))
        for origin, way, scale in zip((start, end), (1, -1), scales, strict=True):
            scale = max(scale, half / 100)
            reach = np.log1p(half / scale)
            steps = int(np.ceil(reach / 0.45))
            stations.append(origin + way * scale * np.expm1(reach * np.arange(1, steps) / steps))
    return section.distinct(np.concatenate(stations))
