"""Section 2: supermodular costs. Here f is the cost g, as `spec` evaluates it."""

from fractions import Fraction
from itertools import combinations, product

from properties.harness import enclosed, measured, requires, statement
from properties.harness.definitions import fractional_profit, load, profit, spec_cost
from properties.harness.hypotheses import (
    convex,
    cost_function,
    differentiable,
    superadditive,
    supermodular,
)
from properties.harness.sets import below, join, meet, plus, powerset, without


@statement("2.4")
def lemma_2_4(g, x, y):
    """A supermodular cost has an increasing gradient, and no negative entry in its Hessian."""
    requires(convex(g), differentiable(g), supermodular(g))
    f = spec_cost(g)
    inside = plus(x, [Fraction(1, 97)] * g.dimension)  # At 0, z^(3/2) has no second derivative.

    assert measured(f(x) + f(y)) <= f(meet(x, y)) + f(join(x, y))
    assert below(f.gradient(meet(x, y)), f.gradient(x))
    assert all(enclosed(entry) >= 0 for row in g.hessian(inside) for entry in row)


@statement("2.4")
def lemma_2_4_is_an_equivalence(g):
    """The three conditions hold or fail together. For a quadratic, the unit cube decides each."""
    requires(convex(g))
    f, corners = spec_cost(g), list(product([0, 1], repeat=g.dimension))
    value, slope = {x: f(x) for x in corners}, {x: f.gradient(x) for x in corners}
    pairs, hessian = list(combinations(corners, 2)), g.hessian(corners[-1])

    lattice = all(value[x] + value[y] <= value[meet(x, y)] + value[join(x, y)] for x, y in pairs)
    increasing = all(below(slope[x], slope[y]) for x, y in pairs if below(x, y))
    assert lattice == increasing == all(entry >= 0 for row in hessian for entry in row)


@statement("2.5")
def lemma_2_5(g, lower, step, y):
    """Adding y costs more on top of a larger load. So g is superadditive, if g(0) = 0."""
    requires(convex(g), supermodular(g))
    f, x = spec_cost(g), plus(lower, step)

    assert measured(f(plus(lower, y)) - f(lower)) <= f(plus(x, y)) - f(x)
    assert enclosed(f(x) + f(y)) <= f(plus(x, y)) + f([0] * g.dimension)


@statement("2.6")
def corollary_2_6(g, items, x, y, a, b):
    """Profit is subadditive: for all vectors x, y ≥ 0, and so for disjoint sets a and b."""
    requires(cost_function(g), superadditive(g))
    together = fractional_profit(g, items, {id: x[id] + y[id] for id in x})

    assert enclosed(together) <= fractional_profit(g, items, x) + fractional_profit(g, items, y)
    assert measured(profit(g, {*a, *b})) <= profit(g, a) + profit(g, b)


@statement("2.7")
def fact_2_7(g, items):
    """The cost of a set, h(A) = g(s(A)), is supermodular, and so its profit is submodular.

    It is enough to compare sets that differ by two items.
    """
    requires(convex(g), supermodular(g))
    h = {a: g(load(g, a)) for a in powerset(items)}
    pi = {a: profit(g, a) for a in powerset(items)}

    for union in powerset(items):
        for e, f in combinations(union, 2):
            a, b, common = without(union, e), without(union, f), without(union, e, f)
            assert measured(h[a] + h[b]) <= h[common] + h[union]
            assert enclosed(pi[a] + pi[b]) >= pi[common] + pi[union]
