"""The classifier λ* of Lemma 4.1, and the solutions that Theorem 4.2 builds from it."""

from collections.abc import Sequence

from convex_profit import spec
from convex_profit._engine.exact import Number
from convex_profit.errors import AssumptionError
from convex_profit.model.costs import CurvePoint
from convex_profit.model.instance import Instance, Item, Solution, require_instance
from convex_profit.naive.adapter import (
    curve_point,
    family,
    own_items,
    solution,
    solved,
    spec_cost,
    spec_items,
    spec_prices,
)
from convex_profit.naive.predicates import p2_prime
from convex_profit.spec.offline import picked, surplus
from convex_profit.spec.problem import heaviest


def classifier(instance: Instance) -> CurvePoint:
    """λ*, the smallest point of the curve with (P1′). It has (P2′) and (P3′) as well.

    Examples
    --------
    >>> classifier(Instance("z^2", [("a", 5, [1]), ("b", 3, [1])]))
    CurvePoint(prices=(3), level=9/4)
    """
    require_instance(instance)
    curve = instance.curve()
    items = picked(spec_items(instance.items), curve.origin, strict=True)
    feasible = family(instance, items)
    prices = solved(instance.cost, lambda g: spec.classifier(g, items, feasible))
    return curve_point(curve, prices, items)


def x_lin(instance: Instance, prices: Sequence[Number]) -> tuple[Item, ...]:
    """x^lin: the feasible set within U°_λ that maximizes ⟨v, x⟩ − ⟨λ, Sx⟩."""
    require_instance(instance)
    prices = spec_prices(prices, instance.cost)
    items = picked(spec_items(instance.items), prices, strict=True)
    return own_items(heaviest(items, lambda e: surplus(e, prices), family(instance, items)))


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
    prices = spec_prices(classifier(instance) if prices is None else prices, instance.cost)
    g, items = spec_cost(instance.cost), spec_items(instance.items)
    within = family(instance, picked(items, prices, strict=True))
    assert within is not None

    def feasible(ids: frozenset[str]) -> bool:
        return within(ids) if len(ids) > 1 else instance.feasible(list(ids))

    return solution(instance, spec.offline_solution(g, items, feasible, prices))
