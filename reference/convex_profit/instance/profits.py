"""The profit π of a set, and the items that prices pick."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction

from convex_profit.costs import Cost, CurvePoint, truncated
from convex_profit.exact import Number, amounts, dot, rational, vector
from convex_profit.instance.items import Item


def value(items: Iterable[Item]) -> Fraction:
    """v(A), the total value."""
    return sum((rational(item.value) for item in items), Fraction(0))


def load(items: Iterable[Item], dimension: int) -> tuple[Fraction, ...]:
    """s(A), the total size."""
    sizes = [amounts(item.size, dimension) for item in items]
    return tuple(sum((size[i] for size in sizes), Fraction(0)) for i in range(dimension))


def profit(cost: Cost, items: Iterable[Item]) -> Number:
    """π(A) = v(A) − g(s(A)).

    Examples
    --------
    >>> print(profit(Cost("z^2"), [Item("a", Fraction(3), (Fraction(1, 2),))]))
    11/4
    """
    chosen = list(items)
    return value(chosen) - cost(load(chosen, cost.dimension))


def fractional_profit(cost: Cost, items: Iterable[Item], x: Mapping[str, Fraction]) -> Number:
    """π(x) = ⟨v, x⟩ − g(Sx), where x maps ids to shares. A missing id has share 0."""
    used = [(_exact(e), rational(x[e.id])) for e in items if e.id in x]
    return profit(cost, [Item(e.id, t * e.value, tuple(t * s for s in e.size)) for e, t in used])


def truncated_profit(cost: Cost, items: Iterable[Item], prices: Sequence[Number]) -> Number:
    """π⁺(A) = v(A) − g⁺(s(A)) of Lemma 4.5, for a separable cost."""
    chosen = list(items)
    return value(chosen) - truncated(cost, prices)(load(chosen, cost.dimension))


def surplus(item: Item, prices: Sequence[Number]) -> Number:
    """v(e) − ⟨λ, s(e)⟩."""
    item = _exact(item)
    if isinstance(prices, CurvePoint):
        return prices.surplus(item.value, item.size)
    return item.value - dot(vector(prices, len(item.size)), item.size)


def picked(items: Iterable[Item], prices: Sequence[Number], strict: bool = False) -> list[Item]:
    """U_λ of Definition 3.2, the items worth their price; if strict, U°_λ, those worth more."""
    if strict:
        return [item for item in items if surplus(item, prices) > 0]
    return [item for item in items if surplus(item, prices) >= 0]


def is_exceptional(cost: Cost, item: Item) -> bool:
    """Definition 2.1: a proper fraction of the item earns more than both none and all of it.

    The cost must be differentiable.
    """
    item = _exact(item)
    at_none, at_all = cost.gradient([0] * cost.dimension), cost.gradient(item.size)
    return dot(at_none, item.size) < item.value < dot(at_all, item.size)


def _exact(item: Item) -> Item:
    return Item(item.id, rational(item.value), amounts(item.size))
