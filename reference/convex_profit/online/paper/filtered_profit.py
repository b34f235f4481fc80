"""The function that Algorithm 5.1 hands to SubmodMS."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from operator import add

from convex_profit._engine.exact import Number
from convex_profit.model.costs import Cost
from convex_profit.model.instance import Item
from convex_profit.online.secretaries.submodular import Valued


@dataclass
class FilteredProfit(Valued):
    """A set S with the value f(S) = π(S ∩ R°): ids that did not pass the filter add nothing."""

    cost: Cost
    filtered: Mapping[str, Item]
    revenue: Fraction
    load: tuple[Fraction, ...]
    value: Number

    @classmethod
    def empty(cls, cost: Cost, filtered: Mapping[str, Item]) -> FilteredProfit:
        """The empty set. `filtered` is R° so far, and the caller keeps it up to date."""
        return cls(cost, filtered, Fraction(0), (Fraction(0),) * cost.dimension, Fraction(0))

    def plus(self, id: str) -> FilteredProfit:
        if (item := self.filtered.get(id)) is None:
            return self
        revenue, load = self.revenue + item.value, tuple(map(add, self.load, item.size))
        return FilteredProfit(self.cost, self.filtered, revenue, load, revenue - self.cost(load))
