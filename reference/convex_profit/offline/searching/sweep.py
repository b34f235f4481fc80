"""OPT by breadth-first branch and bound, with no constraint or a uniform one.

A node is the rounded optimum of the relaxation, with some of the first k flips applied. A whole
level is bounded at once in arrays, and of the nodes with one load only the most valuable is kept.
A pass keeps the most promising nodes of each level; wider passes follow until none is dropped.
From the second pass on, the prices of a few nodes' own relaxations bound all the others.
"""

from __future__ import annotations

import math
from fractions import Fraction

import numpy as np

from convex_profit._engine.maximizing import Search
from convex_profit.errors import InputError, LimitError
from convex_profit.model.constraints import Uniform
from convex_profit.offline.greedy import Ground
from convex_profit.offline.searching.ceilings import Ceilings
from convex_profit.offline.searching.flips import Bound, Flip, Neighbourhood, States
from convex_profit.offline.searching.incumbent import Incumbent
from convex_profit.offline.surpluses import Floats, Indices

_FIRST_WIDTH, _WIDENING = 128, 8
# A relaxation takes as long as some thousand nodes, and each node spared has descendants.
_WORTHWHILE, _RELAXATION_NODES = 128, 2048


def can_sweep(ground: Ground, root: Search[Indices]) -> bool:
    """Tell whether the constraint is a count, totals fit in int64, and prices fit in floats."""
    if not (ground.constraint is None or isinstance(ground.constraint, Uniform)):
        return False
    numbers = (*root.certificate.slope, root.certificate.offset, root.upper)
    return all(not x or 2**-300 < abs(x) < 2**300 for x in numbers) and all(
        column.numerators.dtype != object
        and column.total() * column.denominator < 2**62
        and column.denominator < 2**300
        for column in ground.items.columns
    )


def sweep(ground: Ground, root: Search[Indices], best: Incumbent) -> None:
    """Make `best` optimal, or raise `NodeLimitError`."""
    around = Neighbourhood(ground, root)
    best.offer(around.start)
    bounds, width = [around.bound], _FIRST_WIDTH
    while not best.is_optimal:
        attempt = _Pass(ground, around, best, bounds)
        with np.errstate(all="ignore"):
            attempt.run(width)
        bounds, width = attempt.ceilings.bounds, width * _WIDENING


class _Pass:
    """One pass through the levels. Floats in it are measured from `_base`, a profit."""

    def __init__(
        self, ground: Ground, around: Neighbourhood, best: Incumbent, bounds: list[Bound]
    ) -> None:
        self._ground, self._around, self._best, self._base = ground, around, best, best.target
        self.flips, self._reach = around.flips(self._base)
        self.ceilings = Ceilings(around, self.flips, self._base, bounds)

        capacity = ground.instance.capacity or ()
        self._room = np.full(len(around.units), 2**62)
        self._room[-1] = around.rank
        for i, room in enumerate(capacity, 1):
            self._room[i] = min(2**62, math.floor(room * around.columns[i].denominator))
        self._room -= around.origin
        # Row k: the most that the flips from k on can take off each total.
        drops = np.vstack([0 * self._room, *(flip.change.clip(max=0) for flip in self.flips[::-1])])
        self._drops = np.cumsum(drops, axis=0)[::-1]
        self._parents: list[Indices] = []

    def _needed(self) -> float:
        """A float at most what a better set must earn."""
        return math.nextafter(float(self._best.target - self._base), -math.inf)

    def run(self, width: int) -> None:
        """Search every level. Unless a node is dropped for want of width, that proves the best."""
        states, dropped = np.zeros((1, len(self._room)), dtype=np.int64), -math.inf
        for level, flip in enumerate(self.flips):
            if self._best.is_optimal:
                return
            if not len(states) or self._reach[level] < self._needed():
                break
            self._best.spend(2 * len(states))
            # An even child leaves the flip out, and an odd one applies it.
            states = np.repeat(states, 2, axis=0)
            states[1::2] += flip.change
            kept = np.flatnonzero((states <= self._room - self._drops[level + 1]).all(axis=1))
            kept = kept[self._undominated(states[kept])]
            undecided = len(self.flips) - level - 1
            alive, ceiling = self.ceilings.reaching(self._needed(), states[kept], undecided)
            kept = kept[alive]
            if width > _FIRST_WIDTH:
                kept, ceiling = self._thinned(states, kept, ceiling)
            highest = ceiling.max(initial=dropped)
            if len(kept) > width:
                order = np.argpartition(-ceiling, width)
                kept, dropped = kept[order[:width]], max(dropped, ceiling[order[width]])
            states = states[kept]
            self._parents.append(kept.astype(np.int32))
            self._try_likeliest(states)
            self._proved(highest)
        self._finish(states)
        self._proved(dropped)

    def _proved(self, ceiling: float) -> None:
        """Report that no better set earns more than this."""
        if ceiling < math.inf:
            self._best.prove(self._base + Fraction(ceiling) if ceiling > -math.inf else None)

    def _thinned(self, states: States, kept: Indices, ceiling: Floats) -> tuple[Indices, Floats]:
        """Add the bounds of some nodes' own relaxations, while each rules out many other nodes."""
        flip, *undecided = self.flips[len(self._parents) :]
        spared = len(kept) // 2
        while spared >= _WORTHWHILE + len(kept) // 128 and len(kept):
            self._best.spend(_RELAXATION_NODES)
            parent, odd = divmod(int(kept[self._best.nodes % 7919 * len(kept) // 7919]), 2)
            try:
                bound = self._around.bound_at(self._path(parent) + [flip] * odd, undecided)
            except (InputError, LimitError):
                break
            self.ceilings.add([bound])
            alive, lower = self.ceilings.reaching(self._needed(), states[kept], len(undecided), 1)
            spared, kept, ceiling = (
                len(kept) - len(alive),
                kept[alive],
                np.fmin(ceiling[alive], lower),
            )
        return kept, ceiling

    def _undominated(self, states: States) -> Indices:
        """Drop nodes that have the load of another and no more value."""
        loads = states[:, 1:] if self._around.rank < len(self._ground.items) else states[:, 1:-1]
        scramble = np.array([pow(3, 41 + 97 * k, 2**63) for k in range(loads.shape[1])])
        order = np.lexsort((-states[:, 0], loads @ scramble))
        repeated = np.zeros(len(order), dtype=bool)
        repeated[1:] = (loads[order[1:]] == loads[order[:-1]]).all(axis=1)
        return order[~repeated]

    def _estimates(self, states: States) -> Floats:
        totals = (states + self._around.origin) / self._around.units
        profits = totals[:, 0] - self._ground.instance.cost.float_value(totals[:, 1:-1])
        return np.where((states <= self._room).all(axis=1) & ~np.isnan(profits), profits, -np.inf)

    def _try_likeliest(self, states: States) -> None:
        estimates = self._estimates(states)
        if len(states) and estimates.max() > float(self._best.ceiling) * (1 + 2.0**-50):
            self._best.offer(self._around.vertex(self._path(int(estimates.argmax()))))

    def _finish(self, states: States) -> None:
        """Evaluate the last level exactly. The tangent at each node rules out its neighbours."""
        root, left = self._around.root, np.flatnonzero((states <= self._room).all(axis=1))
        left = left[np.argsort(-self._estimates(states[left]), kind="stable")]
        while len(left):
            self._best.spend(len(left))
            vertex = self._around.vertex(self._path(int(left[0])))
            self._best.offer(vertex)
            self.ceilings.add([self._around.bound_from(root.tangents.cut(vertex.load, 64))])
            left = left[1:][self.ceilings.reaching(self._needed(), states[left[1:]], 0, 1)[0]]

    def _path(self, node: int) -> list[Flip]:
        """The flips that a node of the latest level has applied."""
        applied = []
        for level in reversed(range(len(self._parents))):
            node, odd = divmod(int(self._parents[level][node]), 2)
            if odd:
                applied.append(self.flips[level])
        return applied
