"""Questions about each item alone: which is the most profitable, and which are exceptional."""

from __future__ import annotations

import math
from fractions import Fraction

import numpy as np

from convex_profit._engine.maximizing import Vector, enclose, tangents
from convex_profit.model.instance import (
    Instance,
    Items,
    Solution,
    is_exceptional,
    profit,
    require_instance,
)
from convex_profit.offline.surpluses import RELATIVE_ERROR, Indices, Mask, Table, to_float

# A box with so few items is not worth splitting.
_LEAF = 8


def best_single(instance: Instance) -> Solution | None:
    """Return the feasible item of the largest profit, the first of equals; None if none is.

    The profit may be negative. Each item that is evaluated gives a tangent of the cost, which
    rules out most of the others.

    Examples
    --------
    >>> best_single(Instance("t^2", [("a", 5, [2]), ("b", 3, [1])]))
    Solution(profit=Fraction(2, 1), items=(Item('b', value=3, size=(1)),))
    """
    require_instance(instance)
    items, cost, constraint = instance.items, instance.cost, instance.constraint
    rows = np.flatnonzero(fits_alone(instance))
    with np.errstate(all="ignore"):
        guess = items.float_values[rows] - cost.float_value(items.float_sizes[rows])
    rows = rows[np.argsort(-guess, kind="stable")]
    best, first = None, 0
    while len(rows):
        index, rows = rows[0], rows[1:]
        item = items[index]
        if constraint is not None and not constraint.allows([item.id]):
            continue
        earned = profit(cost, [item])
        if best is None or earned > best.profit or (index < first and earned == best.profit):
            best, first = Solution(earned, (item,)), index
        cut = tangents(cost.expression, cost.variables, cost.capacity).cut(item.size, 64)
        needed = to_float(enclose(best.profit, 64)[0] - cut.offset)
        _, high = Table(items, rows).intervals(cut.slope)
        beaten = high < needed - RELATIVE_ERROR * abs(needed)
        copies = np.logical_and.reduce(
            [column.numerators[rows] == column.numerators[index] for column in items.columns]
        )
        rows = rows[~(beaten | (copies & (rows > index)))]
    return best


def fits_alone(instance: Instance) -> Mask:
    """Tell which items are within the capacity on their own."""
    fits = np.ones(len(instance.items), dtype=bool)
    for column, room in zip(instance.items.columns[1:], instance.capacity or (), strict=False):
        scaled = room * column.denominator
        fits &= column.numerators <= (
            scaled if column.numerators.dtype == object else math.floor(scaled)
        )
    return fits


def exceptional_mask(instance: Instance) -> Mask:
    """Tell exactly which items are exceptional: ⟨∇g(0), s⟩ < v < ⟨∇g(s), s⟩ (Definition 2.1).

    Notes
    -----
    The gradient of a supermodular cost rises, so the two corners of a box of sizes settle most
    of the items in it. What is left is halved until few items remain.

    Examples
    --------
    >>> exceptional_mask(Instance("t^2", [("a", 1, [1]), ("b", 2, [1]), ("c", 0, [1])]))
    array([ True, False, False])
    """
    items, cost = instance.items, instance.cost
    rising = cost.holds("supermodular") and cost.holds("differentiable")
    mask = np.zeros(len(items), dtype=bool)
    boxes = [np.flatnonzero(Table(items).signs(cost.gradient([0] * cost.dimension)) > 0)]
    while boxes:
        rows = boxes.pop()
        if rising and len(rows) > _LEAF:
            least, most = _corners(items, rows)
            rows = rows[Table(items, rows).signs(cost.gradient(most)) < 0]
            certain = Table(items, rows).signs(cost.gradient(least)) < 0
            mask[rows[certain]] = True
            rows = rows[~certain]
            spreads = [(b - a) / b if b else 0 for a, b in zip(least, most, strict=True)]
            widest = items.columns[1 + spreads.index(max(spreads))]
            boxes += np.array_split(rows[np.argsort(widest.numerators[rows])], 2)
        else:
            for places in Table(items, rows).copies(np.arange(len(rows))):
                mask[rows[places]] = is_exceptional(cost, items[rows[places[0]]])
    return mask


def _corners(items: Items, rows: Indices) -> tuple[Vector, Vector]:
    """The least and the largest size of each resource."""
    columns = [(column.numerators[rows], column.denominator) for column in items.columns[1:]]
    return (
        tuple(Fraction(cells.item(cells.argmin()), unit) for cells, unit in columns),
        tuple(Fraction(cells.item(cells.argmax()), unit) for cells, unit in columns),
    )
