"""Two algorithms with no guarantee, which show what the paper's guarantee costs."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from convex_profit._engine.exact import dot
from convex_profit.errors import AssumptionError
from convex_profit.model.instance import Item
from convex_profit.online.baselines.pricing import PriceEstimator
from convex_profit.online.decision import Decision
from convex_profit.online.guarantee import Guarantee
from convex_profit.online.interface import Player, Setting
from convex_profit.online.ledger import Ledger
from convex_profit.online.randomness import Randomness

_NO_GUARANTEE = Guarantee(None, "a baseline for comparison, not an algorithm of the paper")


@dataclass(frozen=True)
class Greedy:
    """Accept whatever is feasible and raises the profit now. It has no guarantee.

    It works for any cost, constraint and capacity.

    Examples
    --------
    >>> from convex_profit.model.instance import Instance
    >>> from convex_profit.online import play
    >>> instance = Instance("z", [("a", 2, [1]), ("b", 100, [1])], capacity=[1])
    >>> play(Greedy(), instance, shuffle=False).accepted.ids
    ['a']
    """

    def start(self, setting: Setting, randomness: Randomness | int) -> Player:
        return _GreedyPlayer(setting)

    def guarantee(self, setting: Setting) -> Guarantee:
        return _NO_GUARANTEE


class _GreedyPlayer(Player):
    def __init__(self, setting: Setting) -> None:
        super().__init__(setting)
        self._ledger = Ledger(setting)

    def decide(self, item: Item) -> Decision:
        return self._ledger.take(item, strict=True)

    @property
    def strategy(self) -> tuple[str, ...]:
        return ("Each item is taken if it raises the profit at that moment.",)


@dataclass(frozen=True)
class Adaptive:
    """Price the resources as if the future were like the past. It has no guarantee.

    It observes the first 2% of the items, and estimates the marginal costs at the load that
    would be optimal at the end. It estimates again whenever it has seen half as many items more,
    and accepts those worth more than their price. It works for any convex cost, constraint and
    capacity. Of a matroid, only the rank gets a price.

    Notes
    -----
    The estimate is made in floats and rounded to six digits. Given these prices, each decision is
    exact, so the set is feasible and the profit never falls.

    Examples
    --------
    >>> from convex_profit.model.instance import Instance
    >>> from convex_profit.online import play
    >>> instance = Instance("z^2/2", [(str(k), 10, [1]) for k in range(100)])
    >>> print(play(Adaptive(), instance).profit)
    50
    """

    def start(self, setting: Setting, randomness: Randomness | int) -> Player:
        if setting.values is not None:
            raise AssumptionError("adaptive prices need additive values")
        return AdaptivePlayer(setting, Ledger(setting))

    def guarantee(self, setting: Setting) -> Guarantee:
        return _NO_GUARANTEE


class AdaptivePlayer(Player):
    """A run of `Adaptive`. It may take over another's, given its ledger and the items seen."""

    def __init__(self, setting: Setting, ledger: Ledger, seen: Sequence[Item] = ()) -> None:
        super().__init__(setting)
        self._ledger = ledger
        self._estimator = PriceEstimator(setting)
        for item in seen:
            self._estimator.observe(item)
        self._prefix = setting.n // 50
        self._seen = len(seen)
        self._next_estimate = max(self._prefix, self._seen, 1)
        self._prices: tuple[Fraction, ...] | None = None
        self._fee = Fraction(0)

    def decide(self, item: Item) -> Decision:
        if self._seen == self._next_estimate:
            self._prices, self._fee = self._estimator.prices(self._ledger)
            self._next_estimate = math.ceil(1.5 * self._seen)
        self._estimator.observe(item)
        self._seen += 1
        if self._seen <= self._prefix:
            return Decision.SAMPLED
        if self._prices is not None and item.value <= self._fee + dot(self._prices, item.size):
            return Decision.BELOW_PRICE
        return self._ledger.take(item, strict=True)

    @property
    def prices(self) -> tuple[Fraction, ...] | None:
        return self._prices

    @property
    def strategy(self) -> tuple[str, ...]:
        text = "Prices are estimated from the items so far, again and again; the last are shown."
        fee = f"Taking an item also costs a fee of {float(self._fee):g}, as few may be taken."
        return (text, fee) if self._fee else (text,)
