"""Sections 1 and 2: items, profit, OPT, FOPT and the conjugate g*."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import singledispatch
from math import inf
from typing import NamedTuple, Protocol

from .maximize import Point, maximize
from .polynomial import Polynomial
from .reals import Number, Vector, between, bounds, dot


class Cost(Protocol):
    """A cost g of a load in d resources. The functions marked `singledispatch` solve equations,
    and are written here for a `Polynomial`. A cost of another type registers its own."""

    d: int

    def __call__(self, z: Vector) -> Number: ...
    def gradient(self, z: Vector) -> Vector: ...


class Item(NamedTuple("Item", [("id", str), ("value", Number), ("size", Vector)])):
    """An item e, with an id of its own, its value v(e) and its size s(e)."""

    def __new__(cls, id: str, value: Number, size: Vector) -> "Item":
        if any(isinstance(x, float | str) for x in (value, *size)):
            raise TypeError(f"item {id!r}: its value and size must be ints or Fractions")
        return super().__new__(cls, id, value, tuple(size))


Items = Sequence[Item]
Feasible = Callable[[frozenset[str]], bool] | None
"""The down-closed family F, as a test of a set of ids. None allows every set."""


def allowed(items: Items, feasible: Feasible) -> bool:
    return feasible is None or feasible(frozenset(e.id for e in items))


def feasible_sets(items: Items, feasible: Feasible) -> Iterator[list[Item]]:
    """The subsets of these items that lie in F, smaller ones first."""
    queue: list[tuple[list[Item], int]] = [([], 0)]
    for chosen, start in queue:
        yield chosen
        larger = (([*chosen, items[k]], k + 1) for k in range(start, len(items)))
        queue += [each for each in larger if allowed(each[0], feasible)]


def load(g: Cost, items: Items) -> Vector:
    """s(A), the total size of a set A. The paper also writes Sx."""
    return tuple(map(sum, zip([Fraction(0)] * g.d, *(e.size for e in items), strict=True)))


def profit(g: Cost, items: Items) -> Number:
    """π(A) = v(A) − g(s(A))."""
    return sum(e.value for e in items) - g(load(g, items))


def exceptional(g: Cost, item: Item) -> bool:
    """Definition 2.1: some proper fraction of the item earns more than none and than all of it."""
    at_none, at_all = g.gradient([0] * g.d), g.gradient(item.size)
    return bool(dot(at_none, item.size) < item.value < dot(at_all, item.size))


def opt(g: Cost, items: Items, feasible: Feasible = None) -> list[Item]:
    """A feasible set of the largest profit. That profit is OPT."""
    return max(feasible_sets(items, feasible), key=lambda chosen: profit(g, chosen))


def heaviest(items: Items, weight: Callable[[Item], Number], feasible: Feasible) -> list[Item]:
    """A feasible set of the largest total weight. With the weights v(e) − ⟨λ, s(e)⟩ it is x^lin."""
    weights = {e.id: weight(e) for e in items}
    useful = [e for e in items if weights[e.id] > 0]
    sets = [useful] if allowed(useful, feasible) else feasible_sets(useful, feasible)
    return max(sets, key=lambda chosen: sum(weights[e.id] for e in chosen))


def fractional_optimum(
    g: Polynomial, items: Items, feasible: Feasible
) -> tuple[Number, dict[str, Number]]:
    """The largest ⟨v, x⟩ − g(Sx) over the x in the convex hull of the feasible sets, and that x."""
    sets: dict[Point, list[Item]] = {}

    def best_set(prices: Vector) -> Point:
        chosen = heaviest(items, lambda e: e.value - dot(prices, e.size), feasible)
        point = (sum(e.value for e in chosen), *load(g, chosen))
        sets[point] = chosen
        return point

    best, mixture = maximize(g, best_set)
    return best, {e.id: sum(w for p, w in mixture.items() if e in sets[p]) for e in items}


@singledispatch
def fopt(g: Cost, items: Items, feasible: Feasible = None) -> Number:
    """FOPT, the profit of the best fractional solution."""
    assert isinstance(g, Polynomial)
    return fractional_optimum(g, items, feasible)[0]


def conjugate(g: Polynomial, prices: Vector) -> Number:
    """g*(λ), the supremum of ⟨λ, z⟩ − g(z) over z ≥ 0. It may be `math.inf`."""
    low, high = zip(*map(bounds, prices), strict=True)
    if low != high:  # g* is nondecreasing, so bounds on λ give bounds on it.
        return between(bounds(conjugate(g, low))[0], bounds(conjugate(g, high))[1])
    if any(not h.curved and price > h([1]) for h, price in zip(g.marginals, low, strict=True)):
        return inf  # A resource of linear cost sells above its cost.
    # A maximizer lies in the box [0, side]ᵈ, if past it one resource costs more than all can earn.
    side = 1
    while any(h.curved and h([side]) < side * sum(map(abs, low)) for h in g.marginals):
        side *= 2

    def best_corner(slopes: Vector) -> Point:
        z = [side if price > slope else 0 for price, slope in zip(low, slopes, strict=True)]
        return (dot(low, z), *z)

    return maximize(g, best_corner)[0]
