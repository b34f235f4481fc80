"""What makes a classifier λ good: (P1)–(P3) of Section 3, and (P1′)–(P3′) of Section 4."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

from convex_profit._engine.exact import Number
from convex_profit._io.vectors import vector
from convex_profit.model.costs import Cost, balanced_curve
from convex_profit.model.instance import Instance, Item, as_cost, require_instance
from convex_profit.naive.adapter import family, own_items, spec_cost, spec_items, spec_prices
from convex_profit.naive.costs import conjugate
from convex_profit.spec.offline import gaps, picked, violations, witnesses
from convex_profit.spec.problem import Items


@dataclass(frozen=True)
class Finding:
    """Whether a predicate holds, with the witness where there is one.

    A "for all" that fails names its counterexample, and an "exists" that holds its example.
    """

    holds: bool
    items: tuple[Item, ...] = ()
    resources: tuple[int, ...] = ()

    def __bool__(self) -> bool:
        return self.holds


def p1(instance: Instance, prices: Sequence[Number]) -> Finding:
    """(P1): ∇g(occ_λ) ≤ λ."""
    require_instance(instance)
    prices = spec_prices(prices, instance.cost)
    items = picked(spec_items(instance.items), prices)
    found = enumerate(gaps(spec_cost(instance.cost), items, prices))
    return _for_all((items, i) for i, gap in found if gap > 0)


def p2(instance: Instance, prices: Sequence[Number]) -> Finding:
    """(P2): ∇g(occ_λ) equals λ in some coordinate i*."""
    require_instance(instance)
    prices = spec_prices(prices, instance.cost)
    items = picked(spec_items(instance.items), prices)
    found = enumerate(gaps(spec_cost(instance.cost), items, prices))
    return _exists((items, i) for i, gap in found if gap == 0)


def p3(cost: Cost | str, prices: Sequence[Number]) -> Finding:
    """(P3), which is also (P3′): all gᵢ*(λᵢ) are equal."""
    cost = as_cost(cost)
    prices = vector(prices, cost.resources)
    first, *others = (conjugate(cost.marginal(i), [price]) for i, price in enumerate(prices))
    for i, level in enumerate(others, start=1):
        if level != first:
            return Finding(False, resources=(0, i))
    return Finding(True)


def p1_prime(instance: Instance, prices: Sequence[Number]) -> Finding:
    """(P1′): ∇g(Sx) ≤ λ for every feasible x within U°_λ."""
    require_instance(instance)
    prices = spec_prices(prices, instance.cost)
    items = picked(spec_items(instance.items), prices, strict=True)
    return _for_all(violations(spec_cost(instance.cost), items, prices, family(instance, items)))


def p2_prime(instance: Instance, prices: Sequence[Number]) -> Finding:
    """(P2′): some feasible x^occ within U_λ has ∇g(Sx^occ) ≥ λ in some coordinate i*."""
    require_instance(instance)
    prices = spec_prices(prices, instance.cost)
    items = picked(spec_items(instance.items), prices)
    return _exists(witnesses(spec_cost(instance.cost), items, prices, family(instance, items)))


def general_position(instance: Instance) -> Finding:
    """No point of the curve has two threshold items. The witness is such a pair."""
    require_instance(instance)
    curve = balanced_curve(instance.cost)
    ends = {item: curve.threshold(item.value, item.size) for item in instance.items}
    for pair in combinations(instance.items, 2):
        # An item with no size and no value ties everywhere, so one shared point is enough.
        for point in (curve.origin, *(ends[item] for item in pair)):
            if point is not None and all(point.surplus(e.value, e.size) == 0 for e in pair):
                return Finding(False, pair)
    return Finding(True)


def _exists(examples: Iterator[tuple[Items, int]]) -> Finding:
    for items, resource in examples:
        return Finding(True, own_items(items), (resource,))
    return Finding(False)


def _for_all(counterexamples: Iterator[tuple[Items, int]]) -> Finding:
    found = _exists(counterexamples)
    return Finding(not found, found.items, found.resources)
