"""A guess at FOPT in floats, with greedy as its oracle. Only its sets' feasibility is relied on."""

from __future__ import annotations

import numpy as np

from convex_profit._engine.maximizing import Guess, guess
from convex_profit.model.constraints import Matroid, Uniform
from convex_profit.offline.greedy import Ground
from convex_profit.offline.surpluses import Floats, Indices, Table

_MANY, _STRIDE = 30_000, 16


def likely_optimum(ground: Ground, table: Table, forced: Indices) -> Guess[Indices] | None:
    """Guess the best mixture of the sets that hold `forced` and some of `table`."""
    if not isinstance(ground.constraint, Matroid | None):
        return None
    plain = ground.constraint is None and ground.instance.capacity is None
    with np.errstate(all="ignore"):
        found = _near_sample(ground, table, forced) if plain and len(table.rows) > _MANY else None
        return found or _solve(ground, table, forced)


def _near_sample(ground: Ground, table: Table, forced: Indices) -> Guess[Indices] | None:
    """Search only among the items that are close to a sample's prices, if that proves enough."""
    items, rows = ground.items, table.rows
    if (rough := _solve(ground, Table(items, rows[::_STRIDE]), forced, _STRIDE)) is None:
        return None
    surpluses = table.values - table.sizes @ rough.prices
    band = np.sort(abs(surpluses[::_STRIDE]))[len(rows) // _STRIDE // 12]
    sure, near = surpluses > band, abs(surpluses) <= band
    found = _solve(ground, Table(items, rows[near]), np.concatenate([forced, rows[sure]]))
    if found is None or not (near | (sure == (table.values > table.sizes @ found.prices))).all():
        return None
    return found


def _solve(ground: Ground, table: Table, forced: Indices, times: int = 1) -> Guess[Indices] | None:
    """Each item of the table counts `times` over."""
    items, constraint = ground.items, ground.constraint

    def totals(chosen: Indices) -> Floats:
        load = np.ones(len(chosen)) @ items.float_sizes.take(chosen, axis=0)
        return np.concatenate([[items.float_values.take(chosen).sum()], load])

    def greedy(prices: Floats) -> tuple[Floats, Indices]:
        charges = table.sizes @ prices
        useful = np.flatnonzero(table.values > charges)
        if constraint is not None:
            losses = charges[useful] - table.values[useful]
            if not isinstance(constraint, Uniform):
                useful = useful[np.argsort(losses)]
            elif len(useful) > (left := constraint.rank - len(forced)):
                useful = useful[np.argpartition(losses, left)]
        chosen = ground.greedy(np.concatenate([forced, table.rows.take(useful)]))
        return base + times * totals(chosen[len(forced) :]), chosen

    base = totals(forced)
    return guess(ground.tangents, greedy, (base, forced), ground.instance.capacity)
