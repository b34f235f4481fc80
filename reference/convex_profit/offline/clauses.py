"""Which clauses of Assumption 3.1 on the items an instance meets."""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal, NamedTuple

import numpy as np

from convex_profit import limits
from convex_profit.errors import AssumptionError, LimitError
from convex_profit.model.instance import Instance, require_instance
from convex_profit.offline.fractional import relaxation
from convex_profit.offline.greedy import Ground
from convex_profit.offline.integral import opt
from convex_profit.offline.position import ties
from convex_profit.offline.searching.incumbent import Incumbent, NodeLimitError
from convex_profit.offline.singles import best_single, exceptional_mask

ETA = 10_000
"""η of Assumption 3.1: no item may earn more than OPT/(ηd)."""


class Clause(NamedTuple):
    """One clause: met, unmet with a witness, or unknown.

    Attributes
    ----------
    status : {"met", "unmet", "unknown"}
    reason : str
        A sentence without its full stop. It holds no item ids.
    witness : tuple of str
        The ids of two items that tie, of an exceptional item, or of the most profitable item.
    items : int
        How many items were found to tie or to be exceptional; 1 for the most profitable item.
    """

    status: Literal["met", "unmet", "unknown"]
    reason: str
    witness: tuple[str, ...] = ()
    items: int = 0


class Assumptions(NamedTuple):
    """The clauses of Assumption 3.1 on the items. Theorem 4.2 needs only the first two."""

    general_position: Clause
    no_exceptional_items: Clause
    small_items: Clause


def assumptions(instance: Instance) -> Assumptions:
    """Decide the three clauses of Assumption 3.1 on the items, exactly or not at all.

    They are: no two items tie at a point of the curve; no item is exceptional; and no feasible
    item earns more than OPT/(10⁴d) on its own. `Cost.check` decides the clauses on the cost.

    Examples
    --------
    >>> report = assumptions(Instance("t^2", [("a", 6, [1]), ("b", 3, [0.5]), ("c", 9, [1])]))
    >>> report.general_position.status, report.general_position.witness
    ('unmet', ('a', 'b'))
    >>> report.no_exceptional_items.status, report.small_items.status
    ('met', 'unmet')
    """
    require_instance(instance)

    def decided(clause: Callable[[Instance], Clause]) -> Clause:
        try:
            return clause(instance)
        except (AssumptionError, LimitError) as error:
            return Clause("unknown", str(error).rstrip("."))

    return Assumptions(*map(decided, (_general_position, _no_exceptional_items, _small_items)))


def _general_position(instance: Instance) -> Clause:
    groups, complete = ties(instance.items, instance.curve())
    if groups:
        count = sum(map(len, groups))
        reason = f"{'' if complete else 'at least '}{count:,} items tie with another item"
        return Clause("unmet", reason, tuple(instance.items.ids[i] for i in groups[0][:2]), count)
    if not complete:
        limit = f"{limits.EXACT_THRESHOLDS:,} exact thresholds"
        return Clause("unknown", f"no tie was found, but not all were ruled out within {limit}")
    return Clause("met", "no two items tie")


def _no_exceptional_items(instance: Instance) -> Clause:
    if instance.capacity is not None:
        return Clause("unknown", "the test for exceptional items needs a cost without a capacity")
    instance.cost.require("differentiable")
    found = np.flatnonzero(exceptional_mask(instance))
    if not len(found):
        return Clause("met", "no item is exceptional")
    subject = "1 item earns" if len(found) == 1 else f"{len(found):,} items earn"
    reason = f"{subject} more in part than whole or not at all"
    return Clause("unmet", reason, (instance.items.ids[found[0]],), len(found))


def _small_items(instance: Instance) -> Clause:
    parts = ETA * instance.dimension
    met = Clause("met", f"no item earns more than OPT/{parts:,}")
    single = best_single(instance)
    if single is None:
        return met
    unmet = Clause("unmet", f"an item earns more than OPT/{parts:,}", tuple(single.ids), 1)
    needed = parts * single.profit

    # OPT lies between the best set met on the way to FOPT, and any bound on FOPT.
    ground = Ground(instance)
    search = relaxation(ground)
    found = Incumbent(ground, search.upper)
    for _ in range(search.limit):
        if search.upper < needed:
            return unmet
        for vertex in search.best.weights:
            found.offer(vertex)
        if found.profit >= needed:
            return met
        if search.is_close():
            break
        search.step()
    try:
        return met if opt(instance).profit >= needed else unmet
    except NodeLimitError as stopped:
        if stopped.best.profit < needed <= stopped.bound:
            raise
        return met if stopped.best.profit >= needed else unmet
