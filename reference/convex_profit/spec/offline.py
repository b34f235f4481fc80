"""Sections 3 and 4: classifiers λ, the balanced curve, and the offline algorithms."""

from collections.abc import Callable, Iterator
from functools import singledispatch

from .polynomial import Polynomial
from .problem import Cost, Feasible, Item, Items, conjugate, feasible_sets, load, opt, profit
from .reals import Number, Vector, between, bounds, dot, given_zero, solve


def surplus(item: Item, prices: Vector) -> Number:
    """v(e) − ⟨λ, s(e)⟩. A classifier λ is a vector of prices, one for each resource."""
    if hasattr(prices, "surplus"):  # Irrational prices of another type may know their own ties.
        return prices.surplus(item.value, item.size)
    return item.value - dot(prices, item.size)


def picked(items: Items, prices: Vector, strict: bool = False) -> list[Item]:
    """U_λ of Definition 3.2: the items worth their price. If strict, U°_λ: those worth more."""
    return [e for e in items if (surplus(e, prices) > 0 if strict else surplus(e, prices) >= 0)]


def curve(g: Polynomial, level: Number) -> Vector:
    """The point of the curve C at which gᵢ*(λᵢ) = level for every i, as (P3) asks (Lemma 3.4)."""
    return tuple(a + b for a, b in zip(g.gradient([0] * g.d), _rises(g, level), strict=True))


def _rises(g: Polynomial, level: Number) -> Vector:
    """λ − ∇g(0) at this level. If gᵢ is a rescaled gⱼ it reuses that root, so ties stay exact."""
    rises: list[Number] = []
    for i, h in enumerate(g.marginals):
        j, scale = g.rescalings.get(i, (0, None))
        rises.append(scale * rises[j] if scale else _rise(h, level))
    return rises


def _rise(h: Polynomial, level: Number) -> Number:
    """u − h′(0), where h*(u) = level. By linearization, u = h′(t) has h*(u) = t·u − h(t)."""
    if not h.curved:
        raise ValueError("the curve needs a cost that is strictly convex in every resource")
    t = solve(lambda t: sum((k - 1) * c * t**k for k, c in h.curved.items()), level)
    return between(*(sum(k * c * end ** (k - 1) for k, c in h.curved.items()) for end in bounds(t)))


@singledispatch
def threshold(g: Cost, item: Item) -> Vector:
    """The point of the curve at which an item is worth exactly its price; empty if none is."""
    assert isinstance(g, Polynomial)
    excess = surplus(item, g.gradient([0] * g.d))
    if excess < 0 or not any(item.size):
        return ()
    prices = curve(g, solve(lambda level: dot(_rises(g, level), item.size), excess, digits=33))
    return given_zero(prices, surplus(item, prices))  # This makes the tie exact.


def gaps(g: Cost, items: Items, prices: Vector) -> Vector:
    """∇g(s(A)) − λ. For A = U_λ, the load s(A) is the occupancy occ_λ of Definition 3.2.

    (P1) then says that no entry is positive, and (P2) that some entry is 0.
    """
    return [slope - price for slope, price in zip(g.gradient(load(g, items)), prices, strict=True)]


def violations(
    g: Cost, items: Items, prices: Vector, feasible: Feasible
) -> Iterator[tuple[list[Item], int]]:
    """The counterexamples to (P1′): each feasible A ⊆ U°_λ and i with ∇g(s(A))ᵢ > λᵢ."""
    for chosen in feasible_sets(picked(items, prices, strict=True), feasible):
        yield from ((chosen, i) for i, gap in enumerate(gaps(g, chosen, prices)) if gap > 0)


def witnesses(
    g: Cost, items: Items, prices: Vector, feasible: Feasible
) -> Iterator[tuple[list[Item], int]]:
    """The witnesses of (P2′): each feasible x^occ ⊆ U_λ and i* with ∇g(Sx^occ)ᵢ* ≥ λᵢ*."""
    for chosen in feasible_sets(picked(items, prices), feasible):
        yield from ((chosen, i) for i, gap in enumerate(gaps(g, chosen, prices)) if gap >= 0)


def classifier(g: Cost, items: Items, feasible: Feasible = None) -> Vector:
    """λ* of Lemma 4.1: the lowest point of the curve with (P1′). It has (P2′) and (P3′) too."""
    prices = g.gradient([0] * g.d)
    while broken := next(violations(g, items, prices, feasible), None):
        # The set violates (P1′) until λᵢ reaches its slope, or one of its items is priced out.
        chosen, i = broken
        slope, unit = g.gradient(load(g, chosen))[i], [int(j == i) for j in range(g.d)]
        prices = threshold(g, Item("", slope, unit))  # One unit of i is worth the slope there.
        for e in chosen:
            if surplus(e, prices) < 0:  # This item is priced out sooner.
                prices = threshold(g, e)
    return prices


def offline_solution(
    g: Cost, items: Items, feasible: Feasible = None, prices: Vector | None = None
) -> list[Item]:
    """The algorithm of Theorem 4.2: the best feasible set within U°_λ*, or one item of U_λ*.

    With no constraint that set is all of U°_λ*, as in Theorem 3.5, where sizes are infinitesimal.
    """
    prices = classifier(g, items, feasible) if prices is None else prices
    best_set = opt(g, picked(items, prices, strict=True), feasible)
    singles = [opt(g, [e], feasible) for e in picked(items, prices)]  # {e}, or else ∅
    return max([best_set, *singles], key=lambda chosen: profit(g, chosen))


def truncated(g: Polynomial, prices: Vector) -> Callable[[Vector], Number]:
    """g⁺ of Appendix B, for a separable g: each gᵢ until its slope is λᵢ, and then that tangent.

    Lemma 4.5's truncated profit is π⁺(A) = v(A) − g⁺(s(A)).
    """
    parts = [(h, u, conjugate(h, [u])) for h, u in zip(g.marginals, prices, strict=True)]
    return lambda z: sum(
        h([t]) if h.gradient([t])[0] <= u else u * t - offset
        for (h, u, offset), t in zip(parts, z, strict=True)
    )
