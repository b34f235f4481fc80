"""The items of large cases, built so that each of them can change the answer.

Floats place the items. Whether the result is fair, and what its answer is, is decided exactly.
"""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction

import numpy as np
from numpy.typing import ArrayLike, NDArray

from convex_profit import offline
from convex_profit.conformance.cases.costs import QUADRATIC, wide_cost
from convex_profit.conformance.cases.draws import Draw, require
from convex_profit.conformance.wire.case import stored
from convex_profit.conformance.wire.protocol import Json
from convex_profit.model.constraints import Constraint
from convex_profit.model.costs import balanced_curve
from convex_profit.model.files import constraint_from_json
from convex_profit.model.instance import Instance, Item

Floats = NDArray[np.float64]

LOAD = 1000.0
"""About the load of each resource in a good solution, however many items share it."""

_ZERO = Fraction(0)

_CLEARANCE = 1.125
"""A narrow gap, as a multiple of the least on which a program is judged."""


class Market:
    """The cost and the ids of one large case, and the ways to draw its items.

    The cost is quadratic or separable, since only then can λ* be found at scale under a matroid.
    """

    def __init__(self, draw: Draw, index: int) -> None:
        self.draw, self.random = draw, np.random.default_rng(draw.getrandbits(64))
        count, self.d = draw.shape
        wanted: Sequence[str] = ("coupled", "squares", "powers", "cubes")
        if draw.exact or draw.kind != "none" or count * self.d > 5000:
            wanted = QUADRATIC  # Their answers are rational, and quick to find.
        families = [name for name in wanted if name in draw.families]
        self.cost = wide_cost(families[index % len(families)], self.d, draw.run_seed)
        coefficients, powers = zip(*self.cost.monomials or (), strict=True)
        self._coefficients, self._powers = np.array(coefficients, float), np.array(powers, float)
        # Numbers, whose order as text differs. In every other case they follow a long prefix.
        prefix = "request-from-the-customer-with-number-" if index % 2 else draw.choice(["", "e"])
        self.ids = [f"{prefix}{k + 1}" for k in range(count)]

    def sizes(self, count: int, total: Floats | float) -> Floats:
        """Sizes that add up to about `total`. Some use one resource, some a few, and some all."""
        density = self.random.choice([0, 0.25, 1], size=(count, 1))
        used = self.random.random((count, self.d)) < density
        used[np.arange(count), self.random.integers(self.d, size=count)] = True
        sizes = used * self.random.uniform(0.25, 1.75, size=used.shape)
        return shortened(sizes * total / np.maximum(sizes.sum(axis=0), 1))

    def balanced_load(self, load: float = LOAD) -> Floats:
        """A load of about this much, at which each resource alone would have the same level."""
        level = np.median(self._levels(self._slopes(np.full(self.d, load))))
        return self.load_at(balanced_curve(self.cost).float_prices(level))

    def load_at(self, prices: Floats) -> Floats:
        """For each resource alone, the load at which its slope is its price."""
        return _solve(self._slopes, prices)

    def prices_above(self, slopes: Floats) -> Floats:
        """The first point of the curve whose prices are all at least these."""
        return balanced_curve(self.cost).float_prices(self._levels(slopes).max())

    def ordinary(
        self, count: int, total: Floats, ratios: tuple[float, float] = (0.6, 1.6)
    ) -> tuple[Floats, Floats]:
        """Values and sizes, of which 60% of the items have the load `total`.

        Each value is between these `ratios` of the item's price at that load.
        """
        sizes = self.sizes(count, total / 0.6)
        prices = self.cost.float_gradient(total)
        return shortened(sizes @ prices * self.random.uniform(*ratios, size=count)), sizes

    def arrivals(
        self,
        ids: Sequence[str],
        sizes: Floats,
        mu: Floats,
        allowed: Json | None,
        wanted: Sequence[bool],
    ) -> list[Item]:
        """Items after the sample, each on the edge of what lines 4 and 5 accept under first fit.

        One that is `wanted` just passes both tests. Any other just fails the harder of the two.
        """
        gap = _CLEARANCE * float(self.draw.margin)
        constraint = constraint_from_json(allowed)
        room = None if constraint is None else constraint.builder()
        load, paid, earned, values = np.zeros(self.d), 0.0, 0.0, []
        for id, size, passes in zip(ids, sizes, wanted, strict=True):
            price, extra = size @ mu, self._terms(load + size).sum() - paid
            price_gap = gap * max(1, price + size.sum())
            gain_gap = gap * max(1, earned + max(price, extra))
            side = 1 if passes else -1
            value = _shortened_away(max(price + side * price_gap, extra + side * gain_gap, 0), side)
            values.append(value)
            if passes and (room is None or room.can_add(id)):
                load, paid, earned = load + size, paid + extra, earned + value
                if room is not None:
                    room.add(id)
        return items_of(ids, np.array(values), sizes)

    def fopt(self, items: Sequence[Item], constraint: Constraint | None) -> float:
        instance = Instance(self.cost, stored(items, self.cost))
        instance.constraint = constraint  # It also speaks of other items.
        return float(offline.fopt(instance).profit)

    def _terms(self, load: Floats) -> Floats:
        """The cost's monomials at a load, or at each of a stack of loads."""
        return np.asarray(self._coefficients * np.prod(load[..., None, :] ** self._powers, axis=-1))

    def _slopes(self, loads: Floats) -> Floats:
        return np.asarray((self._terms(np.diag(loads)) @ self._powers).diagonal() / loads)

    def _levels(self, prices: Floats) -> Floats:
        curve = balanced_curve(self.cost)
        return _solve(lambda levels: curve.float_prices(levels).diagonal(), prices)


def _solve(rising: Callable[[Floats], Floats], target: Floats) -> Floats:
    """Entry by entry, an x from 2⁻²⁰ to 2⁸⁰ near the solution of rising(x) = target."""
    low, high = np.full(len(target), -20.0), np.full(len(target), 80.0)
    for _ in range(16):
        middle = (low + high) / 2
        below = rising(2**middle) < target
        low, high = np.where(below, middle, low), np.where(below, high, middle)
    return np.asarray(np.exp2(high))


def shortened(numbers: ArrayLike) -> Floats:
    """Round down to binary fractions of 15 digits, which a float both holds and prints exactly."""
    digits = np.floor(np.log10(np.maximum(numbers, 1e-4))) + 1
    require(np.all(digits <= 15))
    step = 2.0 ** (digits - 15)
    return np.asarray(np.floor(numbers / step) * step)


def _shortened_away(number: float, side: int) -> float:
    """As `shortened`, for one number, and upwards if the side is positive."""
    digits = math.floor(math.log10(max(number, 1e-4))) + 1
    require(digits <= 15)
    step: float = 2.0 ** (digits - 15)
    return (math.ceil if side > 0 else math.floor)(number / step) * step


def exact(numbers: Floats) -> tuple[Fraction, ...]:
    return tuple([Fraction(*x.as_integer_ratio()) if x else _ZERO for x in numbers.tolist()])


def items_of(ids: Sequence[str], values: Floats, sizes: Floats) -> list[Item]:
    return [Item(*row) for row in zip(ids, exact(values), map(exact, sizes), strict=True)]
