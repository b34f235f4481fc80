"""A rent, and the weight of each item at that rent.

Both are held as rigorous enclosures, and are worked out exactly only for a comparison that the
enclosures leave open. The exact rent is a sum over all tenants, and may have a million digits.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from flint import arb

from convex_profit._engine.exact import Number, ball, cached_property, sign, workprec
from convex_profit.model.instance import Item
from convex_profit.offline.renting.estimate import SliceGuesser
from convex_profit.offline.renting.machine import BITS, Machine, enclosed

Lease = Sequence[tuple[Item, int]]
"""A feasible set of items, each with the place of its slice in the menu."""


class Rent:
    """The rent ρ = Σφ/(1 + Σθ) of a lease, at which the lease's weights add up to ρ."""

    def __init__(self, machine: Machine, lease: Lease) -> None:
        self.machine, self.lease = machine, lease
        self._space = 1 + _total([machine.menu[k] for _, k in lease])
        with workprec(BITS):
            earned = sum((self._enclosed_earnings(item, k) for item, k in lease), arb(0))
            self.enclosure = earned / ball(self._space, BITS)
        self._bids: dict[tuple[int, ...], Bid | None] = {}
        self._guesser = SliceGuesser(machine.menu)
        # At the rent 0 a thinner slice saves nothing. A search could meet a tie at every step.
        self._whole_is_best = not lease and machine.cost.check("zero_at_origin").status == "proved"

    def _enclosed_earnings(self, item: Item, k: int) -> arb:
        size = list(map(enclosed, item.size))
        found = self.machine.enclosed_earnings(enclosed(item.value), size, k, 0)
        return found if found.is_finite() else ball(self.machine.earnings(item, k), BITS)

    @cached_property
    def exact(self) -> Number:
        """ρ itself."""
        return _total([self.machine.earnings(item, k) for item, k in self.lease]) / self._space

    def __lt__(self, other: Rent) -> bool:
        if self.enclosure.overlaps(other.enclosure):
            return self.exact < other.exact
        return self.enclosure < other.enclosure

    def bid(self, item: Item, guess: int | None = None) -> Bid | None:
        """The item's best slice and its weight; None if no slice earns more than its rent.

        Of equally good slices it is the thickest. `guess` only affects the speed.
        """
        # Copies of an item share one bid, so that their ties cost nothing.
        key = tuple([part for x in (item.value, *item.size) for part in x.as_integer_ratio()])
        if key not in self._bids:
            with workprec(BITS):
                self._bids[key] = self._search(item, guess)
        return self._bids[key]

    def _search(self, item: Item, guess: int | None) -> Bid | None:
        if (thinnest := self.machine.thinnest(item)) < 0:
            return None
        value, size = enclosed(item.value), list(map(enclosed, item.size))
        known: dict[int, arb] = {}

        def weight(k: int) -> arb:
            if k not in known:
                known[k] = self.machine.enclosed_earnings(value, size, k, self.enclosure)
            return known[k]

        def is_thin_enough(k: int) -> bool:
            if k >= thinnest or weight(k) > weight(k + 1):
                return True
            return not weight(k) < weight(k + 1) and self.compare(item, k, item, k + 1) >= 0

        # φ(θ) − ρθ is concave in θ, so along the menu it rises and then falls.
        if self._whole_is_best:
            best = 0
        elif guess is None:
            best = _first(is_thin_enough, min(self._guesser.guess(size), thinnest), thinnest)
            self._guesser.learn(best)
        else:
            best = _first(is_thin_enough, min(guess, thinnest), thinnest)
        found = weight(best)
        if found > 0 or (not found <= 0 and self._exceeds_rent(item, best)):
            return Bid(self, item, best, found)
        return None

    def _exceeds_rent(self, item: Item, k: int) -> bool:
        return self.machine.earnings(item, k) > self.exact * self.machine.menu[k]

    def compare(self, one: Item, k: int, other: Item, j: int) -> int:
        """The exact sign of the difference between two values of φ(θ) − ρθ."""
        machine = self.machine
        gap = machine.earnings(one, k) - machine.earnings(other, j)
        return sign(gap if k == j else gap - self.exact * (machine.menu[k] - machine.menu[j]))

    def __str__(self) -> str:
        rounded = Decimal(self.enclosure.mid().str(6, radius=False)).normalize()
        return format(rounded, ",f" if abs(rounded.adjusted()) < 12 else "g")

    def __reduce__(self) -> tuple[Any, ...]:
        # Balls cannot be pickled. The bids come after the rent, as they refer to it.
        return Rent, (self.machine, self.lease), {"_bids": self._bids}


class Bid:
    """An item's best slice at a rent, and its positive weight. The heaviest bid sorts first."""

    __slots__ = ("_high", "_item", "_low", "_rent", "_signs", "slice")

    def __init__(self, rent: Rent, item: Item, k: int, weight: arb) -> None:
        self._rent, self._item, self.slice = rent, item, k
        self._low, self._high = -math.inf, math.inf
        if weight.is_finite():
            self._low = math.nextafter(float(weight.lower()), -math.inf)
            self._high = math.nextafter(float(weight.upper()), math.inf)
        self._signs: dict[str, int] = {}

    def _compare(self, other: Bid) -> int:
        """The exact sign of the difference in weight. Proving a tie can be slow, so it is kept."""
        if (id := other._item.id) not in self._signs:
            self._signs[id] = self._rent.compare(self._item, self.slice, other._item, other.slice)
        return self._signs[id]

    def __eq__(self, other: Any) -> bool:
        return self._low <= other._high and other._low <= self._high and not self._compare(other)

    def __lt__(self, other: Bid) -> bool:
        return self._low > other._high or (self._high >= other._low and self._compare(other) > 0)


def _first(holds: Callable[[int], bool], guess: int, last: int) -> int:
    """The least k ≥ 0 that passes a test which stays true once it is, and is true at `last`."""
    step = 1
    if holds(guess):
        high = guess
        while (low := max(high - step, -1)) >= 0 and holds(low):
            high, step = low, 2 * step
    else:
        low = guess
        while not holds(high := min(low + step, last)):
            low, step = high, 2 * step
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if holds(middle) else (middle, high)
    return high


def _total(numbers: Sequence[Number]) -> Number:
    """The sum, by halves, so that few of the additions are of long numbers."""
    if len(numbers) <= 8:
        return sum(numbers, Fraction(0))
    return _total(numbers[: len(numbers) // 2]) + _total(numbers[len(numbers) // 2 :])
