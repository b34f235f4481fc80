"""The changes that could improve a rounded optimum, and bounds on what they can still gain.

A uniform matroid is one more resource here: each item uses 1 of it, and the rank is its capacity.
"""

from __future__ import annotations

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from convex_profit._engine.maximizing import Cut, Search, Vector, Vertex, inner
from convex_profit.model.constraints import Uniform
from convex_profit.model.instance import Column, Items
from convex_profit.offline.fractional import item_shares
from convex_profit.offline.greedy import NOTHING, Ground
from convex_profit.offline.guessing import likely_optimum
from convex_profit.offline.surpluses import UNDERFLOW, Floats, Indices, Mask, Table, to_float

States = NDArray[np.int64]
"""One row for each set: the numerators of its value, its load and its count."""


class Bound(NamedTuple):
    """Proof that profit ≤ ⟨weights, (value, load, count)⟩ + constant for every feasible set."""

    weights: tuple[Fraction, ...]
    constant: Fraction


class Flip(NamedTuple):
    """Some equal items, which are all added to the starting set or all removed from it."""

    members: Indices
    change: States


class Neighbourhood:
    """The sets around a rounded optimum of the relaxation."""

    def __init__(self, ground: Ground, root: Search[Indices]) -> None:
        items, self._ground, self.root = ground.items, ground, root
        count = Column(np.ones(len(items), dtype=np.int64), 1)
        self.columns = (*items.columns, count)
        self.units = np.array([float(column.denominator) for column in self.columns])
        self.rank = len(items)
        if isinstance(ground.constraint, Uniform):
            self.rank = min(self.rank, ground.constraint.rank)
        self.start = ground.vertex(_rounded(items, root))
        self._inside = np.zeros(len(items), dtype=bool)
        self._inside[self.start.witness] = True
        self.origin = np.array([c.numerators[self._inside].sum() for c in self.columns])

        count_price = self._count_price_at(Table(items), root.certificate.slope, self.rank)
        self.bound = self.bound_from(root.certificate, count_price)
        self._table = Table(Items(items.ids, self.columns))
        low, high = self._table.intervals([-w for w in self.bound.weights[1:]])
        self._gains = np.where(self._inside, -low, high)

    @staticmethod
    def _count_price_at(table: Table, prices: Vector, places: int) -> Fraction:
        """The shadow price of the rank: between the last surplus taken and the first left out."""
        if places >= len(table.rows):
            return Fraction(0)
        surpluses = -np.sort(-table.intervals(prices)[1])
        return Fraction(surpluses[max(0, places - 1) : places + 1].clip(0).mean())

    def bound_at(self, applied: list[Flip], undecided: list[Flip]) -> Bound:
        """Return the bound at the prices that floats find best for one node. It holds for all."""
        ground, root, inside = self._ground, self.root, self._after(applied)
        free = np.concatenate([NOTHING, *(flip.members for flip in undecided)])
        table, forced = Table(ground.items, free), np.setdiff1d(np.flatnonzero(inside), free)
        if (guessed := likely_optimum(ground, table, forced)) is None:
            load, shadow_prices = ground.vertex(np.flatnonzero(inside)).load, root.shadow_prices
        else:
            load, shadow_prices = (
                tuple(map(Fraction, x.tolist())) for x in (guessed.load, guessed.shadow_prices)
            )
        # Past the capacity, the cost's formula may mean nothing.
        cut = root.tangents.cut(tuple(map(min, load, root.capacity or load)), 64)
        certificate = root.certify(cut, shadow_prices)
        count_price = self._count_price_at(table, certificate.slope, self.rank - len(forced))
        return self.bound_from(certificate, count_price)

    def bound_from(self, certificate: Cut, count_price: Fraction = Fraction(0)) -> Bound:
        """Extend a certificate by a non-negative price on the count."""
        weights = (Fraction(1), *(-price for price in certificate.slope), -count_price)
        return Bound(weights, certificate.offset + count_price * self.rank)

    def at_start(self, bound: Bound) -> Fraction:
        """Return the bound's value for the start itself."""
        totals = (self.start.value, *self.start.load, Fraction(len(self.start.witness)))
        return inner(bound.weights, totals) + bound.constant

    def flips(self, target: Fraction) -> tuple[list[Flip], Floats]:
        """Return the flips that a set earning `target` may use, least costly first.

        With them comes the most that a set can earn above `target` if it uses each.
        """
        room = to_float(self.at_start(self.bound) - target)
        gains = self._gains.clip(0).sum()
        # Generous for the rounding of a sum of up to 2**23 terms of one sign.
        room += gains + 2.0**-28 * (abs(room) + gains) + UNDERFLOW
        flips, reach = [], []
        for side, sign in ((self._inside, -1), (~self._inside, 1)):
            for copies in self._table.copies(np.flatnonzero(side & (room + self._gains >= 0))):
                change = sign * np.array([c.numerators[copies[0]] for c in self.columns])
                # Bundles of 1, 2, 4, ... copies add up to any number of them.
                for k in range(len(copies).bit_length()):
                    members = np.array(copies[2**k - 1 : 2 ** (k + 1) - 1])
                    flips.append(Flip(members, change * len(members)))
                    reach.append(room + len(members) * min(0.0, self._gains[copies[0]]))
        order = [k for k in np.argsort(-np.array(reach), kind="stable") if reach[k] >= 0]
        return [flips[k] for k in order], np.array(reach)[order]

    def vertex(self, flips: list[Flip]) -> Vertex[Indices]:
        """Return the set that these flips make of the start."""
        return self._ground.vertex(np.flatnonzero(self._after(flips)))

    def _after(self, flips: list[Flip]) -> Mask:
        inside = self._inside.copy()
        for flip in flips:
            inside[flip.members] ^= True
        return inside


def _rounded(items: Items, root: Search[Indices]) -> Indices:
    """Round the relaxation's x down, pooling the shares of equal items. That keeps it feasible."""
    labels, shares = item_shares(root.best, len(items))
    chosen = np.array([share == 1 for share in shares])[labels]
    split = np.array([0 < share < 1 for share in shares])[labels]
    for copies in Table(items).copies(np.flatnonzero(split)):
        chosen[copies[: math.floor(sum(shares[label] for label in labels[copies]))]] = True
    return np.flatnonzero(chosen)
