"""FOPT at scale, with greedy as the oracle of the hull."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction

import numpy as np

from convex_profit._engine.maximizing import Mixture, Search, Vertex, maximum
from convex_profit.model.instance import FractionalSolution, Instance, require_instance
from convex_profit.offline import simplex
from convex_profit.offline.greedy import NOTHING, Ground
from convex_profit.offline.guessing import likely_optimum
from convex_profit.offline.surpluses import Indices, Table


def fopt(instance: Instance) -> FractionalSolution:
    """Return FOPT, the largest profit in conv(F), with exact bounds from both sides.

    The profit is exact for quadratic and piecewise-linear costs, and wherever the optimum is
    integral or has simple rational entries. Otherwise it is a `Real` with certified bounds that
    tighten on demand, and `x` earns it to within a relative 1e-11. A capacity cuts the hull.

    Notes
    -----
    The search runs in the d + 1 dimensions of (value, load). Floats find the sets that the optimum
    mixes. Then, as a rule, one small exact program and one exact pass of greedy prove it.

    Examples
    --------
    >>> from convex_profit.model.costs import Cost
    >>> items = [(f"e{k}", k, [1]) for k in range(10_000)]
    >>> best = fopt(Instance(Cost("t^2"), items))
    >>> best.profit, len(best.x)
    (Fraction(16665000, 1), 3333)
    """
    require_instance(instance)
    profit, mixture = maximum(relaxation(Ground(instance)))
    labels, shares = item_shares(mixture, len(instance.items))
    used = np.flatnonzero(np.array([share > 0 for share in shares])[labels])
    ids, split = instance.items.take(used).ids, np.array([x < 1 for x in shares])[labels[used]]
    x = dict.fromkeys(ids, Fraction(1))
    x.update((ids[k], shares[labels[used[k]]]) for k in np.flatnonzero(split).tolist())
    return FractionalSolution(profit, x)


def relaxation(
    ground: Ground,
    free: Indices | None = None,
    forced: Indices = NOTHING,
    known: Iterable[Vertex[Indices]] = (),
) -> Search[Indices]:
    """Start a search over the feasible sets that hold `forced` and any of `free` (default all)."""
    table = Table(ground.items, free)
    weights = {ground.vertex(chosen): w for chosen, w in _likely_sets(ground, table, forced)}
    return Search(
        ground.tangents,
        lambda prices: ground.heaviest(table, prices, forced),
        ground.vertex(forced),
        ground.instance.capacity,
        [*known, *(vertex for vertex, w in weights.items() if not w)],
        weights,
    )


def _likely_sets(
    ground: Ground, table: Table, forced: Indices
) -> Iterable[tuple[Indices, Fraction]]:
    """The sets that the optimum seems to mix, with their weights."""
    if not len(forced) and (found := simplex.proposal(ground, table)):
        return found
    guessed = likely_optimum(ground, table, forced)
    return zip(guessed.witnesses, guessed.weights, strict=True) if guessed else ()


def item_shares(mixture: Mixture[Indices], count: int) -> tuple[Indices, list[Fraction]]:
    """Return the mixture's x as labels and their values: x[i] is shares[labels[i]]."""
    labels, shares = np.zeros(count, dtype=np.intp), [Fraction(0)]
    for vertex, weight in mixture.weights.items():
        labels[vertex.witness] += len(shares)
        shares += [share + weight for share in shares]
        present = np.bincount(labels, minlength=len(shares)) > 0
        labels = (np.cumsum(present) - 1)[labels]
        shares = [share for share, kept in zip(shares, present, strict=True) if kept]
    return labels, shares or [Fraction(0)]
