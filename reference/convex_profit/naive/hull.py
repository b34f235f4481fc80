"""FOPT where `spec` has no exact answer: the engine's maximizer, over a list of all feasible sets.

That is so for a cost that is no polynomial, under a capacity, and where FOPT is irrational.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from math import lcm

import numpy as np
from flint import fmpz_mat

from convex_profit._engine.maximizing import Search, Vector, Vertex, guess_among, maximum, tangents
from convex_profit.model.instance import FractionalSolution, Instance


def searched_fopt(instance: Instance, sets: Sequence[tuple[str, ...]]) -> FractionalSolution:
    """The best point in the hull of these sets of ids, of which the first is empty."""
    ids = list(instance.items.ids)
    # Integer matrices keep this quick: each row of `totals` is a set's (value, load), times `unit`.
    entries = [x for item in instance.items for x in (item.value, *item.size)]
    unit, whole = _integers(entries)
    members = [[int(id in each) for id in ids] for each in sets]
    totals = fmpz_mat(members) * fmpz_mat(len(ids), 1 + instance.dimension, whole)

    @cache
    def vertex(k: int) -> Vertex[tuple[str, ...]]:
        value, *load = (Fraction(int(totals[k, j]), unit) for j in range(totals.ncols()))
        return Vertex(value, tuple(load), sets[k])

    def best_set(prices: Vector) -> Vertex[tuple[str, ...]]:
        _, weights = _integers([Fraction(1), *(-price for price in prices)])
        surpluses = (totals * fmpz_mat(len(weights), 1, weights)).entries()
        return vertex(surpluses.index(max(surpluses)))

    cost = instance.cost
    views, likely = tangents(cost.expression, cost.variables, cost.capacity), {}
    if not (views.finite or views.kinked):  # Floats only choose where the exact search starts.
        rows = np.column_stack([instance.items.float_values, instance.items.float_sizes])
        with np.errstate(all="ignore"):
            weights = guess_among(views, np.array(members) @ rows, instance.capacity)
        likely = {vertex(k): w for k, w in weights.items()}
    profit, mixture = maximum(Search(views, best_set, vertex(0), instance.capacity, guess=likely))
    x = {
        id: sum((w for each, w in mixture.weights.items() if id in each.witness), Fraction(0))
        for id in ids
    }
    return FractionalSolution(profit, {id: share for id, share in x.items() if share})


def _integers(numbers: list[Fraction]) -> tuple[int, list[int]]:
    """Return a common denominator, and the numerators over it."""
    unit = lcm(*(x.denominator for x in numbers))
    return unit, [x.numerator * (unit // x.denominator) for x in numbers]
