"""The branch of Lemma C.2 that tidies the items for an inner player."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import compress

import numpy as np

from convex_profit import limits
from convex_profit._engine.exact import Number, bounds
from convex_profit.errors import LimitError
from convex_profit.model.instance import Column, Item, Items, is_exceptional
from convex_profit.online.asking import ask, ask_all
from convex_profit.online.decision import Decision
from convex_profit.online.interface import Player, Setting
from convex_profit.online.ledger import Ledger
from convex_profit.online.randomness import Randomness
from convex_profit.online.secretaries.singles import single_profits

NOISE = Fraction(1, 100)
"""δ: the noise takes less than δ/n of an item's own profit."""


class Cleaner(Player):
    """Drops, perturbs and filters, asks the inner player, and skips the picks that lose money."""

    def __init__(self, setting: Setting, inner: Player, noise: Randomness, steps: int) -> None:
        super().__init__(setting)
        self._inner, self._noise, self._steps = inner, noise, steps
        self._alone, self._kept = Ledger(setting), Ledger(setting)
        # One step of noise is the item's profit divided by this whole number.
        self._scale = int(steps * setting.n / NOISE)

    def decide(self, item: Item) -> Decision:
        cleaned, dropped = self._clean(item)
        decision = ask(self._inner, cleaned)
        if dropped is not None:
            return dropped
        return self._keep(item, decision) if decision else decision

    def _keep(self, item: Item, pick: Decision) -> Decision:
        verdict = self._kept.take(item)
        return pick if verdict else verdict

    def _draw(self) -> int:
        try:
            return self._noise.below(self._steps)
        except LimitError:
            if self._steps <= limits.ENUMERATED_RUNS:
                raise
            raise LimitError(
                f"an exact enumeration is limited to {limits.ENUMERATED_RUNS:,} runs, and the "
                f"noise that breaks ties has {self._steps:,} values for each item: make it coarse, "
                "as in Auto(noise_steps=2) or --noise-steps 2, or simulate"
            ) from None

    def _clean(self, item: Item) -> tuple[Item, Decision | None]:
        blank = Item(item.id, Fraction(0), self._alone.load)
        profit = self._alone.gain(item)
        if isinstance(profit, Decision):
            return blank, profit
        if profit <= 0:
            return blank, Decision.UNPROFITABLE
        value = item.value - bounds(profit)[0] * self._draw() / self._scale
        lowered = item._replace(value=value)
        if is_exceptional(self.setting.cost, lowered):
            return blank, Decision.EXCEPTIONAL
        return lowered, None

    def decide_all(self, items: Items) -> list[Decision]:
        cleaned, drops = self._clean_all(items)
        pairs = zip(ask_all(self._inner, cleaned), drops, strict=True)
        answers = [decision if dropped is None else dropped for decision, dropped in pairs]
        for k in compress(range(len(items)), answers):
            answers[k] = self._keep(items[k], answers[k])
        return answers

    def _clean_all(self, items: Items) -> tuple[Items, Sequence[Decision | None]]:
        """`_clean` for each item, on whole columns where the cost allows it."""
        singles = single_profits(self.setting, items)
        if singles is None:
            pairs = list(map(self._clean, items))
            cleaned = Items.of((item for item, _ in pairs), self.setting.cost.dimension)
            return cleaned, [dropped for _, dropped in pairs]
        feasible = np.array(singles.feasible, dtype=bool)
        profitable = feasible & (singles.profits > 0)
        draws = [self._noise.below(self._steps) if each else 0 for each in profitable.tolist()]
        values = singles.values * self._scale - singles.profits * np.array(draws, dtype=object)
        kept = profitable & (values >= singles.full_prices * self._scale)
        drops = np.full(len(items), None, dtype=object)
        drops[~kept] = Decision.EXCEPTIONAL
        drops[~profitable] = Decision.UNPROFITABLE
        drops[~feasible] = Decision.INFEASIBLE
        columns = [Column(values, singles.denominator * self._scale), *items.columns[1:]]
        blanked = [Column(np.where(kept, each.numerators, 0), each.denominator) for each in columns]
        return Items(items.ids, blanked), drops.tolist()

    @property
    def prices(self) -> Sequence[Number] | None:
        return self._inner.prices

    @property
    def strategy(self) -> tuple[str, ...]:
        first = "Unprofitable and exceptional items are dropped, and slight noise breaks all ties."
        return (first, *self._inner.strategy)
