"""The slices of the machine that are on offer, and what an item earns in each."""

from bisect import bisect_right
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import count
from typing import Any

from flint import arb, fmpq

from convex_profit._engine.exact import Number, ball_evaluator, workprec
from convex_profit._io.vectors import amounts
from convex_profit.model.costs import Cost
from convex_profit.model.instance import Item

BITS = 96
"""The precision of the enclosures. A comparison that they leave open is made exactly."""

_enclosure_of = lru_cache(maxsize=256)(ball_evaluator)


@lru_cache(maxsize=64)
def menu(n: int) -> tuple[Fraction, ...]:
    """The slices for n items, falling: 1, then m/2ʲ for m = 31 to 16, to the first ≤ 1/(16n)."""
    slices = [Fraction(1)]
    thinner = (Fraction(m, 2**j) for j in count(5) for m in range(31, 15, -1))
    while slices[-1] * 16 * max(n, 1) > 1:
        slices.append(next(thinner))
    return tuple(slices)


@lru_cache(maxsize=64)
def _flint_menu(n: int) -> tuple[list[fmpq], list[arb]]:
    """The menu as FLINT's rationals, and as balls, which are exact since a slice has five bits."""
    slices = [fmpq(each.numerator, each.denominator) for each in menu(n)]
    with workprec(BITS):
        return slices, list(map(arb, slices))


def enclosed(number: Fraction) -> arb:
    """A ball around a rational, at the precision in force."""
    return arb(fmpq(number.numerator, number.denominator))


class Machine:
    """A cost and a capacity, shared among n items. A slice is named by its place in `menu`."""

    def __init__(self, cost: Cost, capacity: Sequence[Fraction] | None, n: int) -> None:
        self.cost, self.n = cost, n
        self.capacity = None if capacity is None else amounts(capacity, cost.resources, "capacity")
        self.menu = menu(n)
        self._exact_menu, self._shares = _flint_menu(n)
        self._enclosure = _enclosure_of(cost.expression, cost.variables)

    def thinnest(self, item: Item) -> int:
        """The last slice that holds the item within the capacity; -1 if even the whole does not."""
        if self.capacity is None:
            return len(self.menu) - 1
        least = fmpq(0)
        for size, room in zip(item.size, self.capacity, strict=True):
            if size and not room:
                return -1
            if size:
                above, below = size.numerator * room.denominator, size.denominator * room.numerator
                least = max(least, fmpq(above, below))
        return bisect_right(self._exact_menu, -least, key=fmpq.__neg__) - 1

    def earnings(self, item: Item, k: int) -> Number:
        """φ(θ) = v − θ·g(s/θ) for the slice θ at this place."""
        share = self.menu[k]
        return item.value - share * self.cost([size / share for size in item.size])

    def enclosed_earnings(self, value: arb, size: Sequence[arb], k: int, rent: arb | int) -> arb:
        """A ball around φ(θ) − ρθ. It is infinite where the formula of g needs a limit."""
        share = self._shares[k]
        return value - share * (self._enclosure([each / share for each in size]) + rent)

    def __reduce__(self) -> tuple[Any, ...]:
        return Machine, (self.cost, self.capacity, self.n)
