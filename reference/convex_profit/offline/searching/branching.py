"""OPT by depth-first branch and bound, for any constraint and any size of number."""

from __future__ import annotations

import math
from collections import defaultdict
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from convex_profit._engine.maximizing import Mixture, Search, Vertex, exact_maximum
from convex_profit.errors import LimitError
from convex_profit.model.constraints import Uniform
from convex_profit.offline.fractional import item_shares, relaxation
from convex_profit.offline.greedy import NOTHING, Ground
from convex_profit.offline.searching.incumbent import Incumbent
from convex_profit.offline.surpluses import Indices, Mask


class _Node(NamedTuple):
    """The sets that hold all of `forced` and none of `banned`."""

    bound: Fraction
    forced: Indices
    banned: Indices
    known: list[Vertex[Indices]]


def branch_and_bound(ground: Ground, root: Search[Indices], best: Incumbent) -> None:
    """Make `best` optimal, or raise `NodeLimitError`. A node is one relaxation."""
    count = len(ground.items)
    stack = [_Node(root.upper, NOTHING, NOTHING, list(root.vertices))]
    while stack:
        node = stack.pop()
        if best.settles(node.bound):
            continue
        best.prove(max(each.bound for each in (node, *stack)))
        best.spend(1)
        free = np.ones(count, dtype=bool)
        free[node.forced] = free[node.banned] = False
        try:
            search = relaxation(ground, np.flatnonzero(free), node.forced, node.known)
        except LimitError:
            if _costs_too_much(ground, node.forced):
                continue
            raise
        if not _is_settled(search, best) and free.any():
            stack += _children(ground, node, search, free)


def _costs_too_much(ground: Ground, forced: Indices) -> bool:
    """True only if no superset beats the empty set. It never writes a huge cost down."""
    cost, (value, _) = ground.instance.cost, ground.items.total()
    rise = cost(ground.vertex(forced).load) - cost([0] * cost.dimension)
    return cost.holds("nondecreasing") and rise >= value


def _is_settled(search: Search[Indices], best: Incumbent) -> bool:
    """Solve a relaxation, offer its sets, and tell whether nothing better can be left in it."""
    search.approach(best.settles)
    best.offer(search.base)
    for vertex in search.best.weights:
        best.offer(vertex)
    if best.settles(search.upper):
        return True
    # Bounds alone cannot tell that the relaxation's maximum equals an irrational profit.
    if search.lower <= best.ceiling and search.is_close():
        found = exact_maximum(search)
        return found is not None and found[0] <= best.profit
    return False


def _children(ground: Ground, node: _Node, search: Search[Indices], free: Mask) -> list[_Node]:
    """Split on how many copies of one item are taken. The likelier child comes last."""
    twins, amount = _most_fractional(ground, search.best, free)
    taken = min(math.floor(amount), len(twins) - 1)
    bound = min(node.bound, search.upper)

    fewer, more = twins[taken:], twins[: taken + 1]
    without = [v for v in search.vertices if not np.isin(fewer, v.witness).any()]
    children = [_Node(bound, node.forced, np.concatenate([node.banned, fewer]), without)]
    forced = np.concatenate([node.forced, more])
    load = ground.vertex(forced).load
    if ground.allows(forced) and all(map(Fraction.__le__, load, search.capacity or load)):
        holding = [v for v in search.vertices if np.isin(more, v.witness).all()]
        children.insert(
            amount - taken >= Fraction(1, 2), _Node(bound, forced, node.banned, holding)
        )
    return children


def _most_fractional(
    ground: Ground, mixture: Mixture[Indices], free: Mask
) -> tuple[Indices, Fraction]:
    """Return the free copies of one item and their total share: as far from whole as can be."""
    labels, shares = item_shares(mixture, len(free))
    split = np.flatnonzero(np.array([0 < share < 1 for share in shares])[labels] & free)
    keys = _twin_keys(ground)
    amounts: dict[tuple[int, ...], Fraction] = defaultdict(Fraction)
    for i in split.tolist() or [int(free.argmax())]:
        amounts[tuple(key.item(i) for key in keys)] += shares[labels[i]]
    chosen = min(amounts, key=lambda each: abs(amounts[each] % 1 - Fraction(1, 2)))
    same = np.logical_and.reduce([key == cell for key, cell in zip(keys, chosen, strict=True)])
    twins = np.flatnonzero(same & free)
    return twins, sum((shares[label] for label in labels[twins]), Fraction(0))


def _twin_keys(ground: Ground) -> list[Indices]:
    """Columns in which two items agree only if swapping them changes nothing."""
    columns = [column.numerators for column in ground.items.columns]
    if ground.constraint is None or isinstance(ground.constraint, Uniform):
        return columns
    return [*columns, *(ground.layers or [np.arange(len(ground.items))])]
