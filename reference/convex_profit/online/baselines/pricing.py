"""The float estimate behind the adaptive baseline. It proposes prices, and proves nothing."""

import math
import sys
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from convex_profit.model.instance import Item
from convex_profit.online.interface import Setting
from convex_profit.online.ledger import Ledger

_SWEEPS = 8
_Floats = NDArray[np.float64]


class PriceEstimator:
    """Finds prices at which the items seen, scaled up to those still to come, clear the market.

    The rank counts as one more resource, which is free up to its capacity, and of which each
    item takes one unit. Its price is the fee.
    """

    def __init__(self, setting: Setting) -> None:
        self._setting = setting
        self._rows: list[list[float]] = []
        capacity = [math.inf] * setting.cost.dimension
        if setting.capacity is not None:
            capacity = list(map(_float, setting.capacity))
        slots = setting.rank if setting.rank < setting.n else math.inf
        self._capacity = [*capacity, slots]
        # A cost that is convex only within the capacity means nothing beyond it.
        self._box = math.inf if setting.cost.capacity is None else capacity
        self._prices = np.zeros(len(self._capacity))

    def observe(self, item: Item) -> None:
        """Count this item among those that the future should resemble."""
        self._rows.append([_float(item.value), *map(_float, item.size), 1.0])

    def prices(self, ledger: Ledger) -> tuple[tuple[Fraction, ...], Fraction]:
        """Return a price for each resource, and the fee, given what is already accepted."""
        rows = np.array(self._rows)
        scale = (self._setting.n - len(rows)) / len(rows)
        used = np.array([*map(_float, ledger.load), len(ledger.ids)])
        with np.errstate(all="ignore"):
            for _ in range(_SWEEPS):
                for i in range(len(used)):
                    price = self._clearing_price(i, rows[:, 0], rows[:, 1:], scale, used)
                    self._prices[i] = price if math.isfinite(price) else 0
        # A little lower, so that the items on the margin pass: there may be nothing else.
        *prices, fee = (Fraction(f"{price - 1e-5 * abs(price):.6g}") for price in self._prices)
        return tuple(prices), fee

    def _clearing_price(
        self, i: int, values: _Floats, sizes: _Floats, scale: float, used: _Floats
    ) -> float:
        """The price of resource i at which its demand meets its marginal cost, the others fixed."""
        budgets = values - sizes @ self._prices + sizes[:, i] * self._prices[i]
        bidding = (budgets > 0) & (sizes[:, i] > 0)
        start = used + scale * sizes[(budgets > 0) & ~bidding].sum(axis=0)
        bids = budgets[bidding] / sizes[bidding, i]
        order = np.argsort(-bids, kind="stable")
        loads = np.cumsum(np.vstack([start, scale * sizes[bidding][order]]), axis=0)
        marginal = np.zeros(len(loads))
        if i < self._setting.cost.dimension:
            inside = np.minimum(loads[:, :-1], self._box)
            marginal += self._setting.cost.float_gradient(inside)[:, i]
        refused = (bids[order] < marginal[1:]) | (loads[1:, i] > self._capacity[i])
        if not refused.any():
            return float(marginal[-1])
        first = refused.argmax()
        return float(max(marginal[first], bids[order[first]]))


def _float(number: Fraction) -> float:
    try:
        return float(number)
    except OverflowError:
        return sys.float_info.max
