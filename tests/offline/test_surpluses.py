"""The float filter never decides what floats cannot see."""

import random
from fractions import Fraction

import numpy as np
import pytest

from convex_profit import offline
from convex_profit._engine.exact import bounds, dot
from convex_profit.model.constraints import Matroid
from convex_profit.model.costs import Cost, balanced_curve
from convex_profit.model.instance import Instance, Items, picked, surplus
from convex_profit.offline.greedy import Ground
from convex_profit.offline.surpluses import Table
from convex_profit.testing.seeded import KINDS, constraint_of

SCALES = [Fraction(10) ** k for k in (0, 17, -310, -400, 400)]


def near_ties(prices, scale, rng, n, offsets=(0,)):
    """Items whose surplus is one of `offsets`, give or take far less than floats resolve."""
    rows = []
    for k in range(n):
        size = [scale * Fraction(rng.randint(1, 30), 10) for _ in prices]
        nudge = rng.choice(offsets) + Fraction(rng.randint(-2, 2), 10 ** rng.choice([16, 30]))
        rows.append((f"e{k}", bounds(dot(prices, size), 200)[0] + scale * nudge, size))
    return rows


@pytest.mark.parametrize("scale", SCALES, ids=range(len(SCALES)))
@pytest.mark.parametrize("strict", [False, True])
@pytest.mark.parametrize("cost", ["x^2 + y^2", "2*x^2 + 3*y^2", "x^2 + y^3"])
def test_picked_mask_is_exact_next_to_the_threshold(cost, strict, scale):
    own = ("own", Fraction(7), [Fraction(1), Fraction(1, 3)])
    point = balanced_curve(Cost(cost)).threshold(*own[1:])
    items = Items.of([own, ("null", 0, [0, 0]), *near_ties(point, scale, random.Random(0), 30)], 2)
    expected = picked(items, point, strict)
    assert 5 < len(expected) < 27
    assert list(items.take(offline.picked_mask(items, point, strict))) == expected


@pytest.mark.parametrize("price", [Fraction(10) ** 400, Fraction(10) ** -400])
def test_prices_beyond_floats(price):
    items = Items.of([("a", 1, [1 / price]), ("b", price, [1]), ("c", 0, [1]), ("d", 1, [0])], 1)
    assert offline.picked_mask(items, [price]).tolist() == [True, True, False, True]
    assert offline.picked_mask(items, [price], strict=True).tolist() == [False, False, False, True]


@pytest.mark.parametrize("scale", SCALES[::2], ids=range(3))
@pytest.mark.parametrize("kind", KINDS)
def test_the_oracle_is_exact_where_floats_cannot_order_the_items(kind, scale):
    rng, prices = random.Random(kind), (Fraction(7, 3), Fraction(1, 7))
    rows = near_ties(prices, scale, rng, 200, offsets=(0, Fraction(1, 10), Fraction(1, 10)))
    constraint = constraint_of(kind, [row[0] for row in rows], rng)
    instance = Instance("x^2 + y^2", rows, constraint)
    found = Ground(instance).heaviest(Table(instance.items), prices)

    weights = {item.id: surplus(item, prices) for item in instance.items}
    order = sorted((id for id in weights if weights[id] > 0), key=weights.get, reverse=True)
    if isinstance(constraint, Matroid):
        candidates = [constraint.greedy(order)]
    else:
        covers = [order] if constraint is None else [(), *constraint.maximal_sets]
        candidates = [set(cover) & set(order) for cover in covers]
    assert found.surplus(prices) == max(sum(weights[id] for id in ids) for ids in candidates)
    assert len(np.unique(found.witness)) == len(found.witness)
    assert instance.feasible(instance.items.take(found.witness))
