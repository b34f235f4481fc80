"""The classifier λ* of Lemma 4.1, and the solutions that Theorem 4.2 builds from it."""

from collections.abc import Sequence

from convex_profit._engine.exact import Number
from convex_profit.errors import AssumptionError
from convex_profit.model.costs import CurvePoint
from convex_profit.model.instance import (
    Instance,
    Item,
    Solution,
    load,
    picked,
    require_instance,
    surplus,
)
from convex_profit.naive.optimum import feasible_subsets, most_profitable
from convex_profit.naive.predicates import p2_prime


def classifier(instance: Instance) -> CurvePoint:
    """λ*, the smallest point of the curve with (P1′). It has (P2′) and (P3′) as well.

    A feasible set breaks (P1′) until the prices reach its gradient, or one of its items closes.
    So λ* is the last point at which some set stops breaking it.

    Examples
    --------
    >>> classifier(Instance("z^2", [("a", 5, [1]), ("b", 3, [1])]))
    CurvePoint(prices=(3), level=9/4)
    """
    require_instance(instance)
    curve = instance.curve()
    closes = {item: curve.threshold(item.value, item.size) for item in instance.items}
    point = curve.origin
    for items in feasible_subsets(instance, picked(instance.items, curve.origin, strict=True)):
        closed = [end for item in items if (end := closes[item]) is not None]
        if any(end <= point for end in closed):
            continue  # It has closed already, so it cannot raise the point.
        gradient = instance.cost.gradient(load(items, instance.dimension))
        reached = max(curve.reaching(i, slope) for i, slope in enumerate(gradient))
        point = max(point, min([*closed, reached]))
    return point


def x_lin(instance: Instance, prices: Sequence[Number]) -> tuple[Item, ...]:
    """x^lin: the feasible set within U°_λ that maximizes ⟨v, x⟩ − ⟨λ, Sx⟩."""
    require_instance(instance)
    sets = feasible_subsets(instance, picked(instance.items, prices, strict=True))
    return max(sets, key=lambda items: sum(surplus(item, prices) for item in items))


def x_occ(instance: Instance, prices: Sequence[Number]) -> tuple[Item, ...]:
    """x^occ: a smallest set that witnesses (P2′)."""
    found = p2_prime(instance, prices)
    if not found:
        raise AssumptionError("(P2′) fails at these prices, so there is no x^occ")
    return found.items


def offline_solution(instance: Instance, prices: Sequence[Number] | None = None) -> Solution:
    """The better of Theorem 4.2's two solutions, which earns at least FOPT / (2d + 1).

    They are (a) the best feasible set within U°_λ, and (b) the best single item of U_λ that is
    feasible. The prices default to λ*. The bound is tight, and needs Assumption 3.1 except for
    its clause on large items.
    """
    require_instance(instance)
    if prices is None:
        prices = classifier(instance)
    open_sets = feasible_subsets(instance, picked(instance.items, prices, strict=True))
    singles = [(item,) for item in picked(instance.items, prices) if instance.feasible([item])]
    return most_profitable(instance, [*open_sets, *singles])
