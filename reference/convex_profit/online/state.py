"""The bookkeeping that a plain function need not do itself."""

import math
from fractions import Fraction

from convex_profit._engine.exact import Number
from convex_profit.model.instance import Item
from convex_profit.online.decision import Decision
from convex_profit.online.interface import Setting
from convex_profit.online.ledger import Ledger
from convex_profit.online.randomness import Randomness


class State:
    """What a function or generator knows in the middle of a run.

    Attributes
    ----------
    setting : Setting
        The cost, the constraint, the capacity and the number n of items.
    randomness : Randomness
        The source for all of its random draws.
    seen, accepted : list of Item
        The items that came before the one on offer, and those of them that it took.

    Examples
    --------
    >>> from convex_profit.model.instance import Instance
    >>> from convex_profit.online import play
    >>> def after_one(item, state):
    ...     return len(state.seen) >= 1 and state.gain(item) > 0
    >>> instance = Instance("z^2", [("a", 6, [1]), ("b", 5, [1]), ("c", 2, [1])])
    >>> play(after_one, instance, shuffle=False).accepted.ids
    ['b']
    """

    def __init__(self, setting: Setting, randomness: Randomness) -> None:
        self.setting, self.randomness = setting, randomness
        self.seen: list[Item] = []
        self.accepted: list[Item] = []
        self._ledger = Ledger(setting)

    @property
    def load(self) -> tuple[Fraction, ...]:
        """The total size of the accepted items."""
        return self._ledger.load

    def fits(self, item: Item) -> bool:
        """Whether the constraint and the capacity allow this item beside the accepted ones."""
        return not isinstance(self._ledger.gain(item), Decision)

    def gain(self, item: Item) -> Number | float:
        """What accepting this item would add to the profit; `-math.inf` if it does not fit."""
        found = self._ledger.gain(item)
        return -math.inf if isinstance(found, Decision) else found

    def _record(self, item: Item, decision: Decision) -> None:
        self.seen.append(item)
        if decision:
            self.accepted.append(item)
            if not isinstance(quote := self._ledger.quote(item), Decision):
                self._ledger.book(item.id, quote)
