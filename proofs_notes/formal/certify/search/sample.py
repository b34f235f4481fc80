"""Some items of a request, with their profits and fractional optima in long decimals."""

from decimal import Decimal
from fractions import Fraction
from functools import cache, cached_property
from math import floor

from ..translation import Request
from .feasibility import Members, feasible_sets
from .numerics import Cost, Point, best_mixture, decimal, dot

Mixture = list[tuple[Fraction, list[int]]]


class Sample:
    """The first n items of a request, and their feasible sets."""

    def __init__(self, cost: Cost, request: Request, n: int) -> None:
        self.cost, self.all = cost, frozenset(range(n))
        self.values = [decimal(value) for value, _ in request.items[:n]]
        self.sizes = [[decimal(x) for x in size] for _, size in request.items[:n]]
        self.constraint = request.constraint
        self._best = cache(self._solve)

    @cached_property
    def sets(self) -> list[Members]:
        return feasible_sets(self.constraint, len(self.all))

    def sets_in(self, items: frozenset[int]) -> list[Members]:
        return [members for members in self.sets if items.issuperset(members)]

    def load(self, members: Members) -> Point:
        axes = range(self.cost.dimension)
        return [sum((self.sizes[e][i] for e in members), Decimal(0)) for i in axes]

    def value(self, members: Members) -> Decimal:
        return sum((self.values[e] for e in members), Decimal(0))

    def profit(self, members: Members) -> Decimal:
        return self.value(members) - self.cost(self.load(members))

    def open_at(self, prices: Point) -> frozenset[int]:
        return frozenset(e for e in self.all if self.values[e] > dot(prices, self.sizes[e]))

    def fopt(self, items: frozenset[int]) -> Decimal:
        return self._best(items)[0]

    def mixture(self, items: frozenset[int], bits: int) -> Mixture:
        """The weights are rounded down, so that their sum stays within 1."""
        weights = self._best(items)[1]
        scaled = {members: floor(w * 2**bits + Decimal("0.001")) for members, w in weights.items()}
        return [
            (Fraction(w, 2**bits), list(members)) for members, w in scaled.items() if w and members
        ]

    def _solve(self, items: frozenset[int]) -> tuple[Decimal, dict[Members, Decimal]]:
        sets = self.sets_in(items)
        values, loads = list(map(self.value, sets)), list(map(self.load, sets))
        profit, weights = best_mixture(self.cost, values, loads)
        return profit, {sets[j]: w for j, w in weights.items()}
