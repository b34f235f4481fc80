"""Seeded instances: small ones full of ties and zeros, and large ones in columns."""

import random
from fractions import Fraction

import numpy as np

from convex_profit.constraints import (
    Family,
    Graphic,
    Laminar,
    Linear,
    OracleMatroid,
    Partition,
    Transversal,
    Uniform,
)
from convex_profit.costs import Cost
from convex_profit.instance import Column, Instance, Items

KINDS = (
    "none",
    "uniform",
    "partition",
    "laminar",
    "graphic",
    "transversal",
    "linear",
    "oracle",
    "family",
)


def constraint_of(kind, ids, rng):
    n = len(ids)
    shuffled = rng.sample(ids, n)
    match kind:
        case "none":
            return None
        case "uniform":
            return Uniform(rng.randint(0, 1 + n // 2))
        case "partition":
            return Partition([(shuffled[k::4], rng.randint(0, 1 + n // 8)) for k in range(3)])
        case "laminar":
            parts = [shuffled[: n // 4], shuffled[: n // 2], shuffled[n // 2 : -1], shuffled[:-1]]
            return Laminar([(part, rng.randint(0, 1 + len(part) // 2)) for part in parts])
        case "graphic":
            nodes = 3 + n // 4
            return Graphic({id: (rng.randrange(nodes), rng.randrange(nodes)) for id in ids})
        case "transversal":
            slots = [f"s{k}" for k in range(3 + n // 8)]
            return Transversal({id: rng.sample(slots, rng.randint(0, 2)) for id in ids})
        case "linear":
            return Linear({id: [rng.randint(-1, 1) for _ in range(3)] for id in ids})
        case "oracle":
            colour = {id: rng.randrange(4) for id in ids}
            return OracleMatroid(lambda chosen: len({colour[id] for id in chosen}) == len(chosen))
        case "family":
            return Family([rng.sample(ids, rng.randint(0, n)) for _ in range(rng.randint(0, 4))])


def small_instance(cost, seed, *, n=None, kind=None, capacity=False):
    """Few distinct numbers, so that ties, copies and zeros are common."""
    rng = random.Random(seed)
    cost = cost if isinstance(cost, Cost) else Cost(cost)
    n = rng.randint(0, 8) if n is None else n
    items = [
        (
            f"e{k}",
            Fraction(rng.randint(0, 16), 2),
            [Fraction(rng.randint(0, 4), 2) for _ in range(cost.dimension)],
        )
        for k in range(n)
    ]
    constraint = constraint_of(kind or KINDS[seed % len(KINDS)], [e[0] for e in items], rng)
    room = [Fraction(rng.randint(0, 3 * n), 4) for _ in range(cost.dimension)]
    return Instance(cost, items, constraint, room if capacity else None)


def random_items(n, dimension, seed=0):
    """Values and sizes drawn uniformly from (0, 1], with six decimals."""
    numbers = np.random.RandomState(seed).randint(1, 10**6 + 1, (1 + dimension, n), dtype=np.int64)
    return Items([f"e{k}" for k in range(n)], [Column(row, 10**6) for row in numbers])


def coupled_cost(n, dimension, degree=2):
    """(Σzᵢᵖ + (Σzᵢ)ᵖ)/scale, where the scale makes about a third of n random items worth taking."""
    names = [f"z{i + 1}" for i in range(dimension)]
    terms = [f"{name}^{degree}" for name in names] + [f"({' + '.join(names)})^{degree}"]
    slope = degree * (1 + dimension ** (degree - 1)) * (n / 7) ** (degree - 1)
    return Cost(f"({' + '.join(terms)})/{max(1, round(slope * dimension / 1.4))}")
