"""General position at scale: which items share a point of the curve as their threshold."""

from __future__ import annotations

import math
from collections import defaultdict
from fractions import Fraction
from functools import reduce
from itertools import groupby
from typing import NamedTuple

import numpy as np

from convex_profit import limits
from convex_profit._engine.exact import Number, Real, simplest
from convex_profit.errors import Undecided
from convex_profit.model.costs import Curve
from convex_profit.model.costs.axes import PowerAxis
from convex_profit.model.instance import Items
from convex_profit.offline.surpluses import (
    UNDERFLOW,
    Floats,
    Indices,
    Table,
    has_size,
    to_float,
    worthless,
)


class Ties(NamedTuple):
    """Groups of two or more items that tie at one point. Unless `complete`, there may be more."""

    groups: list[list[int]]
    complete: bool


def ties(items: Items, curve: Curve) -> Ties:
    """Find the items that are threshold items at the same point of the curve."""
    signs, sized = Table(items).signs(curve.origin), has_size(items)
    if len(null := np.flatnonzero(~sized & (signs == 0))):
        # An item with no size and no value ties everywhere, so with all that have a threshold.
        everyone = [*null.tolist(), *np.flatnonzero(sized & (signs >= 0)).tolist()]
        return Ties([everyone] if len(everyone) > 1 else [], True)

    groups = [np.flatnonzero(signs == 0).tolist()]
    rows = np.flatnonzero(sized & (signs > 0))
    rises = _rises(curve)
    clusters, crowded = _clusters(*_brackets(Table(items, rows), curve, rises))
    rows, clusters = rows[crowded], clusters[crowded]

    # Within a cluster, items of one shape tie without any computing.
    shapes, straight = _shapes(items, rows, curve, rises)
    alike: dict[int, dict[object, list[int]]] = defaultdict(lambda: defaultdict(list))
    for row, cluster, shape in zip(rows.tolist(), clusters.tolist(), shapes, strict=True):
        alike[cluster][shape].append(row)
    budget, complete = limits.EXACT_THRESHOLDS, True
    for cluster in alike.values():
        found = list(cluster.values())
        if len(found) > 1 and not straight:
            merged = _merged(items, curve, found) if len(found) <= budget else None
            budget -= len(found) if len(found) <= budget else 0
            found, complete = merged or found, complete and merged is not None
        groups += found
    return Ties(sorted(sorted(group) for group in groups if len(group) > 1), complete)


def _merged(items: Items, curve: Curve, groups: list[list[int]]) -> list[list[int]] | None:
    """Join the groups whose thresholds are equal; None if that stays undecided."""
    firsts = (items[group[0]] for group in groups)
    points = [curve.threshold(item.value, item.size) or curve.origin for item in firsts]
    try:
        order = sorted(range(len(groups)), key=points.__getitem__)
        runs = groupby(order, key=points.__getitem__)
        return [[row for k in run for row in groups[k]] for _, run in runs]
    except Undecided:
        return None


def _rises(curve: Curve) -> list[tuple[Number, int]] | None:
    """Pairs (cᵢ, kᵢ) such that the curve is λᵢ = λᵢ(0) + cᵢ·t^kᵢ, if it has that form."""
    if len(set(curve.axes)) == 1:
        return [(Fraction(1), 1)] * len(curve.axes)
    axes = [axis for axis in curve.axes if isinstance(axis, PowerAxis)]
    if len(axes) < len(curve.axes):
        return None
    unit = math.lcm(*(axis.exponent.denominator for axis in axes))
    powers = [int(axis.exponent * unit) for axis in axes]
    powers = [k // math.gcd(*powers) for k in powers]
    rises = (axis.price(Fraction(1)) - axis.start for axis in axes)
    return list(zip(rises, powers, strict=True)) if max(powers) <= 512 else None


def _brackets(
    table: Table, curve: Curve, rises: list[tuple[Number, int]] | None
) -> tuple[Floats, Floats]:
    """Floats on both sides of each item's t, at which Σ sᵢ·cᵢ·t^kᵢ is its surplus at the origin."""
    if rises is None:
        return np.zeros(len(table.rows)), np.full(len(table.rows), np.inf)
    scales, powers = np.array([to_float(c) for c, _ in rises]), np.array([k for _, k in rises])

    def estimate(target: Floats) -> Floats:
        # Newton's method on logarithms, from above, where the function is convex.
        logs = np.log(table.sizes * scales / target[:, None])
        t = (-logs / powers).min(axis=1)
        for _ in range(50):
            terms = np.exp(logs + np.outer(t, powers))
            step = np.log(total := terms.sum(axis=1)) * total / (terms @ powers)
            t -= step
            if not (abs(step) > 2.0**-40).any():
                break
        return np.asarray(np.exp(t))

    def charge(t: Floats, side: int) -> Floats:
        # Repeated products round at most 512 times, and all else fewer than 128, by 2**-53 each.
        total = np.zeros(len(t))
        for sizes, scale, k in zip(table.sizes.T, scales, powers, strict=True):
            power = reduce(np.multiply, [t] * k) + side * UNDERFLOW
            price = power.clip(0) * max(scale + side * UNDERFLOW, 0) + side * UNDERFLOW
            total += (sizes + side * UNDERFLOW).clip(0) * price.clip(0)
        return np.where(
            np.isfinite(total), total * (1 + side * 2.0**-41) + side * UNDERFLOW, np.nan
        )

    least, most = table.intervals(curve.origin)
    with np.errstate(all="ignore"):
        low, high = estimate(least * (1 - 2.0**-36)), estimate(most * (1 + 2.0**-36))
        return (
            np.where(charge(low, 1) < least, low, 0),
            np.where(charge(high, -1) > most, high, np.inf),
        )


def _clusters(low: Floats, high: Floats) -> tuple[Indices, Indices]:
    """Number the runs of overlapping intervals, and find the intervals that are not alone."""
    order = np.argsort(low)
    clusters = np.zeros(len(order), dtype=np.intp)
    clusters[order[1:]] = np.cumsum(low[order][1:] > np.maximum.accumulate(high[order])[:-1])
    return clusters, np.flatnonzero(np.bincount(clusters)[clusters] > 1)


def _shapes(
    items: Items, rows: Indices, curve: Curve, rises: list[tuple[Number, int]] | None
) -> tuple[list[tuple[Fraction, ...]], bool]:
    """Give each item a key that fixes its threshold, and tell whether the reverse holds too.

    The key is its sizes over its surplus at the origin. Resources whose prices rise in a rational
    proportion are pooled, and if that leaves one, the key is the threshold in another scale.
    """
    dimension = len(curve.axes)
    pools: dict[int, list[Fraction]] = {}
    for i in range(dimension):
        ratios = ((j, _proportion(curve, rises, i, j)) for j in pools)
        j, ratio = next(((j, r) for j, r in ratios if r is not None), (i, Fraction(1)))
        pools.setdefault(j, [Fraction(0)] * dimension)[i] = -ratio
    forms = list(pools.values())
    start = tuple(price for price in curve.origin if not isinstance(price, Real))
    if len(start) < dimension:
        start = (Fraction(0),) * dimension
        forms = [[-Fraction(a is b) for a in curve.axes] for b in dict.fromkeys(curve.axes)]
    sizes = Table(worthless(items))
    surpluses = Table(items).scaled(start, rows).tolist()
    columns = [map(Fraction, sizes.scaled(tuple(form), rows).tolist(), surpluses) for form in forms]
    return list(zip(*columns, strict=True)), len(forms) == 1


def _proportion(
    curve: Curve, rises: list[tuple[Number, int]] | None, i: int, j: int
) -> Fraction | None:
    """The rational r such that price i rises r times as much as price j, if there is one."""
    if curve.axes[i] is curve.axes[j]:
        return Fraction(1)
    if rises is None or rises[i][1] != rises[j][1]:
        return None
    ratio = simplest(rises[i][0] / rises[j][0])
    return None if isinstance(ratio, Real) else ratio
