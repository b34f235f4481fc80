"""Prices, and solutions to go with them, that meet the hypotheses of Sections 3 and 4."""

from fractions import Fraction
from typing import NamedTuple

from hypothesis import strategies as st

from convex_profit import (
    Instance,
    Real,
    bounds,
    is_exceptional,
    load,
    naive,
    offline,
    picked,
    surplus,
)
from convex_profit._engine.exact import dot
from convex_profit.testing.drawing.items import names, price
from convex_profit.testing.strategies.numbers import grid, shares, sizes
from properties.harness import enclosed
from properties.harness.sets import family, plus, times

ENUMERABLE = 10
"""The most items of a user's file whose subsets a property goes through."""


def solver_for(instance):
    """The slow reference, or the fast path where a file is too large for it."""
    return naive if len(instance.items) <= ENUMERABLE else offline


class Part(NamedTuple):
    """⟨v, x⟩ and Sx, which is all that matters of a solution x. Its shares may be irrational."""

    value: object
    load: tuple
    support: tuple = ()
    """The items that x may use."""

    @classmethod
    def of(cls, dimension, *groups):
        """From (share, items) pairs."""
        value, total = Fraction(0), load([], dimension)
        for share, items in groups:
            value += share * sum((e.value for e in items), Fraction(0))
            total = plus(total, times(share, load(items, dimension)))
        return cls(value, total, tuple(e for share, items in groups if share for e in items))

    def profit(self, g):
        return self.value - g(self.load)

    def surplus(self, prices):
        return self.value - dot(prices, self.load)


def fractional(instance, x):
    """The `Part` of shares by id."""
    return Part.of(instance.dimension, *((x[e.id], [e]) for e in instance.items if e.id in x))


def tied_at(instance, prices):
    return [e for e in instance.items if surplus(e, prices) == 0]


def good_pair(instance, uneven=False, solver=None):
    """(λ*, x), where x takes the open items and so much of the tied ones that (P2) is exact.

    They all get one share θ; if `uneven`, every other one gets θ².
    """
    g, prices = instance.cost, (solver or solver_for(instance)).classifier(instance)
    opened, tied = picked(instance.items, prices, strict=True), tied_at(instance, prices)
    parts = [Part.of(g.dimension, (1, items)) for items in (opened, tied[::2], tied[1::2])]

    def with_share(theta):
        weights = (Fraction(1), theta, theta * theta if uneven else theta)
        columns = zip(*(part.load for part in parts), strict=True)
        value, total = dot(weights, [p.value for p in parts]), [dot(weights, c) for c in columns]
        return Part(value, tuple(total), (*opened, *tied))

    def slopes(theta):
        return zip(g.gradient(with_share(theta).load), prices, strict=True)

    if any(enclosed(slope) >= price for slope, price in slopes(Fraction(0))):
        return prices, with_share(Fraction(0))
    if all(enclosed(slope) <= price for slope, price in slopes(Fraction(1))):
        return prices, with_share(Fraction(1))
    return prices, with_share(_crossing(lambda theta: any(a > b for a, b in slopes(theta))))


def _crossing(is_past):
    """A point of (0, 1) at which `is_past` turns true."""
    ends = [Fraction(0), Fraction(1)]

    def refine(bits):
        while ends[1] - ends[0] > ends[1] / 2**bits:
            # An odd first cut, so that no later one lands on a simple θ and needs a proof.
            middle = Fraction(509, 1021) if ends == [0, 1] else sum(ends) / 2
            ends[is_past(middle)] = middle
        return tuple(ends)

    return Real.between(refine)


def markups(g):
    """For each resource, how far above a slope to put its price, as a share of the largest."""
    return st.tuples(*[grid("0 1/8 0 1/2 1 1/100")] * g.dimension)


def marked_up(slopes, markup):
    top = max(bounds(slope)[1] for slope in slopes)
    return [slope + share * top for slope, share in zip(slopes, markup, strict=True)]


def overpriced_pair(instance, shares, markup):
    """(λ, x) with λ the slopes of x, marked up."""
    x = fractional(instance, shares)
    return marked_up(instance.cost.gradient(x.load), markup), x


def paying_pair(instance, shares, markup, i, only_picked=True):
    """(λ, x) with λ the slopes of x, marked up except at i. Items that λ does not pick leave x."""
    items = [e for e in instance.items if shares.get(e.id)]
    while True:
        x = Part.of(instance.dimension, *((shares[e.id], [e]) for e in items))
        prices = marked_up(instance.cost.gradient(x.load), [*markup[:i], 0, *markup[i + 1 :]])
        unpicked = [e for e in items if only_picked and enclosed(surplus(e, prices)) < 0]
        if not unpicked:
            return prices, x
        items.remove(unpicked[0])


@st.composite
def around_a_fixed_point(draw, g):
    """Choose what is picked, derive the prices from its load, and only then set the values."""
    inside, outside = (draw(st.lists(sizes(g.dimension), min_size=1, max_size=3)) for _ in "io")
    total = tuple(map(sum, zip(*inside, strict=True)))
    rows = [(price(g, size, total) * draw(grid("1 1 9/8 2")), size) for size in inside]
    rows += [(price(g, size, total) * draw(grid("63/64 1/2")), size) for size in outside]
    rows = rows[: len(inside)] + [row for row in rows[len(inside) :] if row[0]]
    return Instance(g, [(id, *row) for id, row in zip(names(len(rows)), rows, strict=True)])


def with_at_most_one_tie(instance):
    """Drop tied items until at most one is tied at λ*, and it is not exceptional."""
    while True:
        tied = tied_at(instance, naive.classifier(instance))
        if len(tied) <= 1 and not any(is_exceptional(instance.cost, e) for e in tied):
            return instance
        # A constraint may name the item, and `restricted` lets it.
        instance = instance.restricted(e for e in instance.items if e != tied[-1])


def any_prices(instance):
    """The slopes at a part of the total load, each resource's at a part of its own."""
    g, total = instance.cost, load(instance.items, instance.dimension)

    def slopes(parts):
        at = [part * z / 2 for part, z in zip(parts, total, strict=True)]
        return [bounds(slope)[1] for slope in g.gradient(at)]

    return st.tuples(*[shares] * g.dimension).map(slopes)


def raised_to_p1_prime(instance, start):
    """Raise the prices to the slopes of each feasible set that is still open. Few are balanced."""
    prices = start
    for x in family(instance, instance.items):
        if all(surplus(e, prices) > 0 for e in x):
            slopes = instance.cost.gradient(load(x, instance.dimension))
            prices = [max(a, bounds(b)[1]) for a, b in zip(prices, slopes, strict=True)]
    return prices
