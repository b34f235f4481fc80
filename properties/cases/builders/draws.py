"""Draws that fit any cost and any instance, and costs that lack a hypothesis."""

from fractions import Fraction
from functools import cache
from itertools import islice, product

from hypothesis import strategies as st

from convex_profit.testing import FAMILIES, costs, instances, loads
from convex_profit.testing.strategies.costs import NOT_SUPERMODULAR, cost_of
from convex_profit.testing.strategies.numbers import price_vectors, shares
from properties.harness.comparison import enclosed
from properties.harness.sets import plus, times, unit

SUPERMODULAR = costs() | costs("kinked")
SUPERADDITIVE = costs((*FAMILIES, "kinked")) | costs("superadditive")


def one_of(*texts):
    """One of these costs."""
    return st.sampled_from(texts).map(cost_of)


NOT_SUPERADDITIVE = one_of(NOT_SUPERMODULAR, "Max(x, y)", "sqrt(x^2 + y^2)")
NOT_CONVEX = one_of("log(1 + x)", "x*y + sqrt(1 + x) - 1")
NOT_MONOTONE = one_of("x^2 - x*y + y^2", "(x - 2*y)^2 + x^2 + z^2")


def a_load(g):
    return loads(g.dimension)


def a_load_or_kink(g):
    """A load that is often on a kink, where there is one."""
    return st.sampled_from(_kinks(g)) | a_load(g) if _kinks(g) else a_load(g)


def a_resource(g):
    return st.integers(0, g.dimension - 1)


def some_prices(g):
    """Prices from a grid, some of them negative, or slopes of g, which have its scale."""
    return price_vectors(g.dimension) | a_load(g).map(g.gradient)


def some_items(g):
    """An instance for a statement that does not speak of the constraint."""
    return instances(g, kinds=("none",), min_items=3, max_items=5)


def few_items(instance):
    """The items, or any six of them if there are more."""
    count = len(instance.items)
    if count <= 6:
        return list(instance.items)
    places = st.lists(st.integers(0, count - 1), min_size=6, max_size=6, unique=True)
    return places.map(lambda chosen: [instance.items[k] for k in sorted(chosen)])


def fractions_of(items):
    """A share of each item, by its id."""
    return st.fixed_dictionaries({e.id: shares for e in items})


def one_sided_gradients(g, x, i):
    """The subgradients at x from below and from above along axis i. At xᵢ = 0, both from above."""
    # Slightly off the axis, which may itself run along a kink.
    aside = [Fraction(j != i, 2 ** (40 + j)) for j in range(g.dimension)]
    down, up = (plus(aside, times(sign, unit(g.dimension, i))) for sign in (-1, 1))
    return g.gradient(x, down if x[i] else up), g.gradient(x, up)


@cache
def _kinks(g):
    if g.holds("differentiable"):
        return []
    grid = islice(
        product(map(Fraction, ["1", "0", "2", "1/2"]), repeat=g.dimension), 2048 // g.dimension**2
    )
    resources = range(g.dimension)
    return [x for x in grid if any(_apart(*one_sided_gradients(g, x, i), i) for i in resources)]


def _apart(below, above, i):
    return enclosed(below[i]) < above[i]
