"""The profit π of a set, and the items that prices pick."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from numbers import Integral
from typing import Any

from convex_profit._engine.exact import Number, dot
from convex_profit._io.containers import as_array, row_labels
from convex_profit._io.tables.alignment import has_labels
from convex_profit._io.vectors import exact, vector
from convex_profit.errors import InputError
from convex_profit.model.constraints.validation import item_id
from convex_profit.model.costs import Cost, CurvePoint, truncated
from convex_profit.model.instance.arguments import as_cost, entries
from convex_profit.model.instance.item import Item, as_item


def value(items: Iterable[Item]) -> Fraction:
    """v(A), the total value."""
    return sum((exact(item.value) for item in items), Fraction(0))


def load(items: Iterable[Item], dimension: int) -> tuple[Fraction, ...]:
    """s(A), the total size."""
    if not isinstance(dimension, int | Integral):
        raise InputError(f"dimension: expected a whole number, got {type(dimension).__name__}")
    return _totals(items, int(dimension))[1]


def profit(cost: Cost | str, items: Iterable[Item]) -> Number:
    """π(A) = v(A) − g(s(A)).

    Examples
    --------
    >>> print(profit(Cost("z^2"), [Item("a", Fraction(3), (Fraction(1, 2),))]))
    11/4
    """
    cost = as_cost(cost)
    earned, used = _totals(items, cost.resources)
    return earned - cost(used)


def fractional_profit(cost: Cost | str, items: Iterable[Item], x: Mapping[str, Fraction]) -> Number:
    """π(x) = ⟨v, x⟩ − g(Sx), where x maps ids to shares. A missing id has share 0."""
    cost = as_cost(cost)
    known = [as_item(item, cost.resources) for item in entries(items)]
    shares = _shares(x, {item.id for item in known})
    used = [(e, exact(shares[e.id])) for e in known if e.id in shares]
    return profit(cost, [Item(e.id, t * e.value, tuple(t * s for s in e.size)) for e, t in used])


def truncated_profit(cost: Cost | str, items: Iterable[Item], prices: Sequence[Number]) -> Number:
    """π⁺(A) = v(A) − g⁺(s(A)) of Lemma 4.5, for a separable cost."""
    cost = as_cost(cost)
    earned, used = _totals(items, cost.resources)
    return earned - truncated(cost, prices)(used)


def surplus(item: Item, prices: Sequence[Number]) -> Number:
    """v(e) − ⟨λ, s(e)⟩."""
    item = as_item(item)
    if isinstance(prices, CurvePoint):
        return prices.surplus(item.value, item.size)
    return item.value - dot(vector(prices, len(item.size)), item.size)


def picked(items: Iterable[Item], prices: Sequence[Number], strict: bool = False) -> list[Item]:
    """U_λ of Definition 3.2, the items worth their price; if strict, U°_λ, those worth more."""
    if strict:
        return [item for item in entries(items) if surplus(item, prices) > 0]
    return [item for item in entries(items) if surplus(item, prices) >= 0]


def is_exceptional(cost: Cost | str, item: Item) -> bool:
    """Definition 2.1: a proper fraction of the item earns more than both none and all of it.

    The cost must be differentiable.
    """
    cost = as_cost(cost)
    item = as_item(item, cost.resources)
    at_none, at_all = cost.gradient([0] * cost.dimension), cost.gradient(item.size)
    return dot(at_none, item.size) < item.value < dot(at_all, item.size)


def _shares(x: Any, ids: set[str]) -> dict[str, object]:
    """Return the shares by id, from a mapping or from a pandas Series."""
    if not hasattr(x, "keys"):
        raise InputError(f"x: expected a mapping from ids to shares, got {type(x).__name__}")
    index, shares = row_labels(x), {}
    for key, share in x.items() if index is None else zip(index, as_array(x, "x"), strict=True):
        if (id := item_id(key)) in shares:
            raise InputError(f"x: the id {id!r} is repeated")
        shares[id] = share
    if index is not None and not has_labels(index) and not ids.issuperset(shares):
        raise InputError("x: its index only counts from 0; label each share with its item's id")
    return shares


def _totals(
    items: Iterable[Item], resources: Sequence[str] | int
) -> tuple[Fraction, tuple[Fraction, ...]]:
    chosen = [as_item(item, resources) for item in entries(items)]
    dimension = resources if isinstance(resources, int) else len(resources)
    used = tuple(sum((e.size[i] for e in chosen), Fraction(0)) for i in range(dimension))
    return value(chosen), used
