"""Seeded instances for the tests of the online algorithms."""

import random
from fractions import Fraction
from itertools import combinations

import numpy as np

from convex_profit.model.constraints import (
    Family,
    Graphic,
    Laminar,
    Linear,
    Partition,
    Transversal,
    Uniform,
)
from convex_profit.model.costs import Cost
from convex_profit.model.instance import Column, Instance, Items
from convex_profit.online import Seeded

MATROIDS = ("uniform", "partition", "laminar", "graphic", "transversal", "linear")


class Branch(Seeded):
    """Fixes the first coin, which picks the branch of `Slices`, and perhaps the sample's size."""

    def __init__(self, seed, rents=True, sample=None):
        super().__init__(seed)
        self.coins, self.sizes = [rents], [] if sample is None else [sample]

    def coin(self, p):
        return self.coins.pop() if self.coins else super().coin(p)

    def binomial(self, n, p):
        return self.sizes.pop() if self.sizes else super().binomial(n, p)


def matroid(kind, ids, rng):
    """A matroid on these ids, or a "family". All kinds but the uniform one can have loops."""
    n = len(ids)
    if kind is None:
        return None
    if kind == "family":
        return Family([rng.sample(ids, rng.randint(1, 1 + n // 2)) for _ in range(3)])
    if kind == "uniform":
        return Uniform(rng.randint(1, max(1, n // 2)))
    if kind == "partition":
        return Partition([(ids[k::3], rng.randint(k > 0, 1 + n // 6)) for k in range(min(3, n))])
    if kind == "laminar":
        return Laminar([(ids[: n // 3], rng.randint(0, 1)), (ids, 1 + n // 3)])
    places = range(3 + n // 5)
    if kind == "graphic":
        return Graphic({id: (rng.choice(places), rng.choice(places)) for id in ids})
    if kind == "transversal":
        return Transversal({id: rng.sample(places, rng.randint(0, 2)) for id in ids})
    return Linear({id: [rng.randint(-1, 1) for _ in range(3)] for id in ids})


def untidy(cost, n, seed, kind=None, capacity=None):
    """Coarse numbers, so that there are ties, exceptional and losing items, and sizes of zero."""
    rng, cost = random.Random(f"{seed} {kind}"), Cost(cost)
    ids = [f"e{k}" for k in range(n)]
    amounts = [0, Fraction(1, 4), Fraction(1, 2), 1, 2]
    items = [
        (id, Fraction(rng.randint(0, 24), 2), rng.choices(amounts, k=cost.dimension)) for id in ids
    ]
    return Instance(cost, items, matroid(kind, ids, rng), capacity)


def large(cost, n, seed=0, constraint=None, sizes=Fraction(1, 1000)):
    """Values uniform in [1, 2], and each size uniform in [1, 2] times `sizes`, to nine digits."""
    cost, rng = Cost(cost), np.random.default_rng(seed)
    values, *loads = rng.integers(10**9, 2 * 10**9, (cost.dimension + 1, n))
    columns = [Column(each * sizes.numerator, 10**9 * sizes.denominator) for each in loads]
    items = Items([f"e{k}" for k in range(n)], [Column(values, 10**9), *columns])
    return Instance(cost, items, constraint)


def coverage(ids, rng):
    """A monotone submodular function: the weight of the points that a set covers."""
    weights = [Fraction(rng.randint(1, 9)) for _ in range(6)]
    covers = {id: set(rng.sample(range(6), rng.randint(0, 3))) for id in ids}
    return lambda chosen: sum(
        (weights[point] for point in set().union(*(covers[id] for id in chosen))), Fraction(0)
    )


def subsets(things):
    return [chosen for k in range(len(things) + 1) for chosen in combinations(things, k)]
