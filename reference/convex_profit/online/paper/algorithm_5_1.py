"""Algorithm 5.1, line by line. `speed` gives the same answers faster."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property

from convex_profit.model.costs import CurvePoint
from convex_profit.model.instance import Item
from convex_profit.online.decision import Decision
from convex_profit.online.interface import Player, Setting
from convex_profit.online.ledger import Ledger
from convex_profit.online.paper.filtered_profit import FilteredProfit
from convex_profit.online.paper.learning import learn_prices
from convex_profit.online.randomness import Randomness
from convex_profit.online.secretaries.submodular import SubmodMS

FACTOR = 12
"""The constant of line 2."""


class ThresholdPlayer(Player):
    """One run of Algorithm 5.1."""

    def __init__(
        self,
        setting: Setting,
        randomness: Randomness,
        submodms: SubmodMS,
        sample_size: int | None,
        factor: Fraction | int = FACTOR,
    ) -> None:
        super().__init__(setting)
        # Line 1: L is the first Binomial(n, 1/2) items.
        if sample_size is None:
            sample_size = randomness.binomial(setting.n, Fraction(1, 2))
        self.sample_size, self._factor = sample_size, factor
        self._sample: list[Item] = []
        self._ledger = Ledger(setting)
        # SubmodMS must be told how many items will come, and |R°| is not known yet. So it is
        # offered all of R, and to it an item that fails the filter is a worthless stand-in.
        self._filtered: dict[str, Item] = {}
        self._choose = None
        if setting.constraint is not None:
            f, later = FilteredProfit.empty(setting.cost, self._filtered), setting.n - sample_size
            self._choose = submodms.start(f, later, setting.constraint, randomness)

    @property
    def sample(self) -> Sequence[Item]:
        """L, as far as it has arrived."""
        return self._sample

    @cached_property
    def _mu(self) -> CurvePoint | None:
        # Line 2: μ is the largest point of the curve with FOPT(L_μ) ≥ FOPT(L)/12d. None is ∞.
        return learn_prices(self.setting, self.sample, self._factor)

    def __getstate__(self) -> dict[str, object]:
        # The sample determines μ, which may be irrational and is learned again after unpickling.
        return {name: value for name, value in vars(self).items() if name != "_mu"}

    def decide(self, item: Item) -> Decision:
        if len(self.sample) < self.sample_size:
            self._sample.append(item)
            return Decision.SAMPLED
        # Lines 3 and 4: of the remaining items, R° are those with v(e) > ⟨μ, s(e)⟩.
        if self._mu is None:
            passes = item.value > 0 and not any(item.size)
        else:
            passes = self._mu.surplus(item.value, item.size) > 0
        return self._select(item) if passes else self._filter_out(item.id)

    def _select(self, item: Item) -> Decision:
        # Line 5: take what SubmodMS picks, or everything if there is no constraint, but nothing
        # that lowers the profit.
        self._filtered[item.id] = item
        if self._choose is not None and not self._choose(item.id):
            return Decision.NOT_CHOSEN
        return self._ledger.take(item)

    def _filter_out(self, id: str) -> Decision:
        if self._choose is not None:
            self._choose(id)
        return Decision.NO_PRICES if self._mu is None else Decision.BELOW_PRICE

    @property
    def prices(self) -> CurvePoint | None:
        """μ, once the whole sample has been offered. None before that, and where μ = ∞."""
        return self._mu if len(self.sample) == self.sample_size else None

    @property
    def strategy(self) -> tuple[str, ...]:
        rule = "takes" if self._choose is None else "lets a secretary rule choose among"
        return (
            f"Algorithm 5.1 learns prices from the first {self.sample_size:,} of "
            f"{self.setting.n:,} items, then {rule} those worth more than their price.",
        )
