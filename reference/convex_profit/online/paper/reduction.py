"""Theorem 6.1, repaired: from separable to supermodular costs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from convex_profit._engine.exact import Number, bounds, exp
from convex_profit.errors import AssumptionError
from convex_profit.model.costs import separable_bound
from convex_profit.model.instance import Item, Items
from convex_profit.online.asking import ask, ask_all, begin, promise
from convex_profit.online.decision import Decision
from convex_profit.online.functions import as_algorithm
from convex_profit.online.guarantee import Guarantee
from convex_profit.online.hypotheses import SUBADDITIVE, assumed, unmet
from convex_profit.online.interface import Algorithm, Player, Setting
from convex_profit.online.ledger import Ledger
from convex_profit.online.randomness import Randomness, as_randomness
from convex_profit.online.secretaries.secretary import Secretary


@dataclass(frozen=True)
class Reduction:
    """Turn a ratio β for separable costs into d(β + 2ed) for supermodular ones (Theorem 6.1).

    With probability β/(β + 2ed) it runs `separable` against the cost ḡ, and else `Secretary`. The
    paper prints these two probabilities the other way round. The ratio holds for submodular
    values if β does, with exceptional items, and under any down-closed constraint.

    Parameters
    ----------
    separable : Algorithm
        Its guarantee for ḡ is β, so it must have one. If β depends on the rank, so does the coin.
    retuned : bool
        Set the coin by that guarantee's `best_ratio`. Only then does the whole gain carry over.

    Notes
    -----
    The secretary's probability is rounded down to a rational, within a relative 2⁻³². The ratio
    stands, as Coq checks: for d ≥ 2 the proof needs only 3/4 of it, and for d = 1 ḡ is g. A pick
    that gains under ḡ but would lose under g is declined, which can only raise the final profit.

    Examples
    --------
    >>> from convex_profit.model.costs import Cost
    >>> found = Reduction(Secretary()).guarantee(Setting(Cost("(x + y)^2"), n=3))
    >>> found.source, found.whole_ratio
    ('Theorem 6.1 over the best single item, with chance 1/e', 39)
    """

    separable: Algorithm
    retuned: bool = False

    def __post_init__(self) -> None:
        object.__setattr__(self, "separable", as_algorithm(self.separable))

    def start(self, setting: Setting, randomness: Randomness | int) -> Player:
        randomness = as_randomness(randomness)
        inner = self._inner_guarantee(setting)
        if inner.ratio is None:
            raise AssumptionError(f"the reduction of Theorem 6.1 does not apply: {inner.source}")
        if randomness.coin(self._secretary_chance(inner, setting.cost.dimension)):
            return Secretary().start(setting, randomness)
        return _Guarded(setting, begin(self.separable, _separated(setting), randomness))

    def guarantee(self, setting: Setting) -> Guarantee:
        inner, d = self._inner_guarantee(setting), setting.cost.dimension
        if inner.ratio is None or inner.best_ratio is None:
            return inner
        conditions = assumed(setting.cost, SUBADDITIVE)
        conditions += tuple(f"under the separable bound, {each}" for each in inner.conditions)
        ratio, best = (d * (beta + 2 * exp(1) * d) for beta in (inner.ratio, inner.best_ratio))
        if not self.retuned:
            # The coin is set for the larger β, and so gives the secretary less than it deserves.
            chance = self._secretary_chance(inner, d)
            best = max(d * inner.best_ratio / (1 - chance), exp(1) * d * (d + 1) / chance)
        source = f"Theorem 6.1 over {inner.source}"
        return Guarantee(ratio, source, "OPT", conditions, inner.remark).sharpened(best)

    def _secretary_chance(self, inner: Guarantee, d: int) -> Fraction:
        beta, weight = inner.best_ratio if self.retuned else inner.ratio, 2 * exp(1) * d
        assert beta is not None
        return bounds(weight / (beta + weight), 32)[0]

    def _inner_guarantee(self, setting: Setting) -> Guarantee:
        if reason := unmet(setting.cost, SUBADDITIVE):
            return Guarantee(None, reason)
        if setting.capacity is not None:
            return Guarantee(None, "the paper's theorems do not cover a capacity")
        return promise(self.separable, _separated(setting))


def _separated(setting: Setting) -> Setting:
    return replace(setting, cost=separable_bound(setting.cost))


class _Guarded(Player):
    """Follows a run against ḡ, and keeps the accounts under g."""

    def __init__(self, setting: Setting, inner: Player) -> None:
        super().__init__(setting)
        self._inner = inner
        self._ledger = Ledger(setting)

    def decide(self, item: Item) -> Decision:
        decision = ask(self._inner, item)
        return self._ledger.take(item) if decision else _under_bound(decision)

    def decide_all(self, items: Items) -> list[Decision]:
        return [
            self._ledger.take(items[k]) if decision else _under_bound(decision)
            for k, decision in enumerate(ask_all(self._inner, items))
        ]

    @property
    def prices(self) -> Sequence[Number] | None:
        return self._inner.prices

    @property
    def strategy(self) -> tuple[str, ...]:
        bound = self._inner.setting.cost.text
        return (
            f"The cost is replaced by its separable upper bound {bound}.",
            *self._inner.strategy,
        )


def _under_bound(decision: Decision) -> Decision:
    """What is true of the item under ḡ need not be true under g, so the reason says so."""
    about_cost = (Decision.LOSES_MONEY, Decision.UNPROFITABLE)
    return Decision.LOSES_UNDER_BOUND if decision in about_cost else decision
