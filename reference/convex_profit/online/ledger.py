"""The accepted set. Every algorithm here accepts through it, and so never loses money."""

from fractions import Fraction
from operator import add, le

from convex_profit._engine.exact import Number
from convex_profit.model.instance import Item
from convex_profit.online.decision import Decision
from convex_profit.online.interface import Setting

Quote = tuple[Number, tuple[Fraction, ...], Number, Number]
"""An item's gain, then the load, cost and value of the set with that item."""


class Ledger:
    """A feasible set that grows, and whose profit `take` never lowers."""

    def __init__(self, setting: Setting) -> None:
        self._setting = setting
        self._feasible = None if setting.constraint is None else setting.constraint.builder()
        self.ids: list[str] = []
        self.load = (Fraction(0),) * setting.cost.dimension
        self._cost = setting.cost(self.load)
        self._value: Number = Fraction(0)

    def gain(self, item: Item) -> Number | Decision:
        """Return the item's marginal profit, or the reason why it cannot join the set."""
        found = self.quote(item)
        return found if isinstance(found, Decision) else found[0]

    def take(self, item: Item, strict: bool = False) -> Decision:
        """Accept the item, unless it is infeasible or loses money; if strict, it must gain."""
        found = self.quote(item)
        if isinstance(found, Decision):
            return found
        if found[0] < 0:
            return Decision.LOSES_MONEY
        if strict and found[0] == 0:
            return Decision.NO_GAIN
        self.book(item.id, found)
        return Decision.ACCEPTED

    def book(self, id: str, quote: Quote) -> None:
        """Add the item that was just quoted, whatever it gains."""
        _, self.load, self._cost, self._value = quote
        self.ids.append(id)
        if self._feasible is not None:
            self._feasible.add(id)

    def obstacle(self, item: Item) -> Decision | None:
        """Return the reason why the item cannot join the set, or None if it can."""
        if self._feasible is not None and not self._feasible.can_add(item.id):
            return Decision.INFEASIBLE
        capacity = self._setting.capacity
        if capacity is not None and not all(map(le, map(add, self.load, item.size), capacity)):
            return Decision.OVER_CAPACITY
        return None

    def quote(self, item: Item) -> Quote | Decision:
        """Return the terms on which the item can join the set, or the reason why it cannot."""
        if (obstacle := self.obstacle(item)) is not None:
            return obstacle
        setting, load = self._setting, tuple(map(add, self.load, item.size))
        cost = setting.cost(load)
        if setting.values is None:
            return item.value - (cost - self._cost), load, cost, self._value
        value = setting.values(frozenset([*self.ids, item.id]))
        return value - self._value - (cost - self._cost), load, cost, value
