"""Algorithm 5.1 with the same answers, but no exact arithmetic for most of the items."""

from collections.abc import Sequence
from functools import cached_property
from operator import mul

import numpy as np
from numpy.typing import NDArray

from convex_profit._engine.exact import Number
from convex_profit.model.instance import Item, Items
from convex_profit.offline import picked_mask
from convex_profit.online.decision import Decision
from convex_profit.online.paper.algorithm_5_1 import ThresholdPlayer

_SMALL = 1e-100


class FastThresholdPlayer(ThresholdPlayer):
    """Keeps the sample in columns, and filters the later items in one step."""

    _columns: Items | None = None

    @property
    def sample(self) -> Sequence[Item]:
        return self._sample if self._columns is None else self._columns

    def decide(self, item: Item) -> Decision:
        if len(self.sample) == self.sample_size and self._clearly_fails(item):
            return self._filter_out(item.id)
        return super().decide(item)

    def _clearly_fails(self, item: Item) -> bool:
        # Each of at most 64 terms is non-negative and within a relative 2⁻⁵⁰, or else underflowed
        # and is far below the value. So the margin covers all rounding.
        try:
            charge: float = sum(map(mul, self._float_prices, map(float, item.size)))
            return _SMALL < float(item.value) < charge * (1 - 2.0**-40)
        except OverflowError:
            return False

    @cached_property
    def _float_prices(self) -> list[float]:
        """μ, or nothing if it is too extreme for the bound above."""
        prices = self.prices or ()
        ordinary = all(price == 0 or _SMALL < price < 1 / _SMALL for price in prices)
        return list(map(float, prices)) if ordinary else []

    def decide_all(self, items: Items) -> list[Decision]:
        missing = self.sample_size - len(self.sample)
        if missing and (self._sample or missing > len(items)):
            return super().decide_all(items)
        if missing:
            self._columns, items = items[:missing], items[missing:]
        passing = _passing(items, self.prices).tolist()
        return [Decision.SAMPLED] * missing + [
            self._select(items[k]) if passes else self._filter_out(id)
            for k, (id, passes) in enumerate(zip(items.ids, passing, strict=True))
        ]


def _passing(items: Items, prices: Sequence[Number] | None) -> NDArray[np.bool_]:
    """Line 4 on whole columns, exactly."""
    if prices is not None:
        return picked_mask(items, prices, strict=True)
    worthless, *unused = (column.numerators == 0 for column in items.columns)
    return np.asarray(np.logical_and.reduce([~worthless, *unused]))
