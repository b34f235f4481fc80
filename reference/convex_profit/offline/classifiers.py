"""The classifier λ* of Lemma 4.1, and the solution of Theorem 4.2, at scale."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from convex_profit.model.costs import CurvePoint
from convex_profit.model.instance import Instance, Solution, require_instance
from convex_profit.offline.bisection import bisect_thresholds
from convex_profit.offline.greedy import Ground
from convex_profit.offline.integral import opt
from convex_profit.offline.occupancy import Occupancy
from convex_profit.offline.searching.incumbent import Progress
from convex_profit.offline.singles import best_single
from convex_profit.offline.surpluses import picked_mask


def classifier(instance: Instance) -> CurvePoint:
    """Return λ*, the smallest point of the curve with (P1′), exactly (Lemma 4.1).

    Raises
    ------
    LimitError
        If (P1′) takes more than `limits.ENUMERATED_SETS` sets to decide. That needs a cost that is
        not supermodular, or a matroid with a coupled cost above degree 2.

    Notes
    -----
    A binary search finds the lowest threshold of an item at which (P1′) holds. Just below it the
    open items are fixed, so λ* is that threshold or the point where prices meet their gradient.

    Examples
    --------
    >>> classifier(Instance("t^2", [(f"e{k}", k, [1]) for k in range(10_000)]))
    CurvePoint(prices=(6666), level=11108889)
    """
    require_instance(instance)
    curve, occupancy = instance.curve(), Occupancy(Ground(instance))
    _, split = bisect_thresholds(
        instance.items, curve, lambda split: occupancy.exceeds(split.open, split.point)
    )
    if split is None:
        return curve.origin
    if occupancy.exceeds(split.picked, split.point):
        return split.point
    return max(curve.reaching(i, peak) for i, peak in enumerate(occupancy.peaks(split.picked)))


def offline_solution(
    instance: Instance,
    *,
    node_limit: int | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> Solution:
    """Return the better of Theorem 4.2's two solutions, which earns at least FOPT/(2d + 1).

    They are (a) the best feasible set within U°_λ*, and (b) the best feasible single item of
    U_λ*. The bound needs Assumption 3.1, except for its clause on large items. Under a constraint
    (a) is itself a problem for `opt`, which is passed `node_limit` and `progress`.

    Examples
    --------
    >>> offline_solution(Instance("t^2", [("a", 5, [1]), ("b", 3, [1])])).ids
    ['a']
    """
    prices, items = classifier(instance), instance.items
    open_items = items.take(np.flatnonzero(picked_mask(items, prices, strict=True)))
    best = opt(instance.restricted(open_items), node_limit=node_limit, progress=progress)
    single = best_single(instance.restricted(items.take(picked_mask(items, prices))))
    return single if single is not None and single.profit > best.profit else best
