"""The classic secretary algorithm, on the profits of single items."""

import math
from dataclasses import dataclass
from fractions import Fraction

from convex_profit._engine.exact import Number, bounds, exp
from convex_profit.model.instance import Item, Items
from convex_profit.online.decision import Decision
from convex_profit.online.guarantee import Guarantee
from convex_profit.online.hypotheses import SUBADDITIVE, assumed, unmet
from convex_profit.online.interface import Player, Setting
from convex_profit.online.ledger import Ledger
from convex_profit.online.randomness import Randomness, as_randomness
from convex_profit.online.secretaries.singles import single_profits

_ONE_OVER_E = bounds(1 / exp(1), 256)[0]


@dataclass(frozen=True)
class Secretary:
    """Take one item, which is a most profitable one with probability at least 1/e.

    It observes the first ⌊n/e⌋ items, then takes the first that beats all before it. Ties are
    broken at random. It never takes an item that is infeasible or makes no profit. Since profit
    is subadditive, its ratio against OPT is e times the rank.

    Examples
    --------
    >>> from convex_profit.model.costs import Cost
    >>> from convex_profit.model.instance import Instance
    >>> from convex_profit.online import distribution
    >>> instance = Instance(Cost("x^2"), [("a", 2, [1]), ("b", 3, [1]), ("c", 4, [1])])
    >>> print(distribution(Secretary(), instance)[frozenset("c")])
    1/2
    """

    def start(self, setting: Setting, randomness: Randomness | int) -> Player:
        return SecretaryPlayer(setting, as_randomness(randomness))

    def guarantee(self, setting: Setting) -> Guarantee:
        if reason := unmet(setting.cost, SUBADDITIVE):
            return Guarantee(None, reason)
        ratio, conditions = exp(1) * max(setting.rank, 1), assumed(setting.cost, SUBADDITIVE)
        return Guarantee(ratio, "the best single item, with chance 1/e", "OPT", conditions)


class SecretaryPlayer(Player):
    """A run of `Secretary`."""

    def __init__(self, setting: Setting, randomness: Randomness) -> None:
        super().__init__(setting)
        self._randomness = randomness
        self._cutoff = math.floor(setting.n * _ONE_OVER_E)
        self.ledger = Ledger(setting)
        self._seen = 0
        self._best: Number = Fraction(0)
        self._tied = 0

    @property
    def is_done(self) -> bool:
        """Whether it has its item."""
        return bool(self.ledger.ids)

    def decide(self, item: Item) -> Decision:
        if self.is_done:
            return Decision.FINISHED
        if decision := self._unless_observing(self._rank(item)):
            self.ledger.take(item)
        return decision

    def decide_all(self, items: Items) -> list[Decision]:
        singles = single_profits(self.setting, items)
        if singles is None:
            return super().decide_all(items)
        # Few items come up to the best so far, and only those need a closer look.
        decisions: list[Decision] = []
        bar = self._best * singles.denominator
        for k, (profit, feasible) in enumerate(zip(singles.profits, singles.feasible, strict=True)):
            if self.is_done:
                return decisions + [Decision.FINISHED] * (len(items) - k)
            if feasible and profit < bar:
                decisions.append(self._unless_observing(Decision.NO_RECORD))
            else:
                decisions.append(self.decide(items[k]))
                bar = self._best * singles.denominator
        return decisions

    def _unless_observing(self, verdict: Decision) -> Decision:
        self._seen += 1
        return Decision.SAMPLED if self._seen <= self._cutoff else verdict

    def _rank(self, item: Item) -> Decision:
        profit = self.ledger.gain(item)
        if isinstance(profit, Decision):
            return profit
        if profit < self._best or profit == 0:
            return Decision.NO_RECORD
        self._tied = 1 if profit > self._best else self._tied + 1
        self._best = profit
        # In a random order among equals, the newest of k comes first with probability 1/k.
        first = self._randomness.coin(Fraction(1, self._tied))
        return Decision.RECORD if first else Decision.NO_RECORD

    @property
    def strategy(self) -> tuple[str, ...]:
        return (
            f"The secretary rule observes the first {self._cutoff:,} of {self.setting.n:,} items, "
            "then takes the first one that beats all before it.",
        )
