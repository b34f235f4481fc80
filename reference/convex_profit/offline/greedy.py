"""The heaviest feasible set at given prices: the linear oracle of conv(F)."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from convex_profit._engine.maximizing import Vector, Vertex, tangents
from convex_profit.model.constraints import (
    Family,
    Graphic,
    Laminar,
    Matroid,
    Uniform,
    feasible_sets,
)
from convex_profit.model.instance import Instance
from convex_profit.offline.surpluses import Floats, Indices, Table

NOTHING: Indices = np.empty(0, dtype=np.intp)

# Below this many items, or past this nesting of groups, the matroid's own greedy is quicker.
_FEW = 64
_DEPTH = 32


class Ground:
    """An instance's ground set and constraint, with each item named by its index."""

    def __init__(self, instance: Instance) -> None:
        self.instance, self.items, self.constraint = instance, instance.items, instance.constraint
        cost = instance.cost
        self.tangents = tangents(cost.expression, cost.variables, cost.capacity)

    def vertex(self, chosen: Indices) -> Vertex[Indices]:
        """Return the exact value and load of a set."""
        value, load = self.items.total(chosen)
        return Vertex(value, tuple(load), chosen)

    def allows(self, chosen: Indices) -> bool:
        """Tell whether the constraint allows a set. The capacity is not looked at."""
        if self.constraint is None or isinstance(self.constraint, Matroid):
            return len(self.greedy(chosen)) == len(chosen)
        return self.constraint.allows(self.items.ids[i] for i in chosen.tolist())

    def heaviest(self, table: Table, prices: Vector, forced: Indices = NOTHING) -> Vertex[Indices]:
        """Return a feasible set of exactly the largest surplus: `forced`, and some of `table`."""
        low, high = table.intervals(prices)
        useful = np.flatnonzero(table.signs(prices, (low, high)) > 0)
        if self.constraint is None:
            return self.vertex(np.concatenate([forced, table.rows[useful]]))
        if isinstance(self.constraint, Uniform):
            best = _top(table, prices, useful, low, high, self.constraint.rank - len(forced))
            return self.vertex(np.concatenate([forced, table.rows[best]]))
        if isinstance(self.constraint, Matroid):
            order = table.rows[table.descending(prices, useful, low, high)]
            return self.vertex(self.greedy(np.concatenate([forced, order])))
        wanted = np.zeros(len(self.items), dtype=bool)
        wanted[table.rows[useful]] = wanted[forced] = True
        needed = set(forced.tolist())
        sets = (each[wanted[each]] for each in self.covers if needed.issubset(each.tolist()))
        return max(map(self.vertex, sets), key=lambda vertex: vertex.surplus(prices))

    @cached_property
    def covers(self) -> list[Indices]:
        """For a family that is no matroid: feasible sets, such that every other is in one."""
        if isinstance(self.constraint, Family):
            sets = [(), *self.constraint.maximal_sets]
        else:
            sets = list(feasible_sets(self.constraint, self.items.ids))
        return [self._indices(ids) for ids in sets]

    @cached_property
    def layers(self) -> list[Indices] | None:
        """For a laminar matroid of modest depth: each item's group or −1, outermost first."""
        if not isinstance(self.constraint, Laminar):
            return None
        groups = self.constraint.groups
        layers: list[Indices] = []
        depth = np.zeros(len(self.items), dtype=np.intp)
        for k in sorted(range(len(groups)), key=lambda k: -len(groups[k][0])):
            if len(members := self._indices(groups[k][0])):
                if (level := depth[members[0]]) == _DEPTH:
                    return None
                if level == len(layers):
                    layers.append(np.full(len(self.items), -1))
                layers[level][members] = k
                depth[members] += 1
        return layers

    def greedy(self, order: Indices) -> Indices:
        """Keep each item, in this order, that still fits in the matroid."""
        matroid = self.constraint
        if not isinstance(matroid, Matroid):
            return order
        if isinstance(matroid, Uniform):
            return order[: matroid.rank]
        if len(order) > _FEW and isinstance(matroid, Graphic):
            return order[_forest(self._ends[order])]
        if len(order) > _FEW and isinstance(matroid, Laminar) and self.layers is not None:
            room = np.array([min(k, len(order)) for _, k in matroid.groups] + [len(order)])
            for labels in reversed(self.layers):
                order = order[_earlier_equals(labels[order]) < room[labels[order]]]
            return order
        ids = self.items.ids
        return self._indices(tuple(matroid.greedy(ids[i] for i in order.tolist())))

    @cached_property
    def _ends(self) -> Indices:
        assert isinstance(self.constraint, Graphic)
        numbers: dict[str | int, int] = {}
        edges = self.constraint.edges
        ends = [numbers.setdefault(end, len(numbers)) for id in self.items.ids for end in edges[id]]
        return np.sort(np.array(ends).reshape(-1, 2), axis=1)

    @cached_property
    def _index(self) -> dict[str, int]:
        return {id: i for i, id in enumerate(self.items.ids)}

    def _indices(self, ids: tuple[str, ...]) -> Indices:
        # The constraint of a sample also mentions items that are not in it.
        index = self._index
        return np.array([index[id] for id in ids if id in index], dtype=np.intp)


def _top(
    table: Table, prices: Vector, places: Indices, low: Floats, high: Floats, count: int
) -> Indices:
    """Return the `count` places of largest surplus, sorting only those near the border."""
    if count >= len(places) or count == 0:
        return places[:count]
    lows, highs = low[places], high[places]
    certain = lows > np.partition(highs, -count - 1)[-count - 1]
    possible = highs >= np.partition(lows, -count)[-count]
    border = table.descending(prices, places[possible & ~certain], low, high)
    return np.concatenate([places[certain], border])[:count]


def _earlier_equals(labels: Indices) -> Indices:
    """Count, for each label, how often it has come before."""
    order = np.argsort(labels, kind="stable")
    counts = np.empty_like(order)
    counts[order] = np.arange(len(order)) - np.searchsorted(labels[order], labels[order])
    return counts


def _forest(ends: Indices) -> Indices:
    """Return the places of the edges that greedy keeps, by Borůvka's algorithm on integers.

    Greedy keeps the first edge that leaves any component. So each round takes those edges and
    contracts them, which at least halves the number of components that still have an edge.
    """
    kept = np.zeros(len(ends), dtype=bool)
    vertices = np.arange(int(ends.max()) + 1)
    places, u, v = np.arange(len(ends)), ends[:, 0], ends[:, 1]
    while (leaving := u != v).any():
        places, u, v = places[leaving], u[leaving], v[leaving]
        first = np.full(len(vertices), len(places))
        for end in (u, v):
            np.minimum.at(first, end, np.arange(len(places)))
        joined = np.flatnonzero(first < len(places))
        edges = first[joined]
        kept[places[edges]] = True
        parent = vertices.copy()
        parent[joined] = u[edges] + v[edges] - joined
        # Two components that chose the same edge point at each other; the lower is the root.
        parent = np.where(parent[parent] == vertices, np.minimum(parent, vertices), parent)
        while ((above := parent[parent]) != parent).any():
            parent = above
        u, v = parent[u], parent[v]
    return np.flatnonzero(kept)
