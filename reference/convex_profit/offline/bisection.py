"""Binary search over the items' thresholds on the curve, without computing most of them."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from convex_profit.model.costs import Curve, CurvePoint
from convex_profit.model.instance import Items
from convex_profit.offline.surpluses import Indices, Table, has_size, to_float


class Split(NamedTuple):
    """A point λ of the curve, with the items of U°_λ and U_λ other than those of size zero."""

    point: CurvePoint
    open: Indices
    picked: Indices


def bisect_thresholds(
    items: Items, curve: Curve, is_low: Callable[[Split], bool]
) -> tuple[Split | None, Split | None]:
    """Return the last threshold that is low, and the first that is not; None where none is.

    `is_low` must be true up to some point of the curve and false from there on. Each round takes
    one item's threshold and sorts the remaining items to its two sides exactly, as quickselect
    does. Floats only choose that item.
    """
    table = Table(items)
    rows = np.flatnonzero((table.signs(curve.origin) >= 0) & has_size(items))
    start = np.array([to_float(price) for price in curve.origin])
    point = curve.at(1)
    above = rows[:0]
    low = high = None
    while len(rows):
        table = Table(items, rows)
        # The median item, if the curve were the straight line through its latest point.
        with np.errstate(all="ignore"):
            rise = np.array([to_float(price) for price in point]) - start
            reach = (table.values - table.sizes @ start) / (table.sizes @ rise)
        pivot = items[rows[np.argpartition(reach, len(rows) // 2)[len(rows) // 2]]]
        threshold = curve.threshold(pivot.value, pivot.size)
        assert threshold is not None
        signs = table.signs(threshold)
        split = Split(
            threshold,
            np.concatenate([above, rows[signs > 0]]),
            np.concatenate([above, rows[signs >= 0]]),
        )
        if is_low(split):
            low, rows = split, rows[signs > 0]
        else:
            high, rows, above = split, rows[signs < 0], split.picked
        if threshold is not curve.origin:
            point = threshold
    return low, high
