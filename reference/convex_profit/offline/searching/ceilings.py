"""Upper bounds on the profit below each node of the breadth-first search, a level at a time."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from convex_profit.offline.searching.flips import Bound, Flip, Neighbourhood, States
from convex_profit.offline.surpluses import UNDERFLOW, Floats, Indices, to_float

_BLOCK, _KEPT = 32, 512


class Ceilings:
    """Exact bounds as floats, measured from `base` and raised by more than rounding can lose."""

    def __init__(
        self, around: Neighbourhood, flips: Sequence[Flip], base: Fraction, bounds: Sequence[Bound]
    ) -> None:
        self._around, self._base = around, base
        size = len(around.units)
        self._changes = np.array([flip.change for flip in flips]).reshape(-1, size) / around.units
        self._weights, self._tails = np.empty((0, size)), np.empty((0, len(flips) + 1))
        self.bounds: list[Bound] = []
        self._most = min(_KEPT, 2 + 2**24 // (len(flips) + 1))
        self.add(bounds)

    def add(self, bounds: Sequence[Bound]) -> None:
        """Put these bounds first. Of too many, drop the oldest, but never the initial one."""
        weights = np.array([[to_float(w) for w in bound.weights] for bound in bounds])
        constants = np.array([to_float(self._around.at_start(b) - self._base) for b in bounds])
        # A node's bound sums one term for each flip and each column, and the sum of the terms'
        # magnitudes is at most twice `scale`. Each term has fewer than 128 roundings of its own.
        scale = abs(constants) + abs(weights) @ abs(self._changes).sum(axis=0)
        constants += (len(self._changes) + 256) * 2.0**-50 * scale + UNDERFLOW * 2.0**100
        # Column k: each bound's constant, plus all that it can gain from the last k flips.
        gains = np.column_stack([constants, (weights @ self._changes[::-1].T).clip(0)])
        old = slice(self._most - 1, -1)
        self.bounds[:0] = bounds
        del self.bounds[old]
        self._weights = np.delete(np.vstack([weights, self._weights]), old, axis=0)
        self._tails = np.delete(np.vstack([np.cumsum(gains, axis=1), self._tails]), old, axis=0)

    def reaching(
        self, needed: float, states: States, undecided: int, count: int | None = None
    ) -> tuple[Indices, Floats]:
        """Return the nodes that may earn `needed` by the first `count` bounds, and how much."""
        kept, points = np.arange(len(states)), states / self._around.units
        weights, tails = self._weights[:count], self._tails[:count, undecided, None]
        ceiling = np.full(len(states), np.inf)
        for first in range(0, len(weights), _BLOCK):
            values = weights[first : first + _BLOCK] @ points.T + tails[first : first + _BLOCK]
            # A bound that overflowed is nan or +inf, which `fmin` passes over.
            ceiling = np.fmin(ceiling, np.fmin.reduce(values, axis=0))
            alive = ceiling >= needed
            kept, points, ceiling = kept[alive], points[alive], ceiling[alive]
        return kept, ceiling
