"""The best set that a search for OPT has found, and what a better one would have to earn."""

from __future__ import annotations

import math
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import NamedTuple

import numpy as np

from convex_profit._engine.exact import Number
from convex_profit._engine.maximizing import Vertex, enclose
from convex_profit.errors import LimitError
from convex_profit.model.instance import Instance, Solution
from convex_profit.offline.greedy import NOTHING, Ground
from convex_profit.offline.surpluses import Indices, to_float


class NodeLimitError(LimitError):
    """The search for OPT stopped at its limit, with ``best.profit ≤ OPT ≤ bound`` proved.

    Attributes
    ----------
    best : Solution
        The best feasible set that was found.
    bound : Fraction
    nodes : int
        The limit.
    """

    def __init__(self, best: Solution, bound: Fraction, nodes: int) -> None:
        super().__init__(best, bound, nodes)
        self.best, self.bound, self.nodes = best, bound, nodes

    def __str__(self) -> str:
        return (
            f"the search for OPT reached its limit of {self.nodes:,} nodes; the best set earns "
            f"about {to_float(self.best.profit):.12g}, and none more than about "
            f"{to_float(self.bound):.12g}"
        )


class Progress(NamedTuple):
    """Where a search for OPT stands after so many `nodes`: ``profit ≤ OPT ≤ bound`` is proved."""

    profit: Number
    bound: Fraction
    nodes: int
    best: Callable[[], Solution]
    """Lists the set that earns `profit`, which takes a while if it is large."""

    def __repr__(self) -> str:
        profit, bound = to_float(self.profit), to_float(self.bound)
        return f"<{self.nodes:,} nodes: OPT is between about {profit:.12g} and {bound:.12g}>"


class Incumbent:
    """The most profitable feasible set so far, which starts empty, and a `bound` on all others."""

    def __init__(
        self, ground: Ground, bound: Fraction, watch: Callable[[Progress], object] | None = None
    ) -> None:
        self.instance, self.bound, self._watch = ground.instance, bound, watch
        self.nodes = self.limit = 0
        self._step = _profit_step(ground.instance)
        empty = ground.vertex(NOTHING)
        self._take(empty, -self.instance.cost(empty.load))

    def offer(self, vertex: Vertex[Indices]) -> None:
        """Consider a set that the constraint allows. It may still break the capacity."""
        capacity = self.instance.capacity or vertex.load
        if any(z > room for z, room in zip(vertex.load, capacity, strict=True)):
            return
        if vertex.load == self.vertex.load and vertex.value <= self.vertex.value:
            return
        if (profit := vertex.value - self.instance.cost(vertex.load)) > self.profit:
            self._take(vertex, profit)

    def _take(self, vertex: Vertex[Indices], profit: Number) -> None:
        self.vertex, self.profit = vertex, profit
        self._floor, self.ceiling = enclose(profit, 64)
        self.target = self._floor + self._step
        """No better set earns less than this."""

    def settles(self, bound: Fraction) -> bool:
        """True only if no set that earns at most `bound` is better."""
        return bound < self.target or bound <= self._floor

    @property
    def is_optimal(self) -> bool:
        """Whether the bound leaves no room for a better set."""
        return self.settles(self.bound)

    def prove(self, bound: Fraction | None) -> None:
        """Take a bound on every better set; None if there is no such set."""
        self.bound = min(self.bound, self._floor if bound is None else bound)

    def spend(self, nodes: int) -> None:
        """Report the progress, and count nodes that are about to be searched."""
        best = partial(_solution, self.instance, self.profit, self.vertex)
        now = Progress(self.profit, max(self.bound, self.ceiling), self.nodes, best)
        if self._watch is not None:
            self._watch(now)
        self.nodes += nodes
        if self.nodes > self.limit and not self.is_optimal:
            raise NodeLimitError(best(), now.bound, self.limit)

    def solution(self) -> Solution:
        """Return the set, in the items' order."""
        return _solution(self.instance, self.profit, self.vertex)


def _solution(instance: Instance, profit: Number, vertex: Vertex[Indices]) -> Solution:
    return Solution(profit, tuple(instance.items.take(np.sort(vertex.witness))))


def _profit_step(instance: Instance) -> Fraction:
    """A number of which every set's profit is a multiple; 0 if none is known."""
    cost, columns = instance.cost, instance.items.columns
    if cost.degree is None or any(column.numerators.dtype == object for column in columns):
        return Fraction(0)
    units = [columns[0].denominator]
    for coefficient, powers in cost.monomials or ():
        factors = (c.denominator ** int(p) for c, p in zip(columns[1:], powers, strict=True))
        units.append(coefficient.denominator * math.prod(factors))
    return Fraction(1, math.lcm(*units))
