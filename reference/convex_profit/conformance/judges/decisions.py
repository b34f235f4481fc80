"""Judging the decisions of a run one at a time, on the set that the program really holds.

At a near tie either decision is right, and the later ones depend on which was made. So a run
cannot simply be compared with the reference's. The filter is `offline`'s and the test of line 5 is
`online`'s, as in the reference's own run.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import cache

import numpy as np

from convex_profit._engine.exact import Number, cached_property
from convex_profit.conformance.judges.expectations import shown
from convex_profit.conformance.judges.near_ties import Margin
from convex_profit.model.costs import CurvePoint
from convex_profit.model.instance import Instance, Item
from convex_profit.offline import picked_mask
from convex_profit.online import Decision, Setting
from convex_profit.online.ledger import Ledger, Quote

_FEW = 12


class Follower:
    """Follows a run through the instance's items, which are in their order of arrival.

    With `safety_only` an unknown inner algorithm chooses, so no rejection can be wrong.
    """

    def __init__(
        self,
        instance: Instance,
        sample_size: int,
        mu: CurvePoint | None,
        margin: Margin,
        safety_only: bool,
    ) -> None:
        self.instance, self.sample_size, self.mu = instance, sample_size, mu
        self.margin, self.safety_only = margin, safety_only
        items = instance.items
        if mu is None:
            worthless, *unused = (column.numerators == 0 for column in items.columns)
            passes = np.logical_and.reduce([~worthless, *unused])
        else:
            passes = picked_mask(items, mu, strict=True)
        self.passes: list[bool] = passes.tolist()
        """For each item, whether it passes the filter of line 4."""
        self.near_its_price = cache(self._near_its_price)
        self._quotes: dict[tuple[str, ...], Quote | Decision] = {}

    def follow(self, decide: Callable[["Step"], bool]) -> list[str]:
        """Show each step to `decide`, and return the ids that it accepts. It may raise to stop."""
        ledger, value = Ledger(Setting.of(self.instance)), Fraction(0)
        for position, id in enumerate(self.instance.items.ids):
            step = Step(self, position, id, ledger, value)
            if decide(step):
                assert not isinstance(step.quote, Decision), "no step allows an infeasible item"
                ledger.book(id, step.quote)
                value += step.item.value
        return ledger.ids

    def quote(self, held: Ledger, item: Item) -> Quote | Decision:
        """The ledger's quote. Those beside few items are kept, since a case's runs share them."""
        if len(held.ids) > _FEW:
            return held.quote(item)
        if (key := (*held.ids, item.id)) not in self._quotes:
            self._quotes[key] = held.quote(item)
        return self._quotes[key]

    def _near_its_price(self, position: int) -> bool:
        item = self.instance.items[position]
        if self.mu is None:
            return not any(item.size) and self.margin.near_its_price(item, item.value)
        return self.margin.near_its_price(item, self.mu.surplus(item.value, item.size))


class Step:
    """The arrival of one item. Most need no arithmetic, so each number is computed on demand.

    A step is valid until the run moves on to the next.
    """

    def __init__(
        self, run: Follower, position: int, id: str, held: Ledger, held_value: Fraction
    ) -> None:
        self.run, self.position, self.id = run, position, id
        self._held, self._held_value = held, held_value

    @cached_property
    def item(self) -> Item:
        return self.run.instance.items[self.position]

    @cached_property
    def quote(self) -> Quote | Decision:
        return self.run.quote(self._held, self.item)

    @property
    def gain(self) -> Number | None:
        """The item's marginal profit, or None if the constraint does not allow it."""
        return None if isinstance(self.quote, Decision) else self.quote[0]

    @property
    def sampled(self) -> bool:
        return self.position < self.run.sample_size

    @cached_property
    def exact(self) -> bool:
        """Whether Algorithm 5.1 accepts the item, in exact arithmetic and with first fit."""
        if self.sampled or not self.run.passes[self.position]:
            return False
        return self.gain is not None and self.gain >= 0

    def allows(self, accept: bool) -> bool:
        """Whether this decision is right: the exact one, or the other side of a near tie."""
        if accept == self.exact:
            return True
        if not accept:
            return self.run.safety_only or self._near_its_price() or self._near_no_gain()
        if self.sampled or not self._may_pass() or self.gain is None:
            return False
        return self._near_no_gain() or self.gain >= 0

    def objection(self, accept: bool) -> str:
        """Why this decision is not the exact one, in one sentence."""
        return f"it {'accepts' if accept else 'rejects'} item {self.id!r}, which {self._reason()}"

    def _may_pass(self) -> bool:
        return self.run.passes[self.position] or self._near_its_price()

    def _near_its_price(self) -> bool:
        return self.run.near_its_price(self.position)

    def _near_no_gain(self) -> bool:
        gain, total = self.gain, self._held_value + self.item.value
        return gain is not None and self.run.margin.near_no_gain(self.item, gain, total)

    def _fails_clearly_in_line_5(self) -> bool:
        """Whether a near tie in line 4 is beside the point, since the item fails after it."""
        return self._near_its_price() and not self.allows(True)

    def _reason(self) -> str:
        mu, ids = self.run.mu, self._held.ids
        at = "μ = ∞" if mu is None else f"μ = ({', '.join(map(shown, mu))})"
        beside = str(ids) if len(ids) <= _FEW else f"the {len(ids):,} items accepted so far"
        if self.sampled:
            return "is in the sample (line 1)"
        if not self.run.passes[self.position] and not self._fails_clearly_in_line_5():
            return f"is not worth more than its price at {at} (lines 2 and 4)"
        if self.gain is None:
            return f"the constraint does not allow beside {beside}"
        if self.gain < 0:
            return f"lowers the profit by {shown(-self.gain)} (line 5)"
        adds = f"and adds {shown(self.gain)} to the profit"
        if self.run.instance.constraint is None:
            return f"passes the filter at {at}, {adds} (line 5)"
        return f"passes the filter at {at}, fits beside {beside}, {adds} (line 5, with first fit)"
