"""The surpluses v − ⟨λ, s⟩ of many items: floats with an error bound, and exact where needed."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from convex_profit._engine.exact import Number, Real, sign
from convex_profit._engine.maximizing import Vector, enclose
from convex_profit._io.vectors import vector
from convex_profit.model.costs import CurvePoint
from convex_profit.model.instance import Column, Item, Items, surplus

Indices = NDArray[np.intp]
Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

# A surplus is a sum of at most 66 products. Each factor is within 4 roundings of its true value,
# and the sum adds at most 66 more in any order: under 2**7 roundings of 2**-53 each, relative to
# the sum of the terms' magnitudes. That leaves a factor 4 for the rounding of the bound itself.
RELATIVE_ERROR = 2.0**-44
# A factor or a product that underflows is off by less than this.
UNDERFLOW = 2.0**-1000


def to_float(number: Number) -> float:
    """Return a float within two roundings of the number, or nan if no float is."""
    low, high = enclose(number, 64)
    if (high - low) * 2**60 > abs(low) and (high - low) * 2**1074 > 1:
        return math.nan
    try:
        return float(low)
    except OverflowError:
        return math.nan


class Table:
    """Some of the items, given by their indices `rows`. Arrays that come out follow `rows`."""

    def __init__(self, items: Items, rows: Indices | None = None) -> None:
        self.items = items
        self.rows = np.arange(len(items)) if rows is None else rows
        self.values, self.sizes = items.float_values, items.float_sizes
        if rows is not None:
            self.values, self.sizes = self.values.take(rows), self.sizes.take(rows, axis=0)

    def intervals(self, prices: Sequence[Number]) -> tuple[Floats, Floats]:
        """Return floats below and above each surplus; infinite ones where floats overflow."""
        guess = np.array([to_float(price) for price in prices])
        with np.errstate(all="ignore"):
            middle = self.values - self.sizes @ guess
            error = self.sizes @ (RELATIVE_ERROR * abs(guess) + UNDERFLOW)
            error += RELATIVE_ERROR * abs(self.values) + UNDERFLOW * (1 + abs(guess).sum())
            low, high = middle - error, middle + error
        lost = ~(np.isfinite(low) & np.isfinite(high))
        low[lost], high[lost] = -np.inf, np.inf
        return low, high

    def scaled(self, prices: Vector, places: Indices) -> NDArray[Any]:
        """Return the exact surpluses at these places, all times one positive number."""
        columns = self.items.columns
        weights = (Fraction(1), *(-price for price in prices))
        factors = [w / column.denominator for w, column in zip(weights, columns, strict=True)]
        unit = math.lcm(*(factor.denominator for factor in factors))
        total = np.zeros(len(places), dtype=object)
        for factor, column in zip(factors, columns, strict=True):
            if factor:
                total += column.numerators[self.rows[places]].astype(object) * int(factor * unit)
        return total

    def signs(
        self, prices: Sequence[Number], intervals: tuple[Floats, Floats] | None = None
    ) -> NDArray[np.int8]:
        """Return the exact sign of each surplus."""
        low, high = intervals or self.intervals(prices)
        signs = (low > 0).astype(np.int8) - (high < 0)
        unsure = np.flatnonzero(signs == 0)
        if not len(unsure):
            return signs
        rational = tuple(price for price in prices if not isinstance(price, Real))
        if len(rational) == len(prices):
            signs[unsure] = np.sign(self.scaled(rational, unsure))
            return signs
        for places in self.copies(unsure):
            signs[places] = sign(surplus(self.items[self.rows[places[0]]], prices))
        return signs

    def copies(self, places: Indices) -> list[list[int]]:
        """Group these places by value and size, so that equal items are worked on once."""
        columns = (column.numerators[self.rows[places]].tolist() for column in self.items.columns)
        groups: dict[tuple[int, ...], list[int]] = {}
        for place, row in zip(places.tolist(), zip(*columns, strict=True), strict=True):
            groups.setdefault(row, []).append(place)
        return list(groups.values())

    def descending(self, prices: Vector, places: Indices, low: Floats, high: Floats) -> Indices:
        """Sort these places exactly by falling surplus; equal ones keep the items' order."""
        order = places[np.argsort(-high[places])]
        # Everything before a break is certainly above everything after it.
        breaks = np.ones(len(order) + 1, dtype=bool)
        breaks[1:-1] = np.minimum.accumulate(low[order])[:-1] > high[order][1:]
        unsure = ~(breaks[:-1] & breaks[1:])
        if unsure.any():
            close = np.sort(order[unsure])
            order[unsure] = close[np.argsort(-self.scaled(prices, close), kind="stable")]
        return order


def has_size(items: Items) -> Mask:
    """Tell which items have a size other than zero."""
    sizes = [column.numerators != 0 for column in items.columns[1:]]
    return np.asarray(np.any(sizes, axis=0))


def worthless(items: Items) -> Items:
    """Return the items with every value zero, so that a surplus is a linear form in the size."""
    return Items(items.ids, [Column(np.zeros(len(items), dtype=np.int64), 1), *items.columns[1:]])


def picked_mask(items: Iterable[Item], prices: Sequence[Number], strict: bool = False) -> Mask:
    """Tell exactly which items are in U_λ, or in U°_λ if `strict` (Definition 3.2).

    Floats settle the items that are clear of the threshold by more than their error bound.

    Examples
    --------
    >>> from convex_profit.model.costs import Cost
    >>> from convex_profit.model.instance import Instance
    >>> items = Instance(Cost("t^2"), [("a", 0.3, [0.1]), ("b", 4, [1]), ("c", 2, [1])]).items
    >>> picked_mask(items, [Fraction(3)]), picked_mask(items, [Fraction(3)], strict=True)
    (array([ True,  True, False]), array([False,  True, False]))
    """
    if not isinstance(items, Items):
        items = Items.of(items, len(vector(prices)))
    exact = vector(prices, len(items.columns) - 1)
    return Table(items).signs(prices if isinstance(prices, CurvePoint) else exact) >= int(strict)
