"""Algorithm 5.1 on many offers at a time: the same answers, with no Fraction for most items."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from convex_profit.exact import Number
from convex_profit.instance import Item, Items
from convex_profit.online.algorithm_5_1 import ThresholdPlayer
from convex_profit.online.decision import Decision


class BatchingPlayer(ThresholdPlayer):
    """Keeps the sample in columns, and spares `decide` the items that surely fail the filter."""

    _columns: Items | None = None

    @property
    def sample(self) -> Sequence[Item]:
        return self._sample if self._columns is None else self._columns

    def decide_all(self, items: Items) -> list[Decision]:
        missing = self.sample_size - len(self.sample)
        if missing and (self._sample or missing > len(items)):
            return super().decide_all(items)
        if missing:
            self._columns, items = items[:missing], items[missing:]
        failing = _surely_fail(items, self.prices).tolist()
        return [Decision.SAMPLED] * missing + [
            self._filter_out(id) if fails else self.decide(items[k])
            for k, (id, fails) in enumerate(zip(items.ids, failing, strict=True))
        ]


def _surely_fail(items: Items, prices: Sequence[Number] | None) -> NDArray[np.bool_]:
    """Mark items with v ≤ ⟨μ, s⟩ beyond doubt. An unmarked item may be on either side."""
    worthless, *unused = (column.numerators == 0 for column in items.columns)
    weightless = np.logical_and.reduce(unused)
    if prices is None:
        return np.asarray(worthless | ~weightless)
    blank = np.asarray(worthless & weightless)
    try:
        estimates = np.array([float(price) for price in prices])
    except OverflowError:
        return blank
    values, sizes = items.float_values, items.float_sizes
    # Each input is within a relative 2⁻⁵¹ or, if it underflowed, an absolute 2⁻¹⁰²². With at most
    # 64 resources, the sum is off by less than 2⁻⁴⁴ of its terms' magnitudes, plus what the
    # underflows are multiplied by. After an overflow the doubt is infinite, and nothing is marked.
    with np.errstate(all="ignore"):
        doubt = 2.0**-40 * (values + sizes @ abs(estimates))
        doubt += 2.0**-1000 * (1 + sizes.sum(axis=1) + abs(estimates).sum())
        return np.asarray(blank | (sizes @ estimates - values > doubt))
