"""Instances and submodular values for Theorem 6.1 and Appendix C."""

import random
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from hypothesis import reject
from hypothesis import strategies as st

from convex_profit import Family, Instance, Partition, Uniform, bounds, naive, offline
from convex_profit._engine.exact import dot
from convex_profit.offline import NodeLimitError
from convex_profit.offline.position import ties
from convex_profit.testing import constraints
from convex_profit.testing.strategies.numbers import grid, sizes
from convex_profit.testing.strategies.set_functions import Submodular, submodular_functions
from properties.harness import enclosed, run
from properties.harness.definitions import load, spec_cost
from properties.harness.sets import family, times

ENUMERATED = 10
"""Up to this many items, optima are found by enumeration, and values may be submodular."""

_NODES = 300
"""Many near-equal items can be hard for the search for OPT. Then another is drawn."""

NEARLY_ALL = 1 - Fraction(1, 2**20)
"""A θ that shows an item to be heavy, unless it only just is. Profit is concave in θ."""


@dataclass
class Values:
    """v(A): the items' own values, and `weight` times a submodular function."""

    own: dict
    extra: Submodular
    weight: Fraction

    def __call__(self, ids):
        return sum(self.own[id] for id in ids) + self.weight * self.extra(ids)


@st.composite
def values(draw, instance, weights="1 1/4 4", singles=False):
    """`Values` for few items, and else None for the sum of their own.

    With `singles`, each item alone keeps its value. A negative weight makes items complements.
    """
    if not 2 <= len(instance.items) <= ENUMERATED:
        return None
    extra, own = (
        draw(submodular_functions(instance.items.ids)),
        {e.id: e.value for e in instance.items},
    )
    weight = draw(grid(weights)) * max(own.values()) / 20
    if singles:
        own = {id: value - weight * extra({id}) for id, value in own.items()}
    return Values(own, extra, weight)


def profit_under(g, v, items):
    """v(A) − g(s(A))."""
    value = sum(e.value for e in items) if v is None else v(frozenset(e.id for e in items))
    return value - spec_cost(g)(load(g, items))


def best_single_under(instance, v):
    """P, under the values v."""
    if v is None and len(instance.items) > ENUMERATED:
        best = offline.best_single(instance)
        return max(best.profit, 0) if best else 0
    singles = [each for e in instance.items for each in family(instance, [e])]
    return max(profit_under(instance.cost, v, each) for each in [(), *singles])


def optima(instance, g, v):
    """OPT under this cost and these values, and the sets that earn it; one, among many items."""
    if len(instance.items) > ENUMERATED:
        best = (
            _opt_of_user_instance(g) if instance is run.instance else _fast_opt(instance, g, _NODES)
        )
        if isinstance(best, NodeLimitError):
            if instance is not run.instance:
                reject()
            raise best
        return best.profit, [best.items]
    profits = [(profit_under(g, v, each), each) for each in family(instance, instance.items)]
    opt = max(earned for earned, _ in profits)
    return opt, [each for earned, each in profits if earned == opt]


def opt_or_enough(instance, hint, enough):
    """OPT. Among many items the profit of those in `hint` stands for it, if that is enough."""
    ids = {e.id for e in hint}
    earned = profit_under(instance.cost, None, [e for e in instance.items if e.id in ids])
    if len(instance.items) > ENUMERATED and enclosed(earned) >= enough:
        return earned
    return optima(instance, instance.cost, None)[0]


def in_general_position(instance):
    if len(instance.items) <= ENUMERATED:
        return bool(naive.general_position(instance))
    return not ties(instance.items, instance.curve()).groups


def is_heavy(g, v, item):
    """Whether nearly all of the item earns more than all of it."""
    whole = profit_under(g, v, [item])
    return enclosed(NEARLY_ALL * (whole + g(item.size)) - g(times(NEARLY_ALL, item.size))) > whole


def _fast_opt(instance, g, nodes=None):
    other = instance.restricted(instance.items)
    other.cost = g
    try:
        return offline.opt(other, node_limit=nodes)
    except NodeLimitError as error:  # Returned, so that it is remembered too.
        return error


@cache
def _opt_of_user_instance(g):
    return _fast_opt(run.instance, g)


def once_if_large(strategy, value):
    """A draw that is just this value on a user's file of many items, where each case takes long."""
    return lambda instance: (
        value if instance is run.instance and len(instance.items) > ENUMERATED else strategy
    )


@st.composite
def many_small_items(draw, g, counts, flat=False):
    """So many items of like profit that OPT is well above d(d + 1)P.

    Each is worth about its cost at the slopes of all together. If `flat`, a sum that is the same
    for all is added, so that even ten items suffice for d = 2.
    """
    n, rng = draw(counts), random.Random(draw(st.integers(0, 2**16)))
    shapes = draw(st.lists(sizes(g.dimension).filter(any), min_size=1, max_size=2))
    ids = [f"e{k}" for k in range(n)]
    drawn = [times(Fraction(2, n), rng.choice(shapes)) for _ in ids]
    slopes = g.gradient([sum(column) for column in zip(*drawn, strict=True)])
    worth = [bounds(dot(slopes, size), 12)[1] * rng.randint(90, 110) / 100 for size in drawn]
    items = zip(ids, (each + flat * 4 * max(worth) for each in worth), drawn, strict=True)
    pairs = Partition([(ids[k : k + 2], 1) for k in range(0, n // 5, 2)])
    kinds = [None, Uniform(n - n // 8), pairs, Family([ids[1:], ids[:-1], ids[::2]])]
    return Instance(g, items, draw(st.sampled_from(kinds)))


@st.composite
def heavy_items(draw, g):
    """More than d heavy items, most of them profitable alone, and now and then a light one."""
    # Past six resources that many would take too long, so the cases are trivial there.
    count, items = min(g.dimension, 6) + draw(st.integers(1, 2)), []
    for k in range(count + draw(st.booleans())):
        # Mostly on one resource, or the items would crowd each other out.
        size = [a / 8 + (i == k % g.dimension) for i, a in enumerate(draw(sizes(g.dimension)))]
        low = bounds(g(size), 12)[1]
        high = bounds((g(size) - g(times(NEARLY_ALL, size))) / (1 - NEARLY_ALL), 12)[0]
        step = draw(grid("9/10 1/2 99/100 9/10 99/100 -1")) if k < count else 2
        items.append((f"e{k}", max(low + (high - low) * step, 0), size))
    ids = [id for id, *_ in items]
    return Instance(g, items, draw(st.none() | constraints(ids)))
