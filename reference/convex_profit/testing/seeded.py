"""Instances from a seed, for tests that need no shrinking and for benchmarks."""

import random
from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from convex_profit.model.constraints import Constraint, OracleMatroid
from convex_profit.model.costs import Cost
from convex_profit.model.instance import Column, Instance, Items
from convex_profit.testing.arguments import given_cost, some_of
from convex_profit.testing.drawing.constraints import MATROIDS, draw_constraint

KINDS = ("none", *MATROIDS, "oracle", "family")


def constraint_of(kind: str, ids: Sequence[str], rng: random.Random) -> Constraint | None:
    """A constraint of one of `KINDS`, on any number of items."""
    (kind,) = some_of("kind", kind, KINDS)
    drawn = draw_constraint(rng.choice, "partition" if kind == "oracle" else kind, ids)
    return OracleMatroid(drawn.allows) if drawn is not None and kind == "oracle" else drawn


def small_instance(
    cost: Cost | str,
    seed: int,
    *,
    n: int | None = None,
    kind: str | None = None,
    capacity: bool = False,
) -> Instance:
    """Halves only, so that ties, copies and zeros are common. The seeds take `KINDS` in turn."""
    g, rng = given_cost(cost, ties=True), random.Random(seed)
    ids = [f"e{k}" for k in range(rng.randint(0, 8) if n is None else n)]

    def halves(most: int) -> Fraction:
        return Fraction(rng.randint(0, 2 * most), 2)

    items = [(id, halves(8), [halves(2) for _ in g.resources]) for id in ids]
    constraint = constraint_of(kind or KINDS[seed % len(KINDS)], ids, rng)
    room = [Fraction(rng.randint(0, 3 * len(ids)), 4) for _ in g.resources]
    return Instance(g, items, constraint, room if capacity else None)


def random_items(n: int, dimension: int, seed: int = 0) -> Items:
    """Values and sizes drawn uniformly from (0, 1], with six decimals."""
    numbers = np.random.RandomState(seed).randint(1, 10**6 + 1, (1 + dimension, n), dtype=np.int64)
    return Items([f"e{k}" for k in range(n)], [Column(row, 10**6) for row in numbers])


def coupled_cost(n: int, dimension: int, degree: int = 2) -> Cost:
    """(Σzᵢᵖ + (Σzᵢ)ᵖ)/scale, where the scale makes about a third of n random items worth taking."""
    names = [f"z{i + 1}" for i in range(dimension)]
    terms = [f"{name}^{degree}" for name in names] + [f"({' + '.join(names)})^{degree}"]
    slope = degree * (1 + dimension ** (degree - 1)) * (n / 7) ** (degree - 1)
    return Cost(f"({' + '.join(terms)})/{max(1, round(slope * dimension / 1.4))}")
